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

#include "machine/execute.h"
#include "machine/loading.h"
#include "updater/poll.h"

#endif
