// Bars and gauges.

#ifndef LCDC_MACHINE_METER_H
#define LCDC_MACHINE_METER_H

#include "pass.h"

// Runs a `Scale`: `distance * steps / span` by repeated addition, as the product may need 40 bits.
static uint8_t lcdc_scale(void) {
    lcdc_digits_t distance = (lcdc_digits_t)((lcdc_digits_t)lcdc_pass.accumulator
                                             - (lcdc_digits_t)lcdc_signed_operand());
    lcdc_digits_t span = (lcdc_digits_t)(sizeof span > 2 ? lcdc_long_operand() : lcdc_operand());
    uint8_t steps = lcdc_small_operand(), quotient = 0;
    lcdc_digits_t rest = distance < span ? span - distance : 0, remainder = 0;
    for (steps = lcdc_is_watched() ? steps : 0; steps > 0; steps--) {
        if (remainder >= rest) {
            remainder -= rest;
            quotient++;
        } else {
            remainder += distance;
        }
    }
    return quotient;
}

// Runs a `Bar`.
static void lcdc_draw_bar(void) {
    LCDC_NEAR(lcdc_machine);
    const uint8_t cell_columns = 5;
    uint8_t columns = (uint8_t)lcdc_pass.accumulator, width = lcdc_small_operand();
    lcdc_offset_t routine = lcdc_operand();
    for (; width > 0 && lcdc_is_watched(); width--) {
        uint8_t lit = columns < cell_columns ? columns : cell_columns;
        columns -= lit;
        lcdc_pass.accumulator = lit;
        lcdc_run(routine);
    }
}

#endif
