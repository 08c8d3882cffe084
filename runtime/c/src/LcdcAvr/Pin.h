// The pins of Arduino's AVR boards, as constants. The core keeps them in tables in flash, which
// only the running sketch can read.

#ifndef LCDC_AVR_PIN_H
#define LCDC_AVR_PIN_H

#include <Arduino.h>

// Each pin's port and bit, in the order of their numbers. Other cores number the same chips in
// other ways, so the chip alone does not decide.
#ifdef __AVR__
#if (defined(__AVR_ATmega328P__) || defined(__AVR_ATmega328__) || defined(__AVR_ATmega168__)       \
     || defined(__AVR_ATmega168P__))                                                               \
    && PIN_A0 == 14 && PIN_SPI_SS == 10 && PIN_WIRE_SDA == 18
#define LCDC_AVR_PORTS "DDDDDDDDBBBBBBCCCCCC"
#define LCDC_AVR_BITS "01234567012345012345"
#elif (defined(__AVR_ATmega2560__) || defined(__AVR_ATmega1280__)) && PIN_A0 == 54                 \
    && PIN_SPI_SS == 53 && PIN_WIRE_SDA == 20
#define LCDC_AVR_PORTS "EEEEGEHHHHBBBBJJHHDDDDAAAAAAAACCCCCCCCDGGGLLLLLLLLBBBBFFFFFFFFKKKKKKKK"
#define LCDC_AVR_BITS "0145533456456710103210012345677654321072107654321032100123456701234567"
#elif defined(__AVR_ATmega32U4__) && NUM_DIGITAL_PINS == 31 && PIN_A0 == 18 && PIN_SPI_SS == 17    \
    && PIN_WIRE_SDA == 2
#define LCDC_AVR_PORTS "DDDDDCDEBBBBDCBBBBFFFFFFDDBBBDD"
#define LCDC_AVR_BITS "2310467645676731207654104745665"
#endif
#endif

#ifndef LCDC_AVR_PORTS
#error "The fast buses need an Uno, Nano, Mega, Leonardo or the like. Use LcdcPins or LcdcBackpack."
#else

#include <util/atomic.h>

#define LCDC_AVR_INLINED inline __attribute__((always_inline))

namespace lcdc_avr {

// It lies outside the numbers that a mistake could give, such as -1 and 255.
constexpr int NOT_WIRED = -0x7FFF;

constexpr bool exists(int pin) {
    return pin >= 0 && pin < static_cast<int>(sizeof LCDC_AVR_PORTS) - 1;
}

// The address of a pin's PORT register. Ports A to G follow one another, as do H, J, K and L.
constexpr uint16_t outputAddress(char port) {
    return port < 'H' ? 0x22 + 3 * (port - 'A') : 0x102 + 3 * (port - (port == 'H' ? 'H' : 'I'));
}

template <int number> class Pin {
    static_assert(exists(number), "this board has no digital pin with that number");

public:
    static constexpr uint16_t ADDRESS = outputAddress(LCDC_AVR_PORTS[exists(number) ? number : 0]);
    static constexpr uint8_t MASK = 1 << (LCDC_AVR_BITS[exists(number) ? number : 0] - '0');

    static LCDC_AVR_INLINED void makeOutput() {
        change<ADDRESS - 1>(true);
    }

    static LCDC_AVR_INLINED void makeInput() {
        change<ADDRESS - 1>(false);
    }

    static LCDC_AVR_INLINED void write(bool high) {
        change<ADDRESS>(high);
    }

    // Takes less code than `write`, but a pin that stays high may dip.
    static LCDC_AVR_INLINED void settleAt(bool high) {
        if (ADDRESS >= END_OF_SBI) {
            write(high);
            return;
        }
        write(false);
        if (high) {
            write(true);
        }
    }

private:
    // Below this address the optimiser changes a bit with one instruction.
#ifdef __OPTIMIZE__
    static constexpr uint16_t END_OF_SBI = 0x40;
#else
    static constexpr uint16_t END_OF_SBI = 0;
#endif

    template <uint16_t address> static LCDC_AVR_INLINED void change(bool high) {
        if (address >= END_OF_SBI) {
            // An interrupt that wrote to the port between the read and the write would be undone.
            ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
                uint8_t bits = _SFR_MEM8(address) & ~MASK;
                _SFR_MEM8(address) = high ? bits | MASK : bits;
            }
        } else if (high) {
            _SFR_MEM8(address) |= MASK;
        } else {
            _SFR_MEM8(address) &= ~MASK;
        }
    }
};

template <> class Pin<NOT_WIRED> {
public:
    static constexpr uint16_t ADDRESS = 0;
    static constexpr uint8_t MASK = 0;

    static void makeOutput() {
    }

    static void write(bool) {
    }
};

} // namespace lcdc_avr

#endif

#endif
