// A menu on a 16x2 display with four data pins, and three buttons to ground.
// menus.c and menus.h are generated from menus.lcd.

#include <LcdcInput.h>
#include <LcdcPins.h>

#include "menus.h"

const uint8_t DIMMER_PIN = 10;

LcdcPins lcd(12, 11, 5, 4, 3, 2); // RS, E, D4, D5, D6, D7
LcdcButton buttons[] = {
    {6, LCDC_KEY_UP, LCDC_BUTTON_REPEAT},
    {7, LCDC_KEY_DOWN, LCDC_BUTTON_REPEAT},
    {8, LCDC_KEY_SELECT},
};

void setup() {
    pinMode(LED_BUILTIN, OUTPUT);
    for (const LcdcButton &button : buttons) {
        button.begin();
    }
    menus_begin(lcd.begin());
}

void loop() {
    for (LcdcButton &button : buttons) {
        menus_press(button.read());
    }
    // Events come just before setters, which could overwrite a change that has not been taken.
    while (menus_event_t event = menus_next_event()) {
        if (event == MENUS_EVENT_RESET) {
            menus_set_led(false);
            menus_set_level(50);
        }
    }
    digitalWrite(LED_BUILTIN, menus_led());
    analogWrite(DIMMER_PIN, menus_level() * 255 / 100);
    menus_set_seconds(millis() / 1000);
    menus_poll(micros());
}
