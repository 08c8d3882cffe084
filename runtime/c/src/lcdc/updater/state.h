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

typedef struct {
    lcdc_bus_t *bus;
    uint32_t newest_us;    // The newest reading of the clock.
    uint32_t repair_in_us; // The time until the next repair.
    uint32_t wait_us;      // The time until the controller is free.
    bool is_repair_due;
    bool is_waiting;
    bool has_sent; // Whether anything was sent since the clock was last read.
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
    uint8_t uploads[LCDC_CONTROLLERS_HELD]; // A bit for each slot whose glyph is still to be sent.
    // A bit for each cell whose code is still to be sent.
    uint8_t dirty[(LCDC_CELLS_HELD + 7) / 8];
    // Codes are stored XOR a blank, so that zeros are a cleared display.
    uint8_t codes[LCDC_CELLS_HELD];
} lcdc_updater_t;

static lcdc_updater_t lcdc_updater_state;
LCDC_DEFINE_POINTER(lcdc_updater);

// The frame's Display Control, which only commands can change.
static uint8_t lcdc_frame_control;

// The display shift. Steps to the left are positive.
static struct {
    uint8_t shift;
    int8_t steps; // Those that this job has still to send.
    int8_t owed;  // Those that a repair's Return Home undid, and that its later shares will send.
} lcdc_pan;

// Where firmware never sets these, a link-time optimiser makes them constants.
static lcdc_timing_t lcdc_timing = LCDC_TIMING_DEFAULT;
static lcdc_panel_t lcdc_panel = LCDC_PANEL_DEFAULT;
static uint32_t lcdc_repair_period_us = LCDC_REPAIR_PERIOD_US;

// Counts a time down, and says whether any is left.
static bool lcdc_count_down(uint32_t *left_us, uint32_t elapsed_us) {
    if (*left_us <= elapsed_us) {
        return false;
    }
    *left_us -= elapsed_us;
    return true;
}

static uint32_t lcdc_until_free_us(void) {
    if (!lcdc_updater->is_waiting) {
        return 0;
    }
    return lcdc_updater->wait_us - (lcdc_updater->is_timed ? 0 : lcdc_timing.clock_step_us);
}

static void lcdc_restart_period(void) {
    lcdc_updater->repair_in_us = lcdc_repair_period_us;
    lcdc_updater->is_repair_due = false;
}

LCDC_OUTLINED void lcdc_wait_exactly(uint32_t wait_us) {
    lcdc_updater->wait_us = wait_us;
    lcdc_updater->is_waiting = true;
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
    return lcdc_updater->bus->push(lcdc_updater->bus, byte, how, lcdc_timing.instruction_us);
}

// Gives a transfer to the bus.
LCDC_OUTLINED void lcdc_transfer(uint8_t byte, uint8_t how) {
    lcdc_updater->has_room = lcdc_call_bus(byte, how);
    lcdc_updater->is_timed = false;
    lcdc_updater->has_sent = true;
    // A serial bus is slow enough, or pads enough, that ordinary instructions need no wait.
    if (!lcdc_updater->is_waiting && lcdc_updater->bus->byte_us == 0) {
        lcdc_wait(lcdc_timing.instruction_us);
    }
    if (LCDC_CONTROLLERS > 1 && lcdc_updater->is_waiting) {
        lcdc_served |= how & LCDC_ALL_ENABLES;
    }
}

#endif
