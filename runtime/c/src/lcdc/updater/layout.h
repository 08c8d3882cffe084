// How the active controller's positions map to its addresses.

#ifndef LCDC_UPDATER_LAYOUT_H
#define LCDC_UPDATER_LAYOUT_H

#include "../machine/state.h"
#include "state.h"

#define LCDC_LINE_STRIDE (LCDC_LINES == 1 ? 0x80 : LCDC_LINES == 2 ? 0x40 : 0x20)

static uint8_t lcdc_first_position(void) {
    return LCDC_CHIP == 0 ? 0 : LCDC_SPAN;
}

static uint8_t lcdc_end_position(void) {
    return lcdc_first_position() + LCDC_SPAN;
}

static bool lcdc_is_on_chip(uint8_t position) {
    return (uint8_t)(position - lcdc_first_position()) < LCDC_SPAN;
}

// The next position, going round.
static uint8_t lcdc_position_after(uint8_t position) {
    position++;
    return position == lcdc_end_position() ? lcdc_first_position() : position;
}

static uint8_t lcdc_ddram_address(uint8_t position) {
    uint8_t column = position - lcdc_first_position();
    uint8_t line = 0;
    // Two comparisons serve four lines, and need no division.
    if (LCDC_LINES == 4 && column >= 2 * LCDC_LINE_CELLS) {
        line = 0x40;
        column -= 2 * LCDC_LINE_CELLS;
    }
    if (column >= LCDC_LINE_CELLS) {
        column += LCDC_LINE_STRIDE - LCDC_LINE_CELLS;
    }
    return line | column;
}

// Whether the address counter gets here by itself from the position before.
static bool lcdc_is_joined(uint8_t position) {
    // Full lines wrap from 27 to 40 and from the last cell to 00, but not on the OLEDs.
    bool is_oled = LCDC_IS_CONTROLLER(WS0010) || LCDC_IS_CONTROLLER(US2066);
    return (LCDC_SPAN == 80 && !is_oled) || lcdc_ddram_address(position) % LCDC_LINE_STRIDE != 0;
}

// Where a write at `position` leaves the address counter.
static uint8_t lcdc_counter_after(uint8_t position) {
    uint8_t next = lcdc_position_after(position);
    return lcdc_is_on_chip(position) && lcdc_is_joined(next) ? next : LCDC_NOWHERE;
}

#endif
