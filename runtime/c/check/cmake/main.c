// Brings an interface up on pins that go nowhere.

#include "menus.h"

static void write_pin(lcdc_pins_t *pins, uint8_t pin, bool high) {
    (void)pins, (void)pin, (void)high;
}

static unsigned long read_clock(void) {
    static unsigned long now_us;
    return now_us += 10;
}

int main(void) {
    static lcdc_pins_t pins = LCDC_PINS(LCDC_FOUR_PINS, 1, write_pin, NULL);
    menus_begin(&pins.bus);
    menus_press(LCDC_KEY_SELECT);
    return menus_poll_for(1000000, read_clock) == LCDC_UP_TO_DATE && menus_led() ? 0 : 1;
}
