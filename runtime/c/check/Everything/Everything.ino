// Uses the parts of the Arduino classes that the examples leave out.

#include <LcdcI2c.h>
#include <LcdcPins.h>

#include "menus.h"

LcdcPins wide(12, 11, 2, 3, 4, 5, 6, 7, 8, 9);
LcdcBackpack backpack(0x20, LCDC_400_KHZ, {LCDC_MAP_MJKDZ});
LcdcNativeI2c native;

void setup() {
    wide.withSecondEnable(10).withBacklight(13);
    menus_begin(digitalRead(A0)   ? wide.begin()
                : digitalRead(A1) ? backpack.begin()
                                  : native.begin());
    menus_use_timing(LCDC_TIMING_SLOW);
    menus_use_panel({160, true, LCDC_FONT_OF_PROGRAM});
    menus_use_repair_period_us(LCDC_NEVER);
}

void loop() {
    menus_poll_for(2000, micros);
}
