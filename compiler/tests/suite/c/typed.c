// Uses every kind of generated function, with two interfaces in one firmware. It is C and C++.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "left.h"
#include "right.h"

#define CHECK(condition) check(condition, #condition)

static void check(bool holds, const char *condition) {
    if (!holds) {
        fprintf(stderr, "false: %s\n", condition);
        exit(1);
    }
}

// Counts the transactions, to show that a struct which starts with a bus can carry more.
typedef struct {
    lcdc_i2c_t i2c;
    unsigned transactions;
} counted_t;

static bool count(lcdc_i2c_t *i2c, const uint8_t *bytes, uint8_t length) {
    ((counted_t *)i2c)->transactions++;
    return bytes != NULL && length > 0 && length <= LCDC_PACKET_BYTES;
}

static unsigned long read_clock(void) {
    static unsigned long now_us;
    return now_us += 50;
}

static void check_values(void) {
    CHECK(left_target_tenths() == 200);
    CHECK(left_set_target_tenths(215) == LCDC_STORED_EXACTLY && left_target_tenths() == 215);
    CHECK(left_set_target_tenths(65536 + 100) == LCDC_STORED_CLAMPED);
    CHECK(left_target_tenths() == 300 && right_target_tenths() == 200);
    CHECK(left_set_big(-100000) == LCDC_STORED_EXACTLY && left_big() == -100000);
    CHECK(left_set_fan(true) == LCDC_STORED_EXACTLY && left_fan());
    CHECK(left_set_mode(LEFT_MODE_MAX) == LCDC_STORED_EXACTLY && left_mode() == LEFT_MODE_MAX);
    CHECK(left_set_levels(2, 7) == LCDC_STORED_EXACTLY && left_levels(2) == 7);
    CHECK(left_set_levels(3, 9) == LCDC_STORED_NOWHERE && left_levels(3) == 0);
    CHECK(left_set_levels(256, 9) == LCDC_STORED_NOWHERE && left_levels(0) == 0);
    CHECK(!left_has_probe() && left_set_probe(4) == LCDC_STORED_EXACTLY && left_has_probe());
    CHECK(left_clear_probe() == LCDC_STORED_EXACTLY && !left_has_probe() && left_probe() == 0);
}

static void check_text(void) {
    char name[LEFT_NAME_BYTES];
    CHECK(left_name(name, sizeof name) == 3 && strcmp(name, "Bed") == 0);
    CHECK(left_set_name("Kitchen") == LCDC_STORED_CLAMPED);
    CHECK(left_name(name, sizeof name) == 6 && strcmp(name, "Kitche") == 0);
    CHECK(left_set_name("5\xC2\xB0 C") == LCDC_STORED_EXACTLY);
    CHECK(left_name(name, 3) == 1 && strcmp(name, "5") == 0);
    CHECK(left_name(NULL, 0) == 0);
    CHECK(left_set_name(NULL) == LCDC_STORED_EXACTLY && left_name(name, sizeof name) == 0);
}

static void press(const lcdc_key_t *keys) {
    for (; *keys != LCDC_KEY_NONE; keys++) {
        right_press(*keys);
    }
}

static void check_events(void) {
    static const lcdc_key_t raise[] = {LCDC_KEY_SELECT, 99, LCDC_KEY_UP, LCDC_KEY_SELECT, 0};
    static const lcdc_key_t choose[] = {LCDC_KEY_DOWN, LCDC_KEY_SELECT, 0};
    press(raise);
    CHECK(right_next_event() == RIGHT_EVENT_TARGET_CHANGED && right_target_tenths() == 205);
    right_press(LCDC_KEY_DOWN);
    press(raise);
    CHECK(right_next_event() == RIGHT_EVENT_LEVELS_CHANGED && right_event_index() == 2);
    CHECK(right_set_files_count(21) == LCDC_STORED_CLAMPED && right_files_count() == 20);
    press(choose);
    CHECK(right_screen() == RIGHT_SCREEN_BROWSER && left_screen() == LEFT_SCREEN_MAIN);
    for (size_t index = 0; index < 2; index++) {
        CHECK(right_next_event() == RIGHT_EVENT_FILES_WANTED && right_event_index() == index);
        CHECK(right_set_files_entry(index, "a.gco") == LCDC_STORED_EXACTLY);
    }
    press(choose);
    CHECK(right_next_event() == RIGHT_EVENT_LOAD);
    CHECK(right_load_index() == 1 && right_load_speed() == RIGHT_LOAD_SPEED_FAST);
    CHECK(right_next_event() == RIGHT_EVENT_NONE);

    for (int presses = 0; presses < 9; presses++) {
        right_press(LCDC_KEY_SELECT);
    }
    for (int taken = 0; taken < 8; taken++) {
        CHECK(right_next_event() == RIGHT_EVENT_LOAD);
    }
    CHECK(right_next_event() == RIGHT_EVENT_OVERFLOW);
}

static void check_settings(void) {
    uint8_t saved[LEFT_SETTINGS_BYTES];
    CHECK(left_is_save_due());
    left_save_settings(saved);
    CHECK(!left_is_save_due());
    CHECK(right_load_settings(saved, sizeof saved) == LCDC_RESTORED_EXACTLY);
    CHECK(right_mode() == RIGHT_MODE_MAX && right_target_tenths() == 300);
    CHECK(right_load_settings(saved, sizeof saved - 1) == LCDC_RESTORED_CORRUPT);
    CHECK(right_mode() == RIGHT_MODE_ECO);
    CHECK(right_load_settings(NULL, 0) == LCDC_RESTORED_BLANK);
}

int main(void) {
    static counted_t one = {LCDC_PCF8574(0x27, LCDC_100_KHZ, count, LCDC_MAP_COMMON), 0};
    static counted_t other = {LCDC_NATIVE_I2C(0x3E, LCDC_100_KHZ, count), 0};
    CHECK(left_poll(0) == LCDC_NEEDS_BUS && left_poll_for(0, read_clock) == LCDC_NEEDS_BUS);
    left_begin(&one.i2c.bus);
    right_begin(&other.i2c.bus);
    CHECK(left_poll_for(1000000, read_clock) == LCDC_UP_TO_DATE);
    CHECK(one.transactions > 0 && other.transactions == 0 && left_wait_us() > 1000000);
    left_press(LCDC_KEY_DOWN);
    CHECK(left_wait_us() == 0);
    check_values();
    check_text();
    check_events();
    check_settings();
    printf("done");
    return 0;
}
