// The fixed sequences that start a controller from any state, and later repair it.

// A step is a byte, and above it how that is transferred and these flags.
enum {
    LCDC_LONG = 0x01,    // It may take as long as Clear.
    LCDC_OPERAND = 0x02, // `lcdc_complete` adds to the byte.
    LCDC_START_ONLY = 0x20,
    LCDC_NOT_EIGHT = LCDC_EIGHT_PINS,
    LCDC_WIDE_REPAIR = LCDC_FOUR_PINS, // It is only for a repair on an 8-bit bus.
};

#define LCDC_STEP(byte, flags) ((byte) | (unsigned)(flags) << 8)

#define LCDC_FUNCTION_SET 0x20
#define LCDC_ST7032_CONTRAST_LOW 0x70
#define LCDC_ST7032_POWER 0x50
#define LCDC_ST7032_FOLLOWER 0x6C
#define LCDC_US2066_REGULATOR 0x5C
#define LCDC_US2066_LINES 0x08
#define LCDC_US2066_ROM 0x00
#define LCDC_US2066_BRIGHTNESS 0xFF

#define LCDC_WAKE LCDC_STEP(0, LCDC_REST)
#define LCDC_SYNC(flags) LCDC_STEP(0x30, LCDC_PULSE | (flags))
#define LCDC_ZERO LCDC_STEP(0x00, LCDC_PULSE)
#define LCDC_FOUR_BITS LCDC_STEP(0x20, LCDC_PULSE | LCDC_NOT_EIGHT)
#define LCDC_COMPLETED(byte) LCDC_STEP(byte, LCDC_OPERAND)
#define LCDC_ARGUMENT(byte) LCDC_STEP(byte, LCDC_DATA | LCDC_OPERAND)
#define LCDC_FUNCTION LCDC_COMPLETED(LCDC_FUNCTION_SET)
#define LCDC_OFF LCDC_STEP(0x08, LCDC_START_ONLY)
#define LCDC_CLEAR LCDC_STEP(0x01, LCDC_LONG | LCDC_START_ONLY)
#define LCDC_INCREMENT 0x06
#define LCDC_HOME LCDC_STEP(0x02, LCDC_LONG)

// The first pulse may complete a stray Return Home.
#define LCDC_WAKE_AND_SYNC                                                                         \
    LCDC_WAKE, LCDC_SYNC(LCDC_LONG), LCDC_SYNC(0), LCDC_SYNC(0), LCDC_FOUR_BITS

// Function Set may change the lines only along with the width, and a brown-out leaves one line. So
// a repair on an 8-bit bus goes to four bits and back.
#define LCDC_NARROW_AND_WIDEN                                                                      \
    LCDC_STEP(0x20, LCDC_PULSE | LCDC_WIDE_REPAIR), LCDC_SYNC(LCDC_WIDE_REPAIR),                   \
        LCDC_SYNC(LCDC_WIDE_REPAIR)

// clang-format off

// Figures 23 and 24 of the HD44780U datasheet.
static const uint16_t lcdc_hitachi_script[] LCDC_FLASH = {
    LCDC_WAKE_AND_SYNC, LCDC_NARROW_AND_WIDEN, LCDC_FUNCTION, LCDC_OFF, LCDC_CLEAR, LCDC_INCREMENT,
    LCDC_HOME,
};

// Table 6 of the M4024 manual: Clear and Home on a shifted display need another Home, and Home
// from certain addresses destroys cells.
static const uint16_t lcdc_m4024_script[] LCDC_FLASH = {
    LCDC_WAKE_AND_SYNC, LCDC_NARROW_AND_WIDEN, LCDC_FUNCTION, LCDC_OFF, LCDC_CLEAR,
    LCDC_STEP(0x02, LCDC_LONG | LCDC_START_ONLY), LCDC_INCREMENT,
    0x80, LCDC_HOME, LCDC_HOME,
};

// The WS0010 resynchronises on five zero nibbles. 0x17 is character mode with the power on.
static const uint16_t lcdc_ws0010_script[] LCDC_FLASH = {
    LCDC_WAKE, LCDC_ZERO, LCDC_ZERO, LCDC_ZERO, LCDC_ZERO, LCDC_ZERO, LCDC_FOUR_BITS,
    LCDC_FUNCTION, LCDC_OFF, 0x17, LCDC_CLEAR, LCDC_INCREMENT,
    LCDC_HOME,
};

// The extended table holds the ST7032's bias, contrast, booster and follower.
static const uint16_t lcdc_st7032_script[] LCDC_FLASH = {
    LCDC_WAKE_AND_SYNC, LCDC_FUNCTION, LCDC_FUNCTION | 1, 0x14,
    LCDC_COMPLETED(LCDC_ST7032_CONTRAST_LOW), LCDC_COMPLETED(LCDC_ST7032_POWER), LCDC_ST7032_FOLLOWER,
    LCDC_FUNCTION, LCDC_OFF, LCDC_CLEAR, LCDC_INCREMENT,
    LCDC_HOME,
};

// The sequence of Newhaven's US2066 modules. The two 0x78 before it end a command that waits for
// its argument and leave the OLED command set, and are harmless otherwise.
static const uint16_t lcdc_us2066_script[] LCDC_FLASH = {
    LCDC_WAKE_AND_SYNC, 0x78, 0x78,
    LCDC_FUNCTION | 2, 0x71, LCDC_ARGUMENT(LCDC_US2066_REGULATOR),
    LCDC_COMPLETED(LCDC_US2066_LINES), 0x06, 0x72, LCDC_ARGUMENT(LCDC_US2066_ROM),
    0x79, 0xD5, 0x70, 0xDA, 0x10, 0xDC, 0x00,
    0x81, LCDC_COMPLETED(LCDC_US2066_BRIGHTNESS), 0xD9, 0xF1, 0xDB, 0x40, 0x78,
    LCDC_FUNCTION, LCDC_OFF, LCDC_CLEAR, LCDC_INCREMENT,
    LCDC_HOME,
};

