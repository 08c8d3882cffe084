// Reaches the program's memory. Every address that comes from the program goes through the first
// function.

#ifndef LCDC_MACHINE_MEMORY_H
#define LCDC_MACHINE_MEMORY_H

#include "state.h"
#include "table.h"

LCDC_INLINED uint8_t *lcdc_memory_at(lcdc_address_t address) {
    return &lcdc_ui.memory[LCDC_IS_CHECKED && address >= LCDC_MEMORY_BYTES ? 0 : address];
}

LCDC_OUTLINED void lcdc_write(uint8_t *stored, uint8_t byte) {
    LCDC_NEAR_LEAF(lcdc_machine);
    lcdc_lvalue.changes |= *stored ^ byte;
    *stored = byte;
}

// Numbers that only this runtime reads, at any address.
LCDC_INLINED uint16_t lcdc_word(const uint8_t *stored) {
    uint16_t word;
    memcpy(&word, stored, sizeof word);
    return word;
}

LCDC_INLINED uint32_t lcdc_long(const uint8_t *stored) {
    uint32_t number;
    memcpy(&number, stored, sizeof number);
    return number;
}

LCDC_INLINED void lcdc_put_word(uint8_t *stored, uint16_t word) {
    memcpy(stored, &word, sizeof word);
}

// Two or four bytes, the lowest first.
#ifdef __AVR__
#define LCDC_LITTLE_WORD(bytes) lcdc_word(bytes)
#define LCDC_LITTLE_LONG(bytes) lcdc_long(bytes)
#else
#define LCDC_LITTLE_WORD(bytes) ((bytes)[0] | (bytes)[1] * 0x100u)
#define LCDC_LITTLE_LONG(bytes)                                                                    \
    ((bytes)[0] | (bytes)[1] * 0x100ul | (bytes)[2] * 0x10000ul | (bytes)[3] * 0x1000000ul)
#endif

// Gives a region the bytes that it has at power-on.
static void lcdc_restore_image(lcdc_address_t address, lcdc_address_t count) {
    for (; count > 0; count--, address++) {
        *lcdc_memory_at(address) =
            address < LCDC_IMAGE_BYTES ? lcdc_byte_at(LCDC_IMAGE_AT + address) : 0;
    }
}

static void lcdc_push(lcdc_value_t value) {
    memcpy(lcdc_memory_at((lcdc_address_t)(LCDC_VALUES_AT + lcdc_stacked)), &value, sizeof value);
    lcdc_stacked += sizeof value;
}

static lcdc_value_t lcdc_pop(void) {
    lcdc_value_t value;
    lcdc_stacked -= sizeof value;
    memcpy(&value, lcdc_memory_at((lcdc_address_t)(LCDC_VALUES_AT + lcdc_stacked)), sizeof value);
    return value;
}

// A set of up to 8 things is a bit for each.
static uint8_t lcdc_bit(uint8_t index) {
    return (uint8_t)(1 << index % 8);
}

// Gives one of many bits the value that `wanted`, 0 or 0xFF, has. Gives 0 if it had that already.
LCDC_OUTLINED uint8_t lcdc_put_bit(uint8_t index, uint8_t wanted, uint8_t *bits) {
    uint8_t *byte = &bits[index / 8], change = (*byte ^ wanted) & lcdc_bit(index);
    *byte ^= change;
    return change;
}

#endif
