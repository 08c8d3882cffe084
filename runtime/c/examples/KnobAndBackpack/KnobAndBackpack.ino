// A thermostat on a 20x4 display with an I2C backpack, a knob, and settings in EEPROM.
// thermostat.c and thermostat.h are generated from thermostat.lcd.

#include <LcdcEeprom.h>
#include <LcdcI2c.h>
#include <LcdcInput.h>

#include "thermostat.h"

const uint8_t SENSOR_PIN = A0; // A TMP36.
const uint8_t HEATER_PIN = 7;

LcdcBackpack lcd(0x27);
LcdcKnob knob(2, 3);
LcdcButton button(4, LCDC_KEY_SELECT);
LcdcEeprom<THERMOSTAT_SAVED_SETTINGS> settings; // Two copies, at addresses 0 and 64.

void setup() {
    pinMode(HEATER_PIN, OUTPUT);
    knob.begin();
    button.begin();
    thermostat_begin(lcd.begin());
    settings.begin();
}

void regulate() {
    long tenths = analogRead(SENSOR_PIN) * 5000L / 1024 - 500;
    thermostat_set_temperature_tenths(tenths);
    bool heats = thermostat_mode() == THERMOSTAT_MODE_HEAT && tenths < thermostat_target_tenths();
    if (heats != (digitalRead(HEATER_PIN) == HIGH)) {
        digitalWrite(HEATER_PIN, heats);
        thermostat_repair(); // A relay's noise can garble the display.
    }
}

void loop() {
    thermostat_press(knob.read());
    thermostat_press(button.read());
    // This sketch keeps no copy of the target or the mode, so it needs no events. One that does
    // must take them here, just before its setters, which could overwrite a change that it has not
    // taken.
    static unsigned long regulated_ms;
    if (millis() - regulated_ms >= 1000) {
        regulated_ms = millis();
        regulate();
    }
    // Short transactions let the knob be read about every millisecond.
    thermostat_poll_for(1000, micros);
    settings.poll();
}
