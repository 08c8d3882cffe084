// Overrides the optimiser where measurements on an AVR showed that it pays.

#ifndef LCDC_INLINING_H
#define LCDC_INLINING_H

#ifdef __GNUC__
// Keeps a function apart that would be repeated, or merged into a caller that then needs more
// stack.
#define LCDC_OUTLINED static __attribute__((noinline))
// Merges a function into each caller.
#define LCDC_INLINED static inline __attribute__((always_inline))
#else
#define LCDC_OUTLINED static
#define LCDC_INLINED static inline
#endif

// An AVR reaches a variable in half the bytes through a pointer, for the first 64 bytes from it.
// But its compiler puts a known address into each instruction. So the engine's main structs are
// reached through constant pointers, and a function that uses one much hides it behind a local
// whose value the compiler cannot see. LCDC_NEAR gets that from a call, which all functions that
// are merged share. LCDC_NEAR_LEAF is for a function that calls no other.
#if defined(__AVR__) && !defined(__clang__)
#define LCDC_OPAQUE(variable) __asm__("" : "+r"(variable))
#define LCDC_DEFINE_POINTER(name)                                                                  \
    static name##_t *const name = &name##_state;                                                   \
    static __attribute__((const, noinline, noclone)) name##_t *name##_hidden(void) {               \
        name##_t *pointer = name;                                                                  \
        LCDC_OPAQUE(pointer);                                                                      \
        return pointer;                                                                            \
    }                                                                                              \
    extern int lcdc_semicolon
#define LCDC_NEAR(name) name##_t *const name = name##_hidden()
#define LCDC_NEAR_LEAF(name)                                                                       \
    name##_t *name = &name##_state;                                                                \
    __asm__("" : "+b"(name))
#else
#define LCDC_OPAQUE(variable) (void)0
#define LCDC_DEFINE_POINTER(name) static name##_t *const name = &name##_state
#define LCDC_NEAR(name) (void)0
#define LCDC_NEAR_LEAF(name) (void)0
#endif

#endif
