// Reads and changes variables, for the code and for firmware. All of it works on `slot`.

#define LCDC_RECORD_BYTES (3u + 2 * LCDC_VALUE_BYTES + LCDC_HAS(ARRAYS))

// The last index of the slot's variable.
static uint8_t lcdc_slot_last;
#define LCDC_SLOT_LAST (LCDC_HAS(ARRAYS) ? lcdc_slot_last : 0)

static bool lcdc_is_text(void) {
    return LCDC_HAS(TEXT) && (slot.flags & LCDC_FLAG_SIZE) == LCDC_FLAG_SIZE;
}

static bool lcdc_is_optional(void) {
    return LCDC_HAS(OPTIONAL) && (slot.flags & LCDC_FLAG_OPTIONAL);
}

// The bytes of one value.
static uint8_t lcdc_slot_bytes(void) {
    uint8_t size = slot.flags & LCDC_FLAG_SIZE;
    if (lcdc_is_text()) {
        return (uint8_t)slot.max;
    }
    return LCDC_HAS(WIDE) && size == 2 ? 4 : size + 1;
}

static lcdc_value_t lcdc_bound_at(lcdc_offset_t offset) {
    return LCDC_HAS(WIDE) ? (lcdc_value_t)lcdc_long_at(offset) : (int16_t)lcdc_word_at(offset);
}

static void lcdc_choose(lcdc_number_t variable, uint8_t element) {
    lcdc_offset_t at = LCDC_VARIABLES_AT + (lcdc_offset_t)variable * LCDC_RECORD_BYTES;
    uint16_t start = lcdc_word_at(at);
    slot.flags = (uint8_t)start;
    slot.address = (lcdc_address_t)(sizeof slot.address == 1 ? start >> 8 : lcdc_word_at(at + 1));
    slot.min = lcdc_bound_at(at + 3);
    slot.max = lcdc_bound_at(at + 3 + LCDC_VALUE_BYTES);
    if (LCDC_HAS(ARRAYS)) {
        lcdc_slot_last = lcdc_byte_at(at + 3 + 2 * LCDC_VALUE_BYTES);
        unsigned index = element < lcdc_slot_last ? element : lcdc_slot_last;
        slot.address += (lcdc_address_t)(index * (lcdc_slot_bytes() + lcdc_is_optional()));
    }
}

// Chooses the variable that an operand names, at the element that was chosen for it.
static void lcdc_choose_named(void) {
    lcdc_choose((lcdc_number_t)lcdc_operand(), LCDC_HAS(ARRAYS) ? elements.chosen : 0);
    if (LCDC_HAS(ARRAYS)) {
        elements.chosen = 0;
    }
}

// Says whether there is such an element.
static bool lcdc_choose_checked(lcdc_number_t variable, size_t index) {
    lcdc_choose(variable, (uint8_t)index);
    return !LCDC_HAS(ARRAYS) || index <= lcdc_slot_last;
}

static bool lcdc_is_present(void) {
    return !lcdc_is_optional() || lcdc_read(slot.address + lcdc_slot_bytes()) != 0;
}

// Says whether that changed anything.
static bool lcdc_set_presence(bool is_present) {
    return lcdc_is_optional() && lcdc_write(slot.address + lcdc_slot_bytes(), is_present);
}

// A number is stored as its distance from the minimum. A variable that is `none` keeps its last
// number, so arithmetic on it stays in range.
static lcdc_value_t lcdc_number(void) {
    if (LCDC_HAS(WIDE)) {
        return lcdc_sum(slot.min, lcdc_read_bytes(slot.address, lcdc_slot_bytes()));
    }
    const uint8_t *bytes = lcdc_memory_at(slot.address);
    lcdc_value_t number = lcdc_sum(slot.min, bytes[0]);
    return slot.flags & LCDC_FLAG_SIZE ? lcdc_sum(number, (uint16_t)(bytes[1] * 0x100u)) : number;
}

// Says whether that changed anything.
static bool lcdc_write_distance(lcdc_magnitude_t distance) {
    if (LCDC_HAS(WIDE)) {
        return lcdc_write_bytes(slot.address, lcdc_slot_bytes(), distance);
    }
    uint8_t *bytes = lcdc_memory_at(slot.address);
    uint8_t change = bytes[0] ^ (uint8_t)distance;
    bytes[0] = (uint8_t)distance;
    if (slot.flags & LCDC_FLAG_SIZE) {
        change |= bytes[1] ^ (uint8_t)(distance >> 8);
        bytes[1] = (uint8_t)(distance >> 8);
    }
    return change != 0;
}

static lcdc_text_t lcdc_text_in_memory(lcdc_address_t address, uint8_t length) {
    lcdc_text_t place = {address, length, false};
    return place;
}

static lcdc_text_t lcdc_slot_text(void) {
    return lcdc_text_in_memory(slot.address, (uint8_t)slot.max);
}

// Gives a number, or makes a text the current one.
static lcdc_value_t lcdc_load(void) {
    if (lcdc_is_text()) {
        text = lcdc_slot_text();
        return 0;
    }
    return lcdc_number();
}

static bool lcdc_is_live(void) {
    return LCDC_HAS(EDITING_EXTRAS) && (slot.flags & LCDC_FLAG_LIVE);
}

// Tells the settings and the editor of a change. Passes `changed` on.
static bool lcdc_note_change(bool changed) {
    // A `live` edit starts again from a value that firmware or a command gave its variable.
    if (changed && lcdc_is_live() && slot.address == lcdc_edited_address) {
        ui.is_draft_touched = false;
    }
    if (LCDC_HAS(SETTINGS) && changed && (slot.flags & LCDC_FLAG_PERSIST)) {
        lcdc_has_unsaved = true;
    }
    return changed;
}

static lcdc_value_t lcdc_in_range(lcdc_value_t value) {
    return lcdc_clamp(value, slot.min, slot.max);
}

// Stores a number, clamped, and says whether it is another one.
static bool lcdc_assign(lcdc_value_t value) {
    bool changed = lcdc_write_distance(lcdc_difference(lcdc_in_range(value), slot.min));
    changed |= lcdc_set_presence(true);
    return lcdc_note_change(changed);
}

// Sets a number on the interface's behalf.
static void lcdc_change(lcdc_value_t value) {
    if (lcdc_assign(value)) {
        lcdc_report_change();
    }
}

static void lcdc_change_to_none(void) {
    if (lcdc_note_change(lcdc_set_presence(false))) {
        lcdc_report_change();
    }
}

// Says whether there is such an element.
static bool lcdc_set_narrow(lcdc_number_t variable, size_t index, lcdc_value_t value) {
    if (!lcdc_choose_checked(variable, index)) {
        return false;
    }
    if (lcdc_assign(value)) {
        ui.is_updated = false;
    }
    return true;
}

static bool lcdc_has_value(lcdc_number_t variable, size_t index) {
    return lcdc_choose_checked(variable, index) && lcdc_is_present();
}

// Gives 0 for `none`, or if there is no such element.
static lcdc_value_t lcdc_get(lcdc_number_t variable, size_t index) {
    return lcdc_has_value(variable, index) ? lcdc_number() : 0;
}

static lcdc_stored_t lcdc_set_none(lcdc_number_t variable, size_t index) {
    if (!lcdc_choose_checked(variable, index)) {
        return LCDC_STORED_NOWHERE;
    }
    ui.is_updated &= !lcdc_note_change(lcdc_set_presence(false));
    return LCDC_STORED_EXACTLY;
}
