// For Arduino: a display on I2C. It has no source file, so only a sketch that includes it links
// Wire.

#ifndef LCDC_ARDUINO_I2C_H
#define LCDC_ARDUINO_I2C_H

#include <Wire.h>

#include "lcdc.h"

#ifdef BUFFER_LENGTH
static_assert(BUFFER_LENGTH >= LCDC_PACKET_BYTES, "this board's Wire has too small a buffer");
#endif

/// A display on an I2C port, such as `Wire` or `Wire1`.
template <TwoWire &port> class LcdcI2c : private lcdc_i2c_t {
public:
    /// Starts the port, and gives the bus for the interface's `begin`. If you raise the port's
    /// clock afterwards, the speed given to the constructor must be LCDC_400_KHZ.
    ///
    /// Where the port has `setWireTimeout`, it is set to give up on a stuck bus after 25 ms. For a
    /// device that holds the clock for longer, call that again afterwards.
    lcdc_bus_t *begin() {
        port.begin();
        limitWaiting(port, 0);
        return &bus;
    }

protected:
    constexpr explicit LcdcI2c(const lcdc_i2c_t &i2c) : lcdc_i2c_t(i2c) {
    }

    static bool transmit(struct lcdc_i2c *i2c, const uint8_t *bytes, uint8_t count) {
        port.beginTransmission(i2c->address);
        port.write(bytes, count);
        return port.endTransmission() == 0;
    }

private:
    static constexpr uint32_t TIMEOUT_US = 25000;

    // An AVR's Wire waits for ever unless it is told not to, and no macro says whether it can be.
    // The last argument makes this overload the better one, where it compiles.
    template <typename Port>
    static auto limitWaiting(Port &wire, int)
        -> decltype(void(wire.setWireTimeout(TIMEOUT_US, true))) {
        wire.setWireTimeout(TIMEOUT_US, true); // Only a reset ends the transfer that hung.
    }

    template <typename Port> static void limitWaiting(Port &, long) {
    }
};

/// A PCF8574 backpack on a port.
template <TwoWire &port> class LcdcBackpackOn : public LcdcI2c<port> {
public:
    /// Its address is usually 0x27, or 0x3F on a PCF8574A.
    constexpr explicit LcdcBackpackOn(uint8_t at = 0x27, uint8_t speed = LCDC_100_KHZ,
                                      lcdc_pin_map_t map = {LCDC_MAP_COMMON})
        : LcdcI2c<port>(LCDC_PCF8574(at, speed, LcdcI2c<port>::transmit, map.rs, map.enable,
                                     map.second_enable, map.d4, map.d5, map.d6, map.d7, map.lit,
                                     map.dark)) {
    }
};

/// An AIP31068, ST7032 or US2066 on a port.
template <TwoWire &port> class LcdcNativeI2cOn : public LcdcI2c<port> {
public:
    /// Its address is 0x3E, or 0x3C or 0x3D for a US2066.
    constexpr explicit LcdcNativeI2cOn(uint8_t at = 0x3E, uint8_t speed = LCDC_100_KHZ)
        : LcdcI2c<port>(LCDC_NATIVE_I2C(at, speed, LcdcI2c<port>::transmit)) {
    }
};

/// A PCF8574 backpack on `Wire`.
typedef LcdcBackpackOn<Wire> LcdcBackpack;

/// An AIP31068, ST7032 or US2066 on `Wire`.
typedef LcdcNativeI2cOn<Wire> LcdcNativeI2c;

#endif
