// The interpreter as a whole: keys, values and time go in; frames and events come out.

#ifndef LCDC_MACHINE_MACHINE_H
#define LCDC_MACHINE_MACHINE_H

#include "events.h"
#include "menu.h"
#include "navigation.h"

static void lcdc_power_on(void) {
    memset(&lcdc_ui, 0, sizeof lcdc_ui);
    lcdc_ui.has_input = lcdc_ui.is_stale = true;
    lcdc_is_unsettled = lcdc_has_news = lcdc_has_unsaved_changes = lcdc_display_is_off = false;
    lcdc_is_quiet = lcdc_has_held_frame = false;
    lcdc_anchor = lcdc_filled_lists = 0;
    if (LCDC_HAS(WAITING_COMMANDS)) {
        lcdc_waiting.offset = 0;
    }
    lcdc_restore_image(0, (lcdc_address_t)LCDC_IMAGE_BYTES);
    if (LCDC_IS_CHECKED) {
        memset(&lcdc_watchdog, 0, sizeof lcdc_watchdog);
        lcdc_stacked = lcdc_element = 0;
    }
    if (LCDC_HAS(TIMERS)) {
        memset(lcdc_time, 0, sizeof *lcdc_time);
        if (LCDC_TOP_LEVEL_TIMERS > 0) {
            lcdc_run_top_level(LCDC_SIGNAL_SHOW);
        }
        lcdc_show();
    }
}

// Keeps the entries in view and asks for those that are missing, and starts or stops marquees.
static void lcdc_tend(void) {
    // Entries that left the view may have to make room first.
    for (uint8_t tries = 2; tries > 0; tries--) {
        lcdc_lacks_room = false;
        lcdc_pass_awaited_entries();
        lcdc_view(LCDC_TEND);
        lcdc_free_entries();
        if (!LCDC_HAS(LISTS) || !lcdc_lacks_room) {
            break;
        }
    }
    if (LCDC_HAS_OP(MARQUEE_STEP)) {
        lcdc_pass.goal = LCDC_SWEEP;
        lcdc_run_screen(LCDC_SIGNAL_UPDATE);
    }
}

// Brings all that follows from the state in line with it.
LCDC_OUTLINED void lcdc_settle(void) {
    if (LCDC_USES(QUIET) && lcdc_is_quiet && !lcdc_is_editing()) {
        return;
    }
    lcdc_is_quiet = true;
    lcdc_refocus();
    lcdc_settle_edit();
    if (LCDC_HAS(LISTS) || LCDC_HAS(MARQUEES)) {
        lcdc_tend();
    }
}

// Looks once at each `when`, and settles.
LCDC_FORWARD void lcdc_update(void) {
    lcdc_resume_command();
    lcdc_ui.has_input = false;
    lcdc_ui.is_stale = true;
    lcdc_is_unsettled = false;
    if (LCDC_HAS_OP(POKE)) {
        lcdc_run_top_level(LCDC_SIGNAL_UPDATE);
    }
    lcdc_settle();
}

// Catches up with what firmware has set. Values that are set together are seen together.
LCDC_OUTLINED void lcdc_take_input(void) {
    if (lcdc_ui.has_input) {
        lcdc_update();
    }
}

// Runs the `on any` handlers, and says whether they left the screen that the key was for.
static bool lcdc_signal_any_key(void) {
    lcdc_index_t screen = lcdc_ui.current.screen;
    lcdc_run_top_level(LCDC_SIGNAL_ANY_KEY);
    if (lcdc_ui.current.screen == screen) {
        lcdc_run_screen(LCDC_SIGNAL_ANY_KEY);
    }
    lcdc_settle();
    return lcdc_ui.current.screen != screen;
}

