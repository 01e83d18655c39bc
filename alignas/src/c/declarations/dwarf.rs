//! From DWARF's entries to [`Type`]s, in one pass.

use std::collections::HashMap;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

use gimli::{AttributeValue, DwAt, DwAte, DwTag, EndianSlice, Result, RunTimeEndian, UnitOffset, constants as dw};

use super::sections::Sections;
use super::{
    BaseClass, Convention, Declarations, Enum, Function, Member, Name, Obstacle, Origin, Record, Target, Type, TypeId,
    VOID,
};

type Bytes<'a> = EndianSlice<'a, RunTimeEndian>;

pub(super) fn read(sections: &Sections<'_>, into: &mut Declarations) -> Result<()> {
    let (target, is_cpp) = (into.target, into.is_cpp);
    let endian = if target.is_big_endian { RunTimeEndian::Big } else { RunTimeEndian::Little };
    let dwarf = sections.borrow(|section| EndianSlice::new(section, endian));
    let mut headers = dwarf.units();
    while let Some(header) = headers.next()? {
        let unit = dwarf.unit(header)?;
        let (unit, first_file) = (unit.unit_ref(&dwarf), into.files.len());
        into.files.extend(files(unit)?);
        let (types, origins, producer) = (&mut into.types, &mut into.origins, &mut into.producer);
        let ids = HashMap::new();
        Reader { unit, target, is_cpp, types, origins, producer, first_file, ids, innermost: None }.read_unit()?;
    }
    Ok(())
}

/// The files that a unit's entries refer to, by their numbers.
fn files(unit: gimli::UnitRef<'_, Bytes<'_>>) -> Result<Vec<PathBuf>> {
    let Some(header) = unit.line_program.as_ref().map(|program| program.header()) else { return Ok(Vec::new()) };
    let text = |value| Ok::<String, gimli::Error>(unit.attr_string(value)?.to_string_lossy().into_owned());
    let path = |index: u64| {
        let Some(file) = header.file(index) else { return Ok(PathBuf::new()) };
        let folder = file.directory(header).map(text).transpose()?.unwrap_or_default();
        Ok(PathBuf::from(folder).join(text(file.path_name())?))
    };
    (0..=header.file_names().len() as u64).map(path).collect()
}

/// The attributes that say something about a type.
#[derive(Default)]
struct Entry {
    name: String,
    ty: TypeId,
    size: Option<u64>,
    request: Option<u64>,
    encoding: Option<DwAte>,
    byte_offset: u64,
    /// From the start of the record.
    bit_offset: Option<u64>,
    /// Before DWARF 4, and still with some compilers: from the most significant bit of the storage unit.
    old_bit_offset: Option<i64>,
    width: Option<u64>,
    len: Option<u64>,
    file: Option<u64>,
    line: u64,
    column: u64,
    value: Option<i128>,
    convention: Option<gimli::DwCc>,
    is_declaration: bool,
    is_vector: bool,
    is_prototyped: bool,
    is_virtual: bool,
    is_artificial: bool,
    is_hidden: bool,
    is_scoped: bool,
    is_byte_swapped: bool,
    /// A location or a length that is computed at run time, or a type that stands in another unit.
    is_unreadable: bool,
}

/// An entry whose children are being read.
struct Open {
    depth: isize,
    id: Option<TypeId>,
    scope: String,
    is_local: bool,
}

struct Reader<'a, 'b> {
    unit: gimli::UnitRef<'b, Bytes<'a>>,
    target: Target,
    is_cpp: bool,
    types: &'b mut Vec<Type>,
    origins: &'b mut Vec<Origin>,
    producer: &'b mut String,
    /// Where this unit's files start among all.
    first_file: usize,
    ids: HashMap<UnitOffset, TypeId>,
    /// The array that is being read, and its last dimension so far.
    innermost: Option<(TypeId, TypeId)>,
}

const UNKNOWN: Type = Type::Other { what: "a type of an unknown kind", size: None };

