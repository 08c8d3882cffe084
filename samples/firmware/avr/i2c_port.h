// An AVR's I2C port with devices that take every byte, in place of simavr's, which ignores the bit
// rate. It takes nine periods for a byte, and one each to start and to stop.
//
// It prints `i2c CYCLE PERIOD ADDRESS BYTE` as a device takes a byte, and `stop CYCLE`.

#ifndef I2C_PORT_H
#define I2C_PORT_H

#include <stdbool.h>

#include <sim_avr.h>

typedef enum {
    // A device holds the bus down, so that nothing which the port is told to do ever ends.
    I2C_STUCK,
    // No address or byte is acknowledged.
    I2C_REFUSING
} i2c_trouble_t;

void i2c_port_connect(avr_t *avr);

// Has trouble begin at one of the port's next starts, bytes and stops, counted from 1.
void i2c_port_plan(i2c_trouble_t trouble, unsigned action);

// Ends the trouble, and says whether it cost a start or a byte.
bool i2c_port_mend(void);

#endif
