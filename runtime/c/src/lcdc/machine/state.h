// The interpreter's state. What only some features need stands apart, and takes no RAM without
// them.

#ifndef LCDC_MACHINE_STATE_H
#define LCDC_MACHINE_STATE_H

#include "watchdog.h"

#define LCDC_NO_INDEX ((lcdc_index_t)-1)

// A position for a cursor that is hidden, or an address counter that is not known.
#define LCDC_NOWHERE 0xFF

// With checks, an address is within memory. What is reached from it is at most a cached entry.
#define LCDC_SPARE_BYTES (LCDC_IS_CHECKED ? 2 * (LCDC_CACHED_ENTRY_HEADER_BYTES + UINT8_MAX) : 0)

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
    lcdc_bound_t draft;
    uint8_t edited_number; // How many fields come before that one in its item or screen.
    bool is_draft_touched; // Until the draft is the user's own, it follows the variable.
    uint8_t queued;
    bool has_input;   // Firmware changed something since the last update.
    bool is_stale;    // Something has happened since the last frame.
    bool has_changes; // Some bit of change may be set.
    bool has_lost_actions;
    bool backlight_is_off;
    uint8_t memory[LCDC_MEMORY_HELD + LCDC_SPARE_BYTES + (LCDC_MEMORY_HELD == 0)];
} lcdc_ui_t;

static bool lcdc_is_unsettled; // The last update changed something, so another is due.
static bool lcdc_has_news;     // An event arose since the last poll began.
static bool lcdc_has_unsaved_changes;
static bool lcdc_display_is_off;

// Only quiet variables have changed since the focus, the window, lists and marquees were settled.
static bool lcdc_is_quiet;

// The rest of the edit that is under way.
static uint8_t lcdc_edited_element;
static uint8_t *lcdc_edited_value;
static uint8_t lcdc_edited_place;   // In a text or a `digits` number, from the left.
static bool lcdc_draft_is_negative; // The sign of a `digits` number, which 0 could not hold.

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
    LCDC_SURVEY, // Counts the scrolling rows, seeks an item, and notes its fields and command.
    LCDC_DRAW,   // Draws the rows in view.
    LCDC_TEND,   // Keeps or asks for the list entries in view, and starts the marquees.
    LCDC_SWEEP,  // Stops the marquees that LCDC_TEND did not come by.
};

// The registers of one run.
typedef struct {
    lcdc_offset_t pc; // The program counter: the offset of the next byte of code.
    lcdc_value_t accumulator;
    uint8_t goal;
    uint8_t row; // The display row that the next row will take.
    uint8_t position;
    uint8_t room; // The cells left in the current row; 0 unless it is drawn.
    uint8_t cursor;
    bool is_drafting;            // Whether the last field gave a draft.
    uint8_t fields;              // The fields passed so far.
    lcdc_offset_t field;         // The one with the edit's number, or 0.
    lcdc_offset_t command;       // The focused item's command, or 0.
    lcdc_index_t scrolling_rows; // The scrolling rows passed so far.
    lcdc_index_t total;          // The scrolling rows in all, from the survey before.
    uint8_t window;              // The rows that they scroll in.
    // A survey seeks the first item from this id on or, going backwards, the last before it.
    lcdc_index_t target;
    bool backwards;
    lcdc_index_t found; // The best item so far, or LCDC_NO_INDEX.
    lcdc_index_t above; // How many rows are above it.
} lcdc_pass_t;

// A variable, or one element of it.
typedef struct {
    uint8_t flags;
    uint8_t *value;
    lcdc_bound_t min;
    lcdc_bound_t max; // For a text, its cells.
    uint8_t bytes;    // Of its value.
    uint8_t changes;  // Not 0 if a write has changed anything since it was chosen.
} lcdc_lvalue_t;

// What is used most, within the reach of one pointer.
typedef struct {
    lcdc_pass_t pass;
    lcdc_lvalue_t lvalue;
    lcdc_ui_t ui;
} lcdc_machine_t;

static lcdc_machine_t lcdc_machine_state;
LCDC_DEFINE_POINTER(lcdc_machine);
#define lcdc_pass (lcdc_machine->pass)
#define lcdc_lvalue (lcdc_machine->lvalue)
#define lcdc_ui (lcdc_machine->ui)

LCDC_OUTLINED bool lcdc_is_editing(void) {
    return LCDC_HAS(EDITING) && lcdc_ui.edited != 0;
}

static bool lcdc_blinks;
static bool lcdc_is_unfocused; // Whether the current row is an item without the focus.
static uint8_t lcdc_element;   // For the next instruction that names a variable.
static uint8_t lcdc_field_element;
static lcdc_address_t lcdc_stacked; // The bytes on the value stack.

// What a survey notes of things that come and go.
static struct {
    lcdc_offset_t edited;  // The field that now shows the edited variable, or 0.
    uint8_t edited_number; // How many fields come before it.
} lcdc_survey;

static uint8_t lcdc_passed_lists;             // The lists with entries passed so far.
static lcdc_index_t lcdc_absent_above_anchor; // The absent rows with an ordinal below the anchor.
static lcdc_index_t lcdc_absent_above_top;    // Those that belong above the first row in view.

// What the `Menu` instruction says.
static uint16_t lcdc_marker;
static bool lcdc_wraps;

// What the `Shift` instruction says.
static bool lcdc_is_panning;
static uint8_t lcdc_shift;

// The state of an `Each`.
static lcdc_index_t lcdc_round;
static lcdc_index_t lcdc_command_round;
static lcdc_index_t lcdc_id_offset;

// Routines and the parts that they use call each other.
LCDC_FORWARD void lcdc_run(lcdc_offset_t routine);
LCDC_FORWARD void lcdc_update(void);

#endif
