// Runs a sketch of the benchmark on an ATmega328P in simavr, and prints the cycles of its calls.
//
// usage: simulate SKETCH.elf ENTRY_TEXT < ORDERS
//
//   call FUNCTION INDEX VALUE IS_SPECIAL HEX_TEXT   has the sketch call that, and poll once
//   settle                                          runs until the display is up to date
//   wait US                                         lets time pass, and skips it while idle
//   skip US                                         moves the sketch's clock on at once
//   until US                                        runs until the section is that old
//   section                                         ends a section
//
// It prints `@ call CYCLES`, `@ event CYCLES` or `@ poll CYCLES` for each call, without the cycles
// of interrupts, and `@ section CYCLES PULSES STACK` at the end of each section.

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <avr_ioport.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include "mailbox.h"

#define CYCLES_A_US 16
#define PATIENCE_CYCLES (20000000 * CYCLES_A_US)
#define SKIP_US 10240
#define MARK_REGISTER 0x3E

// `micros` counts the overflows of timer 0 in this variable of the Arduino core.
#define OVERFLOWS_SYMBOL "timer0_overflow_count"
#define OVERFLOW_US 1024

// The values of `lcdc_status_t` that are no failure.
enum {
    UP_TO_DATE,
    WORKING
};

static avr_t *avr;
static mailbox_t *mailbox;
static uint8_t *overflows;

static struct {
    uint64_t cycles; // Since the last mark.
    uint64_t polls;
    bool is_up_to_date;
} calls;

static struct {
    avr_cycle_count_t start;
    unsigned pulses;
} section;

// The two are kept apart, so that their sum holds whenever an interrupt strikes.
static struct {
    unsigned program;
    unsigned interrupt;
    unsigned under_interrupt;
} stack;

static void fail(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    exit(1);
}

static void on_mark(avr_t *core, avr_io_addr_t address, uint8_t mark, void *unused) {
    (void)core, (void)address, (void)unused;
    if (mark > MARK_POLL + WORKING) {
        fail("a poll failed");
    }
    if (mark >= MARK_POLL) {
        calls.polls++;
        calls.is_up_to_date = mark == MARK_POLL + UP_TO_DATE;
    }
    if (mark != MARK_UNTIMED) {
        const char *kind = mark == MARK_CALL ? "call" : mark == MARK_EVENT ? "event" : "poll";
        printf("@ %s %" PRIu64 "\n", kind, calls.cycles);
    }
    calls.cycles = 0;
}

static void on_enable(avr_irq_t *pin, uint32_t level, void *unused) {
    (void)unused;
    section.pulses += (level & 1) && !(pin->value & 1);
}

static void raise_peak(unsigned *peak, unsigned depth) {
    if (depth > *peak) {
        *peak = depth;
    }
}

static void step(void) {
    // `out` writes the stack pointer a byte at a time, so it may leave half of a new value.
    bool is_out = (avr->flash[avr->pc + 1] & 0xF8) == 0xB8;
    bool was_interrupted = avr->interrupts.running_ptr != 0;
    avr_cycle_count_t start = avr->cycle;
    if (avr_run(avr) != cpu_Running) {
        fail("the sketch crashed");
    }
    if (!was_interrupted) {
        calls.cycles += avr->cycle - start;
    }

    unsigned depth = UNO_RAM_END - (avr->data[R_SPH] << 8 | avr->data[R_SPL]);
    if (avr->interrupts.running_ptr == 0) {
        raise_peak(&stack.program, is_out ? 0 : depth);
    } else if (!was_interrupted) {
        stack.under_interrupt = depth - avr->address_size;
    } else {
        raise_peak(&stack.interrupt, depth - stack.under_interrupt);
    }
}

// Every order ends here, where the sketch uses neither the mailbox nor the clock.
static void run_one_poll(void) {
    avr_cycle_count_t start = avr->cycle;
    for (uint64_t polls = calls.polls; calls.polls == polls; step()) {
        if (avr->cycle - start > PATIENCE_CYCLES) {
            fail("a call never returns");
        }
    }
    while (avr->interrupts.running_ptr != 0) {
        step();
    }
}

static void settle(void) {
    avr_cycle_count_t start = avr->cycle;
    do {
        run_one_poll();
        if (avr->cycle - start > PATIENCE_CYCLES) {
            fail("the display is never up to date");
        }
    } while (!calls.is_up_to_date);
}

