#!/usr/bin/env bash
# Wraps rustc for .ci/run, so that Clippy reads each of our crates just before it is built. `cargo clippy` would first go
# through every dependency a second time.
set -euo pipefail
[[ " $* " == *" --emit="* ]] || exec "$@"

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
words=() before=
for word; do
  [ "$before" != --out-dir ] || word=$scratch
  before=$word
  case $word in
  --emit=*) word=--emit=metadata ;;
  # Cargo would take Clippy's notice of an output for the compiler's, and start the next crate too soon.
  --json=*) word=--json=diagnostic-rendered-ansi ;;
  esac
  words+=("$word")
done
clippy-driver "${words[@]}" --deny warnings
"$@"
