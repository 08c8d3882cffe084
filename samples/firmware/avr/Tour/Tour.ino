// The reference interface on an Uno, on pins or, with TOUR_I2C, behind a backpack.
//
// The simulator talks to it through three spare registers, so no button code is measured.

#ifdef TOUR_I2C
#include <LcdcI2c.h>
#else
#include <LcdcPins.h>
#endif

#include "reference.h"

#define KEY_REGISTER GPIOR0    // A key or NEW_READINGS, which the sketch clears.
#define MARK_REGISTER GPIOR1   // Written between calls, with a poll's status plus 1, or else 0.
#define REPORT_REGISTER GPIOR2 // The temperature, when the oven is started.

const uint8_t NEW_READINGS = 0x40;

#ifdef TOUR_I2C
LcdcBackpack lcd(0x27);
#else
LcdcPins lcd(12, 11, 5, 4, 3, 2);
#endif

void setup() {
    reference_begin(lcd.begin());
}

void loop() {
    MARK_REGISTER = 0;
    uint8_t key = KEY_REGISTER;
    KEY_REGISTER = 0;
    reference_press(key); // NEW_READINGS is no key.
    MARK_REGISTER = 0;
    // Events come just before setters, which could overwrite a change that has not been taken.
    while (reference_event_t event = reference_next_event()) {
        if (event == REFERENCE_EVENT_START) {
            REPORT_REGISTER = reference_temperature();
        }
    }
    MARK_REGISTER = 0;
    if (key == NEW_READINGS) {
        reference_set_measured(232);
        reference_set_rpm(1200);
        reference_set_volts(12);
        reference_set_load(45);
    }
    MARK_REGISTER = 0;
    MARK_REGISTER = reference_poll(micros()) + 1;
}