impl<'a> Reader<'a, '_> {
    fn read_unit(&mut self) -> Result<()> {
        let mut entries = self.unit.unit.entries_raw(None)?;
        let mut open: Vec<Open> = Vec::new();
        while !entries.is_empty() {
            let (depth, offset) = (entries.next_depth(), entries.next_offset());
            let Some(abbreviation) = entries.read_abbreviation()? else { continue };
            let mut entry = Entry::default();
            for &specification in abbreviation.attributes() {
                let attribute = entries.read_attribute(specification)?;
                self.note(&mut entry, attribute.name(), attribute.value())?;
            }
            while open.last().is_some_and(|parent| parent.depth >= depth) {
                open.pop();
            }

            let (tag, parent) = (abbreviation.tag(), open.last());
            let is_local = parent.is_some_and(|parent| parent.is_local) || tag == dw::DW_TAG_subprogram;
            // What a function defines has no name outside it.
            let is_named = !is_local && !matches!(tag, dw::DW_TAG_member | dw::DW_TAG_enumerator);
            let own = if is_named { entry.name.clone() } else { String::new() };
            let name = Name { own, scope: parent.map(|parent| parent.scope.clone()).unwrap_or_default() };
            let is_scope = self.is_cpp && !name.own.is_empty() && tag != dw::DW_TAG_compile_unit;
            let scope = if is_scope { name.qualified() + "::" } else { name.scope.clone() };
            let id = match self.new_type(tag, name, &entry) {
                Some(ty) => {
                    let id = self.id(offset);
                    self.types[id] = ty;
                    let file = entry.file.filter(|_| !is_local).map(|file| self.first_file + file as usize);
                    self.origins.extend(file.map(|file| Origin {
                        ty: id,
                        file,
                        line: entry.line,
                        column: entry.column,
                    }));
                    Some(id)
                }
                None => {
                    if let Some(parent) = parent.and_then(|parent| parent.id) {
                        self.add_child(parent, tag, entry);
                    }
                    None
                }
            };
            if abbreviation.has_children() {
                open.push(Open { depth, id, scope, is_local });
            }
        }
        Ok(())
    }

    /// An entry may be referred to before it is read.
    fn id(&mut self, offset: UnitOffset) -> TypeId {
        *self.ids.entry(offset).or_insert_with(|| {
            self.types.push(UNKNOWN);
            self.types.len() - 1
        })
    }

    fn note(&mut self, entry: &mut Entry, name: DwAt, value: AttributeValue<Bytes<'a>>) -> Result<()> {
        match (name, value) {
            (dw::DW_AT_name, _) => entry.name = self.unit.attr_string(value)?.to_string_lossy().into_owned(),
            (dw::DW_AT_type, AttributeValue::UnitRef(offset)) => entry.ty = self.id(offset),
            (dw::DW_AT_type, _) => {
                entry.ty = self.types.len();
                self.types.push(UNKNOWN);
            }
            (dw::DW_AT_byte_size, _) => entry.size = value.udata_value(),
            (dw::DW_AT_alignment, _) => entry.request = value.udata_value(),
            (dw::DW_AT_encoding, AttributeValue::Encoding(encoding)) => entry.encoding = Some(encoding),
            (dw::DW_AT_data_member_location, _) => match value.udata_value() {
                Some(offset) => entry.byte_offset = offset,
                None => entry.is_unreadable = true,
            },
            (dw::DW_AT_data_bit_offset, _) => entry.bit_offset = value.udata_value(),
            (dw::DW_AT_bit_offset, _) => entry.old_bit_offset = constant(value).map(|offset| offset as i64),
            (dw::DW_AT_bit_size, _) => entry.width = value.udata_value(),
            (dw::DW_AT_count, _) => match constant(value) {
                Some(count) => entry.len = Some(count as u64),
                None => entry.is_unreadable = true,
            },
            (dw::DW_AT_upper_bound, _) => match constant(value) {
                // That of an empty array is -1, as a `size_t`.
                Some(last) => entry.len = Some((last as u64).wrapping_add(1) & self.max_size()),
                None => entry.is_unreadable = true,
            },
            (dw::DW_AT_producer, _) => *self.producer += &self.unit.attr_string(value)?.to_string_lossy(),
            (dw::DW_AT_decl_column, _) => entry.column = value.udata_value().unwrap_or(0),
            (dw::DW_AT_decl_file, AttributeValue::FileIndex(index)) => entry.file = Some(index),
            (dw::DW_AT_decl_line, _) => entry.line = value.udata_value().unwrap_or(0),
            (dw::DW_AT_const_value, _) => entry.value = constant(value),
            (dw::DW_AT_calling_convention, AttributeValue::CallingConvention(it)) => entry.convention = Some(it),
            (dw::DW_AT_declaration | dw::DW_AT_external, _) => entry.is_declaration = true,
            (dw::DW_AT_GNU_vector, _) => entry.is_vector = true,
            (dw::DW_AT_prototyped, _) => entry.is_prototyped = true,
            (dw::DW_AT_virtuality, _) => entry.is_virtual = true,
            (dw::DW_AT_artificial, _) => entry.is_artificial = true,
            (dw::DW_AT_accessibility, AttributeValue::Accessibility(access)) => {
                entry.is_hidden = access != dw::DW_ACCESS_public;
            }
            (dw::DW_AT_enum_class, _) => entry.is_scoped = true,
            (dw::DW_AT_endianity, _) => entry.is_byte_swapped = true,
            _ => {}
        }
        Ok(())
    }

    fn max_size(&self) -> u64 {
        u64::MAX >> 64_u64.saturating_sub(8 * self.target.pointer_size).min(63)
    }

    fn new_type(&self, tag: DwTag, name: Name, entry: &Entry) -> Option<Type> {
        let &Entry { ty, size, request, .. } = entry;
        Some(match tag {
            dw::DW_TAG_base_type if entry.is_byte_swapped => {
                Type::Other { what: "a number in reversed byte order", size }
            }
            dw::DW_TAG_base_type => Type::Base { name: entry.name.clone(), class: class(entry), size: size? },
            dw::DW_TAG_pointer_type | dw::DW_TAG_reference_type | dw::DW_TAG_rvalue_reference_type => Type::Pointer {
                to: ty,
                size: size.unwrap_or(self.target.pointer_size),
                is_reference: tag != dw::DW_TAG_pointer_type,
            },
            dw::DW_TAG_const_type => Type::Const(ty),
            dw::DW_TAG_volatile_type => Type::Qualified("volatile", ty),
            dw::DW_TAG_restrict_type => Type::Qualified("restrict", ty),
            dw::DW_TAG_atomic_type => Type::Atomic(ty),
            dw::DW_TAG_typedef => Type::Typedef { name, of: ty, request },
            dw::DW_TAG_array_type if entry.is_vector => Type::Vector { lane: ty, lanes: 0, size },
            dw::DW_TAG_array_type => Type::Array { element: ty, len: None },
            dw::DW_TAG_structure_type | dw::DW_TAG_class_type | dw::DW_TAG_union_type => Type::Record(Record {
                name,
                is_union: tag == dw::DW_TAG_union_type,
                size: size.filter(|_| !entry.is_declaration),
                request,
                members: Vec::new(),
                obstacle: None,
                is_passed_by_address: entry.convention.map(|convention| convention == dw::DW_CC_pass_by_reference),
                is_more_than_in_c: tag == dw::DW_TAG_class_type,
                may_have_unnamed_bit_fields: false,
            }),
            dw::DW_TAG_enumeration_type => match size {
                Some(size) => {
                    Type::Enum(Enum { name, size, underlying: ty, is_scoped: entry.is_scoped, values: Vec::new() })
                }
                None => Type::Other { what: "an enum that is only declared", size: None },
            },
            dw::DW_TAG_subroutine_type => Type::Function(Function {
                parameters: Vec::new(),
                result: ty,
                is_variadic: false,
                has_prototype: entry.is_prototyped || self.is_cpp,
                convention: match entry.convention {
                    None | Some(dw::DW_CC_normal) => Convention::C,
                    // `DW_CC_BORLAND_stdcall`, as clang writes it.
                    Some(gimli::DwCc(0xb1)) => Convention::Stdcall,
                    Some(_) => Convention::Other,
                },
                is_unwieldy: false,
            }),
            dw::DW_TAG_ptr_to_member_type => Type::Other { what: "a pointer to a member", size },
            dw::DW_TAG_unspecified_type if entry.name.contains("nullptr") => {
                Type::Pointer { to: VOID, size: self.target.pointer_size, is_reference: false }
            }
            _ => return None,
        })
    }

    fn add_child(&mut self, parent: TypeId, tag: DwTag, entry: Entry) {
        if tag == dw::DW_TAG_subrange_type {
            return self.add_dimension(parent, &entry);
        }
        let is_big_endian = self.target.is_big_endian;
        let place = entry.file.map(|file| (self.first_file + file as usize, entry.line));
        match (&mut self.types[parent], tag) {
            (Type::Record(record), dw::DW_TAG_template_type_parameter) if is_std_atomic(&record.name) => {
                self.types[parent] = Type::Atomic(entry.ty);
            }
            (Type::Record(record), dw::DW_TAG_inheritance | dw::DW_TAG_member)
                if entry.is_virtual || entry.is_unreadable =>
            {
                record.obstacle = Some(Obstacle::VirtualBase);
            }
            (Type::Record(record), dw::DW_TAG_member | dw::DW_TAG_inheritance) if !entry.is_declaration => {
                // The members of AArch64's `va_list` are artificial too.
                if entry.is_artificial && entry.name.starts_with("_vptr") {
                    record.obstacle = record.obstacle.max(Some(Obstacle::VirtualFunctions));
                }
                record.is_more_than_in_c |= entry.is_hidden || tag == dw::DW_TAG_inheritance;
                // In a union GCC may count from a unit whose own offset it leaves out.
                let bit_offset = if record.is_union { 0 } else { bit_offset(&entry, is_big_endian) };
                // clang lists unnamed bit-fields for some targets.
                if !(entry.name.is_empty() && entry.width.is_some()) {
                    let Entry { name, ty, width, request, .. } = entry;
                    record.members.push(Member { name, ty, bit_offset, width, place, request });
                }
            }
            (Type::Record(record), dw::DW_TAG_subprogram) => record.is_more_than_in_c |= !entry.is_artificial,
            (Type::Enum(enumeration), dw::DW_TAG_enumerator) => {
                enumeration.values.extend(entry.value.map(|value| (entry.name, value)));
            }
            (Type::Function(function), dw::DW_TAG_formal_parameter) => function.parameters.push(entry.ty),
            (Type::Function(function), dw::DW_TAG_unspecified_parameters) => {
                function.is_variadic = function.has_prototype
            }
            _ => {}
        }
    }

    /// DWARF has one array with many lengths, outermost first.
    fn add_dimension(&mut self, array: TypeId, entry: &Entry) {
        let previous = self.innermost.filter(|&(owner, _)| owner == array).map(|(_, previous)| previous);
        let next = self.types.len();
        let mut current = array;
        match &mut self.types[previous.unwrap_or(array)] {
            _ if entry.is_unreadable => self.types[array] = Type::Other { what: "a variable-length array", size: None },
            Type::Array { len, .. } if previous.is_none() => *len = entry.len,
            Type::Array { element, .. } => {
                let element = core::mem::replace(element, next);
                self.types.push(Type::Array { element, len: entry.len });
                current = next;
            }
            Type::Vector { lanes, .. } => *lanes = entry.len.unwrap_or(0),
            _ => {}
        }
        self.innermost = Some((array, current));
    }
}

