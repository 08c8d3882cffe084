// Sends glyphs, once no cell shows their slot by mistake, and then the cells that waited for them.

#ifndef LCDC_UPDATER_UPLOAD_H
#define LCDC_UPDATER_UPLOAD_H

#include "layout.h"
#include "slots.h"

// An address counter in CGRAM is this plus its address, which no position reaches.
#define LCDC_IN_CGRAM 160

#define LCDC_SET_CGRAM_ADDRESS 0x40

// The slots that a program with fixed slots fills.
#define LCDC_FIXED_SLOTS ((uint8_t)((1u << (LCDC_HAS(FIXED_SLOTS) ? LCDC_GLYPHS : 0)) - 1))

static bool lcdc_has_uploads(void) {
    LCDC_NEAR(lcdc_updater);
    return LCDC_HAS(GLYPHS) && lcdc_updater->uploads[LCDC_CHIP] != 0;
}

static void lcdc_release_deferred_cells(void) {
    for (uint8_t position = lcdc_first_position(); position < lcdc_end_position(); position++) {
        uint8_t slot = (uint8_t)(lcdc_code(position) - LCDC_DEFERRED);
        if (slot < LCDC_SLOTS) {
            lcdc_set_code(position, slot);
        }
    }
}

// Sends the address or the next row of the first slot that is to be uploaded.
static void lcdc_upload(void) {
    LCDC_NEAR(lcdc_updater);
    uint8_t *uploads = &lcdc_updater->uploads[LCDC_CHIP],
            *counter = &lcdc_updater->counters[LCDC_CHIP];
    uint8_t first = 0;
    for (uint8_t rest = *uploads; !(rest & 1); rest >>= 1) {
        first += 8;
    }
    uint8_t address = (uint8_t)(*counter - LCDC_IN_CGRAM), row = address - first;
    if (row >= 8) {
        *counter = LCDC_IN_CGRAM + first;
        lcdc_transfer(LCDC_SET_CGRAM_ADDRESS | first, LCDC_OWN_ENABLE);
        return;
    }
    ++*counter;
    if (row == 7 && (*uploads &= *uploads - 1) == 0 && LCDC_SHARES_SLOTS) {
        lcdc_release_deferred_cells();
    }
    lcdc_offset_t at = address;
    if (LCDC_SHARES_SLOTS) {
        at = (lcdc_offset_t)(8u * lcdc_banks[LCDC_CHIP].held[first / 8] - 8 + row);
    }
    lcdc_transfer(lcdc_byte_at(LCDC_GLYPHS_AT + at), LCDC_DATA | LCDC_OWN_ENABLE);
}

// Has a slot sent again, and says whether it holds anything.
static bool lcdc_repair_slot(uint8_t chip, uint8_t slot) {
    LCDC_NEAR(lcdc_updater);
    bool is_loaded = LCDC_SHARES_SLOTS ? lcdc_banks[chip].held[slot] != 0 : slot < LCDC_GLYPHS;
    if (is_loaded) {
        lcdc_updater->uploads[chip] |= lcdc_bit(slot);
    }
    return is_loaded;
}

#endif
