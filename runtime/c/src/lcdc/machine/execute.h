// Decodes instructions and hands each to the part of the machine that knows it.

// Whether `op` is this instruction. It is false at compile time if the program has no such
// instruction, which a `switch` could not be.
#define LCDC_IS(name) ((LCDC_OPCODES >> LCDC_OP_##name & 1) && op == LCDC_OP_##name)

// The same for an opcode that follows the escape.
#define LCDC_IS_ESCAPED(name)                                                                      \
    ((LCDC_ESCAPED_OPCODES >> (LCDC_OP_##name - LCDC_PAD) & 1) && op == LCDC_OP_##name)

// The instructions that join a popped value with the accumulator.
static lcdc_value_t lcdc_combine(uint8_t op, lcdc_value_t left, lcdc_value_t right) {
    if (LCDC_IS(ADD)) {
        return lcdc_sum(left, (lcdc_magnitude_t)right);
    } else if (LCDC_IS(SUBTRACT)) {
        return (lcdc_value_t)lcdc_difference(left, right);
    } else if (LCDC_IS(MIN)) {
        return left < right ? left : right;
    } else if (LCDC_IS(MAX)) {
        return left < right ? right : left;
    } else if (LCDC_IS(LESS)) {
        return left < right;
    } else if (LCDC_IS(EQUAL)) {
        return left == right;
    } else if (LCDC_IS(MULTIPLY)) {
        return (lcdc_value_t)(1u * (lcdc_magnitude_t)left * (lcdc_magnitude_t)right);
    } else if (LCDC_IS(DIVIDE) || LCDC_IS(REMAINDER) || LCDC_IS(ROUND)) {
        return lcdc_divide(op, left, right);
    } else if (LCDC_IS(DAYS_IN)) {
        return lcdc_days_in(left, right);
    }
    return left;
}

static bool lcdc_pops(uint8_t op) {
    return LCDC_IS(POP) || LCDC_IS(ADD) || LCDC_IS(SUBTRACT) || LCDC_IS(MIN) || LCDC_IS(MAX)
           || LCDC_IS(LESS) || LCDC_IS(EQUAL) || LCDC_IS(MULTIPLY) || LCDC_IS(DIVIDE)
           || LCDC_IS(REMAINDER) || LCDC_IS(ROUND) || LCDC_IS(DAYS_IN);
}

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
        pass.cursor = position;
        lcdc_blinks = blinks;
    }
}

static void lcdc_perform_escaped(uint8_t op) {
    if (LCDC_IS_ESCAPED(RENUMBER)) {
        lcdc_renumber();
    } else if (LCDC_IS_ESCAPED(INHERIT)) {
        lcdc_inherit_focus();
    } else if (LCDC_IS_ESCAPED(SHOW_TRIMMED)) {
        lcdc_show_text(lcdc_trimmed_length(text));
    } else if (LCDC_IS_ESCAPED(AWAIT)) {
        lcdc_await_entries();
    }
}

// The instructions that leave the accumulator alone.
static void lcdc_perform(uint8_t op, lcdc_value_t value) {
    if (LCDC_IS(ITEM)) {
        lcdc_skip_unless(lcdc_start_item((lcdc_index_t)lcdc_operand()));
    } else if (LCDC_IS(CASE)) {
        lcdc_skip_unless(lcdc_operand() == (lcdc_magnitude_t)value);
    } else if (LCDC_IS(JUMP) || LCDC_IS(JUMP_IF_ZERO)) {
        lcdc_skip_unless(op == LCDC_OP_JUMP_IF_ZERO && value != 0);
    } else if (LCDC_IS(ROW)) {
        lcdc_start_row();
    } else if (LCDC_IS(NUMBER)) {
        lcdc_draw_whole_number(value);
    } else if (LCDC_IS(COMMAND)) {
        pass.command = lcdc_skip_unless(false);
        if (LCDC_HAS(LISTS)) {
            rounds.of_command = rounds.current;
        }
    } else if (LCDC_IS(PUSH)) {
        lcdc_push(value);
    } else if (LCDC_IS(FORMAT)) {
        lcdc_draw_formatted(value);
    } else if (LCDC_IS(BAR)) {
        lcdc_draw_bar((uint8_t)value);
    } else if (LCDC_IS(LINE)) {
        lcdc_skip_unless(lcdc_start_line());
    } else if (LCDC_IS(FOOTER)) {
        lcdc_start_footer();
    } else if (LCDC_IS(MENU)) {
        looks.marker = (lcdc_cell_t)lcdc_operand();
        looks.wraps = lcdc_small_operand() != 0;
    } else if (LCDC_IS(ELEMENT)) {
        elements.chosen = (uint8_t)value;
    } else if (LCDC_IS(LITERAL)) {
        text.offset = lcdc_skip_unless(false);
        text.length = (uint8_t)(pass.next - text.offset);
        text.in_code = true;
    } else if (LCDC_IS(SHOW_TEXT)) {
        lcdc_show_text(lcdc_small_operand());
    } else if (LCDC_IS(ENTRY)) {
        lcdc_load_entry(lcdc_small_operand(), (uint16_t)value);
    } else if (LCDC_IS(EACH)) {
        lcdc_each((uint16_t)value);
    } else if (LCDC_IS(MARQUEE)) {
        lcdc_pass_marquee();
    } else if (LCDC_IS(MARQUEE_STEP)) {
        lcdc_step_marquee();
    } else if (LCDC_IS(CURSOR)) {
        lcdc_show_cursor();
    } else if (LCDC_IS(SHIFT)) {
        panning.is_on = true;
        panning.shift = (uint8_t)value;
    } else if (LCDC_IS(POKE)) {
        lcdc_write((lcdc_address_t)lcdc_operand(), (uint8_t)value);
    } else if (LCDC_IS(TIMER)) {
        uint8_t timer = lcdc_small_operand();
        lcdc_set_timer(timer, lcdc_operand());
    } else if (LCDC_IS(ANIMATE)) {
        lcdc_animate();
    } else if (LCDC_ESCAPED_OPCODES != 0 && op == LCDC_ESCAPE) {
        lcdc_perform_escaped(lcdc_next_byte());
    } else if (LCDC_IS(STORE)) {
        lcdc_choose_named();
        if (lcdc_is_text()) {
            lcdc_change_text(text);
        } else {
            lcdc_change(value);
        }
    } else if (LCDC_IS(CLEAR)) {
        lcdc_choose_named();
        lcdc_change_to_none();
    } else if (LCDC_IS(OPEN) || LCDC_IS(GOTO)) {
        lcdc_go_to((lcdc_index_t)lcdc_operand(), !LCDC_IS(GOTO));
    } else if (LCDC_IS(BACK)) {
        lcdc_back();
    } else if (LCDC_IS(HOME)) {
        lcdc_return_to(0);
    } else if (LCDC_IS(EMIT)) {
        lcdc_emit((lcdc_number_t)lcdc_operand());
    } else if (LCDC_IS(BACKLIGHT)) {
        ui.backlight_is_off = lcdc_small_operand() == 0;
    } else if (LCDC_IS(DISPLAY)) {
        lcdc_display_is_off = lcdc_small_operand() == 0;
    }
}

// Gives the new accumulator.
static lcdc_value_t lcdc_execute(uint8_t op, lcdc_value_t value) {
    if (op >= LCDC_TEXT) {
        lcdc_draw_code(op - LCDC_TEXT);
    } else if (op >= LCDC_PAD) {
        lcdc_pad(op - LCDC_PAD);
    } else if (LCDC_IS(LOAD)) {
        lcdc_choose_named();
        return lcdc_load();
    } else if (LCDC_IS(FIELD) || LCDC_IS(FULL_FIELD)) {
        return lcdc_pass_field();
    } else if (LCDC_IS(CALL)) {
        return lcdc_run((lcdc_offset_t)lcdc_operand(), value);
    } else if (LCDC_IS(CONST)) {
        return lcdc_signed_operand();
    } else if (lcdc_pops(op)) {
        return lcdc_combine(op, lcdc_pop(), value);
    } else if (LCDC_IS(NOT)) {
        return value == 0;
    } else if (LCDC_IS(ABS)) {
        return (lcdc_value_t)lcdc_magnitude(value);
    } else if (LCDC_IS(SHOWING)) {
        return lcdc_operand() == ui.place.screen;
    } else if (LCDC_IS(PEEK)) {
        return lcdc_read((lcdc_address_t)lcdc_operand());
    } else if (LCDC_IS(SCALE)) {
        return lcdc_run_scale(value);
    } else if (LCDC_IS(MORE)) {
        return lcdc_more();
    } else if (LCDC_IS(PRESENT)) {
        lcdc_choose_named();
        return lcdc_is_present();
    } else if (LCDC_IS(DRAFT)) {
        return lcdc_load_draft();
    } else if (LCDC_IS(DRAFTING)) {
        return lcdc_is_drafting;
    } else if (LCDC_IS(SAME_TEXT)) {
        lcdc_choose_named();
        return lcdc_equals_text();
    } else if (LCDC_IS(INDEX)) {
        return (lcdc_value_t)rounds.current;
    } else {
        lcdc_perform(op, value);
    }
    return value;
}

static bool lcdc_may_step(void) {
    if (LCDC_WATCHDOG_STEPS != 0 && ++watchdog.steps > LCDC_WATCHDOG_STEPS) {
        watchdog.has_bitten = true;
    }
    return !LCDC_IS_HALTED;
}

// Runs a routine with `value` in the accumulator, and gives what it leaves there.
static lcdc_value_t lcdc_run(lcdc_offset_t routine, lcdc_value_t value) {
    lcdc_offset_t caller = pass.next;
    pass.next = routine;
    lcdc_descend();
    for (uint8_t op; (op = lcdc_next_byte()) != LCDC_OP_RETURN && lcdc_may_step();) {
        value = lcdc_execute(op, value);
    }
    lcdc_ascend();
    pass.next = caller;
    return value;
}
