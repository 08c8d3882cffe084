// The stack of screens. A screen is in it at most once, so only a short stack can be full.

#ifndef LCDC_MACHINE_NAVIGATION_H
#define LCDC_MACHINE_NAVIGATION_H

#include "edit.h"
#include "timers.h"

// Where a covered screen is kept. Its bytes may be unaligned.
LCDC_OUTLINED uint8_t *lcdc_covered_screen(lcdc_index_t depth) {
    return &lcdc_ui.memory[(lcdc_address_t)(LCDC_COVERED_AT + depth * sizeof(lcdc_open_screen_t))];
}

// Starts the screen that has come to the top.
LCDC_OUTLINED void lcdc_show(void) {
    lcdc_cancel_edit();
    lcdc_is_unsettled = true;
    lcdc_is_quiet = false;
    if (LCDC_DRAFT_AT > LCDC_SCREEN_STATE_AT) {
        memset(&lcdc_ui.memory[LCDC_SCREEN_STATE_AT], 0,
               (size_t)(LCDC_DRAFT_AT - LCDC_SCREEN_STATE_AT));
    }
    // This only starts timers, so it leaves the registers of a command that is under way alone.
    if (LCDC_TIMERS > LCDC_TOP_LEVEL_TIMERS) {
        memset(&lcdc_time->states[LCDC_TOP_LEVEL_TIMERS], LCDC_STOPPED,
               (size_t)(LCDC_TIMERS - LCDC_TOP_LEVEL_TIMERS));
        lcdc_run_screen(LCDC_SIGNAL_SHOW);
    }
}

// Chooses what the screen on top keeps of its window while it is covered. That of a menu which no
// key has touched follows from its focus, so two numbers that no row has say instead whether its
// lists were empty.
static void lcdc_keep_window(void) {
    LCDC_NEAR(lcdc_machine);
    if (LCDC_HAS(LISTS) && lcdc_filled_lists != LCDC_TOUCHED) {
        lcdc_ui.current.top = (lcdc_index_t)(LCDC_NO_INDEX - (lcdc_filled_lists > 0));
    } else if (LCDC_HAS(CHANGING_MENUS)) {
        lcdc_ui.current.top = lcdc_anchor;
    }
}

static void lcdc_restore_window(void) {
    lcdc_filled_lists = LCDC_TOUCHED;
    if (LCDC_HAS(LISTS) && lcdc_ui.current.top >= LCDC_NO_INDEX - 1) {
        lcdc_filled_lists = lcdc_ui.current.top == LCDC_NO_INDEX ? 0 : LCDC_MOST_FILLED_LISTS;
        lcdc_ui.current.top = 0;
    }
    lcdc_anchor = lcdc_ui.current.top;
}

// Uncovers the screen at a depth, counted from the bottom, if one is covered there.
LCDC_OUTLINED void lcdc_return_to(lcdc_index_t depth) {
    if (depth < lcdc_ui.covered) {
        lcdc_ui.covered = depth;
        memcpy(&lcdc_ui.current, lcdc_covered_screen(depth), sizeof lcdc_ui.current);
        lcdc_restore_window();
        lcdc_show();
    }
}

static void lcdc_back(void) {
    lcdc_return_to((lcdc_index_t)(lcdc_ui.covered - 1));
}

// Closes the lowest screen but one if the stack is full, unless that is the one on top.
static void lcdc_make_room(void) {
    if (LCDC_MOST_OPEN > 2 && lcdc_ui.covered == LCDC_MOST_OPEN - 1) {
        uint8_t *byte = lcdc_covered_screen(1);
        for (size_t left = (size_t)(LCDC_MOST_OPEN - 3) * sizeof lcdc_ui.current; left > 0;
             left--) {
            *byte = byte[sizeof lcdc_ui.current];
            byte++;
        }
        lcdc_ui.covered--;
    }
}

// Returns to a screen if it is open. Else it goes on top, or in place of the one on top.
static void lcdc_go_to(lcdc_index_t screen, bool covers) {
    LCDC_NEAR(lcdc_machine);
    // In place of itself, a screen keeps its focus and starts afresh.
    if (LCDC_HAS_OP(GOTO) && !covers && lcdc_ui.current.screen == screen) {
        lcdc_show();
        return;
    }
    for (lcdc_index_t depth = 0; depth < lcdc_ui.covered; depth++) {
        lcdc_index_t covered;
        memcpy(&covered, lcdc_covered_screen(depth), sizeof covered);
        if (covered == screen) {
            lcdc_return_to(depth);
        }
    }
    if (lcdc_ui.current.screen == screen) {
        return;
    }
    if (LCDC_HAS(SHORT_STACK) && covers) {
        lcdc_make_room();
    }
    // A stack of two is still full. So may another be, if the code is damaged.
    if (covers
        && (!(LCDC_HAS(SHORT_STACK) || LCDC_IS_CHECKED) || lcdc_ui.covered < LCDC_MOST_OPEN - 1)) {
        lcdc_keep_window();
        memcpy(lcdc_covered_screen(lcdc_ui.covered++), &lcdc_ui.current, sizeof lcdc_ui.current);
    }
    lcdc_ui.current.screen = screen;
    lcdc_ui.current.focus = 0;
    lcdc_ui.current.top = lcdc_anchor = 0;
    lcdc_filled_lists = 0;
    lcdc_show();
}

// Opens a screen for firmware. An unknown number does nothing.
static void lcdc_open(unsigned screen) {
    if (screen < LCDC_SCREENS) {
        lcdc_go_to((lcdc_index_t)screen, true);
        lcdc_ui.has_input = true;
    }
}

#endif
