// Turns firmware's UTF-8 into ROM codes and back. `docs/formats.md` describes the map.
//
// Characters are 16 bits wide. The few pictographs that a ROM has take the numbers of surrogates,
// which no text can hold.

#ifndef LCDC_MACHINE_CHARACTERS_H
#define LCDC_MACHINE_CHARACTERS_H

#include "accessors.h"
#include "text.h"

// What is not UTF-8 is decoded as this, which no map holds.
#define LCDC_REPLACEMENT 0xFFFDu

// The run that was last read. Its codes start at the program counter.
static uint8_t lcdc_run_head;
static uint16_t lcdc_run_first;

// Whether an ASCII character is its own code, as on every ROM.
LCDC_OUTLINED bool lcdc_is_on_every_rom(uint8_t code) {
    return code != '\\' && code >= '!' && code <= 'z';
}

static uint8_t lcdc_run_length(void) {
    return lcdc_run_head & LCDC_RUN_LENGTH;
}

static uint8_t lcdc_run_kind(void) {
    return lcdc_run_head & (uint8_t)~LCDC_RUN_LENGTH;
}

// Goes to just before the first run.
LCDC_OUTLINED void lcdc_rewind_runs(void) {
    lcdc_pass.pc = LCDC_CHARACTERS_AT + LCDC_SHOWN_CODES;
    lcdc_run_head = 0;
}

// Says whether the next run is one, and not the end of a group.
static bool lcdc_next_run(void) {
    uint8_t bytes = lcdc_run_length();
    if (lcdc_run_kind() == LCDC_RUN_COUNTING) {
        bytes = 1;
    } else if (lcdc_run_kind() == LCDC_RUN_PAIRED) {
        bytes /= 2;
    }
    lcdc_offset_t at = lcdc_pass.pc + bytes;
    lcdc_run_head = lcdc_byte_at(at);
    lcdc_run_first = lcdc_word_at(at + 1);
    lcdc_pass.pc = at + 3;
    return lcdc_run_head != 0;
}

LCDC_OUTLINED uint8_t lcdc_code_of_run(uint8_t index) {
    uint8_t added = 0;
    if (lcdc_run_kind() == LCDC_RUN_COUNTING) {
        added = index;
        index = 0;
    } else if (lcdc_run_kind() == LCDC_RUN_PAIRED) {
        added = index & 1 ? 'a' - 'A' : 0;
        index /= 2;
    }
    return lcdc_byte_at(lcdc_pass.pc + index) + added;
}

// The text that is being transcribed, and whether it reads back so far.
static const uint8_t *lcdc_utf8;
static bool lcdc_is_exact;

// Takes the rest of a character. The longest start of one that leads nowhere counts as one.
LCDC_OUTLINED uint16_t lcdc_decode(uint8_t lead) {
    if (lead < 0xC2 || lead > 0xF4) {
        return lead < 0x80 ? lead : LCDC_REPLACEMENT;
    }
    // The second byte's range keeps out overlong forms, surrogates and what is beyond Unicode.
    uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    const uint8_t *next = lcdc_utf8;
    bool is_pictograph = LCDC_PICTOGRAPHS && lead == 0xF0 && *next == 0x9F;
    uint16_t character = lead & 0x1F;
    // The lead has a high bit for each byte.
    for (uint8_t bits = (uint8_t)(lead << 1); bits >= 0x80; bits <<= 1, low = 0x80, high = 0xBF) {
        if (*next < low || *next > high) {
            character = LCDC_REPLACEMENT;
            break;
        }
        character = (uint16_t)(character << 6 | (*next++ & 0x3F));
    }
    lcdc_utf8 = next;
    if (lead < 0xF0) {
        return character;
    }
    return is_pictograph && character < LCDC_PICTOGRAPHS_END ? character - LCDC_PICTOGRAPH_SHIFT
                                                             : LCDC_REPLACEMENT;
}

// Finds a character's run, and gives its index there. The map's first group holds the characters
// that read back. Without a run, `lcdc_run_head` is 0.
static uint8_t lcdc_find_character(uint16_t character) {
    lcdc_rewind_runs();
    for (uint8_t groups = 2; groups > 0;) {
        if (!lcdc_next_run()) {
            lcdc_is_exact = false;
            groups--;
            continue;
        }
        uint16_t index = character - lcdc_run_first;
        if (index < lcdc_run_length() && (index == 0 || lcdc_run_kind() != LCDC_RUN_SPELLED)
            && lcdc_code_of_run((uint8_t)index) != 0) {
            return (uint8_t)index;
        }
    }
    return 0;
}

