//! The custom sections of a WebAssembly object, which hold its DWARF with the offsets filled in.

use std::collections::HashMap;

use gimli::{EndianSlice, LittleEndian, Reader};

const MAGIC_AND_VERSION: &[u8] = b"\0asm\x01\0\0\0";
const CUSTOM: u8 = 0;

/// By their names. `None` for any other kind of file.
pub(super) fn custom_sections(object: &[u8]) -> Option<HashMap<&[u8], &[u8]>> {
    let mut rest = EndianSlice::new(object.strip_prefix(MAGIC_AND_VERSION)?, LittleEndian);
    let mut sections = HashMap::new();
    while let Ok(kind) = rest.read_u8() {
        let mut section = with_its_length(&mut rest)?;
        if kind == CUSTOM {
            sections.insert(with_its_length(&mut section)?.slice(), section.slice());
        }
    }
    Some(sections)
}

fn with_its_length<'a>(rest: &mut EndianSlice<'a, LittleEndian>) -> Option<EndianSlice<'a, LittleEndian>> {
    let len = rest.read_uleb128().ok()?;
    rest.split(len.try_into().ok()?).ok()
}
