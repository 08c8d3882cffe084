#!/usr/bin/env bash
# Builds a sketch for an Uno as the Arduino IDE does, with Debian's core.
#
# usage: build-sketch.sh SKETCH.ino LIBRARIES_FOLDER BUILD_FOLDER [FLAG]
set -euo pipefail

sketch=$1 libraries=$2 build=$3 flag=${4:-}
mkdir -p "$build"

# Debian's core needs a macro that Debian's avr-gcc defines only for C.
if ! arduino-builder -compile -fqbn arduino:avr:uno -warnings all \
  -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder -tools /usr/bin \
  -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ -prefs "build.extra_flags=$flag" \
  -libraries "$libraries" -build-path "$build" "$sketch" >"$build.log" 2>&1; then
  cat "$build.log" >&2
  exit 1
fi

# The core has warnings of its own.
if grep ': warning:' "$build.log" | grep -v '^/usr/share/arduino/' >&2; then
  exit 1
fi
