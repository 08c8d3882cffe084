// The clocks of animations, blinks and pans. After a late poll they jump over the missed frames.

#ifndef LCDC_MACHINE_ANIMATION_H
#define LCDC_MACHINE_ANIMATION_H

#include "timers.h"

// Runs an `Animate`.
LCDC_OUTLINED void lcdc_animate(void) {
    uint8_t timer = lcdc_small_operand();
    uint32_t period_ms = lcdc_operand();
    uint8_t frames = lcdc_small_operand();
    bool is_once = lcdc_small_operand() != 0;
    lcdc_address_t state = (lcdc_address_t)lcdc_operand();
    if (period_ms == 0 || frames == 0) {
        return;
    }
    uint32_t periods = lcdc_overdue_ms() / period_ms + 1;
    uint32_t frame = lcdc_read(state) + periods;
    bool has_ended = is_once && frame + 1 >= frames;
    lcdc_write(state, (uint8_t)(has_ended ? frames - 1u : frame % frames));
    lcdc_set_timer(timer, has_ended ? 0 : periods * period_ms);
}

#endif
