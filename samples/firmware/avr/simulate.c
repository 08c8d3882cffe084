// Runs the Tour sketch on an ATmega328P in simavr, and prints what its pins and its I2C port do.
//
// It reads lines of `key CODE`, `wait MICROSECONDS`, and `jam CODE`, which is a key during whose
// update the I2C bus sticks for a while. At the start and after each line it runs until the sketch
// says that the display is up to date. Times are in cycles of 16 MHz.

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <avr_ioport.h>
#include <parts/hd44780.h>
#include <sim_avr.h>
#include <sim_elf.h>

#define CYCLES_A_US 16
#define PATIENCE_CYCLES (1000000 * CYCLES_A_US)

// Addresses in the data space.
enum {
    KEY_REGISTER = 0x3E,
    MARK_REGISTER = 0x4A,
    REPORT_REGISTER = 0x4B,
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
    DATA_ACKNOWLEDGED = 0x28,
};

#define LINE_CELLS 40
#define LINE_STRIDE 0x40
#define TWI_VECTOR 24
#define MARK_UP_TO_DATE 1
#define MARK_BUS_FAILED 3

#define JAM_CYCLES (200000 * CYCLES_A_US)

// RS, E and D4 to D7: Arduino pins 12, 11, 5, 4, 3 and 2.
static const struct {
    char port;
    int bit;
    int model_input;
} WIRES[] = {
    {'B', 4, IRQ_HD44780_RS}, {'B', 3, IRQ_HD44780_E},  {'D', 5, IRQ_HD44780_D4},
    {'D', 4, IRQ_HD44780_D5}, {'D', 3, IRQ_HD44780_D6}, {'D', 2, IRQ_HD44780_D7},
};

static avr_t *avr;
static hd44780_t model;

static struct {
    avr_cycle_count_t last;
    avr_cycle_count_t longest;
    bool is_up_to_date;
    unsigned failures;
} marks;

static struct {
    avr_cycle_count_t start;
    uint8_t status;
    size_t length;
    uint8_t bytes[256];
} twi;

// A device holds the bus down, so that nothing which the port is told to do ever ends.
static struct {
    unsigned actions_until; // It counts the port's starts, bytes and stops down.
    unsigned count;
    bool is_on;
    bool has_caught_port; // Only a reset frees it, as when its start lost against the low line.
} jam;

static struct {
    bool is_half_written;
    unsigned interrupted_at; // The depth of the program under an interrupt.
    unsigned program;
    unsigned interrupt;
} stack;

static void on_pin(avr_irq_t *irq, uint32_t level, void *wire) {
    (void)irq;
    printf("@ pin %" PRIu64 " %d %d\n", avr->cycle, (int)(intptr_t)wire, (int)(level & 1));
}

static void on_mark(avr_t *core, avr_io_addr_t address, uint8_t mark, void *unused) {
    (void)address, (void)unused;
    if (marks.last != 0 && core->cycle - marks.last > marks.longest) {
        marks.longest = core->cycle - marks.last;
    }
    marks.last = core->cycle;
    marks.is_up_to_date = mark == MARK_UP_TO_DATE && core->data[KEY_REGISTER] == 0;
    marks.failures += mark == MARK_BUS_FAILED;
}

static void on_report(avr_t *core, avr_io_addr_t address, uint8_t value, void *unused) {
    (void)core, (void)address, (void)unused;
    printf("@ report %d\n", value);
}

static void print_transaction(avr_cycle_count_t stop) {
    if (twi.length > 0) {
        printf("@ i2c %" PRIu64 " %" PRIu64, twi.start, stop);
        for (size_t index = 0; index < twi.length; index++) {
            printf(" %d", twi.bytes[index]);
        }
        printf("\n");
    }
    twi.length = 0;
}

static avr_cycle_count_t on_twi_done(avr_t *core, avr_cycle_count_t when, void *unused) {
    (void)unused;
    if (core->data[TWCR] & TWSTO) {
        core->data[TWCR] &= ~TWSTO;
        print_transaction(when);
        return 0;
    }
    core->data[TWSR] = twi.status;
    for (int index = 0; index < core->interrupts.vector_count; index++) {
        if (core->interrupts.vector[index]->vector == TWI_VECTOR) {
            avr_raise_interrupt(core, core->interrupts.vector[index]);
        }
    }
    return 0;
}

// simavr's own port ignores the bit rate. This one takes nine periods for a byte, and one each to
// start and to stop.
static void on_twi_control(avr_t *core, avr_io_addr_t address, uint8_t control, void *unused) {
    (void)address, (void)unused;
    core->data[TWCR] = control & ~TWINT;
    jam.has_caught_port &= (control & TWEN) != 0;
    if (!(control & TWINT) || !(control & TWEN)) {
        return;
    }
    jam.is_on |= jam.actions_until > 0 && --jam.actions_until == 0;
    if (jam.is_on || jam.has_caught_port) {
        jam.has_caught_port = true;
        print_transaction(core->cycle); // The display has taken the bytes so far.
        return;
    }
    int periods = 1;
    if (control & TWSTA) {
        twi.start = core->cycle;
        twi.status = STARTED;
    } else if (!(control & TWSTO) && twi.length < sizeof twi.bytes) {
        twi.status = twi.length == 0 ? ADDRESS_ACKNOWLEDGED : DATA_ACKNOWLEDGED;
        twi.bytes[twi.length++] = core->data[TWDR];
        periods = 9;
    }
    avr_cycle_timer_register(core, periods * (16 + 2 * core->data[TWBR]), on_twi_done, NULL);
}

