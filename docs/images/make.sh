#!/usr/bin/env bash
# Makes the manual's pictures again. docs/images/make.sh [FOLDER-WITH-EPDSIM-AND-EPDSIM-GUI]
# A folder with no epdsim-gui leaves the picture of the window as it is. how-it-works.svg is edited as text.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)

# render_glass EPDSIM
render_glass() {
    local demo trace
    demo=$(mktemp -d)
    "$1" demo -o "$demo" >/dev/null
    "$1" render "$demo/demo.epd" --rotate 270 -o "$root/docs/images/refresh.gif"
    rm -rf "$demo"
    for trace in "$root"/fixtures/symptoms/*.epd; do
        "$1" render "$trace" -o "$root/docs/images/symptoms/$(basename "$trace" .epd).png"
    done
}

if [[ ${1:-} != --on-xvfb ]]; then
    (($# > 0)) || (cd "$root" && cargo build --workspace)
    programs=$(realpath "${1:-$root/target/debug}")
    render_glass "$programs/epdsim"
    [[ -x $programs/epdsim-gui ]] || exit 0
    "$root/.ci/apt" xvfb xauth xdotool imagemagick \
        libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libgl1 libgl1-mesa-dri
    exec env -u WAYLAND_DISPLAY -u WAYLAND_SOCKET xvfb-run --auto-servernum --server-args '-screen 0 1280x720x24' \
        "$root/docs/images/make.sh" --on-xvfb "$programs"
fi

cd "$root"
# No remembered layout.
XDG_DATA_HOME=$(mktemp -d)
export XDG_DATA_HOME
"$2/epdsim-gui" --demo stale --at 10s &
trap 'kill $!; wait; rm -rf "$XDG_DATA_HOME"' EXIT
timeout 90 xdotool search --sync --onlyvisible --name ' - epdsim$' sleep 5
# The first finding.
xdotool mousemove 1000 135 sleep 1 click 1 sleep 1 mousemove 0 719 sleep 3
import -silent -window root -strip +dither -colors 255 png8:docs/images/window.png
