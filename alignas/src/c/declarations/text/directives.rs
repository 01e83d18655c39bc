//! The directives that stay in preprocessed text: line markers, and on request the includes and the macros.

use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

pub(in crate::c) struct Line<'a> {
    /// As the last marker spells it, which for a marker is its own.
    pub(in crate::c) file: &'a [u8],
    pub(in crate::c) number: u64,
    pub(in crate::c) directive: Directive<'a>,
}

pub(in crate::c) enum Directive<'a> {
    Marker {
        is_of_the_system: bool,
    },
    /// With its quotes or brackets.
    Include(&'a [u8]),
    /// The rest starts with a space, or with the parameters.
    Define {
        name: &'a [u8],
        rest: &'a [u8],
    },
    Undefine(&'a [u8]),
}

/// `# 12 "dir/ring.h" 1 3`, or `#line 12 "ring.h"`.
pub(super) struct Marker<'a> {
    pub(super) file: &'a [u8],
    /// That of the next line.
    pub(super) line: u64,
    is_of_the_system: bool,
}

impl<'a> Marker<'a> {
    pub(super) fn in_line(line: &'a [u8]) -> Option<Self> {
        let rest = line.strip_prefix(b"#line").or(line.strip_prefix(b"# "))?;
        let (start, end) = (rest.iter().position(|&it| it == b'"')?, rest.iter().rposition(|&it| it == b'"')?);
        let line = core::str::from_utf8(&rest[..start]).ok()?.trim().parse().ok()?;
        Some(Self { file: rest.get(start + 1..end)?, line, is_of_the_system: rest[end..].contains(&b'3') })
    }
}

pub(in crate::c) fn of(preprocessed: &[u8]) -> impl Iterator<Item = Line<'_>> {
    let (mut file, mut next): (&[u8], u64) = (b"", 1);
    preprocessed.split(|&byte| byte == b'\n').filter_map(move |text| {
        let number = next;
        next = next.wrapping_add(1);
        if let Some(marker) = Marker::in_line(text) {
            (file, next) = (marker.file, marker.line);
            return Some(Line {
                file,
                number,
                directive: Directive::Marker { is_of_the_system: marker.is_of_the_system },
            });
        }
        Some(Line { file, number, directive: directive(text.strip_prefix(b"#")?.trim_ascii_end())? })
    })
}

fn directive(text: &[u8]) -> Option<Directive<'_>> {
    if let Some(text) = text.strip_prefix(b"define ") {
        let (name, rest) = text.split_at(text.iter().position(|byte| b" (".contains(byte)).unwrap_or(text.len()));
        return Some(Directive::Define { name, rest });
    } else if let Some(name) = text.strip_prefix(b"undef ") {
        return Some(Directive::Undefine(name));
    }
    let name = text.strip_prefix(b"include ").or(text.strip_prefix(b"include_next "))?;
    let end = name.iter().skip(1).position(|byte| b">\"".contains(byte))?;
    Some(Directive::Include(&name[..end + 2]))
}

pub(in crate::c) fn file_name(spelled: &[u8]) -> &[u8] {
    spelled.rsplit(|byte| b"/\\".contains(byte)).next().unwrap_or_default()
}

/// A file as a marker spells it. clang writes other letters than ASCII's in octal.
pub(in crate::c) fn path(mut spelled: &[u8]) -> PathBuf {
    let mut bytes = Vec::new();
    loop {
        let byte;
        (byte, spelled) = match spelled {
            [] => return String::from_utf8_lossy(&bytes).into_owned().into(),
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', rest @ ..] => {
                (((a - b'0') << 6) | ((b - b'0') << 3) | (c - b'0'), rest)
            }
            [b'\\', byte, rest @ ..] | [byte, rest @ ..] => (*byte, rest),
        };
        bytes.push(byte);
    }
}
