// Generated from the Rust runtime by a test. Do not edit.
// clang-format off

#ifndef LCDC_CONSTANTS_H
#define LCDC_CONSTANTS_H

// The versions of the library and of its bytecode.
#define LCDC_VERSION_MAJOR 0
#define LCDC_VERSION_MINOR 1
#define LCDC_FORMAT 1

// The keys.
#define LCDC_KEY_UP 1
#define LCDC_KEY_DOWN 2
#define LCDC_KEY_LEFT 3
#define LCDC_KEY_RIGHT 4
#define LCDC_KEY_SELECT 5
#define LCDC_KEY_BACK 6
#define LCDC_KEY_HOLD 7
#define LCDC_KEY_CW 8
#define LCDC_KEY_CCW 9
#define LCDC_KEY_DIGIT0 10
#define LCDC_KEY_DIGIT1 11
#define LCDC_KEY_DIGIT2 12
#define LCDC_KEY_DIGIT3 13
#define LCDC_KEY_DIGIT4 14
#define LCDC_KEY_DIGIT5 15
#define LCDC_KEY_DIGIT6 16
#define LCDC_KEY_DIGIT7 17
#define LCDC_KEY_DIGIT8 18
#define LCDC_KEY_DIGIT9 19

// Each initialises an `lcdc_timing_t`: for the datasheets, and for slower clones.
#define LCDC_TIMING_DEFAULT {50, 2200, 62, 4}
#define LCDC_TIMING_SLOW {100, 7000, 100, 4}

// Initialises an `lcdc_panel_t`.
#define LCDC_PANEL_DEFAULT {127, false, LCDC_FONT_OF_PROGRAM}

// The default time from one repair to the next.
#define LCDC_REPAIR_PERIOD_US 2000000

// When a button's contact counts, is long, repeats and turns fast.
#define LCDC_DEBOUNCE_US 10000
#define LCDC_LONG_PRESS_US 500000
#define LCDC_REPEAT_US 125000
#define LCDC_SLOW_REPEATS 10

// When a knob's detents are quick, and turn fast.
#define LCDC_QUICK_US 50000
#define LCDC_FIRST_FAST_DETENT 3

// How long a store waits after the last change, and at most.
#define LCDC_STORE_SETTLE_US 3000000
#define LCDC_STORE_LONGEST_WAIT_US 60000000

#endif
