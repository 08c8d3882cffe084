// The cells: a code for each, and a bit that says whether it is dirty, and so still to be sent.

#ifndef LCDC_UPDATER_MEMORY_H
#define LCDC_UPDATER_MEMORY_H

#include "../machine/memory.h"
#include "state.h"

// What a cell shows once it is not dirty.
static uint8_t lcdc_code(uint8_t position) {
    return lcdc_updater.codes[position] ^ ' ';
}

static void lcdc_put_code(uint8_t position, uint8_t code) {
    lcdc_updater.codes[position] = code ^ ' ';
}

// Gives 0 if the cell is up to date.
LCDC_OUTLINED uint8_t lcdc_is_dirty(uint8_t position) {
    uint8_t bits = lcdc_updater.dirty[position / 8];
    return bits == 0 ? 0 : bits & lcdc_bit(position);
}

LCDC_OUTLINED void lcdc_mark_dirty(uint8_t position, bool is_dirty) {
    uint8_t *bits = &lcdc_updater.dirty[position / 8], bit = lcdc_bit(position);
    *bits = is_dirty ? *bits | bit : *bits & (uint8_t)~bit;
}

#endif
