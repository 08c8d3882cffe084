#!/usr/bin/env bash
# Fuzzes each target, or those named, for FUZZ_SECONDS (300), starting from cases/TARGET/ and the
# samples. Needs `cargo install cargo-fuzz`.
#
# Keep what it finds in cases/TARGET/, which the tests replay: make it small with `cargo fuzz tmin`,
# and start its name with `refused-` if it must be turned away.
set -euo pipefail
cd "$(dirname "$0")"

# Coverage needs unstable flags. No sanitizer is used, since the code has no `unsafe`.
export RUSTC_BOOTSTRAP=1

mkdir -p corpus/{compiler,formatter,bytecode,settings}
for program in ../samples/*.lcd ../compiler/tests/suite/programs/*.lcd; do
  name=$(basename "$program" .lcd)
  sed '/^test /,$d' "$program" >"corpus/compiler/$name"
  cp "$program" "corpus/formatter/$name"
  (cd .. && cargo run --quiet -p lcdc -- build "${program#../}" -o "fuzz/corpus/bytecode/$name" >/dev/null 2>&1)
done
programs=../compiler/tests/suite/programs
{ sed 's/languages\.de\.po/de.po/' "$programs/languages.lcd" && printf '\0' && cat "$programs/languages.de.po"; } >corpus/compiler/catalogue

targets=("$@")
if ((${#targets[@]} == 0)); then
  targets=(compiler formatter bytecode settings)
fi
for target in "${targets[@]}"; do
  # New inputs go only into the first folder.
  cargo fuzz run --fuzz-dir . --sanitizer none --debug-assertions "$target" {corpus,cases}/"$target" -- \
    -max_total_time="${FUZZ_SECONDS:-300}" -timeout=20 -max_len=4096
done
