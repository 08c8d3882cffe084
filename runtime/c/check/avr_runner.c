// Runs a program for an ATmega1284P in simavr, so that tests can see how C behaves with a 16-bit
// `int`. The program reads GPIOR0 for standard input, writes GPIOR1 for output, and GPIOR2 to exit.

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <sim_avr.h>
#include <sim_elf.h>

enum {
    GPIOR0 = 0x3E,
    GPIOR1 = 0x4A,
    GPIOR2 = 0x4B,
};

static uint8_t take(avr_t *avr, avr_io_addr_t address, void *input) {
    (void)avr, (void)address;
    int byte = getc(input);
    if (byte == EOF) {
        fprintf(stderr, "the program read past its input\n");
        exit(1);
    }
    return (uint8_t)byte;
}

static void give(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *output) {
    (void)avr;
    if (address == GPIOR2) {
        exit(byte);
    }
    putc(byte, output);
}

int main(int count, char **arguments) {
    // simavr prints notes of its own, which go to standard error from here on.
    FILE *output = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    static elf_firmware_t firmware;
    if (count != 2 || elf_read_firmware(arguments[1], &firmware) != 0) {
        fprintf(stderr, "usage: avr_runner PROGRAM.elf\n");
        return 2;
    }
    avr_t *avr = avr_make_mcu_by_name("atmega1284p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr_register_io_read(avr, GPIOR0, take, stdin);
    avr_register_io_write(avr, GPIOR1, give, output);
    avr_register_io_write(avr, GPIOR2, give, output);
    while (avr_run(avr) == cpu_Running) {
    }
    fprintf(stderr, "the program crashed\n");
    return 1;
}
