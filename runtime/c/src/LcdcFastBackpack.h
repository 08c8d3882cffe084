// For Arduino's AVR boards: a PCF8574 backpack that is written from an interrupt, without Wire.
//
// It cannot share the I2C port with Wire, and only one file of a sketch can include it. Either
// mistake makes the linker report a `multiple definition of __vector_`.

#ifndef LCDC_ARDUINO_FAST_BACKPACK_H
#define LCDC_ARDUINO_FAST_BACKPACK_H

#ifdef TwoWire_h
#error "LcdcFastBackpack cannot share the I2C port with Wire. Use LcdcBackpack, from LcdcI2c.h."
#endif

#include "lcdc.h"
#include "LcdcAvr/Pin.h"

// Without it, the error about the board stays the only one.
#ifdef LCDC_AVR_PORTS

#include "LcdcAvr/Twi.h"

namespace lcdc_avr {

// An `lcdc_pin_map_t` as a type.
template <uint8_t... masks> struct Map;

template <uint8_t rs, uint8_t e, uint8_t e2, uint8_t d4, uint8_t d5, uint8_t d6, uint8_t d7,
          uint8_t lit, uint8_t dark>
struct Map<rs, e, e2, d4, d5, d6, d7, lit, dark> {
    static_assert(rs && e && d4 && d5 && d6 && d7
                      && rs + e + e2 + d4 + d5 + d6 + d7 + (lit | dark)
                             == (rs | e | e2 | d4 | d5 | d6 | d7 | lit | dark),
                  "a map gives each line a bit of its own, as a mask such as 0x04");

    static constexpr uint8_t RS = rs, E = e, E2 = e2, LIT = lit, DARK = dark;

    // The port's bits for a byte's high nibble.
    static LCDC_AVR_INLINED uint8_t nibble(uint8_t byte) {
        if (d5 == 2 * d4 && d6 == 4 * d4 && d7 == 8 * d4) {
            return d4 == 0x10 ? byte & 0xF0 : (byte >> 4) * d4;
        }
        return (byte & 0x10 ? d4 : 0) | (byte & 0x20 ? d5 : 0) | (byte & 0x40 ? d6 : 0)
               | (byte & 0x80 ? d7 : 0);
    }
};

template <uint8_t... masks> struct Map : Map<LCDC_MAP_COMMON> {
    static_assert(sizeof...(masks) == 0, "a map has nine masks, as LCDC_MAP_COMMON does");
};

} // namespace lcdc_avr

/// A PCF8574 backpack, whose address is usually 0x27, or 0x3F on a PCF8574A. `speed` sets the clock
/// to LCDC_100_KHZ or LCDC_400_KHZ. `masks` is a map such as LCDC_MAP_MJKDZ, or the nine masks of
/// an `lcdc_pin_map_t`; without any it is LCDC_MAP_COMMON.
///
///     LcdcFastBackpack<0x27> lcd;
///
/// No call waits for the bus. A packet that is refused, or is not sent within 25 ms, makes a later
/// poll give LCDC_BUS_FAILED.
template <int address = 0x27, long speed = LCDC_100_KHZ, uint8_t... masks>
class LcdcFastBackpack : private lcdc_bus_t {
    static_assert(address > 0 && address < 0x80, "an I2C address has 7 bits, such as 0x27");
    static_assert(speed == LCDC_100_KHZ || speed == LCDC_400_KHZ,
                  "the speed is LCDC_100_KHZ or LCDC_400_KHZ");

    typedef lcdc_avr::Map<masks...> Map;

public:
    constexpr LcdcFastBackpack()
        : lcdc_bus_t LCDC_I2C_BUS(take, LCDC_FOUR_PINS, Map::E2 != 0 ? 2 : 1, 1, speed) {
    }

