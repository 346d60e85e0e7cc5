#!/usr/bin/env bash
# Builds the APK, having first named all that is missing. docs/developer/mobile.md lists the variables.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/needs.sh
BUILD=${BUILD:-release}
build_is_one_of release unsigned debug
read -ra processors <<<"${PROCESSORS:-aarch64}"

triples=()
for processor in "${processors[@]}"; do
  case $processor in
    aarch64 | x86_64 | i686) triples+=("$processor-linux-android") ;;
    armv7) triples+=(armv7-linux-androideabi) ;;
    *) echo "PROCESSORS has \"$processor\". Choose among aarch64, armv7, x86_64 and i686." >&2 && exit 1 ;;
  esac
done

if [ "$(uname -s)" = Darwin ]; then
  host=darwin-x86_64 usual_sdk=$HOME/Library/Android/sdk
  studio_java="/Applications/Android Studio.app/Contents/jbr/Contents/Home"
else
  host=linux-x86_64 usual_sdk=$HOME/Android/Sdk studio_java=/opt/android-studio/jbr
  need "Linux on x86-64, or a Mac: the NDK builds OpenSSL nowhere else" test "$(uname -sm)" = "Linux x86_64"
fi
export ANDROID_HOME=${ANDROID_HOME:-${ANDROID_SDK_ROOT:-$usual_sdk}}
# As Tauri would choose them.
if [ -z "${JAVA_HOME:-}" ] && [ -d "$studio_java" ]; then export JAVA_HOME=$studio_java; fi
ndks=("$ANDROID_HOME"/ndk/*)
export NDK_HOME=${NDK_HOME:-${ndks[${#ndks[@]} - 1]}}
llvm=$NDK_HOME/toolchains/llvm/prebuilt/$host/bin

has_jdk() { has "$1" && prints_version 17 0 env -u JAVA_TOOL_OPTIONS -u _JAVA_OPTIONS "$1" -version; }
# From 28 on, it aligns libraries for devices with 16 KB pages.
has_ndk() { [ -x "$llvm/llvm-ranlib" ] && prints_version 28 0 grep Pkg.Revision "$NDK_HOME/source.properties"; }
has_no_space() { [[ $1 != *" "* ]]; }
need_package() { need "$1: sdkmanager \"$2\"" test -d "$ANDROID_HOME/${2/;//}"; }

need_rust_and_node "${triples[@]}"
need "A C compiler, for Rust's build scripts" has cc
need "Perl with its standard modules, to build OpenSSL" perl -MFindBin -MIPC::Cmd -MFile::Compare -MTime::Piece -e 1
need "make, to build OpenSSL" has make
need "A JDK, 17 or later, in JAVA_HOME or on the PATH" has_jdk "${JAVA_HOME:+$JAVA_HOME/bin/}javac"
need "The Android SDK, in ANDROID_HOME (now $ANDROID_HOME)" test -d "$ANDROID_HOME"
need "The SDK's licenses, accepted: sdkmanager --licenses" test -f "$ANDROID_HOME/licenses/android-sdk-license"
need_package "The app's platform" "platforms;android-37.0"
need_package "The plugins' platform" "platforms;android-36"
need_package "The build tools" "build-tools;36.0.0"
need_package "The platform tools" "platform-tools"
need 'The NDK, 28 or later, in the SDK or in NDK_HOME: sdkmanager "ndk;28.2.13676358"' has_ndk
need "Paths with no space for the NDK and this folder, to build OpenSSL" has_no_space "$NDK_HOME$PWD"

if [ "$BUILD" = release ]; then
  need "ANDROID_KEYSTORE, the signing key's file (or say BUILD=debug)" test -f "${ANDROID_KEYSTORE:-}"
  need "ANDROID_KEYSTORE_PASSWORD, that file's password" test -n "${ANDROID_KEYSTORE_PASSWORD:-}"
  need "ANDROID_KEY_ALIAS, the key's name in it" test -n "${ANDROID_KEY_ALIAS:-}"
else
  unset ANDROID_KEYSTORE ANDROID_KEYSTORE_PASSWORD ANDROID_KEY_ALIAS
fi
stop_if_any_is_missing

# Gradle would look for it in the app's own folder.
if [[ ${ANDROID_KEYSTORE:-/} != /* ]]; then export ANDROID_KEYSTORE=$PWD/$ANDROID_KEYSTORE; fi
# OpenSSL needs llvm-ranlib, which Tauri does not name. It is last, so that the NDK's linker does not replace the host's.
export PATH=$PATH:$llvm
options=(--ci --apk --target "${processors[@]}")
if [ "$BUILD" = debug ]; then options+=(--debug); fi
node scripts/install-packages.js
tauri android build "${options[@]}" -- --locked
