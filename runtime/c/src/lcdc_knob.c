// Decodes the two contacts of a rotary encoder.

#include "lcdc.h"
#include "lcdc/clock.h"

// No hand reverses this soon after a detent, so it must be a contact that bounces.
#define BOUNCE_US 5000

static void advance(lcdc_knob_t *knob, uint8_t quarters) {
    if (quarters != 2) {
        knob->heading = quarters == 1 ? 1 : -1;
        knob->offset += knob->has_skipped ? 3 * knob->heading : knob->heading;
        knob->has_skipped = false;
    } else if (knob->heading != 0) {
        // Both contacts changed, so a state was missed; a turning knob keeps its direction.
        knob->offset += 2 * knob->heading;
    } else if (knob->pulses == 4) {
        knob->has_skipped = !knob->has_skipped;
    }
}

static lcdc_key_t detent(lcdc_knob_t *knob, uint32_t now_us) {
    bool is_clockwise = knob->offset > 0;
    int8_t distance = is_clockwise ? knob->offset : -knob->offset;
    int8_t run = is_clockwise ? knob->run : -knob->run;
    // Three pulses of four suffice, because some knobs rest right at a contact's edge.
    if (distance < knob->pulses && distance < 3) {
        return LCDC_KEY_NONE;
    }
    if (run < 0 && distance == 1 && now_us - knob->detent_us < BOUNCE_US) {
        return LCDC_KEY_NONE;
    }
    distance = knob->pulses == 1 ? 0 : distance - knob->pulses;
    run = run < 0 ? 1 : run + (run < LCDC_FIRST_FAST_DETENT);
    knob->offset = is_clockwise ? distance : -distance;
    knob->run = is_clockwise ? run : -run;
    knob->detent_us = now_us;
    lcdc_key_t key = is_clockwise ? LCDC_KEY_CW : LCDC_KEY_CCW;
    return run == LCDC_FIRST_FAST_DETENT ? key | LCDC_KEY_FAST : key;
}

lcdc_key_t lcdc_knob_update(lcdc_knob_t *knob, bool a, bool b, uint32_t now_us) {
    now_us = knob->newest_us = lcdc_steady_us(now_us, knob->has_phase, knob->newest_us);
    if (now_us - knob->pulse_us >= LCDC_QUICK_US) {
        knob->heading = 0;
    }
    if (now_us - knob->detent_us >= LCDC_QUICK_US) {
        knob->run = 0;
    }
    uint8_t phase = (b ? 2 : 0) | (a != b);
    uint8_t quarters = knob->has_phase ? (phase - knob->phase) & 3 : 0;
    knob->has_phase = true;
    knob->phase = phase;
    if (quarters != 0) {
        advance(knob, quarters);
        knob->pulse_us = now_us;
    }
    return detent(knob, now_us);
}
