// Runs the Tour sketch in simavr, and prints what its pins and its I2C port do.
//
// usage: simulate FIRMWARE.elf CHIP MHZ [WIRE...]
//
// A wire is a port and a bit, such as B4. The first six also go to simavr's model of a 20x4, as RS,
// E and D4 to D7.
//
// It reads lines of `key CODE` and `wait MICROSECONDS`. `jam CODE` and `refuse CODE` are keys
// during whose update the I2C bus sticks, or the display stops acknowledging, for a while. At the
// start and after each line it runs until the sketch says that the display is up to date. Times are
// in cycles.

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <avr_ioport.h>
#include <parts/hd44780.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include "i2c_port.h"

#define PATIENCE_US 2000000
#define TROUBLE_US 200000

// Addresses in the data space.
enum {
    KEY_REGISTER = 0x3E,
    MARK_REGISTER = 0x4A,
    REPORT_REGISTER = 0x4B,
};

#define LINE_CELLS 40
#define LINE_STRIDE 0x40
#define MARK_UP_TO_DATE 1
#define MARK_BUS_FAILED 3

static const int MODEL_INPUTS[] = {IRQ_HD44780_RS, IRQ_HD44780_E,  IRQ_HD44780_D4,
                                   IRQ_HD44780_D5, IRQ_HD44780_D6, IRQ_HD44780_D7};

static char **wires; // It ends with NULL.
static avr_t *avr;
static hd44780_t model;

static struct {
    avr_cycle_count_t last;
    avr_cycle_count_t longest;
    bool is_up_to_date;
    unsigned failures;
} marks;

static struct {
    bool is_half_written;
    unsigned interrupted_at; // The depth of the program under an interrupt.
    unsigned program;
    unsigned interrupt;
} stack;

static void fail(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    exit(1);
}

static avr_cycle_count_t cycles(unsigned long us) {
    return (avr_cycle_count_t)us * (avr->frequency / 1000000);
}

static void on_pin(avr_irq_t *irq, uint32_t level, void *wire) {
    (void)irq;
    // No one instruction changes a bit of these ports.
    if (wires[(intptr_t)wire][0] >= 'H' && avr->sreg[S_I]) {
        fail("a port was rewritten while an interrupt could have changed it");
    }
    printf("@ pin %" PRIu64 " %d %d\n", avr->cycle, (int)(intptr_t)wire, (int)(level & 1));
}

// simavr also reports the level of an input's pull-up.
static void check_outputs(void) {
    for (char **wire = wires; *wire != NULL; wire++) {
        avr_ioport_state_t state;
        if (avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE((*wire)[0]), &state) != 0
            || !(state.ddr >> ((*wire)[1] - '0') & 1)) {
            fail("a wire is no output");
        }
    }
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
        fail("the sketch crashed");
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
        if (avr->cycle - start > cycles(PATIENCE_US)) {
            fail("the display is never up to date");
        }
    }
    check_outputs();
    printf("@ shown %" PRIu64, start);
    for (int cell = 0; cell < 80; cell++) {
        printf(" %d", model.vram[row_addresses[cell / 20] + cell % 20]);
    }
    printf("\n");
}

static void run_for(unsigned long us) {
    for (avr_cycle_count_t end = avr->cycle + cycles(us); avr->cycle < end;) {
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

// Each time, it strikes at another point of the update, from its start to its fifteenth byte.
static void press_in_trouble(uint8_t key, i2c_trouble_t trouble) {
    static unsigned count;
    press(key);
    i2c_port_plan(trouble, 1 + count++ % 16);
    marks.failures = 0;
    run_for(TROUBLE_US);
    if (i2c_port_mend()) {
        printf("@ trouble %u\n", marks.failures);
    }
}

static void connect(void) {
    hd44780_init(avr, &model, 20, 4);
    // The model's Clear stops at address 0x4F, short of the end of the second line.
    memset(model.vram, ' ', sizeof model.vram);
    for (size_t wire = 0; wires[wire] != NULL; wire++) {
        uint32_t port = AVR_IOCTL_IOPORT_GETIRQ(wires[wire][0]);
        avr_irq_t *pin = avr_io_getirq(avr, port, wires[wire][1] - '0');
        if (pin == NULL) {
            fail("the chip has no such wire");
        }
        avr_irq_register_notify(pin, on_pin, (void *)wire);
        if (wire < sizeof MODEL_INPUTS / sizeof *MODEL_INPUTS) {
            avr_connect_irq(pin, model.irq + MODEL_INPUTS[wire]);
        }
    }
    avr_register_io_write(avr, MARK_REGISTER, on_mark, NULL);
    avr_register_io_write(avr, REPORT_REGISTER, on_report, NULL);
    i2c_port_connect(avr);
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    if (count < 4 || elf_read_firmware(arguments[1], &firmware) != 0
        || (avr = avr_make_mcu_by_name(arguments[2])) == NULL) {
        fprintf(stderr, "usage: simulate FIRMWARE.elf CHIP MHZ [WIRE...]\n");
        return 2;
    }
    firmware.frequency = (uint32_t)atoi(arguments[3]) * 1000000;
    wires = arguments + 4;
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
            press_in_trouble((uint8_t)argument, I2C_STUCK);
        } else if (strcmp(command, "refuse") == 0) {
            press_in_trouble((uint8_t)argument, I2C_REFUSING);
        } else {
            run_for(argument);
        }
    }
    printf("@ peaks %" PRIu64 " %u %u\n", marks.longest, stack.program, stack.interrupt);
    return 0;
}
