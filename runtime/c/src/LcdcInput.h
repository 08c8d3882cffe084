// For Arduino: buttons and knobs that close digital pins to ground.

#ifndef LCDC_ARDUINO_INPUT_H
#define LCDC_ARDUINO_INPUT_H

#include <Arduino.h>

#include "lcdc.h"

/// A push button that stands for one key.
class LcdcButton {
public:
    /// `kind` says what it does while it is kept down.
    constexpr LcdcButton(uint8_t pin, lcdc_key_t key, lcdc_button_kind_t kind = LCDC_BUTTON_PLAIN)
        : button LCDC_BUTTON(key, static_cast<uint8_t>(kind)), number(pin) {
    }

    /// Turns the pin's pull-up on.
    void begin() const {
        pinMode(number, INPUT_PULLUP);
    }

    /// The key that is due, or LCDC_KEY_NONE. Call it every few milliseconds.
    lcdc_key_t read() {
        return lcdc_button_update(&button, digitalRead(number) == LOW, micros());
    }

private:
    lcdc_button_t button;
    uint8_t number;
};

/// A rotary encoder. Swap its pins to reverse it.
class LcdcKnob {
public:
    /// Its contacts change 1, 2 or 4 times a detent.
    constexpr LcdcKnob(uint8_t a, uint8_t b, int8_t pulsesPerDetent = 4)
        : knob LCDC_KNOB(pulsesPerDetent), first(a), second(b) {
    }

    /// Turns the pins' pull-ups on.
    void begin() const {
        pinMode(first, INPUT_PULLUP);
        pinMode(second, INPUT_PULLUP);
    }

    /// LCDC_KEY_CW or LCDC_KEY_CCW at a detent, else LCDC_KEY_NONE. Call it every millisecond.
    lcdc_key_t read() {
        return lcdc_knob_update(&knob, digitalRead(first), digitalRead(second), micros());
    }

private:
    lcdc_knob_t knob;
    uint8_t first;
    uint8_t second;
};

#endif
