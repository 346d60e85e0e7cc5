#!/usr/bin/env bash
# Makes the two Debian packages from programs that are already built: scripts/package.sh PROGRAMS OUT
set -euo pipefail
umask 022
programs=$(realpath "${1:?say which folder holds the programs}")
out=$(realpath -m "${2:?say where the packages go}")
cd "$(dirname "$0")/.."
version=$("$programs/tarpline" --version | cut -d' ' -f2)
architecture=$(dpkg --print-architecture)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out" "$work/debian"
# dpkg-shlibdeps wants one, and reads nothing from it.
touch "$work/debian/control"

put() { install -Dm "$1" "$2" "$work/$name/$3"; }

begin() {
  name=$1
  mkdir -p "$work/$name/usr/bin" "$work/$name/DEBIAN"
  strip -o "$work/$name/usr/bin/$name" "$programs/$name"
  put 644 LICENSE "usr/share/doc/$name/copyright"
  put 644 README.md "usr/share/doc/$name/README.md"
  cp -r docs "$work/$name/usr/share/doc/$name/"
  node scripts/notices.js "$name" >"$work/$name/usr/share/doc/$name/NOTICES"
}

# finish SUMMARY MORE_DEPENDENCIES RECOMMENDED
finish() {
  local libraries
  libraries=$(cd "$work" && dpkg-shlibdeps -O "$name/usr/bin/$name" 2>/dev/null)
  cat >"$work/$name/DEBIAN/control" <<END
Package: $name
Version: $version
Architecture: $architecture
Maintainer: ${MAINTAINER:-The Tarpline project}
Installed-Size: $(du -sk "$work/$name" | cut -f1)
Depends: ${libraries#shlibs:Depends=}${2:+, $2}
Recommends: $3
Section: misc
Priority: optional
Description: $1
 Triage tags, tarp counts and transport logs for a multi-casualty incident.
END
  dpkg-deb --root-owner-group -Zgzip -z"${COMPRESSION:-9}" --build "$work/$name" "$out/${name}_${version}_$architecture.deb"
}

begin tarpline
put 644 packaging/tarpline.service lib/systemd/system/tarpline.service
put 644 packaging/tarpline.default etc/default/tarpline
echo /etc/default/tarpline >"$work/$name/DEBIAN/conffiles"
for script in postinst prerm postrm; do put 755 "packaging/$script" "DEBIAN/$script"; done
for place in bash:bash-completion/completions/tarpline zsh:zsh/vendor-completions/_tarpline \
  fish:fish/vendor_completions.d/tarpline.fish; do
  "$programs/tarpline" completions "${place%%:*}" >"$work/completions"
  put 644 "$work/completions" "usr/share/${place#*:}"
done
finish "Tarpline's Control Facility server and command line" adduser ca-certificates

begin tarpline-app
put 644 packaging/tarpline-app.desktop usr/share/applications/tarpline-app.desktop
put 644 ui/public/icon.svg usr/share/icons/hicolor/scalable/apps/tarpline-app.svg
finish "Tarpline's tablet app, for the Medical Group" "" "gnome-keyring, gstreamer1.0-plugins-good"
