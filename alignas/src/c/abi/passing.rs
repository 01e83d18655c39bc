//! Whether a C type and a Rust type of one layout travel in the same registers.

use object::{Architecture, BinaryFormat};

use super::shape::{self, Class, Leaf, Shape};
use crate::c::declarations::{BaseClass, Declarations, Function, Measurements, Target, Type, TypeId};

/// The size and alignment at which AArch64 gives a record an even pair of registers, if a member has that alignment. A
/// request on the record's head does not count.
pub(in crate::c) const REGISTER_PAIR: u64 = 16;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::c) enum Agreement {
    Alike,
    /// C++ passes a pointer to a copy.
    ByAddress,
    InOtherRegisters,
    /// With what is not known.
    Unknown(&'static str),
}

/// A parameter or a result.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::c) struct Passage {
    pub(in crate::c) ty: TypeId,
    pub(in crate::c) position: Position,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::c) enum Position {
    Result,
    /// Nothing lies before it on the stack, not even the address of a result.
    First,
    Later,
    /// The same in a variadic function.
    BeforeDots,
}

impl Passage {
    pub(in crate::c) fn of_parameters(c: &Declarations, function: &Function) -> impl Iterator<Item = Self> {
        let later = if function.is_variadic { Position::BeforeDots } else { Position::Later };
        let first = if c.record(function.result).is_some() { later } else { Position::First };
        let positions = [first].into_iter().chain(core::iter::repeat(later));
        function.parameters.iter().zip(positions).map(|(&ty, position)| Self { ty, position })
    }
}

const HIDDEN: Agreement = Agreement::Unknown("how this compiler passes its bit-fields or empty arrays");

/// `id` is the C type, and `rust` the shape of the Rust one.
pub(in crate::c) fn compare(c: &Declarations, answers: &Measurements<'_>, id: TypeId, rust: &Shape) -> Agreement {
    match c.is_passed_by_address(id, answers) {
        Some(true) => return Agreement::ByAddress,
        None => return Agreement::Unknown("how C++ passes a class that it cannot name"),
        Some(false) => {}
    }
    let (target, shape) = (c.target, Shape::of_c(c, id));
    let has_other_float = shape.leaves.iter().any(|leaf| leaf.class == Class::OtherFloat);
    if !shape.is_record && has_other_float {
        return Agreement::InOtherRegisters;
    } else if may_be_passed_as_its_first_member(c, id) {
        return Agreement::Unknown("whether this union is transparent");
    } else if shape.size == 0 || (shape.leaves.is_empty() && rust.leaves.is_empty()) {
        return Agreement::Alike;
    }
    match (target.architecture, target.format) {
        (Architecture::Aarch64, _) if shape.size == REGISTER_PAIR && has_bit_field_of(c, id, REGISTER_PAIR) => HIDDEN,
        (Architecture::X86_64, BinaryFormat::Coff) => Agreement::Alike,
        (Architecture::Aarch64, BinaryFormat::Elf) => by_homogeneity(&shape, rust),
        // Elsewhere it is not passed at all, and Rust's bytes are.
        _ if shape.leaves.is_empty() && !shape.quirks.may_hide_an_integer => Agreement::InOtherRegisters,
        _ if shape.leaves.is_empty() => HIDDEN,
        (Architecture::X86_64 | Architecture::X86_64_X32, _) => by_eightbytes(&shape, rust, c.is_from_clang, c.is_cpp),
        (Architecture::I386, BinaryFormat::Elf) => Agreement::Alike,
        (Architecture::Aarch64 | Architecture::Arm, _) => by_homogeneity(&shape, rust),
        // C and rustc look through different wrappers: an array of one, a union, a marker.
        (Architecture::S390x, _) if is_one_float(&shape) && !is_plainly_one_float(c, id) => {
            Agreement::Unknown("how s390x passes a record with a single float or vector")
        }
        // rustc takes the pointer for an integer, which may go beside a float register. C does not.
        (Architecture::Riscv32 | Architecture::Riscv64 | Architecture::LoongArch64, _)
            if is_float_and_pointer(c, id, &shape) =>
        {
            Agreement::InOtherRegisters
        }
        _ => by_likeness(&shape, rust),
    }
}

