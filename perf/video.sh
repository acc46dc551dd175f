#!/usr/bin/env bash
# Prints the frame rate of epgif-smooth, whose path is the argument, and of ffmpeg's guided filter. Both decode
# 1080p H.264, filter at radius 8, and either encode it again with the same settings or write the raw frames.
set -euo pipefail
smooth=$1 frames=240
work=$(mktemp -d -p /dev/shm) # In memory, so that no disk is timed.
trap 'rm -rf "$work"' EXIT
ffmpeg=(ffmpeg -v error -y)
"${ffmpeg[@]}" -loop 1 -i "$(dirname "$0")/../samples/data/coffee.png" -frames "$frames" -g 60 -crf 20 -preset veryfast \
    -vf 'scale=2400:-2,crop=1920:1080:n:n,format=yuv420p,noise=alls=4:allf=t' "$work/in.mp4"

# rate COMMAND...: prints the best frames per second of $runs runs, 3 by default.
rate() {
    for _ in $(seq "${runs:-3}"); do
        local start=$EPOCHREALTIME
        "$@" >/dev/null
        echo "$start $EPOCHREALTIME"
    done | awk -v frames="$frames" '{ rate = frames / ($2 - $1); if (rate > best) best = rate } END { printf "%.1f", best }'
}

ours() {
    echo "| epgif-smooth $* | $(rate "$smooth" "$work/in.mp4" -o "$work/out.mp4" "$@") |" \
        "$(rate "$smooth" "$work/in.mp4" -o "$work/out.y4m" "$@") |"
}

theirs() {
    local filtering=("${ffmpeg[@]}" -i "$work/in.mp4" -frames "$frames" -vf "$1")
    echo "| ffmpeg -vf $1 | $(rate "${filtering[@]}" -preset veryfast -crf 13.6 "$work/out.mp4") |" \
        "$(rate "${filtering[@]}" "$work/out.y4m") |"
}

echo "| frames a second | to H.264 | to raw frames |"
echo "|---|---|---|"
theirs null
ours --filter=gif
ours --filter=epgif
# ffmpeg's guided filter is slow, so it gets fewer frames and one run.
frames=48 runs=1 theirs guided=radius=8:planes=7:mode=fast
frames=8 runs=1 theirs guided=radius=8:planes=7
