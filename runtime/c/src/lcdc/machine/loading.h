// Loads saved settings, also those of another version of the interface.
//
// A record fitted exactly if saving its variable would give the same bytes again.

#ifndef LCDC_MACHINE_LOADING_H
#define LCDC_MACHINE_LOADING_H

#include "saving.h"

// The offsets in a record.
enum {
    LCDC_RECORD_KIND = LCDC_KEY_BYTES,
    LCDC_RECORD_LAST,
    LCDC_RECORD_SIZE,
};

// Starts to compare bytes with what is appended.
LCDC_OUTLINED void lcdc_compare_with(const uint8_t *bytes) {
    // Comparing only reads.
    lcdc_saved = (uint8_t *)(uintptr_t)bytes;
    lcdc_differs = false;
}

LCDC_OUTLINED bool lcdc_is_key(const uint8_t *bytes, lcdc_offset_t key_at) {
    lcdc_compare_with(bytes);
    lcdc_append_key(key_at);
    return !lcdc_differs;
}

// Gives a saved number the variable's decimals. It rounds half away from zero, and saturates.
static lcdc_bound_t lcdc_rescale(const uint8_t *saved, uint8_t kind) {
    int8_t more =
        (int8_t)((lcdc_setting_kind & LCDC_SETTINGS_DECIMALS) - (kind & LCDC_SETTINGS_DECIMALS));
    uint32_t magnitude = 0;
    for (uint8_t byte = LCDC_SETTINGS_NUMBER_BYTES; byte-- > 0;) {
        magnitude = magnitude << 8 | saved[byte];
    }
    bool is_negative = saved[LCDC_SETTINGS_NUMBER_BYTES - 1] & 0x80;
    if (is_negative) {
        magnitude = 0u - magnitude;
    }
    for (; more < 0; more++) {
        magnitude = (more == -1 ? magnitude + 5 : magnitude) / 10;
    }
    // One more than the greatest bound is the magnitude of the least.
    const lcdc_span_t most = (lcdc_span_t)-1 / 2 + 1;
    lcdc_span_t narrow = magnitude < most ? (lcdc_span_t)magnitude : most;
    for (; more > 0; more--) {
        narrow = narrow <= most / 10 ? narrow * 10 : most;
    }
    return (lcdc_bound_t)(is_negative ? 0u - narrow : narrow - (narrow == most ? 1u : 0u));
}

static void lcdc_load_value(const uint8_t *saved, uint8_t size, uint8_t kind) {
    if ((kind & LCDC_SETTINGS_OPTIONAL) && saved[size] == 0) {
        if (LCDC_USES(SAVED_OPTIONALS)) {
            lcdc_set_presence(false);
        }
    } else if (lcdc_is_saved_text()) {
        lcdc_take_text(saved, size);
        lcdc_copy_text(lcdc_lvalue.value);
        lcdc_set_presence(true);
    } else if (size != LCDC_SETTINGS_NUMBER_BYTES) {
        return;
    } else if (lcdc_is_saved_choice()) {
        uint8_t member = (uint8_t)lcdc_lvalue.max;
        do {
            if (lcdc_is_key(saved, lcdc_member_at(member))) {
                lcdc_assign(member);
            }
        } while (member-- > 0);
    } else {
        lcdc_assign(lcdc_rescale(saved, kind));
    }
}

// Gives the variable its default, and then what the first record that is its own holds. Says
// whether there was one that fitted exactly.
static bool lcdc_load_setting(const uint8_t *record, const uint8_t *end) {
    lcdc_address_t address = (lcdc_address_t)(lcdc_lvalue.value - lcdc_ui.memory);
    uint16_t count =
        (uint16_t)((LCDC_LAST_SAVED_INDEX + 1u) * (lcdc_value_bytes + lcdc_is_saved_optional()));
    for (; count > 0; count--, address++) {
        *lcdc_memory_at(address) =
            address < LCDC_IMAGE_BYTES ? lcdc_byte_at(LCDC_IMAGE_AT + address) : 0;
    }
    while (end - record >= LCDC_SETTINGS_RECORD_BYTES) {
        uint8_t kind = record[LCDC_RECORD_KIND], size = record[LCDC_RECORD_SIZE], element = 0;
        bool is_own = !((kind ^ lcdc_setting_kind) & LCDC_SETTINGS_TYPE)
                      && lcdc_is_key(record, lcdc_setting_at);
        const uint8_t *value = record + LCDC_SETTINGS_RECORD_BYTES;
        do {
            size_t stride = size + (kind >> 7);
            if (stride > (size_t)(end - value)) {
                return false;
            }
            if (is_own && element <= LCDC_LAST_SAVED_INDEX) {
                lcdc_choose_element(lcdc_setting, element);
                lcdc_load_value(value, size, kind);
            }
            value += stride;
        } while (element++ < record[LCDC_RECORD_LAST]);
        if (is_own) {
            lcdc_compare_with(record);
            lcdc_append_record();
            return !lcdc_differs;
        }
        record = value;
    }
    return false;
}

// If the bytes start with whole settings, gives their length, and else 0. Every format keeps this
// frame, so that damage to the version is not taken for a newer one.
static size_t lcdc_whole_length(const uint8_t *bytes, size_t count) {
    const size_t least = LCDC_SETTINGS_HEADER_BYTES + LCDC_SETTINGS_CHECKSUM_BYTES;
    size_t length = count < least ? 0 : bytes[3] | bytes[4] * 0x100u;
    if (length < least || length > count || (bytes[0] | bytes[1] * 0x100u) != LCDC_SETTINGS_MAGIC) {
        return 0;
    }
    const uint8_t *end = bytes + length - LCDC_SETTINGS_CHECKSUM_BYTES;
    lcdc_compare_with(end);
    lcdc_append_long(lcdc_crc32(bytes, end));
    return lcdc_differs ? 0 : length;
}

static bool lcdc_is_blank(const uint8_t *bytes, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (bytes[index] != bytes[0] || (bytes[0] != 0x00 && bytes[0] != 0xFF)) {
            return false;
        }
    }
    return true;
}

// Gives every saved variable its value from `bytes`, or else its default.
static lcdc_restored_t lcdc_load_settings(const uint8_t *bytes, size_t count) {
    lcdc_cancel_edit();
    lcdc_is_comparing = true;
    lcdc_saved_end = bytes + count;
    size_t length = lcdc_whole_length(bytes, count);
    bool is_whole = length != 0 && bytes[2] == LCDC_SETTINGS_VERSION;
    const uint8_t *first = bytes, *end = bytes;
    if (is_whole) {
        first += LCDC_SETTINGS_HEADER_BYTES;
        end += length - LCDC_SETTINGS_CHECKSUM_BYTES;
    }
    // If every record fits and the length is right, there is no record too many.
    bool is_exact = length == LCDC_SETTINGS_BYTES;
    for (lcdc_pass.pc = LCDC_SETTINGS_AT; lcdc_next_setting();) {
        is_exact &= lcdc_load_setting(first, end);
    }
    lcdc_ui.has_input = true;
    lcdc_is_quiet = false;
    lcdc_has_unsaved_changes = is_whole && !is_exact;
    if (is_whole) {
        return is_exact ? LCDC_RESTORED_EXACTLY : LCDC_RESTORED_ADAPTED;
    }
    return length != 0                   ? LCDC_RESTORED_NEWER
           : lcdc_is_blank(bytes, count) ? LCDC_RESTORED_BLANK
                                         : LCDC_RESTORED_CORRUPT;
}

#endif
