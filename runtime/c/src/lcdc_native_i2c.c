// Controllers that have their own I2C port.

#include "lcdc/bus.h"

// The control byte before one instruction, after which another control byte may follow.
#define ONE_COMMAND 0x80
// The control byte before data that fills the rest of the transaction.
#define DATA_STREAM 0x40

static void add(lcdc_i2c_t *i2c, uint8_t byte) {
    if (i2c->length < LCDC_PACKET_BYTES) {
        i2c->packet[i2c->length++] = byte;
    }
}

// Makes the next byte begin a transaction, whose address byte takes time too.
static void split(lcdc_i2c_t *i2c) {
    if (i2c->length < LCDC_PACKET_BYTES) {
        i2c->state.native.starts |= (uint32_t)1 << i2c->length;
    }
    i2c->state.native.splits++;
}

static bool send_packet(lcdc_i2c_t *i2c) {
    bool has_arrived = true;
    uint8_t start = 0;
    for (uint8_t end = 1; end <= i2c->length && has_arrived; end++) {
        i2c->state.native.starts >>= 1;
        if (end == i2c->length || (i2c->state.native.starts & 1)) {
            has_arrived = i2c->write(i2c, i2c->packet + start, end - start);
            i2c->state.native.is_lost = !has_arrived;
            start = end;
        }
    }
    i2c->length = 0;
    i2c->state.native.starts = 0;
    i2c->state.native.splits = 0;
    return has_arrived;
}

bool lcdc_native_i2c_push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us) {
    lcdc_i2c_t *i2c = (lcdc_i2c_t *)bus;
    if (how & LCDC_SEND) {
        return send_packet(i2c);
    }
    if (how & LCDC_REST) {
        // A control byte with no payload asks whether the display is back, so that its power-on
        // time is counted from when it answers.
        bool asks = i2c->state.native.is_lost && i2c->length == 0;
        if (asks) {
            add(i2c, DATA_STREAM);
        }
        return !asks;
    }
    bool was_streaming = i2c->state.native.is_streaming && i2c->length > 0;
    bool is_data = (how & LCDC_DATA) != 0;
    uint8_t needs = 3;
    i2c->state.native.is_streaming = is_data;
    if (instruction_us > bus->byte_us) {
        // A stream would outrun the controller, so each byte gets a transaction. If those three
        // bytes are still too quick, empty transactions of two go before it.
        for (; needs * bus->byte_us < instruction_us; needs += 2) {
            split(i2c);
            add(i2c, DATA_STREAM);
        }
        split(i2c);
        add(i2c, is_data ? DATA_STREAM : ONE_COMMAND);
    } else if (!was_streaming || !is_data) {
        if (was_streaming) {
            split(i2c);
        }
        add(i2c, is_data ? DATA_STREAM : ONE_COMMAND);
    }
    add(i2c, byte);
    return i2c->length + i2c->state.native.splits + needs <= bus->limit;
}
