// Lists. Only the entries in view are cached; firmware is asked for them as they scroll in.
//
// The table has, for each list, its count's variable and its cache's address in 2 bytes each, the
// entries that it holds and their width. A cached entry is a state, an index in 2 bytes, and text.

#ifndef LCDC_MACHINE_LISTS_H
#define LCDC_MACHINE_LISTS_H

#include "characters.h"
#include "command.h"

// The bits of a cached entry's state.
enum {
    LCDC_ENTRY_EMPTY = 0,
    LCDC_ENTRY_USED = 0x01,
    LCDC_ENTRY_UNHEARD = 0x02, // Firmware has yet to hear that the entry is needed.
    // The next frame waits until it has, or the entry would flash blank or stale.
    LCDC_ENTRY_HOLDS_FRAME = 0x04,
    LCDC_ENTRY_SUPPLIED = 0x08, // Firmware has supplied it since it last gave the count.
    LCDC_ENTRY_KEPT = 0x80,     // It is in view.
};

// A walk through a list's cache.
static uint8_t lcdc_list;
static uint8_t *lcdc_cached;
static uint8_t lcdc_cached_left;
static uint8_t lcdc_entry_width;

static bool lcdc_has_requests;   // Some entry may be unheard.
static bool lcdc_has_held_frame; // A list's new count has held the next frame back.
static bool lcdc_lacks_room;     // An entry in view found the cache full.

static lcdc_offset_t lcdc_list_at(void) {
    return (lcdc_offset_t)(LCDC_LISTS_AT + (LCDC_LISTS > 1 ? 6 * lcdc_list : 0));
}

static lcdc_number_t lcdc_count_variable(void) {
    return (lcdc_number_t)lcdc_word_at(lcdc_list_at());
}

// Goes to just before the first cached entry of `lcdc_list`.
LCDC_OUTLINED void lcdc_rewind_cache(void) {
    lcdc_offset_t at = lcdc_list_at();
    lcdc_cached = NULL;
    lcdc_cached_left = lcdc_byte_at(at + 4);
    lcdc_entry_width = lcdc_byte_at(at + 5);
}

// Goes to the next cached entry, and gives it; NULL after the last.
LCDC_OUTLINED uint8_t *lcdc_next_entry(void) {
    if (lcdc_cached_left-- == 0) {
        return NULL;
    }
    lcdc_address_t address = (lcdc_address_t)lcdc_word_at(lcdc_list_at() + 2);
    if (lcdc_cached != NULL) {
        address = (lcdc_address_t)(lcdc_cached - lcdc_ui.memory + LCDC_CACHED_ENTRY_HEADER_BYTES
                                   + lcdc_entry_width);
    }
    return lcdc_cached = lcdc_memory_at(address);
}

LCDC_OUTLINED uint8_t *lcdc_find_entry(size_t index) {
    uint8_t *entry;
    lcdc_rewind_cache();
    do {
        entry = lcdc_next_entry();
    } while (entry != NULL && (*entry == LCDC_ENTRY_EMPTY || lcdc_word(entry + 1) != index));
    return entry;
}

// Finds the first cached entry of any list whose state has `bit`.
LCDC_OUTLINED uint8_t *lcdc_find_state(uint8_t bit) {
    for (uint8_t list = 0; list < LCDC_LISTS; list++) {
        lcdc_list = list;
        lcdc_rewind_cache();
        for (uint8_t *entry; (entry = lcdc_next_entry()) != NULL;) {
            if (*entry & bit) {
                return entry;
            }
        }
    }
    return NULL;
}

static bool lcdc_has_request_with(uint8_t bit) {
    return LCDC_HAS(LISTS) && lcdc_has_requests && lcdc_find_state(bit) != NULL;
}

