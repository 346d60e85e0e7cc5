#!/usr/bin/env bash
# Runs fuzz targets under libFuzzer, on stable Rust: scripts/fuzz.sh SECONDS_EACH [TARGET...]
# RUNS stops each after that many inputs, and 0 seconds is no limit.
# What it learns, and any input that fails, stay in target/fuzz/.
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:?say how many seconds to give each target}
shift
[ $# -gt 0 ] || set -- fold entries messages bundles codes radio typed sheets have plans lines keys licenses photos

# Unoptimised, or with its entropic schedule, libFuzzer spends its time on its own book-keeping.
RUSTC_WORKSPACE_WRAPPER=$PWD/scripts/with-coverage.sh cargo build --locked --workspace --bin fuzz --features libfuzzer \
  --config scripts/tested.toml --config profile.dev.package.libfuzzer-sys.opt-level=3

for target in "$@"; do
  corpus=target/fuzz/$target-corpus
  mkdir -p "$corpus"
  longest=20000
  case $target in fold | typed) longest=128 ;; esac
  echo "== $target"
  TARGET=$target CORPUS=$corpus target/debug/fuzz "$corpus" -artifact_prefix="target/fuzz/$target-" \
    -max_total_time="$seconds" -max_len="$longest" -timeout=10 -rss_limit_mb=1024 -entropic=0 -verbosity=0 \
    -runs="${RUNS:--1}" -print_final_stats=1
done
