// Makes the transfers of a job.

#ifndef LCDC_UPDATER_TRANSFERS_H
#define LCDC_UPDATER_TRANSFERS_H

#include "jobs.h"
#include "route.h"

#define LCDC_SHIFT_LEFT 0x18
#define LCDC_SHIFT_RIGHT 0x1C
#define LCDC_SET_DDRAM_ADDRESS 0x80

// Writes the cell at `position` if the counter is there, and else moves the counter there.
static void lcdc_approach(uint8_t position) {
    LCDC_NEAR(lcdc_updater);
    if (position != lcdc_updater->counters[LCDC_CHIP]) {
        lcdc_updater->counters[LCDC_CHIP] = position;
        lcdc_transfer(LCDC_SET_DDRAM_ADDRESS | lcdc_ddram_address(position), LCDC_OWN_ENABLE);
    } else {
        lcdc_updater->counters[LCDC_CHIP] = lcdc_counter_after(position);
        uint8_t code = lcdc_code(position);
        bool is_deferred = LCDC_SHARES_SLOTS && (uint8_t)(code - LCDC_DEFERRED) < LCDC_SLOTS;
        lcdc_transfer(is_deferred ? ' ' : code, LCDC_DATA | LCDC_OWN_ENABLE);
        lcdc_mark_dirty(position, 0);
    }
}

// The cursor, if it is on the active controller.
static uint8_t lcdc_own_cursor(void) {
    LCDC_NEAR(lcdc_updater);
    if (!LCDC_HAS(EDITING) && !LCDC_HAS_OP(CURSOR)) {
        return LCDC_NOWHERE;
    }
    return lcdc_is_on_chip(lcdc_updater->cursor) ? lcdc_updater->cursor : LCDC_NOWHERE;
}

// Makes the active controller's next transfer, and says whether it had one: cells, glyphs and their
// cells, the cursor, then Display Control.
static bool lcdc_serve_chip(void) {
    LCDC_NEAR(lcdc_updater);
    uint8_t position = lcdc_route(lcdc_has_uploads() ? LCDC_NOWHERE : lcdc_own_cursor());
    if (position != LCDC_NOWHERE) {
        lcdc_approach(position);
        return true;
    }
    if (lcdc_has_uploads()) {
        // A cell that is about to be shifted out of sight may still show the slot.
        if (LCDC_HAS(PAN) && lcdc_pan.steps != 0) {
            return false;
        }
        lcdc_upload();
        return true;
    }
    uint8_t control = LCDC_HAS_MODES ? lcdc_frame_control : LCDC_DISPLAY_ON | LCDC_UNDERLINE;
    if (lcdc_own_cursor() == LCDC_NOWHERE) {
        control &= LCDC_DISPLAY_ON;
    }
    control |= LCDC_DISPLAY_CONTROL;
    if (lcdc_updater->controls[LCDC_CHIP] == control) {
        return false;
    }
    lcdc_updater->controls[LCDC_CHIP] = control;
    lcdc_transfer(control, LCDC_OWN_ENABLE);
    return true;
}

// Takes the job one step further.
static void lcdc_work(void) {
    LCDC_NEAR(lcdc_updater);
    if (lcdc_updater->step < lcdc_updater->stop) {
        lcdc_take_step();
        return;
    }
    lcdc_updater->occasion = LCDC_AT_REPAIR;
    uint8_t served = LCDC_CONTROLLERS > 1 ? lcdc_served : 0;
    LCDC_FOR_EACH_CHIP {
        if (!(served & LCDC_OWN_ENABLE) && lcdc_serve_chip()) {
            return;
        }
    }
    if (served != 0) {
        // What is left is for both controllers, and one is busy.
        lcdc_updater->has_room = false;
    } else if (LCDC_HAS(PAN) && lcdc_pan.steps != 0) {
        bool is_left = lcdc_pan.steps > 0;
        lcdc_pan.steps += is_left ? -1 : 1;
        lcdc_transfer(is_left ? LCDC_SHIFT_LEFT : LCDC_SHIFT_RIGHT, LCDC_ALL_ENABLES);
    } else if (lcdc_updater->is_lit != lcdc_updater->backlight) {
        lcdc_rest();
    } else {
        lcdc_updater->is_working = false;
    }
}

// Whether no controller can take an instruction. One of a 40x4 can while the other is busy.
static bool lcdc_is_busy(void) {
    return LCDC_CONTROLLERS > 1 ? lcdc_served == LCDC_ALL_ENABLES : lcdc_updater->is_waiting;
}

// Gives the bus as many of the job's transfers as it and the controllers can take.
LCDC_OUTLINED void lcdc_fill_bus(void) {
    LCDC_NEAR(lcdc_updater);
    lcdc_served = 0;
    for (lcdc_updater->has_room = true;
         lcdc_updater->has_room && lcdc_updater->is_working && !lcdc_is_busy();) {
        lcdc_work();
    }
}

#endif
