#!/usr/bin/env bash
# Checks on an x86 machine that the codec writes and reads the same with NEON: `bash tests/neon.sh`.
# It needs Debian's qemu-user, gcc-aarch64-linux-gnu and libc6-dev-arm64-cross, and either
# `rustup target add aarch64-unknown-linux-gnu` or Debian's rustc-web, cargo-web and rust-web-src.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

TARGET=aarch64-unknown-linux-gnu
RUN=(run --locked -p tinz --example fingerprints)
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"

if [[ -d $(rustc --print target-libdir --target $TARGET) ]]; then
  arm=$(cargo "${RUN[@]}" --target $TARGET)
else
  arm=$(RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 /usr/bin/cargo "${RUN[@]}" --target $TARGET -Zbuild-std=std)
fi
here=$(cargo "${RUN[@]}")
diff <(echo "$here") <(echo "$arm")
echo "$arm"
echo "The same on $(uname -m) and aarch64."
