// Editing a place at a time: texts, and numbers with `digits`. The edited field has been read.

#ifndef LCDC_MACHINE_EDIT_PLACES_H
#define LCDC_MACHINE_EDIT_PLACES_H

#include "field.h"

static bool lcdc_is_digit_key(uint8_t key) {
    return key >= LCDC_KEY_DIGIT0;
}

// A knob's keys have become these by now.
static bool lcdc_is_step_key(uint8_t key) {
    return key <= LCDC_KEY_DOWN;
}

// A number that may be negative has its sign as the first place.
static bool lcdc_has_sign_place(void) {
    return LCDC_USES(DIGITS) && lcdc_lvalue.min < 0;
}

static uint8_t lcdc_last_place(void) {
    return (uint8_t)(lcdc_places - !lcdc_has_sign_place());
}

// The index after or before another among `count`, going round. After none comes the first.
LCDC_OUTLINED uint8_t lcdc_step_round(uint8_t index, uint8_t count, uint8_t key) {
    if (key == LCDC_KEY_UP) {
        return index + 1 < count ? index + 1 : 0;
    }
    return (index == 0 ? count : index) - 1;
}

static void lcdc_change_digit(uint8_t key) {
    lcdc_span_t magnitude =
        lcdc_ui.draft < 0 ? lcdc_difference(0, lcdc_ui.draft) : (lcdc_span_t)lcdc_ui.draft;
    bool is_on_sign = lcdc_has_sign_place() && lcdc_edited_place == 0;
    if (is_on_sign && !lcdc_is_digit_key(key)) {
        lcdc_draft_is_negative = !lcdc_draft_is_negative;
    } else {
        // A number key on the sign means the first digit.
        lcdc_edited_place += is_on_sign;
        uint8_t radix = LCDC_HAS_STYLE(LCDC_STYLE_HEX, HEX) && lcdc_radix == 16 ? 16 : 10;
        lcdc_span_t weight = 1;
        for (uint8_t place = lcdc_last_place(); place > lcdc_edited_place; place--) {
            weight *= radix;
        }
        uint8_t old = LCDC_IS_CHECKED && weight == 0 ? 0 : (uint8_t)(magnitude / weight % radix);
        uint8_t digit =
            lcdc_is_digit_key(key) ? key - LCDC_KEY_DIGIT0 : lcdc_step_round(old, radix, key);
        magnitude += (lcdc_span_t)((lcdc_span_t)(digit - old) * 1u * weight);
    }
    lcdc_ui.draft = (lcdc_bound_t)(lcdc_draft_is_negative ? 0u - magnitude : magnitude);
}

// Says whether the key did anything. A digit that the variable does not offer is ignored.
static bool lcdc_change_character(uint8_t key) {
    uint8_t *edited = &LCDC_TEXT_DRAFT[lcdc_edited_place], index = 0;
    uint8_t sought = lcdc_is_digit_key(key) ? (uint8_t)('0' + key - LCDC_KEY_DIGIT0) : *edited;
    lcdc_run(lcdc_field_routine);
    while (index < lcdc_text_length && lcdc_code_at(index) != sought) {
        index++;
    }
    if (!lcdc_is_digit_key(key)) {
        index = lcdc_step_round(index, lcdc_text_length, key);
    } else if (index == lcdc_text_length) {
        return false;
    }
    *edited = lcdc_code_at(index);
    return true;
}

// Says whether the field is complete.
LCDC_OUTLINED bool lcdc_edit_place(uint8_t key) {
    uint8_t last = lcdc_last_place();
    if (key == LCDC_KEY_HOLD || (key == LCDC_KEY_SELECT && lcdc_edited_place >= last)) {
        return true;
    }
    bool moves_on = key == LCDC_KEY_RIGHT || key == LCDC_KEY_SELECT || lcdc_is_digit_key(key);
    if (lcdc_is_step_key(key) || lcdc_is_digit_key(key)) {
        if (!LCDC_USES(DIGITS) || lcdc_is_edited_text()) {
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
    return false;
}

#endif
