// Shows, compares and copies text.

#ifndef LCDC_MACHINE_TEXT_H
#define LCDC_MACHINE_TEXT_H

#include "pass.h"
#include "variables.h"

// The place of a text or a `digits` number that is being edited, from the left.
static uint8_t lcdc_edited_place;

// A text's code at an index; blank past its end.
static uint8_t lcdc_code_in(lcdc_text_t source, uint8_t index) {
    lcdc_offset_t offset = source.offset + index;
    if (index >= source.length) {
        return 0;
    }
    return source.in_code ? lcdc_byte_at(offset) : lcdc_read((lcdc_address_t)offset);
}

// A text's cells without its trailing blanks.
static uint8_t lcdc_trimmed_length(lcdc_text_t source) {
    uint8_t length = source.length;
    while (length > 0 && lcdc_code_in(source, length - 1) == 0) {
        length--;
    }
    return length;
}

// Only text from firmware is hashed: a number that keeps changing must not hold a marquee back.
static void lcdc_hash_code(uint8_t code) {
    uint16_t mixed = (uint16_t)((lcdc_clip.hash ^ code) * 40503u);
    lcdc_clip.hash = (uint16_t)(mixed << 5 | mixed >> 11);
}

// The character that a text's code stands for if the ROM lacks it, or else 0.
static uint8_t lcdc_missing_ascii(uint8_t code) {
    static const char missing[] LCDC_FLASH = LCDC_MISSING_ASCII;
    return (uint8_t)(code - 1) < sizeof missing - 1 ? (uint8_t)LCDC_FLASH_BYTE(&missing[code - 1])
                                                    : 0;
}

// The ROM code that shows a text's code.
static uint8_t lcdc_shown_code(uint8_t code) {
    uint8_t missing = lcdc_missing_ascii(code);
    if (missing == 0) {
        return code == 0 ? ' ' : code;
    }
    return LCDC_HAS(STAND_INS) ? lcdc_byte_at((lcdc_offset_t)(LCDC_CHARACTERS_AT + code - 1))
                               : missing;
}

// Runs a `ShowText` or a `ShowTrimmed`, from its style on.
static void lcdc_show_text(uint8_t width) {
    lcdc_style_t style = lcdc_style_operand();
    if (!lcdc_is_watched()) {
        return;
    }
    uint8_t length = lcdc_trimmed_length(lcdc_text);
    // A draft takes all its places, so that they stay put while it grows.
    bool is_draft = LCDC_HAS(EDITING_EXTRAS) && (style & LCDC_STYLE_FIELD) && lcdc_is_drafting;
    uint8_t before = lcdc_padding_before(width, is_draft ? lcdc_text.length : length, style);
    if (is_draft) {
        lcdc_pass.cursor = (uint8_t)(lcdc_pass.position + before + lcdc_edited_place);
    }
    lcdc_pad(before);
    for (uint8_t index = 0; index < width - before; index++) {
        uint8_t code = lcdc_code_in(lcdc_text, index);
        if (lcdc_is_clipped()) {
            lcdc_hash_code(code);
        }
        if (index < length && (style & LCDC_STYLE_MASK)) {
            code = '*';
        }
        lcdc_put(lcdc_shown_code(code));
    }
}

// Whether the lvalue equals the current text.
static bool lcdc_equals_text(void) {
    lcdc_text_t own = lcdc_lvalue_text();
    for (uint8_t index = 0; index < own.length || index < lcdc_text.length; index++) {
        if (lcdc_code_in(own, index) != lcdc_code_in(lcdc_text, index)) {
            return false;
        }
    }
    return true;
}

// Sets the lvalue to a text on the interface's behalf.
static void lcdc_change_text(lcdc_text_t source) {
    bool changed = lcdc_set_presence(true);
    for (uint8_t index = 0; index < (uint8_t)lcdc_lvalue.max; index++) {
        changed |= lcdc_write(lcdc_lvalue.address + index, lcdc_code_in(source, index));
    }
    if (lcdc_note_change(changed)) {
        lcdc_report_change();
    }
}

#endif
