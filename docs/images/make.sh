#!/usr/bin/env bash
# Makes the README's pictures again. docs/images/make.sh [FOLDER-WITH-EPDSIM-AND-EPDSIM-GUI]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

if [[ ${1:-} != --on-xvfb ]]; then
    "$root/.ci/apt" xvfb xauth xdotool imagemagick \
        libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libgl1 libgl1-mesa-dri
    (($# > 0)) || (cd "$root" && cargo build --workspace)
    exec env -u WAYLAND_DISPLAY -u WAYLAND_SOCKET xvfb-run --auto-servernum --server-args '-screen 0 1280x720x24' \
        "$root/docs/images/make.sh" --on-xvfb "$(realpath "${1:-$root/target/debug}")"
fi

cd "$root"
"$2/epdsim" render fixtures/traces/hello.epd -o docs/images/refresh.gif

# No remembered layout.
XDG_DATA_HOME=$(mktemp -d)
export XDG_DATA_HOME
"$2/epdsim-gui" --demo stale --at 10s &
trap 'kill $!; wait; rm -rf "$XDG_DATA_HOME"' EXIT
timeout 90 xdotool search --sync --onlyvisible --name ' - epdsim$' sleep 5
# The first finding.
xdotool mousemove 1000 135 sleep 1 click 1 sleep 1 mousemove 0 719 sleep 3
import -silent -window root -strip +dither -colors 255 png8:docs/images/window.png
