// Compiles only if the fast buses put each pin where the core's own tables do. The optimiser reads
// those tables, and removes each call of `differs` that cannot happen.

#define ARDUINO_MAIN
#include <Arduino.h>

#include <LcdcAvr/Pin.h>

__attribute__((error("a pin is not where the core has it"))) void differs();

static_assert(sizeof LCDC_AVR_PORTS == sizeof digital_pin_to_port_PGM + 1, "pins are missing");
static_assert(sizeof LCDC_AVR_BITS == sizeof LCDC_AVR_PORTS, "bits are missing");

template <int number> LCDC_AVR_INLINED void compareDownFrom() {
    typedef lcdc_avr::Pin<number> Pin;
    uint8_t port = digital_pin_to_port_PGM[number];
    if (Pin::ADDRESS != port_to_output_PGM[port] || Pin::ADDRESS - 1 != port_to_mode_PGM[port]
        || Pin::MASK != digital_pin_to_bit_mask_PGM[number]) {
        differs();
    }
    compareDownFrom<number - 1>();
}

template <> LCDC_AVR_INLINED void compareDownFrom<-1>() {
}

void compareAll() {
    compareDownFrom<sizeof digital_pin_to_port_PGM - 1>();
}
