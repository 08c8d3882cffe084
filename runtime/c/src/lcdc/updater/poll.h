// The loops that join the interpreter, the updater and a bus.

#ifndef LCDC_UPDATER_POLL_H
#define LCDC_UPDATER_POLL_H

#include "../clock.h"
#include "transfers.h"

// The most bytes that one instruction takes on a backpack, with its padding and address.
#define LCDC_INSTRUCTION_BYTES 8

static void lcdc_begin(lcdc_bus_t *bus) {
    LCDC_NEAR(lcdc_updater);
    memset(lcdc_updater, 0, sizeof *lcdc_updater);
    lcdc_updater->bus = bus;
    if (LCDC_SHARES_SLOTS) {
        memset(lcdc_banks, 0, sizeof lcdc_banks);
        lcdc_lacks_slot = false;
    }
    if (LCDC_HAS(PAN)) {
        memset(&lcdc_pan, 0, sizeof lcdc_pan);
    }
    lcdc_power_on();
}

// Notes a time that was read after the last call ended.
static void lcdc_tick(uint32_t now_us) {
    LCDC_NEAR(lcdc_updater);
    LCDC_NEAR(lcdc_time);
    uint32_t elapsed_us = now_us - lcdc_updater->newest_us;
    lcdc_updater->has_sent = lcdc_updater->bus->width == LCDC_STILL_SENDING;
    // A reading that stepped back is no time, and is too early to start a wait. Until the first job
    // there is no reading to compare it with.
    if (lcdc_is_behind(elapsed_us, 0) && lcdc_updater->job != LCDC_NO_JOB) {
        return;
    }
    lcdc_updater->newest_us = now_us;
    if (LCDC_HAS(TIMERS)) {
        lcdc_time->passed_us += elapsed_us;
    }
    if (lcdc_repair_period_us != LCDC_NEVER
        && !lcdc_count_down(&lcdc_updater->repair_in_us, elapsed_us)) {
        lcdc_updater->is_repair_due = true;
    }
    // The last call's transfer may have ended at any time up to now, so its wait starts here.
    if (lcdc_updater->is_waiting && lcdc_updater->is_timed) {
        lcdc_updater->is_waiting = lcdc_count_down(&lcdc_updater->wait_us, elapsed_us);
    }
    lcdc_updater->is_timed = !lcdc_updater->has_sent;
}

// Lets time pass, and does one piece of work. The result is an `lcdc_status_t`.
LCDC_OUTLINED uint8_t lcdc_poll(uint32_t now_us) {
    LCDC_NEAR(lcdc_updater);
    if (lcdc_updater->bus == NULL) {
        return LCDC_NEEDS_BUS;
    }
    lcdc_tick(now_us);
    lcdc_advance();
    if (LCDC_CONTROLLERS > 1 && lcdc_updater->bus->controllers < LCDC_CONTROLLERS) {
        return LCDC_NEEDS_SECOND_ENABLE;
    }
    if (lcdc_lacks_font()) {
        return LCDC_NEEDS_EIGHT_DATA_PINS;
    }
    // A bus that is still sending is only asked whether it has finished.
    if (!lcdc_updater->has_sent) {
        if (lcdc_updater->is_waiting) {
            return LCDC_WORKING;
        }
        if (lcdc_updater->is_working) {
            lcdc_fill_bus();
        }
    }
    if (!lcdc_updater->has_sent) {
        return lcdc_plan() ? LCDC_WORKING : LCDC_UP_TO_DATE;
    }
    if (lcdc_call_bus(0, LCDC_SEND)) {
        return LCDC_WORKING;
    }
    lcdc_recover();
    return LCDC_BUS_FAILED;
}

// How long after the last poll the next one is needed.
static uint32_t lcdc_wait_us(void) {
    // The wait for what was just sent starts at the next reading of the clock.
    if (lcdc_updater->has_sent) {
        return 0;
    }
    if (lcdc_updater->is_waiting || lcdc_updater->is_working || lcdc_wants_frame()) {
        return lcdc_until_free_us();
    }
    uint32_t idle_us = lcdc_updater->is_repair_due ? 0 : lcdc_idle_us();
    if (lcdc_repair_period_us == LCDC_NEVER) {
        return idle_us;
    }
    uint32_t repair_us = lcdc_updater->repair_in_us;
    return idle_us < repair_us ? idle_us : repair_us;
}

// Polls until the display is up to date or the budget is spent, cutting transactions to fit.
static lcdc_status_t lcdc_poll_for(uint32_t budget_us, lcdc_clock_t now_us) {
    if (lcdc_updater->bus == NULL) {
        return LCDC_NEEDS_BUS;
    }
    // An eighth more allows for rounding and for the start and stop conditions.
    uint16_t byte_us = lcdc_updater->bus->byte_us * 9u / 8;
    uint32_t time_us = (uint32_t)now_us(), left_us = budget_us, needs_us;
    lcdc_status_t status;
    do {
        if (left_us < (LCDC_PACKET_BYTES + 1ul) * byte_us) {
            lcdc_updater->bus->limit = lcdc_byte_less((uint8_t)((uint16_t)left_us / byte_us), 1);
        }
        status = (lcdc_status_t)lcdc_poll(time_us);
        lcdc_updater->bus->limit = LCDC_PACKET_BYTES;
        if (status != LCDC_WORKING && status != LCDC_UP_TO_DATE) {
            break;
        }
        needs_us =
            (lcdc_updater->has_sent ? 0 : lcdc_until_free_us()) + LCDC_INSTRUCTION_BYTES * byte_us;
        uint32_t last_us = time_us;
        time_us = (uint32_t)now_us();
        // A clock that is catching up spends the budget too, or a call could take a second.
        uint32_t since_us =
            lcdc_is_behind(time_us, lcdc_updater->newest_us) ? last_us : lcdc_updater->newest_us;
        uint32_t spent_us = lcdc_is_behind(time_us, since_us) ? 0 : time_us - since_us;
        left_us = left_us > spent_us ? left_us - spent_us : 0;
        // The controller's time runs from here, and not only from the next call.
        lcdc_tick(time_us);
    } while (status == LCDC_WORKING && needs_us < left_us);
    return status;
}

#endif
