// What the engine knows of its program. A generated `.c` file describes that in macros and types
// before it includes the engine. Without one, as when an editor opens a header alone, a sample's
// description stands in.
//
// Every test of what the program has or uses is a constant, so the C compiler drops what the
// program does not use, whatever flags the library was built with.

#ifndef LCDC_PROGRAM_H
#define LCDC_PROGRAM_H

#include <string.h>

#include "../lcdc.h"
#include "format.h"
#include "inlining.h"

#ifndef LCDC_FEATURES
#include "sample.h"
#endif

// The linkage of a function that is used before the header that defines it.
#ifdef LCDC_ENGINE_H
#define LCDC_FORWARD static
#else
#define LCDC_FORWARD extern
#endif

#define LCDC_HAS(feature) ((LCDC_FEATURES & LCDC_FEATURE_##feature) != 0)
#define LCDC_USES(detail) ((LCDC_DETAILS & LCDC_DETAIL_##detail) != 0)
#define LCDC_HAS_OP(name)                                                                          \
    (((LCDC_OP_##name < 64 ? LCDC_OPCODES : LCDC_ESCAPED_OPCODES) >> LCDC_OP_##name % 64 & 1) != 0)
#define LCDC_HAS_STYLE(style, name) (((style)&LCDC_STYLES & LCDC_STYLE_##name) != 0)
#define LCDC_SHARES_SLOTS (LCDC_HAS(GLYPHS) && !LCDC_HAS(FIXED_SLOTS))
#define LCDC_IS_CONTROLLER(name) (LCDC_CONTROLLER == LCDC_CONTROLLER_##name)

// The sizes of the arrays. A test whose macros are variables sets them apart from the program's.
#ifndef LCDC_MEMORY_HELD
#define LCDC_MEMORY_HELD LCDC_MEMORY_BYTES
#define LCDC_TIMERS_HELD LCDC_TIMERS
#define LCDC_NUMBER_CELLS_HELD LCDC_NUMBER_CELLS
#define LCDC_CELLS_HELD LCDC_CELLS
#define LCDC_CONTROLLERS_HELD LCDC_CONTROLLERS
#endif

#ifdef __GNUC__
// A program leaves some functions and state unused, and makes some regions of memory empty.
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wtype-limits"
// LCDC_NEAR shadows on purpose.
#pragma GCC diagnostic ignored "-Wshadow"
// An opcode that the interpreter does not handle must stop the build.
#pragma GCC diagnostic error "-Wswitch"
#endif

#endif
