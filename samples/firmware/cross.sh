#!/usr/bin/env bash
# Builds for a Cortex-M0. The scripts beside this file source it, from this folder.

triple=thumbv6m-none-eabi
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/../../target}/firmware"
../../.ci/install binutils-arm-none-eabi

if [[ -d "$(rustc --print target-libdir --target "$triple")" ]]; then
  # Where `cross` leaves the firmwares.
  built="$CARGO_TARGET_DIR/$triple/release"
  cross_rustc=rustc
  cross() {
    RUSTC=$cross_rustc RUSTFLAGS="-Clink-arg=-Tlink.x" \
      cargo build --quiet --release --target "$triple" "$@"
  }
else
  # Without `rustup target add`, Debian's Rust can build `core` from its source.
  ../../.ci/install rustc-web cargo-web rust-web-src
  built="$CARGO_TARGET_DIR/debian/$triple/release"
  cross_rustc=/usr/bin/rustc
  cross() {
    RUSTC=$cross_rustc RUSTC_BOOTSTRAP=1 \
      RUSTFLAGS="-Clinker=arm-none-eabi-ld -Clink-arg=-Tlink.x" \
      /usr/bin/cargo build --quiet --release --target "$triple" -Zbuild-std=core \
      --target-dir "$CARGO_TARGET_DIR/debian" "$@"
  }
fi

# Prints the bytes of flash and of static RAM that a firmware takes above the empty one.
size_above_empty() {
  arm-none-eabi-size "$built/empty" "$built/$1" |
    awk 'NR == 2 { flash = $1 + $2; ram = $2 + $3 } NR == 3 { print $1 + $2 - flash, $2 + $3 - ram }'
}
