// Makes the calls that `mirror.rs` recorded, and prints all that comes of them.
//
// A call is a letter and its arguments. Numbers are 4 bytes, and bytes follow their count.

#include <stdint.h>

// Only a table that calls can damage is checked. Any other is built as firmware would be.
static uint32_t watchdog_steps;
#ifdef WRITABLE
#define LCDC_WATCHDOG_STEPS watchdog_steps
#endif

#include "interface.c"

#ifdef __AVR__
// The simulator joins these registers to its own input, output and exit.
#define TAKE() GPIOR0
#define GIVE(byte) (GPIOR1 = (byte))
#define FINISH() (GPIOR2 = 0)
#else
#include <stdio.h>
#include <stdlib.h>
#define TAKE() ((uint8_t)getchar())
#define GIVE(byte) putchar(byte)
#define FINISH() exit(0)
#endif

#define MOST_BYTES 2048

static union {
    lcdc_pins_t pins;
    lcdc_i2c_t i2c;
} wiring;

static uint16_t lines;
static uint32_t writes_until_failure;
static uint32_t clock_us, clock_step_us;
static lcdc_button_t button;
static lcdc_knob_t knob;

static uint32_t take(void) {
    uint32_t number = 0;
    for (uint8_t shift = 0; shift < 32; shift += 8) {
        number |= (uint32_t)TAKE() << shift;
    }
    return number;
}

// The bytes end with their array, so that a sanitizer sees a read beyond them.
static const uint8_t *take_bytes(size_t *count) {
    static uint8_t bytes[MOST_BYTES];
    *count = (size_t)take();
    for (size_t index = MOST_BYTES - *count; index < MOST_BYTES; index++) {
        bytes[index] = TAKE();
    }
    return bytes + MOST_BYTES - *count;
}

static const char *take_text(void) {
    size_t count;
    return (const char *)take_bytes(&count);
}

static void give(uint32_t number) {
    for (uint8_t count = 0; count < 4; count++, number >>= 8) {
        GIVE((uint8_t)number);
    }
}

static void give_bytes(const uint8_t *bytes, size_t count) {
    give((uint32_t)count);
    for (size_t index = 0; index < count; index++) {
        GIVE(bytes[index]);
    }
}

static void write_pin(lcdc_pins_t *pins, uint8_t pin, bool high) {
    (void)pins;
    lines = (uint16_t)((lines & ~(1u << pin)) | (unsigned)high << pin);
}

static void give_lines(void) {
    GIVE((uint8_t)lines);
    GIVE((uint8_t)(lines >> 8));
}

static bool write_i2c(lcdc_i2c_t *i2c, const uint8_t *bytes, uint8_t count) {
    GIVE(i2c->address);
    give_bytes(bytes, count);
    return writes_until_failure == 0 || --writes_until_failure != 0;
}

static unsigned long read_clock(void) {
    return clock_us += clock_step_us;
}

static lcdc_bus_t *take_bus(void) {
    uint32_t kind = take();
    uint8_t enables = (uint8_t)take();
    uint8_t speed = take() ? LCDC_400_KHZ : LCDC_100_KHZ;
    if (kind < 2) {
        uint8_t width = kind == 0 ? LCDC_FOUR_PINS : LCDC_EIGHT_PINS;
        wiring.pins = (lcdc_pins_t)LCDC_PINS(width, enables, write_pin, give_lines);
    } else if (kind == 2 && enables == 1) {
        wiring.i2c = (lcdc_i2c_t)LCDC_PCF8574(0x27, speed, write_i2c, LCDC_MAP_COMMON);
    } else if (kind == 2) {
        wiring.i2c = (lcdc_i2c_t)LCDC_PCF8574(0x27, speed, write_i2c, LCDC_MAP_COMMON_40X4);
    } else if (kind == 3) {
        wiring.i2c = (lcdc_i2c_t)LCDC_PCF8574(0x20, speed, write_i2c, LCDC_MAP_MJKDZ);
    } else {
        wiring.i2c = (lcdc_i2c_t)LCDC_NATIVE_I2C(0x3E, speed, write_i2c);
    }
    return &wiring.pins.bus;
}

static void begin(void) {
    lcdc_timing_t waits = LCDC_TIMING_DEFAULT, slow = LCDC_TIMING_SLOW;
    lcdc_panel_t settings = LCDC_PANEL_DEFAULT;
    lines = 0;
    writes_until_failure = 0;
    interface_begin(take_bus());
    interface_use_timing(take() ? slow : waits);
    interface_use_panel(settings);
    interface_use_repair_period_us(LCDC_REPAIR_PERIOD_US);
}

// These choose among the runtime's functions as generated accessors do.
static bool is_set_apart(lcdc_number_t variable) {
    lcdc_choose(variable);
    return lcdc_lvalue.min > lcdc_lvalue.max;
}

