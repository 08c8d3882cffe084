// For Arduino's AVR boards: a display on pins that are known at compile time.

#ifndef LCDC_ARDUINO_FAST_PINS_H
#define LCDC_ARDUINO_FAST_PINS_H

#include "lcdc.h"
#include "LcdcAvr/Pin.h"

// Without it, the error about the board stays the only one.
#ifdef LCDC_AVR_PORTS

#include <util/delay_basic.h>

namespace lcdc_avr {

// Pins that carry the top bits of a byte, with the highest last.
template <int... numbers> struct Pins {
    static void makeOutputs() {
    }

    static void settleAt(uint8_t) {
    }

    static constexpr bool has(uint16_t, uint8_t) {
        return false;
    }

    static constexpr bool ARE_DISTINCT = true;
};

template <int first, int... rest> struct Pins<first, rest...> {
    static LCDC_AVR_INLINED void makeOutputs() {
        Pin<first>::makeOutput();
        Pins<rest...>::makeOutputs();
    }

    static LCDC_AVR_INLINED void settleAt(uint8_t byte) {
        Pin<first>::settleAt(byte & (0x80 >> sizeof...(rest)));
        Pins<rest...>::settleAt(byte);
    }

    // Numbers would not do: some pins of a Leonardo have two.
    static constexpr bool has(uint16_t address, uint8_t mask) {
        return (Pin<first>::ADDRESS == address && Pin<first>::MASK == mask)
               || Pins<rest...>::has(address, mask);
    }

    static constexpr bool ARE_DISTINCT =
        (!exists(first) || !Pins<rest...>::has(Pin<first>::ADDRESS, Pin<first>::MASK))
        && Pins<rest...>::ARE_DISTINCT;
};

template <int backlight, int e2, int rs, int e, int... data> class PinBus {
    typedef Pins<backlight, e2, rs, e, data...> All;
    static constexpr bool IS_WIDE = sizeof...(data) == 8;

    static_assert(IS_WIDE || sizeof...(data) == 4, "give RS, E, and then four or eight data pins");
    static_assert(All::ARE_DISTINCT, "one pin is given for two of the display's lines");

public:
    /// The same bus with the enable line of a 40x4's lower half.
    template <int pin> using WithSecondEnable = PinBus<backlight, pin, rs, e, data...>;

    /// The same bus with a pin that is high while the backlight is on.
    template <int pin> using WithBacklight = PinBus<pin, e2, rs, e, data...>;

    /// Makes the pins outputs, and gives the bus for the interface's `begin`.
    lcdc_bus_t *begin() {
        All::makeOutputs();
        return &bus;
    }

private:
    // At least 1 us, which is twice what the datasheets ask, for slow clones and long wires.
    static LCDC_AVR_INLINED void pause() {
        _delay_loop_1((F_CPU + 2999999) / 3000000);
    }

    static bool push(lcdc_bus_t *, uint8_t byte, uint8_t how, uint8_t) {
        if (how & LCDC_SEND) {
            return true;
        }
        if (how & LCDC_REST) {
            Pin<e>::write(false);
            Pin<e2>::write(false);
            Pin<backlight>::write(byte != 0);
            return true;
        }
        Pin<rs>::settleAt(how & LCDC_DATA);
        for (;;) {
            Pins<data...>::settleAt(byte);
            pause();
            if (e2 == NOT_WIRED || (how & LCDC_ENABLE)) {
                Pin<e>::write(true);
            }
            if (how & LCDC_SECOND_ENABLE) {
                Pin<e2>::write(true);
            }
            pause();
            Pin<e>::write(false);
            Pin<e2>::write(false);
            if (IS_WIDE || (how & LCDC_PULSE)) {
                return true;
            }
            byte <<= 4;
            how |= LCDC_PULSE;
        }
    }

    static constexpr uint8_t WIDTH = IS_WIDE ? LCDC_EIGHT_PINS : LCDC_FOUR_PINS;

    lcdc_bus_t bus = {push, WIDTH, e2 == NOT_WIRED ? 1 : 2, 0, 0, LCDC_PACKET_BYTES};
};

} // namespace lcdc_avr

/// A display on digital pins, with R/W tied to ground. `data` is D4 to D7, or D0 to D7.
///
///     LcdcFastPins<12, 11, 5, 4, 3, 2> lcd;
///     LcdcFastPins<12, 11, 5, 4, 3, 2>::WithSecondEnable<10>::WithBacklight<9> tall;
template <int rs, int e, int... data>
using LcdcFastPins = lcdc_avr::PinBus<lcdc_avr::NOT_WIRED, lcdc_avr::NOT_WIRED, rs, e, data...>;

#endif

#endif
