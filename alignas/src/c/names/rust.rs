//! Rust's names for C's. Whatever a header holds, the result is one identifier.

use std::collections::HashSet;
use std::format;
use std::string::String;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

/// Not even `r#` makes names of these.
const UNESCAPABLE: &str = "_ Self crate self super";

/// What a mirror's own code needs, among types and among values.
pub(in crate::c) const USED_TYPES: &str = "Aligned CLayout Option Packed alignas bool c_char c_int c_long c_longlong c_schar \
    c_short c_uchar c_uint c_ulong c_ulonglong c_ushort c_void core f32 f64 i128 i16 i32 i64 i8 isize mirrored str u128 \
    u16 u32 u64 u8 usize";
pub(in crate::c) const USED_VALUES: &str = "Err None Ok Some in_order read_bits write_bits";

/// One namespace of Rust.
#[derive(Clone)]
pub(in crate::c) struct Namespace(HashSet<String>);

impl Namespace {
    pub(in crate::c) fn new(reserved: &str) -> Self {
        Self(reserved.split(' ').chain(UNESCAPABLE.split(' ')).map(String::from).collect())
    }

    pub(in crate::c) fn is_free(&self, name: &str) -> bool {
        !self.0.contains(&spelled(name))
    }

    /// The name, with as many underscores after it as make it the only one.
    pub(in crate::c) fn claim(&mut self, name: &str) -> String {
        let mut name = spelled(name);
        while !self.0.insert(name.clone()) {
            name.push('_');
        }
        if KEYWORDS.split(' ').any(|keyword| keyword == name) { format!("r#{name}") } else { name }
    }

    /// Names for all of one scope. Those that need no change keep theirs.
    pub(in crate::c) fn claim_all(&mut self, names: &[&str]) -> std::vec::Vec<String> {
        let mut keep = |name: &&str| (spelled(name) == *name && self.is_free(name)).then(|| self.claim(name));
        let kept: std::vec::Vec<Option<String>> = names.iter().map(&mut keep).collect();
        kept.into_iter().zip(names).map(|(kept, name)| kept.unwrap_or_else(|| self.claim(name))).collect()
    }
}

pub(in crate::c) fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

/// `Ring_4` for `Ring<4>`. Letters beyond Latin-1 become their numbers, since a module cannot allow rustc's lints on them.
fn spelled(name: &str) -> String {
    let mut spelled = String::new();
    let mut is_parted = false;
    for c in name.chars() {
        let letter = match c {
            '_' | '$' => "_".into(),
            'À'..='ÿ' if c.is_alphabetic() => c.into(),
            _ if c.is_ascii_alphanumeric() => c.into(),
            _ if c.is_ascii() => {
                is_parted = !spelled.is_empty();
                continue;
            }
            _ => format!("u{:04x}", u32::from(c)),
        };
        spelled.extend(core::mem::take(&mut is_parted).then_some('_'));
        spelled += &letter;
    }
    if spelled.starts_with(|first: char| !first.is_ascii_digit()) { spelled } else { format!("_{spelled}") }
}

/// Whether it is like `Hash` or `::serde::Serialize`.
pub(in crate::c) fn is_path(text: &str) -> bool {
    text.strip_prefix("::").unwrap_or(text).split("::").all(super::is_identifier)
}
