//! The headers that are mirrored.

use std::fs;
use std::path::Path;

use alignas_generator::{c_types, generate, renamed};

pub(crate) const PACKAGES: &str =
    "libck-dev libdpdk-dev libglib2.0-dev libsdl2-dev libuv1-dev libvulkan-dev libxen-dev";

pub(crate) struct Library {
    pub(crate) name: String,
    /// The text of its `wrapper.h`.
    pub(crate) wrapper: String,
    pub(crate) flags: Vec<&'static str>,
    /// The files and folders whose types both tools write.
    pub(crate) places: Vec<String>,
    /// Its macros' names start with one of these.
    pub(crate) prefixes: Vec<&'static str>,
}

/// The name, the headers, the flags, the places in `/usr/include`, and the macros' prefixes.
#[rustfmt::skip]
const DEBIAN: [[&str; 5]; 7] = [
    ["Vulkan", "vulkan/vulkan.h", "", "vulkan", "VK_"],
    ["GLib", "glib.h", "-I/usr/include/glib-2.0 -I/usr/lib/x86_64-linux-gnu/glib-2.0/include", "glib-2.0", "G_"],
    ["libuv", "uv.h", "", "uv.h uv", "UV_"],
    ["SDL 2", "SDL.h", "-I/usr/include/SDL2", "SDL2", "SDL_"],
    ["Xen", "xenctrl.h", "-D__XEN_TOOLS__", "xenctrl.h xen", "XEN_"],
    ["DPDK", "rte_config.h rte_ethdev.h", "-I/usr/include/dpdk -I/usr/include/x86_64-linux-gnu/dpdk -march=corei7", "dpdk", "RTE_"],
    ["Concurrency Kit", "ck_epoch.h ck_fifo.h ck_hs.h ck_ht.h ck_ring.h", "", "ck_epoch.h ck_fifo.h ck_hs.h ck_ht.h ck_ring.h", "CK_"],
];

pub(crate) fn all(scratch: &Path) -> Vec<Library> {
    let mut all = Vec::new();
    for [name, headers, flags, places, prefixes] in DEBIAN {
        all.push(Library {
            name: name.into(),
            wrapper: headers.split(' ').map(|header| format!("#include <{header}>\n")).collect(),
            flags: flags.split_whitespace().collect(),
            places: places.split(' ').map(|place| format!("/usr/include/{place}")).collect(),
            prefixes: prefixes.split(' ').collect(),
        });
    }
    for count in [300, 3000] {
        let path = scratch.join(format!("random-{count}.h")).display().to_string();
        let (name, wrapper) = (format!("{count} random types"), format!("#include {path:?}\n"));
        all.push(Library { name, wrapper, flags: Vec::new(), places: vec![path], prefixes: Vec::new() });
    }
    all
}

/// Copies of the tests' first 300 types, which bindgen can also write.
pub(crate) fn write_random_headers(scratch: &Path) {
    let (start, text) = (c_types(&[]), c_types(&generate()[..300]));
    for copies in [1, 10] {
        let copy = |number: usize| renamed(&text[start.len()..], &format!("C{number}_"));
        let all = start.clone() + &(0..copies).map(copy).collect::<String>();
        fs::write(scratch.join(format!("random-{}.h", 300 * copies)), all).unwrap();
    }
}
