# Shared by the scripts in this folder.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${ALIGNAS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/alignas}

step() {
    printf '\n==> [%s, %ds] %s\n' "${0##*/}" "$SECONDS" "$*"
    "$@"
}
