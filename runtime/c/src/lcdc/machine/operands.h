// Reads the code. Past the end of the program it is zeros, and so `Return`.

LCDC_OUTLINED uint8_t lcdc_next_byte(void) {
    return lcdc_byte_at(pass.next++);
}

// An operand is in groups of 7 bits, the lowest first. Most have one.
LCDC_OUTLINED lcdc_operand_t lcdc_operand(void) {
    uint8_t byte = lcdc_next_byte();
    if (byte < 0x80 || LCDC_IS_HALTED) {
        return byte;
    }
    lcdc_descend();
    lcdc_operand_t higher = lcdc_operand();
    lcdc_ascend();
    return (lcdc_operand_t)((higher - 1u) * 0x80 + byte);
}

static uint8_t lcdc_small_operand(void) {
    return (uint8_t)lcdc_operand();
}

static lcdc_value_t lcdc_signed_operand(void) {
    lcdc_magnitude_t folded = (lcdc_magnitude_t)lcdc_operand();
    return (lcdc_value_t)(folded & 1 ? ~(folded >> 1) : folded >> 1);
}

// Reads a `Skip` operand, and takes it unless the condition holds. Gives where it started from.
static lcdc_offset_t lcdc_skip_unless(bool condition) {
    lcdc_offset_t length = (lcdc_offset_t)lcdc_operand();
    lcdc_offset_t start = pass.next;
    if (!condition) {
        pass.next += length;
    }
    return start;
}

static lcdc_offset_t lcdc_screen_routine(void) {
    if (LCDC_HAS(FAR)) {
        lcdc_offset_t entry = (lcdc_offset_t)(LCDC_DIRECTORY_AT + 3ul * ui.place.screen);
        return (lcdc_offset_t)(lcdc_long_at(entry) & 0xFFFFFFul);
    }
    return lcdc_word_at((lcdc_offset_t)(LCDC_DIRECTORY_AT + 2u * ui.place.screen));
}
