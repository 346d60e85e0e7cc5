#!/usr/bin/env bash
# Builds the IPA, having first named all that is missing. docs/developer/mobile.md lists the variables.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/needs.sh
BUILD=${BUILD:-release}
build_is_one_of release unsigned debug

has_xcode() { xcodebuild -version && xcrun --sdk iphoneos --show-sdk-path; }
has_ios_platform() { [[ $(xcrun simctl list runtimes) == *iOS* ]]; }

need_mac
need "Xcode, opened once and chosen: sudo xcode-select --switch /Applications/Xcode.app" has_xcode
need "Xcode's iOS platform: xcodebuild -downloadPlatform iOS" has_ios_platform
need_rust_and_node aarch64-apple-ios
need "LLVM's tools, to link Swift from Xcode 27 on: rustup component add llvm-tools" in_rust "*/bin/llvm-objcopy"
# Tauri would install these three unasked.
need "XcodeGen: brew install xcodegen" has xcodegen
need "CocoaPods: brew install cocoapods" has pod
need "libimobiledevice: brew install libimobiledevice" has idevicesyslog
if [ "$BUILD" != unsigned ]; then
  need "APPLE_DEVELOPMENT_TEAM, your team's ID (or say BUILD=unsigned)" test -n "${APPLE_DEVELOPMENT_TEAM:-}"
fi
stop_if_any_is_missing

node scripts/install-packages.js
# Made afresh, so that it holds nothing but what the configuration says now.
project=src-tauri/gen/apple
rm -rf "$project"
tauri ios init --ci --skip-targets-install
tauri icon ui/public/icon.svg --ios-color "#0b1220" --output "$project/build/icons"
cp "$project"/build/icons/ios/*.png "$project/Assets.xcassets/AppIcon.appiconset/"
# Signing fails with it until Apple has granted it to the team.
if [ "${MULTICAST:-}" = yes ]; then
  cp src-tauri/multicast.entitlements "$project/tarpline-app_iOS/tarpline-app_iOS.entitlements"
fi

case $BUILD in
  release) options=(--export-method "${EXPORT_METHOD:-release-testing}") ;;
  unsigned) options=(--no-sign) ;;
  debug) options=(--debug --export-method debugging) ;;
esac
tauri ios build --ci "${options[@]}" -- --locked
