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

static struct {
    int32_t moment_ms; // When the timers ran out whose handlers are running, from now.
    uint16_t spare_us; // What has passed of the current millisecond.
    bool is_advancing;
    bool is_behind;
    bool has_fresh_timers;
    uint8_t states[LCDC_TIMERS_HELD + (LCDC_TIMERS_HELD == 0)];
} lcdc_time;

// How long missed commands have waited for room in the queue.
static uint16_t lcdc_waited_ms;

static uint8_t *lcdc_timer_at(uint8_t timer) {
    return &lcdc_ui.memory[LCDC_TIMERS_AT + timer * LCDC_TIMER_BYTES];
}

LCDC_OUTLINED int32_t lcdc_left_ms(uint8_t timer) {
    int32_t left_ms;
    memcpy(&left_ms, lcdc_timer_at(timer), sizeof left_ms);
    return left_ms;
}

LCDC_OUTLINED void lcdc_put_left_ms(uint8_t timer, int32_t left_ms) {
    memcpy(lcdc_timer_at(timer), &left_ms, sizeof left_ms);
}

LCDC_INLINED uint8_t lcdc_checked_timer(uint8_t timer) {
    return LCDC_IS_CHECKED && timer >= LCDC_TIMERS ? 0 : timer;
}

// Starts a timer from the moment whose handler is running, or else from the next poll.
LCDC_OUTLINED void lcdc_start_timer(uint8_t timer, uint32_t ms) {
    lcdc_time.has_fresh_timers = !lcdc_time.is_advancing;
    lcdc_time.states[timer] = LCDC_FRESH + lcdc_time.is_advancing;
    lcdc_put_left_ms(timer, (int32_t)(ms + (uint32_t)lcdc_time.moment_ms));
}

// The least time of a running timer above `floor_ms`, or 1 if none of those has run out.
LCDC_OUTLINED int32_t lcdc_earliest_ms(int32_t floor_ms) {
    int32_t earliest_ms = 1;
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        int32_t left_ms = lcdc_left_ms(timer);
        if (lcdc_time.states[timer] != LCDC_STOPPED && left_ms < earliest_ms
            && left_ms > floor_ms) {
            earliest_ms = left_ms;
        }
    }
    return earliest_ms;
}

// A handler that leaves the screen stops that screen's timers, also those that were due.
static void lcdc_run_due_timers(void) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        if (lcdc_time.states[timer] != LCDC_STOPPED && lcdc_left_ms(timer) == lcdc_time.moment_ms) {
            lcdc_time.states[timer] = LCDC_STOPPED;
            lcdc_signal_t signal = (lcdc_signal_t)(LCDC_SIGNAL_TIMER + timer);
            if (timer < LCDC_TOP_LEVEL_TIMERS) {
                lcdc_run_top_level(signal);
            } else {
                lcdc_run_screen(signal);
            }
        }
    }
    lcdc_is_quiet = false;
    lcdc_update();
}

// Says whether any has run out.
static bool lcdc_count_timers_down(uint32_t elapsed_ms) {
    bool is_due = false;
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint8_t *state = &lcdc_time.states[timer];
        if (*state == LCDC_FRESH) {
            *state = LCDC_RUNNING;
        } else if (*state == LCDC_RUNNING) {
            int32_t left_ms = lcdc_left_ms(timer) - (int32_t)elapsed_ms;
            is_due |= left_ms <= 0;
            if (left_ms >= -(int32_t)LCDC_MOST_BEHIND_MS) {
                lcdc_put_left_ms(timer, left_ms);
            }
        }
    }
    lcdc_time.has_fresh_timers = false;
    return is_due;
}

static void lcdc_catch_up(uint32_t elapsed_ms) {
    bool was_behind = lcdc_time.is_behind;
    if (LCDC_TIMERS_EMIT) {
        uint32_t waited_ms = lcdc_waited_ms + elapsed_ms;
        waited_ms = waited_ms < LCDC_PATIENCE_MS ? waited_ms : LCDC_PATIENCE_MS;
        lcdc_waited_ms = was_behind && lcdc_is_queue_half_full() ? (uint16_t)waited_ms : 0;
    }
    for (uint8_t moment = 0; !LCDC_IS_HALTED; moment++) {
        // What ran out since the last poll does not queue up behind what was missed before it. A
        // timeout would otherwise wait for an `every` that the processor cannot keep up with.
        lcdc_time.moment_ms = lcdc_earliest_ms(-(int32_t)elapsed_ms);
        bool is_missed = moment > 0 && !was_behind;
        if (lcdc_time.moment_ms > 0) {
            lcdc_time.moment_ms = lcdc_earliest_ms(INT32_MIN);
            is_missed = true;
        }
        lcdc_time.is_behind = lcdc_time.moment_ms <= 0;
        // The other half of the queue is kept for keys.
        bool is_crowded = LCDC_TIMERS_EMIT && is_missed && lcdc_is_queue_half_full();
        if (!lcdc_time.is_behind || moment == LCDC_MOST_MOMENTS
            || (is_crowded && lcdc_waited_ms < LCDC_PATIENCE_MS)) {
            break;
        }
        uint8_t queued = lcdc_ui.queued;
        lcdc_run_due_timers();
        if (is_crowded) {
            lcdc_ui.has_lost_actions |= lcdc_ui.queued > queued;
            lcdc_ui.queued = queued;
        }
    }
    lcdc_time.moment_ms = 0;
}

LCDC_OUTLINED void lcdc_pass_time(uint32_t us) {
    uint32_t elapsed_ms = us / 1000;
    lcdc_time.spare_us = (uint16_t)(us % 1000);
    if (lcdc_count_timers_down(elapsed_ms) || lcdc_time.is_behind) {
        lcdc_catch_up(elapsed_ms);
    }
}

// Lets time pass, and runs a bounded number of handlers. Most polls only add up microseconds.
static void lcdc_run_timers(uint32_t elapsed_us) {
    uint32_t us = elapsed_us + lcdc_time.spare_us;
    lcdc_time.spare_us = (uint16_t)us;
    if (us >= 1000 || lcdc_time.is_behind || lcdc_time.has_fresh_timers) {
        lcdc_pass_time(us);
    }
}

static uint32_t lcdc_until_timer_us(void) {
    if (lcdc_time.is_behind || lcdc_time.has_fresh_timers) {
        return 0;
    }
    uint32_t until_ms = LCDC_NEVER;
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = (uint32_t)lcdc_left_ms(timer);
        if (lcdc_time.states[timer] != LCDC_STOPPED && left_ms < until_ms) {
            until_ms = left_ms < LCDC_LONGEST_SLEEP_MS ? left_ms : LCDC_LONGEST_SLEEP_MS;
        }
    }
    return until_ms == LCDC_NEVER ? LCDC_NEVER : until_ms * 1000 - lcdc_time.spare_us;
}

#endif