// Says how many entries a list has now. Those in view are asked for again.
static lcdc_stored_t lcdc_set_count(uint8_t list, size_t count) {
    lcdc_list = list;
    lcdc_choose(lcdc_count_variable());
    bool fits = count <= (lcdc_span_t)lcdc_lvalue.max;
    lcdc_set_chosen(fits ? (lcdc_bound_t)count : lcdc_lvalue.max);
    // Firmware may give the count in every loop, which must starve no frame and no command.
    uint8_t lost = !lcdc_lvalue.changes && lcdc_is_command_waiting() ? 0 : LCDC_ENTRY_SUPPLIED;
    uint8_t gained = LCDC_ENTRY_UNHEARD | (lcdc_has_held_frame ? 0 : LCDC_ENTRY_HOLDS_FRAME);
    lcdc_has_held_frame = lcdc_has_requests = true;
    // The old text stays meanwhile, so an entry that comes back the same does not flicker.
    lcdc_rewind_cache();
    for (uint8_t *entry; (entry = lcdc_next_entry()) != NULL;) {
        if (*entry != LCDC_ENTRY_EMPTY) {
            *entry = (uint8_t)((*entry & ~lost) | gained);
        }
    }
    return fits ? LCDC_STORED_EXACTLY : LCDC_STORED_CLAMPED;
}

// Supplies an entry, now or any time after it was asked for. One out of view is not kept.
static lcdc_stored_t lcdc_set_entry(uint8_t list, size_t index, const char *utf8) {
    lcdc_list = list;
    uint8_t *entry = lcdc_find_entry(index);
    if (entry == NULL) {
        return LCDC_STORED_NOWHERE;
    }
    *entry = LCDC_ENTRY_USED | LCDC_ENTRY_SUPPLIED;
    lcdc_lvalue.changes = lcdc_is_command_waiting();
    lcdc_stored_t stored =
        lcdc_transcribe(utf8, entry + LCDC_CACHED_ENTRY_HEADER_BYTES, lcdc_entry_width);
    if (lcdc_lvalue.changes) {
        lcdc_ui.has_input = true;
        lcdc_is_quiet = false;
    }
    return stored;
}

// Gives a free part of the cache to an entry, and has firmware asked for it.
static void lcdc_request_entry(uint16_t index) {
    lcdc_rewind_cache();
    for (uint8_t *entry; (entry = lcdc_next_entry()) != NULL;) {
        if (*entry == LCDC_ENTRY_EMPTY) {
            *entry =
                LCDC_ENTRY_USED | LCDC_ENTRY_UNHEARD | LCDC_ENTRY_HOLDS_FRAME | LCDC_ENTRY_KEPT;
            lcdc_put_word(entry + 1, index);
            memset(entry + LCDC_CACHED_ENTRY_HEADER_BYTES, 0, lcdc_entry_width);
            lcdc_has_requests = true;
            return;
        }
    }
    lcdc_lacks_room = true;
}

// Runs an `Entry`. The text is blank until firmware supplies it.
LCDC_OUTLINED void lcdc_load_entry(void) {
    uint16_t index = (uint16_t)lcdc_pass.accumulator;
    lcdc_list = lcdc_small_operand();
    lcdc_text_length = 0;
    lcdc_choose(lcdc_count_variable());
    if (index >= (uint16_t)lcdc_number()) {
        return;
    }
    uint8_t *entry = lcdc_find_entry(index);
    if (entry == NULL || !(*entry & LCDC_ENTRY_SUPPLIED)) {
        lcdc_lacks_entry = true;
    }
    if (entry != NULL) {
        if (lcdc_pass.goal == LCDC_TEND) {
            *entry |= LCDC_ENTRY_KEPT;
        }
        lcdc_take_text(entry + LCDC_CACHED_ENTRY_HEADER_BYTES, lcdc_entry_width);
    } else if (lcdc_pass.goal == LCDC_TEND) {
        lcdc_request_entry(index);
    }
}

// Frees the entries that the last LCDC_TEND did not come by.
static void lcdc_free_entries(void) {
    for (uint8_t list = 0; list < LCDC_LISTS; list++) {
        lcdc_list = list;
        lcdc_rewind_cache();
        for (uint8_t *entry; (entry = lcdc_next_entry()) != NULL;) {
            *entry = *entry & LCDC_ENTRY_KEPT ? *entry - LCDC_ENTRY_KEPT : LCDC_ENTRY_EMPTY;
        }
    }
}

#endif
