// The clocks of animations, blinks and pans. After a late poll they jump over the missed frames.

#ifndef LCDC_MACHINE_ANIMATION_H
#define LCDC_MACHINE_ANIMATION_H

#include "timers.h"

// How long ago the timer whose handler is running ran out.
static uint32_t lcdc_overdue_ms(void) {
    return 0u - (uint32_t)lcdc_time.moment_ms;
}

// Starts a timer for the end of the period that is under way, and gives how many ended before it.
LCDC_OUTLINED uint32_t lcdc_start_period(uint8_t timer, uint32_t period_ms) {
    uint32_t periods = lcdc_overdue_ms() / period_ms + 1;
    lcdc_start_timer(timer, periods * period_ms);
    return periods;
}

// Runs an `Animate`.
static void lcdc_animate(void) {
    uint8_t timer = lcdc_checked_timer(lcdc_small_operand());
    uint32_t period_ms = lcdc_long_operand();
    uint32_t frame = lcdc_start_period(timer, period_ms + (LCDC_IS_CHECKED && period_ms == 0));
    uint8_t frames = lcdc_small_operand();
    bool is_once = lcdc_small_operand() != 0;
    uint8_t *state = lcdc_address_operand();
    frame += *state;
    if ((LCDC_USES(ONCE) && is_once && frame + 1 >= frames) || (LCDC_IS_CHECKED && frames == 0)) {
        *state = frames - 1;
        lcdc_time.states[timer] = LCDC_STOPPED;
    } else {
        *state = (uint8_t)(frame % frames);
    }
}

#endif
