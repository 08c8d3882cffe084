// Takes a frame's cells, and gives each glyph a slot as it is drawn. A slot is known by its code.
//
// It relies on the last frame being wholly sent. A cell that is to show a slot which has yet to be
// uploaded is *deferred*: it is written after the upload, and is blank until then if the slot
// that it showed may change too.
//
// A slot that the last frame showed may be needed further on in this one, so it is not taken. If no
// other is left, the cell waits for a second frame, by which time it is known which are free.

#ifndef LCDC_UPDATER_SLOTS_H
#define LCDC_UPDATER_SLOTS_H

#include "memory.h"

// What a cell shows if its glyph cannot be had, which no compiled program asks for.
#define LCDC_MISSING '?'

// A deferred cell's code is this plus its slot.
#define LCDC_DEFERRED LCDC_SLOTS

// What one controller's slots hold. A set of slots is a bit for each.
typedef struct {
    uint8_t claimed;               // The slots that the newest frame shows.
    uint8_t shown;                 // Those that the frame before it showed.
    uint8_t turn;                  // The slot to try first for a new glyph.
    lcdc_glyph_t held[LCDC_SLOTS]; // Each glyph's number plus 1, or 0 for none.
} lcdc_bank_t;

static lcdc_bank_t lcdc_banks[LCDC_CONTROLLERS_HELD];

// The glyph that a code below the ROM's stands for, as it is drawn.
static lcdc_glyph_t lcdc_drawn_glyph;

static bool lcdc_lacks_slot; // A cell waits for a second frame.
static bool lcdc_is_retry;   // This is that frame, which takes any slot that it has not claimed.

// Shows that glyph in a cell.
static void lcdc_set_glyph_cell(uint8_t position) {
    lcdc_active_chip = position >= LCDC_SPAN;
    lcdc_bank_t *bank = &lcdc_banks[LCDC_CHIP];
    uint8_t *uploads = &lcdc_updater->uploads[LCDC_CHIP], old = lcdc_code(position), slot = 0;
    lcdc_glyph_t held = lcdc_drawn_glyph + 1;
    uint8_t taken = bank->claimed | bank->shown, bit = 1;
    while (bit != 0 && bank->held[slot] != held) {
        slot++;
        bit <<= 1;
    }
    if (bit == 0) {
        uint8_t first = bank->turn;
        if (lcdc_is_retry) {
            taken = taken == 0xFF ? bank->claimed : taken;
            // The cell's own slot changes without the cell being written.
            first = old < LCDC_SLOTS ? old : first;
        }
        if (taken == 0xFF) {
            lcdc_lacks_slot = !lcdc_is_retry;
            if (lcdc_is_retry) {
                lcdc_set_code(position, LCDC_MISSING);
            }
            return;
        }
        // This goes round from slot 0, and takes the first that is free from `first` on.
        for (slot = 0, bit = 1; slot < first || (taken & bit); slot++) {
            bit = (uint8_t)(bit << 1 | bit >> 7);
        }
        slot %= LCDC_SLOTS;
        bank->turn = slot + 1;
        bank->held[slot] = held;
        *uploads |= bit;
    }
    bank->claimed |= bit;
    if (slot == old || !(*uploads & bit)) {
        lcdc_set_code(position, slot);
        return;
    }
    lcdc_put_code(position, LCDC_DEFERRED + slot);
    // These slots are sure to keep their glyph through this frame.
    uint8_t lasting = (bank->claimed | (lcdc_is_retry ? 0 : bank->shown)) & (uint8_t) ~*uploads;
    if (old < LCDC_SLOTS && !((uint8_t)(lasting >> old) & 1)) {
        lcdc_mark_dirty(position, 0xFF);
    }
}

// With fixed slots, a glyph's code is its slot.
static void lcdc_set_cell(uint8_t position, uint8_t code) {
    if (LCDC_IS_CHECKED && position >= LCDC_CELLS) {
        return;
    }
    if (LCDC_SHARES_SLOTS && code < LCDC_FIRST_ROM_CODE) {
        lcdc_set_glyph_cell(position);
    } else {
        lcdc_set_code(position, code);
    }
}

// Comes before each frame.
static void lcdc_release_claims(void) {
    lcdc_is_retry = lcdc_lacks_slot;
    lcdc_lacks_slot = false;
    for (uint8_t chip = 0; chip < LCDC_CONTROLLERS; chip++) {
        lcdc_banks[chip].shown = lcdc_banks[chip].claimed;
        lcdc_banks[chip].claimed = 0;
    }
}

#endif
