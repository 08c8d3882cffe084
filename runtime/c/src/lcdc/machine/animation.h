// The clocks of animations, blinks and pans. After a late poll they jump over the missed frames.

#ifndef LCDC_MACHINE_ANIMATION_H
#define LCDC_MACHINE_ANIMATION_H

#include "timers.h"

// Takes whole periods off the time that a timer is overdue, and gives how many.
LCDC_OUTLINED uint32_t lcdc_skip_periods(uint32_t period_ms) {
    uint32_t overdue_ms = lcdc_time->overdue_ms;
    lcdc_time->overdue_ms = overdue_ms % period_ms;
    return overdue_ms / period_ms;
}

// Runs an `Animate`.
static void lcdc_animate(void) {
    uint8_t timer = lcdc_checked_timer(lcdc_small_operand());
    uint32_t period_ms = lcdc_long_operand();
    period_ms += LCDC_IS_CHECKED && period_ms == 0;
    uint32_t frame = lcdc_skip_periods(period_ms) + 1;
    lcdc_start_timer(period_ms, timer);
    uint8_t frames = lcdc_small_operand();
    bool is_once = lcdc_small_operand() != 0;
    uint8_t *state = lcdc_address_operand();
    frame += *state;
    if ((LCDC_USES(ONCE) && is_once && frame + 1 >= frames) || (LCDC_IS_CHECKED && frames == 0)) {
        *state = frames - 1;
        lcdc_stop_timer(timer);
    } else {
        *state = (uint8_t)(frame % frames);
    }
}

#endif
