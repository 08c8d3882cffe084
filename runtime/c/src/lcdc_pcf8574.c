// The PCF8574 and PCF8574A backpacks, which take a stream of port bytes in one transaction.

#include "lcdc/bus.h"
#include "lcdc/inlining.h"

// An instruction is two nibbles, each with E high and then low.
#define INSTRUCTION_BYTES 4

// The port with a byte's high nibble on its data pins.
static uint8_t with_nibble(const lcdc_pin_map_t *map, uint8_t port, uint8_t byte) {
    if (byte & 0x10) {
        port |= map->d4;
    }
    if (byte & 0x20) {
        port |= map->d5;
    }
    if (byte & 0x40) {
        port |= map->d6;
    }
    if (byte & 0x80) {
        port |= map->d7;
    }
    return port;
}

LCDC_OUTLINED bool send_packet(lcdc_i2c_t *i2c) {
    uint8_t length = i2c->length;
    i2c->length = 0;
    return i2c->write(i2c, i2c->packet, length);
}

// The packet cannot overflow: a transfer is at most 15 bytes, and follows another only if it fits.
bool lcdc_pcf8574_push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us) {
    lcdc_i2c_t *i2c = (lcdc_i2c_t *)bus;
    if (how & LCDC_SEND) {
        return send_packet(i2c);
    }
    const lcdc_pin_map_t *map = &i2c->state.backpack.map;
    uint8_t length = i2c->length;

    // Idle bytes make the first pulse rise `instruction_us` after the last one fell. The byte that
    // raises E takes time too, and so does the address that opens a transaction.
    uint8_t count = 0;
    for (; instruction_us > i2c->bus.byte_us; instruction_us -= i2c->bus.byte_us) {
        count++;
    }
    uint8_t next_needs = count + INSTRUCTION_BYTES;
    if (count == 0) {
        next_needs++;
    } else if (length == 0) {
        count--;
    }

    uint8_t idle = i2c->state.backpack.idle | map->rs;
    if (!(how & LCDC_DATA)) {
        idle ^= map->rs;
    }
    uint8_t pulsed = how & LCDC_PULSE ? INSTRUCTION_BYTES / 2 : INSTRUCTION_BYTES;
    if (how & LCDC_REST) {
        idle = byte != 0 ? map->lit : map->dark;
        pulsed = 0;
    }
    // RS must be stable before E rises, so a change of RS takes a byte of its own.
    if (count == 0 && (pulsed == 0 || idle != i2c->state.backpack.idle)) {
        count = 1;
    }
    i2c->state.backpack.idle = idle;

    for (count += pulsed; count > 0; count--) {
        uint8_t port = idle;
        if (count <= pulsed) {
            port = with_nibble(map, port, byte);
            if (count & 1) {
                byte <<= 4;
            } else {
                if (how & LCDC_ENABLE) {
                    port |= map->enable;
                }
                if (how & LCDC_SECOND_ENABLE) {
                    port |= map->second_enable;
                }
            }
        }
        i2c->packet[length++] = port;
    }
    i2c->length = length;
    return (uint8_t)(length + next_needs) <= i2c->bus.limit;
}
