// Saves `persist` variables. They and a choice's members are known by a hash of their name.

#ifndef LCDC_MACHINE_SAVING_H
#define LCDC_MACHINE_SAVING_H

#include "characters.h"
#include "edit.h"

// Where the next byte goes. While settings are loaded, it is compared with the byte there instead.
static uint8_t *lcdc_saved;
static const uint8_t *lcdc_saved_end; // Only checks need this.
static bool lcdc_is_comparing;
static uint8_t lcdc_differs;

// The variable that was last read from the table.
static lcdc_number_t lcdc_setting;
static lcdc_offset_t
    lcdc_setting_at; // The offset of its key, which its kind and members' keys follow.
static uint8_t lcdc_setting_kind;

#define LCDC_KEY_BYTES 4

LCDC_OUTLINED void lcdc_append(uint8_t byte) {
    uint8_t *saved = lcdc_saved;
    if (LCDC_IS_CHECKED && saved >= lcdc_saved_end) {
        lcdc_differs = true;
        return;
    }
    if (lcdc_is_comparing) {
        lcdc_differs |= *saved ^ byte;
    } else {
        *saved = byte;
    }
    lcdc_saved = saved + 1;
}

// Gives 0 unless anything has differed.
LCDC_OUTLINED uint8_t lcdc_append_long(uint32_t number) {
    for (uint8_t left = 4; left > 0; left--, number >>= 8) {
        lcdc_append((uint8_t)number);
    }
    return lcdc_differs;
}

LCDC_OUTLINED uint8_t lcdc_append_key(lcdc_offset_t at) {
    lcdc_reader_t key = LCDC_READER(at);
    return lcdc_append_long((uint32_t)lcdc_read_long(&key));
}

// Appends the CRC-32 of zlib and Ethernet for all from `bytes` on. It goes bit by bit, because a
// table would cost 1 KiB of flash.
LCDC_OUTLINED uint8_t lcdc_append_checksum(const uint8_t *bytes) {
    uint32_t crc = UINT32_MAX;
    for (const uint8_t *end = lcdc_saved; bytes != end;) {
        crc ^= *bytes++;
        for (uint8_t bit = 0; bit < 8; bit++) {
            uint8_t lowest = (uint8_t)crc;
            LCDC_OPAQUE(lowest);
            crc >>= 1;
            if (lowest & 1) {
                crc ^= 0xEDB88320ul;
            }
        }
    }
    return lcdc_append_long(~crc);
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

LCDC_OUTLINED lcdc_offset_t lcdc_member_at(uint8_t member) {
    return lcdc_setting_at + LCDC_KEY_BYTES + 1 + LCDC_KEY_BYTES * member;
}

LCDC_OUTLINED void lcdc_choose_setting(uint8_t element) {
    if (LCDC_USES(SAVED_ARRAYS)) {
        lcdc_element = element;
    }
    lcdc_choose(lcdc_setting);
}

// Reads the variable at an offset of the table, chooses its first element, and gives the next
// offset.
LCDC_OUTLINED lcdc_offset_t lcdc_read_setting(lcdc_offset_t at) {
    lcdc_setting_at = at + 2;
    lcdc_setting = sizeof lcdc_setting == 1 ? lcdc_byte_at(at) : (lcdc_number_t)lcdc_word_at(at);
    lcdc_setting_kind = lcdc_byte_at(at + 2 + LCDC_KEY_BYTES);
    lcdc_choose_setting(0);
    if (!LCDC_USES(SAVED_CHOICES)) {
        return lcdc_setting_at + LCDC_KEY_BYTES + 1;
    }
    return lcdc_member_at(lcdc_is_saved_choice() ? (uint8_t)lcdc_lvalue.max + 1 : 0);
}

// The variable's kind, with the ROM if it is a text that would read differently on another.
static uint8_t lcdc_saved_kind(void) {
    uint8_t kind = lcdc_setting_kind, element = 0;
    while (lcdc_is_saved_text()) {
        lcdc_choose_setting(element);
        for (uint8_t cell = 0;
             cell < lcdc_lvalue.bytes && (!LCDC_USES(SAVED_OPTIONALS) || lcdc_is_present());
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
    uint8_t size = lcdc_is_saved_text() ? lcdc_lvalue.bytes : LCDC_SETTINGS_NUMBER_BYTES,
            element = 0;
    lcdc_append(size);
    // After a difference nothing more is read, since the lengths may differ too.
    if (lcdc_differs) {
        return;
    }
    do {
        lcdc_choose_setting(element);
        if (LCDC_USES(SAVED_OPTIONALS) && lcdc_is_comparing && !lcdc_is_present()) {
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

// Starts to append at, or compare with, `bytes`.
LCDC_OUTLINED void lcdc_go_to_bytes(const uint8_t *bytes) {
    // Comparing only reads.
    lcdc_saved = (uint8_t *)(uintptr_t)bytes;
    lcdc_differs = 0;
}

// Whether a saved variable has changed since the last save or load, and the change is final.
static bool lcdc_is_save_due(void) {
    return lcdc_has_unsaved_changes && !lcdc_is_editing_live();
}

// Writes LCDC_SETTINGS_BYTES.
LCDC_OUTLINED void lcdc_save_settings(uint8_t *bytes) {
    lcdc_go_to_bytes(bytes);
    lcdc_saved_end = bytes + LCDC_SETTINGS_BYTES;
    lcdc_is_comparing = false;
    lcdc_append_long(LCDC_SETTINGS_MAGIC | LCDC_SETTINGS_VERSION * 0x10000ul
                     | (uint8_t)LCDC_SETTINGS_BYTES * 0x1000000ul);
    lcdc_append((uint8_t)(LCDC_SETTINGS_BYTES >> 8));
    for (lcdc_offset_t at = LCDC_SETTINGS_AT; at < LCDC_SETTINGS_END;) {
        at = lcdc_read_setting(at);
        lcdc_append_record();
    }
    lcdc_append_checksum(bytes);
    lcdc_has_unsaved_changes = false;
}

#endif
