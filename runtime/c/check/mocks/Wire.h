// An I2C port, which has `setWireTimeout` only with CORE_AVR.

#ifndef WIRE_H
#define WIRE_H

#include "Arduino.h"

struct TwoWire {
    uint32_t timeout_us;
    bool resets;

    void begin() {
    }

    void beginTransmission(uint8_t) {
    }

    size_t write(const uint8_t *, size_t count) {
        return count;
    }

    uint8_t endTransmission() {
        return 0;
    }

#ifdef CORE_AVR
    void setWireTimeout(uint32_t timeout = 25000, bool reset_with_timeout = false) {
        timeout_us = timeout;
        resets = reset_with_timeout;
    }
#endif
};

TwoWire Wire, Wire1;

#endif
