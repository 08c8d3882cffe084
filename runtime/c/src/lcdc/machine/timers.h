// Time. Each timer counts its milliseconds down, so nothing depends on a clock that can wrap.
//
// After a late poll some are below 0, and the timers are *behind*. Each poll then takes them
// through a few more of the moments at which one ran out. So no command is lost or out of order,
// and no poll is long.

#ifndef LCDC_MACHINE_TIMERS_H
#define LCDC_MACHINE_TIMERS_H

#include "pass.h"
#include "queue.h"

#define LCDC_TIMERS ((LCDC_SCREEN_STATE_AT - LCDC_TIMERS_AT) / LCDC_TIMER_BYTES)
#define LCDC_TOP_LEVEL_TIMERS ((LCDC_SCREEN_TIMERS_AT - LCDC_TIMERS_AT) / LCDC_TIMER_BYTES)
#define LCDC_TIMERS_EMIT (LCDC_HAS(ACTIONS) && !LCDC_HAS(SILENT_TIMERS))

enum {
    LCDC_STOPPED,
    // It was started between polls, and counts from the next one. Otherwise firmware that sleeps
    // until a key would see the whole sleep taken off the timeout that the key starts.
    LCDC_FRESH,
    LCDC_RUNNING,
};

typedef struct {
    uint32_t overdue_ms; // How long ago the timer whose handler is running ran out.
    uint32_t passed_us;  // The time that the timers have yet to count.
    bool is_advancing;
    bool is_behind;
    bool has_fresh_timers;
    uint8_t states[LCDC_TIMERS_HELD + (LCDC_TIMERS_HELD == 0)];
} lcdc_time_t;

static lcdc_time_t lcdc_time_state;
LCDC_DEFINE_POINTER(lcdc_time);

// How long missed commands have waited for room in the queue.
static uint16_t lcdc_waited_ms;

#define LCDC_FIRST_TIMER (&lcdc_ui.memory[LCDC_TIMERS_AT])

LCDC_INLINED int32_t lcdc_left_ms(const uint8_t *timer) {
    return (int32_t)lcdc_long(timer);
}

LCDC_INLINED void lcdc_put_left_ms(uint8_t *timer, int32_t left_ms) {
    memcpy(timer, &left_ms, sizeof left_ms);
}

// The compiler must not see that there are few, or it would repeat a loop's code for each.
LCDC_INLINED uint8_t lcdc_timer_count(void) {
    uint8_t count = (uint8_t)LCDC_TIMERS;
    if (count > 1) {
        LCDC_OPAQUE(count);
    }
    return count;
}

LCDC_INLINED uint8_t lcdc_checked_timer(uint8_t timer) {
    return LCDC_IS_CHECKED && timer >= LCDC_TIMERS ? 0 : timer;
}

// Starts a timer from the moment whose handler is running, or else from the next poll.
static void lcdc_start_timer(uint32_t ms, uint8_t timer) {
    ms -= lcdc_time->overdue_ms;
    lcdc_time->has_fresh_timers = !lcdc_time->is_advancing;
    lcdc_time->states[timer] = LCDC_FRESH + lcdc_time->is_advancing;
    lcdc_put_left_ms(LCDC_FIRST_TIMER + timer * LCDC_TIMER_BYTES, (int32_t)ms);
}

LCDC_OUTLINED void lcdc_stop_timer(uint8_t timer) {
    lcdc_time->states[timer] = LCDC_STOPPED;
}

static void lcdc_count_timers_down(uint32_t elapsed_ms) {
    uint8_t *timer = LCDC_FIRST_TIMER;
    uint8_t *state = lcdc_time->states;
    for (uint8_t left = lcdc_timer_count(); left > 0; left--, state++) {
        if (*state == LCDC_FRESH) {
            *state = LCDC_RUNNING;
        } else if (*state == LCDC_RUNNING) {
            int32_t left_ms = lcdc_left_ms(timer) - (int32_t)elapsed_ms;
            if (left_ms >= -(int32_t)LCDC_MOST_BEHIND_MS) {
                lcdc_put_left_ms(timer, left_ms);
            }
        }
        timer += LCDC_TIMER_BYTES;
    }
    lcdc_time->has_fresh_timers = false;
}

// Gives a timer of the next moment, if one has run out.
//
// What ran out since the last poll does not queue up behind what was missed before it. A timeout
// would otherwise wait for an `every` that the processor cannot keep up with. Without a sign, the
// time from that poll puts the moments in just this order.
static const uint8_t *lcdc_next_due_timer(uint32_t elapsed_ms) {
    const uint8_t *timer = LCDC_FIRST_TIMER, *next = NULL;
    uint32_t least = UINT32_MAX;
    elapsed_ms--;
    uint8_t *state = lcdc_time->states;
    for (uint8_t left = lcdc_timer_count(); left > 0; left--, state++) {
        int32_t left_ms = lcdc_left_ms(timer);
        if (*state != LCDC_STOPPED && left_ms <= 0 && (uint32_t)left_ms + elapsed_ms <= least) {
            least = (uint32_t)left_ms + elapsed_ms;
            next = timer;
        }
        timer += LCDC_TIMER_BYTES;
    }
    return next;
}

