// Overrides the optimiser where measurements on an AVR showed that it pays.

#ifndef LCDC_INLINING_H
#define LCDC_INLINING_H

#ifdef __GNUC__
// Keeps a function apart that would be repeated, or merged into a caller that then needs more
// stack.
#define LCDC_OUTLINED static __attribute__((noinline))
// Merges a function into each caller.
#define LCDC_INLINED static inline __attribute__((always_inline))
// Whether the optimiser can tell that a condition holds.
#define LCDC_IS_KNOWN(condition) (__builtin_constant_p(condition) && (condition))
#else
#define LCDC_IS_KNOWN(condition) 0
#define LCDC_OUTLINED static
#define LCDC_INLINED static inline
#endif

#endif
