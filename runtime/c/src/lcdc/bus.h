// The wires between the processor and the display.
//
// A bus is a variable that lives as long as the interface, initialised by one of the macros below.
// Give the interface the address of its member `bus`. Its `write` gets the same address, so a
// larger struct that starts with it can carry more.

#ifndef LCDC_BUS_H
#define LCDC_BUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The bits that say how a byte is transferred. Without any of the last four it is an instruction.
enum {
    /// It is for the first controller.
    LCDC_ENABLE = 0x01,
    /// It is for the second controller of a 40x4.
    LCDC_SECOND_ENABLE = 0x02,
    /// It is data, sent with RS high.
    LCDC_DATA = 0x04,
    /// It takes one enable pulse, to resynchronise. A 4-bit bus sends only the high nibble.
    LCDC_PULSE = 0x08,
    /// There is no pulse: the bus lowers its control lines, and lights the backlight if it is 1.
    LCDC_REST = 0x10,
    /// There is no byte: the bus sends its packet, if it has one, and says whether that arrived.
    LCDC_SEND = 0x20
};

/// How bytes reach the controller. Each is the flag of the start-up steps that it leaves out.
enum {
    LCDC_FOUR_PINS = 0x80,
    LCDC_EIGHT_PINS = 0x40,
    LCDC_SERIAL_PORT = 0x08
};

/// The `width` of a bus that is still sending, in the background, when it returns from LCDC_SEND.
/// Each poll then repeats LCDC_SEND and gives it nothing else, until one of those calls puts the
/// width back and says whether the packet arrived. The controller's wait starts after that.
#define LCDC_STILL_SENDING 0

/// The most bytes that are sent at once, which is the size of the buffer of Arduino's `Wire`.
#define LCDC_PACKET_BYTES 32

/// What all buses share. A bus of your own starts with this.
typedef struct lcdc_bus {
    /// Puts a transfer on the pins, or adds it to a packet, and says whether another fits. A bus
    /// with a `byte_us` leaves `instruction_us` between one transfer and the next.
    bool (*push)(struct lcdc_bus *bus, uint8_t byte, uint8_t how, uint8_t instruction_us);
    uint8_t width;       ///< How bytes reach the controller.
    uint8_t controllers; ///< How many it can address.
    uint8_t bridge;      ///< The most cells that cost less to rewrite than to skip with an address.
    uint8_t byte_us;     ///< The time that a byte takes on the wire, or 0 if that is slight.
    uint8_t limit;       ///< The bytes beyond which a packet has no room.
} lcdc_bus_t;

/// The display's pins.
typedef enum {
    LCDC_PIN_RS,
    LCDC_PIN_E,
    LCDC_PIN_E2,        ///< The second enable of a 40x4.
    LCDC_PIN_BACKLIGHT, ///< High while the backlight is on.
    LCDC_PIN_D7,
    LCDC_PIN_D6,
    LCDC_PIN_D5,
    LCDC_PIN_D4,
    LCDC_PIN_D3,
    LCDC_PIN_D2,
    LCDC_PIN_D1,
    LCDC_PIN_D0
} lcdc_pin_t;

typedef struct lcdc_pins lcdc_pins_t;

/// Drives a pin, which is an `lcdc_pin_t`. It ignores one that is not wired.
typedef void (*lcdc_write_pin_t)(lcdc_pins_t *pins, uint8_t pin, bool high);

/// A display wired straight to the processor, with R/W tied to ground.
struct lcdc_pins {
    lcdc_bus_t bus;
    lcdc_write_pin_t write;
    void (*pause)(void);
};

/// Initialises an `lcdc_pins_t` of LCDC_FOUR_PINS or LCDC_EIGHT_PINS. `enables` is 2 on a 40x4, and
/// else 1. `pause` waits at least 500 ns; it may be NULL if `write` takes that long.
#define LCDC_PINS(width, enables, write, pause)                                                    \
    { {lcdc_pins_push, width, enables, 0, 0, LCDC_PACKET_BYTES}, write, pause }

/// The clock of an I2C bus, as the time of a byte. Name one at least as fast as the real clock.
enum {
    LCDC_100_KHZ = 90,
    LCDC_400_KHZ = 22
};

