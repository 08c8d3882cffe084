// The updater's state, with its two times: until the controller is free, and until the next repair.
//
// Work comes in jobs: a frame, or a small share of a repair. A job is taken on only when the last
// is wholly sent, so nothing can starve.

#ifndef LCDC_UPDATER_STATE_H
#define LCDC_UPDATER_STATE_H

#include "../program.h"

// Positions number the cells in address order: controller by controller, line by line.
#define LCDC_SPAN ((uint8_t)(LCDC_LINES * LCDC_LINE_CELLS))
#define LCDC_CELLS (LCDC_CONTROLLERS * LCDC_SPAN)

// The number of a controller's glyph slots. Codes below this show a slot.
#define LCDC_SLOTS 8

// Why the script runs.
enum {
    LCDC_AT_START,    // For the first time: the display is cleared.
    LCDC_AT_RECOVERY, // After an error: the display may have only just got its power back.
    LCDC_AT_REPAIR,   // As a precaution, while the display is in use.
};

enum {
    LCDC_NO_JOB,
    LCDC_FRAME_JOB,
    LCDC_REPAIR_JOB,
};

static struct {
    lcdc_bus_t *bus;
    uint32_t now_us;      // The newest reading of the clock.
    uint32_t repaired_us; // When the last repair started.
    uint32_t sent_us;     // When the controller's wait started.
    uint32_t wait_us;
    bool is_waiting;
    bool has_room; // Whether the bus can take another transfer in this call.
    bool is_timed; // Whether the wait counts from a time that is known to be after its transfer.
    uint8_t step;  // The steps of the script that are still to be sent.
    uint8_t stop;
    uint8_t occasion;
    uint8_t job;     // The kind that was last taken on.
    bool is_working; // Whether it has anything left to send.
    uint8_t share;   // The next share of the repair that is under way.
    uint8_t cursor;  // The frame's cursor and backlight.
    bool backlight;
    bool is_lit; // The backlight as it was last sent.
    // Each controller's address counter, as a position, and its last Display Control.
    uint8_t counters[LCDC_CONTROLLERS_HELD];
    uint8_t controls[LCDC_CONTROLLERS_HELD];
    // A bit for each cell whose code is still to be sent.
    uint8_t dirty[(LCDC_CELLS_HELD + 7) / 8];
    // Codes are stored XOR a blank, so that zeros are a cleared display.
    uint8_t codes[LCDC_CELLS_HELD];
} lcdc_updater;

// The frame's Display Control, which only commands can change.
static uint8_t lcdc_frame_control;

// The display shift. Steps to the left are positive.
static struct {
    uint8_t shift;
    int8_t steps; // Those that this job has still to send.
    int8_t owed;  // Those that a repair's Return Home undid, and that its later shares will send.
} lcdc_pan;

// What one controller's slots hold. Sets of slots, and of a glyph's rows, are bits.
typedef struct {
    uint8_t loaded;  // The slots that hold a glyph, or will once their rows are sent.
    uint8_t used;    // The slots that the present screen has used.
    uint8_t blocked; // The slots whose old glyph is shown by a cell that is to show something else.
    bool is_pending; // Whether rows are to be sent or goals differ from codes.
    uint8_t rows[LCDC_SLOTS]; // Those still to be sent.
    uint16_t glyphs[LCDC_SLOTS];
    // The different glyphs of the frame that is being drawn.
    uint8_t wanted_count;
    uint16_t wanted[LCDC_SLOTS];
} lcdc_bank_t;

static struct {
    lcdc_bank_t banks[LCDC_CONTROLLERS_HELD];
    lcdc_index_t screen;
    // A cell's goal becomes its code once the glyph is ready. It is stored as a code is.
    uint8_t goals[LCDC_CELLS_HELD];
} lcdc_cgram;

// Where firmware never sets these, a link-time optimiser makes them constants.
static lcdc_timing_t lcdc_timing = LCDC_TIMING_DEFAULT;
static lcdc_panel_t lcdc_panel = LCDC_PANEL_DEFAULT;
static uint32_t lcdc_repair_period_us = LCDC_REPAIR_PERIOD_US;

// It counts only while periodic repair is off.
static bool lcdc_is_repair_demanded;

// The last reading of the clock had stepped back, so the controller's wait has yet to start.
static bool lcdc_is_wait_put_off;

// How much of a span of time is left.
static uint32_t lcdc_left_us(uint32_t span_us, uint32_t start_us) {
    uint32_t elapsed_us = lcdc_updater.now_us - start_us;
    return span_us > elapsed_us ? span_us - elapsed_us : 0;
}

static uint32_t lcdc_until_free_us(void) {
    if (!lcdc_updater.is_waiting) {
        return 0;
    }
    return lcdc_updater.is_timed ? lcdc_left_us(lcdc_updater.wait_us, lcdc_updater.sent_us)
                                 : lcdc_updater.wait_us - lcdc_timing.clock_step_us;
}

static bool lcdc_is_repair_due(void) {
    if (lcdc_repair_period_us == LCDC_NEVER) {
        return lcdc_is_repair_demanded;
    }
    return lcdc_updater.now_us - lcdc_updater.repaired_us >= lcdc_repair_period_us;
}

static void lcdc_restart_period(bool is_due) {
    lcdc_updater.repaired_us =
        is_due ? lcdc_updater.now_us - lcdc_repair_period_us : lcdc_updater.now_us;
    if (lcdc_repair_period_us == LCDC_NEVER) {
        lcdc_is_repair_demanded = is_due;
    }
}

LCDC_OUTLINED void lcdc_wait_exactly(uint32_t wait_us) {
    lcdc_updater.wait_us = wait_us;
    lcdc_updater.is_waiting = true;
}

// Leaves the controller alone for a time, which starts at the next reading of the clock. That may
// be up to a step behind.
LCDC_INLINED void lcdc_wait(uint32_t wait_us) {
    lcdc_wait_exactly(wait_us + lcdc_timing.clock_step_us);
}

// The controller that is being worked on.
static uint8_t lcdc_active_chip;
#define LCDC_CHIP (LCDC_CONTROLLERS > 1 ? lcdc_active_chip : 0)
#define LCDC_FOR_EACH_CHIP                                                                         \
    for (uint8_t chip = 0; chip < LCDC_CONTROLLERS && (lcdc_active_chip = chip, true); chip++)

#define LCDC_ALL_ENABLES (LCDC_CONTROLLERS > 1 ? LCDC_ENABLE | LCDC_SECOND_ENABLE : LCDC_ENABLE)
#define LCDC_OWN_ENABLE (LCDC_CHIP == 0 ? LCDC_ENABLE : LCDC_SECOND_ENABLE)

// The enables of the controllers that have been given a transfer in this call.
static uint8_t lcdc_served;

LCDC_OUTLINED bool lcdc_call_bus(uint8_t byte, uint8_t how) {
    return lcdc_updater.bus->push(lcdc_updater.bus, byte, how, lcdc_timing.instruction_us);
}

// Gives a transfer to the bus.
LCDC_OUTLINED void lcdc_transfer(uint8_t byte, uint8_t how) {
    lcdc_updater.has_room = lcdc_call_bus(byte, how);
    lcdc_updater.is_timed = false;
    // A serial bus is slow enough, or pads enough, that ordinary instructions need no wait.
    if (!lcdc_updater.is_waiting && lcdc_updater.bus->byte_us == 0) {
        lcdc_wait(lcdc_timing.instruction_us);
    }
    if (LCDC_CONTROLLERS > 1 && lcdc_updater.is_waiting) {
        lcdc_served |= how & LCDC_ALL_ENABLES;
    }
}

#endif
