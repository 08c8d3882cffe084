// Saves `persist` variables and loads them again, also into another version of the interface.
//
// Variables and choice members are known by a hash of their name, so order does not matter.

#ifndef LCDC_MACHINE_SETTINGS_H
#define LCDC_MACHINE_SETTINGS_H

#include "edit.h"
#include "narrowing.h"

// A record of the program's table of saved variables.
typedef struct {
    lcdc_offset_t next;
    lcdc_offset_t members; // The offset of its members' keys.
    lcdc_number_t variable;
    uint32_t key;
    uint8_t kind;
} lcdc_setting_t;

// A saved variable.
typedef struct {
    const uint8_t *next;
    const uint8_t *values;
    uint32_t key;
    uint8_t kind;
    uint8_t last;
    uint8_t value_bytes;
} lcdc_record_t;

// The CRC-32 of zlib and Ethernet, bit by bit because a table would cost 1 KiB of flash.
static uint32_t lcdc_crc32(const uint8_t *bytes, size_t count) {
    uint32_t crc = UINT32_MAX;
    for (; count > 0; count--) {
        crc ^= *bytes++;
        for (uint8_t bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? crc >> 1 ^ 0xEDB88320ul : crc >> 1;
        }
    }
    return ~crc;
}

static uint32_t lcdc_little_endian(const uint8_t *bytes, uint8_t size) {
    uint32_t number = 0;
    while (size-- > 0) {
        number = number << 8 | bytes[size];
    }
    return number;
}

static uint8_t lcdc_setting_type(const lcdc_setting_t *setting) {
    return setting->kind & LCDC_SETTINGS_TYPE;
}

// Also chooses the variable's first element.
static void lcdc_next_setting(lcdc_setting_t *setting) {
    lcdc_offset_t at = setting->next;
    setting->variable = (lcdc_number_t)lcdc_word_at(at);
    setting->key = lcdc_long_at(at + 2);
    setting->kind = lcdc_byte_at(at + 6);
    setting->next = setting->members = at + 7;
    lcdc_choose(setting->variable, 0);
    if (lcdc_setting_type(setting) == LCDC_SETTINGS_CHOICE) {
        setting->next += 4 * ((uint8_t)lcdc_lvalue.max + 1);
    }
}

static uint32_t lcdc_member_key(const lcdc_setting_t *setting, uint8_t member) {
    return lcdc_long_at(setting->members + 4 * member);
}

static bool lcdc_is_on_every_rom(uint8_t code) {
    return code == 0 || (code != '\\' && code >= '!' && code <= 'z');
}

// The variable's kind, with the ROM if it is a text that would read differently on another. It
// leaves the variable's last element chosen.
static uint8_t lcdc_saved_kind(const lcdc_setting_t *setting) {
    uint8_t kind = setting->kind, element = 0;
    if (!lcdc_is_text()) {
        return kind;
    }
    do {
        lcdc_choose(setting->variable, element);
        for (uint8_t cell = 0; cell < lcdc_lvalue_bytes() && lcdc_is_present(); cell++) {
            if (!lcdc_is_on_every_rom(lcdc_read(lcdc_lvalue.address + cell))) {
                kind = (uint8_t)(setting->kind | (LCDC_ROM + 1));
            }
        }
    } while (element++ < LCDC_LVALUE_LAST);
    return kind;
}

// Whether a saved variable has changed since the last save or load, and the change is final.
static bool lcdc_is_save_due(void) {
    return lcdc_has_unsaved_changes && !lcdc_is_editing_live();
}

typedef struct {
    uint8_t *bytes;
    size_t length;
} lcdc_output_t;

static void lcdc_append(lcdc_output_t *output, uint8_t size, uint32_t number) {
    for (; size > 0 && output->length < LCDC_SETTINGS_BYTES; size--) {
        output->bytes[output->length++] = (uint8_t)number;
        number >>= 8;
    }
}

