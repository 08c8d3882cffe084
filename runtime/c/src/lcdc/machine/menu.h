// Focus and scrolling.
//
// A menu's code visits the scrolling rows that exist at the moment, in order. The focus is an
// item's id, which does not change when others come and go. The window is anchored likewise, to the
// *ordinal* of its first row: its index if every list were full, and every `if` as long as it can
// be.

#ifndef LCDC_MACHINE_MENU_H
#define LCDC_MACHINE_MENU_H

#include "edit.h"

// More than a compiled program needs for its focus to come to rest.
#define LCDC_MAX_SEEKS 16

// Surveys the screen and focuses the item that it seeks. Says whether that is another one.
LCDC_OUTLINED bool lcdc_seek(lcdc_index_t target, bool backwards) {
    LCDC_NEAR_LEAF(lcdc_machine);
    lcdc_pass.target = target;
    lcdc_pass.backwards = backwards;
    lcdc_view(LCDC_SURVEY);
    lcdc_pass.total = lcdc_pass.scrolling_rows;
    lcdc_pass.window = lcdc_byte_less(LCDC_ROWS, lcdc_pass.row);
    if (!LCDC_HAS(MENUS) || lcdc_pass.found == LCDC_NO_INDEX
        || lcdc_pass.found == lcdc_ui.current.focus) {
        return false;
    }
    lcdc_ui.current.focus = lcdc_pass.found;
    lcdc_cancel_edit();
    if (LCDC_HAS(MARQUEES)) {
        lcdc_run_screen(LCDC_SIGNAL_FOCUS);
    }
    return true;
}

static lcdc_index_t lcdc_last_top(void) {
    return lcdc_index_less(lcdc_pass.total, lcdc_pass.window);
}

// A menu that opened before firmware had counted its list goes back to its first item.
static void lcdc_reopen_if_filled(void) {
    bool has_filled = lcdc_filled_lists < lcdc_passed_lists;
    lcdc_filled_lists = lcdc_passed_lists;
    if (has_filled) {
        lcdc_ui.current.top = lcdc_anchor = 0;
        lcdc_seek(0, false);
    }
}

static void lcdc_scroll_to(lcdc_index_t top) {
    bool has_moved = lcdc_ui.current.top != top;
    lcdc_ui.current.top = top;
    if (!LCDC_HAS(CHANGING_MENUS)) {
        return;
    }
    // A window at the very top stays there, and so shows a row that comes in front.
    if (top == 0) {
        lcdc_anchor = 0;
        return;
    }
    if (has_moved) {
        lcdc_seek(lcdc_ui.current.focus, false);
    }
    lcdc_anchor = (lcdc_index_t)(top + lcdc_absent_above_top);
}

// Runs a `Renumber`, which follows rows that may be absent.
static void lcdc_renumber(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_index_t ordinal = (lcdc_index_t)lcdc_operand();
    ordinal += (lcdc_index_t)((unsigned)lcdc_operand() * lcdc_round);
    lcdc_index_t absent =
        lcdc_index_less(ordinal < lcdc_anchor ? ordinal : lcdc_anchor, lcdc_pass.scrolling_rows);
    if (lcdc_absent_above_anchor < absent) {
        lcdc_absent_above_anchor = absent;
    }
    if (lcdc_pass.scrolling_rows <= lcdc_ui.current.top) {
        lcdc_absent_above_top = lcdc_index_less(ordinal, lcdc_pass.scrolling_rows);
    }
}

// Runs an `Inherit`. It stands in the branch that shows, so the ids after its own are gone.
static void lcdc_inherit_focus(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_index_t id = (lcdc_index_t)(lcdc_operand() + (LCDC_HAS(LISTS) ? lcdc_id_offset : 0));
    lcdc_index_t span = (lcdc_index_t)lcdc_operand();
    if (lcdc_pass.target == lcdc_ui.current.focus
        && (lcdc_index_t)(lcdc_pass.target - id) <= span) {
        lcdc_pass.target = id;
    }
}