#define LCDC_OF_SCRIPT(property)                                                                   \
    (LCDC_IS_CONTROLLER(M4024)    ? property(lcdc_m4024_script)                                    \
     : LCDC_IS_CONTROLLER(WS0010) ? property(lcdc_ws0010_script)                                   \
     : LCDC_IS_CONTROLLER(ST7032) ? property(lcdc_st7032_script)                                   \
     : LCDC_IS_CONTROLLER(US2066) ? property(lcdc_us2066_script)                                   \
                                  : property(lcdc_hitachi_script))

// clang-format on

// The steps before LCDC_SCRIPT_HOME set the controller up, and the rest undo a shift.
#define LCDC_SCRIPT LCDC_OF_SCRIPT((const uint16_t *))
#define LCDC_SCRIPT_END ((uint8_t)(LCDC_OF_SCRIPT(sizeof) / sizeof(uint16_t)))
#define LCDC_SCRIPT_HOME (LCDC_SCRIPT_END - (LCDC_IS_CONTROLLER(M4024) ? 3 : 1))

// The time for Clear. A WS0010 takes 6.2 ms, which is scaled here as for a slow oscillator.
static uint16_t lcdc_clear_us(void) {
    return LCDC_IS_CONTROLLER(WS0010) && timing.clear_us < 8900 ? 8900 : timing.clear_us;
}

// The table that is laid out as the ROM. None is known for A02, or on a US2066.
static uint8_t lcdc_own_font_table(void) {
    if (!LCDC_IS_CONTROLLER(WS0010)) {
        return 0;
    }
    return LCDC_ROM == LCDC_ROM_CYRILLIC ? 2 : LCDC_ROM == LCDC_ROM_ST7066_B ? 3 : 0;
}

// The WS0010's datasheet forbids its Western tables on a 4-bit bus.
static bool lcdc_lacks_font(void) {
    return lcdc_own_font_table() == 3 && lcd.bus->width == LCDC_FOUR_PINS
           && panel.font_table == LCDC_FONT_OF_PROGRAM;
}

static uint8_t lcdc_complete(uint8_t byte) {
    uint8_t font =
        panel.font_table == LCDC_FONT_OF_PROGRAM ? lcdc_own_font_table() : panel.font_table & 3;
    if (LCDC_IS_CONTROLLER(ST7032) && byte == LCDC_ST7032_CONTRAST_LOW) {
        return byte | (panel.contrast >> 2 & 0x0F);
    } else if (LCDC_IS_CONTROLLER(ST7032) && byte == LCDC_ST7032_POWER) {
        return byte | (panel.five_volts ? 0 : 4) | panel.contrast >> 6;
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_REGULATOR) {
        return panel.five_volts ? byte : 0;
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_LINES) {
        return byte | (LCDC_LINES > 2);
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_ROM) {
        return (uint8_t)(font << 2);
    } else if (LCDC_IS_CONTROLLER(US2066) && byte == LCDC_US2066_BRIGHTNESS) {
        return panel.contrast;
    }
    byte |= (LCDC_LINES > 1 ? 0x08 : 0) | (LCDC_IS_CONTROLLER(WS0010) ? font : 0);
    return lcd.bus->width == LCDC_FOUR_PINS ? byte : byte | 0x10;
}

// Sets the wait of a step that needs longer than any instruction.
static void lcdc_allow_for(uint8_t byte, uint8_t flags) {
    if (lcd.occasion == LCDC_AT_REPAIR) {
        if (flags & LCDC_LONG) {
            lcdc_wait(lcdc_clear_us());
        }
    } else if (flags & LCDC_REST) {
        lcdc_wait((LCDC_IS_CONTROLLER(WS0010) ? 500 : timing.power_on_ms) * 1000ul);
    } else if (LCDC_IS_CONTROLLER(ST7032) && byte == LCDC_ST7032_FOLLOWER) {
        lcdc_wait(200000ul);
    } else {
        // Doubling gives the 4.1 ms and 100 us that Hitachi asks for after power-on.
        lcdc_wait(flags & LCDC_LONG ? 2ul * lcdc_clear_us() : 2u * timing.instruction_us);
    }
}

LCDC_INLINED void lcdc_rest(void) {
    lcd.is_dark = lcd.backlight_is_off;
    lcdc_transfer(!lcd.is_dark, LCDC_REST | LCDC_ALL_ENABLES);
}

// Makes the script's next transfer, unless that step is left out.
static void lcdc_take_step(void) {
    uint16_t step = LCDC_FLASH_WORD(&LCDC_SCRIPT[lcd.step++]);
    uint8_t byte = (uint8_t)step, flags = (uint8_t)(step >> 8);
    uint8_t left_out = lcd.occasion == LCDC_AT_START ? LCDC_WIDE_REPAIR : LCDC_START_ONLY;
    if (flags & (uint8_t)(left_out | lcd.bus->width)) {
        return;
    }
    lcdc_allow_for(byte, flags);
    if (flags & LCDC_REST) {
        lcdc_rest();
    } else {
        lcdc_transfer(flags & LCDC_OPERAND ? lcdc_complete(byte) : byte,
                      (flags & (LCDC_DATA | LCDC_PULSE)) | LCDC_ALL_ENABLES);
    }
}
