// Keeps the `persist` variables in EEPROM or flash, so that no power cut loses them. `lcdc.h`
// includes this.
//
// There are two copies, each of them plain saved settings. Loading takes the first that is whole.
// Saving writes the other one first, so one of the two is whole at every moment.

#ifndef LCDC_STORE_H
#define LCDC_STORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "constants.h"

#ifdef __cplusplus
extern "C" {
#endif

/// What came of loading settings. After the last three, the variables have their defaults.
typedef enum {
    /// Every variable has its saved value.
    LCDC_RESTORED_EXACTLY,
    /// Another version of the interface saved them. What still fits was kept, and a save is due.
    LCDC_RESTORED_ADAPTED,
    /// Nothing was ever saved: the bytes are all 0xFF or all 0.
    LCDC_RESTORED_BLANK,
    /// The bytes are torn, damaged or something else.
    LCDC_RESTORED_CORRUPT,
    /// A newer runtime saved them.
    LCDC_RESTORED_NEWER
} lcdc_restored_t;

/// EEPROM or flash. Each function says whether it succeeded. A struct that starts with this one can
/// carry what the functions need.
typedef struct lcdc_storage {
    /// Fills `bytes` from `address` on. Damaged bytes are no failure: give any values for them.
    bool (*read)(struct lcdc_storage *storage, uint32_t address, uint8_t *bytes, size_t count);
    /// Writes `bytes` from `address` on, and returns when they can be read. EEPROM is given one
    /// byte at a time, and only those that differ. Flash is given a whole copy, and must first
    /// erase the page that it is in.
    bool (*write)(struct lcdc_storage *storage, uint32_t address, const uint8_t *bytes,
                  size_t count);
    /// Ends a save, for storage that keeps writes in RAM until then; else NULL. Surviving a power
    /// cut in this call is up to the storage.
    bool (*commit)(struct lcdc_storage *storage);
    bool is_flash;
} lcdc_storage_t;

/// Each initialises an `lcdc_storage_t`.
#define LCDC_EEPROM_STORAGE(read, write)                                                           \
    { read, write, NULL, false }
#define LCDC_BUFFERED_STORAGE(read, write, commit)                                                 \
    { read, write, commit, false }
#define LCDC_FLASH_STORAGE(read, write)                                                            \
    { read, write, NULL, true }

/// What a store reports.
typedef enum {
    /// Nothing waits to be saved.
    LCDC_SAVE_DONE,
    /// A later poll will save.
    LCDC_SAVE_WAITING,
    /// This call failed to save. One copy is still whole, and a later poll tries again.
    LCDC_SAVE_FAILED,
    /// The store was not loaded, could not read the storage then, or has copies that overlap.
    LCDC_SAVE_NEEDS_LOAD
} lcdc_save_t;

/// Saves an interface's settings once they have stopped changing. Its members are its own.
typedef struct {
    size_t length;
    bool (*is_save_due)(void);
    void (*save_settings)(uint8_t *bytes);
    lcdc_restored_t (*load_settings)(const uint8_t *bytes, size_t count);
    lcdc_storage_t *storage;
    uint8_t *bytes; // The settings that are saved, or are to be.
    size_t room;
    uint32_t addresses[2];
    uint32_t settle_us;
    uint32_t longest_us;
    uint32_t newest_us;
    uint32_t left_us;     // The time until the save.
    uint32_t deadline_us; // The time until no change can delay it further.
    uint8_t next;         // The copy to write next, since the other is whole.
    bool has_newest;
    bool is_loaded;
    bool is_pending;
} lcdc_store_t;

/// Initialises an `lcdc_store_t`. `settings` is the interface's `SAVED_SETTINGS`. `room` is an
/// array of bytes as long as each copy may grow, and must hold the settings or this does not
/// compile. The copies start at the two addresses, which in flash must be in different pages.
#define LCDC_STORE(settings, storage, room, first_address, second_address)                         \
    LCDC_STORE_OF(settings, storage, room, first_address, second_address)

#define LCDC_STORE_OF(length, is_save_due, save, load, storage, room, first, second)               \
    {                                                                                              \
        sizeof(char[sizeof(room) >= (length) ? (long)(length) : -1]), is_save_due, save, load,     \
            storage, room, sizeof(room), {first, second}, LCDC_STORE_SETTLE_US,                    \
            LCDC_STORE_LONGEST_WAIT_US, 0, 0, 0, 0, false, false, false                            \
    }

/// Gives every saved variable its value from the first copy that is whole. Call it once, after the
/// interface's `begin`. A copy that is damaged or out of date is mended, now or by later polls. If
/// no copy can be used, nothing is written until a variable changes.
///
/// Storage that cannot be read gives LCDC_RESTORED_CORRUPT. The store then saves nothing, since it
/// could destroy what it has not seen, until a later call of this gets further.
lcdc_restored_t lcdc_store_load(lcdc_store_t *store);

/// Notes changes, and saves them when they have settled. `now_us` is a wrapping count of
/// microseconds. The call that saves blocks for as long as the storage takes.
lcdc_save_t lcdc_store_poll(lcdc_store_t *store, uint32_t now_us);

/// Saves now whatever has changed, as before a power-down. That includes the value which a `live`
/// edit has reached.
lcdc_save_t lcdc_store_flush(lcdc_store_t *store);

/// How long firmware may sleep after a poll, or LCDC_NEVER if nothing waits to be saved.
uint32_t lcdc_store_wait_us(const lcdc_store_t *store);

/// Uses other waits than LCDC_STORE_SETTLE_US and LCDC_STORE_LONGEST_WAIT_US, from the next change
/// on.
void lcdc_store_use_waits_us(lcdc_store_t *store, uint32_t settle_us, uint32_t longest_us);

#ifdef __cplusplus
}
#endif

#endif
