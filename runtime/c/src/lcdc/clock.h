// Readings of firmware's clock, which wraps and, on some boards, steps back.

#ifndef LCDC_CLOCK_H
#define LCDC_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

#include "constants.h"
#include "inlining.h"

// A reading up to LCDC_LONGEST_STEP_BACK_US older than the newest is a step back, and not 71
// minutes later.
LCDC_INLINED bool lcdc_is_behind(uint32_t now_us, uint32_t newest_us) {
    return (uint32_t)(newest_us - now_us - 1) < LCDC_LONGEST_STEP_BACK_US;
}

// The time that a reading stands for. The first reading, which has no newest, may be anything.
static inline uint32_t lcdc_steady_us(uint32_t now_us, bool has_newest, uint32_t newest_us) {
    return has_newest && lcdc_is_behind(now_us, newest_us) ? newest_us : now_us;
}

#endif