// Writes as many whole characters as fit, then blanks.
static lcdc_stored_t lcdc_transcribe(const char *text, uint8_t *to, uint8_t room) {
    lcdc_utf8 = (const uint8_t *)text;
    lcdc_is_exact = true;
    for (uint8_t code; text != NULL && (code = *lcdc_utf8++) != 0;) {
        uint8_t index = 0, cells = 1;
        if (code == ' ') {
            // Blanks at the end do not read back.
            if (*lcdc_utf8 == 0) {
                lcdc_is_exact = false;
            }
        } else if (!lcdc_is_on_every_rom(code)) {
            uint16_t character = lcdc_decode(code);
            index = lcdc_find_character(character);
            // Combining marks only decorate the letter before them.
            if (character >= 0x300 && character <= 0x36F) {
                continue;
            }
            code = lcdc_run_head == 0 ? '?' : 0;
            if (lcdc_run_kind() == LCDC_RUN_SPELLED) {
                cells = lcdc_run_length();
            }
        }
        if (cells > room) {
            lcdc_is_exact = false;
            break;
        }
        room -= cells;
        do {
            uint8_t own = code != 0 ? code : lcdc_code_of_run(index++);
            lcdc_write(to++, own == ' ' ? 0 : own);
        } while (--cells > 0);
    }
    for (; room > 0; room--) {
        lcdc_write(to++, 0);
    }
    return lcdc_is_exact ? LCDC_STORED_EXACTLY : LCDC_STORED_CLAMPED;
}

static lcdc_stored_t lcdc_set_text(lcdc_number_t variable, size_t index, const char *utf8) {
    if (!lcdc_choose_checked(variable, index)) {
        return LCDC_STORED_NOWHERE;
    }
    lcdc_stored_t stored = lcdc_transcribe(utf8, lcdc_lvalue.value, lcdc_lvalue.bytes);
    lcdc_set_presence(true);
    lcdc_note_input();
    return stored;
}

static uint16_t lcdc_character_of(uint8_t code) {
    if (code == 0 || lcdc_is_on_every_rom(code)) {
        return code == 0 ? ' ' : code;
    }
    for (lcdc_rewind_runs(); lcdc_next_run();) {
        for (uint8_t index = 0; index < lcdc_run_length(); index++) {
            if (lcdc_code_of_run(index) == code) {
                return lcdc_run_first + index;
            }
        }
    }
    return '?';
}

// Copies as many whole characters as fit before a closing zero, and gives their bytes.
static size_t lcdc_get_text(lcdc_number_t variable, size_t index, char *utf8, size_t size) {
    if (size == 0) {
        return 0;
    }
    uint8_t *end = (uint8_t *)utf8;
    lcdc_text_length = 0;
    if (lcdc_has_value(variable, index)) {
        lcdc_load();
    }
    for (uint8_t cell = 0, cells = lcdc_trimmed_length(); cell < cells; cell++) {
        uint16_t character = lcdc_character_of(lcdc_code_at(cell));
        uint8_t bytes = 1, lead = 0;
        if (character >= 0x80) {
            bytes = character < 0x800 ? 2 : 3;
            lead = character < 0x800 ? 0xC0 : 0xE0;
        }
        bool is_pictograph = LCDC_PICTOGRAPHS && (character & 0xF800) == 0xD800;
        if ((size_t)(bytes + is_pictograph) >= size) {
            break;
        }
        if (is_pictograph) {
            *end++ = 0xF0;
            size--;
            lead = 0x90;
            character += LCDC_PICTOGRAPH_SHIFT;
        }
        for (uint8_t byte = bytes - 1; byte > 0; byte--, character >>= 6) {
            end[byte] = 0x80 | (character & 0x3F);
        }
        *end = (uint8_t)(lead | character);
        end += bytes;
        size -= bytes;
    }
    *end = 0;
    return (size_t)(end - (uint8_t *)utf8);
}

#endif
