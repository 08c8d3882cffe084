// Time. Each timer counts its milliseconds down, so nothing depends on a clock that can wrap.
//
// After a late poll the timers are *behind*: they stand at a past moment, and each poll takes them
// through a few more of the moments at which one ran out. So no command is lost or out of order,
// and no poll is long.

#ifndef LCDC_MACHINE_TIMERS_H
#define LCDC_MACHINE_TIMERS_H

#include "pass.h"
#include "queue.h"

#define LCDC_TIMERS ((uint8_t)((LCDC_SCREEN_STATE_AT - LCDC_TIMERS_AT) / LCDC_TIMER_BYTES))

// In a timer: it was started between polls, and counts from the next one.
#define LCDC_FRESH 0x80000000ul

// A timer that has run out, and whose handler has yet to run.
#define LCDC_DUE LCDC_FRESH

static struct {
    uint32_t whole_us;  // The last reading that was a whole millisecond of the interface's clock.
    uint32_t behind_ms; // How far the timers are behind that.
    uint32_t ahead_ms;  // How far ahead of the timers the moment is whose handler is running.
    uint16_t spare_us;  // The time since `whole_us`, at the last poll.
    uint16_t waited_ms; // How long missed commands have waited for room in the queue.
    bool is_advancing;
} lcdc_time;

static uint32_t lcdc_lesser(uint32_t first, uint32_t second) {
    return first < second ? first : second;
}

static lcdc_address_t lcdc_timer_address(uint8_t timer) {
    return (lcdc_address_t)(LCDC_TIMERS_AT + timer * LCDC_TIMER_BYTES);
}

LCDC_OUTLINED uint32_t lcdc_timer(uint8_t timer) {
    uint32_t value = 0;
    if (timer < LCDC_TIMERS) {
        memcpy(&value, &lcdc_ui.memory[lcdc_timer_address(timer)], sizeof value);
    }
    return value;
}

LCDC_OUTLINED void lcdc_write_timer(uint8_t timer, uint32_t value) {
    if (timer < LCDC_TIMERS) {
        memcpy(&lcdc_ui.memory[lcdc_timer_address(timer)], &value, sizeof value);
    }
}

// Starts a timer from the moment whose handler is running, or else from the next poll.
static void lcdc_set_timer(uint8_t timer, uint32_t ms) {
    if (ms != 0) {
        ms = lcdc_lesser(ms + lcdc_time.ahead_ms, LCDC_FRESH - 1);
        ms |= lcdc_time.is_advancing ? 0 : LCDC_FRESH;
    }
    lcdc_write_timer(timer, ms);
}

// How long ago the timer whose handler is running ran out.
static uint32_t lcdc_overdue_ms(void) {
    return lcdc_time.behind_ms - lcdc_time.ahead_ms;
}

static bool lcdc_is_counting(uint32_t left_ms) {
    return left_ms != 0 && left_ms < LCDC_FRESH;
}

// The time until a timer runs out, if that is less than `until_ms`.
static uint32_t lcdc_until_timer_ms(uint32_t until_ms) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = lcdc_timer(timer);
        if (lcdc_is_counting(left_ms) && left_ms < until_ms) {
            until_ms = left_ms;
        }
    }
    return until_ms;
}

static void lcdc_count_timers_down(uint32_t ms) {
    lcdc_time.behind_ms -= ms;
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = lcdc_timer(timer);
        if (lcdc_is_counting(left_ms)) {
            lcdc_write_timer(timer, left_ms <= ms ? LCDC_DUE : left_ms - ms);
        }
    }
}

// A handler that leaves the screen clears that screen's timers, also those that were due.
static void lcdc_run_due_timers(void) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        if (lcdc_timer(timer) != LCDC_DUE) {
            continue;
        }
        lcdc_write_timer(timer, 0);
        if (lcdc_timer_address(timer) < LCDC_SCREEN_TIMERS_AT) {
            lcdc_signal_top_level(LCDC_SIGNAL_TIMER + timer);
        } else {
            lcdc_signal_screen(LCDC_SIGNAL_TIMER + timer);
        }
    }
    lcdc_update();
}

