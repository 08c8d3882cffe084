// Notes the values that the interface changed. Each is one bit, so none is lost and repeats merge.

#ifndef LCDC_MACHINE_CHANGES_H
#define LCDC_MACHINE_CHANGES_H

#include "variables.h"

// The variables that firmware is told of come first in memory.
static bool lcdc_is_reported(void) {
    return lcdc_lvalue.value < &lcdc_ui.memory[LCDC_REPORTED_BYTES];
}

// Sets or clears the lvalue's bit of change. Gives 0 if it was so already.
LCDC_OUTLINED uint8_t lcdc_mark_change(bool is_changed) {
    if (!lcdc_is_reported()) {
        return 0;
    }
    lcdc_address_t address = (lcdc_address_t)(lcdc_lvalue.value - lcdc_ui.memory);
    uint8_t *bits = &lcdc_ui.memory[LCDC_CHANGES_AT + (LCDC_REPORTED_BYTES > 8 ? address / 8 : 0)];
    uint8_t change = lcdc_bit((uint8_t)address) & (is_changed ? ~*bits : *bits);
    *bits ^= change;
    return change;
}

// Ends a write on the interface's behalf.
LCDC_OUTLINED void lcdc_report_change(void) {
    if (lcdc_note_change()) {
        lcdc_is_unsettled = true;
        lcdc_has_news |= lcdc_is_reported();
        lcdc_ui.has_changes = true;
        lcdc_mark_change(true);
    }
}

static void lcdc_change(lcdc_bound_t value) {
    lcdc_assign(value);
    lcdc_report_change();
}

static void lcdc_change_to_none(void) {
    lcdc_set_presence(false);
    lcdc_report_change();
}

#endif
