#!/usr/bin/env bash
# Type-checks the app for Android with no SDK: Debian's Rust builds its own standard library for the target, and the
# host's C compiler and OpenSSL stand in for the NDK's. Nothing is linked, and no Kotlin is compiled.
set -euo pipefail
cd "$(dirname "$0")/.."
export PATH=/usr/bin:$PATH RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
export CC_x86_64_linux_android=gcc AR_x86_64_linux_android=ar OPENSSL_NO_VENDOR=1 PKG_CONFIG_ALLOW_CROSS=1
# A folder of its own, since another compiler would make Cargo build the rest again.
/usr/bin/cargo check --locked -p tarpline-app --lib --target x86_64-linux-android -Zbuild-std=std,panic_abort \
  --target-dir "${CARGO_TARGET_DIR:-target}/android"