// Runs the key's handler, if there is one.
static bool lcdc_handle_key(uint8_t key) {
    if (!LCDC_HAS(HANDLERS)) {
        return false;
    }
    lcdc_run_screen(key);
    if (LCDC_USES(TOP_LEVEL_KEYS) && (uint8_t)lcdc_pass.accumulator != LCDC_SIGNAL_VIEW) {
        lcdc_run_top_level(key);
    }
    return (uint8_t)lcdc_pass.accumulator == LCDC_SIGNAL_VIEW;
}

// Edits, or else moves about.
static void lcdc_default_key(uint8_t key, bool is_fast) {
    // Clockwise raises a value, but moves down.
    if (key == LCDC_KEY_CW || key == LCDC_KEY_CCW) {
        key = lcdc_is_editing() ? LCDC_KEY_UP + (key - LCDC_KEY_CW)
                                : LCDC_KEY_DOWN - (key - LCDC_KEY_CW);
    }
    if (lcdc_is_editing()) {
        if (!lcdc_edit_key(key, is_fast)) {
            return;
        }
    } else if (key != LCDC_KEY_SELECT) {
        if (key == LCDC_KEY_BACK) {
            lcdc_back();
        } else if (lcdc_is_step_key(key)) {
            lcdc_move_focus(key == LCDC_KEY_UP);
        }
        return;
    }
    lcdc_select();
}

// What is no key does nothing.
static void lcdc_press(lcdc_key_t press) {
    uint8_t key = press & (uint8_t)~LCDC_KEY_FAST;
    if (key == LCDC_KEY_NONE || key > LCDC_KEY_DIGIT9) {
        return;
    }
    lcdc_take_input();
    // From now on, the focus stays where the user put it.
    lcdc_filled_lists = LCDC_TOUCHED;
    if (LCDC_USES(ANY_KEY) && lcdc_signal_any_key()) {
        // The new screen does not get the key that was meant for the old.
        if (LCDC_USES(TOP_LEVEL_KEYS)) {
            lcdc_run_top_level(key);
        }
    } else if (lcdc_is_editing() || !lcdc_handle_key(key)) {
        lcdc_default_key(key, key != press);
    }
    lcdc_is_quiet = false;
    lcdc_update();
}

static lcdc_number_t lcdc_next_event(void) {
    lcdc_take_input();
    return lcdc_take_event();
}

static void lcdc_switch_backlight(bool on) {
    lcdc_ui.is_stale |= lcdc_ui.backlight_is_off == on;
    lcdc_ui.backlight_is_off = !on;
}

// Only a `when` can make something of a change that the last update made.
static bool lcdc_needs_update(void) {
    return lcdc_ui.has_input || (LCDC_HAS(STATE) && lcdc_is_unsettled);
}

// Runs what is due.
static void lcdc_advance(void) {
    lcdc_has_news = false;
    if (LCDC_HAS(TIMERS)) {
        lcdc_time->is_advancing = true;
        lcdc_run_timers();
    }
    if (lcdc_needs_update()) {
        lcdc_update();
    }
    if (LCDC_HAS(TIMERS)) {
        lcdc_time->is_advancing = false;
    }
}

// How long after the last advance the next one is needed.
static uint32_t lcdc_idle_us(void) {
    if (lcdc_needs_update() || lcdc_has_news || lcdc_has_request_with(LCDC_ENTRY_UNHEARD)) {
        return 0;
    }
    return LCDC_HAS(TIMERS) ? lcdc_until_timer_us() : LCDC_NEVER;
}

static bool lcdc_is_stale(void) {
    return lcdc_ui.is_stale && !lcdc_has_request_with(LCDC_ENTRY_HOLDS_FRAME);
}

// Puts each cell in sight once. The cursor and the shift are then in the registers.
static void lcdc_draw_frame(void) {
    lcdc_ui.is_stale = false;
    lcdc_has_held_frame = false;
    // The survey of the last update still holds.
    lcdc_view(LCDC_DRAW);
    lcdc_blank_rows_before(LCDC_ROWS + 1);
}

#endif
