// Debounces a push button, and gives a long press its meaning.

#include "lcdc.h"
#include "lcdc/clock.h"

static uint32_t until_due_us(const lcdc_button_t *button, uint32_t now_us) {
    uint32_t since_us = button->pressed_us;
    uint32_t delay_us = button->repeats == 0 ? LCDC_LONG_PRESS_US : LCDC_REPEAT_US;
    if (button->is_closed != button->is_down) {
        since_us = button->changed_us;
        delay_us = LCDC_DEBOUNCE_US;
    } else if (!button->is_down || button->kind == LCDC_BUTTON_PLAIN
               || (button->kind == LCDC_BUTTON_HOLD && button->repeats > 0)) {
        return LCDC_NEVER;
    }
    uint32_t elapsed_us = now_us - since_us;
    return elapsed_us < delay_us ? delay_us - elapsed_us : 0;
}

uint32_t lcdc_button_wait_us(const lcdc_button_t *button, uint32_t now_us) {
    return until_due_us(button, lcdc_steady_us(now_us, button->has_newest, button->newest_us));
}

static lcdc_key_t settle(lcdc_button_t *button) {
    button->is_down = button->is_closed;
    bool gives_key = button->kind == LCDC_BUTTON_HOLD ? !button->is_down && button->repeats == 0
                                                      : button->is_down;
    button->repeats = 0;
    return gives_key ? button->key : LCDC_KEY_NONE;
}

static lcdc_key_t keep_down(lcdc_button_t *button) {
    if (button->kind == LCDC_BUTTON_HOLD) {
        button->repeats = 1;
        return LCDC_KEY_HOLD;
    }
    if (button->repeats == LCDC_SLOW_REPEATS) {
        return button->key | LCDC_KEY_FAST;
    }
    button->repeats++;
    return button->key;
}

lcdc_key_t lcdc_button_update(lcdc_button_t *button, bool is_closed, uint32_t now_us) {
    now_us = button->newest_us = lcdc_steady_us(now_us, button->has_newest, button->newest_us);
    button->has_newest = true;
    if (is_closed != button->is_closed) {
        button->is_closed = is_closed;
        button->changed_us = now_us;
    }
    if (until_due_us(button, now_us) != 0) {
        return LCDC_KEY_NONE;
    }
    // Counting from this call means that a late one is not followed by a burst of repeats.
    button->pressed_us = now_us;
    return button->is_closed == button->is_down ? keep_down(button) : settle(button);
}
