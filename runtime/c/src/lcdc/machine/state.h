// The interpreter's state. What only some features need stands apart, and takes no RAM without
// them.

#ifndef LCDC_MACHINE_STATE_H
#define LCDC_MACHINE_STATE_H

#include "../program.h"

#define LCDC_NO_INDEX ((lcdc_index_t)-1)

// A position for a cursor that is hidden, or an address counter that is not known.
#define LCDC_NOWHERE 0xFF

// A cell of this number or more is a glyph.
#define LCDC_FIRST_GLYPH 0x100

#define LCDC_VALUE_BYTES (LCDC_HAS(WIDE) ? 4 : 2)
#define LCDC_INDEX_BYTES (LCDC_HAS(LARGE) ? 2 : 1)

// A screen, and where the user is in it.
typedef struct {
    lcdc_index_t screen;
    lcdc_index_t focus; // The id of the focused item.
    lcdc_index_t top;   // How many rows have scrolled out above.
} lcdc_open_screen_t;

// What lasts from one call to the next.
typedef struct {
    lcdc_open_screen_t current; // The screen on top.
    lcdc_index_t covered;       // How many screens are under it.
    lcdc_offset_t edited;       // The field that is being edited, or 0.
    lcdc_value_t draft;
    uint8_t edited_number; // How many fields come before it in its item or screen.
    bool is_draft_touched; // Until the draft is the user's own, it follows the variable.
    uint8_t queued;
    bool has_input;   // Firmware changed something since the last update.
    bool is_stale;    // Something has happened since the last frame.
    bool has_changes; // Some bit of change may be set.
    bool has_lost_actions;
    bool backlight_is_off;
    uint8_t memory[LCDC_MEMORY_HELD + 1];
} lcdc_ui_t;

static bool lcdc_is_unsettled; // The last update changed something, so another is due.
static bool lcdc_has_news;     // An event arose since the last poll began.
static bool lcdc_has_unsaved_changes;
static bool lcdc_display_is_off;
static bool lcdc_has_held_frame; // A list's new count has held the next frame back.

// The address of the variable that is being edited.
static lcdc_address_t lcdc_edited_address;

// The ordinal of the first row in view.
static lcdc_index_t lcdc_anchor;

// How many of its lists had entries at the last update, while no key has touched the screen.
static uint8_t lcdc_filled_lists;

// In place of that count: a key has touched the screen.
#define LCDC_TOUCHED 0xFF

// No survey counts more, so a screen that has this many sees no list fill.
#define LCDC_MOST_FILLED_LISTS (LCDC_TOUCHED - 1)

// What a run through a screen's rows is for.
enum {
    LCDC_SURVEY,  // Counts the scrolling rows, seeks an item, and notes its fields and command.
    LCDC_DRAW,    // Draws the rows in view.
    LCDC_KEEP,    // Marks the list entries in view that are cached.
    LCDC_REQUEST, // Asks for the list entries in view that are missing.
    LCDC_FOLLOW,  // Measures the marquees in view, and starts those that are new.
    LCDC_SWEEP,   // Stops the marquees that LCDC_FOLLOW did not come by.
};

// The registers of one run.
typedef struct {
    lcdc_offset_t pc; // The program counter: the offset of the next byte of code.
    uint8_t goal;
    uint8_t row; // The display row that the next row will take.
    uint8_t position;
    uint8_t room; // The cells left in the current row; 0 unless it is drawn.
    uint8_t cursor;
    lcdc_index_t scrolling_rows; // The scrolling rows passed so far.
    lcdc_index_t total;          // The scrolling rows in all, from the survey before.
    uint8_t window;              // The rows that they scroll in.
    // A survey seeks the first item from this id on or, going backwards, the last before it.
    lcdc_index_t target;
    bool backwards;
    lcdc_index_t found;    // The best item so far, or LCDC_NO_INDEX.
    lcdc_index_t above;    // How many rows are above it.
    uint8_t fields;        // The fields passed so far.
    lcdc_offset_t field;   // The one with the edit's number, or 0.
    lcdc_offset_t command; // The focused item's command, or 0.
} lcdc_pass_t;

// The variable that was last chosen, with the address of one element.
typedef struct {
    uint8_t flags;
    lcdc_address_t address;
    lcdc_value_t min;
    lcdc_value_t max;      // For a text, its cells.
    lcdc_magnitude_t step; // If a field chose it.
} lcdc_lvalue_t;

static lcdc_ui_t lcdc_ui;
static lcdc_pass_t lcdc_pass;
static lcdc_lvalue_t lcdc_lvalue;

static bool lcdc_blinks;
static bool lcdc_is_unfocused; // Whether the current row is an item without the focus.
static bool lcdc_is_drafting;  // Whether the last field gave a draft.
static bool lcdc_lacks_entry;  // Whether the code took an entry that firmware has yet to supply.
static lcdc_address_t lcdc_stacked;

// What a survey notes of things that come and go.
static struct {
    lcdc_offset_t edited;             // The field that now shows the edited variable, or 0.
    uint8_t edited_number;            // How many fields come before it.
    uint8_t filled_lists;             // The lists with entries passed so far.
    lcdc_index_t absent_above_anchor; // How many absent rows have an ordinal below the anchor.
    lcdc_index_t absent_above_top;    // How many belong above the first row in view.
} lcdc_survey;

// Indexes into arrays.
static struct {
    uint8_t chosen; // For the next instruction that names a variable.
    uint8_t found;  // Of the field that a survey found.
    uint8_t edited;
} lcdc_elements;

// What the `Menu` instruction says.
static struct {
    lcdc_cell_t marker;
    bool wraps;
} lcdc_looks;

// What the `Shift` instruction says.
static struct {
    bool is_on;
    uint8_t shift;
} lcdc_panning;

// The state of an `Each`.
static struct {
    uint16_t current;
    uint16_t of_command;
    lcdc_index_t id_offset;
} lcdc_rounds;

// Where a text is. It is held as ROM codes, with 0 for a blank.
typedef struct {
    lcdc_offset_t offset; // In the code, or else in memory.
    uint8_t length;
    bool in_code;
} lcdc_text_t;

// The current text.
static lcdc_text_t lcdc_text;

// A window on the cells that a marquee's routine draws.
static struct {
    bool is_on;
    uint8_t width;
    uint16_t start;
    uint16_t passed;
    uint16_t length; // The cells up to the last that is not blank.
    uint16_t hash;
} lcdc_clip;

// With this defined, a routine that takes more instructions stops the interface for good.
#ifndef LCDC_WATCHDOG_STEPS
#define LCDC_WATCHDOG_STEPS 0
#endif

static struct {
    uint32_t steps;
    uint8_t depth;
    bool is_halted;
} lcdc_watchdog;

#define LCDC_IS_HALTED (LCDC_WATCHDOG_STEPS != 0 && lcdc_watchdog.is_halted)

// The compiler nests routines, and the groups of an operand, less deeply than this.
#define LCDC_MAX_DEPTH 16

static void lcdc_descend(void) {
    if (LCDC_WATCHDOG_STEPS != 0 && ++lcdc_watchdog.depth > LCDC_MAX_DEPTH) {
        lcdc_watchdog.is_halted = true;
    }
}

static void lcdc_ascend(void) {
    if (LCDC_WATCHDOG_STEPS != 0 && --lcdc_watchdog.depth == 0) {
        lcdc_watchdog.steps = 0;
    }
}

// Routines and the parts that they use call each other.
LCDC_FORWARD lcdc_value_t lcdc_run(lcdc_offset_t routine, lcdc_value_t value);
LCDC_FORWARD void lcdc_update(void);

#endif
