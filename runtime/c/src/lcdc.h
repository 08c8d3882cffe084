// The C runtime of lcdc. A generated header includes this, and declares the interface itself.

#ifndef LCDC_H
#define LCDC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lcdc/bus.h"
#include "lcdc/constants.h"
#include "lcdc/flash.h"
#include "lcdc/input.h"
#include "lcdc/store.h"

/// What became of a value that firmware set.
typedef enum {
    LCDC_STORED_EXACTLY,
    /// A number outside its range was moved to the nearer end, or a text was cut or altered.
    LCDC_STORED_CLAMPED,
    /// There is no such element, so nothing changed.
    LCDC_STORED_NOWHERE
} lcdc_stored_t;

/// What a poll reports.
typedef enum {
    /// The display shows the newest frame, with no repair under way.
    LCDC_UP_TO_DATE,
    /// There is more to send.
    LCDC_WORKING,
    /// The bus failed. Later polls try again, and restore the whole display once it answers.
    LCDC_BUS_FAILED,
    /// The interface was not begun with a bus.
    LCDC_NEEDS_BUS,
    /// The module has two controllers, and the bus has one enable line.
    LCDC_NEEDS_SECOND_ENABLE,
    /// The program is for a WS0010's Western font, which its datasheet forbids on a 4-bit bus.
    LCDC_NEEDS_EIGHT_DATA_PINS
} lcdc_status_t;

/// Gives a wrapping count of microseconds, as Arduino's `micros` does.
typedef unsigned long (*lcdc_clock_t)(void);

/// How long to allow the controller. A WS0010 always gets the longer times of its datasheet.
typedef struct {
    uint8_t power_on_ms;    ///< From power-on to the first instruction.
    uint16_t clear_us;      ///< For Clear and Return Home.
    uint8_t instruction_us; ///< For any other instruction, or a byte of data.
    uint16_t clock_step_us; ///< The step in which the clock advances, which is added to each wait.
} lcdc_timing_t;

/// What the ST7032, US2066 and WS0010 set by instruction. Other controllers ignore it.
typedef struct {
    uint8_t contrast;   ///< Of an ST7032, which uses the top six bits; a US2066's brightness.
    bool five_volts;    ///< Whether the supply is 5 V and not 3.3 V.
    uint8_t font_table; ///< 0 to 3 on a WS0010, 0 to 2 on a US2066, or LCDC_FONT_OF_PROGRAM.
} lcdc_panel_t;

/// The font table that is laid out as the program's ROM.
#define LCDC_FONT_OF_PROGRAM 0xFF

/// A time that never comes.
#define LCDC_NEVER UINT32_MAX

#endif