// What ran out since the last poll does not queue up behind what was missed before it. A timeout
// would otherwise wait for an `every` that the processor cannot keep up with.
static void lcdc_run_punctual_timers(uint32_t missed_ms) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = lcdc_timer(timer);
        if (left_ms > missed_ms && left_ms <= lcdc_time.behind_ms) {
            lcdc_time.ahead_ms = left_ms;
            lcdc_write_timer(timer, LCDC_DUE);
            lcdc_run_due_timers();
        }
    }
    lcdc_time.ahead_ms = 0;
}

static void lcdc_catch_up(bool is_late) {
    for (uint8_t moment = 0; moment < LCDC_MOST_MOMENTS; moment++) {
        if (lcdc_time.behind_ms == 0 || LCDC_IS_HALTED) {
            return;
        }
        uint32_t step_ms = lcdc_until_timer_ms(LCDC_NEVER);
        if (step_ms > lcdc_time.behind_ms) {
            lcdc_count_timers_down(lcdc_time.behind_ms);
            return;
        }
        // The other half of the queue is kept for keys.
        uint8_t queued = lcdc_ui.queued;
        bool is_crowded = is_late && lcdc_is_queue_half_full();
        if (is_crowded && lcdc_time.waited_ms < LCDC_PATIENCE_MS) {
            return;
        }
        lcdc_count_timers_down(step_ms);
        lcdc_run_due_timers();
        if (is_crowded) {
            lcdc_ui.has_lost_actions |= lcdc_ui.queued > queued;
            lcdc_ui.queued = queued;
        }
        is_late = true;
    }
}

// Lets time pass, and runs a bounded number of handlers. The clock does not step back.
static void lcdc_run_timers(uint32_t now_us) {
    uint32_t elapsed_us = now_us - lcdc_time.whole_us;
    uint32_t elapsed_ms = elapsed_us / 1000, missed_ms = lcdc_time.behind_ms;
    lcdc_time.spare_us = (uint16_t)(elapsed_us % 1000);
    lcdc_time.whole_us = now_us - lcdc_time.spare_us;
    lcdc_time.behind_ms = lcdc_lesser(missed_ms + elapsed_ms, LCDC_MOST_BEHIND_MS);
    if (missed_ms > 0 && lcdc_is_queue_half_full()) {
        lcdc_time.waited_ms =
            (uint16_t)lcdc_lesser(lcdc_time.waited_ms + elapsed_ms, LCDC_PATIENCE_MS);
    } else {
        lcdc_time.waited_ms = 0;
    }
    lcdc_time.is_advancing = true;
    if (missed_ms > 0) {
        lcdc_run_punctual_timers(missed_ms);
    }
    lcdc_catch_up(missed_ms > 0);
    lcdc_time.is_advancing = false;
}

static void lcdc_start_fresh_timers(void) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = lcdc_timer(timer);
        if (left_ms > LCDC_FRESH) {
            left_ms += lcdc_time.behind_ms - LCDC_FRESH;
            lcdc_write_timer(timer, lcdc_lesser(left_ms, LCDC_FRESH - 1));
        }
    }
}

static uint32_t lcdc_until_timer_us(void) {
    if (lcdc_time.behind_ms > 0) {
        return 0;
    }
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        if (lcdc_timer(timer) & LCDC_FRESH) {
            return 0;
        }
    }
    uint32_t until_ms = lcdc_until_timer_ms(LCDC_NEVER);
    if (until_ms == LCDC_NEVER) {
        return LCDC_NEVER;
    }
    return lcdc_lesser(until_ms, LCDC_LONGEST_SLEEP_MS) * 1000 - lcdc_time.spare_us;
}

#endif
