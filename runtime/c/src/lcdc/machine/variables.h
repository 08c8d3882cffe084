// Reads and changes variables, for the code and for firmware. All of it works on `lcdc_lvalue`.

#ifndef LCDC_MACHINE_VARIABLES_H
#define LCDC_MACHINE_VARIABLES_H

#include "arithmetic.h"
#include "changes.h"
#include "operands.h"

#define LCDC_RECORD_BYTES (3u + 2 * LCDC_VALUE_BYTES + LCDC_HAS(ARRAYS))

// The last index of the lvalue's variable.
static uint8_t lcdc_lvalue_last;
#define LCDC_LVALUE_LAST (LCDC_HAS(ARRAYS) ? lcdc_lvalue_last : 0)

static bool lcdc_is_text(void) {
    return LCDC_HAS(TEXT) && (lcdc_lvalue.flags & LCDC_FLAG_SIZE) == LCDC_FLAG_SIZE;
}

static bool lcdc_is_optional(void) {
    return LCDC_HAS(OPTIONAL) && (lcdc_lvalue.flags & LCDC_FLAG_OPTIONAL);
}

// The bytes of one value.
static uint8_t lcdc_lvalue_bytes(void) {
    uint8_t size = lcdc_lvalue.flags & LCDC_FLAG_SIZE;
    if (lcdc_is_text()) {
        return (uint8_t)lcdc_lvalue.max;
    }
    return LCDC_HAS(WIDE) && size == 2 ? 4 : size + 1;
}

static lcdc_value_t lcdc_bound_at(lcdc_offset_t offset) {
    return LCDC_HAS(WIDE) ? (lcdc_value_t)lcdc_long_at(offset) : (int16_t)lcdc_word_at(offset);
}

static void lcdc_choose(lcdc_number_t variable, uint8_t element) {
    lcdc_offset_t at = LCDC_VARIABLES_AT + (lcdc_offset_t)variable * LCDC_RECORD_BYTES;
    uint16_t start = lcdc_word_at(at);
    lcdc_lvalue.flags = (uint8_t)start;
    lcdc_lvalue.address =
        (lcdc_address_t)(sizeof lcdc_lvalue.address == 1 ? start >> 8 : lcdc_word_at(at + 1));
    lcdc_lvalue.min = lcdc_bound_at(at + 3);
    lcdc_lvalue.max = lcdc_bound_at(at + 3 + LCDC_VALUE_BYTES);
    if (LCDC_HAS(ARRAYS)) {
        lcdc_lvalue_last = lcdc_byte_at(at + 3 + 2 * LCDC_VALUE_BYTES);
        unsigned index = element < lcdc_lvalue_last ? element : lcdc_lvalue_last;
        lcdc_lvalue.address += (lcdc_address_t)(index * (lcdc_lvalue_bytes() + lcdc_is_optional()));
    }
}

// Chooses the variable that an operand names, at the element that was chosen for it.
static void lcdc_choose_named(void) {
    lcdc_choose((lcdc_number_t)lcdc_operand(), LCDC_HAS(ARRAYS) ? lcdc_elements.chosen : 0);
    if (LCDC_HAS(ARRAYS)) {
        lcdc_elements.chosen = 0;
    }
}

// Says whether there is such an element.
static bool lcdc_choose_checked(lcdc_number_t variable, size_t index) {
    lcdc_choose(variable, (uint8_t)index);
    return !LCDC_HAS(ARRAYS) || index <= lcdc_lvalue_last;
}

static bool lcdc_is_present(void) {
    return !lcdc_is_optional() || lcdc_read(lcdc_lvalue.address + lcdc_lvalue_bytes()) != 0;
}

// Says whether that changed anything.
static bool lcdc_set_presence(bool is_present) {
    return lcdc_is_optional() && lcdc_write(lcdc_lvalue.address + lcdc_lvalue_bytes(), is_present);
}

// A number is stored as its distance from the minimum. A variable that is `none` keeps its last
// number, so arithmetic on it stays in range.
static lcdc_value_t lcdc_number(void) {
    if (LCDC_HAS(WIDE)) {
        return lcdc_sum(lcdc_lvalue.min, lcdc_read_bytes(lcdc_lvalue.address, lcdc_lvalue_bytes()));
    }
    const uint8_t *bytes = lcdc_memory_at(lcdc_lvalue.address);
    lcdc_value_t number = lcdc_sum(lcdc_lvalue.min, bytes[0]);
    return lcdc_lvalue.flags & LCDC_FLAG_SIZE ? lcdc_sum(number, (uint16_t)(bytes[1] * 0x100u))
                                              : number;
}

// Says whether that changed anything.
static bool lcdc_write_distance(lcdc_magnitude_t distance) {
    if (LCDC_HAS(WIDE)) {
        return lcdc_write_bytes(lcdc_lvalue.address, lcdc_lvalue_bytes(), distance);
    }
    uint8_t *bytes = lcdc_memory_at(lcdc_lvalue.address);
    uint8_t change = bytes[0] ^ (uint8_t)distance;
    bytes[0] = (uint8_t)distance;
    if (lcdc_lvalue.flags & LCDC_FLAG_SIZE) {
        change |= bytes[1] ^ (uint8_t)(distance >> 8);
        bytes[1] = (uint8_t)(distance >> 8);
    }
    return change != 0;
}

static lcdc_text_t lcdc_text_in_memory(lcdc_address_t address, uint8_t length) {
    lcdc_text_t in_memory = {address, length, false};
    return in_memory;
}

static lcdc_text_t lcdc_lvalue_text(void) {
    return lcdc_text_in_memory(lcdc_lvalue.address, (uint8_t)lcdc_lvalue.max);
}

// Gives a number, or makes a text the current one.
static lcdc_value_t lcdc_load(void) {
    if (lcdc_is_text()) {
        lcdc_text = lcdc_lvalue_text();
        return 0;
    }
    return lcdc_number();
}

static bool lcdc_is_live(void) {
    return LCDC_HAS(EDITING_EXTRAS) && (lcdc_lvalue.flags & LCDC_FLAG_LIVE);
}

// Tells the settings and the editor of a change. Passes `changed` on.
static bool lcdc_note_change(bool changed) {
    // A `live` edit starts again from a value that firmware or a command gave its variable.
    if (changed && lcdc_is_live() && lcdc_lvalue.address == lcdc_edited_address) {
        lcdc_ui.is_draft_touched = false;
    }
    if (LCDC_HAS(SETTINGS) && changed && (lcdc_lvalue.flags & LCDC_FLAG_PERSIST)) {
        lcdc_has_unsaved_changes = true;
    }
    return changed;
}

static lcdc_value_t lcdc_in_range(lcdc_value_t value) {
    return lcdc_clamp(value, lcdc_lvalue.min, lcdc_lvalue.max);
}

// Stores a number, clamped, and says whether it is another one.
static bool lcdc_assign(lcdc_value_t value) {
    bool changed = lcdc_write_distance(lcdc_difference(lcdc_in_range(value), lcdc_lvalue.min));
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
        lcdc_ui.has_input = true;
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
    lcdc_ui.has_input |= lcdc_note_change(lcdc_set_presence(false));
    return LCDC_STORED_EXACTLY;
}

#endif
