// Decodes instructions and hands each to the part of the machine that knows it.

#ifndef LCDC_MACHINE_EXECUTE_H
#define LCDC_MACHINE_EXECUTE_H

#include "drawing.h"
#include "lists.h"
#include "marquee.h"
#include "meter.h"
#include "navigation.h"
#include "number.h"
#include "rounds.h"

static void lcdc_store(void) {
    LCDC_NEAR(lcdc_machine);
    lcdc_choose_named();
    if (LCDC_USES(STORED_TEXT) && lcdc_is_text()) {
        lcdc_change_text();
    } else {
        lcdc_change(lcdc_to_bound(lcdc_pass.accumulator));
    }
}

static void lcdc_run_timer(void) {
    uint8_t timer = lcdc_checked_timer(lcdc_small_operand());
    uint32_t ms = lcdc_long_operand();
    if (LCDC_HAS(MARQUEES) && ms == 0) {
        lcdc_stop_timer(timer);
    } else {
        lcdc_start_timer(ms, timer);
    }
}

// While a field is being edited the cursor is its own.
static void lcdc_show_cursor(void) {
    uint8_t position = lcdc_small_operand();
    bool blinks = lcdc_small_operand() != 0;
    if (!lcdc_is_editing()) {
        lcdc_pass.cursor = position;
        lcdc_blinks = blinks;
    }
}

// What is tested is a signal, a bool or a member's number.
#define LCDC_TESTED ((lcdc_signal_t)lcdc_pass.accumulator)

// An instruction does some work, gives a new accumulator, or enters its block on a condition.
#define LCDC_DOES(name, work)                                                                      \
    case LCDC_OP_##name:                                                                           \
        if (LCDC_HAS_OP(name)) {                                                                   \
            work;                                                                                  \
        }                                                                                          \
        return
#define LCDC_GIVES(name, value)                                                                    \
    case LCDC_OP_##name:                                                                           \
        if (!LCDC_HAS_OP(name)) {                                                                  \
            return;                                                                                \
        }                                                                                          \
        given = (value);                                                                           \
        break
#define LCDC_ENTERS(name, condition)                                                               \
    case LCDC_OP_##name:                                                                           \
        if (!LCDC_HAS_OP(name)) {                                                                  \
            return;                                                                                \
        }                                                                                          \
        enters = (condition);                                                                      \
        goto lcdc_block
#define LCDC_POPPING(name) case LCDC_OP_##name:

