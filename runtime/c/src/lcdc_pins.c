// The display's own 4-bit or 8-bit bus, on general-purpose pins.

#include "lcdc/bus.h"

// Sets the enable lines and holds them for half of the slowest controller's 1 us cycle, which also
// covers its pulse width and its set-up times.
static void hold(lcdc_pins_t *pins, uint8_t enables) {
    pins->write(pins, LCDC_PIN_E, (enables & LCDC_ENABLE) != 0);
    if (pins->bus.controllers > 1) {
        pins->write(pins, LCDC_PIN_E2, (enables & LCDC_SECOND_ENABLE) != 0);
    }
    if (pins->pause != NULL) {
        pins->pause();
    }
}

bool lcdc_pins_push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us) {
    lcdc_pins_t *pins = (lcdc_pins_t *)bus;
    (void)instruction_us;
    if (how & LCDC_SEND) {
        return true;
    }
    if (how & LCDC_REST) {
        hold(pins, 0);
        pins->write(pins, LCDC_PIN_BACKLIGHT, byte != 0);
        return true;
    }
    pins->write(pins, LCDC_PIN_RS, (how & LCDC_DATA) != 0);
    hold(pins, 0);
    uint8_t pin = LCDC_PIN_D7;
    for (uint8_t left = 8; left > 0; left--) {
        pins->write(pins, pin, byte >= 0x80);
        byte <<= 1;
        if (pin++ == (bus->width == LCDC_FOUR_PINS ? LCDC_PIN_D4 : LCDC_PIN_D0)) {
            hold(pins, how);
            hold(pins, 0);
            if (how & LCDC_PULSE) {
                break;
            }
            pin = LCDC_PIN_D7;
        }
    }
    return true;
}
