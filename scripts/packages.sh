# shellcheck shell=bash disable=SC2034
# The Debian 12 packages that Pantograph needs, and how to get them. Sourced by the other scripts.

build_packages=(
  gcc libc6-dev cmake ninja-build pkgconf python3-glad
  liblua5.4-dev libglfw3-dev libegl-dev libpango1.0-dev libgeos-dev
  libfontconfig-dev libpng-dev libgif-dev libgdk-pixbuf-2.0-dev libexpat1-dev
  libegl-mesa0 libglx-mesa0 libgl1 libgl1-mesa-dri fonts-dejavu-core
)

test_packages=(
  clang-format clang-tidy lua-check flake8 shellcheck
  libcmocka-dev lua5.4 lua-penlight python3-pytest python3-numpy python3-pil
  xvfb xdotool x11-xserver-utils x11-xkb-utils weston fonts-dejavu-extra fonts-wqy-microhei
  librsvg2-bin poppler-utils python3-ezdxf python3-shapely librecad locales dpkg-dev file ffmpeg
)

# Installs those of the named packages that are missing, and says which.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. If the build fails, install its versions of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  if ! { "${as_root[@]}" apt-get -qq update &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get -qq install --no-install-recommends "${missing[@]}"; } >/dev/null; then
    echo "That failed. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
}

# unpack_package PACKAGE FOLDER: for one that cannot be installed beside another that is needed.
unpack_package() {
  if [[ -d $2/usr ]] || ! command -v apt-get >/dev/null; then return; fi
  mkdir -p "$2"
  (cd "$2" && apt-get -qq download "$1" 2>/dev/null && dpkg -x "$1"_*.deb .) ||
    echo "Could not fetch $1, so the tests that need it are skipped" >&2
}

# build ROOT FOLDER [CMAKE OPTIONS]: prints nothing unless it fails.
build() {
  local root=$1 folder=$2 log generator=()
  shift 2
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    echo "Building in $folder" >&2
    if command -v ninja >/dev/null; then generator=(-G Ninja); fi
  fi
  if ! log=$(cmake -S "$root" -B "$folder" "${generator[@]}" "$@" 2>&1 &&
    cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" 2>&1); then
    echo "$log" >&2
    return 1
  fi
}