/// Whether AArch64 may garble a record that the target which was read does not.
pub(in crate::c) fn may_differ_on_aarch64(c: &Declarations, id: TypeId) -> bool {
    let shape = Shape::of_c(c, id);
    (shape.homogeneous().is_some() && shape.quirks.may_hide_an_integer)
        || (shape.size == REGISTER_PAIR && has_bit_field_of(c, id, REGISTER_PAIR))
}

/// Whether one's type has this size. On ARM GCC then aligns the argument for that type, even if the record is packed.
pub(super) fn has_bit_field_of(c: &Declarations, id: TypeId, size: u64) -> bool {
    c.record(id).is_some_and(|record| record.members.iter().any(|it| it.width.is_some() && c.size(it.ty) == Some(size)))
}

/// Whether a result may go through a hidden pointer, as on Windows that of any class does which C could not declare.
pub(in crate::c) fn may_be_returned_by_address(c: &Declarations, id: TypeId) -> bool {
    c.is_cpp && c.target.format == BinaryFormat::Coff && c.record(id).is_some_and(|record| record.is_more_than_in_c)
}

/// Whether C on x86 may put this argument elsewhere on the stack than rustc puts a record of alignment `in_rust`.
pub(in crate::c) fn may_be_misplaced_on_the_stack(c: &Declarations, passage: Passage, in_rust: u64) -> bool {
    let Passage { ty: id, position } = passage;
    // The stack itself is aligned to 16.
    let is_safe = in_rust < 16 || position == Position::Result || (position == Position::First && in_rust == 16);
    let is_strict = |id: TypeId| match c.bare(c.element(id)) {
        Type::Record(_) => false,
        Type::Vector { .. } | Type::Base { class: BaseClass::Float, .. } if c.size(c.element(id)) >= Some(16) => true,
        _ => c.typedef_request(id) >= Some(16),
    };
    match c.target.architecture {
        _ if is_safe || c.record(id).is_none() => false,
        // GCC aligns a record for the strict types that it holds, and rustc never does.
        Architecture::I386 => {
            !c.is_from_clang
                && c.target.format == BinaryFormat::Elf
                && c.with_all_held(&[id]).into_iter().any(is_strict)
        }
        // C leaves out the typedef's request. Windows passes a pointer.
        Architecture::X86_64 => c.target.format != BinaryFormat::Coff && c.typedef_request(id) == Some(in_rust),
        _ => false,
    }
}

/// Structs of one member each, without a request on it, around a `float` or a `double`.
fn is_plainly_one_float(c: &Declarations, id: TypeId) -> bool {
    c.with_all_held(&[id]).into_iter().all(|part| match c.bare(part) {
        _ if c.typedef_request(part).is_some() => false,
        Type::Record(record) => {
            let is_plain = !record.is_union && record.request.is_none();
            is_plain && matches!(&record.members[..], [only] if only.request.is_none())
        }
        other => matches!(other, Type::Base { class: BaseClass::Float, size: 4 | 8, .. }),
    })
}

fn is_float_and_pointer(c: &Declarations, id: TypeId, shape: &Shape) -> bool {
    let has_pointer = shape::parts(c, id).iter().any(|&(part, _)| matches!(c.types[part], Type::Pointer { .. }));
    has_pointer && shape.leaves.len() == 2 && shape.leaves.iter().any(|leaf| leaf.class == Class::Float)
}

fn is_one_float(shape: &Shape) -> bool {
    let is_the_float = |leaf: &Leaf| leaf.offset == 0 && leaf.class != Class::Integer;
    shape.is_record && shape.size <= 16 && shape.leaves.iter().all(is_the_float)
}

/// That makes a difference only if the member holds floats, which no compiler allows unless it is a record or an array.
fn may_be_passed_as_its_first_member(c: &Declarations, id: TypeId) -> bool {
    let first = c.record(id).filter(|record| record.is_union).and_then(|record| record.members.first());
    let Some(first) = first.filter(|_| c.has_transparent_unions) else { return false };
    matches!(c.bare(first.ty), Type::Record(_) | Type::Array { .. })
        && Shape::of_c(c, first.ty).leaves.iter().any(|leaf| leaf.class != Class::Integer)
}

