// Reads the code. Past the end of the program it is zeros, and so `Return`.

#ifndef LCDC_MACHINE_OPERANDS_H
#define LCDC_MACHINE_OPERANDS_H

#include "memory.h"

LCDC_OUTLINED uint8_t lcdc_next_byte(void) {
    return lcdc_byte_at(lcdc_pass.pc++);
}

// An operand is a varint: groups of 7 bits, the lowest first. Most have one.
LCDC_OUTLINED lcdc_operand_t lcdc_operand(void) {
    uint8_t byte = lcdc_next_byte();
    if (byte < 0x80 || LCDC_IS_HALTED) {
        return byte;
    }
    lcdc_descend();
    lcdc_operand_t higher = lcdc_operand();
    lcdc_ascend();
    return (lcdc_operand_t)((higher - 1u) * 0x80 + byte);
}

static uint8_t lcdc_small_operand(void) {
    return (uint8_t)lcdc_operand();
}

static lcdc_style_t lcdc_style_operand(void) {
    return (lcdc_style_t)lcdc_operand();
}

// A signed operand is in zigzag encoding: 0, -1, 1, -2 are 0 to 3.
static lcdc_value_t lcdc_signed_operand(void) {
    lcdc_magnitude_t zigzag = (lcdc_magnitude_t)lcdc_operand();
    return (lcdc_value_t)(zigzag & 1 ? ~(zigzag >> 1) : zigzag >> 1);
}

// Reads a `Skip` operand, and takes it unless the condition holds. Gives where it started from.
static lcdc_offset_t lcdc_skip_unless(bool condition) {
    lcdc_offset_t length = (lcdc_offset_t)lcdc_operand();
    lcdc_offset_t start = lcdc_pass.pc;
    if (!condition) {
        lcdc_pass.pc += length;
    }
    return start;
}

static lcdc_offset_t lcdc_screen_routine(void) {
    if (LCDC_HAS(FAR)) {
        lcdc_offset_t pointer = (lcdc_offset_t)(LCDC_DIRECTORY_AT + 3ul * lcdc_ui.current.screen);
        return (lcdc_offset_t)(lcdc_long_at(pointer) & 0xFFFFFFul);
    }
    return lcdc_word_at((lcdc_offset_t)(LCDC_DIRECTORY_AT + 2u * lcdc_ui.current.screen));
}

#endif
