// Editing: which field has a draft, how keys step it, and what committing does.

#ifndef LCDC_MACHINE_EDIT_H
#define LCDC_MACHINE_EDIT_H

#include "command.h"
#include "edit_places.h"

// What cancelling gives back to a `live` variable. A text's is in memory, after its draft.
static lcdc_bound_t lcdc_original;
static bool lcdc_was_present;

// Reads the edited field, if it is `live`.
static bool lcdc_is_editing_live(void) {
    if (!LCDC_USES(LIVE) || !lcdc_is_editing()) {
        return false;
    }
    lcdc_read_edited_field();
    return lcdc_is_live();
}

// The bounds of the draft: the edited field's `limit`, within its variable's range.
static lcdc_bound_t lcdc_low, lcdc_high;
#define LCDC_LOW (LCDC_USES(LIMITS) ? lcdc_low : lcdc_lvalue.min)
#define LCDC_HIGH (LCDC_USES(LIMITS) ? lcdc_high : lcdc_lvalue.max)

// Works those bounds out, and gives the draft within them. If they cross, the lower one holds.
LCDC_OUTLINED lcdc_bound_t lcdc_find_limits(void) {
    LCDC_NEAR_LEAF(lcdc_machine);
    if (lcdc_field_routine == 0) {
        lcdc_low = lcdc_lvalue.min;
        lcdc_high = lcdc_lvalue.max;
    } else {
        lcdc_run(lcdc_field_routine);
        lcdc_read_edited_field();
        lcdc_high = lcdc_in_range(lcdc_to_bound(lcdc_pass.accumulator));
        lcdc_low = lcdc_in_range(lcdc_to_bound(lcdc_pop()));
        if (lcdc_high < lcdc_low) {
            lcdc_high = lcdc_low;
        }
    }
    return lcdc_clamp(lcdc_ui.draft, lcdc_low, lcdc_high);
}

// Without limits, only typing can take a draft out of range, and that is clamped when it is stored.
LCDC_INLINED lcdc_bound_t lcdc_limited_draft(void) {
    return LCDC_USES(LIMITS) ? lcdc_find_limits() : lcdc_ui.draft;
}

static void lcdc_store_draft(void) {
    if (lcdc_is_edited_text()) {
        lcdc_take_text(LCDC_TEXT_DRAFT, lcdc_lvalue.bytes);
        lcdc_change_text();
    } else {
        lcdc_change(lcdc_limited_draft());
    }
}

static void lcdc_commit(void) {
    lcdc_read_edited_field();
    lcdc_store_draft();
    lcdc_ui.edited = 0;
    if (LCDC_USES(LIMITS)) {
        lcdc_run_top_level(LCDC_SIGNAL_COMMIT);
    }
}

static void lcdc_cancel_edit(void) {
    if (lcdc_is_editing_live() && lcdc_ui.is_draft_touched) {
        if (LCDC_USES(OPTIONAL_FIELDS) && !lcdc_was_present) {
            lcdc_change_to_none();
        } else if (LCDC_USES(LIVE_TEXT) && lcdc_is_text()) {
            lcdc_take_text(LCDC_TEXT_DRAFT + lcdc_lvalue.bytes, lcdc_lvalue.bytes);
            lcdc_change_text();
        } else {
            lcdc_change(lcdc_original);
        }
    }
    lcdc_ui.edited = 0;
}

// Reads the edited field, and makes its variable's value the draft and what cancelling restores.
static void lcdc_copy_value_to_draft(void) {
    lcdc_read_edited_field();
    lcdc_edited_value = lcdc_lvalue.value;
    lcdc_ui.draft = lcdc_original = LCDC_USES(TEXT_EDITING) ? lcdc_load() : lcdc_number();
    if (LCDC_USES(OPTIONAL_FIELDS) && !(lcdc_was_present = lcdc_is_present())) {
        lcdc_ui.draft = lcdc_in_range(0);
        lcdc_text_length = 0;
    }
    if (lcdc_is_edited_text()) {
        lcdc_copy_text(LCDC_TEXT_DRAFT);
        if (LCDC_USES(LIVE_TEXT) && lcdc_is_live()) {
            lcdc_copy_text(LCDC_TEXT_DRAFT + lcdc_lvalue.bytes);
        }
    } else {
        lcdc_ui.draft = lcdc_limited_draft();
        lcdc_draft_is_negative = lcdc_ui.draft < 0;
    }
}

