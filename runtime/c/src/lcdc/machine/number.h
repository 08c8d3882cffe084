// Draws numbers.

#ifndef LCDC_MACHINE_NUMBER_H
#define LCDC_MACHINE_NUMBER_H

#include "edit_places.h"

// What is left of the number that is being spelled.
static lcdc_digits_t lcdc_digits_left;

// The most digits, commas and points that any number has without leading zeros.
#define LCDC_PLAIN_CELLS (sizeof(lcdc_digits_t) > 2 ? 14 : 7)

// Its characters, last first, with room for a sign. Damaged code may get two more past its check.
static uint8_t lcdc_spelled[(LCDC_NUMBER_CELLS_HELD > LCDC_PLAIN_CELLS ? LCDC_NUMBER_CELLS_HELD
                                                                       : LCDC_PLAIN_CELLS)
                            + 1 + 2 * LCDC_IS_CHECKED];

// Takes the last digit. An 8-bit chip is spared the division, or the wider one, if it can be.
static uint8_t lcdc_take_digit(uint8_t radix) {
    lcdc_digits_t number = lcdc_digits_left;
    lcdc_digits_t rest = number < radix         ? 0
                         : number <= UINT16_MAX ? (uint16_t)number / radix
                                                : number / radix;
    lcdc_digits_left = rest;
    return (uint8_t)((uint8_t)number - (uint8_t)rest * radix);
}

// Draws the last `width` cells of a number that has `sign`, or a blank, before its digits.
LCDC_OUTLINED void lcdc_draw_digits(uint8_t width, uint8_t sign) {
    uint8_t digit = lcdc_take_digit(10);
    if (--width > 0) {
        if (lcdc_digits_left != 0) {
            lcdc_draw_digits(width, sign);
        } else {
            lcdc_pad(width - 1);
            lcdc_put(sign);
        }
    }
    lcdc_put('0' + digit);
}

// Starts to spell the accumulator, and says whether it is negative.
static bool lcdc_start_number(void) {
    lcdc_shown_t value = (lcdc_shown_t)lcdc_pass.accumulator;
    lcdc_digits_left =
        value < 0 ? (lcdc_digits_t)(0u - (lcdc_digits_t)value) : (lcdc_digits_t)value;
    return value < 0;
}

// Runs a `Format` or, if that is there to serve for it too, a `Number`.
LCDC_OUTLINED void lcdc_draw_formatted(bool has_format) {
    uint8_t width = lcdc_small_operand(), digits = 1, decimals = 0;
    lcdc_style_t style = 0;
    if (has_format) {
        digits = lcdc_small_operand();
        decimals = lcdc_small_operand();
        style = (lcdc_style_t)lcdc_operand();
    }
    if (!lcdc_is_watched() && !LCDC_HAS_STYLE(style, PUSH)) {
        return;
    }
    bool is_negative = lcdc_start_number(), has_plus = LCDC_HAS_STYLE(style, PLUS);
    uint8_t is_draft = LCDC_HAS_STYLE(style, FIELD) ? lcdc_pass.is_drafting : 0;
    uint8_t cursor_digit = 0, cursor_cell = 0;
    if (LCDC_USES(DIGITS) && is_draft) {
        lcdc_read_edited_field();
        if (lcdc_places > 0) {
            // Every place needs a character for the cursor to stand under.
            if (digits != 0 && digits < lcdc_places) {
                digits = lcdc_places;
            }
            is_negative = lcdc_draft_is_negative;
            has_plus |= lcdc_has_sign_place();
            cursor_digit = lcdc_byte_less(lcdc_last_place(), lcdc_edited_place);
        }
    }

    uint8_t sign = is_negative ? '-' : has_plus ? '+' : 0;
    uint8_t *cell = lcdc_spelled, length = 0, count = 0, next_comma = decimals + 3;
    for (;;) {
        if (LCDC_USES(DIGITS) && count == cursor_digit) {
            cursor_cell = length;
        }
        uint8_t digit = lcdc_take_digit(LCDC_HAS_STYLE(style, HEX) ? 16 : 10);
        *cell++ = digit + (LCDC_HAS_STYLE(LCDC_STYLE_HEX, HEX) && digit >= 10 ? 'A' - 10 : '0');
        length++;
        count++;
        bool has_comma = LCDC_HAS_STYLE(style, THOUSANDS) && count == next_comma;
        if (LCDC_IS_CHECKED && length >= LCDC_NUMBER_CELLS) {
            break;
        }
        if (lcdc_digits_left == 0 && count >= digits) {
            bool fills = LCDC_USES(ZERO_FILL) && digits == 0;
            if (!fills || (uint8_t)(length + has_comma + (sign != 0)) >= width) {
                break;
            }
        }
        if (has_comma || count == decimals) {
            *cell++ = has_comma ? ',' : '.';
            length++;
            next_comma += has_comma ? 3 : 0;
        }
    }
    if (sign != 0) {
        if (LCDC_USES(DIGITS) && count == cursor_digit) {
            cursor_cell = length;
        }
        *cell = sign;
        length++;
    }

    // This counts down to 0 at the last character.
    uint8_t from_end = lcdc_padding_before(width, length, style) + length - 1;
    if (is_draft) {
        lcdc_pass.cursor = (uint8_t)(lcdc_pass.position + from_end - cursor_cell);
    }
    for (; width > 0; width--) {
        uint8_t index = LCDC_HAS_STYLE(style, PUSH) ? (uint8_t)(from_end - width + 1) : from_end--;
        uint8_t code = index >= length               ? ' '
                       : LCDC_HAS_STYLE(style, MASK) ? '*'
                                                     : lcdc_spelled[index];
        if (LCDC_HAS_STYLE(style, PUSH)) {
            lcdc_push(code);
        } else {
            lcdc_put(code);
        }
    }
}

static void lcdc_draw_whole_number(void) {
    if (LCDC_HAS_OP(FORMAT)) {
        lcdc_draw_formatted(false);
        return;
    }
    uint8_t width = lcdc_small_operand();
    if (lcdc_is_watched()) {
        lcdc_draw_digits(width, lcdc_start_number() ? '-' : ' ');
    }
}

#endif
