// Starts a run through a routine, and is the pen that it draws with.

#ifndef LCDC_MACHINE_PASS_H
#define LCDC_MACHINE_PASS_H

#include "../updater/memory.h"
#include "arithmetic.h"
#include "operands.h"

// Whether a change of state can take a field away, or make it another element's.
static bool lcdc_fields_move(void) {
    return LCDC_HAS(BRANCHES) || LCDC_HAS(ARRAYS);
}

// Goes back to the top, keeping what a survey has measured.
static void lcdc_restart(uint8_t goal) {
    lcdc_pass.goal = goal;
    lcdc_pass.row = 0;
    lcdc_pass.room = 0;
    lcdc_pass.scrolling_rows = 0;
    lcdc_pass.found = LCDC_NO_INDEX;
    lcdc_is_unfocused = false;
    lcdc_pass.field = 0;
    lcdc_pass.cursor = LCDC_NOWHERE;
    lcdc_blinks = false;
    lcdc_pass.fields = 0;
    if (lcdc_fields_move()) {
        memset(&lcdc_survey, 0, sizeof lcdc_survey);
    }
    lcdc_stacked = 0;
    lcdc_rounds.current = 0;
    lcdc_looks.marker = '>';
    lcdc_looks.wraps = false;
    lcdc_panning.is_on = false;
    lcdc_panning.shift = 0;
}

// Goes through the rows of the screen on top.
static void lcdc_view(uint8_t goal) {
    lcdc_restart(goal);
    lcdc_run(lcdc_screen_routine(), LCDC_SIGNAL_VIEW);
}

static lcdc_value_t lcdc_run_afresh(lcdc_offset_t routine, lcdc_value_t value) {
    lcdc_restart(LCDC_SURVEY);
    return lcdc_run(routine, value);
}

// Says whether the signal was a key that the screen handled.
static bool lcdc_signal_screen(lcdc_value_t signal) {
    return lcdc_run_afresh(lcdc_screen_routine(), signal) == LCDC_SIGNAL_VIEW;
}

static bool lcdc_signal_top_level(lcdc_value_t signal) {
    return LCDC_HAS(HANDLERS) && lcdc_run_afresh(LCDC_HANDLERS_AT, signal) == LCDC_SIGNAL_VIEW;
}

static bool lcdc_is_clipped(void) {
    return LCDC_HAS(MARQUEES) && lcdc_clip.is_on;
}

// Whether anything looks at the cells. If not, the work of making them can be saved.
static bool lcdc_is_watched(void) {
    return lcdc_pass.room != 0 || lcdc_is_clipped();
}

// Counts a marquee's cell, and says whether it is inside the window.
static bool lcdc_clip_admits(lcdc_cell_t cell) {
    bool is_inside = (uint16_t)(lcdc_clip.passed - lcdc_clip.start) < lcdc_clip.width;
    lcdc_clip.passed++;
    if (cell != ' ') {
        lcdc_clip.length = lcdc_clip.passed;
    }
    return is_inside;
}

// Draws a ROM code or a glyph, and moves on. Nothing is drawn past the end of the row.
LCDC_OUTLINED void lcdc_put(lcdc_cell_t cell) {
    if ((!lcdc_is_clipped() || lcdc_clip_admits(cell)) && lcdc_pass.room != 0) {
        lcdc_pass.room--;
        lcdc_set_cell(lcdc_pass.position++, cell);
    }
}

static void lcdc_pad(uint8_t count) {
    if (lcdc_is_watched()) {
        for (; count > 0; count--) {
            lcdc_put(' ');
        }
    }
}

// Draws the characters and glyphs that follow in the code.
static void lcdc_draw_code(uint8_t length) {
    for (; length > 0 && lcdc_is_watched(); length--) {
        lcdc_cell_t cell = lcdc_next_byte();
        if (LCDC_HAS(GLYPHS) && cell < LCDC_FIRST_ROM_CODE && length > 1) {
            cell = (lcdc_cell_t)(LCDC_FIRST_GLYPH + (cell << 8 | lcdc_next_byte()));
            length--;
        }
        lcdc_put(cell);
    }
    lcdc_pass.pc += length;
}

// Blanks the rest of the current row, and starts the next.
static void lcdc_start_row(void) {
    lcdc_pad(lcdc_pass.room);
    lcdc_is_unfocused = false;
    uint8_t row = lcdc_pass.row++;
    if (lcdc_pass.goal == LCDC_DRAW && row < LCDC_ROWS) {
        lcdc_pass.position = LCDC_FLASH_BYTE(&lcdc_row_starts[row]);
        lcdc_pass.room = LCDC_HAS(PAN) && lcdc_panning.is_on ? LCDC_LINE_CELLS : LCDC_COLUMNS;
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
    if (style & LCDC_STYLE_LEFT) {
        return 0;
    }
    return style & LCDC_STYLE_CENTER ? spare / 2 : spare;
}

#endif
