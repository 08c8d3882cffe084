#!/usr/bin/env bash
# Builds the reference interface as an Arduino sketch for each case of src/cases.rs, runs its tour in
# simavr, and checks its size and speed.
#
# usage: run.sh [PART_OF_A_CASES_NAME]
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../../.."
.ci/install arduino-builder arduino-core-avr avr-libc gcc-avr libelf-dev libsimavr-dev libsimavrparts1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo build -q -p lcdc
cp "${CARGO_TARGET_DIR:-target}/debug/lcdc" "$work"
"$work/lcdc" runtime "$work/libraries/lcdc" >/dev/null

cc -std=c99 -O2 -Wall -Wextra -pedantic -Werror -isystem /usr/include/simavr "$here"/*.c \
  -lsimavrparts -lsimavr -o "$work/simulate"

cargo run -q -p lcdc-avr-tour -- samples/reference.lcd "$here" "$work" "${1:-}"
