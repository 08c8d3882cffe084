// As much of an Arduino core as `classes.cpp` needs on the host.

#ifndef ARDUINO_H
#define ARDUINO_H

#include <stddef.h>
#include <stdint.h>

static unsigned long now_us;

inline unsigned long micros() {
    return now_us;
}

#endif
