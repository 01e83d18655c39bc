//! What the attribute makes of typical items, kept in `expansions` for reviewers. `BLESS=1` rewrites them.

use std::path::Path;
use std::{env, fs};

use proc_macro2::TokenStream;

/// A name, the attribute's arguments, and the item.
const ITEMS: [(&str, &str, &str); 6] = [
    ("plain", "16", "#[derive(Debug)] pub struct Vec4(pub [f32; 4]);"),
    ("marked", "", "#[derive(Debug, Default)] pub struct Ring { pub head: u32, #[alignas(64)] pub tail: u32 }"),
    ("named", "LINE", "pub struct Slot { id: u8, #[alignas(16)] value: Value }"),
    ("generic", "N", "struct Slot<T, const N: usize> { #[alignas(T)] bytes: [u8; 8] }"),
    ("packed", "4", "#[repr(C, packed)] struct Frame { mac: Mac, time: i64 }"),
    ("static", "PAGE", "static TABLE: [u32; 3] = [1, 2, 3];"),
];

fn formatted(source: &str) -> String {
    prettyplease::unparse(&syn2::parse_file(source).unwrap())
}

#[test]
fn expansions_are_as_committed() {
    for (name, arguments, item) in ITEMS {
        let tokens = |text: &str| text.parse::<TokenStream>().unwrap();
        let input = formatted(&format!("#[alignas({arguments})] {item}"));
        let comment: String = input.lines().map(|line| format!("// {line}\n")).collect();
        let text = comment + "\n" + &formatted(&super::expand(tokens(arguments), tokens(item)).to_string());
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("expansions").join(name).with_extension("txt");
        if env::var_os("BLESS").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert_eq!(fs::read_to_string(&path).unwrap().replace("\r\n", "\n"), text, "{name}");
    }
}
