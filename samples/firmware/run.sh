#!/usr/bin/env bash
# Lints the Rust firmwares, checks their sizes, and runs the reference tour under QEMU. First it does
# as much for the Arduino sketch, and holds every sample to its recorded figures.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
avr/run.sh
benchmark/run.sh

# shellcheck source=samples/firmware/cross.sh
source ./cross.sh
../../.ci/install qemu-system-arm

most_flash=6144
most_ram=256
most_brewer_flash=20992

# The host's target is enough to check types, and needs nothing installed.
cargo fmt --check
# Each is linted alone, or one would turn on `std` in another's dependencies.
for package in cortex-m0 oven-embassy oven-linux peers replay; do
  cargo clippy --quiet --locked -p "$package" --bins --examples -- -D warnings -C panic=abort
done

cross -p cortex-m0
for firmware in oven-pins oven-pcf8574 brewer brewer-store brewer-loaded; do
  read -r flash ram < <(size_above_empty "$firmware")
  echo "$firmware: $flash bytes of flash and $ram of static RAM"
  if [[ $firmware == oven-* ]] && ((flash > most_flash || ram > most_ram)); then
    echo "error: the limits are $most_flash and $most_ram" >&2
    exit 1
  fi
  if [[ $firmware == brewer ]] && ((flash > most_brewer_flash)); then
    echo "error: the limit is $most_brewer_flash" >&2
    exit 1
  fi
  symbols=$(arm-none-eabi-nm --demangle "$built/$firmware")
  if grep -E 'panic|core::fmt' <<<"$symbols"; then
    echo "error: it links panic or formatting code" >&2
    exit 1
  fi
done

# Counting 64 ns for each instruction gives about 16 MHz, and the same times on every run.
reports="$CARGO_TARGET_DIR/tour.reports"
if ! timeout 300 qemu-system-arm -machine microbit -display none -monitor none -serial none \
  -icount shift=6 -chardev "file,id=reports,path=${reports//,/,,}" \
  -semihosting-config enable=on,target=native,chardev=reports -kernel "$built/tour"; then
  echo "error: the tour got a wrong event or an error, or did not end" >&2
  exit 1
fi
cargo run --quiet -p replay <"$reports"
