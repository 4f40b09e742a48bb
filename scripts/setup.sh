# shellcheck shell=bash
# Sourced by the other scripts. It speaks on standard error, so results can be piped.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv
bin=$venv/bin
[[ $OSTYPE == msys* || $OSTYPE == cygwin* ]] && bin=$venv/Scripts

# shellcheck disable=SC2034
window_packages=(
    libgl1 libegl1 libglib2.0-0 libdbus-1-3 libfontconfig1 fonts-dejavu-core libxkbcommon-x11-0
    libx11-xcb1 libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0
    libxcb-render-util0 libxcb-shape0 libxcb-xkb1 libxcb-xfixes0 libxcb-sync1
)

# shellcheck disable=SC2034
test_packages=(
    xvfb xauth libgl1-mesa-dri libglx-mesa0 desktop-file-utils libglib2.0-bin shared-mime-info
    fonts-dejavu-extra fonts-ipafont-gothic ghostscript chromium
)

say() { echo "tanktread: $*" >&2; }

# Installs whichever of the named Debian packages are missing. Does nothing on other systems.
install_system_packages() {
    command -v dpkg-query >/dev/null || return 0
    local present missing=() package sudo=()
    # Newer releases rename some packages, and list the old name under Provides.
    present=" $(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
        grep '^installed' | tr ',\n' '  ') "
    for package in "$@"; do
        [[ $present == *" $package "* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    say "installing system packages: ${missing[*]}"
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq >&2 || true
    if ! "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2; then
        say "could not install them; ask an administrator to run: apt-get install ${missing[*]}"
        return 1
    fi
}

find_python() {
    local candidate
    for candidate in "${PYTHON:-python3}" python python3.{14,13,12,11}; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    say "Python 3.11 or newer is needed, and none was found"
    return 1
}

# Brings .venv up to date with requirements/$1.txt.
install_environment() {
    local lock=$root/requirements/$1.txt stamp=$venv/installed-$1 wanted python
    wanted=$(echo "$root" | cat - "$lock" "$root/pyproject.toml" | cksum)
    [[ -x $bin/python && $(cat "$stamp" 2>/dev/null) == "$wanted" ]] && return
    if ! "$bin/python" -m pip --version >/dev/null 2>&1; then
        python=$(find_python)
        "$python" -c 'import ensurepip' 2>/dev/null || install_system_packages \
            "$("$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')"
        say "making a Python environment in .venv"
        "$python" -m venv --clear "$venv"
    fi
    say "installing the Python packages in requirements/$1.txt, which takes a minute"
    local pip=("$bin/python" -m pip install --quiet --disable-pip-version-check --no-deps)
    "${pip[@]}" --only-binary :all: --requirement "$lock" >&2
    "${pip[@]}" --editable "$root" >&2
    echo "$wanted" >"$stamp"
}

# Runs a command. On Linux it gets an X server of its own, with software OpenGL.
on_a_display() {
    if [[ $OSTYPE == linux* ]]; then
        env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb LIBGL_ALWAYS_SOFTWARE=1 \
            xvfb-run --auto-servernum --server-args "-screen 0 1600x1000x24 -noreset" "$@"
    else
        "$@"
    fi
}

# Runs pytest in the Python $1, on the other arguments. With none, on Linux, it runs in parallel.
run_pytest() {
    local python=$1 cores
    shift
    if (($# == 0)) && [[ $OSTYPE == linux* ]]; then
        # A window's tests often wait for its timers, so a spare worker keeps the cores busy.
        cores=$(nproc)
        set -- -n $((cores < 8 ? cores + 1 : 8)) --dist worksteal
        # A test that hangs says where and fails, and the others go on.
        set -- "$@" -o faulthandler_timeout=900 -o faulthandler_exit_on_timeout=true
    fi
    # Or each process that a test starts would compile the whole program again.
    unset PYTHONDONTWRITEBYTECODE
    on_a_display "$python" -m pytest "$@"
}
