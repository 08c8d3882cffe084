#include "i2c_port.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

// Addresses in the data space.
enum {
    TWBR = 0xB8,
    TWSR = 0xB9,
    TWDR = 0xBB,
    TWCR = 0xBC,
};

enum {
    TWEN = 0x04,
    TWSTO = 0x10,
    TWSTA = 0x20,
    TWINT = 0x80,
};

enum {
    STARTED = 0x08,
    ADDRESS_ACKNOWLEDGED = 0x18,
    ADDRESS_REFUSED = 0x20,
    DATA_ACKNOWLEDGED = 0x28,
    DATA_REFUSED = 0x30,
    STOPPED = 0xF8,
};

static struct {
    avr_int_vector_t *vector;
    uint8_t status; // The one that the action under way ends with.
    uint8_t address;
    uint8_t byte;
} port = {.status = STOPPED};

static struct {
    i2c_trouble_t kind;
    unsigned actions_until;
    bool is_on;
    bool was_met;
    bool has_caught_port; // Only a reset frees it, as when its start lost against the low line.
} trouble;

static unsigned period(const avr_t *avr) {
    return 16 + 2u * avr->data[TWBR];
}

static avr_cycle_count_t on_done(avr_t *avr, avr_cycle_count_t when, void *unused) {
    (void)unused;
    avr->data[TWSR] = port.status;
    if (port.status == STOPPED) {
        avr->data[TWCR] &= ~TWSTO;
        printf("@ stop %" PRIu64 "\n", when);
        return 0;
    }
    if (port.status == DATA_ACKNOWLEDGED) {
        printf("@ i2c %" PRIu64 " %u %d %d\n", when, period(avr), port.address, port.byte);
    }
    avr_raise_interrupt(avr, port.vector);
    return 0;
}

// Says how a byte will end.
static uint8_t take_byte(uint8_t byte) {
    bool is_refused = trouble.is_on && trouble.kind == I2C_REFUSING;
    trouble.was_met |= is_refused;
    port.byte = byte;
    if (port.status == STARTED) {
        port.address = byte;
        return is_refused ? ADDRESS_REFUSED : ADDRESS_ACKNOWLEDGED;
    }
    bool is_addressed = port.status == ADDRESS_ACKNOWLEDGED || port.status == DATA_ACKNOWLEDGED;
    return is_addressed && !is_refused ? DATA_ACKNOWLEDGED : DATA_REFUSED;
}

static void on_control(avr_t *avr, avr_io_addr_t address, uint8_t control, void *unused) {
    (void)address, (void)unused;
    avr->data[TWCR] = control & ~TWINT;
    if (!(control & TWEN)) {
        avr_cycle_timer_cancel(avr, on_done, NULL);
        trouble.has_caught_port = false;
        port.status = STOPPED;
        return;
    }
    if (!(control & TWINT)) {
        return;
    }
    if (avr_cycle_timer_status(avr, on_done, NULL) != 0) {
        fprintf(stderr, "the I2C port got an order before it had carried out the last\n");
        exit(1);
    }
    trouble.is_on |= trouble.actions_until > 0 && --trouble.actions_until == 0;
    if ((trouble.is_on && trouble.kind == I2C_STUCK) || trouble.has_caught_port) {
        trouble.has_caught_port = true;
        trouble.was_met |= !(control & TWSTO);
        return;
    }
    bool is_byte = !(control & (TWSTA | TWSTO));
    port.status = is_byte ? take_byte(avr->data[TWDR]) : control & TWSTA ? STARTED : STOPPED;
    avr_cycle_timer_register(avr, (is_byte ? 9 : 1) * period(avr), on_done, NULL);
}

void i2c_port_connect(avr_t *avr) {
    for (int index = 0; index < avr->interrupts.vector_count; index++) {
        if (avr->interrupts.vector[index]->enable.reg == TWCR) {
            port.vector = avr->interrupts.vector[index];
        }
    }
    avr->io[AVR_DATA_TO_IO(TWCR)].w.c = on_control;
}

void i2c_port_plan(i2c_trouble_t kind, unsigned action) {
    trouble.kind = kind;
    trouble.actions_until = action;
    trouble.was_met = false;
}

bool i2c_port_mend(void) {
    trouble.is_on = false;
    trouble.actions_until = 0;
    return trouble.was_met;
}
