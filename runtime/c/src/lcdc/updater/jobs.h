// Chooses the next job: a frame, or a share of a repair.
//
// A repair resynchronises and sets the modes, returns home, shifts back, and then sends each glyph
// and each group of eight cells again. Frames go between these shares, so they are never held up
// for long, and a share follows each frame, so a busy screen is repaired too.

#ifndef LCDC_UPDATER_JOBS_H
#define LCDC_UPDATER_JOBS_H

#include "../machine/machine.h"
#include "script.h"
#include "upload.h"

// The values of `lcd.share`. The groups of cells follow the glyphs.
enum {
    LCDC_NO_SHARE,
    LCDC_HOME_SHARE,
    LCDC_FIRST_GLYPH_SHARE,
};

#define LCDC_GLYPH_SHARES (LCDC_HAS(GLYPHS) ? LCDC_SLOTS * LCDC_CONTROLLERS : 0)

// The most shift instructions in a share.
#define LCDC_SHARE_SHIFTS 8

#define LCDC_DISPLAY_CONTROL 0x08
#define LCDC_DISPLAY_ON 0x04
#define LCDC_UNDERLINE 0x02
#define LCDC_BLINK 0x01

// Whether a frame's Display Control depends on more than the cursor of an edit.
#define LCDC_HAS_MODES (LCDC_HAS_OP(DISPLAY) || LCDC_HAS_OP(CURSOR))

// The fewest steps from one shift to another, round a line.
static int8_t lcdc_shortest_way(uint8_t from, uint8_t to) {
    uint8_t left = (uint8_t)(to - from + (to < from ? LCDC_LINE_CELLS : 0));
    return (int8_t)(left > LCDC_LINE_CELLS / 2 ? left - LCDC_LINE_CELLS : left);
}

// Begins a repair, with the part of the script that no frame may interrupt.
static void lcdc_set_up(void) {
    lcdc_updater->step = 0;
    lcdc_updater->stop = LCDC_SCRIPT_HOME;
    for (uint8_t chip = 0; chip < LCDC_CONTROLLERS; chip++) {
        lcdc_updater->counters[chip] = LCDC_NOWHERE;
        lcdc_updater->controls[chip] = 0;
    }
    lcdc_updater->share = LCDC_HOME_SHARE;
    lcdc_restart_period();
}

static void lcdc_return_home(void) {
    LCDC_NEAR(lcdc_updater);
    lcdc_updater->step = LCDC_SCRIPT_HOME;
    lcdc_updater->stop = LCDC_SCRIPT_END;
    for (uint8_t chip = 0; chip < LCDC_CONTROLLERS; chip++) {
        lcdc_updater->counters[chip] = (uint8_t)(chip * LCDC_SPAN);
    }
    if (LCDC_HAS(PAN)) {
        lcdc_pan.owed = lcdc_shortest_way(0, lcdc_pan.shift);
    }
    lcdc_updater->share = LCDC_FIRST_GLYPH_SHARE;
}

static void lcdc_rewrite_share(void) {
    LCDC_NEAR(lcdc_updater);
    uint8_t index = lcdc_updater->share - LCDC_FIRST_GLYPH_SHARE;
    for (; index < LCDC_GLYPH_SHARES; index++) {
        lcdc_updater->share++;
        if (lcdc_repair_slot(LCDC_CONTROLLERS > 1 ? index / LCDC_SLOTS : 0, index % LCDC_SLOTS)) {
            return;
        }
    }
    uint8_t group = index - LCDC_GLYPH_SHARES;
    lcdc_updater->share = group < (LCDC_CELLS - 1) / 8 ? lcdc_updater->share + 1 : LCDC_NO_SHARE;
    lcdc_updater->dirty[group] = 0xFF;
}

static void lcdc_take_share(void) {
    LCDC_NEAR(lcdc_updater);
    if (lcdc_updater->share == LCDC_NO_SHARE) {
        lcdc_set_up();
    } else if (lcdc_updater->share == LCDC_HOME_SHARE) {
        lcdc_return_home();
    } else if (LCDC_HAS(PAN) && lcdc_pan.owed != 0) {
        lcdc_pan.steps = (int8_t)lcdc_clamp(lcdc_pan.owed, -LCDC_SHARE_SHIFTS, LCDC_SHARE_SHIFTS);
        lcdc_pan.owed -= lcdc_pan.steps;
    } else {
        lcdc_rewrite_share();
    }
}

