// Keeps constant tables out of RAM on chips whose flash is a separate address space.

#ifndef LCDC_FLASH_H
#define LCDC_FLASH_H

#if defined(__AVR__)
#include <avr/pgmspace.h>
#elif defined(ARDUINO_ARCH_ESP8266)
#include <pgmspace.h>
#endif

#if defined(__AVR__) || defined(ARDUINO_ARCH_ESP8266)
#define LCDC_FLASH PROGMEM
#define LCDC_FLASH_BYTE(address) pgm_read_byte(address)
#define LCDC_FLASH_WORD(address) pgm_read_word(address)
#else
#define LCDC_FLASH
#define LCDC_FLASH_BYTE(address) (*(address))
#define LCDC_FLASH_WORD(address) (*(address))
#endif

// Two bytes, the lower first, at any address.
#ifdef __AVR__
#define LCDC_FLASH_PAIR(address) pgm_read_word(address)
#else
#define LCDC_FLASH_PAIR(address)                                                                   \
    ((uint16_t)((unsigned)LCDC_FLASH_BYTE((address) + 1) << 8 | LCDC_FLASH_BYTE(address)))
#endif

#endif