// Surveys the screen, moves the focus off an item that is gone, and scrolls it into view.
static void lcdc_refocus(void) {
    for (uint8_t seeks = 0; lcdc_seek(lcdc_ui.current.focus, false); seeks++) {
        if (LCDC_IS_CHECKED && seeks == LCDC_MAX_SEEKS) {
            lcdc_watchdog.is_halted = true;
        }
    }
    if (!LCDC_HAS(MENUS)) {
        return;
    }
    if (LCDC_HAS(LISTS) && lcdc_filled_lists != LCDC_TOUCHED) {
        lcdc_reopen_if_filled();
    }
    lcdc_index_t top = lcdc_ui.current.top, above = lcdc_pass.above, window = lcdc_pass.window;
    lcdc_index_t last = lcdc_last_top();
    if (LCDC_HAS(CHANGING_MENUS)) {
        top = lcdc_index_less(lcdc_anchor, lcdc_absent_above_anchor);
    }
    if (lcdc_pass.found != LCDC_NO_INDEX) {
        if (top > above) {
            top = above;
        }
        if ((lcdc_index_t)(above - top) >= window) {
            top = (lcdc_index_t)(above + 1 - window);
        }
    }
    lcdc_scroll_to(top < last ? top : last);
}

// Scrolls a menu that has no item to focus.
static void lcdc_scroll(bool backwards) {
    lcdc_index_t top = lcdc_ui.current.top, last = lcdc_last_top();
    if (backwards) {
        top = top > 0 ? top - 1 : lcdc_wraps ? last : 0;
    } else {
        top = top < last ? top + 1 : lcdc_wraps ? 0 : last;
    }
    lcdc_scroll_to(top);
}

static void lcdc_move_focus(bool backwards) {
    lcdc_index_t target = lcdc_ui.current.focus;
    if (!backwards) {
        target++;
    }
    if (!LCDC_HAS(MENUS) || lcdc_seek(target, backwards)) {
        return;
    }
    if (lcdc_pass.found == LCDC_NO_INDEX) {
        if (LCDC_HAS_OP(LINE)) {
            lcdc_scroll(backwards);
        }
    } else if (LCDC_HAS_OP(MENU) && lcdc_wraps) {
        lcdc_seek(backwards ? LCDC_NO_INDEX : 0, backwards);
    }
}

// Counts a scrolling row, and starts it if it is to be drawn.
static bool lcdc_start_line(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_index_t row = (lcdc_index_t)(lcdc_pass.scrolling_rows++ - lcdc_ui.current.top);
    if (lcdc_pass.goal == LCDC_SURVEY || row >= lcdc_pass.window) {
        return false;
    }
    lcdc_start_row();
    return true;
}

// In a survey, notes the item if it is the best so far.
static void lcdc_weigh_item(lcdc_index_t id) {
    LCDC_NEAR(lcdc_machine);
    lcdc_index_t rival = lcdc_pass.backwards ? id : lcdc_pass.found;
    if (lcdc_pass.found == LCDC_NO_INDEX || rival < lcdc_pass.target) {
        lcdc_pass.found = id;
        lcdc_pass.above = lcdc_pass.scrolling_rows;
    }
}

// Says whether to go into the item: in a survey if it has the focus, else if it is in view.
static bool lcdc_start_item(lcdc_index_t id) {
    LCDC_NEAR(lcdc_machine);
    if (LCDC_HAS(LISTS)) {
        id += lcdc_id_offset;
    }
    bool is_focused = id == lcdc_ui.current.focus;
    if (lcdc_pass.goal == LCDC_SURVEY) {
        lcdc_weigh_item(id);
        lcdc_pass.scrolling_rows++;
        return is_focused;
    }
    if (!lcdc_start_line()) {
        return false;
    }
    lcdc_is_unfocused = !is_focused;
    uint8_t marker = LCDC_USES(MARKER) ? (uint8_t)lcdc_marker : '>';
    if (LCDC_USES(MARKER) && LCDC_SHARES_SLOTS && lcdc_marker >= LCDC_FIRST_GLYPH) {
        lcdc_drawn_glyph = (lcdc_glyph_t)(lcdc_marker - LCDC_FIRST_GLYPH);
        marker = 0;
    }
    lcdc_put(!is_focused ? ' ' : lcdc_is_editing() ? '*' : marker);
    return true;
}

// Blanks what the scrolling rows left empty, so that the rows below them stay in place.
static void lcdc_start_footer(void) {
    LCDC_NEAR(lcdc_machine);
    for (; lcdc_pass.goal != LCDC_SURVEY && lcdc_pass.scrolling_rows < lcdc_pass.window;
         lcdc_pass.scrolling_rows++) {
        lcdc_start_row();
    }
}

// 1 if this row should say that there is more above, plus 2 if below.
static uint8_t lcdc_more(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_index_t shown = (lcdc_index_t)(lcdc_pass.scrolling_rows - lcdc_ui.current.top);
    bool above = shown == 1 && lcdc_ui.current.top > 0;
    bool below = shown == lcdc_pass.window && lcdc_pass.scrolling_rows < lcdc_pass.total;
    return (uint8_t)(above + 2 * below);
}

#endif
