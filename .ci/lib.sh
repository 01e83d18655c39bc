# Shared by the scripts in this folder.

cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache=${ALIGNAS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/alignas}
oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

step() {
    printf '\n==> [%ds] %s\n' "$SECONDS" "$*"
    "$@"
}

# with_rust NAME COMMAND...: runs the command with a toolchain that `install` unpacked.
with_rust() {
    local root=$cache/$1/usr
    env PATH="$root/bin:$PATH" RUSTC="$root/bin/rustc" RUSTDOC="$root/bin/rustdoc" \
        LD_LIBRARY_PATH="$root/lib/x86_64-linux-gnu:$root/lib" CARGO_TARGET_DIR="$cache/target-$1" "${@:2}"
}
