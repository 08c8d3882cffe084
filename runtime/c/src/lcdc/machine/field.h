// Fields: their instructions, and the draft that one of them shows in place of its variable.

#ifndef LCDC_MACHINE_FIELD_H
#define LCDC_MACHINE_FIELD_H

#include "text.h"

// The operands of the field that was last read, after its variable.
static uint8_t lcdc_field_cursor;
static lcdc_span_t lcdc_step;
static lcdc_span_t lcdc_fast_step;
static uint8_t
    lcdc_places; // How many characters or digits are edited one by one; 0 if it is stepped.
static uint8_t lcdc_radix;
static lcdc_offset_t lcdc_field_routine;

#define LCDC_HAS_PLACES (LCDC_USES(DIGITS) || LCDC_USES(TEXT_EDITING))
#define LCDC_TEXT_DRAFT (&lcdc_ui.memory[LCDC_DRAFT_AT])

static bool lcdc_is_edited_text(void) {
    return LCDC_USES(TEXT_EDITING) && lcdc_is_text();
}

static lcdc_span_t lcdc_span_operand(void) {
    return (lcdc_span_t)(sizeof(lcdc_span_t) > 2 ? lcdc_long_operand() : lcdc_operand());
}

// Reads the operands of a field whose opcode has been read.
LCDC_OUTLINED void lcdc_read_field(void) {
    bool is_full = LCDC_HAS_OP(FULL_FIELD) && lcdc_byte_at(lcdc_pass.pc - 1) == LCDC_OP_FULL_FIELD;
    lcdc_choose_named();
    lcdc_field_cursor = lcdc_small_operand();
    lcdc_fast_step = lcdc_step = lcdc_span_operand();
    lcdc_places = 0;
    lcdc_field_routine = 0;
    if (is_full) {
        lcdc_fast_step = lcdc_span_operand();
        lcdc_places = lcdc_small_operand();
        lcdc_radix = lcdc_small_operand();
        lcdc_field_routine = lcdc_operand();
    }
}

LCDC_OUTLINED void lcdc_read_edited_field(void) {
    lcdc_offset_t pc = lcdc_pass.pc;
    lcdc_pass.pc = lcdc_ui.edited;
    if (LCDC_HAS(ARRAYS)) {
        lcdc_element = lcdc_edited_element;
    }
    lcdc_read_field();
    // Only these have a routine that is under way look at the edited field.
    if (LCDC_USES(LIVE) || LCDC_USES(DIGITS)) {
        lcdc_pass.pc = pc;
    }
}

// Gives the draft if `lcdc_pass.is_drafting`, and else the lvalue.
static lcdc_bound_t lcdc_load_or_draft(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_bound_t value = lcdc_load();
    if (!lcdc_pass.is_drafting) {
        return value;
    }
    if (LCDC_USES(TEXT_EDITING)) {
        lcdc_text = LCDC_TEXT_DRAFT;
    }
    return lcdc_ui.draft;
}

// Runs a `Field` or a `FullField`. A field is known by the offset of its operands.
static lcdc_bound_t lcdc_pass_field(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_offset_t offset = lcdc_pass.pc;
    // Only the items of a list share their fields.
    lcdc_pass.is_drafting =
        offset == lcdc_ui.edited && !(LCDC_HAS(LISTS) && lcdc_is_unfocused)
        && !(LCDC_FIELDS_MOVE && LCDC_HAS(ARRAYS) && lcdc_element != lcdc_edited_element);
    if (lcdc_pass.fields == lcdc_ui.edited_number) {
        lcdc_pass.field = offset;
        if (LCDC_HAS(ARRAYS)) {
            lcdc_field_element = lcdc_element;
        }
    }
    lcdc_read_field();
    // Each language and branch has its own instruction for what the user sees as one field.
    if (LCDC_FIELDS_MOVE && lcdc_lvalue.value == lcdc_edited_value
        && lcdc_survey.edited != lcdc_ui.edited) {
        lcdc_survey.edited = offset;
        lcdc_survey.edited_number = lcdc_pass.fields;
    }
    lcdc_pass.fields++;
    if (lcdc_pass.is_drafting) {
        lcdc_pass.cursor = (uint8_t)(lcdc_pass.position + lcdc_field_cursor);
    }
    return lcdc_load_or_draft();
}

// Runs a `Draft`.
static lcdc_bound_t lcdc_load_draft(void) {
    lcdc_choose_named();
    lcdc_pass.is_drafting = lcdc_is_editing() && lcdc_lvalue.value == lcdc_edited_value;
    return lcdc_load_or_draft();
}

#endif
