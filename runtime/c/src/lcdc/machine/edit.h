// Editing: which field has a draft, how keys step it, and what committing does.

// What cancelling gives back to a `live` variable. A text's is in memory, after its draft.
static struct {
    lcdc_value_t number;
    bool was_present;
} original;

static bool lcdc_is_live(void) {
    return LCDC_HAS(EDITING_EXTRAS) && (slot.flags & LCDC_FLAG_LIVE);
}

// Reads the edited field, if it is `live`.
static bool lcdc_is_editing_live(void) {
    if (!LCDC_HAS(EDITING_EXTRAS) || !lcdc_is_editing()) {
        return false;
    }
    lcdc_read_edited_field();
    return lcdc_is_live();
}

// Narrows the bounds of the edited field's slot by its `limit`, and gives the lower one.
static lcdc_value_t lcdc_limits(lcdc_value_t *high) {
    if (!LCDC_HAS(EDITING_EXTRAS) || extras.routine == 0) {
        *high = slot.max;
        return slot.min;
    }
    lcdc_value_t limit = lcdc_run_afresh(extras.routine, 0);
    lcdc_read_edited_field();
    lcdc_value_t low = lcdc_in_range(lcdc_pop());
    *high = lcdc_clamp(limit, low, slot.max);
    return low;
}

static lcdc_value_t lcdc_limited_draft(void) {
    lcdc_value_t high;
    lcdc_value_t low = lcdc_limits(&high);
    return lcdc_clamp(ui.draft, low, high);
}

static void lcdc_store_draft(void) {
    if (lcdc_is_text()) {
        lcdc_change_text(lcdc_text_draft());
    } else {
        lcdc_change(LCDC_HAS(EDITING_EXTRAS) ? lcdc_limited_draft() : ui.draft);
    }
}

static void lcdc_commit(void) {
    lcdc_read_edited_field();
    lcdc_store_draft();
    ui.edited = 0;
    if (LCDC_HAS(EDITING_EXTRAS)) {
        lcdc_signal_top_level(LCDC_SIGNAL_COMMIT);
    }
}

static void lcdc_cancel_edit(void) {
    if (lcdc_is_editing_live()) {
        uint8_t cells = (uint8_t)slot.max;
        if (!original.was_present) {
            lcdc_change_to_none();
        } else if (lcdc_is_text()) {
            lcdc_change_text(lcdc_text_in_memory(LCDC_DRAFT_AT + cells, cells));
        } else {
            lcdc_change(original.number);
        }
    }
    ui.edited = 0;
}

static void lcdc_begin_text_edit(void) {
    uint8_t cells = (uint8_t)slot.max;
    lcdc_write_bytes(LCDC_DRAFT_AT, cells, 0);
    if (lcdc_is_present()) {
        lcdc_copy(slot.address, LCDC_DRAFT_AT, cells);
    }
    if (lcdc_is_live()) {
        lcdc_copy(LCDC_DRAFT_AT, LCDC_DRAFT_AT + cells, cells);
    }
}

// Makes the draft, and says whether it waits for keys. A lone bool's does not.
static bool lcdc_begin_edit(void) {
    lcdc_read_edited_field();
    original.was_present = lcdc_is_present();
    lcdc_edited_place = 0;
    if (lcdc_is_text()) {
        lcdc_begin_text_edit();
        return true;
    }
    ui.draft = original.number = lcdc_number();
    if (!lcdc_is_present()) {
        ui.draft = lcdc_in_range(0);
    }
    if (slot.step == 0) {
        ui.draft ^= 1;
        return false;
    }
    if (LCDC_HAS(EDITING_EXTRAS)) {
        ui.draft = lcdc_limited_draft();
        lcdc_draft_is_negative = ui.draft < 0;
    }
    return true;
}

// Commits the field being edited, if any. Then edits the next or, with none left, runs the item's
// command.
static void lcdc_select(void) {
    pass.after = ui.edited;
    pass.command = 0;
    pass.target = ui.place.focus;
    lcdc_view(LCDC_SURVEY);
    if (lcdc_is_editing()) {
        // The new value may decide the next field, or hide the item; its command still runs.
        lcdc_commit();
        lcdc_view(LCDC_SURVEY);
    }
    if (LCDC_HAS(EDITING) && pass.field != 0) {
        ui.edited = pass.field;
        if (LCDC_HAS(ARRAYS)) {
            elements.edited = elements.found;
        }
        if (lcdc_begin_edit()) {
            return;
        }
        lcdc_commit();
    }
    if (LCDC_HAS(MENUS) && pass.command != 0) {
        if (LCDC_HAS(LISTS)) {
            rounds.current = rounds.of_command;
        }
        lcdc_run(pass.command, 0);
    }
}

static void lcdc_step_draft(lcdc_magnitude_t step, bool is_up) {
    lcdc_value_t high;
    lcdc_value_t low = lcdc_limits(&high);
    // Only a `limit` can have moved away from the draft.
    lcdc_value_t draft = LCDC_HAS(EDITING_EXTRAS) ? lcdc_clamp(ui.draft, low, high) : ui.draft;
    lcdc_value_t end = low;
    lcdc_magnitude_t room = lcdc_difference(draft, low);
    if (is_up) {
        end = high;
        room = lcdc_difference(high, draft);
    }
    if (room >= step) {
        end = lcdc_sum(draft, is_up ? step : (lcdc_magnitude_t)(0u - step));
    } else if (slot.flags & LCDC_FLAG_WRAP) {
        end = is_up ? low : high;
    }
    ui.draft = end;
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
    if (LCDC_HAS(EDITING_EXTRAS) && extras.places > 0) {
        is_complete = lcdc_edit_place(key);
    } else if (is_step) {
        bool hurries = LCDC_HAS(EDITING_EXTRAS) && is_fast;
        lcdc_step_draft(hurries ? extras.fast : slot.step, key == LCDC_KEY_UP);
    }
    if (lcdc_is_live() && (is_step || lcdc_is_digit_key(key))) {
        lcdc_store_draft();
    }
    return is_complete;
}
