// Turns the controller's steps into transfers and waits.

#ifndef LCDC_UPDATER_SCRIPT_H
#define LCDC_UPDATER_SCRIPT_H

#include "state.h"
#include "steps.h"

// The steps before LCDC_SCRIPT_HOME set the controller up, and the rest undo a shift.
#define LCDC_SCRIPT_END ((uint8_t)(LCDC_OF_STEPS(sizeof) / sizeof(uint16_t)))
#define LCDC_SCRIPT_HOME (LCDC_SCRIPT_END - LCDC_HOMING_STEPS)
#define LCDC_CURRENT_STEP(steps) LCDC_FLASH_WORD(steps, lcdc_updater->step)

// The time for Clear.
static uint16_t lcdc_clear_us(void) {
    return LCDC_IS_CONTROLLER(WS0010) && lcdc_timing.clear_us < LCDC_WS0010_CLEAR_US
               ? LCDC_WS0010_CLEAR_US
               : lcdc_timing.clear_us;
}

// The table that is laid out as the ROM. None is known for A02, or on a US2066.
static uint8_t lcdc_own_font_table(void) {
    if (!LCDC_IS_CONTROLLER(WS0010)) {
        return 0;
    }
    return LCDC_ROM == LCDC_ROM_CYRILLIC ? 2 : LCDC_ROM == LCDC_ROM_ST7066_B ? 3 : 0;
}

// The WS0010's datasheet forbids its Western tables on a 4-bit bus.
static bool lcdc_lacks_font(void) {
    return lcdc_own_font_table() == 3 && lcdc_updater->bus->width == LCDC_FOUR_PINS
           && lcdc_panel.font_table == LCDC_FONT_OF_PROGRAM;
}

static uint8_t lcdc_complete(uint8_t byte) {
    LCDC_NEAR(lcdc_updater);
    uint8_t font = lcdc_panel.font_table == LCDC_FONT_OF_PROGRAM ? lcdc_own_font_table()
                                                                 : lcdc_panel.font_table & 3;
    if (LCDC_IS_CONTROLLER(ST7032) && byte == LCDC_ST7032_CONTRAST_LOW) {
        return byte | (lcdc_panel.contrast >> 2 & 0x0F);
    } else if (LCDC_IS_CONTROLLER(ST7032) && byte == LCDC_ST7032_POWER) {
        return byte | (lcdc_panel.five_volts ? 0 : 4) | lcdc_panel.contrast >> 6;
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_REGULATOR) {
        return lcdc_panel.five_volts ? byte : 0;
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_LINES) {
        return byte | (LCDC_LINES > 2);
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_ROM) {
        return (uint8_t)(font << 2);
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_BRIGHTNESS) {
        return lcdc_panel.contrast;
    }
    byte |= (LCDC_LINES > 1 ? 0x08 : 0) | (LCDC_IS_CONTROLLER(WS0010) ? font : 0);
    return lcdc_updater->bus->width == LCDC_FOUR_PINS ? byte : byte | 0x10;
}

// Sets the wait of a step that needs longer than any instruction.
static void lcdc_allow_for(uint8_t byte, uint8_t flags) {
    LCDC_NEAR(lcdc_updater);
    if (lcdc_updater->occasion == LCDC_AT_REPAIR) {
        if (flags & LCDC_LONG) {
            lcdc_wait(lcdc_clear_us());
        }
    } else if (flags & LCDC_REST) {
        lcdc_wait((LCDC_IS_CONTROLLER(WS0010) ? LCDC_WS0010_POWER_ON_MS : lcdc_timing.power_on_ms)
                  * 1000ul);
    } else if (LCDC_IS_CONTROLLER(ST7032) && byte == LCDC_ST7032_FOLLOWER) {
        lcdc_wait(LCDC_ST7032_FOLLOWER_US);
    } else {
        // Doubling gives the 4.1 ms and 100 us that Hitachi asks for after power-on.
        lcdc_wait(flags & LCDC_LONG ? 2ul * lcdc_clear_us() : 2u * lcdc_timing.instruction_us);
    }
}

LCDC_INLINED void lcdc_rest(void) {
    LCDC_NEAR(lcdc_updater);
    lcdc_updater->is_lit = lcdc_updater->backlight;
    lcdc_transfer(lcdc_updater->is_lit, LCDC_REST | LCDC_ALL_ENABLES);
}

// Makes the script's next transfer, unless that step is left out.
static void lcdc_take_step(void) {
    LCDC_NEAR(lcdc_updater);
    uint16_t step = LCDC_OF_STEPS(LCDC_CURRENT_STEP);
    lcdc_updater->step++;
    uint8_t byte = (uint8_t)step, flags = (uint8_t)(step >> 8);
    uint8_t left_out = lcdc_updater->occasion == LCDC_AT_START ? LCDC_WIDE_REPAIR : LCDC_START_ONLY;
    if (flags & (uint8_t)(left_out | lcdc_updater->bus->width)) {
        return;
    }
    lcdc_allow_for(byte, flags);
    if (flags & LCDC_REST) {
        lcdc_rest();
    } else {
        lcdc_transfer(flags & LCDC_OPERAND ? lcdc_complete(byte) : byte,
                      (flags & (LCDC_DATA | LCDC_PULSE)) | LCDC_ALL_ENABLES);
    }
}

#endif
