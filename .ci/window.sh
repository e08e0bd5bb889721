# shellcheck shell=bash
# Runs the real window on a virtual screen. Sourced by the scripts that drive it.

scratch=$(mktemp -d)
screen_pid=
editor_pid=
settings=

close_editor() {
    if [ -n "$editor_pid" ]; then
        kill "$editor_pid" 2>/dev/null || true
        wait "$editor_pid" 2>/dev/null || true
    fi
    editor_pid=
}

clean_up() {
    close_editor
    if [ -n "$screen_pid" ]; then kill "$screen_pid"; fi
    rm -rf "$scratch"
}
trap clean_up EXIT

# Polls a command for up to 30 seconds.
eventually() {
    for _ in $(seq 150); do
        if "$@"; then return; fi
        sleep 0.2
    done
    echo "never came true: $*" >&2
    return 1
}

open_screen() {
    Xvfb -noreset -displayfd 1 -screen 0 1440x900x24 >"$scratch/display" 2>/dev/null &
    screen_pid=$!
    eventually test -s "$scratch/display"
    DISPLAY=":$(cat "$scratch/display")"
    export DISPLAY
    unset WAYLAND_DISPLAY
}

# open_editor PROGRAM [FILE]: with empty settings, as at a first start.
open_editor() {
    settings=$(mktemp -d -p "$scratch")
    reopen_editor "$@"
}

# The same, with the settings that the last one left.
reopen_editor() {
    close_editor
    XDG_CONFIG_HOME=$settings XDG_RUNTIME_DIR=$scratch "$@" &
    editor_pid=$!
    # The title gets its dash when the first frame has been drawn.
    timeout 60 xdotool search --sync --onlyvisible --name '. Loftsman$' windowfocus --sync >/dev/null
    sleep 1
}

press() {
    for key in "$@"; do xdotool key "$key" sleep 0.5; done
}
