// Fields: their instructions, and the draft that one of them shows in place of its variable.

#ifndef LCDC_MACHINE_FIELD_H
#define LCDC_MACHINE_FIELD_H

#include "pass.h"
#include "variables.h"

// The operands of the field that was last read, beyond those in `lcdc_lvalue`.
static struct {
    lcdc_magnitude_t fast;
    uint8_t places; // How many characters or digits are edited one by one; 0 if it is stepped.
    uint8_t radix;
    lcdc_offset_t routine;
} lcdc_extras;

static bool lcdc_is_editing(void) {
    return LCDC_HAS(EDITING) && lcdc_ui.edited != 0;
}

// Reads the operands of a field whose opcode has been read, and gives its `cursor`.
static uint8_t lcdc_read_field(void) {
    bool is_full = LCDC_HAS(EDITING_EXTRAS) && lcdc_byte_at(lcdc_pass.pc - 1) == LCDC_OP_FULL_FIELD;
    lcdc_choose_named();
    uint8_t cursor = lcdc_small_operand();
    lcdc_lvalue.step = (lcdc_magnitude_t)lcdc_operand();
    if (LCDC_HAS(EDITING_EXTRAS)) {
        lcdc_extras.fast = is_full ? (lcdc_magnitude_t)lcdc_operand() : lcdc_lvalue.step;
        lcdc_extras.places = is_full ? lcdc_small_operand() : 0;
        lcdc_extras.radix = is_full ? lcdc_small_operand() : 0;
        lcdc_extras.routine = is_full ? (lcdc_offset_t)lcdc_operand() : 0;
    }
    return cursor;
}

static void lcdc_read_edited_field(void) {
    lcdc_offset_t next = lcdc_pass.pc;
    lcdc_pass.pc = lcdc_ui.edited;
    lcdc_elements.chosen = LCDC_HAS(ARRAYS) ? lcdc_elements.edited : 0;
    lcdc_read_field();
    // Only the extras have a routine that is under way look at the edited field.
    if (LCDC_HAS(EDITING_EXTRAS)) {
        lcdc_pass.pc = next;
    }
}

static lcdc_text_t lcdc_text_draft(void) {
    return lcdc_text_in_memory(LCDC_DRAFT_AT, (uint8_t)lcdc_lvalue.max);
}

static lcdc_value_t lcdc_draft(void) {
    if (lcdc_is_text()) {
        lcdc_text = lcdc_text_draft();
    }
    return lcdc_ui.draft;
}

// Runs a `Field` or a `FullField`. A field is known by the offset of its operands.
static lcdc_value_t lcdc_pass_field(void) {
    lcdc_offset_t offset = lcdc_pass.pc;
    // Only the items of a list share their fields.
    bool is_draft = offset == lcdc_ui.edited && !(LCDC_HAS(LISTS) && lcdc_is_unfocused)
                    && (!LCDC_HAS(ARRAYS) || lcdc_elements.chosen == lcdc_elements.edited);
    if (lcdc_pass.fields == lcdc_ui.edited_number) {
        lcdc_pass.field = offset;
        if (LCDC_HAS(ARRAYS)) {
            lcdc_elements.found = lcdc_elements.chosen;
        }
    }
    uint8_t cursor = lcdc_read_field();
    // Each language and branch has its own instruction for what the user sees as one field.
    if (lcdc_fields_move() && lcdc_lvalue.address == lcdc_edited_address
        && lcdc_survey.edited != lcdc_ui.edited) {
        lcdc_survey.edited = offset;
        lcdc_survey.edited_number = lcdc_pass.fields;
    }
    lcdc_pass.fields++;
    lcdc_is_drafting = is_draft;
    if (!is_draft) {
        return lcdc_load();
    }
    lcdc_pass.cursor = (uint8_t)(lcdc_pass.position + cursor);
    return lcdc_draft();
}

// Runs a `Draft`.
static lcdc_value_t lcdc_load_draft(void) {
    lcdc_choose_named();
    lcdc_is_drafting = lcdc_is_editing() && lcdc_lvalue.address == lcdc_edited_address;
    return lcdc_is_drafting ? lcdc_draft() : lcdc_load();
}

#endif
