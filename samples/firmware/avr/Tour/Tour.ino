// The reference interface on an AVR board. `case.h`, which src/sketch.rs writes, declares the
// display as `lcd` and may define the TOUR_ macros.
//
// The simulator talks to it through three spare registers, so no button code is measured.

#include "case.h"
#include "reference.h"
#ifdef TOUR_TWIN
#include "twin.h" // The same interface again, on the display `twin_lcd`.
#endif

#define KEY_REGISTER GPIOR0    // A key or NEW_READINGS, which the sketch clears.
#define MARK_REGISTER GPIOR1   // Written between calls, with a poll's status plus 1, or else 0.
#define REPORT_REGISTER GPIOR2 // The temperature, when the oven is started.

const uint8_t NEW_READINGS = 0x40;

void setup() {
    reference_begin(lcd.begin());
#ifdef TOUR_TIMING
    reference_use_timing(TOUR_TIMING);
#endif
#ifdef TOUR_TWIN
    twin_begin(twin_lcd.begin());
#endif
}

#if defined(TOUR_SLOW_LOOP)
// Leaves packets in flight for longer than Clear takes, and ends calls at all stages of a packet.
lcdc_status_t poll(uint8_t) {
    static uint8_t round;
    delayMicroseconds(round++ % 8 * 400);
    lcdc_status_t status = reference_poll_for(round % 7 * 300, micros);
    // A sketch that slept now could stop the port's clock.
    if ((TWCR & _BV(TWIE)) && reference_wait_us() != 0) {
        REPORT_REGISTER = 0;
    }
    return status;
}
#elif defined(TOUR_TWIN)
lcdc_status_t poll(uint8_t key) {
    twin_press(key);
    if (key == NEW_READINGS) {
        twin_set_measured(232);
    }
    lcdc_status_t first = reference_poll(micros()), second = twin_poll(micros());
    return first > second ? first : second;
}
#else
lcdc_status_t poll(uint8_t) {
    return reference_poll(micros());
}
#endif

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
    MARK_REGISTER = poll(key) + 1;
}