static void skip(uint64_t us) {
    uint64_t carry = (us + OVERFLOW_US - 1) / OVERFLOW_US;
    for (int byte = 0; byte < 4; byte++, carry >>= 8) {
        carry += overflows[byte];
        overflows[byte] = (uint8_t)carry;
    }
}

static void wait(uint64_t us) {
    avr_cycle_count_t start = avr->cycle;
    for (uint64_t skipped_us = 0; skipped_us + (avr->cycle - start) / CYCLES_A_US < us;) {
        if (calls.is_up_to_date) {
            skip(SKIP_US);
            skipped_us += SKIP_US;
        }
        run_one_poll();
    }
}

static void call(const char *operands) {
    int32_t value;
    int read;
    if (sscanf(operands, "%" SCNu8 " %" SCNu16 " %" SCNd32 " %" SCNu8 "%n", &mailbox->function,
               &mailbox->index, &value, &mailbox->is_special, &read)
        != 4) {
        fail("a call lacks an operand");
    }
    for (int byte = 0; byte < 4; byte++) {
        mailbox->value[byte] = (uint8_t)((uint32_t)value >> 8 * byte);
    }
    const char *hex = operands + read + 1;
    size_t length = 0;
    for (uint8_t byte; sscanf(hex + 2 * length, "%2" SCNx8, &byte) == 1; length++) {
        if (length == MAILBOX_TEXT_BYTES - 1) {
            fail("a text is too long for the mailbox");
        }
        mailbox->text[length] = (char)byte;
    }
    mailbox->text[length] = '\0';
    run_one_poll();
}

static void end_section(void) {
    printf("@ section %" PRIu64 " %u %u\n", avr->cycle - section.start, section.pulses,
           stack.program + stack.interrupt);
    section.start = avr->cycle;
    section.pulses = 0;
}

static void obey(const char *order) {
    uint64_t us;
    if (strncmp(order, "call ", 5) == 0) {
        call(order + 5);
    } else if (strcmp(order, "settle\n") == 0) {
        settle();
    } else if (sscanf(order, "wait %" SCNu64, &us) == 1) {
        wait(us);
    } else if (sscanf(order, "skip %" SCNu64, &us) == 1) {
        skip(us);
    } else if (sscanf(order, "until %" SCNu64, &us) == 1) {
        while (avr->cycle - section.start < us * CYCLES_A_US) {
            run_one_poll();
        }
    } else if (strcmp(order, "section\n") == 0) {
        end_section();
    } else {
        fail("an order is unknown");
    }
}

static uint8_t *variable(const elf_firmware_t *firmware, const char *name) {
    for (uint32_t index = 0; index < firmware->symbolcount; index++) {
        if (strcmp(firmware->symbol[index]->symbol, name) == 0) {
            return avr->data + (uint16_t)firmware->symbol[index]->addr;
        }
    }
    fail("the sketch lacks the Arduino core's clock");
    return NULL;
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    if (count != 3 || elf_read_firmware(arguments[1], &firmware) != 0) {
        fail("usage: simulate SKETCH.elf ENTRY_TEXT < ORDERS");
    }
    firmware.frequency = CYCLES_A_US * 1000000;
    avr = avr_make_mcu_by_name("atmega328p");
    avr->ramend = UNO_RAM_END + sizeof *mailbox;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->data[R_SPH] = UNO_RAM_END >> 8;
    avr->data[R_SPL] = UNO_RAM_END & 0xFF;

    overflows = variable(&firmware, OVERFLOWS_SYMBOL);
    mailbox = (mailbox_t *)(avr->data + MAILBOX_AT);
    memset(mailbox, 0, sizeof *mailbox);
    snprintf(mailbox->entry, sizeof mailbox->entry, "%s", arguments[2]);
    avr_register_io_write(avr, MARK_REGISTER, on_mark, NULL);
    // The enable lines are Arduino's pins 10 and 11.
    for (int bit = 2; bit <= 3; bit++) {
        avr_irq_t *pin = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('B'), bit);
        avr_irq_register_notify(pin, on_enable, NULL);
    }

    run_one_poll();
    for (char order[4 * MAILBOX_TEXT_BYTES]; fgets(order, sizeof order, stdin) != NULL;) {
        obey(order);
    }
    return 0;
}
