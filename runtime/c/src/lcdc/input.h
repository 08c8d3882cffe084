// Turns buttons and knobs into keys. A reading of the clock that is up to a second older than the
// newest counts as no time.

#ifndef LCDC_INPUT_H
#define LCDC_INPUT_H

#include <stdbool.h>
#include <stdint.h>

#include "constants.h"

#ifdef __cplusplus
extern "C" {
#endif

/// One of the LCDC_KEY constants, perhaps with LCDC_KEY_FAST.
typedef uint8_t lcdc_key_t;

/// No key. Pressing it does nothing.
#define LCDC_KEY_NONE 0

/// Beside a key: it takes a variable's `fast` step.
#define LCDC_KEY_FAST 0x80

/// What a button does while it is kept down.
typedef enum {
    /// It gives its key once, as it goes down.
    LCDC_BUTTON_PLAIN,
    /// It gives its key when a short press ends, and LCDC_KEY_HOLD during a long one.
    LCDC_BUTTON_HOLD,
    /// It gives its key as it goes down and then repeats it, at last as a fast key.
    LCDC_BUTTON_REPEAT
} lcdc_button_kind_t;

/// A push button that stands for one key. Its members are its own.
typedef struct {
    lcdc_key_t key;
    uint8_t kind;
    bool is_closed;  // The contact as last seen, bouncing or not.
    bool is_down;    // The contact as it last settled.
    uint8_t repeats; // How many keys the present press has given by being kept down.
    uint32_t changed_us;
    uint32_t pressed_us; // When the button went down or last repeated.
    uint32_t newest_us;
    bool has_newest;
} lcdc_button_t;

/// Initialises an `lcdc_button_t`.
#define LCDC_BUTTON(key, kind)                                                                     \
    { key, kind, false, false, 0, 0, 0, 0, false }

/// Takes in whether the contact is closed now, and gives the key that is due, if any. Call it every
/// few milliseconds, or else when the pin changes and when `lcdc_button_wait_us` has passed.
lcdc_key_t lcdc_button_update(lcdc_button_t *button, bool is_closed, uint32_t now_us);

/// How long until the next call is due, or LCDC_NEVER if none is until the pin changes.
uint32_t lcdc_button_wait_us(const lcdc_button_t *button, uint32_t now_us);

/// A rotary encoder. Its members are its own.
typedef struct {
    int8_t pulses;
    bool has_phase;
    uint8_t phase;    // Which quarter of their cycle the contacts were last seen in.
    int8_t offset;    // Pulses from the last detent that was reported; clockwise is positive.
    int8_t heading;   // The sign of the last pulse, or 0 once the knob has come to rest.
    bool has_skipped; // Half a cycle went by unseen, in a direction that the next pulse will tell.
    int8_t run;       // The detents in quick succession, with the sign of their direction.
    uint32_t pulse_us;
    uint32_t detent_us;
    uint32_t newest_us;
} lcdc_knob_t;

/// Initialises an `lcdc_knob_t` whose contacts change 1, 2 or, most often, 4 times a detent.
#define LCDC_KNOB(pulses_per_detent)                                                               \
    { pulses_per_detent, false, 0, 0, 0, false, 0, 0, 0, 0 }

/// Takes in the levels of both contacts, and gives LCDC_KEY_CW or LCDC_KEY_CCW at a detent. Call it
/// about every millisecond, or else at start and whenever a pin changes. Clockwise is the direction
/// in which `a` changes before `b`.
lcdc_key_t lcdc_knob_update(lcdc_knob_t *knob, bool a, bool b, uint32_t now_us);

#ifdef __cplusplus
}
#endif

#endif
