// How the benchmark's sketches and their simulator talk.

#ifndef BENCHMARK_MAILBOX_H
#define BENCHMARK_MAILBOX_H

#include <stdint.h>

// The simulated chip has more RAM than an Uno's. The mailbox lies there, and so is not counted.
#define UNO_RAM_END 0x8FF
#define MAILBOX_AT (UNO_RAM_END + 1)

#define MAILBOX_TEXT_BYTES 256

typedef struct {
    uint8_t value[4];
    uint16_t index;
    uint8_t function;   // What to call, or 0. The sketch clears it.
    uint8_t is_special; // Whether the value is `none`.
    char text[MAILBOX_TEXT_BYTES];
    char entry[MAILBOX_TEXT_BYTES]; // The text of every entry of a list.
    char result[MAILBOX_TEXT_BYTES];
} mailbox_t;

// The sketch writes one of these to GPIOR0 after each call, and MARK_UNTIMED before one.
enum {
    MARK_UNTIMED,
    MARK_CALL,
    MARK_EVENT,
    MARK_POLL // Plus the poll's status.
};

#ifdef __AVR__
#define MAILBOX (*(mailbox_t *)MAILBOX_AT)
#define VALUE(type) (*(volatile type *)MAILBOX.value)

// The barriers keep the compiler from moving work across a mark.
#define MARK(mark)                                                                                 \
    do {                                                                                           \
        __asm__ volatile("" ::: "memory");                                                         \
        GPIOR0 = (mark);                                                                           \
        __asm__ volatile("" ::: "memory");                                                         \
    } while (0)
#endif

#endif
