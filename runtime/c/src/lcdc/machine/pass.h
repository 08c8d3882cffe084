// Starts a run through a routine, and is the pen that it draws with.

#ifndef LCDC_MACHINE_PASS_H
#define LCDC_MACHINE_PASS_H

#include "../updater/slots.h"
#include "arithmetic.h"
#include "operands.h"

// A window on the cells that a marquee's routine draws.
static struct {
    bool is_on;
    uint8_t width;
    uint16_t passed; // Counted from the window's first cell.
    uint16_t length; // The cells up to the last that is not blank.
    uint16_t hash;
} lcdc_clip;

// Whether a change of state can take a field away, or make it another element's.
#define LCDC_FIELDS_MOVE LCDC_USES(MOVING_FIELDS)

// Goes back to the top, keeping what a survey has measured.
static void lcdc_restart(uint8_t goal) {
    lcdc_pass.goal = goal;
    lcdc_pass.row = 0;
    lcdc_pass.room = 0;
    lcdc_pass.scrolling_rows = 0;
    lcdc_pass.found = LCDC_NO_INDEX;
    lcdc_pass.cursor = LCDC_NOWHERE;
    lcdc_pass.field = 0;
    lcdc_pass.fields = 0;
    lcdc_is_unfocused = false;
    lcdc_blinks = false;
    lcdc_survey.edited = 0;
    lcdc_passed_lists = 0;
    lcdc_absent_above_anchor = 0;
    lcdc_absent_above_top = 0;
    lcdc_round = 0;
    lcdc_marker = '>';
    lcdc_wraps = false;
    lcdc_is_panning = false;
    lcdc_shift = 0;
}

// Runs the routine of the screen on top, and leaves the registers as they are.
LCDC_OUTLINED void lcdc_run_screen(lcdc_signal_t signal) {
    lcdc_pass.accumulator = signal;
    lcdc_run(lcdc_screen_routine());
}

static void lcdc_run_top_level(lcdc_signal_t signal) {
    LCDC_NEAR(lcdc_machine);
    lcdc_pass.accumulator = signal;
    lcdc_run(LCDC_HANDLERS_AT);
}

// Goes through the rows of the screen on top.
LCDC_OUTLINED void lcdc_view(uint8_t goal) {
    lcdc_restart(goal);
    lcdc_run_screen(LCDC_SIGNAL_VIEW);
}

static bool lcdc_is_clipped(void) {
    return LCDC_HAS(MARQUEES) && lcdc_clip.is_on;
}

// Whether anything looks at the cells. If not, the work of making them can be saved.
static bool lcdc_is_watched(void) {
    return lcdc_pass.room != 0 || lcdc_is_clipped();
}

// Counts a marquee's cell, and says whether it is inside the window.
static bool lcdc_clip_admits(uint8_t code) {
    uint16_t passed = lcdc_clip.passed++;
    if (code != ' ') {
        lcdc_clip.length = passed + 1;
    }
    return passed < lcdc_clip.width;
}

// Draws a code, and moves on. Nothing is drawn past the end of the row.
LCDC_OUTLINED void lcdc_put(uint8_t code) {
    LCDC_NEAR_LEAF(lcdc_machine);
    if ((!lcdc_is_clipped() || lcdc_clip_admits(code)) && lcdc_pass.room != 0) {
        lcdc_pass.room--;
        lcdc_set_cell(lcdc_pass.position++, code);
    }
}

LCDC_OUTLINED void lcdc_pad(uint8_t count) {
    if (lcdc_is_watched()) {
        for (; count > 0; count--) {
            lcdc_put(' ');
        }
    }
}

// Blanks the rest of the current row, and starts the next.
LCDC_OUTLINED void lcdc_start_row(void) {
    lcdc_pad(lcdc_pass.room);
    lcdc_is_unfocused = false;
    uint8_t row = lcdc_pass.row++;
    if (lcdc_pass.goal == LCDC_DRAW && row < LCDC_ROWS) {
        lcdc_pass.position = lcdc_byte_at(LCDC_ROW_STARTS_AT + row);
        lcdc_pass.room = LCDC_HAS(PAN) && lcdc_is_panning ? LCDC_LINE_CELLS : LCDC_COLUMNS;
    }
}

// Starts blank rows until `row` is the next.
static void lcdc_blank_rows_before(uint8_t row) {
    while (lcdc_pass.row < row) {
        lcdc_start_row();
    }
}

// The blanks before a value of `length` cells in a field.
static uint8_t lcdc_padding_before(uint8_t width, uint8_t length, lcdc_style_t style) {
    uint8_t spare = lcdc_byte_less(width, length);
    if (LCDC_HAS_STYLE(style, LEFT)) {
        return 0;
    }
    return LCDC_HAS_STYLE(style, CENTER) ? spare / 2 : spare;
}

#endif
