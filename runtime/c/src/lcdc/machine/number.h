// Draws numbers.

#ifndef LCDC_MACHINE_NUMBER_H
#define LCDC_MACHINE_NUMBER_H

#include "edit_places.h"

// The most cells of a field: the longest row.
#define LCDC_MAX_WIDTH 40

// Draws the last `width` cells of a number that has `sign`, or a blank, before its digits.
LCDC_OUTLINED void lcdc_draw_digits(lcdc_magnitude_t magnitude, uint8_t width, uint8_t sign) {
    uint8_t digit = (uint8_t)(magnitude % 10);
    magnitude /= 10;
    if (--width > 0) {
        if (magnitude != 0) {
            lcdc_draw_digits(magnitude, width, sign);
        } else {
            lcdc_pad(width - 1);
            lcdc_put(sign);
        }
    }
    lcdc_put('0' + digit);
}

static void lcdc_draw_whole_number(lcdc_value_t value) {
    uint8_t width = lcdc_small_operand();
    if (lcdc_is_watched()) {
        lcdc_draw_digits(lcdc_magnitude(value), width, value < 0 ? '-' : ' ');
    }
}

// The operands of a `Format`, and the number's characters, last first.
typedef struct {
    uint8_t width;
    uint8_t digits;
    uint8_t decimals;
    lcdc_style_t style;
    uint8_t length;
    uint8_t reversed[LCDC_MAX_WIDTH];
} lcdc_spelling_t;

static void lcdc_prepend(lcdc_spelling_t *number, uint8_t character) {
    if (number->length < LCDC_MAX_WIDTH) {
        number->reversed[number->length++] = character;
    }
}

static void lcdc_spell(lcdc_spelling_t *number, lcdc_magnitude_t magnitude, bool is_negative) {
    bool has_sign = is_negative || (number->style & LCDC_STYLE_PLUS);
    uint8_t radix = number->style & LCDC_STYLE_HEX ? 16 : 10;
    uint8_t next_comma = (uint8_t)(number->decimals + 3);
    for (uint8_t count = 0; number->length < LCDC_MAX_WIDTH; count++) {
        bool has_comma = count == next_comma && (number->style & LCDC_STYLE_THOUSANDS);
        uint8_t cells = (uint8_t)(number->length + has_comma + has_sign);
        bool wants_zero = number->digits == 0 ? cells < number->width : count < number->digits;
        if (magnitude == 0 && !wants_zero) {
            break;
        }
        if (count == number->decimals && count > 0) {
            lcdc_prepend(number, '.');
        } else if (has_comma) {
            lcdc_prepend(number, ',');
            next_comma += 3;
        }
        uint8_t digit = (uint8_t)(magnitude % radix);
        magnitude /= radix;
        lcdc_prepend(number, digit < 10 ? '0' + digit : 'A' - 10 + digit);
    }
    if (has_sign) {
        lcdc_prepend(number, is_negative ? '-' : '+');
    }
}

// The character at a distance from the end; blank outside the number.
static uint8_t lcdc_spelled(const lcdc_spelling_t *number, uint8_t from_end) {
    if (from_end >= number->length) {
        return ' ';
    }
    return number->style & LCDC_STYLE_MASK ? '*' : number->reversed[from_end];
}

// How far from the end a digit is, counting digits from the last. The sign follows the first.
static uint8_t lcdc_cell_of_digit(const lcdc_spelling_t *number, uint8_t digit) {
    for (uint8_t from_end = 0; from_end < number->length; from_end++) {
        uint8_t character = number->reversed[from_end];
        if (character != '.' && character != ',' && digit-- == 0) {
            return from_end;
        }
    }
    return 0;
}

LCDC_OUTLINED void lcdc_draw_formatted(lcdc_value_t value) {
    lcdc_spelling_t number = {.width = lcdc_small_operand()};
    number.digits = lcdc_small_operand();
    number.decimals = lcdc_small_operand();
    number.style = lcdc_style_operand();
    bool pushes = LCDC_HAS(ARITHMETIC) && (number.style & LCDC_STYLE_PUSH);
    if (!lcdc_is_watched() && !pushes) {
        return;
    }
    bool is_draft = LCDC_HAS(EDITING) && (number.style & LCDC_STYLE_FIELD) && lcdc_is_drafting;
    bool is_negative = value < 0;
    uint8_t cursor_digit = 0;
    if (LCDC_HAS(EDITING_EXTRAS) && is_draft) {
        lcdc_read_edited_field();
        if (lcdc_extras.places > 0) {
            // Every place needs a character for the cursor to stand under.
            if (number.digits != 0 && number.digits < lcdc_extras.places) {
                number.digits = lcdc_extras.places;
            }
            is_negative = lcdc_draft_is_negative;
            number.style |= lcdc_lvalue.min < 0 ? LCDC_STYLE_PLUS : 0;
            cursor_digit = lcdc_byte_less(lcdc_last_place(), lcdc_edited_place);
        }
    }

    lcdc_spell(&number, lcdc_magnitude(value), is_negative);
    uint8_t end = lcdc_padding_before(number.width, number.length, number.style) + number.length;
    if (is_draft) {
        uint8_t column = lcdc_byte_less(end, lcdc_cell_of_digit(&number, cursor_digit) + 1);
        lcdc_pass.cursor = (uint8_t)(lcdc_pass.position + column);
    }
    for (uint8_t column = 0; column < number.width; column++) {
        if (pushes) {
            lcdc_push(lcdc_spelled(&number, (uint8_t)(end - number.width + column)));
        } else {
            lcdc_put(lcdc_spelled(&number, (uint8_t)(end - 1 - column)));
        }
    }
}

#endif
