#!/usr/bin/env bash
# Wraps rustc for fuzz.sh, so that our own crates get libFuzzer's counters and nothing else is built again.
coverage=(-Cpasses=sancov-module)
for option in level=4 inline-8bit-counters pc-table trace-compares; do
  coverage+=("-Cllvm-args=-sanitizer-coverage-$option")
done
[[ " $* " != *" build_script_build "* ]] || coverage=()
exec "$@" "${coverage[@]}"
