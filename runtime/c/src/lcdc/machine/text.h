// Shows, compares and copies text. It is held as ROM codes, with 0 for a blank.

#ifndef LCDC_MACHINE_TEXT_H
#define LCDC_MACHINE_TEXT_H

#include "changes.h"
#include "pass.h"

// The current text.
static const uint8_t *lcdc_text;
static uint8_t lcdc_text_length;
static lcdc_offset_t lcdc_literal; // Where it is in the code, if it is not in memory.

LCDC_OUTLINED void lcdc_take_text(const uint8_t *text, uint8_t length) {
    lcdc_text = text;
    lcdc_text_length = length;
    lcdc_literal = 0;
}

// Runs a `Literal`.
static void lcdc_take_literal(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_literal = lcdc_skip();
    lcdc_text_length = (uint8_t)(lcdc_pass.pc - lcdc_literal);
}

// Gives the lvalue's number, or makes its text the current one.
static lcdc_bound_t lcdc_load(void) {
    if (lcdc_is_text()) {
        lcdc_take_text(lcdc_lvalue.value, lcdc_lvalue.bytes);
        return 0;
    }
    return lcdc_number();
}

// The current text's code at an index; blank past its end.
LCDC_OUTLINED uint8_t lcdc_code_at(uint8_t index) {
    if (index >= lcdc_text_length) {
        return 0;
    }
    if (LCDC_HAS_OP(LITERAL) && lcdc_literal != 0) {
        return lcdc_byte_at(lcdc_literal + index);
    }
    return LCDC_IS_CHECKED && lcdc_text == NULL ? 0 : lcdc_text[index];
}

// The current text's cells without its trailing blanks.
LCDC_OUTLINED uint8_t lcdc_trimmed_length(void) {
    uint8_t length = lcdc_text_length;
    while (length > 0 && lcdc_code_at(length - 1) == 0) {
        length--;
    }
    return length;
}

// Only text from firmware is hashed: a number that keeps changing must not hold a marquee back.
static void lcdc_hash_code(uint8_t code) {
    uint16_t mixed = (uint16_t)((lcdc_clip.hash ^ code) * 40503u);
    lcdc_clip.hash = (uint16_t)(mixed << 8 | mixed >> 8);
}

// Runs a `ShowText` or a `ShowTrimmed`, from its style on.
LCDC_OUTLINED void lcdc_show_text(uint8_t width) {
    lcdc_style_t style = (lcdc_style_t)lcdc_operand();
    if (!lcdc_is_watched()) {
        return;
    }
    uint8_t length = lcdc_trimmed_length();
    // A draft takes all its places, so that they stay put while it grows.
    bool is_draft =
        LCDC_USES(TEXT_EDITING) && LCDC_HAS_STYLE(style, FIELD) && lcdc_pass.is_drafting;
    uint8_t before = lcdc_padding_before(width, is_draft ? lcdc_text_length : length, style);
    lcdc_pad(before);
    if (is_draft) {
        lcdc_pass.cursor = (uint8_t)(lcdc_pass.position + lcdc_edited_place);
    }
    width -= before;
    for (uint8_t index = 0; index < width; index++) {
        uint8_t code = lcdc_code_at(index);
        if (LCDC_HAS(MARQUEES)) {
            lcdc_hash_code(code);
        }
        if (index < length && LCDC_HAS_STYLE(style, MASK)) {
            code = '*';
        } else if (code < LCDC_SHOWN_CODES) {
            // The character map starts with what is shown for a blank and for these.
            code = lcdc_byte_at(LCDC_CHARACTERS_AT + code);
        }
        lcdc_put(code);
    }
}

// Whether the lvalue equals the current text.
static bool lcdc_equals_text(void) {
    for (uint8_t index = 0; index < lcdc_lvalue.bytes; index++) {
        if (lcdc_lvalue.value[index] != lcdc_code_at(index)) {
            return false;
        }
    }
    return lcdc_trimmed_length() <= lcdc_lvalue.bytes;
}

// Copies the current text into as many cells as the lvalue has.
LCDC_OUTLINED void lcdc_copy_text(uint8_t *to) {
    for (uint8_t index = 0; index < lcdc_lvalue.bytes; index++) {
        lcdc_write(to++, lcdc_code_at(index));
    }
}

// Sets the lvalue to the current text on the interface's behalf.
static void lcdc_change_text(void) {
    lcdc_copy_text(lcdc_lvalue.value);
    lcdc_set_presence(true);
    lcdc_report_change();
}

#endif
