// Reads and writes variables. All of it works on the lvalue that was last chosen.

#ifndef LCDC_MACHINE_VARIABLES_H
#define LCDC_MACHINE_VARIABLES_H

#include "arithmetic.h"
#include "operands.h"

#define LCDC_BOUND_BYTES (LCDC_USES(WIDE_VARIABLES) ? 4 : 2)
#define LCDC_RECORD_BYTES (3u + 2 * LCDC_BOUND_BYTES + LCDC_HAS(ARRAYS))

static uint8_t lcdc_last_index; // That of the lvalue's variable.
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

LCDC_INLINED lcdc_bound_t lcdc_read_bound(lcdc_reader_t *reader) {
    return LCDC_USES(WIDE_VARIABLES) ? (lcdc_bound_t)lcdc_read_long(reader)
                                     : (int16_t)lcdc_read_word(reader);
}

// Chooses a variable, at `lcdc_element`, which then is 0 again. No write has changed it yet.
LCDC_OUTLINED void lcdc_choose(lcdc_number_t variable) {
    LCDC_NEAR_LEAF(lcdc_machine);
    lcdc_reader_t record =
        LCDC_READER(LCDC_VARIABLES_AT + (lcdc_offset_t)variable * LCDC_RECORD_BYTES);
    lcdc_lvalue.flags = lcdc_read_byte(&record);
    lcdc_address_t address = (lcdc_address_t)lcdc_read_word(&record);
    lcdc_lvalue.min = lcdc_read_bound(&record);
    lcdc_lvalue.max = lcdc_read_bound(&record);
    uint8_t size = (uint8_t)((lcdc_lvalue.flags & LCDC_FLAG_SIZE) + 1);
    if (LCDC_HAS(TEXT) && size == LCDC_FLAG_SIZE + 1) {
        size = (uint8_t)lcdc_lvalue.max;
    } else if (LCDC_USES(LONG_VARIABLES) && size == 3) {
        size = 4;
    }
    lcdc_lvalue.bytes = size;
    if (LCDC_HAS(ARRAYS)) {
        uint8_t index = lcdc_last_index = lcdc_read_byte(&record);
        if (lcdc_element < index) {
            index = lcdc_element;
        }
        address += (lcdc_address_t)((unsigned)index * size);
        if (lcdc_is_optional()) {
            address += index;
        }
        lcdc_element = 0;
    }
    lcdc_lvalue.value = lcdc_memory_at(address);
    lcdc_lvalue.changes = 0;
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
    return !lcdc_is_optional() || lcdc_lvalue.value[lcdc_lvalue.bytes] != 0;
}

static void lcdc_set_presence(bool is_present) {
    if (lcdc_is_optional()) {
        lcdc_write(&lcdc_lvalue.value[lcdc_lvalue.bytes], is_present);
    }
}

// A number is stored as its distance from the minimum. A variable that is `none` keeps its last
// number, so arithmetic on it stays in range.
LCDC_OUTLINED lcdc_bound_t lcdc_number(void) {
    LCDC_NEAR_LEAF(lcdc_machine);
    const uint8_t *bytes = lcdc_lvalue.value;
    lcdc_span_t distance = bytes[0];
    if (LCDC_USES(WORD_VARIABLES) && lcdc_lvalue.bytes > 1) {
        distance |= (uint16_t)(bytes[1] * 0x100u);
        if (sizeof distance > 2 && lcdc_lvalue.bytes > 2) {
            distance |= (lcdc_span_t)((bytes[2] | bytes[3] * 0x100u) * 0x10000ul);
        }
    }
    return lcdc_sum(lcdc_lvalue.min, distance);
}

static lcdc_bound_t lcdc_in_range(lcdc_bound_t value) {
    return lcdc_clamp(value, lcdc_lvalue.min, lcdc_lvalue.max);
}

// Stores a number, clamped.
LCDC_OUTLINED void lcdc_assign(lcdc_bound_t value) {
    lcdc_span_t distance = lcdc_difference(lcdc_in_range(value), lcdc_lvalue.min);
    uint8_t *stored = lcdc_lvalue.value, changed = 0;
    uint8_t left = LCDC_USES(WORD_VARIABLES) ? lcdc_lvalue.bytes : 1;
    do {
        changed |= *stored ^ (uint8_t)distance;
        *stored++ = (uint8_t)distance;
        distance >>= 8;
    } while (--left > 0);
    lcdc_lvalue.changes = changed;
    lcdc_set_presence(true);
}

// If the writes to the lvalue changed it, tells all that follows from that, and says so.
static bool lcdc_note_change(void) {
    if (!lcdc_lvalue.changes) {
        return false;
    }
    // A `live` edit starts again from a value that firmware or a command gave its variable.
    if (lcdc_is_live() && lcdc_lvalue.value == lcdc_edited_value) {
        lcdc_ui.is_draft_touched = false;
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
