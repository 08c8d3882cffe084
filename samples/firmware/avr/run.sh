#!/usr/bin/env bash
# Builds the reference interface as an Arduino sketch, runs its tour in simavr on pins and on I2C,
# and checks its size and speed.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../../.."
.ci/install arduino-builder arduino-core-avr avr-libc gcc-avr libelf-dev libsimavr-dev libsimavrparts1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo run -q -p lcdc -- runtime "$work/libraries/lcdc" >/dev/null
cp -r "$here/Tour" "$work"
cargo run -q -p lcdc -- build samples/reference.lcd --emit c -o "$work/Tour" >/dev/null

"$here/build-sketch.sh" "$here/Empty/Empty.ino" "$work/libraries" "$work/empty"
"$here/build-sketch.sh" "$work/Tour/Tour.ino" "$work/libraries" "$work/pins"
"$here/build-sketch.sh" "$work/Tour/Tour.ino" "$work/libraries" "$work/i2c" -DTOUR_I2C
empty_flash=$(avr-size "$work/empty/Empty.ino.elf" | awk 'NR == 2 { print $1 + $2 }')

cc -std=c99 -O2 -Wall -Wextra -pedantic -Werror -isystem /usr/include/simavr "$here/simulate.c" \
  -lsimavrparts -lsimavr -o "$work/simulate"

cargo run -q -p lcdc-avr-tour -- samples/reference.lcd "$work/simulate" \
  "$work/pins/Tour.ino.elf" "$work/i2c/Tour.ino.elf" "$empty_flash"
