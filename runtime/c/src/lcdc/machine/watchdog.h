// With LCDC_WATCHDOG_STEPS defined, damaged code can only harm the interface's own state: every
// offset and address is checked, and a routine that takes more instructions stops it for good.

#ifndef LCDC_MACHINE_WATCHDOG_H
#define LCDC_MACHINE_WATCHDOG_H

#include "../program.h"

#ifdef LCDC_WATCHDOG_STEPS
#define LCDC_IS_CHECKED 1
#else
#define LCDC_IS_CHECKED 0
#define LCDC_WATCHDOG_STEPS 0
#endif

// The compiler nests routines, and the groups of a varint, less deeply than this.
#define LCDC_MAX_DEPTH 16

static struct {
    uint32_t steps;
    uint8_t depth;
    bool is_halted;
} lcdc_watchdog;

#define LCDC_IS_HALTED (LCDC_IS_CHECKED && lcdc_watchdog.is_halted)

static void lcdc_descend(void) {
    if (LCDC_IS_CHECKED && ++lcdc_watchdog.depth > LCDC_MAX_DEPTH) {
        lcdc_watchdog.is_halted = true;
    }
}

static void lcdc_ascend(void) {
    if (LCDC_IS_CHECKED && --lcdc_watchdog.depth == 0) {
        lcdc_watchdog.steps = 0;
    }
}

static bool lcdc_may_step(void) {
    if (LCDC_WATCHDOG_STEPS != 0 && ++lcdc_watchdog.steps > LCDC_WATCHDOG_STEPS) {
        lcdc_watchdog.is_halted = true;
    }
    return !LCDC_IS_HALTED;
}

#endif
