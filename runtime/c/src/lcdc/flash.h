// Keeps constant tables out of RAM on chips whose flash is a separate address space.

#ifndef LCDC_FLASH_H
#define LCDC_FLASH_H

#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif defined(ARDUINO_ARCH_ESP8266)
#include <pgmspace.h>
#endif

// LCDC_FLASH marks a table, and the other macros read it. A pair is two bytes, the lower first, at
// any offset. A word is an element of a table of `uint16_t`.
#if defined(__AVR__) && defined(__AVR_HAVE_ELPM__)
// Beyond 64 KiB of flash, a pointer cannot reach every table.
#define LCDC_FLASH PROGMEM
#define LCDC_FLASH_BYTE(table, offset) pgm_read_byte_far(pgm_get_far_address(table) + (offset))
#define LCDC_FLASH_PAIR(table, offset) pgm_read_word_far(pgm_get_far_address(table) + (offset))
#elif defined(__AVR__)
#define LCDC_FLASH PROGMEM
#define LCDC_FLASH_BYTE(table, offset) pgm_read_byte((const uint8_t *)(table) + (offset))
#define LCDC_FLASH_PAIR(table, offset) pgm_read_word((const uint8_t *)(table) + (offset))
#else
#ifdef ARDUINO_ARCH_ESP8266
#define LCDC_FLASH PROGMEM
#define LCDC_FLASH_BYTE(table, offset) pgm_read_byte(&(table)[offset])
#define LCDC_FLASH_WORD(table, index) pgm_read_word(&(table)[index])
#else
#define LCDC_FLASH
#define LCDC_FLASH_BYTE(table, offset) ((table)[offset])
#define LCDC_FLASH_WORD(table, index) ((table)[index])
#endif
#define LCDC_FLASH_PAIR(table, offset)                                                             \
    ((uint16_t)((unsigned)LCDC_FLASH_BYTE(table, (offset) + 1) << 8                                \
                | LCDC_FLASH_BYTE(table, offset)))
#endif
#ifdef __AVR__
#define LCDC_FLASH_WORD(table, index) LCDC_FLASH_PAIR(table, 2u * (index))
#endif

// LCDC_TABLE marks a program's table. On a large AVR it goes after the code, and leaves the first
// 64 KiB to tables that are read by pointer, as Arduino's own are. Code may follow, at an even
// address.
#if defined(__AVR__) && defined(__AVR_HAVE_ELPM__)
#define LCDC_TABLE __attribute__((section(".text.lcdc_table")))
#define LCDC_TABLE_BYTES(count) ((count) + (count) % 2)
#else
#define LCDC_TABLE LCDC_FLASH
#define LCDC_TABLE_BYTES(count) (count)
#endif

#endif
