// Firmware's getters and setters of numbers. Those may be wider than the program's.

#ifndef LCDC_MACHINE_ACCESSORS_H
#define LCDC_MACHINE_ACCESSORS_H

#include "variables.h"

// Says whether there is such an element.
static bool lcdc_choose_checked(lcdc_number_t variable, size_t index) {
    lcdc_choose_element(variable, (uint8_t)index);
    return index <= LCDC_LAST_INDEX;
}

// Ends a write on firmware's behalf.
LCDC_OUTLINED void lcdc_note_input(void) {
    if (lcdc_note_change()) {
        lcdc_ui.has_input = true;
    }
}

// Stores into the lvalue.
LCDC_OUTLINED void lcdc_set_chosen(lcdc_bound_t value) {
    lcdc_assign(value);
    lcdc_note_input();
}

static void lcdc_set_scalar(lcdc_number_t variable, lcdc_bound_t value) {
    lcdc_choose(variable);
    lcdc_set_chosen(value);
}

// Where the result is unused, no code is left of this.
LCDC_INLINED lcdc_stored_t lcdc_fit(int32_t value) {
    LCDC_NEAR(lcdc_machine);
    return value < lcdc_lvalue.min || value > lcdc_lvalue.max ? LCDC_STORED_CLAMPED
                                                              : LCDC_STORED_EXACTLY;
}

LCDC_INLINED lcdc_stored_t lcdc_set(lcdc_number_t variable, int32_t value) {
    lcdc_set_scalar(variable, lcdc_narrow(value));
    return lcdc_fit(value);
}

LCDC_OUTLINED bool lcdc_set_checked(lcdc_number_t variable, size_t index, lcdc_bound_t value) {
    if (!lcdc_choose_checked(variable, index)) {
        return false;
    }
    lcdc_set_chosen(value);
    return true;
}

LCDC_INLINED lcdc_stored_t lcdc_set_element(lcdc_number_t variable, size_t index, int32_t value) {
    return lcdc_set_checked(variable, index, lcdc_narrow(value)) ? lcdc_fit(value)
                                                                 : LCDC_STORED_NOWHERE;
}

LCDC_OUTLINED bool lcdc_has_value(lcdc_number_t variable, size_t index) {
    return lcdc_choose_checked(variable, index) && lcdc_is_present();
}

// Gives 0 for `none`.
LCDC_OUTLINED lcdc_bound_t lcdc_get(lcdc_number_t variable) {
    lcdc_choose(variable);
    return lcdc_is_present() ? lcdc_number() : 0;
}

// Also gives 0 if there is no such element.
LCDC_OUTLINED lcdc_bound_t lcdc_get_element(lcdc_number_t variable, size_t index) {
    return lcdc_has_value(variable, index) ? lcdc_number() : 0;
}

LCDC_OUTLINED lcdc_stored_t lcdc_set_none(lcdc_number_t variable, size_t index) {
    if (!lcdc_choose_checked(variable, index)) {
        return LCDC_STORED_NOWHERE;
    }
    lcdc_set_presence(false);
    lcdc_note_input();
    return LCDC_STORED_EXACTLY;
}

// The rest is for a variable beyond 16 bits that the code never names, and so has not widened. In
// place of its least value, its record says which pair of bounds at LCDC_WIDE_BOUNDS_AT is its own.
static int32_t lcdc_wide_bound(uint8_t offset) {
    lcdc_reader_t bound =
        LCDC_READER(LCDC_WIDE_BOUNDS_AT + 8 * (lcdc_offset_t)lcdc_lvalue.min + offset);
    return lcdc_read_long(&bound);
}

static lcdc_stored_t lcdc_set_wide(lcdc_number_t variable, size_t index, int32_t value) {
    if (!lcdc_choose_checked(variable, index)) {
        return LCDC_STORED_NOWHERE;
    }
    int32_t min = lcdc_wide_bound(0), max = lcdc_wide_bound(4);
    int32_t clamped = value < min ? min : value > max ? max : value;
    uint32_t distance = (uint32_t)clamped - (uint32_t)min;
    for (uint8_t byte = 0; byte < lcdc_lvalue.bytes; byte++, distance >>= 8) {
        lcdc_write(&lcdc_lvalue.value[byte], (uint8_t)distance);
    }
    lcdc_set_presence(true);
    lcdc_note_input();
    return clamped == value ? LCDC_STORED_EXACTLY : LCDC_STORED_CLAMPED;
}

static int32_t lcdc_get_wide(lcdc_number_t variable, size_t index) {
    if (!lcdc_has_value(variable, index)) {
        return 0;
    }
    uint32_t distance = 0;
    for (uint8_t byte = lcdc_lvalue.bytes; byte-- > 0;) {
        distance = distance << 8 | lcdc_lvalue.value[byte];
    }
    return (int32_t)(distance + (uint32_t)lcdc_wide_bound(0));
}

#endif
