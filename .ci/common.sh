# shellcheck shell=sh
# What the scripts beside this one share.

fail() {
    echo "error: $1" >&2
    exit 1
}

# Installs those of the named Debian packages that are missing.
debian_packages() {
    for package in "$@"; do
        if ! dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed'; then
            as_root apt-get update -qq
            as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
            return
        fi
    done
}

# Installs a package of conda-forge into a folder, unless the folder is there.
conda_package() {
    [ ! -d "$2/conda-meta" ] || return 0
    command -v micromamba >/dev/null || fail "micromamba is needed to install $1"
    micromamba create --yes --quiet --prefix "$2" --override-channels --channel conda-forge "$1"
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}
