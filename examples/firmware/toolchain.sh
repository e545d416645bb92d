# shellcheck shell=bash
# Defines `firmware`: Cargo, in this folder, for the Cortex-M3. The scripts beside it source this.
cd "$(dirname "${BASH_SOURCE[0]}")" || exit
export CARGO_TARGET_DIR=target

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
