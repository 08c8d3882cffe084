// Draws the cells that stand in the code.

#ifndef LCDC_MACHINE_DRAWING_H
#define LCDC_MACHINE_DRAWING_H

#include "pass.h"

// Draws `length` bytes of characters and glyphs.
LCDC_OUTLINED void lcdc_draw_code(lcdc_offset_t at, uint8_t length) {
    if (!lcdc_is_watched()) {
        return;
    }
    for (; length > 0; length--) {
        uint8_t code = lcdc_byte_at(at++);
        if (LCDC_SHARES_SLOTS && code < LCDC_FIRST_ROM_CODE) {
            if ((LCDC_HAS_OP(PICK) && code == LCDC_FILLER) || (LCDC_IS_CHECKED && length == 1)) {
                continue;
            }
            length--;
            lcdc_drawn_glyph = (lcdc_glyph_t)(code << 8 | lcdc_byte_at(at++));
        }
        lcdc_put(code);
    }
}

// Runs a `Pick`.
static void lcdc_pick(void) {
    LCDC_NEAR(lcdc_machine);
    uint8_t index = (uint8_t)((uint8_t)lcdc_pass.accumulator - lcdc_small_operand());
    uint8_t stride = lcdc_small_operand();
    lcdc_offset_t first = lcdc_skip();
    uint16_t offset = (uint16_t)((unsigned)index * stride);
    if (offset < (lcdc_offset_t)(lcdc_pass.pc - first)) {
        lcdc_draw_code(first + offset, stride);
    }
}

// Runs a `Translated`.
static void lcdc_draw_translated(void) {
    uint8_t language = *lcdc_address_operand(), width = lcdc_small_operand();
    lcdc_offset_t first = lcdc_skip(), at = first;
    uint8_t length;
    while (length = lcdc_byte_at(at++), language-- > 0) {
        if (length != LCDC_UNTRANSLATED) {
            at += length;
        }
    }
    if (length == LCDC_UNTRANSLATED) {
        length = lcdc_byte_at(first);
        at = first + 1;
    }
    lcdc_draw_code(at, length);
    lcdc_pad(lcdc_byte_less(width, length));
}

#endif
