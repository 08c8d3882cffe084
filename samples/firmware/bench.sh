#!/usr/bin/env bash
# Prints the bus traffic and the Cortex-M0 size of lcdc and of three other drivers.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
# shellcheck source=samples/firmware/cross.sh
source ./cross.sh

cargo run --quiet -p peers

cross -p cortex-m0
cross -p peers --examples
printf '\nFlash on a Cortex-M0, bytes\n\n| Driver | 4 data pins | PCF8574 |\n|---|--:|--:|\n'
flash() {
  if [[ -f $built/$1 ]]; then size_above_empty "$1" | cut -d ' ' -f 1; else echo -; fi
}
echo "| lcdc, with the reference interface | $(flash oven-pins) | $(flash oven-pcf8574) |"
for driver in lcdc hd44780-driver liquid_crystal i2c-character-display; do
  echo "| $driver, rows only | $(flash "examples/$driver-pins") | $(flash "examples/$driver-pcf8574") |"
done