// Keeps the edit with its variable's field, and a draft that is untouched with its value.
static void lcdc_settle_edit(void) {
    if (!lcdc_is_editing()) {
        return;
    }
    if (LCDC_FIELDS_MOVE) {
        if (lcdc_survey.edited == 0) {
            lcdc_cancel_edit();
            return;
        }
        lcdc_ui.edited = lcdc_survey.edited;
        lcdc_ui.edited_number = lcdc_survey.edited_number;
    }
    if (!lcdc_ui.is_draft_touched) {
        lcdc_copy_value_to_draft();
    }
}

// Commits, and gives the edit the number of the next field. The new value may decide which that is,
// or hide the item, whose command still runs.
static void lcdc_commit_and_move_on(void) {
    if (!LCDC_FIELDS_MOVE) {
        lcdc_commit();
        lcdc_ui.edited_number++;
        return;
    }
    lcdc_view(LCDC_SURVEY);
    lcdc_offset_t committed = lcdc_ui.edited;
    uint8_t fields_before = lcdc_pass.fields;
    lcdc_commit();
    lcdc_ui.edited = committed;
    lcdc_view(LCDC_SURVEY);
    lcdc_ui.edited = 0;
    if (lcdc_survey.edited != 0) {
        lcdc_ui.edited_number = lcdc_survey.edited_number + 1;
    } else if (lcdc_pass.fields >= fields_before) {
        // If it had hidden itself, the next field would have moved up to its number.
        lcdc_ui.edited_number++;
    }
}

// Commits the field being edited, if any. Then edits the next or, with none left, runs the item's
// command.
static void lcdc_select(void) {
    bool has_committed = lcdc_is_editing();
    lcdc_pass.command = 0;
    lcdc_pass.target = lcdc_ui.current.focus;
    if (has_committed) {
        lcdc_commit_and_move_on();
    } else {
        lcdc_ui.edited_number = 0;
    }
    lcdc_view(LCDC_SURVEY);
    if (LCDC_HAS(EDITING) && lcdc_pass.field != 0) {
        lcdc_ui.edited = lcdc_pass.field;
        lcdc_edited_element = lcdc_field_element;
        lcdc_edited_place = 0;
        lcdc_ui.is_draft_touched = false;
        // The update that follows makes the draft. A lone bool does not wait for keys.
        if (!LCDC_USES(TOGGLES) && !LCDC_FIELDS_MOVE) {
            return;
        }
        lcdc_copy_value_to_draft();
        if (!LCDC_USES(TOGGLES) || lcdc_step != 0) {
            return;
        }
        lcdc_ui.draft ^= 1;
        lcdc_commit();
        has_committed = true;
    }
    if (LCDC_HAS_OP(COMMAND) && lcdc_pass.command != 0) {
        lcdc_start_command(has_committed);
    }
}

static void lcdc_step_draft(lcdc_span_t step, bool is_up) {
    lcdc_bound_t draft = lcdc_limited_draft();
    lcdc_span_t room = is_up ? lcdc_difference(LCDC_HIGH, draft) : lcdc_difference(draft, LCDC_LOW);
    if (room >= step) {
        draft = lcdc_sum(draft, is_up ? step : (lcdc_span_t)(0u - step));
    } else {
        bool wraps = LCDC_USES(WRAPPING) && (lcdc_lvalue.flags & LCDC_FLAG_WRAP);
        draft = is_up != wraps ? LCDC_HIGH : LCDC_LOW;
    }
    lcdc_ui.draft = draft;
}

// Handles a key, and says whether it completes the field.
static bool lcdc_edit_key(uint8_t key, bool is_fast) {
    if (key == LCDC_KEY_BACK) {
        lcdc_cancel_edit();
        return false;
    }
    lcdc_read_edited_field();
    bool is_change = lcdc_is_step_key(key), is_complete = key == LCDC_KEY_SELECT;
    if (LCDC_HAS_PLACES && lcdc_places > 0) {
        is_change |= lcdc_is_digit_key(key);
        is_complete = lcdc_edit_place(key);
    } else if (is_change) {
        lcdc_step_draft(LCDC_USES(FAST) && is_fast ? lcdc_fast_step : lcdc_step,
                        key == LCDC_KEY_UP);
    }
    if (is_change) {
        if (lcdc_is_live()) {
            lcdc_store_draft();
        }
        lcdc_ui.is_draft_touched = true;
    }
    return is_complete;
}

#endif
