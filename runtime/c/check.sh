#!/usr/bin/env bash
# Checks the C runtime and the generated C beyond what `cargo test` can with one C compiler.
set -euo pipefail
cd "$(dirname "$0")/../.."

.ci/install arduino-builder arduino-core-avr avr-libc clang-format cmake cppcheck g++ gcc-arm-none-eabi \
  gcc-avr libelf-dev libnewlib-arm-none-eabi libsimavr-dev make

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
library=$work/libraries/lcdc
strict=(-Wall -Wextra -pedantic -Werror)

step() {
  printf -- '-- %s (at %d s)\n' "$1" "$SECONDS"
  "$@"
}

generate() {
  cargo build --quiet -p lcdc
  install -D "${CARGO_TARGET_DIR:-target}/debug/lcdc" "$work/bin/lcdc"
  "$work/bin/lcdc" runtime "$library" >/dev/null
  mkdir "$work/generated"
  for program in samples/*.lcd compiler/tests/suite/c/typed.lcd; do
    "$work/bin/lcdc" build "$program" --emit c -o "$work/generated" >/dev/null
  done
}

formatting() {
  git ls-files -z '*.c' '*.cpp' '*.h' '*.ino' | xargs -0 clang-format --dry-run --Werror
}

# Between them, these programs have every part of the runtime compiled in and left out.
analysis() {
  cppcheck --quiet --error-exitcode=1 --enable=warning,performance,portability --inline-suppr \
    --std=c99 -U__AVR__ -UARDUINO_ARCH_ESP8266 -U__cplusplus -D__GNUC__ -I "$library/src" \
    "$library"/src/*.c "$work"/generated/{reference,typed,m4024}.c \
    runtime/c/check/avr_runner.c samples/firmware/avr/*.c
}

# Arguments: the prefix of a toolchain's programs, and its flags.
compile_all() {
  local tools=$1
  shift
  printf '%s\0' "$library"/src/*.c "$work"/generated/*.c |
    xargs -0 -n 1 -P "$(nproc)" "${tools}gcc" -std=c99 "${strict[@]}" "$@" -I "$library/src" -S -o /dev/null
  for header in "$work"/generated/*.h; do
    echo "#include \"$header\""
  done | "${tools}g++" -std=c++11 "${strict[@]}" "$@" -I "$library/src" -fsyntax-only -x c++ -
}

warnings() {
  compile_all '' -O2
  compile_all avr- -Os -mmcu=atmega328p
  compile_all arm-none-eabi- -Os -mcpu=cortex-m0 -mthumb
}

# Prints the block in a language from a page of the manual.
from_manual() {
  sed -n "/^ *\`\`\`$1\$/,/^ *\`\`\`\$/{/\`\`\`/!p}" "docs/$2.md"
}

sketches() {
  for page in c settings; do
    mkdir -p "$work/manual/$page"
    from_manual lcd "$page" >"$work/manual/$page/menus.lcd"
    from_manual cpp "$page" >"$work/manual/$page/$page.ino"
    "$work/bin/lcdc" build "$work/manual/$page/menus.lcd" --emit c >/dev/null
  done
  cp -r runtime/c/check/Everything "$work"
  cp "$library"/examples/Buttons/menus.[ch] "$work/Everything"
  for sketch in "$library"/examples/*/*.ino "$work"/{Everything,manual/*}/*.ino; do
    samples/firmware/avr/build-sketch.sh "$sketch" "$work/libraries" "$work/sketches/$(basename "$sketch")"
  done
}

fast_buses() {
  runtime/c/check/fast_buses/check.sh "$work/libraries" "$work/fast_buses"
}

# The Arduino classes run on the host, against imitations of each kind of core.
with_mocks() {
  local flags=("${strict[@]}" '-fsanitize=address,undefined' -fno-sanitize-recover=all -I "$library/src")
  local example=$library/examples/KnobAndBackpack
  mkdir "$work/mocks"
  (cd "$work/mocks" && cc -std=c99 "${flags[@]}" -c "$library"/src/*.c "$example/thermostat.c")
  for core in AVR ESP8266 ESP32; do
    g++ -std=c++11 "${flags[@]}" "-DCORE_$core" -I runtime/c/check/mocks -I "$example" \
      runtime/c/check/mocks/classes.cpp "$work"/mocks/*.o -o "$work/mocks/classes"
    "$work/mocks/classes"
  done
}

with_cmake() {
  PATH=$work/bin:$PATH cmake -S runtime/c/check/cmake -B "$work/cmake" -DLCDC_FOLDER="$library" >/dev/null
  cmake --build "$work/cmake" >/dev/null
  "$work/cmake/firmware"
}

run_tests() {
  cargo test --quiet -p lcdc --test suite -- "$@"
}

with_sanitizers() {
  LCDC_CXX=g++ LCDC_CFLAGS='-fsanitize=address,undefined,bounds-strict -fno-sanitize-recover=all' \
    run_tests c::differential c::corners c::damage c::interface c::clock c::store
}

on_an_avr() {
  cc -O2 "${strict[@]}" -isystem /usr/include/simavr runtime/c/check/avr_runner.c -lsimavr -o "$work/avr_runner"
  LCDC_CC=avr-gcc LCDC_CFLAGS='-Os -mmcu=atmega1284p' LCDC_RUNNER=$work/avr_runner \
    run_tests c::differential::built c::clock
}

step generate
step formatting
step analysis
step warnings
step sketches
step fast_buses
step with_mocks
step with_cmake
step with_sanitizers
step on_an_avr
