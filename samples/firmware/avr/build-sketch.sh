#!/usr/bin/env bash
# Builds a sketch as the Arduino IDE does, with Debian's core. The board is an Uno at 16 MHz, unless
# the environment says otherwise.
#
# usage: [SKETCH_BOARD=mega:cpu=atmega2560] [SKETCH_MHZ=8] \
#          build-sketch.sh SKETCH.ino LIBRARIES_FOLDER BUILD_FOLDER [FLAG]
set -euo pipefail

sketch=$1 libraries=$2 build=$3 flag=${4:-}
mkdir -p "$build"

# Debian's core needs a macro that Debian's avr-gcc defines only for C.
if ! arduino-builder -compile -fqbn "arduino:avr:${SKETCH_BOARD:-uno}" -warnings all \
  -prefs "build.f_cpu=${SKETCH_MHZ:-16}000000L" \
  -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder -tools /usr/bin \
  -prefs "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ $flag" -prefs "compiler.c.extra_flags=$flag" \
  -libraries "$libraries" -build-path "$build" "$sketch" >"$build.log" 2>&1; then
  cat "$build.log" >&2
  exit 1
fi

# The core has warnings of its own.
if grep ': warning:' "$build.log" | grep -v '^/usr/share/arduino/' >&2; then
  exit 1
fi