static void lcdc_save_setting(lcdc_output_t *output, const lcdc_setting_t *setting) {
    uint8_t size = lcdc_is_text() ? lcdc_lvalue_bytes() : LCDC_SETTINGS_NUMBER_BYTES;
    lcdc_append(output, 4, setting->key);
    lcdc_append(output, 1, lcdc_saved_kind(setting));
    lcdc_append(output, 1, LCDC_LVALUE_LAST);
    lcdc_append(output, 1, size);
    uint8_t element = 0;
    do {
        lcdc_choose(setting->variable, element);
        if (lcdc_is_text()) {
            for (uint8_t cell = 0; cell < size; cell++) {
                lcdc_append(output, 1, lcdc_read(lcdc_lvalue.address + cell));
            }
        } else if (lcdc_setting_type(setting) == LCDC_SETTINGS_CHOICE) {
            lcdc_append(output, size, lcdc_member_key(setting, (uint8_t)lcdc_number()));
        } else {
            lcdc_append(output, size, (uint32_t)lcdc_number());
        }
        if (lcdc_is_optional()) {
            lcdc_append(output, 1, lcdc_is_present());
        }
    } while (element++ < LCDC_LVALUE_LAST);
}

// Writes LCDC_SETTINGS_BYTES.
static void lcdc_save_settings(uint8_t *bytes) {
    lcdc_output_t output = {bytes, 0};
    lcdc_append(&output, 2, LCDC_SETTINGS_MAGIC);
    lcdc_append(&output, 1, LCDC_SETTINGS_VERSION);
    lcdc_append(&output, 2, LCDC_SETTINGS_BYTES);
    lcdc_setting_t setting = {.next = LCDC_SETTINGS_AT};
    for (lcdc_number_t count = 0; count < LCDC_SETTINGS; count++) {
        lcdc_next_setting(&setting);
        lcdc_save_setting(&output, &setting);
    }
    lcdc_append(&output, LCDC_SETTINGS_CHECKSUM_BYTES, lcdc_crc32(bytes, output.length));
    lcdc_has_unsaved_changes = false;
}

static unsigned lcdc_record_stride(const lcdc_record_t *record) {
    return record->value_bytes + ((record->kind & LCDC_SETTINGS_OPTIONAL) != 0);
}

static bool lcdc_next_record(lcdc_record_t *record, const uint8_t *end) {
    const uint8_t *head = record->next;
    if (end - head < LCDC_SETTINGS_RECORD_BYTES) {
        return false;
    }
    record->key = lcdc_little_endian(head, 4);
    record->kind = head[4];
    record->last = head[5];
    record->value_bytes = head[6];
    record->values = head + LCDC_SETTINGS_RECORD_BYTES;
    uint32_t size = (record->last + 1ul) * lcdc_record_stride(record);
    if (size > (size_t)(end - record->values)) {
        return false;
    }
    record->next = record->values + size;
    return true;
}

// Gives a saved number another count of decimals. It rounds half away from zero, and saturates.
static int32_t lcdc_rescale(int32_t number, uint8_t from, uint8_t to) {
    for (; from < to; from++) {
        bool fits = number >= INT32_MIN / 10 && number <= INT32_MAX / 10;
        number = fits ? number * 10 : number < 0 ? INT32_MIN : INT32_MAX;
    }
    int8_t dropped = 0;
    for (; from > to; from--) {
        dropped = (int8_t)(number % 10);
        number /= 10;
    }
    return number + (dropped >= 5) - (dropped <= -5);
}

// Loads a number, a bool or a choice into the lvalue, and says whether it fitted exactly.
static bool lcdc_load_number(const lcdc_setting_t *setting, uint8_t element, uint8_t kind,
                             uint32_t saved) {
    if (lcdc_setting_type(setting) != LCDC_SETTINGS_CHOICE) {
        int32_t number = lcdc_rescale((int32_t)saved, kind & LCDC_SETTINGS_DECIMALS,
                                      setting->kind & LCDC_SETTINGS_DECIMALS);
        return lcdc_set(setting->variable, element, number) == LCDC_STORED_EXACTLY;
    }
    uint8_t member = 0;
    do {
        if (lcdc_member_key(setting, member) == saved) {
            lcdc_assign(member);
            return true;
        }
    } while (member++ < (uint8_t)lcdc_lvalue.max);
    return false;
}

