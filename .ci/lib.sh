# Shared by the scripts in this folder.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${ALIGNAS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/alignas}

# Outside the checkout, so that a fresh clone finds the dependencies built.
export CARGO_TARGET_DIR=$cache/target-stable CARGO_INCREMENTAL=0
# Debug information would only slow the builds.
export CARGO_PROFILE_DEV_DEBUG=0

step() {
    printf '\n==> [%s, %ds] %s\n' "${0##*/}" "$SECONDS" "$*"
    "$@"
}
