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

// A list, and a walk through its cache.
typedef struct {
    lcdc_number_t count;
    lcdc_address_t entry;
    uint8_t left;
    uint8_t width;
} lcdc_list_t;

// The list with this number, just before its first cached entry.
static lcdc_list_t lcdc_list(uint8_t number) {
    lcdc_offset_t at = (lcdc_offset_t)(LCDC_LISTS_AT + 6 * number);
    lcdc_list_t list;
    list.count = (lcdc_number_t)lcdc_word_at(at);
    list.left = lcdc_byte_at(at + 4);
    list.width = lcdc_byte_at(at + 5);
    list.entry =
        (lcdc_address_t)(lcdc_word_at(at + 2) - LCDC_CACHED_ENTRY_HEADER_BYTES - list.width);
    return list;
}

static bool lcdc_next_entry(lcdc_list_t *list) {
    list->entry += (lcdc_address_t)(LCDC_CACHED_ENTRY_HEADER_BYTES + list->width);
    return list->left-- > 0;
}

static uint16_t lcdc_entry_index(const lcdc_list_t *list) {
    return (uint16_t)lcdc_read_bytes(list->entry + 1, 2);
}

static bool lcdc_find_entry(lcdc_list_t *list, size_t index) {
    while (lcdc_next_entry(list)) {
        if (lcdc_read(list->entry) != LCDC_ENTRY_EMPTY && lcdc_entry_index(list) == index) {
            return true;
        }
    }
    return false;
}

static lcdc_text_t lcdc_entry_text(const lcdc_list_t *list) {
    return lcdc_text_in_memory(list->entry + LCDC_CACHED_ENTRY_HEADER_BYTES, list->width);
}

// Says how many entries a list has now. Those in view are asked for again.
static lcdc_stored_t lcdc_set_count(uint8_t number, size_t count) {
    lcdc_list_t list = lcdc_list(number);
    lcdc_choose(list.count, 0);
    bool fits = count <= (lcdc_magnitude_t)lcdc_lvalue.max;
    bool is_same = !lcdc_assign(fits ? (lcdc_value_t)count : lcdc_lvalue.max);
    lcdc_ui.has_input |= !is_same;
    // Firmware may give the count in every loop, which must starve no frame and no command.
    uint8_t lost = is_same && lcdc_is_command_waiting() ? 0 : LCDC_ENTRY_SUPPLIED;
    uint8_t gained = LCDC_ENTRY_UNHEARD | (lcdc_has_held_frame ? 0 : LCDC_ENTRY_HOLDS_FRAME);
    lcdc_has_held_frame = true;
    // The old text stays meanwhile, so an entry that comes back the same does not flicker.
    while (lcdc_next_entry(&list)) {
        uint8_t state = lcdc_read(list.entry);
        if (state != LCDC_ENTRY_EMPTY) {
            lcdc_write(list.entry, (uint8_t)((state & ~lost) | gained));
        }
    }
    return fits ? LCDC_STORED_EXACTLY : LCDC_STORED_CLAMPED;
}

// Supplies an entry, now or any time after it was asked for. One out of view is not kept.
static lcdc_stored_t lcdc_set_entry(uint8_t number, size_t index, const char *utf8) {
    lcdc_list_t list = lcdc_list(number);
    if (!lcdc_find_entry(&list, index)) {
        return LCDC_STORED_NOWHERE;
    }
    lcdc_write(list.entry, LCDC_ENTRY_USED | LCDC_ENTRY_SUPPLIED);
    bool changed = lcdc_is_command_waiting();
    lcdc_stored_t stored = lcdc_transcribe(utf8, lcdc_entry_text(&list), &changed);
    lcdc_ui.has_input |= changed;
    return stored;
}

// Makes an entry the current text. It is blank until firmware supplies it.
LCDC_OUTLINED void lcdc_load_entry(uint8_t number, uint16_t index) {
    lcdc_list_t list = lcdc_list(number);
    lcdc_text.length = 0;
    if ((int32_t)index >= lcdc_get(list.count, 0)) {
        return;
    }
    if (lcdc_find_entry(&list, index)) {
        uint8_t state = lcdc_read(list.entry);
        lcdc_lacks_entry |= !(state & LCDC_ENTRY_SUPPLIED);
        if (lcdc_pass.goal == LCDC_KEEP) {
            lcdc_write(list.entry, state | LCDC_ENTRY_KEPT);
        }
        lcdc_text = lcdc_entry_text(&list);
        return;
    }
    lcdc_lacks_entry = true;
    list = lcdc_list(number);
    while (lcdc_pass.goal == LCDC_REQUEST && lcdc_next_entry(&list)) {
        if (lcdc_read(list.entry) == LCDC_ENTRY_EMPTY) {
            lcdc_write(list.entry, LCDC_ENTRY_USED | LCDC_ENTRY_UNHEARD | LCDC_ENTRY_HOLDS_FRAME);
            lcdc_write_bytes(list.entry + 1, 2, index);
            lcdc_write_bytes(list.entry + LCDC_CACHED_ENTRY_HEADER_BYTES, list.width, 0);
            return;
        }
    }
}

