// Takes firmware's numbers, which may be wider than the program's.

#ifndef LCDC_MACHINE_NARROWING_H
#define LCDC_MACHINE_NARROWING_H

#include "variables.h"

static lcdc_value_t lcdc_narrow(int32_t value) {
    return (lcdc_value_t)value == value ? (lcdc_value_t)value : value < 0 ? INT16_MIN : INT16_MAX;
}

// Where the number is narrow and the result is unused, only one call is left of this.
LCDC_INLINED lcdc_stored_t lcdc_set(lcdc_number_t variable, size_t index, int32_t value) {
    if (!lcdc_set_narrow(variable, index, lcdc_narrow(value))) {
        return LCDC_STORED_NOWHERE;
    }
    return value < lcdc_lvalue.min || value > lcdc_lvalue.max ? LCDC_STORED_CLAMPED
                                                              : LCDC_STORED_EXACTLY;
}

#endif