static void lcdc_take_frame(void) {
    LCDC_NEAR(lcdc_updater);
    if (LCDC_SHARES_SLOTS) {
        lcdc_release_claims();
    }
    lcdc_draw_frame();
    lcdc_updater->cursor = lcdc_pass.cursor;
    lcdc_updater->backlight = !lcdc_ui.backlight_is_off;
    if (LCDC_HAS_MODES) {
        lcdc_frame_control = (lcdc_display_is_off ? 0 : LCDC_DISPLAY_ON)
                             | (lcdc_blinks ? LCDC_BLINK : LCDC_UNDERLINE);
    }
    if (LCDC_HAS(PAN) && lcdc_shift < LCDC_LINE_CELLS) {
        lcdc_pan.steps = lcdc_shortest_way(lcdc_pan.shift, lcdc_shift);
        lcdc_pan.shift = lcdc_shift;
    }
}

static bool lcdc_wants_frame(void) {
    return lcdc_is_stale() || (LCDC_SHARES_SLOTS && lcdc_lacks_slot);
}

// Takes on a job, once the last is sent. Says whether there was one.
static bool lcdc_plan(void) {
    LCDC_NEAR(lcdc_updater);
    uint8_t last = lcdc_updater->job;
    // The first frame does not wait for the entries of a list.
    bool wants_frame = lcdc_wants_frame() || (LCDC_HAS(LISTS) && last == LCDC_NO_JOB);
    lcdc_updater->job = LCDC_REPAIR_JOB;
    if ((!wants_frame || last == LCDC_FRAME_JOB)
        && (lcdc_updater->share != LCDC_NO_SHARE || lcdc_updater->is_repair_due)) {
        lcdc_take_share();
    } else if (wants_frame) {
        lcdc_updater->job = LCDC_FRAME_JOB;
        lcdc_take_frame();
        // The first frame waits behind the script, which needs to know its backlight.
        if (lcdc_updater->occasion == LCDC_AT_START) {
            lcdc_set_up();
            lcdc_updater->share = LCDC_NO_SHARE;
            for (uint8_t chip = 0; LCDC_HAS(FIXED_SLOTS) && chip < LCDC_CONTROLLERS; chip++) {
                lcdc_updater->uploads[chip] = LCDC_FIXED_SLOTS;
            }
        }
    } else {
        return false;
    }
    lcdc_updater->is_working = true;
    return true;
}

// Starts again after a transfer that may not have arrived, and leaves the bus alone for a while.
static void lcdc_recover(void) {
    LCDC_NEAR(lcdc_updater);
    if (lcdc_updater->occasion != LCDC_AT_START) {
        lcdc_updater->occasion = LCDC_AT_RECOVERY;
    }
    lcdc_set_up();
    lcdc_updater->is_working = true;
    lcdc_wait(4ul * lcdc_clear_us());
}

// Has a repair start as soon as any that is under way ends.
static void lcdc_demand_repair(void) {
    if (lcdc_updater->job != LCDC_NO_JOB && !lcdc_updater->is_repair_due) {
        lcdc_updater->is_repair_due = true;
        // The noise may have just been taken for a Clear, which must end first.
        uint32_t wait_us = lcdc_until_free_us();
        lcdc_wait(wait_us > lcdc_timing.clear_us ? wait_us : lcdc_timing.clear_us);
        lcdc_updater->is_timed = false;
        lcdc_updater->has_sent = true;
    }
}

// A repair that is due stays due.
static void lcdc_set_repair_period(uint32_t period_us) {
    // A period must end well before the clock comes round.
    bool is_too_long = period_us > INT32_MAX && period_us != LCDC_NEVER;
    lcdc_repair_period_us = period_us == 0 ? 1 : is_too_long ? INT32_MAX : period_us;
    lcdc_updater->repair_in_us = lcdc_repair_period_us;
}

static void lcdc_set_panel(lcdc_panel_t wanted) {
    if (lcdc_panel.contrast != wanted.contrast || lcdc_panel.five_volts != wanted.five_volts
        || lcdc_panel.font_table != wanted.font_table) {
        lcdc_panel = wanted;
        lcdc_demand_repair();
    }
}

static void lcdc_set_timing(lcdc_timing_t wanted) {
    lcdc_timing = wanted;
}

#endif
