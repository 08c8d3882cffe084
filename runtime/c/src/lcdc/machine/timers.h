// Time. Each timer counts its milliseconds down, so nothing depends on a clock that can wrap.

#define LCDC_TIMERS ((uint8_t)((LCDC_SCREEN_STATE_AT - LCDC_TIMERS_AT) / LCDC_TIMER_BYTES))

// In a timer: it was started between polls, and counts from the next one.
#define LCDC_FRESH 0x80000000ul

// A timer that has run out, and whose handler has yet to run.
#define LCDC_DUE LCDC_FRESH

// Firmware is asked to call within half an hour, well before its microseconds wrap.
#define LCDC_LONGEST_SLEEP_MS (30ul * 60 * 1000)

static struct {
    uint32_t whole_us; // The last time that was a whole millisecond of the interface's clock.
    uint16_t spare_us; // The time since then, at the last poll.
    bool is_advancing;
} stopwatch;

static lcdc_address_t lcdc_timer_address(uint8_t timer) {
    return (lcdc_address_t)(LCDC_TIMERS_AT + timer * LCDC_TIMER_BYTES);
}

LCDC_OUTLINED uint32_t lcdc_timer(uint8_t timer) {
    uint32_t value = 0;
    if (timer < LCDC_TIMERS) {
        memcpy(&value, &ui.memory[lcdc_timer_address(timer)], sizeof value);
    }
    return value;
}

LCDC_OUTLINED void lcdc_write_timer(uint8_t timer, uint32_t value) {
    if (timer < LCDC_TIMERS) {
        memcpy(&ui.memory[lcdc_timer_address(timer)], &value, sizeof value);
    }
}

static void lcdc_set_timer(uint8_t timer, uint32_t ms) {
    ms &= ~LCDC_FRESH;
    lcdc_write_timer(timer, ms == 0 || stopwatch.is_advancing ? ms : ms | LCDC_FRESH);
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

// Says whether a timer ran out.
static bool lcdc_count_timers_down(uint32_t ms) {
    bool any_due = false;
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        uint32_t left_ms = lcdc_timer(timer);
        if (lcdc_is_counting(left_ms)) {
            any_due |= left_ms <= ms;
            lcdc_write_timer(timer, left_ms <= ms ? LCDC_DUE : left_ms - ms);
        }
    }
    return any_due;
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
}

// Lets time pass, stopping at each moment when timers run out, so that none is late or lost.
static void lcdc_run_timers(uint32_t now_us) {
    uint32_t elapsed_us = now_us - stopwatch.whole_us;
    uint32_t elapsed_ms = elapsed_us / 1000;
    stopwatch.spare_us = (uint16_t)(elapsed_us % 1000);
    stopwatch.whole_us = now_us - stopwatch.spare_us;
    stopwatch.is_advancing = true;
    while (elapsed_ms > 0 && !LCDC_IS_HALTED) {
        uint32_t step_ms = lcdc_until_timer_ms(elapsed_ms);
        elapsed_ms -= step_ms;
        if (lcdc_count_timers_down(step_ms)) {
            lcdc_run_due_timers();
            lcdc_update();
        }
    }
    stopwatch.is_advancing = false;
}

static void lcdc_start_fresh_timers(void) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        lcdc_write_timer(timer, lcdc_timer(timer) & ~LCDC_FRESH);
    }
}

static uint32_t lcdc_until_timer_us(void) {
    for (uint8_t timer = 0; timer < LCDC_TIMERS; timer++) {
        if (lcdc_timer(timer) & LCDC_FRESH) {
            return 0;
        }
    }
    uint32_t until_ms = lcdc_until_timer_ms(LCDC_NEVER);
    if (until_ms == LCDC_NEVER) {
        return LCDC_NEVER;
    }
    return (until_ms < LCDC_LONGEST_SLEEP_MS ? until_ms : LCDC_LONGEST_SLEEP_MS) * 1000
           - stopwatch.spare_us;
}
