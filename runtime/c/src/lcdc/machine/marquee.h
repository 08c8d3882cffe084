// Text that is too long for its place, and moves through it.
//
// The text is a routine, run once to measure it and once to draw a part of it, so it needs no
// buffer.

#ifndef LCDC_MACHINE_MARQUEE_H
#define LCDC_MACHINE_MARQUEE_H

#include "animation.h"

// Its state is 2 bytes each of these.
enum {
    LCDC_MARQUEE_OFFSET = 0,
    LCDC_MARQUEE_LAST = 2, // The greatest offset, and LCDC_IN_VIEW.
    LCDC_MARQUEE_HASH = 4,
};

// The marquee was in view at this update.
#define LCDC_IN_VIEW 0x8000u

// The operands that `Marquee` and `MarqueeStep` end with.
static uint8_t lcdc_marquee_timer;
static uint8_t *lcdc_marquee_state;

LCDC_OUTLINED void lcdc_read_marquee(void) {
    lcdc_marquee_timer = lcdc_small_operand();
    lcdc_marquee_state = lcdc_address_operand();
}

LCDC_OUTLINED void lcdc_run_clipped(lcdc_offset_t routine, uint16_t start) {
    lcdc_clip.is_on = true;
    lcdc_clip.passed = (uint16_t)(0u - start);
    lcdc_clip.length = 0;
    lcdc_clip.hash = 0;
    lcdc_run(routine);
    lcdc_clip.is_on = false;
}

// A marquee whose timer is stopped starts from the beginning.
static void lcdc_follow_text(uint8_t timer) {
    uint8_t *state = lcdc_marquee_state;
    uint16_t last = lcdc_word_less(lcdc_clip.length, lcdc_clip.width);
    lcdc_put_word(state + LCDC_MARQUEE_LAST, last | LCDC_IN_VIEW);
    if (lcdc_word(state + LCDC_MARQUEE_HASH) != lcdc_clip.hash
        || lcdc_time.states[timer] == LCDC_STOPPED) {
        lcdc_put_word(state + LCDC_MARQUEE_HASH, lcdc_clip.hash);
        lcdc_put_word(state + LCDC_MARQUEE_OFFSET, 0);
        lcdc_time.states[timer] = LCDC_STOPPED;
        if (last > 0) {
            lcdc_start_timer(timer, LCDC_REST_MS);
        }
    }
}

// Runs a `Marquee`.
LCDC_OUTLINED void lcdc_pass_marquee(void) {
    lcdc_clip.width = lcdc_small_operand();
    lcdc_offset_t routine = lcdc_operand();
    lcdc_read_marquee();
    bool moves = LCDC_HAS(TIMERS) && lcdc_marquee_timer != 0 && !lcdc_is_unfocused;
    uint8_t timer = lcdc_checked_timer(lcdc_marquee_timer - 1), *state = lcdc_marquee_state;
    uint16_t last = lcdc_word(state + LCDC_MARQUEE_LAST);
    if (lcdc_pass.goal == LCDC_DRAW) {
        uint16_t start = moves ? lcdc_word(state + LCDC_MARQUEE_OFFSET) : 0;
        uint8_t end = lcdc_pass.position + lcdc_clip.width;
        last &= LCDC_IN_VIEW - 1;
        lcdc_run_clipped(routine, start < last ? start : last);
        lcdc_pad(end - lcdc_pass.position);
    } else if (lcdc_pass.goal == LCDC_TEND) {
        // One that stands still is not measured, but may need entries.
        if (moves) {
            lcdc_run_clipped(routine, 0);
            lcdc_follow_text(timer);
        } else if (LCDC_HAS(LISTS)) {
            lcdc_run(routine);
        }
    } else if (lcdc_pass.goal == LCDC_SWEEP) {
        lcdc_put_word(state + LCDC_MARQUEE_LAST, last & (LCDC_IN_VIEW - 1));
        if (last < LCDC_IN_VIEW) {
            lcdc_time.states[timer] = LCDC_STOPPED;
        }
    }
}

// Runs a `MarqueeStep`: moves on to where the marquee should be by now.
LCDC_OUTLINED void lcdc_step_marquee(void) {
    lcdc_read_marquee();
    uint16_t offset = lcdc_word(lcdc_marquee_state + LCDC_MARQUEE_OFFSET);
    uint16_t last = lcdc_word(lcdc_marquee_state + LCDC_MARQUEE_LAST) & (LCDC_IN_VIEW - 1);
    if (last == 0) {
        return;
    }
    // Whole cycles change nothing.
    uint32_t cycle_ms = (uint32_t)last * LCDC_STEP_MS + (2 * LCDC_REST_MS - LCDC_STEP_MS);
    int32_t left_ms = -(int32_t)(lcdc_overdue_ms() % cycle_ms);
    do {
        offset = offset < last ? offset + 1 : 0;
        left_ms += offset == 0 || offset == last ? LCDC_REST_MS : LCDC_STEP_MS;
    } while (left_ms <= 0);
    lcdc_put_word(lcdc_marquee_state + LCDC_MARQUEE_OFFSET, offset);
    uint8_t timer = lcdc_checked_timer(lcdc_marquee_timer);
    lcdc_time.states[timer] = LCDC_RUNNING;
    lcdc_put_left_ms(timer, left_ms);
}

#endif
