// Notes the values that the interface changed. Each is one bit, so none is lost and repeats merge.

#ifndef LCDC_MACHINE_CHANGES_H
#define LCDC_MACHINE_CHANGES_H

#include "variables.h"

static bool lcdc_is_reported(void) {
    return lcdc_lvalue.flags & LCDC_FLAG_REPORTED;
}

// Sets or clears the bit of change of an lvalue that is reported. Those come first in memory. Gives
// 0 if it was so already.
LCDC_OUTLINED uint8_t lcdc_mark_change(uint8_t wanted) {
    lcdc_address_t address = (lcdc_address_t)(lcdc_lvalue.value - lcdc_ui.memory);
    unsigned page = LCDC_REPORTED_BYTES > 0x100 ? address / 0x100u : 0;
    if (LCDC_IS_CHECKED && address >= LCDC_REPORTED_BYTES) {
        return 0;
    }
    return lcdc_put_bit((uint8_t)address, wanted,
                        &lcdc_ui.memory[LCDC_CHANGES_AT + page * (0x100 / 8)]);
}

// Ends a write on the interface's behalf.
LCDC_OUTLINED void lcdc_report_change(void) {
    if (lcdc_note_change()) {
        lcdc_is_unsettled = true;
        if (lcdc_is_reported()) {
            lcdc_has_news = lcdc_ui.has_changes = true;
            lcdc_mark_change(0xFF);
        }
    }
}

LCDC_OUTLINED void lcdc_change(lcdc_bound_t value) {
    lcdc_assign(value);
    lcdc_report_change();
}

static void lcdc_change_to_none(void) {
    lcdc_set_presence(false);
    lcdc_report_change();
}

#endif