    /// Prepares the port, and gives the bus for the interface's `begin`.
    lcdc_bus_t *begin() {
        lcdc_avr::twi::begin();
        return this;
    }

private:
    static constexpr uint8_t TIMEOUT_MS = 25;
    static constexpr uint8_t BYTE_US = LCDC_BY_SPEED(speed, LCDC_100_KHZ, LCDC_400_KHZ);
    static constexpr uint8_t BIT_RATE =
        lcdc_avr::twi::bitRate(speed == LCDC_100_KHZ ? 100000 : 400000);

    // A nibble takes one byte here, and two on the wire.
    static constexpr uint8_t NIBBLES = 2;
    // Three characters or more at the usual timing.
    static constexpr uint8_t CAPACITY = speed == LCDC_100_KHZ ? 7 : 16;
    static_assert((0xFF - 1) / BYTE_US + NIBBLES <= CAPACITY,
                  "the transfer with the most idle bytes must fit");

    static bool take(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us) {
        LcdcFastBackpack *backpack = static_cast<LcdcFastBackpack *>(bus);
        return how & LCDC_SEND ? backpack->send() : backpack->add(byte, how, instruction_us);
    }

    LCDC_AVR_INLINED bool add(uint8_t byte, uint8_t how, uint8_t instruction_us) {
        uint8_t port = idle & ~Map::RS;
        if (how & LCDC_DATA) {
            port |= Map::RS;
        }
        if (how & LCDC_REST) {
            port = byte != 0 ? Map::LIT : Map::DARK;
        }
        uint8_t enables = Map::E2 == 0 || (how & LCDC_ENABLE) ? Map::E : 0;
        if (how & LCDC_SECOND_ENABLE) {
            enables |= Map::E2;
        }

        // Idle bytes make the first pulse rise `instruction_us` after the last one fell, where the
        // byte that raises E takes too little time. RS must be stable before E rises, so a change
        // of RS takes an idle byte too.
        uint8_t room = CAPACITY - NIBBLES; // The length up to which the next transfer fits.
        if (instruction_us <= BYTE_US) {
            if (port != idle || (how & LCDC_REST)) {
                instruction_us = BYTE_US + 1;
            } else {
                room--;
            }
        }
        idle = port;

        uint8_t length = packet.header.length;
        for (;;) {
            uint8_t bits = port;
            if (instruction_us > BYTE_US) {
                instruction_us -= BYTE_US;
                room--;
            } else if (how & LCDC_REST) {
                break;
            } else {
                bits |= enables | Map::nibble(byte);
                byte <<= 4;
                // What remains of a byte is a pulse, and what remains of a pulse is a rest.
                if (how & LCDC_PULSE) {
                    how |= LCDC_REST;
                }
                how |= LCDC_PULSE;
            }
            packet.bytes[length++] = bits;
        }
        packet.header.length = length;
        return length <= room;
    }

    LCDC_AVR_INLINED bool send() {
        namespace twi = lcdc_avr::twi;
        uint8_t now_ms = millis();
        bool is_busy = twi::isBusy();
        twi::fence();
        if (packet.header.pulsed == 0) {
            width = LCDC_STILL_SENDING;
            // Another display may have the port.
            if (!is_busy) {
                started_ms = now_ms;
                packet.header.pulsed = Map::E | Map::E2;
                twi::start(&packet.header, address, BIT_RATE);
            }
            return true;
        }
        bool has_arrived = packet.header.length == 0;
        if (is_busy && twi::current == &packet.header) {
            if (static_cast<uint8_t>(now_ms - started_ms) <= TIMEOUT_MS) {
                return true;
            }
            twi::reset();
            twi::fence();
            has_arrived = false;
        }
        width = LCDC_FOUR_PINS;
        packet.header.pulsed = 0;
        packet.header.length = 0;
        return has_arrived;
    }

    uint8_t idle = 0; // The RS and backlight bits as they were last written.
    uint8_t started_ms = 0;
    struct {
        lcdc_avr::twi::Header header; // Its `pulsed` is 0 until the packet is started.
        uint8_t bytes[CAPACITY];
    } packet = {};
};

#endif

#endif
