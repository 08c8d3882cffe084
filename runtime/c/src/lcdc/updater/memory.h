// The cells: a code for each, and a bit that says whether it is dirty, and so still to be sent.

#ifndef LCDC_UPDATER_MEMORY_H
#define LCDC_UPDATER_MEMORY_H

#include "../machine/memory.h"
#include "state.h"

// What a cell shows once it is not dirty.
static uint8_t lcdc_code(uint8_t position) {
    return lcdc_updater->codes[position] ^ ' ';
}

static void lcdc_put_code(uint8_t position, uint8_t code) {
    lcdc_updater->codes[position] = code ^ ' ';
}

LCDC_OUTLINED void lcdc_mark_dirty(uint8_t position, uint8_t wanted) {
    lcdc_put_bit(position, wanted, lcdc_updater->dirty);
}

static void lcdc_set_code(uint8_t position, uint8_t code) {
    if (lcdc_code(position) != code) {
        lcdc_put_code(position, code);
        lcdc_mark_dirty(position, 0xFF);
    }
}

#endif
