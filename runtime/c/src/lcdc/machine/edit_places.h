// Editing a place at a time: texts, and numbers with `digits`. The edited field has been read.

#ifndef LCDC_MACHINE_EDIT_PLACES_H
#define LCDC_MACHINE_EDIT_PLACES_H

#include "field.h"
#include "text.h"

// The sign of a `digits` number, which a draft of 0 could not hold.
static bool lcdc_draft_is_negative;

static bool lcdc_is_digit_key(uint8_t key) {
    return key >= LCDC_KEY_DIGIT0;
}

// A knob's keys have become these by now.
static bool lcdc_is_step_key(uint8_t key) {
    return key == LCDC_KEY_UP || key == LCDC_KEY_DOWN;
}

// A number that may be negative has its sign as the first place.
static uint8_t lcdc_last_place(void) {
    return lcdc_byte_less(lcdc_extras.places, lcdc_lvalue.min >= 0);
}

static void lcdc_change_digit(uint8_t key) {
    lcdc_magnitude_t magnitude = lcdc_magnitude(lcdc_ui.draft);
    bool is_on_sign = lcdc_lvalue.min < 0 && lcdc_edited_place == 0;
    if (is_on_sign && !lcdc_is_digit_key(key)) {
        lcdc_draft_is_negative = !lcdc_draft_is_negative;
    } else {
        // A number key on the sign means the first digit.
        lcdc_edited_place += is_on_sign;
        uint8_t radix = lcdc_extras.radix < 2 ? 2 : lcdc_extras.radix;
        lcdc_magnitude_t weight = 1;
        lcdc_magnitude_t higher = magnitude;
        for (uint8_t place = lcdc_edited_place; place < lcdc_last_place(); place++) {
            weight *= radix;
            higher /= radix;
        }
        uint8_t old = (uint8_t)(higher % radix);
        uint8_t digit = (uint8_t)(key - LCDC_KEY_DIGIT0);
        if (key == LCDC_KEY_UP) {
            digit = old + 1 == radix ? 0 : old + 1;
        } else if (key == LCDC_KEY_DOWN) {
            digit = (old == 0 ? radix : old) - 1;
        }
        magnitude = (lcdc_magnitude_t)(magnitude - old * weight + digit * weight);
    }
    lcdc_ui.draft = lcdc_with_sign(magnitude, lcdc_draft_is_negative);
}

// The index of a code in the current text, or else that text's length.
static uint8_t lcdc_find_code(uint8_t code) {
    uint8_t index = 0;
    while (index < lcdc_text.length && lcdc_code_in(lcdc_text, index) != code) {
        index++;
    }
    return index;
}

// Says whether the key did anything. A digit that the variable does not offer is ignored.
static bool lcdc_change_character(uint8_t key) {
    lcdc_run_afresh(lcdc_extras.routine, 0);
    uint8_t index = lcdc_find_code(lcdc_code_in(lcdc_text_draft(), lcdc_edited_place));
    if (key == LCDC_KEY_UP) {
        index = index + 1 < lcdc_text.length ? index + 1 : 0;
    } else if (key == LCDC_KEY_DOWN) {
        index = (index == 0 ? lcdc_text.length : index) - 1;
    } else {
        index = lcdc_find_code((uint8_t)('0' + key - LCDC_KEY_DIGIT0));
        if (index == lcdc_text.length) {
            return false;
        }
    }
    lcdc_write(LCDC_DRAFT_AT + lcdc_edited_place, lcdc_code_in(lcdc_text, index));
    return true;
}

// Says whether the field is complete.
static bool lcdc_edit_place(uint8_t key) {
    uint8_t last = lcdc_last_place();
    bool is_complete =
        key == LCDC_KEY_HOLD || (key == LCDC_KEY_SELECT && lcdc_edited_place >= last);
    bool moves_on = key == LCDC_KEY_RIGHT || key == LCDC_KEY_SELECT || lcdc_is_digit_key(key);
    if (lcdc_is_step_key(key) || lcdc_is_digit_key(key)) {
        if (lcdc_is_text()) {
            moves_on &= lcdc_change_character(key);
        } else {
            lcdc_change_digit(key);
        }
    }
    if (moves_on) {
        lcdc_edited_place = lcdc_edited_place < last ? lcdc_edited_place + 1 : last;
    } else if (key == LCDC_KEY_LEFT && lcdc_edited_place > 0) {
        lcdc_edited_place--;
    }
    return is_complete;
}

#endif
