// The EEPROM of the core that a macro names: CORE_AVR, CORE_ESP8266, which is like arduino-pico's,
// or CORE_ESP32.

#ifndef EEPROM_H
#define EEPROM_H

#include <algorithm>
#include <vector>

#include "Arduino.h"

/// What outlasts a power cut, and what was done to it.
static struct {
    std::vector<uint8_t> bytes;
    unsigned writes; // Of a byte, or by a commit.
    unsigned writes_until_cut;
    bool is_broken;

    bool takesWrite() {
        return !is_broken && writes++ < writes_until_cut;
    }
} chip;

#ifdef CORE_AVR

struct EEPROMClass {
    // It starts an iteration, and not the EEPROM.
    int begin() {
        return 0;
    }

    uint16_t length() {
        return static_cast<uint16_t>(chip.bytes.size());
    }

    uint8_t read(int address) {
        return chip.bytes.at(address);
    }

    void write(int address, uint8_t byte) {
        if (chip.takesWrite()) {
            chip.bytes.at(address) = byte;
        }
    }
};

#else

class EEPROMClass {
public:
#ifdef CORE_ESP32
    bool begin(size_t size) {
        fill(chip.is_broken || size > chip.bytes.size() ? 0 : size);
        return !cache.empty();
    }
#else
    void begin(size_t size) {
        fill(std::min(size, chip.bytes.size()));
    }
#endif

    size_t length() {
        return cache.size();
    }

    uint8_t read(int address) {
        return cache.at(address);
    }

    void write(int address, uint8_t byte) {
        cache.at(address) = byte;
    }

    // All that lies beyond the size given to `begin` is lost.
    bool commit() {
        if (!chip.takesWrite()) {
            return false;
        }
        std::fill(std::copy(cache.begin(), cache.end(), chip.bytes.begin()), chip.bytes.end(),
                  0xFF);
        return true;
    }

private:
    void fill(size_t size) {
        cache.assign(chip.bytes.begin(), chip.bytes.begin() + size);
    }

    std::vector<uint8_t> cache;
};

#endif

static EEPROMClass EEPROM;

#endif
