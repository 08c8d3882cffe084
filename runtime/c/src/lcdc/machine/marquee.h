// Text that is too long for its place, and moves through it.
//
// The text is a routine, run once to measure it and once to draw a part of it, so it needs no
// buffer. The state is 2 bytes each of the offset, the greatest offset and a hash of the text.

#define LCDC_REST_MS 1000
#define LCDC_STEP_MS 300

static void lcdc_run_clipped(lcdc_offset_t routine, uint16_t start, uint8_t width) {
    memset(&clip, 0, sizeof clip);
    clip.is_on = true;
    clip.start = start;
    clip.width = width;
    lcdc_run(routine, 0);
    clip.is_on = false;
}

// Gives the offset to draw from. A marquee whose timer is stopped starts from the beginning.
static uint16_t lcdc_follow_text(uint8_t width, uint8_t timer, lcdc_address_t state) {
    uint16_t last = lcdc_word_less(clip.length, width);
    lcdc_write_bytes(state + 2, 2, last);
    if (lcdc_write_bytes(state + 4, 2, clip.hash) || lcdc_timer(timer) == 0) {
        lcdc_write_bytes(state, 2, 0);
        lcdc_set_timer(timer, last > 0 ? LCDC_REST_MS : 0);
    }
    uint16_t offset = (uint16_t)lcdc_read_bytes(state, 2);
    return offset < last ? offset : last;
}

LCDC_OUTLINED void lcdc_draw_marquee(void) {
    uint8_t width = lcdc_small_operand();
    lcdc_offset_t routine = (lcdc_offset_t)lcdc_operand();
    uint8_t timer = lcdc_small_operand();
    lcdc_address_t state = (lcdc_address_t)lcdc_operand();
    uint16_t start = 0;
    if (LCDC_HAS(TIMERS) && timer != 0 && !lcdc_is_unfocused) {
        lcdc_run_clipped(routine, 0, 0);
        start = lcdc_follow_text(width, timer - 1, state);
    }
    lcdc_run_clipped(routine, start, width);
    lcdc_pad((uint8_t)lcdc_word_less(width, lcdc_word_less(clip.passed, start)));
}

static void lcdc_step_marquee(void) {
    uint8_t timer = lcdc_small_operand();
    lcdc_address_t state = (lcdc_address_t)lcdc_operand();
    uint16_t offset = (uint16_t)lcdc_read_bytes(state, 2);
    uint16_t last = (uint16_t)lcdc_read_bytes(state + 2, 2);
    if (offset < last) {
        lcdc_write_bytes(state, 2, ++offset);
        lcdc_set_timer(timer, offset == last ? LCDC_REST_MS : LCDC_STEP_MS);
    }
}
