// For Arduino: a display on digital pins.

#ifndef LCDC_ARDUINO_PINS_H
#define LCDC_ARDUINO_PINS_H

#include <Arduino.h>

#include "lcdc.h"

/// A display on digital pins, with R/W tied to ground. They are in the order of `LiquidCrystal`.
class LcdcPins : private lcdc_pins_t {
public:
    /// Four data pins.
    constexpr LcdcPins(uint8_t rs, uint8_t e, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : LcdcPins(rs, e, NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, d4, d5, d6, d7) {
    }

    /// Eight data pins.
    constexpr LcdcPins(uint8_t rs, uint8_t e, uint8_t d0, uint8_t d1, uint8_t d2, uint8_t d3,
                       uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7)
        : lcdc_pins_t
          LCDC_PINS(static_cast<uint8_t>(d0 == NOT_WIRED ? LCDC_FOUR_PINS : LCDC_EIGHT_PINS), 1,
                    writePin, PULSE_DELAY),
          numbers{rs, e, NOT_WIRED, NOT_WIRED, d7, d6, d5, d4, d3, d2, d1, d0} {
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
        return *this;
    }

    /// Makes the pins outputs, and gives the bus for the interface's `begin`.
    lcdc_bus_t *begin() {
        for (uint8_t number : numbers) {
            if (number != NOT_WIRED) {
                pinMode(number, OUTPUT);
            }
        }
        return &bus;
    }

private:
    static constexpr uint8_t NOT_WIRED = 0xFF;

    static void delayPulse() {
        delayMicroseconds(1);
    }

#ifdef ARDUINO_ARCH_AVR
    // Its digitalWrite takes longer than a pulse needs.
    static constexpr void (*PULSE_DELAY)() = nullptr;
#else
    static constexpr void (*PULSE_DELAY)() = delayPulse;
#endif

    static void writePin(lcdc_pins_t *pins, uint8_t pin, bool high) {
        uint8_t number = static_cast<LcdcPins *>(pins)->numbers[pin];
        if (number != NOT_WIRED) {
            digitalWrite(number, high ? HIGH : LOW);
        }
    }

    uint8_t numbers[LCDC_PIN_D0 + 1];
};

#endif