/// From the start of the record.
fn bit_offset(member: &Entry, is_big_endian: bool) -> u64 {
    let in_unit = match (member.old_bit_offset, member.size, member.width) {
        (Some(from_top), Some(_), Some(_)) if is_big_endian => from_top,
        (Some(from_top), Some(size), Some(width)) => 8 * size as i64 - from_top - width as i64,
        _ => 0,
    };
    member.bit_offset.unwrap_or(member.byte_offset.wrapping_mul(8).wrapping_add_signed(in_unit))
}

fn is_std_atomic(name: &Name) -> bool {
    name.scope.starts_with("std::") && name.own.starts_with("atomic<")
}

/// Compilers write a negative number in the signed form, and only there.
fn constant(value: AttributeValue<Bytes<'_>>) -> Option<i128> {
    match value {
        AttributeValue::Sdata(signed) => Some(signed.into()),
        _ => value.udata_value().map(i128::from),
    }
}

fn class(entry: &Entry) -> BaseClass {
    match entry.encoding {
        _ if entry.name.contains("_BitInt") => BaseClass::Other,
        Some(dw::DW_ATE_signed | dw::DW_ATE_signed_char) => BaseClass::Signed,
        Some(dw::DW_ATE_unsigned | dw::DW_ATE_unsigned_char | dw::DW_ATE_UTF) => BaseClass::Unsigned,
        Some(dw::DW_ATE_boolean) => BaseClass::Bool,
        Some(dw::DW_ATE_float) => BaseClass::Float,
        Some(dw::DW_ATE_complex_float) => BaseClass::Complex,
        _ => BaseClass::Other,
    }
}
