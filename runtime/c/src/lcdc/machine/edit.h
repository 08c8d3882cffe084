// Editing: which field has a draft, how keys step it, and what committing does.

#ifndef LCDC_MACHINE_EDIT_H
#define LCDC_MACHINE_EDIT_H

#include "command.h"
#include "edit_places.h"

// What cancelling gives back to a `live` variable. A text's is in memory, after its draft.
static struct {
    lcdc_value_t number;
    bool was_present;
} lcdc_original;

// Reads the edited field, if it is `live`.
static bool lcdc_is_editing_live(void) {
    if (!LCDC_HAS(EDITING_EXTRAS) || !lcdc_is_editing()) {
        return false;
    }
    lcdc_read_edited_field();
    return lcdc_is_live();
}

// Narrows the bounds of the edited field's lvalue by its `limit`, and gives the lower one.
static lcdc_value_t lcdc_limits(lcdc_value_t *high) {
    if (!LCDC_HAS(EDITING_EXTRAS) || lcdc_extras.routine == 0) {
        *high = lcdc_lvalue.max;
        return lcdc_lvalue.min;
    }
    lcdc_value_t limit = lcdc_run_afresh(lcdc_extras.routine, 0);
    lcdc_read_edited_field();
    lcdc_value_t low = lcdc_in_range(lcdc_pop());
    *high = lcdc_clamp(limit, low, lcdc_lvalue.max);
    return low;
}

static lcdc_value_t lcdc_limited_draft(void) {
    lcdc_value_t high;
    lcdc_value_t low = lcdc_limits(&high);
    return lcdc_clamp(lcdc_ui.draft, low, high);
}

static void lcdc_store_draft(void) {
    if (lcdc_is_text()) {
        lcdc_change_text(lcdc_text_draft());
    } else {
        lcdc_change(LCDC_HAS(EDITING_EXTRAS) ? lcdc_limited_draft() : lcdc_ui.draft);
    }
}

static void lcdc_commit(void) {
    lcdc_read_edited_field();
    lcdc_store_draft();
    lcdc_ui.edited = 0;
    if (LCDC_HAS(EDITING_EXTRAS)) {
        lcdc_signal_top_level(LCDC_SIGNAL_COMMIT);
    }
}

static void lcdc_cancel_edit(void) {
    if (lcdc_is_editing_live() && lcdc_ui.is_draft_touched) {
        uint8_t cells = (uint8_t)lcdc_lvalue.max;
        if (!lcdc_original.was_present) {
            lcdc_change_to_none();
        } else if (lcdc_is_text()) {
            lcdc_change_text(lcdc_text_in_memory(LCDC_DRAFT_AT + cells, cells));
        } else {
            lcdc_change(lcdc_original.number);
        }
    }
    lcdc_ui.edited = 0;
}

static void lcdc_copy_text_to_draft(void) {
    uint8_t cells = (uint8_t)lcdc_lvalue.max;
    lcdc_write_bytes(LCDC_DRAFT_AT, cells, 0);
    if (lcdc_is_present()) {
        lcdc_copy(lcdc_lvalue.address, LCDC_DRAFT_AT, cells);
    }
    if (lcdc_is_live()) {
        lcdc_copy(LCDC_DRAFT_AT, LCDC_DRAFT_AT + cells, cells);
    }
}

// Reads the edited field, and makes its variable's value the draft and what cancelling restores.
static void lcdc_copy_value_to_draft(void) {
    lcdc_read_edited_field();
    lcdc_edited_address = lcdc_lvalue.address;
    lcdc_original.was_present = lcdc_is_present();
    if (lcdc_is_text()) {
        lcdc_copy_text_to_draft();
        return;
    }
    lcdc_ui.draft = lcdc_original.number = lcdc_number();
    if (!lcdc_is_present()) {
        lcdc_ui.draft = lcdc_in_range(0);
    }
    if (LCDC_HAS(EDITING_EXTRAS)) {
        lcdc_ui.draft = lcdc_limited_draft();
        lcdc_draft_is_negative = lcdc_ui.draft < 0;
    }
}

