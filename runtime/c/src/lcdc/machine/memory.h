// Reaches the program and its memory. Every offset and address that comes from the program goes
// through the first three functions.

#ifndef LCDC_MACHINE_MEMORY_H
#define LCDC_MACHINE_MEMORY_H

#include "state.h"

#if defined(LCDC_EACH_PIECE)
#define LCDC_READ_PIECE(index, piece)                                                              \
    case index:                                                                                    \
        return LCDC_FLASH_BYTE(piece, (uint16_t)offset % LCDC_PIECE_BYTES);

LCDC_OUTLINED uint8_t lcdc_table_byte(lcdc_offset_t offset) {
    // Shifting left by a little is far quicker on an 8-bit chip than right by a lot.
    switch ((uint16_t)((uint32_t)offset * (0x10000ul / LCDC_PIECE_BYTES) >> 16)) {
        LCDC_EACH_PIECE(LCDC_READ_PIECE)
    }
    return 0;
}

#define LCDC_TABLE_PAIR(offset)                                                                    \
    ((uint16_t)(lcdc_table_byte((offset) + 1) * 0x100u | lcdc_table_byte(offset)))
#elif defined(__AVR_HAVE_ELPM__)
LCDC_OUTLINED uint8_t lcdc_table_byte(lcdc_offset_t offset) {
    return LCDC_FLASH_BYTE(lcdc_program, offset);
}

#define LCDC_TABLE_PAIR(offset)                                                                    \
    ((uint16_t)(lcdc_table_byte((offset) + 1) * 0x100u | lcdc_table_byte(offset)))
#else
#define lcdc_table_byte(offset) LCDC_FLASH_BYTE(lcdc_program, offset)
#define LCDC_TABLE_PAIR(offset) LCDC_FLASH_PAIR(lcdc_program, offset)
#endif

LCDC_INLINED uint8_t lcdc_byte_at(lcdc_offset_t offset) {
    return LCDC_IS_CHECKED && offset >= LCDC_PROGRAM_BYTES ? 0 : lcdc_table_byte(offset);
}

LCDC_INLINED uint16_t lcdc_word_at(lcdc_offset_t offset) {
    return LCDC_IS_CHECKED && offset >= LCDC_PROGRAM_BYTES - 1 ? 0 : LCDC_TABLE_PAIR(offset);
}

LCDC_INLINED uint8_t *lcdc_memory_at(lcdc_address_t address) {
    return &lcdc_ui.memory[LCDC_IS_CHECKED && address >= LCDC_MEMORY_BYTES ? 0 : address];
}

// Whether a write has changed anything since this was last cleared.
static bool lcdc_has_changed;

LCDC_OUTLINED void lcdc_write(uint8_t *stored, uint8_t byte) {
    if (*stored != byte) {
        *stored = byte;
        lcdc_has_changed = true;
    }
}

// Two bytes that only this runtime reads, at any address.
LCDC_INLINED uint16_t lcdc_word(const uint8_t *stored) {
    uint16_t word;
    memcpy(&word, stored, sizeof word);
    return word;
}

LCDC_INLINED void lcdc_put_word(uint8_t *stored, uint16_t word) {
    memcpy(stored, &word, sizeof word);
}

LCDC_OUTLINED void lcdc_push(lcdc_value_t value) {
    memcpy(lcdc_memory_at((lcdc_address_t)(LCDC_VALUES_AT + lcdc_stacked)), &value, sizeof value);
    lcdc_stacked += sizeof value;
}

LCDC_OUTLINED lcdc_value_t lcdc_pop(void) {
    lcdc_value_t value;
    lcdc_stacked -= sizeof value;
    memcpy(&value, lcdc_memory_at((lcdc_address_t)(LCDC_VALUES_AT + lcdc_stacked)), sizeof value);
    return value;
}

// A set of up to 8 things is a bit for each.
LCDC_OUTLINED uint8_t lcdc_bit(uint8_t index) {
    uint8_t bit = index & 2 ? 4 : 1;
    if (index & 1) {
        bit <<= 1;
    }
    if (index & 4) {
        bit = (uint8_t)(bit << 4 | bit >> 4);
    }
    return bit;
}

#endif
