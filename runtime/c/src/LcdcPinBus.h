// How `LcdcPins` drives its pins. A sketch has no need of this file.

#ifndef LCDC_ARDUINO_PIN_BUS_H
#define LCDC_ARDUINO_PIN_BUS_H

#include <Arduino.h>

#include "lcdc.h"

constexpr uint8_t LCDC_NOT_WIRED = 0xFF;

#ifdef ARDUINO_ARCH_AVR

// It writes to the ports itself, which takes half the flash and the time of `digitalWrite`. Each
// write still outlasts an enable pulse.
struct LcdcPinBus {
    lcdc_bus_t bus;
    uint8_t numbers[LCDC_PIN_D0 + 1];

    template <typename... Numbers>
    constexpr LcdcPinBus(uint8_t width, Numbers... all)
        : bus{push, width, 1, 0, 0, LCDC_PACKET_BYTES}, numbers{all...} {
    }

    void addBacklight() {
        bus.push = pushWithBacklight;
    }

    void makeOutputs() {
        for (uint8_t pin = 0; pin <= LCDC_PIN_D0; pin++) {
            writeBit(pin, 1, DIRECTION);
        }
    }

private:
    // A port's direction register comes just before its output register.
    enum : uint8_t {
        LEVEL,
        DIRECTION
    };

    __attribute__((noinline)) void writeBit(uint8_t pin, uint8_t value, uint8_t kind) {
        uint8_t number = numbers[pin];
        uint8_t port = number == LCDC_NOT_WIRED ? NOT_A_PIN : digitalPinToPort(number);
        if (port != NOT_A_PIN) {
            volatile uint8_t *target = portOutputRegister(port) - kind;
            uint8_t mask = digitalPinToBitMask(number), interrupts = SREG;
            cli();
            uint8_t bits = *target | mask;
            *target = value ? bits : bits ^ mask;
            SREG = interrupts;
        }
    }

    __attribute__((noinline)) void enable(uint8_t enables) {
        writeBit(LCDC_PIN_E, enables & LCDC_ENABLE, LEVEL);
        writeBit(LCDC_PIN_E2, enables & LCDC_SECOND_ENABLE, LEVEL);
    }

    static bool push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t) {
        LcdcPinBus *own = reinterpret_cast<LcdcPinBus *>(bus);
        if (how & LCDC_REST) {
            own->enable(0);
        } else if (!(how & LCDC_SEND)) {
            own->writeBit(LCDC_PIN_RS, how & LCDC_DATA, LEVEL);
            // On four pins a byte takes two pulses.
            for (;; how |= LCDC_PULSE) {
                for (uint8_t pin = LCDC_PIN_D7; pin <= LCDC_PIN_D0; pin++, byte <<= 1) {
                    if (own->numbers[pin] == LCDC_NOT_WIRED) {
                        break;
                    }
                    own->writeBit(pin, byte & 0x80, LEVEL);
                }
                own->enable(how);
                own->enable(0);
                if ((how & LCDC_PULSE) || bus->width != LCDC_FOUR_PINS) {
                    break;
                }
            }
        }
        return true;
    }

    // A sketch may have dimmed the backlight with `analogWrite`, which only `digitalWrite` ends.
    static bool pushWithBacklight(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t us) {
        uint8_t number = reinterpret_cast<LcdcPinBus *>(bus)->numbers[LCDC_PIN_BACKLIGHT];
        if ((how & LCDC_REST) && number != LCDC_NOT_WIRED) {
            digitalWrite(number, byte != 0 ? HIGH : LOW);
        }
        return push(bus, byte, how, us);
    }
};

#else

struct LcdcPinBus : lcdc_pins_t {
    uint8_t numbers[LCDC_PIN_D0 + 1];

    template <typename... Numbers>
    constexpr LcdcPinBus(uint8_t width, Numbers... all)
        : lcdc_pins_t LCDC_PINS(width, 1, writePin, delayPulse), numbers{all...} {
    }

    void addBacklight() {
    }

    void makeOutputs() {
        for (uint8_t number : numbers) {
            if (number != LCDC_NOT_WIRED) {
                pinMode(number, OUTPUT);
            }
        }
    }

private:
    static void delayPulse() {
        delayMicroseconds(1);
    }

    static void writePin(lcdc_pins_t *pins, uint8_t pin, bool high) {
        uint8_t number = static_cast<LcdcPinBus *>(pins)->numbers[pin];
        if (number != LCDC_NOT_WIRED) {
            digitalWrite(number, high ? HIGH : LOW);
        }
    }
};

#endif

#endif
