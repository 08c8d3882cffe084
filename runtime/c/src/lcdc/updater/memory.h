// The cells. Only `lcdc_set_cell` takes a position from the program, so only it checks one.

#ifndef LCDC_UPDATER_MEMORY_H
#define LCDC_UPDATER_MEMORY_H

#include "../machine/memory.h"
#include "state.h"

// What a cell shows if its glyph cannot be had, which no compiled program asks for.
#define LCDC_MISSING '?'

// While slots are being chosen, a goal of this plus n is the frame's glyph n.
#define LCDC_UNPLACED LCDC_SLOTS

// What a cell shows once it is not dirty.
static uint8_t lcdc_code(uint8_t position) {
    return lcdc_updater.codes[position] ^ ' ';
}

// Gives 0 if the cell is up to date.
static uint8_t lcdc_is_dirty(uint8_t position) {
    return lcdc_bit(position) & lcdc_updater.dirty[position / 8];
}

static void lcdc_mark_dirty(uint8_t position, bool is_dirty) {
    lcdc_put_bit(lcdc_updater.dirty, position, is_dirty);
}

// Changes a cell's code, and makes the cell dirty if that is a change.
static void lcdc_set_code(uint8_t position, uint8_t code) {
    code ^= ' ';
    if (lcdc_updater.codes[position] != code) {
        lcdc_updater.codes[position] = code;
        lcdc_mark_dirty(position, true);
    }
}

static uint8_t lcdc_goal(uint8_t position) {
    return lcdc_cgram.goals[position] ^ ' ';
}

static void lcdc_set_goal(uint8_t position, uint8_t code) {
    lcdc_cgram.goals[position] = code ^ ' ';
}

static lcdc_bank_t *lcdc_bank(void) {
    return &lcdc_cgram.banks[LCDC_CHIP];
}

// The glyph's index among those of the frame, or else their count.
static uint8_t lcdc_find_wanted(const lcdc_bank_t *bank, uint16_t glyph) {
    uint8_t index = 0;
    while (index < bank->wanted_count && bank->wanted[index] != glyph) {
        index++;
    }
    return index;
}

static uint8_t lcdc_goal_of_glyph(lcdc_bank_t *bank, uint16_t glyph) {
    uint8_t index = lcdc_find_wanted(bank, glyph);
    if (index >= LCDC_SLOTS) {
        return LCDC_MISSING;
    }
    if (index == bank->wanted_count) {
        bank->wanted[bank->wanted_count++] = glyph;
    }
    return LCDC_UNPLACED + index;
}

// Without glyphs, a frame is drawn straight into the codes.
static void lcdc_set_cell(uint8_t position, lcdc_cell_t cell) {
    if (position >= LCDC_CELLS) {
        return;
    }
    if (!LCDC_HAS(GLYPHS)) {
        lcdc_set_code(position, (uint8_t)cell);
    } else if (cell >= LCDC_FIRST_GLYPH) {
        lcdc_bank_t *bank = &lcdc_cgram.banks[LCDC_CONTROLLERS > 1 && position >= LCDC_SPAN];
        lcdc_set_goal(position, lcdc_goal_of_glyph(bank, cell - LCDC_FIRST_GLYPH));
    } else {
        lcdc_set_goal(position, cell < LCDC_FIRST_ROM_CODE ? LCDC_FIRST_ROM_CODE : (uint8_t)cell);
    }
}

#endif