/// Whether it matters if this record's request is on its head or on a member. Apple and Windows go by its own alignment.
pub(in crate::c) fn depends_on_where_the_request_stands(c: &Declarations, id: TypeId, size: u64, align: u64) -> bool {
    let Target { architecture, format, .. } = c.target;
    (architecture, format) == (Architecture::Aarch64, BinaryFormat::Elf)
        && (size, align) == (REGISTER_PAIR, REGISTER_PAIR)
        && Shape::of_c(c, id).homogeneous().is_none()
}

/// The register for eight bytes on x86-64. Of two, the greater wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Register {
    None,
    /// The rest of the one before.
    SameVector,
    Vector,
    Integer,
    /// None that Rust uses.
    Other,
}

/// System V's rule for x86-64.
fn by_eightbytes(c: &Shape, rust: &Shape, is_clang: bool, is_cpp: bool) -> Agreement {
    let quirks = c.quirks;
    // Only GCC for C overlooks a flexible array.
    let in_c = if quirks.has_flexible_array && (is_clang || is_cpp) { None } else { eightbytes(c) };
    match in_c {
        Some(_) if quirks.may_be_misaligned && !is_clang => return HIDDEN,
        Some(registers) if quirks.may_hide_an_integer => {
            let used = c.size.div_ceil(8).min(2) as usize;
            if registers[..used].iter().any(|&register| register != Register::Integer) {
                return HIDDEN;
            }
        }
        None if c.size <= 16 && quirks.has_repeated_record => {
            return Agreement::Unknown("how this compiler passes an array of misaligned records");
        }
        _ => {}
    }
    if in_c.is_some() && is_clang && quirks.has_atomic {
        return Agreement::Unknown("how this version of clang passes an atomic");
    }
    if in_c == eightbytes(rust) { Agreement::Alike } else { Agreement::InOtherRegisters }
}

/// `None` for memory.
fn eightbytes(shape: &Shape) -> Option<[Register; 2]> {
    let is_one_vector = shape.leaves.iter().all(|leaf| leaf.class == Class::Vector && leaf.size == shape.size);
    if shape.is_misaligned || (shape.size > 16 && !is_one_vector) {
        return None;
    }
    let mut registers = [Register::None; 2];
    for leaf in &shape.leaves {
        for (index, register) in (0..).zip(&mut registers) {
            let own = match leaf.class {
                _ if leaf.offset >= 8 * (index + 1) || leaf.offset + leaf.size <= 8 * index => Register::None,
                Class::Integer => Register::Integer,
                Class::Vector if leaf.offset < 8 * index => Register::SameVector,
                Class::Float | Class::Vector => Register::Vector,
                Class::OtherFloat => Register::Other,
            };
            *register = own.max(*register);
        }
    }
    Some(registers)
}

/// ARM's rule: up to four floats or vectors of one kind travel in their own registers, and all else as integers.
fn by_homogeneity(c: &Shape, rust: &Shape) -> Agreement {
    match (c.homogeneous(), rust.homogeneous()) {
        (Some(_), _) if c.quirks.may_hide_an_integer => HIDDEN,
        (in_c, in_rust) if in_c == in_rust => Agreement::Alike,
        _ => Agreement::InOtherRegisters,
    }
}

/// For the targets whose rules are not known here. None has one for integers that goes by more than the layout.
fn by_likeness(c: &Shape, rust: &Shape) -> Agreement {
    let has_floats = c.leaves.iter().chain(&rust.leaves).any(|leaf| leaf.class != Class::Integer);
    if !has_floats {
        Agreement::Alike
    } else if c.quirks.may_hide_an_integer {
        HIDDEN
    } else if c.leaves == rust.leaves && c.has_union == rust.has_union {
        Agreement::Alike
    } else {
        Agreement::Unknown("how this target passes floats beside other members")
    }
}
