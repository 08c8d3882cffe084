// Fields: their instructions, and the draft that one of them shows in place of its variable.

// The operands of the field that was last read, beyond those in `slot`.
static struct {
    lcdc_magnitude_t fast;
    uint8_t places; // How many characters or digits are edited one by one; 0 if it is stepped.
    uint8_t radix;
    lcdc_offset_t routine;
} extras;

static bool lcdc_is_editing(void) {
    return LCDC_HAS(EDITING) && ui.edited != 0;
}

// Reads the operands of a field whose opcode has been read, and gives its `cursor`.
static uint8_t lcdc_read_field(void) {
    bool is_full = LCDC_HAS(EDITING_EXTRAS) && lcdc_byte_at(pass.next - 1) == LCDC_OP_FULL_FIELD;
    lcdc_choose_named();
    uint8_t cursor = lcdc_small_operand();
    slot.step = (lcdc_magnitude_t)lcdc_operand();
    if (LCDC_HAS(EDITING_EXTRAS)) {
        extras.fast = is_full ? (lcdc_magnitude_t)lcdc_operand() : slot.step;
        extras.places = is_full ? lcdc_small_operand() : 0;
        extras.radix = is_full ? lcdc_small_operand() : 0;
        extras.routine = is_full ? (lcdc_offset_t)lcdc_operand() : 0;
    }
    return cursor;
}

static void lcdc_read_edited_field(void) {
    lcdc_offset_t next = pass.next;
    pass.next = ui.edited;
    elements.chosen = LCDC_HAS(ARRAYS) ? elements.edited : 0;
    lcdc_read_field();
    // Only the extras have a routine that is under way look at the edited field.
    if (LCDC_HAS(EDITING_EXTRAS)) {
        pass.next = next;
    }
}

static lcdc_text_t lcdc_text_draft(void) {
    return lcdc_text_in_memory(LCDC_DRAFT_AT, (uint8_t)slot.max);
}

static lcdc_value_t lcdc_draft(void) {
    if (lcdc_is_text()) {
        text = lcdc_text_draft();
    }
    return ui.draft;
}

// Runs a `Field` or a `FullField`. A field is known by the offset of its operands.
static lcdc_value_t lcdc_pass_field(void) {
    lcdc_offset_t offset = pass.next;
    // Only the items of a list share their fields.
    bool is_draft = offset == ui.edited && !(LCDC_HAS(LISTS) && lcdc_is_unfocused)
                    && (!LCDC_HAS(ARRAYS) || elements.chosen == elements.edited);
    if (pass.fields == ui.edited_number) {
        pass.field = offset;
        if (LCDC_HAS(ARRAYS)) {
            elements.found = elements.chosen;
        }
    }
    uint8_t cursor = lcdc_read_field();
    // Each language and branch has its own instruction for what the user sees as one field.
    if (lcdc_fields_move() && slot.address == lcdc_edited_address
        && lcdc_survey.edited != ui.edited) {
        lcdc_survey.edited = offset;
        lcdc_survey.edited_number = pass.fields;
    }
    pass.fields++;
    lcdc_is_drafting = is_draft;
    if (!is_draft) {
        return lcdc_load();
    }
    pass.cursor = (uint8_t)(pass.position + cursor);
    return lcdc_draft();
}

// Runs a `Draft`.
static lcdc_value_t lcdc_load_draft(void) {
    lcdc_choose_named();
    lcdc_is_drafting = lcdc_is_editing() && slot.address == lcdc_edited_address;
    return lcdc_is_drafting ? lcdc_draft() : lcdc_load();
}