// A handler that leaves the screen stops that screen's timers, also those that were due.
static void lcdc_run_due_timers(int32_t moment_ms) {
    LCDC_NEAR(lcdc_time);
    for (uint8_t timer = 0;; timer++) {
        lcdc_time->overdue_ms = 0u - (uint32_t)moment_ms;
        if (timer == lcdc_timer_count()) {
            break;
        }
        uint8_t *state = &lcdc_time->states[timer];
        if (*state != LCDC_STOPPED
            && lcdc_left_ms(LCDC_FIRST_TIMER + timer * LCDC_TIMER_BYTES) == moment_ms) {
            *state = LCDC_STOPPED;
            lcdc_signal_t signal = (lcdc_signal_t)(LCDC_SIGNAL_TIMER + timer);
            if (timer < LCDC_TOP_LEVEL_TIMERS) {
                lcdc_run_top_level(signal);
            } else {
                lcdc_run_screen(signal);
            }
        }
    }
    if (!LCDC_HAS(QUIET_TIMERS)) {
        lcdc_is_quiet = false;
    }
    lcdc_update();
    lcdc_time->overdue_ms = 0;
}

LCDC_OUTLINED void lcdc_pass_time(void) {
    LCDC_NEAR(lcdc_time);
    // A division is slow on an 8-bit chip, and most polls come soon after the last.
    uint32_t us = lcdc_time->passed_us, elapsed_ms = 0;
    if (us >= 2000) {
        elapsed_ms = us / 1000;
        us %= 1000;
    } else if ((uint16_t)us >= 1000) {
        elapsed_ms = 1;
        us = (uint16_t)((uint16_t)us - 1000);
    }
    lcdc_time->passed_us = us;
    lcdc_count_timers_down(elapsed_ms);
    bool was_behind = lcdc_time->is_behind;
    if (LCDC_TIMERS_EMIT) {
        uint32_t waited_ms = lcdc_waited_ms + elapsed_ms;
        waited_ms = waited_ms < LCDC_PATIENCE_MS ? waited_ms : LCDC_PATIENCE_MS;
        lcdc_waited_ms = was_behind && lcdc_is_queue_half_full() ? (uint16_t)waited_ms : 0;
    }
    for (uint8_t moment = 0; !LCDC_IS_HALTED; moment++) {
        const uint8_t *due = lcdc_next_due_timer(elapsed_ms);
        lcdc_time->is_behind = due != NULL;
        if (due == NULL || moment == LCDC_MOST_MOMENTS) {
            break;
        }
        int32_t moment_ms = lcdc_left_ms(due);
        // The other half of the queue is kept for keys.
        bool is_missed = (moment > 0 && !was_behind) || moment_ms <= -(int32_t)elapsed_ms;
        bool is_crowded = LCDC_TIMERS_EMIT && is_missed && lcdc_is_queue_half_full();
        if (is_crowded && lcdc_waited_ms < LCDC_PATIENCE_MS) {
            break;
        }
        uint8_t queued = lcdc_ui.queued;
        lcdc_run_due_timers(moment_ms);
        if (is_crowded) {
            lcdc_ui.has_lost_actions |= lcdc_ui.queued > queued;
            lcdc_ui.queued = queued;
        }
    }
}

// Counts the time that has passed, and runs a bounded number of handlers. Most polls have none.
static void lcdc_run_timers(void) {
    LCDC_NEAR(lcdc_time);
    if (lcdc_time->passed_us >= 1000 || lcdc_time->is_behind || lcdc_time->has_fresh_timers) {
        lcdc_pass_time();
    }
}

static uint32_t lcdc_until_timer_us(void) {
    if (lcdc_time->is_behind || lcdc_time->has_fresh_timers) {
        return 0;
    }
    uint32_t until_ms = LCDC_NEVER;
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = (uint32_t)lcdc_left_ms(LCDC_FIRST_TIMER + timer * LCDC_TIMER_BYTES);
        if (lcdc_time->states[timer] != LCDC_STOPPED && left_ms < until_ms) {
            until_ms = left_ms < LCDC_LONGEST_SLEEP_MS ? left_ms : LCDC_LONGEST_SLEEP_MS;
        }
    }
    if (until_ms == LCDC_NEVER) {
        return LCDC_NEVER;
    }
    return until_ms * 1000 > lcdc_time->passed_us ? until_ms * 1000 - lcdc_time->passed_us : 0;
}

#endif
