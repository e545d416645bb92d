# shellcheck shell=bash
# Defines `firmware`, which runs Cargo in this folder for the Cortex-M3. `check` and `measure` source this file.
cd "$(dirname "${BASH_SOURCE[0]}")" || exit
export CARGO_TARGET_DIR=target

# For the C files, a compiler for ARM Linux does as well as one for bare metal, and is a smaller download.
ARM_CC=${ARM_CC:-$(command -v arm-none-eabi-gcc || command -v arm-linux-gnueabihf-gcc)} ||
  { echo "install Debian's gcc-arm-none-eabi or gcc-arm-linux-gnueabihf" >&2; exit 1; }
export ARM_CC

if [ -d "$(rustc --print target-libdir --target thumbv7m-none-eabi)" ]; then
  firmware() { cargo "$1" --quiet --release "${@:2}"; }
elif [ -x /usr/bin/cargo ]; then
  # With no `core` for the target, Debian's compiler builds one from its sources.
  firmware() {
    PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo "$1" --quiet --release -Zbuild-std=core "${@:2}"
  }
else
  echo "run 'rustup target add thumbv7m-none-eabi', or install Debian's rustc-web, cargo-web and rust-web-src" >&2
  exit 1
fi