// The `switch` has no `default`, so that an opcode without a case is an error.
static void lcdc_execute(lcdc_op_t op) {
    LCDC_NEAR(lcdc_machine);
    lcdc_bound_t given = 0;
    bool enters;
    // clang-format off
    switch (op) {
    LCDC_DOES(RETURN, (void)0);
    LCDC_DOES(CALL, lcdc_run(lcdc_operand()));
    LCDC_ENTERS(CASE, (lcdc_signal_t)lcdc_operand() == LCDC_TESTED);
    LCDC_ENTERS(JUMP, false);
    LCDC_ENTERS(JUMP_IF_ZERO, (uint8_t)LCDC_TESTED != 0);
    LCDC_DOES(CONST, lcdc_pass.accumulator = lcdc_signed_operand());

    LCDC_GIVES(LOAD, (lcdc_choose_named(), lcdc_load()));
    LCDC_DOES(STORE, lcdc_store());
    LCDC_DOES(ELEMENT, lcdc_element = (uint8_t)lcdc_pass.accumulator);
    LCDC_GIVES(PRESENT, (lcdc_choose_named(), lcdc_is_present()));
    LCDC_DOES(CLEAR, lcdc_choose_named(); lcdc_change_to_none());
    LCDC_GIVES(PEEK, *lcdc_address_operand());
    LCDC_DOES(POKE, *lcdc_address_operand() = (uint8_t)lcdc_pass.accumulator);

    LCDC_DOES(PUSH, lcdc_push(lcdc_pass.accumulator));
    LCDC_EACH_POPPING_OP(LCDC_POPPING)
        if (LCDC_HAS(ARITHMETIC)) {
            lcdc_combine((uint8_t)op);
        }
        return;
    LCDC_GIVES(NOT, (uint8_t)LCDC_TESTED == 0);
    LCDC_DOES(ABS, lcdc_take_magnitude());
    LCDC_GIVES(SCALE, lcdc_scale());

    LCDC_DOES(OPEN, lcdc_go_to((lcdc_index_t)lcdc_operand(), true));
    LCDC_DOES(GOTO, lcdc_go_to((lcdc_index_t)lcdc_operand(), false));
    LCDC_DOES(BACK, lcdc_back());
    LCDC_DOES(HOME, lcdc_return_to(0));
    LCDC_GIVES(SHOWING, (lcdc_index_t)lcdc_operand() == lcdc_ui.current.screen);
    LCDC_DOES(EMIT, lcdc_emit((lcdc_number_t)lcdc_operand()));
    LCDC_DOES(BACKLIGHT, lcdc_ui.backlight_is_off = lcdc_small_operand() == 0);
    LCDC_DOES(DISPLAY, lcdc_display_is_off = lcdc_small_operand() == 0);
    LCDC_DOES(TIMER, lcdc_run_timer());
    LCDC_DOES(ANIMATE, lcdc_animate());

    LCDC_DOES(ROW, lcdc_start_row());
    LCDC_ENTERS(SIGHT, lcdc_pass.goal == LCDC_DRAW);
    LCDC_DOES(PICK, lcdc_pick());
    LCDC_DOES(TRANSLATED, lcdc_draw_translated());
    LCDC_DOES(NUMBER, lcdc_draw_whole_number());
    LCDC_DOES(FORMAT, lcdc_draw_formatted(true));
    LCDC_DOES(BAR, lcdc_draw_bar());
    LCDC_DOES(MARQUEE, lcdc_pass_marquee());
    LCDC_DOES(MARQUEE_STEP, lcdc_step_marquee());
    LCDC_DOES(CURSOR, lcdc_show_cursor());
    LCDC_DOES(SHIFT, lcdc_is_panning = true; lcdc_shift = (uint8_t)lcdc_pass.accumulator);

    LCDC_ENTERS(ITEM, lcdc_start_item((lcdc_index_t)lcdc_operand()));
    LCDC_ENTERS(LINE, lcdc_start_line());
    LCDC_ENTERS(GROUP, lcdc_enter_group());
    LCDC_DOES(COMMAND, lcdc_pass.command = lcdc_skip(); lcdc_command_round = lcdc_round);
    LCDC_DOES(AWAIT, lcdc_await_entries());
    LCDC_DOES(RENUMBER, lcdc_renumber());
    LCDC_DOES(INHERIT, lcdc_inherit_focus());
    LCDC_DOES(FOOTER, lcdc_start_footer());
    LCDC_GIVES(MORE, lcdc_more());
    LCDC_DOES(MENU, lcdc_marker = (uint16_t)lcdc_operand(); lcdc_wraps = lcdc_small_operand() != 0);

    case LCDC_OP_FIELD:
    case LCDC_OP_FULL_FIELD:
        if (!LCDC_HAS(EDITING)) {
            return;
        }
        given = lcdc_pass_field();
        break;
    LCDC_GIVES(DRAFT, lcdc_load_draft());
    LCDC_GIVES(DRAFTING, lcdc_pass.is_drafting);

    LCDC_DOES(LITERAL, lcdc_take_literal());
    LCDC_DOES(SHOW_TEXT, lcdc_show_text(lcdc_small_operand()));
    LCDC_DOES(SHOW_TRIMMED, lcdc_show_text(lcdc_trimmed_length()));
    LCDC_GIVES(SAME_TEXT, (lcdc_choose_named(), lcdc_equals_text()));
    LCDC_DOES(ENTRY, lcdc_load_entry());
    LCDC_DOES(EACH, lcdc_each());
    LCDC_GIVES(INDEX, (lcdc_bound_t)lcdc_round);
    }
    // clang-format on
    lcdc_pass.accumulator = given;
    return;

lcdc_block:;
    lcdc_offset_t length = lcdc_operand();
    if (!enters) {
        lcdc_pass.pc += length;
    }
}

// Runs a routine, which takes and leaves a value in the accumulator.
LCDC_FORWARD void lcdc_run(lcdc_offset_t routine) {
    LCDC_NEAR(lcdc_machine);
    lcdc_offset_t caller = lcdc_pass.pc;
    lcdc_pass.pc = routine;
    lcdc_descend();
    for (uint8_t op; (op = lcdc_byte_at(lcdc_pass.pc++)) != LCDC_OP_RETURN && lcdc_may_step();) {
        if (op >= LCDC_TEXT) {
            lcdc_offset_t text = lcdc_pass.pc;
            lcdc_pass.pc = text + (uint8_t)(op - LCDC_TEXT);
            lcdc_draw_code(text, op - LCDC_TEXT);
        } else if (op >= LCDC_PAD) {
            lcdc_pad(op - LCDC_PAD);
        } else {
            bool is_escaped = LCDC_ESCAPED_OPCODES != 0 && op == LCDC_ESCAPE;
            lcdc_execute((lcdc_op_t)(is_escaped ? lcdc_next_byte() : op));
        }
    }
    lcdc_ascend();
    lcdc_pass.pc = caller;
}

#endif
