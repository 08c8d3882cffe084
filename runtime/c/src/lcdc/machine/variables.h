// Reads and writes variables. All of it works on the lvalue that was last chosen.

#ifndef LCDC_MACHINE_VARIABLES_H
#define LCDC_MACHINE_VARIABLES_H

#include "arithmetic.h"
#include "operands.h"

#define LCDC_BOUND_BYTES (LCDC_USES(WIDE_VARIABLES) ? 4 : 2)
#define LCDC_RECORD_BYTES (3u + 2 * LCDC_BOUND_BYTES + LCDC_HAS(ARRAYS))

// A variable, or one element of it.
static struct {
    uint8_t flags;
    uint8_t *value;
    lcdc_bound_t min;
    lcdc_bound_t max; // For a text, its cells.
} lcdc_lvalue;

// Its variable's last index, and the bytes of its value.
static uint8_t lcdc_last_index;
static uint8_t lcdc_value_bytes;
#define LCDC_LAST_INDEX (LCDC_HAS(ARRAYS) ? lcdc_last_index : 0)

static bool lcdc_is_text(void) {
    return LCDC_HAS(TEXT) && (lcdc_lvalue.flags & LCDC_FLAG_SIZE) == LCDC_FLAG_SIZE;
}

static bool lcdc_is_optional(void) {
    return LCDC_HAS(OPTIONAL) && (lcdc_lvalue.flags & LCDC_FLAG_OPTIONAL);
}

static bool lcdc_is_live(void) {
    return LCDC_USES(LIVE) && (lcdc_lvalue.flags & LCDC_FLAG_LIVE);
}

static lcdc_offset_t lcdc_record_at(lcdc_number_t variable) {
    return (lcdc_offset_t)(LCDC_VARIABLES_AT + (lcdc_offset_t)variable * LCDC_RECORD_BYTES);
}

LCDC_INLINED int32_t lcdc_long_at(lcdc_offset_t offset) {
    return (int32_t)((uint32_t)lcdc_word_at(offset + 2) << 16 | lcdc_word_at(offset));
}

LCDC_INLINED lcdc_bound_t lcdc_bound_at(lcdc_offset_t offset) {
    return LCDC_USES(WIDE_VARIABLES) ? (lcdc_bound_t)lcdc_long_at(offset)
                                     : (int16_t)lcdc_word_at(offset);
}

// Chooses a variable, at `lcdc_element`, which then is 0 again. No write has changed it yet.
LCDC_OUTLINED void lcdc_choose(lcdc_number_t variable) {
    lcdc_offset_t at = lcdc_record_at(variable);
    lcdc_lvalue.flags = lcdc_byte_at(at);
    lcdc_address_t address =
        sizeof address == 1 ? lcdc_byte_at(at + 1) : (lcdc_address_t)lcdc_word_at(at + 1);
    lcdc_lvalue.min = lcdc_bound_at(at + 3);
    lcdc_lvalue.max = lcdc_bound_at(at + 3 + LCDC_BOUND_BYTES);
    uint8_t size = lcdc_lvalue.flags & LCDC_FLAG_SIZE;
    size = lcdc_is_text() ? (uint8_t)lcdc_lvalue.max : LCDC_HAS(WIDE) && size == 2 ? 4 : size + 1;
    lcdc_value_bytes = size;
    if (LCDC_HAS(ARRAYS)) {
        lcdc_last_index = lcdc_byte_at(at + 3 + 2 * LCDC_BOUND_BYTES);
        uint8_t index = lcdc_element < lcdc_last_index ? lcdc_element : lcdc_last_index;
        address += (lcdc_address_t)((unsigned)index * size + (lcdc_is_optional() ? index : 0));
        lcdc_element = 0;
    }
    lcdc_lvalue.value = lcdc_memory_at(address);
    lcdc_has_changed = false;
}

LCDC_INLINED void lcdc_choose_element(lcdc_number_t variable, uint8_t element) {
    if (LCDC_HAS(ARRAYS)) {
        lcdc_element = element;
    }
    lcdc_choose(variable);
}

// Chooses the variable that an operand names.
LCDC_OUTLINED void lcdc_choose_named(void) {
    lcdc_choose((lcdc_number_t)lcdc_operand());
}

static bool lcdc_is_present(void) {
    return !lcdc_is_optional() || lcdc_lvalue.value[lcdc_value_bytes] != 0;
}

static void lcdc_set_presence(bool is_present) {
    if (lcdc_is_optional()) {
        lcdc_write(&lcdc_lvalue.value[lcdc_value_bytes], is_present);
    }
}

// A number is stored as its distance from the minimum. A variable that is `none` keeps its last
// number, so arithmetic on it stays in range.
LCDC_OUTLINED lcdc_bound_t lcdc_number(void) {
    const uint8_t *bytes = lcdc_lvalue.value;
    lcdc_span_t distance = bytes[0];
    if (LCDC_USES(WORD_VARIABLES) && lcdc_value_bytes > 1) {
        distance |= (uint16_t)(bytes[1] * 0x100u);
        if (sizeof distance > 2 && lcdc_value_bytes > 2) {
            distance |= (lcdc_span_t)((bytes[2] | bytes[3] * 0x100u) * 0x10000ul);
        }
    }
    return lcdc_sum(lcdc_lvalue.min, distance);
}

LCDC_OUTLINED lcdc_bound_t lcdc_in_range(lcdc_bound_t value) {
    return lcdc_clamp(value, lcdc_lvalue.min, lcdc_lvalue.max);
}

// Stores a number, clamped.
LCDC_OUTLINED void lcdc_assign(lcdc_bound_t value) {
    lcdc_span_t distance = lcdc_difference(lcdc_in_range(value), lcdc_lvalue.min);
    uint8_t *stored = lcdc_lvalue.value;
    uint8_t left = LCDC_USES(WORD_VARIABLES) ? lcdc_value_bytes : 1;
    for (; left > 0; left--, stored++, distance >>= 8) {
        if (*stored != (uint8_t)distance) {
            *stored = (uint8_t)distance;
            lcdc_has_changed = true;
        }
    }
    lcdc_set_presence(true);
}

// If the writes to the lvalue changed it, tells all that follows from that, and says so.
static bool lcdc_note_change(void) {
    if (!lcdc_has_changed) {
        return false;
    }
    // A `live` edit starts again from a value that firmware or a command gave its variable.
    if (lcdc_is_live() && lcdc_lvalue.value == lcdc_edited_value) {
        lcdc_is_draft_touched = false;
    }
    if (LCDC_HAS(SETTINGS) && (lcdc_lvalue.flags & LCDC_FLAG_PERSIST)) {
        lcdc_has_unsaved_changes = true;
    }
    if (!(lcdc_lvalue.flags & LCDC_FLAG_QUIET)) {
        lcdc_is_quiet = false;
    }
    return true;
}

#endif
