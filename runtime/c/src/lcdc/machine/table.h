// Reads the program. Every offset that comes from it is checked here, if anything is.

#ifndef LCDC_MACHINE_TABLE_H
#define LCDC_MACHINE_TABLE_H

#include "watchdog.h"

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

// A reader takes the table's bytes in order. For that a small AVR has an instruction, which its
// compiler does not use.
#if defined(__AVR_HAVE_LPMX__) && !defined(__AVR_HAVE_ELPM__) && !defined(LCDC_EACH_PIECE)         \
    && !LCDC_IS_CHECKED
typedef const uint8_t *lcdc_reader_t;
#define LCDC_READER(offset) (&lcdc_program[offset])

LCDC_INLINED uint8_t lcdc_read_byte(lcdc_reader_t *reader) {
    uint8_t byte;
    __asm__("lpm %0, Z+" : "=r"(byte), "+z"(*reader));
    return byte;
}

LCDC_INLINED uint16_t lcdc_read_word(lcdc_reader_t *reader) {
    uint16_t word;
    __asm__("lpm %A0, Z+\n\tlpm %B0, Z+" : "=r"(word), "+z"(*reader));
    return word;
}

LCDC_INLINED int32_t lcdc_read_long(lcdc_reader_t *reader) {
    int32_t number;
    __asm__("lpm %A0, Z+\n\tlpm %B0, Z+\n\tlpm %C0, Z+\n\tlpm %D0, Z+"
            : "=r"(number), "+z"(*reader));
    return number;
}
#else
typedef lcdc_offset_t lcdc_reader_t;
#define LCDC_READER(offset) ((lcdc_offset_t)(offset))

LCDC_INLINED uint8_t lcdc_read_byte(lcdc_reader_t *reader) {
    return lcdc_byte_at((*reader)++);
}

LCDC_INLINED uint16_t lcdc_read_word(lcdc_reader_t *reader) {
    *reader += 2;
    return lcdc_word_at(*reader - 2);
}

LCDC_INLINED int32_t lcdc_read_long(lcdc_reader_t *reader) {
    uint16_t low = lcdc_read_word(reader);
    return (int32_t)((uint32_t)lcdc_read_word(reader) << 16 | low);
}
#endif

#endif
