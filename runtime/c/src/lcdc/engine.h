// The interpreter and the updater. Only a generated `.c` file includes this, after it has
// described its program in macros and chosen the narrowest types for it.
//
// Every test of `LCDC_HAS` is then a constant, so the C compiler drops what the program does not
// use, whatever flags the library was built with. State is static because an 8-bit chip reaches
// that with the least code. The files follow those of the Rust runtime, in the order in which they
// need each other.

#include <string.h>

#include "clock.h"
#include "format.h"
#include "inlining.h"

#define LCDC_HAS(feature) ((LCDC_FEATURES & LCDC_FEATURE_##feature) != 0)

// The sizes of the arrays. A test whose macros are variables sets them apart from the program's.
#ifndef LCDC_MEMORY_HELD
#define LCDC_MEMORY_HELD LCDC_MEMORY_BYTES
#define LCDC_CELLS_HELD LCDC_CELLS
#define LCDC_CONTROLLERS_HELD LCDC_CONTROLLERS
#endif

#ifdef __GNUC__
// A program leaves some functions unused, and makes some regions of memory empty.
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wtype-limits"
#endif

// On an AVR these passes make the code larger: they keep addresses and constants in registers,
// which must then be saved.
#if defined(__AVR__) && !defined(__clang__)
#pragma GCC push_options
#pragma GCC optimize("no-gcse", "no-tree-dominator-opts")
#endif

#include "machine/state.h"
#include "machine/memory.h"
#include "machine/operands.h"
#include "machine/arithmetic.h"
#include "machine/variables.h"
#include "machine/pass.h"
#include "machine/text.h"
#include "machine/characters.h"
#include "machine/timers.h"
#include "machine/animation.h"
#include "machine/command.h"
#include "machine/field.h"
#include "machine/edit_places.h"
#include "machine/edit.h"
#include "machine/number.h"
#include "machine/marquee.h"
#include "machine/navigation.h"
#include "machine/menu.h"
#include "machine/lists.h"
#include "machine/events.h"
#include "machine/execute.h"
#include "machine/machine.h"

#include "updater/state.h"
#include "updater/layout.h"
#include "updater/memory.h"
#include "updater/script.h"
#include "updater/route.h"
#include "updater/upload.h"
#include "updater/slots.h"
#include "updater/jobs.h"
#include "updater/transfers.h"
#include "updater/poll.h"

#if defined(__AVR__) && !defined(__clang__)
#pragma GCC pop_options
#endif

// Only code with the same options as its caller can be merged into it.
#include "machine/narrowing.h"
#include "machine/settings.h"
