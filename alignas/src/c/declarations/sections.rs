//! The debug sections of an object file.

use std::borrow::Cow;
use std::format;
use std::string::{String, ToString};

use gimli::{DwarfSections, SectionId};
use object::{
    Architecture, BinaryFormat, CompressionFormat, File, Object, ObjectSection, ObjectSymbol, RelocationTarget, Section,
};

use super::{Target, wasm};

pub(super) type Sections<'a> = DwarfSections<Cow<'a, [u8]>>;

pub(super) fn load(object: &[u8], pointer_size: u64) -> Result<(Sections<'_>, Target), String> {
    if let Some(sections) = wasm::custom_sections(object) {
        let load = |id: SectionId| {
            Ok::<_, String>(Cow::Borrowed(sections.get(id.name().as_bytes()).copied().unwrap_or_default()))
        };
        let architecture = if pointer_size == 8 { Architecture::Wasm64 } else { Architecture::Wasm32 };
        let target = Target { architecture, format: BinaryFormat::Wasm, is_big_endian: false, pointer_size };
        return Ok((DwarfSections::load(load)?, target));
    }
    let file = File::parse(object).map_err(|_| "it is not ELF, Mach-O, COFF or WebAssembly")?;
    if file.section_by_name(".debug_info").is_none() {
        return Err("it has no DWARF".into());
    }
    let target = Target {
        architecture: file.architecture(),
        format: file.format(),
        is_big_endian: !file.is_little_endian(),
        pointer_size,
    };
    let load = |id: SectionId| match file.section_by_name(id.name()) {
        Some(section) => relocated(&file, &section).map_err(|cause| format!("its `{}` {cause}", id.name())),
        None => Ok(Cow::default()),
    };
    Ok((DwarfSections::load(load)?, target))
}

/// The bytes, with the offsets into other sections that a linker would fill in.
fn relocated<'a>(file: &File<'a>, section: &Section<'a, '_>) -> Result<Cow<'a, [u8]>, String> {
    let data = section.compressed_data().map_err(|error| error.to_string())?;
    if data.format != CompressionFormat::None {
        return Err("is compressed".into());
    }
    let mut bytes = Cow::Borrowed(data.data);
    // Mach-O holds the offsets already.
    for (offset, relocation) in section.relocations().filter(|_| file.format() != BinaryFormat::MachO) {
        let RelocationTarget::Symbol(index) = relocation.target() else { continue };
        let symbol = file.symbol_by_index(index).map_err(|error| error.to_string())?;
        let home = symbol.section_index().and_then(|index| file.section_by_index(index).ok());
        // Addresses of code and data are of no use here, and come in many more kinds.
        if !home.is_some_and(|home| home.name().is_ok_and(|name| name.starts_with(".debug_"))) {
            continue;
        }
        let (start, len) = (offset as usize, if relocation.size() == 64 { 8 } else { 4 });
        let place = bytes.to_mut().get_mut(start..start + len).ok_or("has a relocation beyond its end")?;
        if !file.is_little_endian() {
            place.reverse();
        }
        let mut old = [0; 8];
        if relocation.has_implicit_addend() {
            old[..len].copy_from_slice(place);
        }
        let new = u64::from_le_bytes(old).wrapping_add(symbol.address()).wrapping_add_signed(relocation.addend());
        place.copy_from_slice(&new.to_le_bytes()[..len]);
        if !file.is_little_endian() {
            place.reverse();
        }
    }
    Ok(bytes)
}
