// Saves `persist` variables. They and a choice's members are known by a hash of their name.
//
// The table of saved variables is read at the program counter.

#ifndef LCDC_MACHINE_SAVING_H
#define LCDC_MACHINE_SAVING_H

#include "characters.h"
#include "edit.h"

// Where the next byte goes. While settings are loaded, it is compared with the byte there instead.
static uint8_t *lcdc_saved;
static const uint8_t *lcdc_saved_end; // Only checks need this.
static bool lcdc_is_comparing;
static bool lcdc_differs;

// The variable that was last read from the table.
static lcdc_number_t lcdc_setting;
static lcdc_offset_t
    lcdc_setting_at; // The offset of its key, which its kind and members' keys follow.
static uint8_t lcdc_setting_kind;

#define LCDC_KEY_BYTES 4

// The CRC-32 of zlib and Ethernet, bit by bit because a table would cost 1 KiB of flash.
LCDC_OUTLINED uint32_t lcdc_crc32(const uint8_t *bytes, const uint8_t *end) {
    uint32_t crc = UINT32_MAX;
    while (bytes != end) {
        crc ^= *bytes++;
        for (uint8_t bit = 0; bit < 8; bit++) {
            bool is_odd = crc & 1;
            crc >>= 1;
            if (is_odd) {
                crc ^= 0xEDB88320ul;
            }
        }
    }
    return ~crc;
}

// After a difference nothing more is read, since the lengths may differ too.
LCDC_OUTLINED void lcdc_append(uint8_t byte) {
    if (LCDC_IS_CHECKED && lcdc_saved >= lcdc_saved_end) {
        lcdc_differs = true;
    } else if (!lcdc_is_comparing) {
        *lcdc_saved++ = byte;
    } else if (!lcdc_differs) {
        lcdc_differs = *lcdc_saved++ != byte;
    }
}

LCDC_OUTLINED void lcdc_append_long(uint32_t number) {
    for (uint8_t left = 4; left > 0; left--, number >>= 8) {
        lcdc_append((uint8_t)number);
    }
}

LCDC_OUTLINED void lcdc_append_key(lcdc_offset_t at) {
    lcdc_append_long((uint32_t)lcdc_long_at(at));
}

static bool lcdc_is_saved_text(void) {
    return LCDC_USES(SAVED_TEXT) && lcdc_is_text();
}

static bool lcdc_is_saved_choice(void) {
    return LCDC_USES(SAVED_CHOICES)
           && (lcdc_setting_kind & LCDC_SETTINGS_TYPE) == LCDC_SETTINGS_CHOICE;
}

static bool lcdc_is_saved_optional(void) {
    return LCDC_USES(SAVED_OPTIONALS) && lcdc_is_optional();
}

#define LCDC_LAST_SAVED_INDEX (LCDC_USES(SAVED_ARRAYS) ? LCDC_LAST_INDEX : 0)

static lcdc_offset_t lcdc_member_at(uint8_t member) {
    return lcdc_setting_at + LCDC_KEY_BYTES + 1 + LCDC_KEY_BYTES * member;
}

// Also chooses the variable's first element. Says whether there was one.
LCDC_OUTLINED bool lcdc_next_setting(void) {
    if (lcdc_pass.pc >= LCDC_SETTINGS_END) {
        return false;
    }
    lcdc_setting = (lcdc_number_t)lcdc_next_word();
    lcdc_setting_at = lcdc_pass.pc;
    lcdc_pass.pc += LCDC_KEY_BYTES;
    lcdc_setting_kind = lcdc_next_byte();
    lcdc_choose(lcdc_setting);
    if (lcdc_is_saved_choice()) {
        lcdc_pass.pc += LCDC_KEY_BYTES * ((uint8_t)lcdc_lvalue.max + 1);
    }
    return true;
}

// The variable's kind, with the ROM if it is a text that would read differently on another.
static uint8_t lcdc_saved_kind(void) {
    uint8_t kind = lcdc_setting_kind, element = 0;
    while (lcdc_is_saved_text()) {
        lcdc_choose_element(lcdc_setting, element);
        for (uint8_t cell = 0;
             cell < lcdc_value_bytes && (!LCDC_USES(SAVED_OPTIONALS) || lcdc_is_present());
             cell++) {
            uint8_t code = lcdc_lvalue.value[cell];
            if (code != 0 && !lcdc_is_on_every_rom(code)) {
                kind |= LCDC_ROM + 1;
            }
        }
        if (element++ >= LCDC_LAST_SAVED_INDEX) {
            break;
        }
    }
    return kind;
}

LCDC_OUTLINED void lcdc_append_record(void) {
    lcdc_append_key(lcdc_setting_at);
    lcdc_append(lcdc_saved_kind());
    lcdc_append(LCDC_LAST_SAVED_INDEX);
    uint8_t size = lcdc_is_saved_text() ? lcdc_value_bytes : LCDC_SETTINGS_NUMBER_BYTES,
            element = 0;
    lcdc_append(size);
    do {
        lcdc_choose_element(lcdc_setting, element);
        if (LCDC_USES(SAVED_OPTIONALS) && lcdc_is_comparing && !lcdc_differs
            && !lcdc_is_present()) {
            // What a `none` was before is not loaded.
            lcdc_saved += size;
        } else if (lcdc_is_saved_text()) {
            for (uint8_t cell = 0; cell < size; cell++) {
                lcdc_append(lcdc_lvalue.value[cell]);
            }
        } else if (lcdc_is_saved_choice()) {
            lcdc_append_key(lcdc_member_at((uint8_t)lcdc_number()));
        } else {
            lcdc_append_long((uint32_t)lcdc_number());
        }
        if (lcdc_is_saved_optional()) {
            lcdc_append(lcdc_is_present());
        }
    } while (element++ < LCDC_LAST_SAVED_INDEX);
}

// Whether a saved variable has changed since the last save or load, and the change is final.
static bool lcdc_is_save_due(void) {
    return lcdc_has_unsaved_changes && !lcdc_is_editing_live();
}

// Writes LCDC_SETTINGS_BYTES.
LCDC_OUTLINED void lcdc_save_settings(uint8_t *bytes) {
    lcdc_saved = bytes;
    lcdc_saved_end = bytes + LCDC_SETTINGS_BYTES;
    lcdc_is_comparing = false;
    lcdc_append_long(LCDC_SETTINGS_MAGIC | LCDC_SETTINGS_VERSION * 0x10000ul
                     | (uint8_t)LCDC_SETTINGS_BYTES * 0x1000000ul);
    lcdc_append((uint8_t)(LCDC_SETTINGS_BYTES >> 8));
    for (lcdc_pass.pc = LCDC_SETTINGS_AT; lcdc_next_setting();) {
        lcdc_append_record();
    }
    lcdc_append_long(lcdc_crc32(bytes, lcdc_saved));
    lcdc_has_unsaved_changes = false;
}

#endif