/// Which bit of a backpack's port drives which pin, as masks. Other bits, such as R/W, stay low.
typedef struct {
    uint8_t rs;
    uint8_t enable;
    uint8_t second_enable; ///< 0 except on a 40x4, where it usually takes the bit of R/W.
    uint8_t d4, d5, d6, d7;
    uint8_t lit;  ///< The bits that are high while the backlight is on.
    uint8_t dark; ///< The bits that are high while it is off.
} lcdc_pin_map_t;

/// The common PCF8574 backpack: YwRobot, DFRobot, SainSmart and Funduino.
#define LCDC_MAP_COMMON 0x01, 0x04, 0, 0x10, 0x20, 0x40, 0x80, 0x08, 0
/// That backpack on a 40x4, with the second enable on the bit of R/W.
#define LCDC_MAP_COMMON_40X4 0x01, 0x04, 0x02, 0x10, 0x20, 0x40, 0x80, 0x08, 0
/// The backpacks marked mjkdz or GY-I2CLCD.
#define LCDC_MAP_MJKDZ 0x40, 0x10, 0, 0x01, 0x02, 0x04, 0x08, 0, 0x80

typedef struct lcdc_i2c lcdc_i2c_t;

/// Writes at most LCDC_PACKET_BYTES to `i2c->address` in one transaction. It returns once they are
/// sent, and says whether they were acknowledged.
typedef bool (*lcdc_write_i2c_t)(lcdc_i2c_t *i2c, const uint8_t *bytes, uint8_t count);

/// A display on I2C: behind a PCF8574, or with a port of its own.
struct lcdc_i2c {
    lcdc_bus_t bus;
    lcdc_write_i2c_t write;
    uint8_t address; ///< Of 7 bits.
    union {
        struct {
            lcdc_pin_map_t map;
            uint8_t idle; // The RS and backlight bits as they were last written.
        } backpack;
        struct {
            uint32_t starts; // Bit n is set if byte n begins a transaction.
            uint8_t splits;
            bool is_streaming; // Whether the packet ends in a stream of data.
            bool is_lost;      // Whether the last packet failed to arrive.
        } native;
    } state;
    uint8_t length;
    uint8_t packet[LCDC_PACKET_BYTES];
};

/// Initialises an `lcdc_i2c_t` for a PCF8574 backpack, whose address is usually 0x27, or 0x3F on a
/// PCF8574A. `speed` is LCDC_100_KHZ or LCDC_400_KHZ. The rest is one of the maps above, or the
/// nine masks of an `lcdc_pin_map_t`.
#define LCDC_PCF8574(address, speed, write, ...) LCDC_PCF8574_OF(address, speed, write, __VA_ARGS__)

// clang-format off

// Any speed but the slow one counts as the fast one, which is safe at both.
#define LCDC_BY_SPEED(speed, slow, fast) ((uint8_t)((speed) == LCDC_100_KHZ ? (slow) : (fast)))

#define LCDC_I2C_BUS(push, width, controllers, bridge, speed) \
    {push, width, controllers, LCDC_BY_SPEED(speed, bridge, 0), \
     LCDC_BY_SPEED(speed, LCDC_100_KHZ, LCDC_400_KHZ), LCDC_PACKET_BYTES}

// A cell is 4 bytes and an address is 6, with its two changes of RS. At 400 kHz those changes hide
// in the padding, so an address costs no more than a cell.
#define LCDC_PCF8574_OF(address, speed, write, rs, e, e2, ...) \
    {LCDC_I2C_BUS(lcdc_pcf8574_push, LCDC_FOUR_PINS, (uint8_t)((e2) != 0 ? 2 : 1), 1, speed), \
     write, address, {{{rs, e, e2, __VA_ARGS__}, 0}}, 0, {0}}

/// Initialises an `lcdc_i2c_t` for the port of an AIP31068 or an ST7032, at 0x3E, or of a US2066,
/// at 0x3C or 0x3D. There a streamed cell is 1 byte, and an address is 4.
#define LCDC_NATIVE_I2C(address, speed, write) \
    {LCDC_I2C_BUS(lcdc_native_i2c_push, LCDC_SERIAL_PORT, 1, 3, speed), \
     write, address, {{{0, 0, 0, 0, 0, 0, 0, 0, 0}, 0}}, 0, {0}}

// clang-format on

// Only the macros name these.
bool lcdc_pins_push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us);
bool lcdc_pcf8574_push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us);
bool lcdc_native_i2c_push(lcdc_bus_t *bus, uint8_t byte, uint8_t how, uint8_t instruction_us);

#ifdef __cplusplus
}
#endif

#endif
