#!/usr/bin/env bash
# Checks what the fast buses decide at compile time. samples/firmware/avr runs them.
#
# usage: check.sh LIBRARIES_FOLDER WORK_FOLDER
set -euo pipefail

here=$(dirname "$0") libraries=$1 work=$2
arduino=/usr/share/arduino/hardware/arduino/avr
mkdir -p "$work"

# Arguments: a board's chip and variant, and then the compiler's own.
compile() {
  avr-g++ -std=gnu++11 -Os -Wall -Wextra -Werror -mmcu="$1" -DF_CPU=16000000L -DDECIMAL_DIG=__DECIMAL_DIG__ \
    -I "$arduino/cores/arduino" -I "$arduino/variants/$2" -I "$arduino/libraries/Wire/src" \
    -I "$libraries/lcdc/src" -S -o /dev/null "${@:3}"
}

# Arguments: part of the only error that it may give, and a command.
fails_with() {
  if "${@:2}" >"$work/errors" 2>&1 || ! grep -qF "$1" "$work/errors" ||
    (($(grep -cE ':[0-9]+: error: |multiple definition' "$work/errors") != 1)); then
    cat "$work/errors" >&2
    echo "error: expected only \"$1\"" >&2
    exit 1
  fi
}

# Arguments: part of the error, a display's type, and a chip and variant other than the Uno's.
refuses() {
  fails_with "$1" compile "${3:-atmega328p}" "${4:-standard}" -x c++ - <<<"#include <${2%%<*}.h>
    $2 lcd;
    void setup() { lcd.begin(); }"
}

for board in atmega328p/{standard,eightanaloginputs,ethernet} atmega168/standard atmega{1280,2560}/mega \
  atmega32u4/{leonardo,micro,yun}; do
  compile "${board%/*}" "${board#*/}" "$here/pin_table.cpp"
done

for pin in 20 A6 -1 255 258; do
  refuses 'no digital pin' "LcdcFastPins<12, 11, 5, 4, 3, $pin>"
  refuses 'no digital pin' "LcdcFastPins<12, 11, 5, 4, 3, 2>::WithBacklight<$pin>"
done
refuses 'no digital pin' 'LcdcFastPins<70, 11, 5, 4, 3, 2>' atmega2560 mega
refuses 'four or eight' 'LcdcFastPins<12, 10, 11, 5, 4, 3, 2>'
refuses 'four or eight' 'LcdcFastPins<12, 11, 2, 3, 4, 5, 6, 7, 8, 9, 10>'
refuses 'two of the display' 'LcdcFastPins<12, 11, 5, 4, 3, 2>::WithSecondEnable<11>'
refuses 'two of the display' 'LcdcFastPins<12, 11, 5, 4, 3, A6>' atmega32u4 leonardo
refuses '7 bits' 'LcdcFastBackpack<0x80>'
refuses 'LCDC_100_KHZ or' 'LcdcFastBackpack<0x27, 400000>'
refuses 'nine masks' 'LcdcFastBackpack<0x27, LCDC_100_KHZ, 1, 4>'
refuses 'a bit of its own' 'LcdcFastBackpack<0x27, LCDC_100_KHZ, 0, 2, 0, 4, 5, 6, 7, 3, 0>'

for header in LcdcFastPins.h LcdcFastBackpack.h; do
  for board in attiny85/gemma atmega8/standard atmega32u4/robot_motor atmega2560/standard; do
    fails_with 'need an Uno' compile "${board%/*}" "${board#*/}" -x c++ - <<<"#include <$header>"
  done
done

fails_with 'cannot share' compile atmega328p standard -include Wire.h -x c++ - <<<'#include <LcdcFastBackpack.h>'

# A sensor's library brings Wire in where the header cannot see it.
mkdir -p "$work/Both"
printf '%s\n' '#include <LcdcFastBackpack.h>' 'void setup() {}' 'void loop() {}' >"$work/Both/Both.ino"
echo '#include <Wire.h>' >"$work/Both/sensor.cpp"
fails_with 'multiple definition of `__vector_24' \
  "$here/../../../../samples/firmware/avr/build-sketch.sh" "$work/Both/Both.ino" "$libraries" "$work/build"
