// Decodes instructions and hands each to the part of the machine that knows it.

#ifndef LCDC_MACHINE_EXECUTE_H
#define LCDC_MACHINE_EXECUTE_H

#include "animation.h"
#include "lists.h"
#include "marquee.h"
#include "menu.h"
#include "navigation.h"
#include "number.h"

// Whether the program has an instruction. This is a constant, so that the code of the others goes.
#define LCDC_HAS_OP(name)                                                                          \
    (((LCDC_OP_##name < 64 ? LCDC_OPCODES : LCDC_ESCAPED_OPCODES) >> LCDC_OP_##name % 64 & 1) != 0)

#define LCDC_IS(name) (LCDC_HAS_OP(name) && op == LCDC_OP_##name)

static uint8_t lcdc_run_scale(lcdc_value_t value) {
    lcdc_magnitude_t distance = lcdc_difference(value, lcdc_signed_operand());
    lcdc_magnitude_t span = (lcdc_magnitude_t)lcdc_operand();
    return lcdc_scale(distance, span, lcdc_small_operand());
}

static void lcdc_draw_bar(uint8_t columns) {
    const uint8_t cell_columns = 5;
    uint8_t width = lcdc_small_operand();
    lcdc_offset_t routine = (lcdc_offset_t)lcdc_operand();
    for (; width > 0 && lcdc_is_watched(); width--) {
        uint8_t lit = columns < cell_columns ? columns : cell_columns;
        lcdc_run(routine, lit);
        columns -= lit;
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

static void lcdc_store(lcdc_value_t value) {
    lcdc_choose_named();
    if (lcdc_is_text()) {
        lcdc_change_text(lcdc_text);
    } else {
        lcdc_change(value);
    }
}

static void lcdc_load_literal(void) {
    lcdc_text.offset = lcdc_skip_unless(false);
    lcdc_text.length = (uint8_t)(lcdc_pass.pc - lcdc_text.offset);
    lcdc_text.in_code = true;
}

static void lcdc_note_command(void) {
    lcdc_pass.command = lcdc_skip_unless(false);
    if (LCDC_HAS(LISTS)) {
        lcdc_rounds.of_command = lcdc_rounds.current;
    }
}

static void lcdc_start_timer(void) {
    uint8_t timer = lcdc_small_operand();
    lcdc_set_timer(timer, lcdc_operand());
}

#define LCDC_CASE(name, work)                                                                      \
    case LCDC_OP_##name:                                                                           \
        if (LCDC_HAS_OP(name)) {                                                                   \
            work;                                                                                  \
        }                                                                                          \
        break

// Gives the new accumulator. The `switch` has no `default`, so that an opcode without a case is an
// error.
static lcdc_value_t lcdc_execute(lcdc_op_t op, lcdc_value_t value) {
    lcdc_value_t popped = LCDC_POPS(LCDC_IS) ? lcdc_pop() : 0;
    // clang-format off
    switch (op) {
    LCDC_CASE(RETURN, (void)0);
    LCDC_CASE(CALL, value = lcdc_run((lcdc_offset_t)lcdc_operand(), value));
    LCDC_CASE(CASE, lcdc_skip_unless(lcdc_operand() == (lcdc_magnitude_t)value));
    LCDC_CASE(JUMP, lcdc_skip_unless(false));
    LCDC_CASE(JUMP_IF_ZERO, lcdc_skip_unless(value != 0));
    LCDC_CASE(CONST, value = lcdc_signed_operand());

    LCDC_CASE(LOAD, lcdc_choose_named(); value = lcdc_load());
    LCDC_CASE(STORE, lcdc_store(value));
    LCDC_CASE(ELEMENT, lcdc_elements.chosen = (uint8_t)value);
    LCDC_CASE(PRESENT, lcdc_choose_named(); value = lcdc_is_present());
    LCDC_CASE(CLEAR, lcdc_choose_named(); lcdc_change_to_none());
    LCDC_CASE(PEEK, value = lcdc_read((lcdc_address_t)lcdc_operand()));
    LCDC_CASE(POKE, lcdc_write((lcdc_address_t)lcdc_operand(), (uint8_t)value));

    LCDC_CASE(PUSH, lcdc_push(value));
    LCDC_CASE(POP, value = popped);
    LCDC_CASE(ADD, value = lcdc_sum(popped, (lcdc_magnitude_t)value));
    LCDC_CASE(SUBTRACT, value = (lcdc_value_t)lcdc_difference(popped, value));
    LCDC_CASE(MULTIPLY, value = lcdc_product(popped, value));
    LCDC_CASE(DIVIDE, value = lcdc_divide(op, popped, value));
    LCDC_CASE(REMAINDER, value = lcdc_divide(op, popped, value));
    LCDC_CASE(ROUND, value = lcdc_divide(op, popped, value));
    LCDC_CASE(DAYS_IN, value = lcdc_days_in(popped, value));
    LCDC_CASE(MIN, value = popped < value ? popped : value);
    LCDC_CASE(MAX, value = popped < value ? value : popped);
    LCDC_CASE(LESS, value = popped < value);
    LCDC_CASE(EQUAL, value = popped == value);
    LCDC_CASE(NOT, value = value == 0);
    LCDC_CASE(ABS, value = (lcdc_value_t)lcdc_magnitude(value));
    LCDC_CASE(SCALE, value = lcdc_run_scale(value));

    LCDC_CASE(OPEN, lcdc_go_to((lcdc_index_t)lcdc_operand(), true));
    LCDC_CASE(GOTO, lcdc_go_to((lcdc_index_t)lcdc_operand(), false));
    LCDC_CASE(BACK, lcdc_back());
    LCDC_CASE(HOME, lcdc_return_to(0));
    LCDC_CASE(SHOWING, value = lcdc_operand() == lcdc_ui.current.screen);
    LCDC_CASE(EMIT, lcdc_emit((lcdc_number_t)lcdc_operand()));
    LCDC_CASE(BACKLIGHT, lcdc_ui.backlight_is_off = lcdc_small_operand() == 0);
    LCDC_CASE(DISPLAY, lcdc_display_is_off = lcdc_small_operand() == 0);
    LCDC_CASE(TIMER, lcdc_start_timer());
    LCDC_CASE(ANIMATE, lcdc_animate());

    LCDC_CASE(ROW, lcdc_start_row());
    LCDC_CASE(NUMBER, lcdc_draw_whole_number(value));
    LCDC_CASE(FORMAT, lcdc_draw_formatted(value));
    LCDC_CASE(BAR, lcdc_draw_bar((uint8_t)value));
    LCDC_CASE(MARQUEE, lcdc_pass_marquee());
    LCDC_CASE(MARQUEE_STEP, lcdc_step_marquee());
    LCDC_CASE(CURSOR, lcdc_show_cursor());
    LCDC_CASE(SHIFT, lcdc_panning.is_on = true; lcdc_panning.shift = (uint8_t)value);

    LCDC_CASE(ITEM, lcdc_skip_unless(lcdc_start_item((lcdc_index_t)lcdc_operand())));
    LCDC_CASE(LINE, lcdc_skip_unless(lcdc_start_line()));
    LCDC_CASE(COMMAND, lcdc_note_command());
    LCDC_CASE(AWAIT, lcdc_await_entries());
    LCDC_CASE(RENUMBER, lcdc_renumber());
    LCDC_CASE(INHERIT, lcdc_inherit_focus());
    LCDC_CASE(FOOTER, lcdc_start_footer());
    LCDC_CASE(MORE, value = lcdc_more());
    LCDC_CASE(MENU, lcdc_looks.marker = (lcdc_cell_t)lcdc_operand(); lcdc_looks.wraps = lcdc_small_operand() != 0);

    LCDC_CASE(FIELD, value = lcdc_pass_field());
    LCDC_CASE(FULL_FIELD, value = lcdc_pass_field());
    LCDC_CASE(DRAFT, value = lcdc_load_draft());
    LCDC_CASE(DRAFTING, value = lcdc_is_drafting);

    LCDC_CASE(LITERAL, lcdc_load_literal());
    LCDC_CASE(SHOW_TEXT, lcdc_show_text(lcdc_small_operand()));
    LCDC_CASE(SHOW_TRIMMED, lcdc_show_text(lcdc_trimmed_length(lcdc_text)));
    LCDC_CASE(SAME_TEXT, lcdc_choose_named(); value = lcdc_equals_text());
    LCDC_CASE(ENTRY, lcdc_load_entry(lcdc_small_operand(), (uint16_t)value));
    LCDC_CASE(EACH, lcdc_each((uint16_t)value));
    LCDC_CASE(INDEX, value = (lcdc_value_t)lcdc_rounds.current);
    }
    // clang-format on
    return value;
}

static bool lcdc_may_step(void) {
    if (LCDC_WATCHDOG_STEPS != 0 && ++lcdc_watchdog.steps > LCDC_WATCHDOG_STEPS) {
        lcdc_watchdog.is_halted = true;
    }
    return !LCDC_IS_HALTED;
}

// Runs a routine with `value` in the accumulator, and gives what it leaves there.
LCDC_FORWARD lcdc_value_t lcdc_run(lcdc_offset_t routine, lcdc_value_t value) {
    lcdc_offset_t caller = lcdc_pass.pc;
    lcdc_pass.pc = routine;
    lcdc_descend();
    for (uint8_t op; (op = lcdc_next_byte()) != LCDC_OP_RETURN && lcdc_may_step();) {
        if (op >= LCDC_TEXT) {
            lcdc_draw_code(op - LCDC_TEXT);
        } else if (op >= LCDC_PAD) {
            lcdc_pad(op - LCDC_PAD);
        } else {
            bool is_escaped = LCDC_ESCAPED_OPCODES != 0 && op == LCDC_ESCAPE;
            value = lcdc_execute((lcdc_op_t)(is_escaped ? lcdc_next_byte() : op), value);
        }
    }
    lcdc_ascend();
    lcdc_pass.pc = caller;
    return value;
}

#endif
