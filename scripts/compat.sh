#!/usr/bin/env bash
# Holds today's code to the last release, which it builds from git history. See docs/developer/compatibility.md.
set -euo pipefail
cd "$(dirname "$0")/.."
RELEASE=0453b24
SEMVER_CHECKS=0.51.0
LIBRARIES=(domain forms journal postgres station sync)
# Stored and wire formats grow by new kinds, so their enums must.
MAY_GROW=enum_variant_added

root=$PWD
export CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
work=$CARGO_TARGET_DIR/compat
step() { printf '\n== %s\n' "$1"; }

git cat-file -e "$RELEASE^{commit}" 2>/dev/null || {
  echo "This clone lacks the release, $RELEASE. Run git fetch --unshallow, then this again." >&2
  exit 1
}

# One target folder spares building the dependencies again. Under a wrapper, Cargo files a workspace's own crates by
# other names, so that no copy is ever taken for today's.
in_copy() {
  local copy=$1
  shift
  printf '#!/bin/sh\nexec "$@"\n' >"$work/$copy.wrapper"
  chmod +x "$work/$copy.wrapper"
  (cd "$work/$copy" && RUSTC_WORKSPACE_WRAPPER=$work/$copy.wrapper "$@")
}

# Only rustdoc gets the unstable flag: given to Cargo, it would build everything again.
describe() {
  local folder=$1
  shift
  local flags="-Zunstable-options --output-format json --document-private-items --document-hidden-items --cap-lints allow"
  printf '#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@" %s\n' "$flags" >"$work/rustdoc"
  chmod +x "$work/rustdoc"
  rm -f "$CARGO_TARGET_DIR"/doc/tarpline_*.json
  RUSTDOC=$work/rustdoc "$@" doc --quiet --locked --workspace --exclude tarpline-proof --no-deps --lib
  mkdir -p "$work/$folder"
  cp "$CARGO_TARGET_DIR"/doc/tarpline_*.json "$work/$folder"
}

if [ ! -e "$work/$RELEASE/tarpline" ]; then
  step "Building $RELEASE"
  rm -rf "$work/released"
  mkdir -p "$work/released"
  git archive "$RELEASE" | tar -x -C "$work/released"
  describe "$RELEASE" in_copy released cargo
  in_copy released cargo build --locked --workspace --bin tarpline
  cp "$CARGO_TARGET_DIR/debug/tarpline" "$work/$RELEASE/tarpline"
fi

step "Its command line and its app, against today's libraries"
rm -rf "$work/shells"
mkdir -p "$work/shells"
git ls-files -z --cached --others --exclude-standard -- ':!crates/cli' ':!src-tauri' |
  tar -c --null --ignore-failed-read -T - | tar -x -C "$work/shells"
git archive "$RELEASE" crates/cli src-tauri | tar -x -C "$work/shells"
ln -s "$root/node_modules" "$work/shells/node_modules"
# Of a hidden type, rustdoc does not say whether it is Send or Sync, which the next step compares.
sed -i '/#\[doc(hidden)\]/d' "$work"/shells/crates/*/src/released.rs
# The fuzz targets take in a part of the command line as it is today.
in_copy shells cargo check --quiet --workspace --exclude tarpline-proof 2>"$work/shells.log" || {
  cat "$work/shells.log" >&2
  exit 1
}

step "No exported name has gone"
checker=$CARGO_TARGET_DIR/tools/bin/cargo-semver-checks
if [[ $("$checker" --version 2>/dev/null) != *" $SEMVER_CHECKS" ]]; then
  echo "Installing cargo-semver-checks $SEMVER_CHECKS into $CARGO_TARGET_DIR/tools" >&2
  CARGO_PROFILE_DEV_DEBUG=false CARGO_TARGET_DIR=$CARGO_TARGET_DIR/tools/build \
    cargo install --quiet --locked --debug --root "$CARGO_TARGET_DIR/tools" "cargo-semver-checks@$SEMVER_CHECKS"
fi
describe today in_copy shells cargo
for library in "${LIBRARIES[@]}"; do
  file=tarpline_$library.json
  report=$("$checker" semver-checks --color never --release-type minor \
    --baseline-rustdoc "$work/$RELEASE/$file" --current-rustdoc "$work/today/$file" 2>&1) || true
  if ! grep -q ' checks: [1-9][0-9]* pass' <<<"$report" || grep '^--- failure' <<<"$report" | grep -qv "$MAY_GROW:"; then
    echo "$report" >&2
    exit 1
  fi
  echo "$library: $(grep -o '[0-9]* checks: .*' <<<"$report")"
done

step "Old and new stations together, and what the release stored"
cargo build --locked --workspace
TARPLINE_RELEASED=$work/$RELEASE node scripts/run-tests.js tests/compat/*.test.js
