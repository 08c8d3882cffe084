// The interpreter and the updater. Only a generated `.c` file includes this, after it has
// described its program as `program.h` says.
//
// State is static because an 8-bit chip reaches that with the least code. The files and their names
// follow those of the Rust runtime.

#ifndef LCDC_ENGINE_H
#define LCDC_ENGINE_H

// Files from before there were revisions cannot make this check themselves.
#if defined(LCDC_FEATURES) && !defined(LCDC_GENERATED_REVISION)
#error                                                                                             \
    "This file and the lcdc library differ in version. Run `lcdc runtime` and `lcdc build` again."
#endif

#include "program.h"

// On an AVR these passes make the code larger: they keep addresses and constants in registers,
// which must then be saved.
#if defined(__AVR__) && !defined(__clang__)
#pragma GCC push_options
#pragma GCC optimize("no-gcse", "no-tree-dominator-opts")
#endif

#include "machine/execute.h"
#include "updater/poll.h"

#if defined(__AVR__) && !defined(__clang__)
#pragma GCC pop_options
#endif

// Only code with the same options as its caller can be merged into it.
#include "machine/narrowing.h"
#include "machine/settings.h"

#endif
