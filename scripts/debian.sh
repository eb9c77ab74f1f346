#!/usr/bin/env bash
# Installs those of the named Debian packages whose command of the same name is missing.
set -euo pipefail

missing=()
for package in "$@"; do command -v "$package" >/dev/null || missing+=("$package"); done
[ ${#missing[@]} -eq 0 ] && exit 0

if ! command -v apt-get >/dev/null; then
  echo "Install ${missing[*]} with your package manager, and try again." >&2
  exit 1
fi
root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" -eq 0 ] || root=(sudo "${root[@]}")
echo "Installing ${missing[*]}..." >&2
"${root[@]}" apt-get update -qq >&2
"${root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
