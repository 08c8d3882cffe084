// Text that is too long for its place, and moves through it.
//
// The text is a routine, run once to measure it and once to draw a part of it, so it needs no
// buffer. The state is 2 bytes each of the offset, the greatest offset and a hash of the text.

#ifndef LCDC_MACHINE_MARQUEE_H
#define LCDC_MACHINE_MARQUEE_H

#include "timers.h"

// Beside the greatest offset: the marquee was in view at this update.
#define LCDC_IN_VIEW 0x8000u

static uint16_t lcdc_last_offset(lcdc_address_t state) {
    return (uint16_t)(lcdc_read_bytes(state + 2, 2) & (LCDC_IN_VIEW - 1));
}

static void lcdc_run_clipped(lcdc_offset_t routine, uint16_t start, uint8_t width) {
    memset(&lcdc_clip, 0, sizeof lcdc_clip);
    lcdc_clip.is_on = true;
    lcdc_clip.start = start;
    lcdc_clip.width = width;
    lcdc_run(routine, 0);
    lcdc_clip.is_on = false;
}

// A marquee whose timer is stopped starts from the beginning.
static void lcdc_follow_text(uint8_t width, uint8_t timer, lcdc_address_t state) {
    uint16_t last = lcdc_word_less(lcdc_clip.length, width);
    lcdc_write_bytes(state + 2, 2, last | LCDC_IN_VIEW);
    if (lcdc_write_bytes(state + 4, 2, lcdc_clip.hash) || lcdc_timer(timer) == 0) {
        lcdc_write_bytes(state, 2, 0);
        lcdc_set_timer(timer, last > 0 ? LCDC_REST_MS : 0);
    }
}

// Runs a `Marquee`.
LCDC_OUTLINED void lcdc_pass_marquee(void) {
    uint8_t width = lcdc_small_operand();
    lcdc_offset_t routine = (lcdc_offset_t)lcdc_operand();
    uint8_t timer = lcdc_small_operand();
    lcdc_address_t state = (lcdc_address_t)lcdc_operand();
    bool moves = LCDC_HAS(TIMERS) && timer != 0 && !lcdc_is_unfocused;
    uint16_t last = moves ? lcdc_last_offset(state) : 0;
    if (lcdc_pass.goal == LCDC_DRAW) {
        uint16_t start = (uint16_t)lcdc_lesser(lcdc_read_bytes(state, 2), last);
        lcdc_run_clipped(routine, start, width);
        lcdc_pad((uint8_t)lcdc_word_less(width, lcdc_word_less(lcdc_clip.passed, start)));
    } else if (lcdc_pass.goal == LCDC_KEEP || lcdc_pass.goal == LCDC_REQUEST) {
        lcdc_run(routine, 0);
    } else if (moves && lcdc_pass.goal == LCDC_FOLLOW) {
        lcdc_run_clipped(routine, 0, 0);
        lcdc_follow_text(width, timer - 1, state);
    } else if (moves && lcdc_pass.goal == LCDC_SWEEP) {
        bool was_in_view = lcdc_write_bytes(state + 2, 2, last);
        if (!was_in_view) {
            lcdc_set_timer(timer - 1, 0);
        }
    }
}

// Starts the marquees that came into view or have a new text, and stops those out of view.
static void lcdc_settle_marquees(void) {
    lcdc_view(LCDC_FOLLOW);
    lcdc_restart(LCDC_SWEEP);
    lcdc_run(lcdc_screen_routine(), LCDC_SIGNAL_UPDATE);
}

// The time into a marquee's cycle at which it leaves an offset.
static uint32_t lcdc_offset_end_ms(uint16_t offset, uint16_t last) {
    if (offset < last) {
        return LCDC_REST_MS + (uint32_t)offset * LCDC_STEP_MS;
    }
    return 2 * LCDC_REST_MS + (uint32_t)(last - 1) * LCDC_STEP_MS;
}

// Moves on to where the marquee should be by now, which after a late poll is many steps on.
LCDC_OUTLINED void lcdc_step_marquee(void) {
    uint8_t timer = lcdc_small_operand();
    lcdc_address_t state = (lcdc_address_t)lcdc_operand();
    uint16_t offset = (uint16_t)lcdc_read_bytes(state, 2), last = lcdc_last_offset(state);
    if (last == 0) {
        return;
    }
    uint32_t now_ms = lcdc_offset_end_ms(offset, last) + lcdc_overdue_ms();
    now_ms %= lcdc_offset_end_ms(last, last);
    offset = 0;
    if (now_ms >= LCDC_REST_MS) {
        offset = (uint16_t)lcdc_lesser((now_ms - LCDC_REST_MS) / LCDC_STEP_MS + 1, last);
    }
    lcdc_write_bytes(state, 2, offset);
    lcdc_set_timer(timer, lcdc_overdue_ms() + lcdc_offset_end_ms(offset, last) - now_ms);
}

#endif
