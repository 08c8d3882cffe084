// Makes the calls that `firmware.rs` recorded on a store, and prints all that comes of them.
//
// A call is a letter and its arguments, each of 4 bytes.

#include <stdio.h>
#include <string.h>

#include "early.h"
#include "later.h"

#define MEMORY_BYTES 256
#define PAGE_BYTES 64
#define NONE UINT32_MAX

static uint8_t memory[MEMORY_BYTES];
static uint32_t steps, steps_until_cut, debris, worn_address;
static bool is_dead, is_later;
static lcdc_store_t store;

static uint32_t take(void) {
    uint32_t number = 0;
    for (uint8_t shift = 0; shift < 32; shift += 8) {
        number |= (uint32_t)(uint8_t)getchar() << shift;
    }
    return number;
}

static void give(uint32_t number) {
    for (uint8_t count = 0; count < 4; count++, number >>= 8) {
        putchar((uint8_t)number);
    }
}

static void step(uint32_t address, size_t count, uint8_t byte) {
    if (is_dead) {
        return;
    }
    steps++;
    is_dead = steps_until_cut-- == 0;
    if (is_dead && debris != NONE) {
        memset(memory + address, (uint8_t)debris, (count + 3) / 4);
    } else if (!is_dead && address != worn_address) {
        memset(memory + address, byte, count);
    }
}

static bool read_memory(lcdc_storage_t *storage, uint32_t address, uint8_t *bytes, size_t count) {
    (void)storage;
    memcpy(bytes, memory + address, count);
    return !is_dead;
}

static bool write_memory(lcdc_storage_t *storage, uint32_t address, const uint8_t *bytes,
                         size_t count) {
    if (storage->is_flash) {
        step(address, PAGE_BYTES, 0xFF);
    }
    for (uint32_t index = 0; index < count; index++) {
        step(address + index, 1, bytes[index]);
    }
    return !is_dead;
}

static void power_on(void) {
    static lcdc_storage_t eeprom = LCDC_EEPROM_STORAGE(read_memory, write_memory);
    static lcdc_storage_t flash = LCDC_FLASH_STORAGE(read_memory, write_memory);
    static uint8_t room[64], large_room[128];
    is_later = take();
    lcdc_storage_t *storage = take() ? &flash : &eeprom;
    uint32_t has_large_room = take(), second = take();
    lcdc_store_t early = LCDC_STORE(EARLY_SAVED_SETTINGS, storage, room, 0, second);
    lcdc_store_t later = LCDC_STORE(LATER_SAVED_SETTINGS, storage, room, 0, second);
    lcdc_store_t large = LCDC_STORE(LATER_SAVED_SETTINGS, storage, large_room, 0, second);
    store = has_large_room ? large : is_later ? later : early;
    early_begin(NULL);
    later_begin(NULL);
    steps = 0;
    steps_until_cut = worn_address = NONE;
    is_dead = false;
}

static void report(uint32_t result) {
    give(result);
    give(lcdc_store_wait_us(&store));
    give((uint32_t)(is_later ? later_level() : early_level()));
    give((uint32_t)(is_later ? later_count() : early_count()));
    give(steps);
    fwrite(memory, 1, sizeof memory, stdout);
}

int main(void) {
    for (;;) {
        int call = getchar();
        uint32_t first, second;
        switch (call) {
        case 'B':
            power_on();
            if (fread(memory, 1, sizeof memory, stdin) != sizeof memory) {
                return 1;
            }
            break;
        case 'C':
            steps_until_cut = take();
            debris = take();
            break;
        case 'D':
            is_dead = take();
            break;
        case 'W':
            worn_address = take();
            break;
        case '=':
            first = take();
            second = take();
            (is_later ? later_set_level : early_set_level)((int32_t)first);
            (is_later ? later_set_count : early_set_count)((int32_t)second);
            break;
        case 'k':
            early_press((lcdc_key_t)take());
            break;
        case 'w':
            first = take();
            lcdc_store_use_waits_us(&store, first, take());
            break;
        case 'L':
            report(lcdc_store_load(&store));
            break;
        case 'p':
            report(lcdc_store_poll(&store, take()));
            break;
        case 'f':
            report(lcdc_store_flush(&store));
            break;
        default:
            return call != EOF;
        }
    }
}
