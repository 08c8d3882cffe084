// For Arduino: a display on digital pins.

#ifndef LCDC_ARDUINO_PINS_H
#define LCDC_ARDUINO_PINS_H

#include "LcdcPinBus.h"

/// A display on digital pins, with R/W tied to ground. They are in the order of `LiquidCrystal`.
class LcdcPins : private LcdcPinBus {
public:
    /// Four data pins.
    constexpr LcdcPins(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : LcdcPins(rs, e, LCDC_NOT_WIRED, LCDC_NOT_WIRED, LCDC_NOT_WIRED, LCDC_NOT_WIRED, d4, d5,
                   d6, d7) {
    }

    /// Eight data pins.
    constexpr LcdcPins(uint8_t rs, uint8_t e, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
                       uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : LcdcPinBus(d0 == LCDC_NOT_WIRED ? LCDC_FOUR_PINS : LCDC_EIGHT_PINS, rs, e, LCDC_NOT_WIRED,
                     LCDC_NOT_WIRED, d7, d6, d5, d4, d3, d2, d1, d0) {
    }

    /// Adds the enable line of a 40x4's lower half. Call it before `begin`.
    LcdcPins &withSecondEnable(uint8_t pin) {
        numbers[LCDC_PIN_E2] = pin;
        bus.controllers = 2;
        return *this;
    }

    /// Adds a pin that is high while the backlight is on. Call it before `begin`.
    LcdcPins &withBacklight(uint8_t pin) {
        numbers[LCDC_PIN_BACKLIGHT] = pin;
        addBacklight();
        return *this;
    }

    /// Makes the pins outputs, and gives the bus for the interface's `begin`.
    lcdc_bus_t *begin() {
        makeOutputs();
        return &bus;
    }
};

#endif
