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

// The end of the records that are being loaded.
static const uint8_t *lcdc_records_end;

static bool lcdc_is_key(const uint8_t *bytes, lcdc_offset_t key_at) {
    lcdc_go_to_bytes(bytes);
    return lcdc_append_key(key_at) == 0;
}

// Gives a saved number the variable's decimals. It rounds half away from zero, and saturates.
LCDC_OUTLINED lcdc_bound_t lcdc_rescale(const uint8_t *saved, uint8_t kind) {
    int8_t more =
        (int8_t)((lcdc_setting_kind & LCDC_SETTINGS_DECIMALS) - (kind & LCDC_SETTINGS_DECIMALS));
    uint32_t magnitude = LCDC_LITTLE_LONG(saved);
    uint8_t top = saved[LCDC_SETTINGS_NUMBER_BYTES - 1];
    if (top >= 0x80) {
        magnitude = 0u - magnitude;
    }
    for (; more < 0; more++) {
        if (more == -1) {
            magnitude += 5;
        }
        magnitude /= 10;
    }
    // One more than the greatest bound is the magnitude of the least.
    const lcdc_span_t most = (lcdc_span_t)-1 / 2 + 1;
    lcdc_span_t narrow = magnitude < most ? (lcdc_span_t)magnitude : most;
    for (; more > 0; more--) {
        narrow = narrow <= most / 10 ? narrow * 10 : most;
    }
    return (lcdc_bound_t)(top >= 0x80 ? 0u - narrow : narrow == most ? most - 1u : narrow + 0u);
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

// Gives the variable what the first record that is its own holds. Gives 0 if that fitted exactly.
LCDC_OUTLINED uint8_t lcdc_load_setting(const uint8_t *record) {
    for (;;) {
        size_t left = (size_t)(lcdc_records_end - record);
        if (left < LCDC_SETTINGS_RECORD_BYTES) {
            return 1;
        }
        uint8_t kind = record[LCDC_RECORD_KIND], last = record[LCDC_RECORD_LAST],
                size = record[LCDC_RECORD_SIZE];
        // The bytes of 256 values of 256 bytes would not fit.
        uint16_t stride = (uint16_t)(size + (kind >> 7)),
                 before_last = (uint16_t)((unsigned)last * stride);
        left -= LCDC_SETTINGS_RECORD_BYTES;
        if (left < stride || left - stride < before_last) {
            return 1;
        }
        const uint8_t *value = record + LCDC_SETTINGS_RECORD_BYTES;
        if (!((kind ^ lcdc_setting_kind) & LCDC_SETTINGS_TYPE)
            && lcdc_is_key(record, lcdc_setting_at)) {
            for (uint8_t element = 0;; value += stride) {
                lcdc_load_value(value, size, kind);
                if (element == last || element == LCDC_LAST_SAVED_INDEX) {
                    break;
                }
                lcdc_choose_setting(++element);
            }
            lcdc_go_to_bytes(record);
            lcdc_append_record();
            return lcdc_differs;
        }
        record = value + before_last + stride;
    }
}

// Gives the lvalue and the elements after it their values of power-on.
static void lcdc_restore_default(void) {
    lcdc_address_t address = (lcdc_address_t)(lcdc_lvalue.value - lcdc_ui.memory);
    lcdc_address_t count = (lcdc_address_t)((LCDC_LAST_SAVED_INDEX + 1u)
                                            * (lcdc_lvalue.bytes + lcdc_is_saved_optional()));
    lcdc_restore_image(address, count);
}

// If the bytes start with whole settings, gives their length, and else 0. Every format keeps this
// frame, so that damage to the version is not taken for a newer one.
static size_t lcdc_whole_length(const uint8_t *bytes, size_t count) {
    const size_t least = LCDC_SETTINGS_HEADER_BYTES + LCDC_SETTINGS_CHECKSUM_BYTES;
    size_t length = count < least ? 0 : LCDC_LITTLE_WORD(bytes + 3);
    if (length < least || length > count || LCDC_LITTLE_WORD(bytes) != LCDC_SETTINGS_MAGIC) {
        return 0;
    }
    lcdc_go_to_bytes(bytes + length - LCDC_SETTINGS_CHECKSUM_BYTES);
    return lcdc_append_checksum(bytes) ? 0 : length;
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
    lcdc_records_end = bytes + (is_whole ? length - LCDC_SETTINGS_CHECKSUM_BYTES : 0);
    // If every record fits and the length is right, there is no record too many.
    uint8_t misfits = length != LCDC_SETTINGS_BYTES;
    for (lcdc_offset_t at = LCDC_SETTINGS_AT; at < LCDC_SETTINGS_END;) {
        at = lcdc_read_setting(at);
        lcdc_restore_default();
        if (is_whole) {
            misfits |= lcdc_load_setting(bytes + LCDC_SETTINGS_HEADER_BYTES);
        }
    }
    lcdc_ui.has_input = true;
    lcdc_is_quiet = false;
    lcdc_has_unsaved_changes = is_whole && misfits;
    if (is_whole) {
        return misfits ? LCDC_RESTORED_ADAPTED : LCDC_RESTORED_EXACTLY;
    }
    return length != 0                   ? LCDC_RESTORED_NEWER
           : lcdc_is_blank(bytes, count) ? LCDC_RESTORED_BLANK
                                         : LCDC_RESTORED_CORRUPT;
}

#endif
