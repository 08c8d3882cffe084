// Turns firmware's UTF-8 into ROM codes and back.
//
// A text holds the characters of LCDC_MISSING_ASCII that the ROM lacks as the codes from 1, so that
// they read back. The map then starts with the code that is shown for each.
//
// The map is a list of runs: a length (0 ends the list), a first character in 3 bytes, and a code
// for each character, or only the first if the codes count up. Every run that holds a character
// adds a cell to it, unless its code is 0. The first character with a code is the one read back.

#ifndef LCDC_MACHINE_CHARACTERS_H
#define LCDC_MACHINE_CHARACTERS_H

#include "text.h"

typedef struct {
    lcdc_offset_t next;
    lcdc_offset_t codes;
    uint32_t first;
    uint8_t length;
    bool is_counting;
} lcdc_run_t;

#define LCDC_STAND_INS (LCDC_HAS(STAND_INS) ? sizeof LCDC_MISSING_ASCII - 1 : 0)
#define LCDC_BEFORE_RUNS                                                                           \
    { (lcdc_offset_t)(LCDC_CHARACTERS_AT + LCDC_STAND_INS), 0, 0, 0, false }

// What is not UTF-8 is decoded as this, which no map holds.
#define LCDC_REPLACEMENT 0xFFFDul

#define LCDC_MOST_CELLS_A_CHARACTER 4

static bool lcdc_next_run(lcdc_run_t *run) {
    lcdc_offset_t at = run->next;
    uint32_t head = lcdc_long_at(at);
    run->first = head >> 8;
    run->length = (uint8_t)head & ~LCDC_COUNTING_RUN;
    run->is_counting = (head & LCDC_COUNTING_RUN) != 0;
    run->codes = at + 4;
    run->next = run->codes + (run->is_counting ? 1 : run->length);
    return run->length > 0 && run->next > at;
}

static uint8_t lcdc_code_of_run(const lcdc_run_t *run, uint8_t index) {
    return run->is_counting ? (uint8_t)(lcdc_byte_at(run->codes) + index)
                            : lcdc_byte_at(run->codes + index);
}

// Gives how many codes a character has.
static uint8_t lcdc_codes_of(uint32_t character, uint8_t codes[LCDC_MOST_CELLS_A_CHARACTER]) {
    // Combining marks only decorate the letter before them.
    if (character >= 0x300 && character <= 0x36F) {
        return 0;
    }
    lcdc_run_t run = LCDC_BEFORE_RUNS;
    uint8_t cells = 0;
    codes[0] = '?';
    while (cells < LCDC_MOST_CELLS_A_CHARACTER && lcdc_next_run(&run)) {
        uint32_t index = character - run.first;
        uint8_t code = index < run.length ? lcdc_code_of_run(&run, (uint8_t)index) : 0;
        if (code != 0) {
            codes[cells++] = code == ' ' ? 0 : code;
        }
    }
    return cells == 0 ? 1 : cells;
}

static uint32_t lcdc_character_of(uint8_t code) {
    uint8_t ascii = code == 0 ? ' ' : lcdc_missing_ascii(code);
    if (ascii != 0) {
        return ascii;
    }
    lcdc_run_t run = LCDC_BEFORE_RUNS;
    while (lcdc_next_run(&run)) {
        uint8_t index = run.is_counting ? (uint8_t)(code - lcdc_code_of_run(&run, 0)) : 0;
        for (; index < run.length; index++) {
            if (lcdc_code_of_run(&run, index) == code) {
                return run.first + index;
            }
        }
    }
    return '?';
}

// Takes a character from UTF-8. The longest start of a character that leads nowhere counts as one.
static uint32_t lcdc_decode(const char **utf8) {
    uint8_t lead = (uint8_t) * (*utf8)++;
    if (lead < 0x80) {
        return lead;
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return LCDC_REPLACEMENT;
    }
    // These bounds keep out overlong forms, surrogates and what is beyond Unicode.
    uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    uint8_t following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    uint32_t character = lead & (0x3F >> following);
    for (; following > 0; following--) {
        uint8_t byte = (uint8_t)(**utf8);
        if (byte < low || byte > high) {
            return LCDC_REPLACEMENT;
        }
        (*utf8)++;
        character = character << 6 | (byte & 0x3F);
        low = 0x80;
        high = 0xBF;
    }
    return character;
}

// Writes as many whole characters as fit, then blanks. It sets `changed` if it changes anything.
static lcdc_stored_t lcdc_transcribe(const char *utf8, lcdc_text_t to, bool *changed) {
    lcdc_address_t address = (lcdc_address_t)to.offset;
    uint8_t room = to.length;
    bool is_exact = true;
    while (utf8 != NULL && *utf8 != '\0') {
        uint32_t character = lcdc_decode(&utf8);
        uint8_t codes[LCDC_MOST_CELLS_A_CHARACTER];
        uint8_t cells = lcdc_codes_of(character, codes);
        if (cells > room) {
            is_exact = false;
            break;
        }
        // Blanks at the end do not read back.
        is_exact = is_exact && cells == 1 && lcdc_character_of(codes[0]) == character
                   && (character != ' ' || *utf8 != '\0');
        for (uint8_t cell = 0; cell < cells; cell++) {
            *changed |= lcdc_write(address++, codes[cell]);
        }
        room -= cells;
    }
    *changed |= lcdc_write_bytes(address, room, 0);
    return is_exact ? LCDC_STORED_EXACTLY : LCDC_STORED_CLAMPED;
}

static lcdc_stored_t lcdc_set_text(lcdc_number_t variable, size_t index, const char *utf8) {
    if (!lcdc_choose_checked(variable, index)) {
        return LCDC_STORED_NOWHERE;
    }
    bool changed = lcdc_set_presence(true);
    lcdc_stored_t stored = lcdc_transcribe(utf8, lcdc_lvalue_text(), &changed);
    lcdc_ui.has_input |= lcdc_note_change(changed);
    return stored;
}

// Gives the bytes of a character, or 0 if they are more than `room`.
static uint8_t lcdc_encode(uint32_t character, char *utf8, size_t room) {
    uint8_t bytes = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000ul ? 3 : 4;
    if (bytes > room) {
        return 0;
    }
    for (uint8_t index = bytes - 1; index > 0; index--) {
        utf8[index] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    utf8[0] = (char)(bytes == 1 ? character : 0xFF00u >> bytes | character);
    return bytes;
}

// Copies as many whole characters as fit before a closing zero, and gives their bytes.
static size_t lcdc_get_text(lcdc_number_t variable, size_t index, char *utf8, size_t size) {
    if (size == 0) {
        return 0;
    }
    uint8_t cells = lcdc_has_value(variable, index) ? lcdc_trimmed_length(lcdc_lvalue_text()) : 0;
    size_t length = 0;
    uint8_t bytes = 1;
    for (uint8_t cell = 0; cell < cells && bytes > 0; cell++) {
        uint32_t character = lcdc_character_of(lcdc_code_in(lcdc_lvalue_text(), cell));
        bytes = lcdc_encode(character, utf8 + length, size - 1 - length);
        length += bytes;
    }
    utf8[length] = '\0';
    return length;
}

#endif
