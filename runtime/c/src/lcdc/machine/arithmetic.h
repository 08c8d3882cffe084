// Arithmetic that gives a value for any input. Signed overflow is undefined in C, so whatever could
// overflow is done without a sign.

#ifndef LCDC_MACHINE_ARITHMETIC_H
#define LCDC_MACHINE_ARITHMETIC_H

#include "../program.h"

static lcdc_magnitude_t lcdc_difference(lcdc_value_t value, lcdc_value_t taken) {
    return (lcdc_magnitude_t)((lcdc_magnitude_t)value - (lcdc_magnitude_t)taken);
}

static lcdc_value_t lcdc_sum(lcdc_value_t value, lcdc_magnitude_t added) {
    return (lcdc_value_t)((lcdc_magnitude_t)value + added);
}

static lcdc_value_t lcdc_product(lcdc_value_t left, lcdc_value_t right) {
    return (lcdc_value_t)(1u * (lcdc_magnitude_t)left * (lcdc_magnitude_t)right);
}

static lcdc_magnitude_t lcdc_magnitude(lcdc_value_t value) {
    return value < 0 ? lcdc_difference(0, value) : (lcdc_magnitude_t)value;
}

static lcdc_value_t lcdc_with_sign(lcdc_magnitude_t magnitude, bool is_negative) {
    return (lcdc_value_t)(is_negative ? 0u - magnitude : magnitude);
}

// If the bounds cross, the lower one holds.
static lcdc_value_t lcdc_clamp(lcdc_value_t value, lcdc_value_t low, lcdc_value_t high) {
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

// `Divide`, `Remainder` or `Round`. A divisor of 0 gives 0.
static lcdc_value_t lcdc_divide(uint8_t op, lcdc_value_t value, lcdc_value_t divisor) {
    if (divisor == 0) {
        return 0;
    }
    lcdc_magnitude_t whole = lcdc_magnitude(divisor);
    lcdc_magnitude_t quotient = lcdc_magnitude(value) / whole;
    lcdc_magnitude_t remainder = lcdc_magnitude(value) % whole;
    if (op == LCDC_OP_REMAINDER) {
        return lcdc_with_sign(remainder, value < 0);
    }
    if (op == LCDC_OP_ROUND && remainder >= whole - remainder) {
        quotient++;
    }
    return lcdc_with_sign(quotient, (value < 0) != (divisor < 0));
}

// The days in a month of the Gregorian calendar. A month outside 1 to 12 has 31.
static uint8_t lcdc_days_in(lcdc_value_t month, lcdc_value_t year) {
    if (month == 2) {
        lcdc_magnitude_t years = lcdc_magnitude(year);
        // A century is a multiple of 400 if it is one of 16.
        return years % (years % 100 == 0 ? 16 : 4) == 0 ? 29 : 28;
    }
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

// `distance * steps / span`, by repeated addition, because the product may need 40 bits.
static uint8_t lcdc_scale(lcdc_magnitude_t distance, lcdc_magnitude_t span, uint8_t steps) {
    lcdc_magnitude_t rest = distance < span ? span - distance : 0;
    lcdc_magnitude_t remainder = 0;
    uint8_t quotient = 0;
    for (; steps > 0; steps--) {
        if (remainder >= rest) {
            remainder -= rest;
            quotient++;
        } else {
            remainder += distance;
        }
    }
    return quotient;
}

#endif
