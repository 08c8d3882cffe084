// Reads the code, and tables, at the program counter.

#ifndef LCDC_MACHINE_OPERANDS_H
#define LCDC_MACHINE_OPERANDS_H

#include "memory.h"

LCDC_INLINED uint8_t lcdc_next_byte(void) {
    LCDC_NEAR(lcdc_machine);
    return lcdc_byte_at(lcdc_pass.pc++);
}

static lcdc_offset_t lcdc_operand(void);

LCDC_OUTLINED lcdc_offset_t lcdc_finish_operand(uint8_t first) {
    lcdc_descend();
    lcdc_offset_t higher = LCDC_IS_HALTED ? 0 : lcdc_operand();
    lcdc_ascend();
    return (lcdc_offset_t)((higher - 1u) * 0x80 + first);
}

// An operand is a varint: groups of 7 bits, the lowest first. Most have one. This reads one that is
// no greater than an offset.
LCDC_OUTLINED lcdc_offset_t lcdc_operand(void) {
    uint8_t first = lcdc_next_byte();
    return first < 0x80 ? first : lcdc_finish_operand(first);
}

LCDC_OUTLINED uint32_t lcdc_read_long_operand(void) {
    uint8_t first = lcdc_next_byte();
    if (first < 0x80 || LCDC_IS_HALTED) {
        return first;
    }
    lcdc_descend();
    uint32_t higher = lcdc_read_long_operand();
    lcdc_ascend();
    return (higher - 1) * 0x80 + first;
}

// An operand that is a time or a value.
LCDC_INLINED uint32_t lcdc_long_operand(void) {
    return LCDC_USES(LONG_OPERANDS) ? lcdc_read_long_operand() : lcdc_operand();
}

LCDC_INLINED lcdc_magnitude_t lcdc_magnitude_operand(void) {
    return (lcdc_magnitude_t)(sizeof(lcdc_magnitude_t) > 2 ? lcdc_long_operand() : lcdc_operand());
}

LCDC_INLINED uint8_t lcdc_small_operand(void) {
    return (uint8_t)lcdc_operand();
}

// A signed operand is in zigzag encoding: 0, -1, 1, -2 are 0 to 3.
static lcdc_value_t lcdc_signed_operand(void) {
    if (sizeof(lcdc_value_t) > 2 && LCDC_USES(LONG_OPERANDS)) {
        uint32_t zigzag = lcdc_read_long_operand();
        return (lcdc_value_t)(zigzag & 1 ? ~(zigzag >> 1) : zigzag >> 1);
    }
    uint16_t zigzag = (uint16_t)lcdc_operand();
    return (int16_t)(zigzag & 1 ? ~(zigzag >> 1) : zigzag >> 1);
}

LCDC_OUTLINED uint8_t *lcdc_address_operand(void) {
    return lcdc_memory_at((lcdc_address_t)lcdc_operand());
}

// Reads a `Skip` or a `Length`, and takes it. Gives where it started from.
LCDC_OUTLINED lcdc_offset_t lcdc_skip(void) {
    lcdc_offset_t length = lcdc_operand();
    lcdc_offset_t start = lcdc_pass.pc;
    lcdc_pass.pc = start + length;
    return start;
}

static lcdc_offset_t lcdc_screen_routine(void) {
    lcdc_offset_t pointer =
        LCDC_DIRECTORY_AT + (LCDC_HAS(FAR) ? 3 : 2) * (lcdc_offset_t)lcdc_ui.current.screen;
    lcdc_offset_t routine = lcdc_word_at(pointer);
    return LCDC_HAS(FAR) ? (lcdc_offset_t)((uint32_t)lcdc_byte_at(pointer + 2) << 16 | routine)
                         : routine;
}

#endif
