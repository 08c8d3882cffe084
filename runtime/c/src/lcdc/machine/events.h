// Tells firmware what happened.

#ifndef LCDC_MACHINE_EVENTS_H
#define LCDC_MACHINE_EVENTS_H

#include "lists.h"
#include "queue.h"

// An event is one number: none, an overflow, a variable, an action or a list.
#define LCDC_NO_EVENT 0
#define LCDC_OVERFLOW 1
#define LCDC_FIRST_CHANGE 2
#define LCDC_FIRST_ACTION (LCDC_FIRST_CHANGE + LCDC_VARIABLES)
#define LCDC_FIRST_REQUEST (LCDC_FIRST_ACTION + LCDC_ACTIONS)

// The element or the entry that the last event was about.
static uint16_t lcdc_event_index;

static lcdc_number_t lcdc_take_change(void) {
    if (!lcdc_ui.has_changes) {
        return LCDC_NO_EVENT;
    }
    for (lcdc_number_t variable = 0; variable < LCDC_VARIABLES; variable++) {
        uint8_t element = 0;
        do {
            lcdc_choose_element(variable, element);
            if (!lcdc_is_reported()) {
                break;
            }
            if (lcdc_mark_change(0)) {
                lcdc_event_index = element;
                return LCDC_FIRST_CHANGE + variable;
            }
        } while (element++ < LCDC_LAST_INDEX);
    }
    lcdc_ui.has_changes = false;
    return LCDC_NO_EVENT;
}

static lcdc_number_t lcdc_take_action(void) {
    if (lcdc_ui.queued == 0) {
        bool has_lost_actions = lcdc_ui.has_lost_actions;
        lcdc_ui.has_lost_actions = false;
        return has_lost_actions ? LCDC_OVERFLOW : LCDC_NO_EVENT;
    }
    lcdc_ui.queued--;
    for (lcdc_address_t at = LCDC_QUEUE_AT; at < LCDC_TIMERS_AT - LCDC_QUEUE_RECORD_BYTES; at++) {
        lcdc_ui.memory[at] = lcdc_ui.memory[at + LCDC_QUEUE_RECORD_BYTES];
    }
    const uint8_t *record = lcdc_queue_record(0);
    unsigned high = LCDC_QUEUE_RECORD_BYTES > 1 ? record[1] : 0;
    return (lcdc_number_t)(LCDC_FIRST_ACTION + (high << 8 | record[0]));
}

static lcdc_number_t lcdc_take_request(void) {
    if (!lcdc_has_request_with(LCDC_ENTRY_UNHEARD)) {
        lcdc_has_requests = false;
        return LCDC_NO_EVENT;
    }
    *lcdc_cached &= LCDC_ENTRY_USED | LCDC_ENTRY_SUPPLIED;
    lcdc_event_index = lcdc_word(lcdc_cached + 1);
    return (lcdc_number_t)(LCDC_FIRST_REQUEST + (LCDC_LISTS > 1 ? lcdc_list : 0));
}

// Changes come first, so an action finds the values that led to it.
static lcdc_number_t lcdc_take_event(void) {
    lcdc_event_index = 0;
    lcdc_number_t event = lcdc_take_change();
    if (LCDC_HAS(ACTIONS) && event == LCDC_NO_EVENT) {
        event = lcdc_take_action();
    }
    if (LCDC_HAS(LISTS) && event == LCDC_NO_EVENT) {
        event = lcdc_take_request();
    }
    return event;
}

#endif