// The program and the interrupts are measured apart, so their sum holds whenever one strikes.
static void watch_stack(uint16_t instruction, bool was_interrupted) {
    const uint16_t out_mask = 0xFE0F, out_high = 0xBE0E, out_low = 0xBE0D;
    if ((instruction & out_mask) == out_high || (instruction & out_mask) == out_low) {
        stack.is_half_written = (instruction & out_mask) == out_high;
    }
    if (stack.is_half_written) {
        return;
    }
    unsigned depth = avr->ramend - (avr->data[R_SPH] << 8 | avr->data[R_SPL]);
    if (avr->interrupts.running_ptr == 0) {
        stack.program = depth > stack.program ? depth : stack.program;
    } else if (!was_interrupted) {
        stack.interrupted_at = depth - avr->address_size;
    } else if (depth > stack.interrupted_at + stack.interrupt) {
        stack.interrupt = depth - stack.interrupted_at;
    }
}

static void step(void) {
    uint16_t instruction = (uint16_t)(avr->flash[avr->pc + 1] << 8 | avr->flash[avr->pc]);
    bool was_interrupted = avr->interrupts.running_ptr != 0;
    if (avr_run(avr) != cpu_Running) {
        fprintf(stderr, "the sketch crashed\n");
        exit(1);
    }
    watch_stack(instruction, was_interrupted);
    // The model's address counter runs on past the end of a line, where a controller's goes round.
    if (model.cursor % LINE_STRIDE == LINE_CELLS) {
        model.cursor = model.cursor < LINE_STRIDE ? LINE_STRIDE : 0;
    }
}

static void run_until_up_to_date(void) {
    static const int row_addresses[] = {0x00, 0x40, 0x14, 0x54};
    avr_cycle_count_t start = avr->cycle;
    for (marks.is_up_to_date = false; !marks.is_up_to_date; step()) {
        if (avr->cycle - start > PATIENCE_CYCLES) {
            fprintf(stderr, "the display is never up to date\n");
            exit(1);
        }
    }
    printf("@ shown %" PRIu64, start);
    for (int cell = 0; cell < 80; cell++) {
        printf(" %d", model.vram[row_addresses[cell / 20] + cell % 20]);
    }
    printf("\n");
}

static void run_for(avr_cycle_count_t cycles) {
    for (avr_cycle_count_t end = avr->cycle + cycles; avr->cycle < end;) {
        step();
    }
}

static void press(uint8_t key) {
    // The sketch must not be between reading the register and clearing it.
    for (avr_cycle_count_t mark = marks.last; marks.last == mark || !marks.is_up_to_date;) {
        step();
    }
    avr->data[KEY_REGISTER] = key;
}

// Each jam strikes at another point of the update, from its start to its eleventh byte.
static void press_and_jam(uint8_t key) {
    press(key);
    jam.actions_until = 1 + jam.count++ % 12;
    marks.failures = 0;
    run_for(JAM_CYCLES);
    if (jam.is_on) {
        printf("@ jam %u\n", marks.failures);
    }
    jam.is_on = false;
    jam.actions_until = 0;
}

static void connect(void) {
    hd44780_init(avr, &model, 20, 4);
    // The model's Clear stops at address 0x4F, short of the end of the second line.
    memset(model.vram, ' ', sizeof model.vram);
    for (size_t wire = 0; wire < sizeof WIRES / sizeof *WIRES; wire++) {
        uint32_t port = AVR_IOCTL_IOPORT_GETIRQ(WIRES[wire].port);
        avr_irq_t *pin = avr_io_getirq(avr, port, WIRES[wire].bit);
        avr_irq_register_notify(pin, on_pin, (void *)wire);
        avr_connect_irq(pin, model.irq + WIRES[wire].model_input);
    }
    avr_register_io_write(avr, MARK_REGISTER, on_mark, NULL);
    avr_register_io_write(avr, REPORT_REGISTER, on_report, NULL);
    avr->io[AVR_DATA_TO_IO(TWCR)].w.c = on_twi_control;
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    if (count != 2 || elf_read_firmware(arguments[1], &firmware) != 0) {
        fprintf(stderr, "usage: simulate FIRMWARE.elf\n");
        return 2;
    }
    firmware.frequency = CYCLES_A_US * 1000000;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    printf("@ size %u %u\n", firmware.flashsize, firmware.datasize + firmware.bsssize);
    connect();

    char command[8];
    unsigned long argument;
    for (run_until_up_to_date(); scanf("%7s %lu", command, &argument) == 2;
         run_until_up_to_date()) {
        if (strcmp(command, "key") == 0) {
            press((uint8_t)argument);
        } else if (strcmp(command, "jam") == 0) {
            press_and_jam((uint8_t)argument);
        } else {
            run_for(argument * CYCLES_A_US);
        }
    }
    printf("@ peaks %" PRIu64 " %u %u\n", marks.longest, stack.program, stack.interrupt);
    return 0;
}
