// Text that is too long for its place, and moves through it.
//
// The text is a routine, run once to measure it and once to draw a part of it, so it needs no
// buffer.

#ifndef LCDC_MACHINE_MARQUEE_H
#define LCDC_MACHINE_MARQUEE_H

#include "animation.h"

typedef struct {
    uint16_t offset;
    uint16_t last; // The greatest offset, and LCDC_IN_VIEW.
    uint16_t hash;
} lcdc_marquee_t;

// The marquee was in view at this update.
#define LCDC_IN_VIEW 0x8000u

// The state of the marquee whose instruction is running. It may be unaligned.
static uint8_t *lcdc_marquee_state;

// Reads the operands that `Marquee` and `MarqueeStep` end with, and gives the timer.
static uint8_t lcdc_read_marquee(void) {
    uint8_t timer = lcdc_small_operand();
    lcdc_marquee_state = lcdc_address_operand();
    return timer;
}

#define LCDC_MARQUEE(member) lcdc_word(state + offsetof(lcdc_marquee_t, member))
#define LCDC_SET_MARQUEE(member, word) lcdc_put_word(state + offsetof(lcdc_marquee_t, member), word)

LCDC_OUTLINED void lcdc_run_clipped(lcdc_offset_t routine, uint16_t start) {
    lcdc_clip.is_on = true;
    lcdc_clip.passed = (uint16_t)(0u - start);
    lcdc_clip.length = 0;
    lcdc_clip.hash = 0;
    lcdc_run(routine);
    lcdc_clip.is_on = false;
}

// A marquee whose timer is stopped starts from the beginning.
LCDC_OUTLINED void lcdc_follow_text(uint8_t timer) {
    uint8_t *state = lcdc_marquee_state;
    uint16_t last = lcdc_word_less(lcdc_clip.length, lcdc_clip.width);
    LCDC_SET_MARQUEE(last, last | LCDC_IN_VIEW);
    if (LCDC_MARQUEE(hash) != lcdc_clip.hash || lcdc_time->states[timer] == LCDC_STOPPED) {
        LCDC_SET_MARQUEE(hash, lcdc_clip.hash);
        LCDC_SET_MARQUEE(offset, 0);
        if (last > 0) {
            lcdc_start_timer(LCDC_REST_MS, timer);
        } else {
            lcdc_stop_timer(timer);
        }
    }
}

// Runs a `Marquee`.
LCDC_OUTLINED void lcdc_pass_marquee(void) {
    lcdc_clip.width = lcdc_small_operand();
    lcdc_offset_t routine = lcdc_operand();
    uint8_t number = lcdc_read_marquee(), *state = lcdc_marquee_state;
    uint16_t last = LCDC_MARQUEE(last), start = 0;
    bool moves = LCDC_HAS(TIMERS) && number != 0 && !lcdc_is_unfocused;
    if (lcdc_pass.goal == LCDC_SWEEP) {
        LCDC_SET_MARQUEE(last, last & (LCDC_IN_VIEW - 1));
        if (last < LCDC_IN_VIEW) {
            lcdc_stop_timer(lcdc_checked_timer(number - 1));
        }
    } else if (lcdc_pass.goal == LCDC_DRAW) {
        if (moves) {
            start = LCDC_MARQUEE(offset);
            last &= LCDC_IN_VIEW - 1;
            start = start < last ? start : last;
        }
        uint8_t end = lcdc_pass.position + lcdc_clip.width;
        lcdc_run_clipped(routine, start);
        lcdc_pad(end - lcdc_pass.position);
    } else if (lcdc_pass.goal == LCDC_TEND) {
        // One that stands still is not measured, but may need entries.
        if (moves) {
            lcdc_run_clipped(routine, 0);
            lcdc_follow_text(lcdc_checked_timer(number - 1));
        } else if (LCDC_HAS(LISTS)) {
            lcdc_run(routine);
        }
    }
}

// Runs a `MarqueeStep`: moves on to where the marquee should be by now.
static void lcdc_step_marquee(void) {
    uint8_t timer = lcdc_checked_timer(lcdc_read_marquee()), *state = lcdc_marquee_state;
    uint16_t last = LCDC_MARQUEE(last) & (LCDC_IN_VIEW - 1), step_ms;
    if (last == 0) {
        return;
    }
    // Whole cycles change nothing.
    lcdc_skip_periods((uint32_t)last * LCDC_STEP_MS + (2 * LCDC_REST_MS - LCDC_STEP_MS));
    for (;; lcdc_time->overdue_ms -= step_ms) {
        uint16_t offset = LCDC_MARQUEE(offset);
        offset = offset < last ? offset + 1 : 0;
        LCDC_SET_MARQUEE(offset, offset);
        step_ms = offset == 0 || offset == last ? LCDC_REST_MS : LCDC_STEP_MS;
        if (lcdc_time->overdue_ms < step_ms) {
            break;
        }
    }
    lcdc_start_timer(step_ms, timer);
}

#endif