// Finds the first cached entry whose state has `bit`. Gives its list's number, or LCDC_LISTS.
static uint8_t lcdc_find_state(lcdc_list_t *list, uint8_t bit) {
    uint8_t number = 0;
    for (; number < LCDC_LISTS; number++) {
        *list = lcdc_list(number);
        while (lcdc_next_entry(list)) {
            if (lcdc_read(list->entry) & bit) {
                return number;
            }
        }
    }
    return number;
}

static bool lcdc_has_entry_with(uint8_t bit) {
    lcdc_list_t list;
    return LCDC_HAS(LISTS) && lcdc_find_state(&list, bit) < LCDC_LISTS;
}

static void lcdc_pass_needed_entries(uint8_t goal) {
    lcdc_pass_awaited_entries(goal);
    lcdc_view(goal);
}

// Frees the entries that left the view, then gives their room to those that came into it.
static void lcdc_request_entries(void) {
    lcdc_pass_needed_entries(LCDC_KEEP);
    for (uint8_t number = 0; number < LCDC_LISTS; number++) {
        lcdc_list_t list = lcdc_list(number);
        while (lcdc_next_entry(&list)) {
            uint8_t state = lcdc_read(list.entry);
            bool is_kept = (state & LCDC_ENTRY_KEPT) != 0;
            lcdc_write(list.entry, is_kept ? state - LCDC_ENTRY_KEPT : LCDC_ENTRY_EMPTY);
        }
    }
    lcdc_pass_needed_entries(LCDC_REQUEST);
}

// The next round from `round` on that holds the item that is sought, or an entry in view.
static uint16_t lcdc_round_of_interest(uint16_t round, uint16_t first_id, uint16_t items,
                                       uint16_t rows) {
    if (lcdc_pass.goal == LCDC_SURVEY) {
        if (items == 0) {
            return UINT16_MAX;
        }
        uint16_t sought = lcdc_word_less(lcdc_pass.target, first_id) / items;
        return round - 1u <= sought ? lcdc_word_less(sought, 1) : UINT16_MAX;
    }
    if (lcdc_pass.scrolling_rows < lcdc_ui.current.top) {
        return round + (uint16_t)(lcdc_ui.current.top - lcdc_pass.scrolling_rows) / rows;
    }
    return (lcdc_index_t)(lcdc_pass.scrolling_rows - lcdc_ui.current.top) < lcdc_pass.window
               ? round
               : UINT16_MAX;
}

// Runs the routine that follows once for each entry of a list.
LCDC_OUTLINED void lcdc_each(uint16_t count) {
    uint16_t first_id = (uint16_t)lcdc_operand();
    uint16_t items = (uint16_t)lcdc_operand();
    uint16_t rows = (uint16_t)lcdc_operand();
    lcdc_offset_t routine = lcdc_skip_unless(false);
    if (count > 0 && lcdc_survey.filled_lists < LCDC_MOST_FILLED_LISTS) {
        lcdc_survey.filled_lists++;
    }
    for (uint16_t round = 0; round < count && !LCDC_IS_HALTED;) {
        lcdc_rounds.current = round;
        lcdc_rounds.id_offset = (lcdc_index_t)((unsigned)round * items);
        lcdc_run(routine, 0);
        round++;
        if (rows > 0) {
            // Rounds that are all alike can be counted without being run.
            uint16_t wanted = lcdc_round_of_interest(round, first_id, items, rows);
            uint16_t skipped = lcdc_word_less(wanted < count ? wanted : count - 1, round);
            lcdc_pass.scrolling_rows += (lcdc_index_t)((unsigned)skipped * rows);
            round += skipped;
        }
    }
    lcdc_rounds.current = 0;
    lcdc_rounds.id_offset = 0;
}

#endif
