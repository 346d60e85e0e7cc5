# shellcheck shell=bash
# Sourced by the builds that cannot install their own tools, to name all that is missing at once. A Mac's Bash is 3.2.
missing=()

has() { command -v "$1" >/dev/null; }

# need DESCRIPTION TEST...
need() {
  local description=$1
  shift
  "$@" >/dev/null 2>&1 || missing+=("  $description")
}

# prints_version LEAST_MAJOR LEAST_MINOR COMMAND...
prints_version() {
  local major=$1 minor=$2
  shift 2
  [[ $("$@" 2>&1) =~ ([0-9]+)(\.([0-9]+))? ]] || return 1
  ((BASH_REMATCH[1] * 1000 + ${BASH_REMATCH[3]:-0} >= major * 1000 + minor))
}

in_rust() { has rustc && compgen -G "$(rustc --print sysroot)/lib/rustlib/$1"; }
has_rust() { has cargo && prints_version 1 95 rustc --version; }
has_node() { has npm && has node && prints_version 20 19 node --version; }

# need_rust_and_node RUST_TARGET...
need_rust_and_node() {
  need "Rust 1.95 or later, from rustup" has_rust
  for triple; do
    need "Rust's library for the target: rustup target add $triple" in_rust "$triple/lib"
  done
  need "Node.js 20.19 or later, with npm" has_node
}

need_mac() { need "A Mac: Apple's tools run nowhere else" test "$(uname -s)" = Darwin; }

# build_is_one_of WORD...
build_is_one_of() {
  [[ " $* " == *" $BUILD "* ]] && return
  echo "BUILD is \"$BUILD\". It must be one of: $*." >&2
  exit 1
}

stop_if_any_is_missing() {
  [ ${#missing[@]} -gt 0 ] || return 0
  printf '%s\n' "Nothing was built. Provide these, then run this again (see docs/developer/mobile.md):" \
    "${missing[@]}" >&2
  exit 1
}

# Through npm, because Gradle and Xcode call it back in the way that it was first called.
tauri() { npm run --silent -- tauri "$@"; }
