// Firmware written against the first release's C interface. It reads saved settings from its input.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "oven.h"

#define CHECK(condition) ((condition) ? (void)0 : (fputs(#condition, stderr), exit(1)))

static unsigned long written;

static bool write_i2c(lcdc_i2c_t *i2c, const uint8_t *bytes, uint8_t count) {
    written += count;
    return i2c->address == 0x27 && bytes != NULL;
}

static void write_pin(lcdc_pins_t *pins, uint8_t pin, bool high) {
    written += pins != NULL && pin == LCDC_PIN_E && high;
}

static void pause_briefly(void) {
}

static void load_settings(void) {
    uint8_t saved[OVEN_SETTINGS_BYTES + 64] = {0};
    char name[OVEN_NAME_BYTES];
    CHECK(oven_load_settings(saved, sizeof saved) == LCDC_RESTORED_BLANK);
    CHECK(fread(saved, 1, sizeof saved, stdin) > 0);
    CHECK(oven_load_settings(saved, sizeof saved) == LCDC_RESTORED_EXACTLY);
    CHECK(oven_target() == 215 && oven_day() == 7 && oven_fan() && oven_mode() == OVEN_MODE_MAX);
    CHECK(oven_trays(2) == 7 && oven_has_spare() && oven_spare() == 3);
    CHECK(oven_language() == OVEN_LANGUAGE_DE && !oven_is_save_due());
    oven_name(name, sizeof name);
    CHECK(strcmp(name, "A b") == 0);
    oven_save_settings(saved);
    CHECK(oven_load_settings(saved, sizeof saved) == LCDC_RESTORED_EXACTLY);
}

static void set_values(void) {
    CHECK(oven_set_heat_tenths(9999) == LCDC_STORED_CLAMPED && oven_heat_tenths() == 3000);
    CHECK(oven_clear_heat_tenths() == LCDC_STORED_EXACTLY && !oven_has_heat_tenths());
    CHECK(oven_set_trays(3, 1) == LCDC_STORED_NOWHERE
          && oven_set_name("Pie") == LCDC_STORED_EXACTLY);
    CHECK(oven_set_recipes_count(1) == LCDC_STORED_EXACTLY && oven_recipes_count() == 1);
}

static void use_the_menu(void) {
    oven_open(OVEN_SCREEN_SETUP);
    oven_press(LCDC_KEY_SELECT);
    oven_press(LCDC_KEY_UP | LCDC_KEY_FAST);
    CHECK(oven_is_editing() && oven_next_event() == OVEN_EVENT_TARGET_CHANGED
          && oven_target() == 240);
    oven_press(LCDC_KEY_SELECT);
    oven_press(LCDC_KEY_CCW);
    CHECK(oven_next_event() == OVEN_EVENT_RECIPES_WANTED && oven_event_index() == 0);
    CHECK(oven_set_recipes_entry(0, "Rye") == LCDC_STORED_EXACTLY);
    oven_press(LCDC_KEY_SELECT);
    CHECK(oven_next_event() == OVEN_EVENT_BAKE && oven_bake_index() == 0);
    CHECK(oven_bake_mode() == OVEN_BAKE_MODE_MAX && oven_next_event() == OVEN_EVENT_NONE);
    CHECK(oven_screen() == OVEN_SCREEN_STATUS);
}

static void main_loop(void) {
    lcdc_button_t button = LCDC_BUTTON(LCDC_KEY_SELECT, LCDC_BUTTON_HOLD);
    lcdc_knob_t knob = LCDC_KNOB(4);
    lcdc_timing_t timing = LCDC_TIMING_SLOW;
    lcdc_status_t status = LCDC_WORKING;
    oven_use_timing(timing);
    oven_use_repair_period_us(LCDC_NEVER);
    oven_switch_backlight(true);
    written = 0;
    for (uint32_t now_us = 0; now_us < 1200000; now_us += 100) {
        oven_press(lcdc_button_update(&button, now_us > 300000, now_us));
        oven_press(lcdc_knob_update(&knob, true, true, now_us));
        while (oven_next_event() != OVEN_EVENT_NONE) {
        }
        status = oven_poll(now_us);
    }
    CHECK(status == LCDC_UP_TO_DATE && oven_wait_us() > 0 && written > 160);
    CHECK(oven_screen() == OVEN_SCREEN_SETUP);
    oven_repair();
}

int main(void) {
    static lcdc_i2c_t backpack = LCDC_PCF8574(0x27, LCDC_100_KHZ, write_i2c, LCDC_MAP_COMMON);
    static lcdc_pins_t pins = LCDC_PINS(LCDC_FOUR_PINS, 1, write_pin, pause_briefly);
    oven_begin(&backpack.bus);
    load_settings();
    set_values();
    use_the_menu();
    main_loop();
    oven_begin(&pins.bus);
    main_loop();
    fputs("done", stdout);
    return 0;
}
