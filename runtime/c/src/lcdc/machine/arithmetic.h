// Arithmetic that gives a value for any input. Signed overflow is undefined in C, so whatever could
// overflow is done without a sign.
//
// A program has up to three widths: `lcdc_value_t` for what it computes, `lcdc_shown_t` for what it
// shows, and `lcdc_bound_t` for its variables. Each is 32 bits only if it must be.

#ifndef LCDC_MACHINE_ARITHMETIC_H
#define LCDC_MACHINE_ARITHMETIC_H

#include "memory.h"

// Saturates a number to the width of variables. For one that has it already, no code is left of
// this.
LCDC_INLINED lcdc_bound_t lcdc_narrow(int32_t value) {
    if (sizeof(lcdc_bound_t) > 2) {
        return (lcdc_bound_t)value;
    }
    return (lcdc_bound_t)(value > INT16_MAX ? INT16_MAX : value < INT16_MIN ? INT16_MIN : value);
}

LCDC_OUTLINED lcdc_bound_t lcdc_saturate(int32_t value) {
    return lcdc_narrow(value);
}

LCDC_INLINED lcdc_bound_t lcdc_to_bound(lcdc_value_t value) {
    return sizeof value > sizeof(lcdc_bound_t) ? lcdc_saturate(value) : (lcdc_bound_t)value;
}

static lcdc_span_t lcdc_difference(lcdc_bound_t value, lcdc_bound_t taken) {
    return (lcdc_span_t)((lcdc_span_t)value - (lcdc_span_t)taken);
}

static lcdc_bound_t lcdc_sum(lcdc_bound_t value, lcdc_span_t added) {
    return (lcdc_bound_t)((lcdc_span_t)value + added);
}

// If the bounds cross, the lower one holds.
LCDC_OUTLINED lcdc_bound_t lcdc_clamp(lcdc_bound_t value, lcdc_bound_t low, lcdc_bound_t high) {
    if (value > high) {
        value = high;
    }
    return value < low ? low : value;
}

// Subtracts, stopping at 0.
static uint8_t lcdc_byte_less(uint8_t value, uint8_t taken) {
    return value > taken ? value - taken : 0;
}

static uint16_t lcdc_word_less(uint16_t value, uint16_t taken) {
    return value > taken ? value - taken : 0;
}

static lcdc_index_t lcdc_index_less(lcdc_index_t value, lcdc_index_t taken) {
    return value > taken ? value - taken : 0;
}

// The days in a month of the Gregorian calendar. A month outside 1 to 12 has 31.
static uint8_t lcdc_days_in(lcdc_value_t month, lcdc_value_t year) {
    if (month == 2) {
        // A century is a multiple of 400 if it is one of 16.
        return (uint8_t)year & (year % 100 == 0 ? 15 : 3) ? 28 : 29;
    }
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

#define LCDC_IS(name) (LCDC_HAS_OP(name) && op == LCDC_OP_##name)

// `Divide`, `Remainder` or `Round`. A divisor of 0 gives 0.
static lcdc_value_t lcdc_divide(uint8_t op, lcdc_value_t value, lcdc_value_t divisor) {
    // An AVR's library gives what is wanted for the least value by -1. Other processors may trap.
#ifndef __AVR__
    if (divisor == -1) {
        return op == LCDC_OP_REMAINDER ? 0 : (lcdc_value_t)(0u - (lcdc_magnitude_t)value);
    }
#endif
    if (LCDC_IS(ROUND)) {
        // The compiler rounds only by powers of ten, so the divisor is positive and even.
        divisor = (lcdc_value_t)((lcdc_magnitude_t)divisor >> 1);
    }
    if (divisor == 0) {
        return 0;
    }
    lcdc_value_t result = LCDC_IS(REMAINDER) ? value % divisor : value / divisor;
    // Counted in halves, an odd result is rounded away from zero.
    return LCDC_IS(ROUND) ? result / 2 + result % 2 : result;
}

// Pops a value, and joins it with the accumulator.
LCDC_OUTLINED void lcdc_combine(uint8_t op) {
    lcdc_value_t left = lcdc_pop(), right = lcdc_pass.accumulator;
    if (LCDC_IS(SUBTRACT) || LCDC_IS(ADD)) {
        lcdc_magnitude_t added = (lcdc_magnitude_t)right;
        left = (lcdc_value_t)((lcdc_magnitude_t)left + (LCDC_IS(SUBTRACT) ? 0u - added : added));
    } else if (LCDC_IS(MIN) || LCDC_IS(MAX)) {
        if ((left < right) == LCDC_IS(MAX)) {
            return;
        }
    } else if (LCDC_IS(LESS) || LCDC_IS(EQUAL)) {
        left = (uint8_t)(LCDC_IS(LESS) ? left < right : left == right);
    } else if (LCDC_IS(MULTIPLY)) {
        left = (lcdc_value_t)(1u * (lcdc_magnitude_t)left * (lcdc_magnitude_t)right);
    } else if (LCDC_IS(DAYS_IN)) {
        left = lcdc_days_in(left, right);
    } else if (LCDC_IS(DIVIDE) || LCDC_IS(REMAINDER) || LCDC_IS(ROUND)) {
        left = lcdc_divide(op, left, right);
    }
    lcdc_pass.accumulator = left;
}

// Runs an `Abs`.
static void lcdc_take_magnitude(void) {
    if (lcdc_pass.accumulator < 0) {
        lcdc_pass.accumulator = (lcdc_value_t)(0u - (lcdc_magnitude_t)lcdc_pass.accumulator);
    }
}

#endif
