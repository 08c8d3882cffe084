// The actions that wait for firmware. They follow a record that is being filled or read.

#ifndef LCDC_MACHINE_QUEUE_H
#define LCDC_MACHINE_QUEUE_H

#include "state.h"

#define LCDC_QUEUE_RECORDS ((LCDC_TIMERS_AT - LCDC_QUEUE_AT) / LCDC_QUEUE_RECORD_BYTES)

static uint8_t *lcdc_queue_record(uint8_t index) {
    return &lcdc_ui.memory[(lcdc_address_t)(LCDC_QUEUE_AT
                                            + (unsigned)index * LCDC_QUEUE_RECORD_BYTES)];
}

// The arguments are in the first record, after room for the action's number, which is 1 byte if
// that is all of a record.
static void lcdc_emit(lcdc_number_t action) {
    LCDC_NEAR(lcdc_machine);
    lcdc_has_news = true;
    if (lcdc_ui.queued >= LCDC_QUEUE_RECORDS - 1) {
        lcdc_ui.has_lost_actions = true;
        return;
    }
    uint8_t *record = lcdc_queue_record(++lcdc_ui.queued);
    record[0] = (uint8_t)action;
    if (LCDC_QUEUE_RECORD_BYTES > 1) {
        record[1] = (uint8_t)(action >> 8);
        memcpy(record + 2, lcdc_queue_record(0) + 2,
               LCDC_QUEUE_RECORD_BYTES - 2 * (LCDC_QUEUE_RECORD_BYTES > 1));
    }
}

static bool lcdc_is_queue_half_full(void) {
    return LCDC_HAS(ACTIONS) && 2 * lcdc_ui.queued + 1 >= LCDC_QUEUE_RECORDS;
}

#endif
