// Notes the values that the interface changed. Each is one bit, so none is lost and repeats merge.

#ifndef LCDC_MACHINE_CHANGES_H
#define LCDC_MACHINE_CHANGES_H

#include "memory.h"

// The variables that firmware is told of come first in memory.
static bool lcdc_is_reported(void) {
    return lcdc_lvalue.address < LCDC_REPORTED_BYTES;
}

// Sets or clears the lvalue's bit of change. Gives 0 if it was so already.
static uint8_t lcdc_mark_change(bool is_changed) {
    return lcdc_is_reported()
               ? lcdc_put_bit(&lcdc_ui.memory[LCDC_CHANGES_AT], lcdc_lvalue.address, is_changed)
               : 0;
}

static void lcdc_report_change(void) {
    lcdc_is_unsettled = true;
    if (lcdc_is_reported()) {
        lcdc_has_news = true;
    }
    lcdc_ui.has_changes = true;
    lcdc_mark_change(true);
}

#endif
