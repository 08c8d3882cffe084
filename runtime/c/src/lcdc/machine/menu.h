// Focus and scrolling.
//
// A menu's code visits the entries that exist at the moment, in order. The focus is an item's id,
// which does not change when others come and go. The window is anchored likewise, to the *ordinal*
// of its first entry: its index if every list were full, and every `if` as long as it can be.

// More than a compiled program needs for its focus to come to rest.
#define LCDC_MAX_SEEKS 16

// Surveys the screen and focuses the item that it seeks. Says whether that is another one.
static bool lcdc_seek(lcdc_index_t target, bool backwards) {
    pass.target = target;
    pass.backwards = backwards;
    lcdc_view(LCDC_SURVEY);
    pass.total = pass.entries;
    pass.window = lcdc_byte_less(LCDC_ROWS, pass.row);
    if (!LCDC_HAS(MENUS) || pass.found == LCDC_NO_INDEX || pass.found == ui.place.focus) {
        return false;
    }
    ui.place.focus = pass.found;
    lcdc_cancel_edit();
    if (LCDC_HAS(MARQUEES)) {
        lcdc_run(lcdc_screen_routine(), LCDC_SIGNAL_FOCUS);
    }
    return true;
}

static lcdc_index_t lcdc_last_top(void) {
    return lcdc_index_less(pass.total, pass.window);
}

// A menu that opened before firmware had counted its list goes back to its first item.
static void lcdc_reopen_if_filled(void) {
    bool has_filled = lcdc_filled_lists < lcdc_survey.filled_lists;
    lcdc_filled_lists = lcdc_survey.filled_lists;
    if (has_filled) {
        ui.place.top = lcdc_anchor = 0;
        lcdc_seek(0, false);
    }
}

static void lcdc_scroll_to(lcdc_index_t top) {
    bool has_moved = ui.place.top != top;
    ui.place.top = top;
    if (!LCDC_HAS(CHANGING_MENUS)) {
        return;
    }
    // A window at the very top stays there, and so shows an entry that comes in front.
    if (top == 0) {
        lcdc_anchor = 0;
        return;
    }
    if (has_moved) {
        lcdc_seek(ui.place.focus, false);
    }
    lcdc_anchor = (lcdc_index_t)(top + lcdc_survey.absent_above_top);
}

// Runs a `Renumber`, which follows entries that may be absent.
static void lcdc_renumber(void) {
    lcdc_index_t ordinal = (lcdc_index_t)lcdc_operand();
    ordinal += (lcdc_index_t)((unsigned)lcdc_operand() * rounds.current);
    lcdc_index_t absent =
        lcdc_index_less(ordinal < lcdc_anchor ? ordinal : lcdc_anchor, pass.entries);
    if (lcdc_survey.absent_above_anchor < absent) {
        lcdc_survey.absent_above_anchor = absent;
    }
    if (pass.entries <= ui.place.top) {
        lcdc_survey.absent_above_top = lcdc_index_less(ordinal, pass.entries);
    }
}

// Runs an `Inherit`. It stands in the branch that shows, so the ids after its own are gone.
static void lcdc_inherit_focus(void) {
    lcdc_index_t id = (lcdc_index_t)(lcdc_operand() + (LCDC_HAS(LISTS) ? rounds.id_offset : 0));
    lcdc_index_t span = (lcdc_index_t)lcdc_operand();
    if (pass.target == ui.place.focus && (lcdc_index_t)(pass.target - id) <= span) {
        pass.target = id;
    }
}

// Surveys the screen, moves the focus off an item that is gone, and scrolls it into view.
static void lcdc_refocus(void) {
    for (uint8_t seeks = 0; lcdc_seek(ui.place.focus, false); seeks++) {
        if (LCDC_WATCHDOG_STEPS != 0 && seeks == LCDC_MAX_SEEKS) {
            watchdog.has_bitten = true;
        }
    }
    if (!LCDC_HAS(MENUS)) {
        return;
    }
    if (LCDC_HAS(LISTS) && lcdc_filled_lists != LCDC_TOUCHED) {
        lcdc_reopen_if_filled();
    }
    lcdc_index_t top = ui.place.top, above = pass.above, window = pass.window;
    lcdc_index_t last = lcdc_last_top();
    if (LCDC_HAS(CHANGING_MENUS)) {
        top = lcdc_index_less(lcdc_anchor, lcdc_survey.absent_above_anchor);
    }
    if (pass.found != LCDC_NO_INDEX) {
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
    lcdc_index_t top = ui.place.top, last = lcdc_last_top();
    if (backwards) {
        top = top > 0 ? top - 1 : looks.wraps ? last : 0;
    } else {
        top = top < last ? top + 1 : looks.wraps ? 0 : last;
    }
    lcdc_scroll_to(top);
}

static void lcdc_move_focus(bool backwards) {
    lcdc_index_t target = ui.place.focus;
    if (!backwards) {
        target++;
    }
    if (!LCDC_HAS(MENUS) || lcdc_seek(target, backwards) || !LCDC_HAS(MENU_EXTRAS)) {
        return;
    }
    if (pass.found == LCDC_NO_INDEX) {
        lcdc_scroll(backwards);
    } else if (looks.wraps) {
        lcdc_seek(backwards ? LCDC_NO_INDEX : 0, backwards);
    }
}

// Counts an entry, and starts a row for it if it is to be drawn.
static bool lcdc_start_line(void) {
    lcdc_index_t row = (lcdc_index_t)(pass.entries++ - ui.place.top);
    if (pass.goal == LCDC_SURVEY || row >= pass.window) {
        return false;
    }
    lcdc_start_row();
    return true;
}

// Says whether to go into the item: in a survey if it has the focus, else if it is in view.
static bool lcdc_start_item(lcdc_index_t id) {
    if (LCDC_HAS(LISTS)) {
        id += rounds.id_offset;
    }
    bool is_focused = id == ui.place.focus;
    if (pass.goal == LCDC_SURVEY) {
        lcdc_index_t rival = pass.backwards ? id : pass.found;
        if (pass.found == LCDC_NO_INDEX || rival < pass.target) {
            pass.found = id;
            pass.above = pass.entries;
        }
        pass.entries++;
        return is_focused;
    }
    if (!lcdc_start_line()) {
        return false;
    }
    lcdc_is_unfocused = !is_focused;
    lcdc_cell_t marker = LCDC_HAS(MENU_EXTRAS) ? looks.marker : '>';
    lcdc_put(!is_focused ? ' ' : lcdc_is_editing() ? '*' : marker);
    return true;
}

// Blanks the rows that the entries left empty, so that the rows below them stay in place.
static void lcdc_start_footer(void) {
    if (pass.goal != LCDC_SURVEY && pass.total < pass.window) {
        lcdc_blank_rows_before((uint8_t)(pass.row + pass.window - pass.total));
        pass.window = (uint8_t)pass.total;
    }
}

// 1 if this row should say that there is more above, plus 2 if below.
static uint8_t lcdc_more(void) {
    lcdc_index_t shown = (lcdc_index_t)(pass.entries - ui.place.top);
    bool above = shown == 1 && ui.place.top > 0;
    bool below = shown == pass.window && pass.entries < pass.total;
    return (uint8_t)(above + 2 * below);
}
