// For Arduino: settings in EEPROM. It has no source file, so only a sketch that includes it needs a
// core with EEPROM.h.

#ifndef LCDC_ARDUINO_EEPROM_H
#define LCDC_ARDUINO_EEPROM_H

#include <Arduino.h>
#include <EEPROM.h>

#include "lcdc.h"

/// Keeps an interface's settings in two copies of `ROOM` bytes, and saves them once they have
/// settled: `LcdcEeprom<MENUS_SAVED_SETTINGS>`, or `LcdcEeprom<MENUS_SAVED_SETTINGS, 128>`.
///
/// Where `EEPROM.commit` erases one sector of flash and writes it again, as on an ESP8266 or an
/// RP2040, both copies are in that sector, and a power cut in the commit can lose both.
template <size_t LENGTH, bool (*isSaveDue)(), void (*saveSettings)(uint8_t *),
          lcdc_restored_t (*loadSettings)(const uint8_t *, size_t), size_t ROOM = 64>
class LcdcEeprom : private lcdc_storage_t {
    static_assert(LENGTH <= ROOM, "the settings have outgrown their room: give a larger one, as in "
                                  "LcdcEeprom<MENUS_SAVED_SETTINGS, 128>");

public:
    /// The second copy follows the first.
    constexpr explicit LcdcEeprom(uint16_t first = 0)
        : LcdcEeprom(first, static_cast<uint16_t>(first + ROOM)) {
    }

    /// The copies start at these addresses.
    constexpr LcdcEeprom(uint16_t first, uint16_t second)
        : lcdc_storage_t LCDC_BUFFERED_STORAGE(readBytes, writeBytes, commitWrites), room{}, store
          LCDC_STORE_OF(LENGTH, isSaveDue, saveSettings, loadSettings, this, room, first, second),
          isUsable(false), isDirty(false) {
    }

    // It points into itself.
    LcdcEeprom(const LcdcEeprom &) = delete;
    LcdcEeprom &operator=(const LcdcEeprom &) = delete;

    /// Loads the settings. Call it after the interface's `begin`.
    ///
    /// Where EEPROM needs `begin`, this calls it. Those cores forget what lies beyond the size that
    /// they are given, so a sketch that keeps more in EEPROM gives its whole size here.
    lcdc_restored_t begin(size_t eepromBytes = 0) {
        uint32_t first = store.addresses[0], second = store.addresses[1];
        uint32_t end = (first > second ? first : second) + ROOM;
        isUsable = open(EEPROM, end, end > eepromBytes ? end : eepromBytes, 0);
        return lcdc_store_load(&store);
    }

    /// Notes changes, and saves them when they have settled. Call it from `loop`.
    lcdc_save_t poll() {
        return lcdc_store_poll(&store, micros());
    }

    /// Saves now whatever has changed, as before a power-down.
    lcdc_save_t flush() {
        return lcdc_store_flush(&store);
    }

    /// How long the sketch may sleep after a poll, or LCDC_NEVER if nothing waits to be saved.
    uint32_t waitUs() const {
        return lcdc_store_wait_us(&store);
    }

    /// Sets how long it waits after the last change, and how long at most.
    void useWaitsUs(uint32_t settleUs, uint32_t longestUs) {
        lcdc_store_use_waits_us(&store, settleUs, longestUs);
    }

private:
    static bool readBytes(lcdc_storage_t *storage, uint32_t address, uint8_t *bytes, size_t count) {
        if (!static_cast<LcdcEeprom *>(storage)->isUsable) {
            return false;
        }
        for (size_t index = 0; index < count; index++) {
            bytes[index] = EEPROM.read(static_cast<int>(address + index));
        }
        return true;
    }

    // The store gives EEPROM one byte at a time.
    static bool writeBytes(lcdc_storage_t *storage, uint32_t address, const uint8_t *byte, size_t) {
        static_cast<LcdcEeprom *>(storage)->isDirty = true;
        EEPROM.write(static_cast<int>(address), *byte);
        return true;
    }

    // Some cores erase their sector even when nothing has changed.
    static bool commitWrites(lcdc_storage_t *storage) {
        bool &isDirty = static_cast<LcdcEeprom *>(storage)->isDirty;
        isDirty = isDirty && !commitIfNeeded(EEPROM, 0);
        return !isDirty;
    }

    // In each pair below, the last argument makes the first overload the better one, where it
    // compiles. Beginning again would drop what the sketch has written and not yet committed.
    template <typename Eeprom>
    static auto open(Eeprom &eeprom, uint32_t, size_t size, int)
        -> decltype(void(eeprom.begin(size)), true) {
        return static_cast<size_t>(eeprom.length()) >= size || start(eeprom, size, 0);
    }

    template <typename Eeprom> static bool open(Eeprom &eeprom, uint32_t end, size_t, long) {
        return static_cast<uint32_t>(eeprom.length()) >= end;
    }

    // Only an ESP32's says whether it succeeded.
    template <typename Eeprom>
    static auto start(Eeprom &eeprom, size_t size, int) -> decltype(!eeprom.begin(size)) {
        return eeprom.begin(size);
    }

    template <typename Eeprom> static bool start(Eeprom &eeprom, size_t size, long) {
        eeprom.begin(size);
        return static_cast<size_t>(eeprom.length()) >= size;
    }

    template <typename Eeprom>
    static auto commitIfNeeded(Eeprom &eeprom, int) -> decltype(void(eeprom.commit()), true) {
        return commitAndAsk(eeprom, 0);
    }

    template <typename Eeprom> static bool commitIfNeeded(Eeprom &, long) {
        return true;
    }

    template <typename Eeprom>
    static auto commitAndAsk(Eeprom &eeprom, int) -> decltype(!eeprom.commit()) {
        return eeprom.commit();
    }

    template <typename Eeprom> static bool commitAndAsk(Eeprom &eeprom, long) {
        eeprom.commit();
        return true;
    }

    uint8_t room[ROOM];
    lcdc_store_t store;
    bool isUsable;
    bool isDirty; // Something was written since the last commit.
};

#endif
