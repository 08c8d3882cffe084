#!/usr/bin/env bash
# Measures every sample on an Uno and on a Cortex-M0, and fails if a figure has grown past its
# record, or an estimate of `lcdc build` is far off. `--record` renews both. `--help` has the rest.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
"$root/.ci/install" arduino-core-avr avr-libc gcc-avr libelf-dev libsimavr-dev qemu-system-arm
cargo run --quiet --manifest-path "$root/Cargo.toml" -p lcdc-benchmark -- "$@"
