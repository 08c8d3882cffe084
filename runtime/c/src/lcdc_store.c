// Keeps settings in two copies, and saves them once they have settled.

#include <string.h>

#include "lcdc.h"
#include "lcdc/clock.h"
#include "lcdc/format.h"

// Has a save come after the longest wait.
static void put_off(lcdc_store_t *store) {
    store->is_pending = true;
    store->left_us = store->deadline_us = store->longest_us;
}

static void note_change(lcdc_store_t *store) {
    if (!store->is_pending) {
        put_off(store);
    }
    store->left_us = store->settle_us < store->deadline_us ? store->settle_us : store->deadline_us;
}

static void count_down(uint32_t *left_us, uint32_t elapsed_us) {
    *left_us = *left_us > elapsed_us ? *left_us - elapsed_us : 0;
}

static void tick(lcdc_store_t *store, uint32_t now_us) {
    now_us = lcdc_steady_us(now_us, store->has_newest, store->newest_us);
    uint32_t elapsed_us = store->has_newest ? now_us - store->newest_us : 0;
    store->newest_us = now_us;
    store->has_newest = true;
    count_down(&store->left_us, elapsed_us);
    count_down(&store->deadline_us, elapsed_us);
}

// Moves `offset` on to where a copy differs from the settings, or to their end. Says whether the
// copy could be read.
static bool find_difference(const lcdc_store_t *store, uint8_t copy, size_t *offset) {
    for (uint8_t found; *offset < store->length; ++*offset) {
        if (!store->storage->read(store->storage, store->addresses[copy] + *offset, &found, 1)) {
            return false;
        }
        if (found != store->bytes[*offset]) {
            break;
        }
    }
    return true;
}

static bool holds(const lcdc_store_t *store, uint8_t copy) {
    size_t offset = 0;
    return find_difference(store, copy, &offset) && offset == store->length;
}

// Makes a copy hold the settings, and reads back all that it writes.
static bool update(const lcdc_store_t *store, uint8_t copy) {
    lcdc_storage_t *storage = store->storage;
    size_t offset = 0, written_end = 0;
    while (find_difference(store, copy, &offset) && offset >= written_end) {
        if (offset == store->length) {
            return true;
        }
        offset = storage->is_flash ? 0 : offset;
        written_end = storage->is_flash ? store->length : offset + 1;
        if (!storage->write(storage, store->addresses[copy] + offset, store->bytes + offset,
                            written_end - offset)) {
            break;
        }
    }
    return false;
}

// A copy that fails stays the next, so that trying again never risks the whole one.
static lcdc_save_t save(lcdc_store_t *store) {
    put_off(store);
    for (uint8_t count = 0; count < 2; count++) {
        if (!update(store, store->next)) {
            return LCDC_SAVE_FAILED;
        }
        store->next ^= 1;
    }
    if (store->storage->commit != NULL && !store->storage->commit(store->storage)) {
        return LCDC_SAVE_FAILED;
    }
    store->is_pending = false;
    return LCDC_SAVE_DONE;
}

// A value that was changed and changed back between two calls is no change.
static void take_settings(lcdc_store_t *store) {
    uint8_t before[LCDC_SETTINGS_CHECKSUM_BYTES];
    const uint8_t *checksum = store->bytes + store->length - sizeof before;
    memcpy(before, checksum, sizeof before);
    store->save_settings(store->bytes);
    if (memcmp(before, checksum, sizeof before) != 0) {
        note_change(store);
    }
}

// Says whether the copy could be read.
static bool load_copy(const lcdc_store_t *store, uint8_t copy, lcdc_restored_t *restored) {
    if (!store->storage->read(store->storage, store->addresses[copy], store->bytes, store->room)) {
        return false;
    }
    *restored = store->load_settings(store->bytes, store->room);
    return true;
}

static bool is_usable(lcdc_restored_t copy) {
    return copy == LCDC_RESTORED_EXACTLY || copy == LCDC_RESTORED_ADAPTED;
}

// How much a copy is worth keeping.
static uint8_t rank(lcdc_restored_t copy) {
    return is_usable(copy) ? 3 : copy == LCDC_RESTORED_NEWER ? 2 : copy == LCDC_RESTORED_CORRUPT;
}

static bool do_copies_overlap(const lcdc_store_t *store) {
    uint32_t first = store->addresses[0], second = store->addresses[1];
    return (first < second ? second - first : first - second) < store->room;
}

lcdc_restored_t lcdc_store_load(lcdc_store_t *store) {
    store->is_loaded = store->is_pending = false;
    lcdc_restored_t first, second;
    if (do_copies_overlap(store) || !load_copy(store, 1, &second) || !load_copy(store, 0, &first)) {
        return LCDC_RESTORED_CORRUPT;
    }
    lcdc_restored_t loaded = first;
    store->next = rank(first) >= rank(second);
    if (store->next == 0 && !load_copy(store, 1, &loaded)) {
        return LCDC_RESTORED_CORRUPT;
    }
    store->save_settings(store->bytes);
    store->is_loaded = true;

    bool may_mend =
        is_usable(loaded) && first != LCDC_RESTORED_NEWER && second != LCDC_RESTORED_NEWER;
    if (may_mend && !(holds(store, 0) && holds(store, 1))) {
        note_change(store);
        // Other settings, written over a torn first copy, could make it whole as it was before.
        if (store->next == 0) {
            save(store);
        }
    }
    return loaded;
}

lcdc_save_t lcdc_store_poll(lcdc_store_t *store, uint32_t now_us) {
    if (!store->is_loaded) {
        return LCDC_SAVE_NEEDS_LOAD;
    }
    tick(store, now_us);
    if (store->is_save_due()) {
        take_settings(store);
    }
    if (!store->is_pending) {
        return LCDC_SAVE_DONE;
    }
    return store->left_us == 0 ? save(store) : LCDC_SAVE_WAITING;
}

lcdc_save_t lcdc_store_flush(lcdc_store_t *store) {
    if (!store->is_loaded) {
        return LCDC_SAVE_NEEDS_LOAD;
    }
    take_settings(store);
    return store->is_pending ? save(store) : LCDC_SAVE_DONE;
}

uint32_t lcdc_store_wait_us(const lcdc_store_t *store) {
    return store->is_pending ? store->left_us : LCDC_NEVER;
}

void lcdc_store_use_waits_us(lcdc_store_t *store, uint32_t settle_us, uint32_t longest_us) {
    store->settle_us = settle_us;
    // Firmware may sleep through a wait, which must end well before its clock comes round.
    store->longest_us = longest_us < INT32_MAX ? longest_us : INT32_MAX;
}