static lcdc_stored_t set_number(lcdc_number_t variable, size_t index, int32_t value) {
    if (is_set_apart(variable)) {
        return lcdc_set_wide(variable, index, value);
    }
    return index == 0 ? lcdc_set(variable, value) : lcdc_set_element(variable, index, value);
}

static int32_t get_number(lcdc_number_t variable, size_t index) {
    if (is_set_apart(variable)) {
        return lcdc_get_wide(variable, index);
    }
    return index == 0 ? lcdc_get(variable) : lcdc_get_element(variable, index);
}

// The calls that name a variable or a list, and an index.
static void call_with_place(uint8_t call) {
    static char utf8[4 * 255 + 1];
    lcdc_number_t number = (lcdc_number_t)take();
    size_t index = (size_t)take();
    switch (call) {
    case '=':
        give(set_number(number, index, (int32_t)take()));
        break;
    case '-':
        give(lcdc_set_none(number, index));
        break;
    case '"':
        give(lcdc_set_text(number, index, take_text()));
        break;
    case '#':
        give(lcdc_set_count((uint8_t)number, index));
        break;
    case '+':
        give(lcdc_set_entry((uint8_t)number, index, take_text()));
        break;
    case '?':
        give(lcdc_has_value(number, index));
        give((uint32_t)get_number(number, index));
        break;
    default:
        give(lcdc_has_value(number, index));
        give_bytes((const uint8_t *)utf8, lcdc_get_text(number, index, utf8, sizeof utf8));
    }
}

static void call_settings(uint8_t call) {
    static uint8_t saved[MOST_BYTES];
    if (call == 'S') {
        lcdc_save_settings(saved);
        give_bytes(saved, (size_t)LCDC_SETTINGS_BYTES);
    } else {
        size_t count;
        const uint8_t *bytes = take_bytes(&count);
        give(lcdc_load_settings(bytes, count));
    }
}

static void call_input(uint8_t call) {
    uint32_t first = take(), second = take();
    if (call == 'I') {
        lcdc_button_t new_button = LCDC_BUTTON(LCDC_KEY_SELECT, (uint8_t)first);
        lcdc_knob_t new_knob = LCDC_KNOB((int8_t)second);
        button = new_button;
        knob = new_knob;
    } else {
        give(lcdc_button_update(&button, first & 1, second));
        give(lcdc_button_wait_us(&button, second));
        give(lcdc_knob_update(&knob, first & 2, first & 4, second));
    }
}

static void call_display(uint8_t call) {
    if (call == 'p') {
        lcdc_status_t status = interface_poll(take());
        give(status);
        give(status <= LCDC_WORKING ? interface_wait_us() : 0);
    } else if (call == 'P') {
        clock_us = take();
        clock_step_us = take();
        give(interface_poll_for(take(), read_clock));
        give(clock_us);
    } else {
        lcdc_panel_t settings;
        settings.contrast = (uint8_t)take();
        settings.five_volts = take();
        settings.font_table = (uint8_t)take();
        interface_use_panel(settings);
    }
}

int main(void) {
    for (;;) {
        uint8_t call = TAKE();
        switch (call) {
#ifdef DESCRIBED
        case 'D':
            for (size_t index = 0; index < sizeof described / sizeof *described; index++) {
                described[index] = (int32_t)take();
            }
            for (size_t index = 0; index < sizeof masks / sizeof *masks; index++) {
                masks[index] = take();
                masks[index] |= (uint64_t)take() << 32;
            }
            free(lcdc_program);
            lcdc_program = malloc((size_t)LCDC_PROGRAM_BYTES);
            for (int32_t offset = 0; offset < LCDC_PROGRAM_BYTES; offset++) {
                lcdc_program[offset] = TAKE();
            }
            break;
#endif
#ifdef WRITABLE
        case 'X': {
            uint32_t offset = take();
            lcdc_program[offset] ^= (uint8_t)take();
            break;
        }
#endif
        case 'W':
            watchdog_steps = take();
            break;
        case 'H':
            give(lcdc_watchdog.is_halted);
            break;
        case 'B':
            begin();
            break;
        case 'R':
            interface_use_repair_period_us(take());
            break;
        case 'r':
            interface_repair();
            break;
        case 'F':
            writes_until_failure = take();
            break;
        case 'k':
            interface_press((lcdc_key_t)take());
            break;
        case 'o':
            interface_open((interface_screen_t)take());
            break;
        case 'l':
            interface_switch_backlight(take());
            break;
        case 'e':
            give(interface_next_event());
            give(lcdc_event_index);
            break;
        case 's':
            give(interface_screen());
            give(interface_is_editing());
            give(lcdc_is_save_due());
            break;
        case 'p':
        case 'P':
        case 'N':
            call_display(call);
            break;
        case 'S':
        case 'L':
            call_settings(call);
            break;
        case 'I':
        case 'i':
            call_input(call);
            break;
        case '.':
            FINISH();
            break;
        default:
            call_with_place(call);
        }
    }
}
