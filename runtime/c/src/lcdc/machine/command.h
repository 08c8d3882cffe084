// An item's command, which may have to wait for firmware to supply a list's entry.

#ifndef LCDC_MACHINE_COMMAND_H
#define LCDC_MACHINE_COMMAND_H

#include "pass.h"

// The bytes of `Await`'s opcode.
#define LCDC_AWAIT_OPCODE_BYTES 2

// Whether the code took an entry that firmware has yet to supply.
static bool lcdc_lacks_entry;

// A command that waits.
static struct {
    lcdc_offset_t offset; // Of its `Await`, or 0 if no command waits.
    lcdc_index_t index;   // The round of the list that its item belongs to.
    // Whether it, or its item's edit, has had an effect, so that it must not be left half done.
    bool has_begun;
} lcdc_waiting;

static bool lcdc_is_command_waiting(void) {
    return LCDC_HAS(WAITING_COMMANDS) && lcdc_waiting.offset != 0;
}

// Runs the command that a survey found. It takes the place of one that waits.
static void lcdc_start_command(bool has_committed) {
    if (LCDC_HAS(WAITING_COMMANDS)) {
        lcdc_waiting.offset = 0;
        lcdc_waiting.has_begun = LCDC_USES(WAITING_MIDWAY) && has_committed;
    }
    if (LCDC_HAS(LISTS)) {
        lcdc_round = lcdc_command_round;
    }
    lcdc_run(lcdc_pass.command);
}

// Runs an `Await`. To end the command, it goes on at the lone `Return` that starts the code.
static void lcdc_await_entries(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_offset_t offset = lcdc_pass.pc - LCDC_AWAIT_OPCODE_BYTES;
    lcdc_lacks_entry = false;
    lcdc_run(lcdc_skip());
    if (lcdc_pass.goal == LCDC_SURVEY && lcdc_lacks_entry) {
        lcdc_waiting.offset = offset;
        lcdc_waiting.index = lcdc_round;
        lcdc_waiting.has_begun |= LCDC_USES(WAITING_MIDWAY) && offset != lcdc_pass.command;
    }
    if (lcdc_pass.goal != LCDC_SURVEY || lcdc_lacks_entry) {
        lcdc_pass.pc = 0;
    }
}

// Tries a waiting command again. One that has not begun ends when its item loses the focus.
static void lcdc_resume_command(void) {
    if (!lcdc_is_command_waiting()) {
        return;
    }
    lcdc_offset_t offset = lcdc_waiting.offset;
    lcdc_waiting.offset = 0;
    lcdc_pass.command = 0;
    lcdc_pass.target = lcdc_ui.current.focus;
    lcdc_view(LCDC_SURVEY);
    bool has_focus = lcdc_pass.command == offset && lcdc_command_round == lcdc_waiting.index;
    if ((LCDC_USES(WAITING_MIDWAY) && lcdc_waiting.has_begun) || has_focus) {
        lcdc_pass.command = offset;
        lcdc_command_round = lcdc_waiting.index;
        lcdc_start_command(lcdc_waiting.has_begun);
    }
}

// Takes the entries that a command waits for, so that they are kept or requested.
static void lcdc_pass_awaited_entries(void) {
    if (LCDC_USES(WAITING_MIDWAY) && lcdc_is_command_waiting()) {
        lcdc_restart(LCDC_TEND);
        lcdc_round = lcdc_waiting.index;
        lcdc_run(lcdc_waiting.offset);
    }
}

#endif
