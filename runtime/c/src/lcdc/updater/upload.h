// Sends glyph rows and lets cells follow, in an order that never shows a wrong glyph.
//
// A slot is uploaded once no cell shows its old glyph by mistake, and a cell takes its goal once
// that slot is uploaded. Each of these relies on no cell of the controller being dirty.

#ifndef LCDC_UPDATER_UPLOAD_H
#define LCDC_UPDATER_UPLOAD_H

#include "../machine/machine.h"
#include "layout.h"

// An address counter in CGRAM is this plus its address, which no position reaches.
#define LCDC_IN_CGRAM 160

#define LCDC_SET_CGRAM_ADDRESS 0x40

static bool lcdc_is_changing(uint8_t code) {
    return code < LCDC_SLOTS && lcdc_bank()->rows[code] != 0;
}

// Sends the next address or row of a slot that may be uploaded, and says whether there was one.
static bool lcdc_upload(void) {
    lcdc_bank_t *bank = lcdc_bank();
    uint8_t code = 0;
    while (!lcdc_is_changing(code) || (bank->blocked & lcdc_bit(code))) {
        if (++code == LCDC_SLOTS) {
            return false;
        }
    }
    uint8_t wanted = 0;
    while (!(bank->rows[code] & lcdc_bit(wanted))) {
        wanted++;
    }
    uint8_t *counter = &lcdc_updater.counters[LCDC_CHIP];
    uint8_t row = (uint8_t)(*counter - LCDC_IN_CGRAM - 8 * code);
    if (row > wanted || wanted - row > lcdc_updater.bus->bridge) {
        uint8_t address = (uint8_t)(8 * code + wanted);
        *counter = LCDC_IN_CGRAM + address;
        lcdc_transfer(LCDC_SET_CGRAM_ADDRESS | address, LCDC_OWN_ENABLE);
    } else {
        ++*counter;
        bank->rows[code] &= (uint8_t)~lcdc_bit(row);
        lcdc_transfer(lcdc_glyph_row(bank->glyphs[code], row), LCDC_DATA | LCDC_OWN_ENABLE);
    }
    return true;
}

static void lcdc_find_blocked(void) {
    uint8_t blocked = 0;
    for (uint8_t position = lcdc_first_position(); position < lcdc_end_position(); position++) {
        uint8_t code = lcdc_code(position);
        if (code < LCDC_SLOTS && code != lcdc_goal(position)) {
            blocked |= lcdc_bit(code);
        }
    }
    lcdc_bank()->blocked = blocked;
}

// Gives their goals to the cells that are ready, when no slot can be uploaded.
static void lcdc_release(void) {
    bool has_released = false;
    uint8_t in_the_way = LCDC_NOWHERE;
    for (uint8_t position = lcdc_first_position(); position < lcdc_end_position(); position++) {
        uint8_t code = lcdc_code(position), goal = lcdc_goal(position);
        if (code == goal) {
            continue;
        }
        if (!lcdc_is_changing(goal)) {
            lcdc_set_code(position, goal);
            has_released = true;
        } else if (lcdc_is_changing(code)) {
            in_the_way = position;
        }
    }
    if (in_the_way != LCDC_NOWHERE && !has_released) {
        // Slots and cells wait for each other in a ring, which only an empty cell can break.
        lcdc_set_code(in_the_way, ' ');
    } else {
        lcdc_bank()->is_pending = false;
        for (uint8_t code = 0; code < LCDC_SLOTS; code++) {
            lcdc_bank()->is_pending |= lcdc_is_changing(code);
        }
    }
    lcdc_find_blocked();
}

// Has a slot sent again, and says whether it holds anything.
static bool lcdc_repair_slot(lcdc_bank_t *bank, uint8_t code) {
    if (!(bank->loaded & lcdc_bit(code))) {
        return false;
    }
    bank->rows[code] = 0xFF;
    bank->is_pending = true;
    return true;
}

#endif
