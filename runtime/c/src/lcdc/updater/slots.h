// Gives a slot to each glyph of the frame that has been drawn. A slot is known by its code.
//
// It relies on the last frame being wholly sent. Afterwards each cell's goal is a ROM code or a
// slot, each glyph of the frame has exactly one slot, and the bank lists the rows to send.

#ifndef LCDC_UPDATER_SLOTS_H
#define LCDC_UPDATER_SLOTS_H

#include "upload.h"

#define LCDC_NO_SLOT 0xFF

// The heir of a slot that no cell shows, and of one whose cells have different goals.
#define LCDC_UNSEEN 0
#define LCDC_MIXED 0xFF

// The choice of slots for one controller.
typedef struct {
    uint8_t taken;
    uint8_t slots[LCDC_SLOTS]; // Of each of the frame's glyphs.
    // For each slot, the common goal of the cells that show it, and the instructions that
    // rewriting them would take.
    uint8_t heirs[LCDC_SLOTS];
    uint8_t costs[LCDC_SLOTS];
} lcdc_choice_t;

// Which of the frame's glyphs a goal names; LCDC_SLOTS or more if none.
static uint8_t lcdc_unplaced(uint8_t goal) {
    return (uint8_t)(goal - LCDC_UNPLACED);
}

static bool lcdc_is_loaded(uint8_t code) {
    return (lcdc_bank()->loaded & lcdc_bit(code)) != 0;
}

// Which of the frame's glyphs a slot holds; LCDC_SLOTS if none.
static uint8_t lcdc_held_glyph(uint8_t code) {
    const lcdc_bank_t *bank = lcdc_bank();
    uint8_t index = lcdc_find_wanted(bank, bank->glyphs[code]);
    return lcdc_is_loaded(code) && index < bank->wanted_count ? index : LCDC_SLOTS;
}

static uint8_t lcdc_differing_rows(uint8_t code, uint16_t glyph) {
    uint16_t old = lcdc_bank()->glyphs[code];
    if (!lcdc_is_loaded(code)) {
        return 0xFF;
    }
    uint8_t rows = 0;
    for (uint8_t row = 0; row < 8 && old != glyph; row++) {
        if (lcdc_glyph_row(old, row) != lcdc_glyph_row(glyph, row)) {
            rows |= lcdc_bit(row);
        }
    }
    return rows;
}

// Gives a slot to one of the frame's glyphs, unless either is spoken for.
static void lcdc_take_slot(lcdc_choice_t *choice, uint8_t index, uint8_t code) {
    lcdc_bank_t *bank = lcdc_bank();
    uint8_t bit = lcdc_bit(code);
    if (index < LCDC_SLOTS && choice->slots[index] == LCDC_NO_SLOT && !(choice->taken & bit)) {
        choice->slots[index] = code;
        choice->taken |= bit;
        bank->rows[code] = lcdc_differing_rows(code, bank->wanted[index]);
        bank->glyphs[code] = bank->wanted[index];
        bank->loaded |= bit;
    }
}

// Leaves a glyph in its slot if a cell shows it there and goes on showing it.
static void lcdc_keep_shown(lcdc_choice_t *choice) {
    uint8_t previous = ' ';
    for (uint8_t position = lcdc_first_position(); position < lcdc_end_position(); position++) {
        uint8_t code = lcdc_code(position), goal = lcdc_goal(position);
        if (code < LCDC_SLOTS) {
            uint8_t heir = choice->heirs[code];
            bool agrees = goal >= LCDC_UNPLACED && (heir == LCDC_UNSEEN || heir == goal);
            choice->heirs[code] = agrees ? goal : LCDC_MIXED;
            choice->costs[code] += code == previous ? 1 : 2;
            if (lcdc_held_glyph(code) == lcdc_unplaced(goal)) {
                lcdc_take_slot(choice, lcdc_unplaced(goal), code);
            }
        }
        previous = code;
    }
}

// The instructions that send these rows: one for each, and an address for each run of them.
static uint8_t lcdc_cost_of_rows(uint8_t rows) {
    uint8_t cost = 0;
    for (; rows != 0; rows >>= 1) {
        if (rows & 1) {
            cost += rows & 2 ? 1 : 2;
        }
    }
    return cost;
}

// Animates by rows, if all of a slot's cells turn into one glyph and that beats rewriting them.
static void lcdc_redraw_if_cheaper(lcdc_choice_t *choice, uint8_t code) {
    const lcdc_bank_t *bank = lcdc_bank();
    uint8_t index = lcdc_unplaced(choice->heirs[code]);
    if (index >= LCDC_SLOTS || lcdc_held_glyph(code) < LCDC_SLOTS) {
        return;
    }
    // An upload to a spare slot counts as free, since the animation will come round to it again.
    bool is_elsewhere = (bank->used | choice->taken) != 0xFF;
    for (uint8_t other = 0; other < LCDC_SLOTS; other++) {
        is_elsewhere |= lcdc_held_glyph(other) == index;
    }
    uint8_t rows = lcdc_differing_rows(code, bank->wanted[index]);
    if (!is_elsewhere || lcdc_cost_of_rows(rows) <= choice->costs[code]) {
        lcdc_take_slot(choice, index, code);
    }
}

// The slot that is not taken and by whose overwriting least is lost.
static uint8_t lcdc_cheapest_slot(const lcdc_choice_t *choice) {
    uint8_t best = 0, least = UINT8_MAX;
    for (uint8_t code = 0; code < LCDC_SLOTS; code++) {
        uint8_t bit = lcdc_bit(code);
        uint8_t worth = (choice->heirs[code] != LCDC_UNSEEN ? 4 : 0)
                        | (lcdc_bank()->used & bit ? 2 : 0) | lcdc_is_loaded(code);
        if (!(choice->taken & bit) && worth < least) {
            best = code;
            least = worth;
        }
    }
    return best;
}

LCDC_OUTLINED void lcdc_choose_slots(void) {
    lcdc_bank_t *bank = lcdc_bank();
    lcdc_choice_t choice;
    memset(&choice, 0, sizeof choice);
    memset(choice.slots, LCDC_NO_SLOT, sizeof choice.slots);
    if (lcdc_cgram.screen != lcdc_ui.current.screen) {
        bank->used = 0;
    }
    lcdc_keep_shown(&choice);
    for (uint8_t code = 0; code < LCDC_SLOTS; code++) {
        lcdc_redraw_if_cheaper(&choice, code);
    }
    for (uint8_t code = 0; code < LCDC_SLOTS; code++) {
        lcdc_take_slot(&choice, lcdc_held_glyph(code), code);
    }
    for (uint8_t index = 0; index < bank->wanted_count; index++) {
        if (choice.slots[index] == LCDC_NO_SLOT) {
            lcdc_take_slot(&choice, index, lcdc_cheapest_slot(&choice));
        }
    }
    for (uint8_t position = lcdc_first_position(); position < lcdc_end_position(); position++) {
        uint8_t goal = lcdc_goal(position);
        if (lcdc_unplaced(goal) < LCDC_SLOTS) {
            lcdc_set_goal(position, choice.slots[lcdc_unplaced(goal)]);
        } else if (lcdc_is_changing(goal)) {
            // The cell was not drawn, and must not keep a slot whose glyph changes.
            lcdc_set_goal(position, ' ');
        }
    }
    bank->used |= choice.taken;
    bank->wanted_count = 0;
    bank->is_pending = true;
    lcdc_find_blocked();
}

#endif
