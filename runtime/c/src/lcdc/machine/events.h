// Tells firmware what happened.
//
// A changed value is one bit, so changes are never lost and repeats merge. Actions wait in a queue,
// after a record that is being filled or read.

// An event is one number: none, an overflow, a variable, an action or a list.
#define LCDC_NO_EVENT 0
#define LCDC_OVERFLOW 1
#define LCDC_FIRST_CHANGE 2
#define LCDC_FIRST_ACTION (LCDC_FIRST_CHANGE + LCDC_VARIABLES)
#define LCDC_FIRST_REQUEST (LCDC_FIRST_ACTION + LCDC_ACTIONS)

#define LCDC_QUEUE_RECORDS ((LCDC_TIMERS_AT - LCDC_QUEUE_AT) / LCDC_QUEUE_RECORD_BYTES)

// The element or the entry that the last event was about.
static uint16_t lcdc_event_index;

// The variables that firmware is told of come first in memory.
static bool lcdc_is_reported(void) {
    return slot.address < LCDC_REPORTED_BYTES;
}

// Sets or clears the slot's bit of change. The result is 0 unless that changed it.
static uint8_t lcdc_mark_change(bool is_changed) {
    return lcdc_is_reported() ? lcdc_put_bit(&ui.memory[LCDC_CHANGES_AT], slot.address, is_changed)
                              : 0;
}

static void lcdc_report_change(void) {
    lcdc_is_unsettled = true;
    if (lcdc_is_reported()) {
        lcdc_has_news = true;
    }
    ui.has_changes = true;
    lcdc_mark_change(true);
}

static lcdc_number_t lcdc_take_change(void) {
    for (lcdc_number_t variable = 0; ui.has_changes && variable < LCDC_VARIABLES; variable++) {
        uint8_t element = 0;
        do {
            lcdc_choose(variable, element);
            if (lcdc_mark_change(false)) {
                lcdc_event_index = element;
                return LCDC_FIRST_CHANGE + variable;
            }
        } while (element++ < LCDC_SLOT_LAST);
    }
    ui.has_changes = false;
    return LCDC_NO_EVENT;
}

static uint8_t *lcdc_queue_record(uint8_t index) {
    return &ui.memory[(lcdc_address_t)(LCDC_QUEUE_AT + (unsigned)index * LCDC_QUEUE_RECORD_BYTES)];
}

// The arguments are in the first record, after room for the action's number, which is 1 byte if
// that is all of a record.
static void lcdc_emit(lcdc_number_t action) {
    lcdc_has_news = true;
    if (ui.queued >= LCDC_QUEUE_RECORDS - 1) {
        ui.has_lost_actions = true;
        return;
    }
    uint8_t *record = lcdc_queue_record(++ui.queued);
    record[0] = (uint8_t)action;
    if (LCDC_QUEUE_RECORD_BYTES > 1) {
        memcpy(record + 1, lcdc_queue_record(0) + 1, LCDC_QUEUE_RECORD_BYTES - 1);
        record[1] = (uint8_t)(action >> 8);
    }
}

static bool lcdc_is_queue_half_full(void) {
    return LCDC_HAS(ACTIONS) && 2 * ui.queued + 1 >= LCDC_QUEUE_RECORDS;
}

static lcdc_number_t lcdc_take_action(void) {
    if (ui.queued == 0) {
        bool has_lost_actions = ui.has_lost_actions;
        ui.has_lost_actions = false;
        return has_lost_actions ? LCDC_OVERFLOW : LCDC_NO_EVENT;
    }
    ui.queued--;
    for (lcdc_address_t at = LCDC_QUEUE_AT; at < LCDC_TIMERS_AT - LCDC_QUEUE_RECORD_BYTES; at++) {
        ui.memory[at] = ui.memory[at + LCDC_QUEUE_RECORD_BYTES];
    }
    const uint8_t *record = lcdc_queue_record(0);
    unsigned high = LCDC_QUEUE_RECORD_BYTES > 1 ? record[1] : 0;
    return (lcdc_number_t)(LCDC_FIRST_ACTION + (high << 8 | record[0]));
}

static lcdc_number_t lcdc_take_request(void) {
    lcdc_list_t list;
    uint8_t number = lcdc_find_state(&list, LCDC_ENTRY_UNHEARD);
    if (number >= LCDC_LISTS) {
        return LCDC_NO_EVENT;
    }
    lcdc_write(list.entry, lcdc_read(list.entry) & (LCDC_ENTRY_USED | LCDC_ENTRY_SUPPLIED));
    lcdc_event_index = lcdc_entry_index(&list);
    return LCDC_FIRST_REQUEST + number;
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
