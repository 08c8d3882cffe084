// Checked access to the program and its memory. Every offset and address that comes from the
// program goes through the first three functions, so damaged code can only harm its own state.

#ifndef LCDC_MACHINE_MEMORY_H
#define LCDC_MACHINE_MEMORY_H

#include "state.h"

static uint8_t lcdc_byte_at(lcdc_offset_t offset) {
    return offset < LCDC_PROGRAM_BYTES ? LCDC_FLASH_BYTE(&lcdc_program[offset]) : 0;
}

LCDC_OUTLINED uint16_t lcdc_word_at(lcdc_offset_t offset) {
    return offset < LCDC_PROGRAM_BYTES - 1 ? LCDC_FLASH_PAIR(&lcdc_program[offset]) : 0;
}

// The byte after this one exists too, as memory has one to spare.
static uint8_t *lcdc_memory_at(lcdc_address_t address) {
    if (address >= LCDC_MEMORY_BYTES) {
        address = 0;
    }
    return &lcdc_ui.memory[address];
}

static uint8_t lcdc_read(lcdc_address_t address) {
    return *lcdc_memory_at(address);
}

// Says whether that changed anything, as the other writes do.
static bool lcdc_write(lcdc_address_t address, uint8_t byte) {
    uint8_t *stored = lcdc_memory_at(address);
    bool changed = *stored != byte;
    *stored = byte;
    return changed;
}

static uint32_t lcdc_long_at(lcdc_offset_t offset) {
    return (uint32_t)lcdc_word_at(offset + 2) << 16 | lcdc_word_at(offset);
}

static lcdc_magnitude_t lcdc_read_bytes(lcdc_address_t address, uint8_t size) {
    lcdc_magnitude_t number = 0;
    while (size-- > 0) {
        number = (lcdc_magnitude_t)(number << 8 | lcdc_read(address + size));
    }
    return number;
}

static bool lcdc_write_bytes(lcdc_address_t address, uint8_t size, lcdc_magnitude_t number) {
    bool changed = false;
    for (; size > 0; size--) {
        changed |= lcdc_write(address++, (uint8_t)number);
        number >>= 8;
    }
    return changed;
}

// Copies towards lower addresses, or between regions that do not overlap.
static void lcdc_copy(lcdc_address_t from, lcdc_address_t to, lcdc_address_t count) {
    for (; count > 0; count--) {
        lcdc_write(to++, lcdc_read(from++));
    }
}

static lcdc_address_t lcdc_stack_top(void) {
    return (lcdc_address_t)(LCDC_VALUES_AT + lcdc_stacked);
}

static void lcdc_push(lcdc_value_t value) {
    lcdc_write_bytes(lcdc_stack_top(), LCDC_VALUE_BYTES, (lcdc_magnitude_t)value);
    lcdc_stacked += LCDC_VALUE_BYTES;
}

static lcdc_value_t lcdc_pop(void) {
    lcdc_stacked -= LCDC_VALUE_BYTES;
    lcdc_magnitude_t raw = lcdc_read_bytes(lcdc_stack_top(), LCDC_VALUE_BYTES);
    return LCDC_HAS(WIDE) ? (lcdc_value_t)raw : (int16_t)raw;
}

// A set of up to 8 things is a bit for each.
LCDC_INLINED uint8_t lcdc_bit(uint8_t index) {
    uint8_t bit = index & 2 ? 4 : 1;
    if (index & 1) {
        bit <<= 1;
    }
    if (index & 4) {
        bit = (uint8_t)(bit << 4 | bit >> 4);
    }
    return bit;
}

// Sets or clears one of a row of bits. Gives 0 if it was so already.
LCDC_OUTLINED uint8_t lcdc_put_bit(uint8_t *bits, lcdc_address_t index, bool is_set) {
    bits += index / 8;
    uint8_t change = lcdc_bit((uint8_t)index) & (is_set ? ~*bits : *bits);
    *bits ^= change;
    return change;
}

#endif