// Says whether the record fitted exactly.
static bool lcdc_load_setting(const lcdc_setting_t *setting, const lcdc_record_t *record) {
    bool is_exact = record->last == LCDC_LVALUE_LAST;
    const uint8_t *value = record->values;
    uint8_t size = record->value_bytes;
    uint8_t element = 0;
    do {
        lcdc_choose(setting->variable, element);
        if ((record->kind & LCDC_SETTINGS_OPTIONAL) && value[size] == 0) {
            lcdc_set_presence(false);
        } else if (lcdc_is_text()) {
            for (uint8_t cell = 0; cell < lcdc_lvalue_bytes(); cell++) {
                lcdc_write(lcdc_lvalue.address + cell, cell < size ? value[cell] : 0);
            }
            lcdc_set_presence(true);
            is_exact &= size == lcdc_lvalue_bytes();
        } else {
            is_exact &=
                lcdc_load_number(setting, element, record->kind, lcdc_little_endian(value, size));
        }
        value += lcdc_record_stride(record);
    } while (element < record->last && element++ < LCDC_LVALUE_LAST);
    return is_exact && record->kind == lcdc_saved_kind(setting);
}

static bool lcdc_is_blank(const uint8_t *bytes, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (bytes[index] != bytes[0] || (bytes[0] != 0x00 && bytes[0] != 0xFF)) {
            return false;
        }
    }
    return true;
}

// If the bytes start with whole settings, says where their records end.
static lcdc_restored_t lcdc_check_settings(const uint8_t *bytes, size_t count,
                                           const uint8_t **end) {
    const size_t least = LCDC_SETTINGS_HEADER_BYTES + LCDC_SETTINGS_CHECKSUM_BYTES;
    if (lcdc_is_blank(bytes, count)) {
        return LCDC_RESTORED_BLANK;
    }
    // Every format keeps this frame, so that damage to the version is not taken for a newer one.
    size_t length = count < least ? 0 : (size_t)lcdc_little_endian(bytes + 3, 2);
    if (length < least || length > count || lcdc_little_endian(bytes, 2) != LCDC_SETTINGS_MAGIC) {
        return LCDC_RESTORED_CORRUPT;
    }
    length -= LCDC_SETTINGS_CHECKSUM_BYTES;
    if (lcdc_crc32(bytes, length) != lcdc_little_endian(bytes + length, 4)) {
        return LCDC_RESTORED_CORRUPT;
    }
    *end = bytes + length;
    return bytes[2] == LCDC_SETTINGS_VERSION ? LCDC_RESTORED_EXACTLY : LCDC_RESTORED_NEWER;
}

static void lcdc_restore_default(void) {
    lcdc_address_t address = lcdc_lvalue.address;
    uint16_t count =
        (uint16_t)((LCDC_LVALUE_LAST + 1u) * (lcdc_lvalue_bytes() + lcdc_is_optional()));
    for (; count > 0; count--, address++) {
        lcdc_write(address, address < LCDC_IMAGE_BYTES ? lcdc_byte_at(LCDC_IMAGE_AT + address) : 0);
    }
}

// Loads a variable from the first record that is its own. Says whether there was one that fitted.
static bool lcdc_load_from(const uint8_t *first, const uint8_t *end,
                           const lcdc_setting_t *setting) {
    lcdc_record_t record = {.next = first};
    while (lcdc_next_record(&record, end)) {
        if (record.key == setting->key && !((record.kind ^ setting->kind) & LCDC_SETTINGS_TYPE)) {
            return lcdc_load_setting(setting, &record);
        }
    }
    return false;
}

static size_t lcdc_count_records(const uint8_t *first, const uint8_t *end) {
    size_t count = 0;
    lcdc_record_t record = {.next = first};
    while (lcdc_next_record(&record, end)) {
        count++;
    }
    return count;
}

// Gives every saved variable its value from `bytes`, or else its default.
static lcdc_restored_t lcdc_load_settings(const uint8_t *bytes, size_t count) {
    lcdc_cancel_edit();
    const uint8_t *end = bytes;
    lcdc_restored_t restored = lcdc_check_settings(bytes, count, &end);
    bool is_whole = restored == LCDC_RESTORED_EXACTLY;
    const uint8_t *first = is_whole ? bytes + LCDC_SETTINGS_HEADER_BYTES : end;
    bool is_exact = is_whole && lcdc_count_records(first, end) == LCDC_SETTINGS;
    lcdc_setting_t setting = {.next = LCDC_SETTINGS_AT};
    for (lcdc_number_t loaded = 0; loaded < LCDC_SETTINGS; loaded++) {
        lcdc_next_setting(&setting);
        lcdc_restore_default();
        is_exact &= is_whole && lcdc_load_from(first, end, &setting);
    }
    lcdc_ui.has_input = true;
    lcdc_has_unsaved_changes = is_whole && !is_exact;
    return lcdc_has_unsaved_changes ? LCDC_RESTORED_ADAPTED : restored;
}

#endif