// Keeps the edit with its variable's field, and a draft that is untouched with its value.
static void lcdc_settle_edit(void) {
    if (!lcdc_is_editing()) {
        return;
    }
    if (lcdc_fields_move()) {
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

// Commits after a survey, and gives the edit the number of the next field.
static void lcdc_commit_and_move_on(void) {
    lcdc_offset_t committed = lcdc_ui.edited;
    uint8_t fields_before = lcdc_pass.fields;
    lcdc_commit();
    if (lcdc_fields_move()) {
        lcdc_ui.edited = committed;
        lcdc_view(LCDC_SURVEY);
        lcdc_ui.edited = 0;
        if (lcdc_survey.edited != 0) {
            lcdc_ui.edited_number = lcdc_survey.edited_number;
        } else if (lcdc_pass.fields < fields_before) {
            // It hid itself, and the next field has moved up to its number.
            return;
        }
    }
    lcdc_ui.edited_number++;
}

// Commits the field being edited, if any. Then edits the next or, with none left, runs the item's
// command.
static void lcdc_select(void) {
    bool has_committed = lcdc_is_editing();
    lcdc_pass.command = 0;
    lcdc_pass.target = lcdc_ui.current.focus;
    if (!has_committed) {
        lcdc_ui.edited_number = 0;
    } else {
        // The new value may decide the next field, or hide the item; its command still runs.
        if (lcdc_fields_move()) {
            lcdc_view(LCDC_SURVEY);
        }
        lcdc_commit_and_move_on();
    }
    lcdc_view(LCDC_SURVEY);
    if (LCDC_HAS(EDITING) && lcdc_pass.field != 0) {
        lcdc_ui.edited = lcdc_pass.field;
        if (LCDC_HAS(ARRAYS)) {
            lcdc_elements.edited = lcdc_elements.found;
        }
        lcdc_edited_place = 0;
        lcdc_ui.is_draft_touched = false;
        lcdc_copy_value_to_draft();
        // A lone bool does not wait for keys.
        if (lcdc_lvalue.step != 0) {
            return;
        }
        lcdc_ui.draft ^= 1;
        lcdc_commit();
        has_committed = true;
    }
    if (LCDC_HAS(MENUS) && lcdc_pass.command != 0) {
        lcdc_start_command(has_committed);
    }
}

static void lcdc_step_draft(lcdc_magnitude_t step, bool is_up) {
    lcdc_value_t high;
    lcdc_value_t low = lcdc_limits(&high);
    // Only a `limit` can have moved away from the draft.
    lcdc_value_t draft =
        LCDC_HAS(EDITING_EXTRAS) ? lcdc_clamp(lcdc_ui.draft, low, high) : lcdc_ui.draft;
    lcdc_value_t end = low;
    lcdc_magnitude_t room = lcdc_difference(draft, low);
    if (is_up) {
        end = high;
        room = lcdc_difference(high, draft);
    }
    if (room >= step) {
        end = lcdc_sum(draft, is_up ? step : (lcdc_magnitude_t)(0u - step));
    } else if (lcdc_lvalue.flags & LCDC_FLAG_WRAP) {
        end = is_up ? low : high;
    }
    lcdc_ui.draft = end;
}

// Handles a key, and says whether it completes the field.
static bool lcdc_edit_key(uint8_t key, bool is_fast) {
    if (key == LCDC_KEY_BACK) {
        lcdc_cancel_edit();
        return false;
    }
    lcdc_read_edited_field();
    bool is_step = lcdc_is_step_key(key);
    bool is_complete = key == LCDC_KEY_SELECT;
    bool has_places = LCDC_HAS(EDITING_EXTRAS) && lcdc_extras.places > 0;
    if (has_places) {
        is_complete = lcdc_edit_place(key);
    } else if (is_step) {
        bool hurries = LCDC_HAS(EDITING_EXTRAS) && is_fast;
        lcdc_step_draft(hurries ? lcdc_extras.fast : lcdc_lvalue.step, key == LCDC_KEY_UP);
    }
    if (is_step || (has_places && lcdc_is_digit_key(key))) {
        if (lcdc_is_live()) {
            lcdc_store_draft();
        }
        lcdc_ui.is_draft_touched = true;
    }
    return is_complete;
}

#endif
