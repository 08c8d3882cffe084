// Writes packets on an AVR's I2C port from its interrupt.
//
// This defines the interrupt's handler, so only one file of a sketch can include it. Wire defines
// it too, so the linker refuses a sketch in which both would drive the port.

#ifndef LCDC_AVR_TWI_H
#define LCDC_AVR_TWI_H

#include <util/twi.h>

#include "Pin.h"

namespace lcdc_avr {
namespace twi {

// What precedes a packet's bytes in memory. A byte that has any of the bits `pulsed` is sent twice,
// the second time without them, which halves the memory.
struct Header {
    uint8_t pulsed;
    uint8_t next;
    uint8_t length; // It becomes 0 once the last byte is acknowledged.
};

// The packet that was last started. Two displays may take turns.
static Header *current;

// Keeps the compiler from moving a packet's loads and stores past those of the port's registers.
static LCDC_AVR_INLINED void fence() {
    asm volatile("" ::: "memory");
}

// Only switching the port off ends a transfer that is stuck.
static LCDC_AVR_INLINED void reset() {
    TWCR = 0;
}

static LCDC_AVR_INLINED void begin() {
    reset();
    TWSR = 0;
    // The pull-ups, which Wire also turns on.
    Pin<SDA>::makeInput();
    Pin<SCL>::makeInput();
    Pin<SDA>::write(true);
    Pin<SCL>::write(true);
}

// The value of TWBR for the fastest clock that is not above `hertz`.
constexpr uint8_t bitRate(uint32_t hertz) {
    return F_CPU <= 16 * hertz ? 0 : (F_CPU - 14 * hertz - 1) / (2 * hertz);
}

static LCDC_AVR_INLINED bool isBusy() {
    return TWCR & (_BV(TWIE) | _BV(TWSTO));
}

static LCDC_AVR_INLINED void start(Header *packet, uint8_t address, uint8_t bit_rate) {
    packet->next = 0;
    current = packet;
    TWBR = bit_rate;
    // The port never answers as a slave, so the register for its own address is spare.
    TWAR = address << 1 | TW_WRITE;
    fence();
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWIE) | _BV(TWSTA);
}

// Gives the port its next byte, and says whether there was one.
static LCDC_AVR_INLINED bool feed() {
    uint8_t status = TWSR;
    if (status == TW_START) {
        TWDR = TWAR;
        return true;
    }
    if (status != TW_MT_SLA_ACK && status != TW_MT_DATA_ACK) {
        return false;
    }
    Header *packet = current;
    // Only Z reaches a field with one instruction, and saving other registers would take stack.
    asm("" : "+z"(packet));
    uint8_t index = packet->next;
    if (index == packet->length) {
        packet->length = 0;
        return false;
    }
    uint8_t pulsed = packet->pulsed;
    uint8_t *byte = reinterpret_cast<uint8_t *>(packet + 1) + index;
    uint8_t bits = *byte;
    TWDR = bits;
    pulsed &= bits;
    *byte = bits ^ pulsed;
    if (pulsed == 0) {
        current->next++;
    }
    return true;
}

} // namespace twi
} // namespace lcdc_avr

// After a bus error or a lost arbitration, TWSTO only lets go of the lines.
ISR(TWI_vect) {
    TWCR = _BV(TWINT) | _BV(TWEN) | (lcdc_avr::twi::feed() ? _BV(TWIE) : _BV(TWSTO));
}

#endif
