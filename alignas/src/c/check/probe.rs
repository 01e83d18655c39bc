//! The C source that asks the questions.
//!
//! There are two forms. Assertions are quick, and settle a check that passes. A table in an object
//! file gives C's own numbers without running anything.

use std::fmt::Write;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::Check;
use crate::c::{Error, ErrorKind, names};
use crate::layout::describe::{Form, Kind};
use crate::{FieldLayout, TypeLayout};

/// Starts the table, and shows its byte order.
const MAGIC: u64 = 0xA11C_4A5E_7AB1_E5ED;

/// Neither of GCC's operators always gives the alignment that it lays a type out with. The standard one
/// says 16 for a 32-byte vector unless AVX is on, and `__alignof__` says 8 for a `double` that i686 puts at 4.
///
/// The questions use GCC's builtins directly, because a macro in each one slows a large check.
const PRELUDE: &str = "#include <stddef.h>
#ifdef __cplusplus
#define ALIGNAS_STANDARD_ALIGNOF alignof
#else
#define ALIGNAS_STANDARD_ALIGNOF _Alignof
#endif
#if defined(__GNUC__) || defined(__clang__)
#define ALIGNAS_ALIGNOF(type) (__alignof__(type) > 8 ? __alignof__(type) : ALIGNAS_STANDARD_ALIGNOF(type))
#define ALIGNAS_MEMBER_ALIGN(member) __alignof__(member)
#else
#define ALIGNAS_ALIGNOF ALIGNAS_STANDARD_ALIGNOF
#define ALIGNAS_MEMBER_ALIGN(member) 1
#define __alignof__ ALIGNAS_STANDARD_ALIGNOF
#define __builtin_offsetof offsetof
#endif
";

/// One thing that can be missing. Each needs only the ones before it.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Include(&'a str),
    Type { index: usize, c_type: &'a str, layout: &'static TypeLayout },
    Member { index: usize, c_type: &'a str, field: &'static FieldLayout },
}

/// A type's numbers in C.
pub(super) struct Measured {
    pub(super) size: u64,
    pub(super) align: u64,
    pub(super) members: Vec<MeasuredMember>,
}

pub(super) struct MeasuredMember {
    pub(super) offset: u64,
    pub(super) size: u64,
    /// With its requests; 1 if the compiler cannot tell.
    pub(super) align: u64,
}

/// The fields that C should have.
pub(super) fn members(layout: &'static TypeLayout, c_type: &str) -> impl Iterator<Item = &'static FieldLayout> {
    let mut layout = layout.through_newtypes();
    // Only a header of ours has a struct for `Aligned` or `Packed` itself.
    let is_named = layout.definition().is_some() || matches!(layout.kind, Kind::Packed(_));
    let is_ours = is_named && c_type.ends_with(&names::as_argument(layout));
    loop {
        layout = match (&layout.kind, layout.record()) {
            (Kind::Packed(value), _) if !is_ours => value.through_newtypes(),
            (_, Some(record)) if record.form == Form::Wrapper && !is_ours => record.fields[0].ty().through_newtypes(),
            _ => break,
        };
    }
    layout.flattened().unwrap_or(layout.fields()).iter().filter(|field| field.is_member() && field.0.is_checked)
}

/// A flexible array has no size, so its element's stands in.
pub(super) fn flexible_element(field: &FieldLayout) -> Option<&TypeLayout> {
    match field.ty().unpacked().kind {
        Kind::Array(element, 0) => Some(element),
        _ => None,
    }
}

pub(super) fn compared_size(field: &FieldLayout) -> usize {
    flexible_element(field).unwrap_or(field.ty()).size
}

fn member_expression(index: usize, field: &FieldLayout) -> String {
    format!("alignas_p{index}->{}", field.c_name())
}

fn subscript(field: &FieldLayout) -> &'static str {
    if flexible_element(field).is_some() { "[0]" } else { "" }
}

/// With a subscript it compiles for an array, and not for a pointer.
fn offset_expression(index: usize, field: &FieldLayout) -> String {
    format!("__builtin_offsetof(alignas_t{index},{}{})", field.c_name(), subscript(field))
}

fn size_expression(index: usize, field: &FieldLayout) -> String {
    format!("sizeof({}{})", member_expression(index, field), subscript(field))
}

/// A source that compiles if the header cannot be found.
pub(super) fn is_absent(header: &str) -> String {
    format!("#if __has_include(<{header}>)\n#error found\n#endif\nint alignas_absent;\n")
}

pub(super) struct Probe<'a> {
    pub(super) steps: Vec<Step<'a>>,
}

impl<'a> Probe<'a> {
    /// Refuses any name that would be more than a name in the source.
    pub(super) fn new(check: &'a Check) -> Result<Self, Error> {
        let invalid = |text: &str, what: &str| {
            Error::new(ErrorKind::InvalidName, format!("`{}` is not {what}", text.escape_debug()))
        };
        let mut steps = Vec::new();
        for path in &check.headers {
            let header = path
                .to_str()
                .map(|name| name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name));
            let is_quotable =
                |name: &&str| !name.is_empty() && !name.contains(|c: char| c == '"' || c == '>' || c.is_control());
            let what = "a name that `#include` takes; pass its folder to `include_dir`";
            steps
                .push(Step::Include(header.filter(is_quotable).ok_or_else(|| invalid(&path.to_string_lossy(), what))?));
        }
        if let Some((name, _)) = check.defines.iter().find(|(name, _)| !names::is_identifier(name)) {
            return Err(invalid(name, "the name of a macro"));
        }
        for (index, &(layout, ref c_type)) in check.pairs.iter().enumerate() {
            if c_type.trim().is_empty() || !c_type.chars().all(|c| c.is_alphanumeric() || "_ :<>,*-".contains(c)) {
                return Err(invalid(c_type, "the name of a type, such as `struct ring`"));
            }
            steps.push(Step::Type { index, c_type, layout });
            for field in members(layout, c_type) {
                if !field.c_name().split('.').all(names::is_identifier) {
                    return Err(names::invalid(field.c_name(), "is not the name of a member"));
                }
                steps.push(Step::Member { index, c_type, field });
            }
        }
        Ok(Self { steps })
    }

    /// The includes and the typedefs among the first `count` steps. Headers come first, so that they see
    /// nothing of ours and can set feature macros. Quotes would seek them beside this source.
    fn declarations(&self, count: usize) -> String {
        let (mut includes, mut typedefs) = (String::new(), String::new());
        for step in &self.steps[..count] {
            // Writing to a `String` cannot fail.
            let _ = match step {
                Step::Include(header) => writeln!(includes, "#include <{header}>"),
                Step::Type { index, c_type, .. } => {
                    writeln!(typedefs, "typedef {c_type} alignas_t{index};extern alignas_t{index}*alignas_p{index};")
                }
                Step::Member { .. } => Ok(()),
            };
        }
        includes + PRELUDE + &typedefs
    }

    /// A source that compiles if everything agrees. It asserts with array lengths, because headers for
    /// old compilers define `static_assert` away.
    pub(super) fn assertions(&self) -> String {
        let mut source = self.declarations(self.steps.len()) + "typedef char alignas_ok[(1";
        for step in &self.steps {
            let _ = match *step {
                Step::Include(_) => Ok(()),
                Step::Type { index, layout: TypeLayout { size, align, .. }, .. } => {
                    let alignof = if *align > 8 { "__alignof__" } else { "ALIGNAS_ALIGNOF" };
                    write!(
                        source,
                        ")?1:-1];\ntypedef char alignas_ok{index}[(sizeof(alignas_t{index})=={size}&&{alignof}(alignas_t{index})=={align}"
                    )
                }
                Step::Member { index, field, .. } => {
                    let (offset, size) = (offset_expression(index, field), size_expression(index, field));
                    write!(source, "\n&&{offset}=={}&&{size}=={}", field.offset(), compared_size(field))
                }
            };
        }
        source + ")?1:-1];\n"
    }

    /// A source with a table of the numbers for the first `count` steps.
    pub(super) fn measurements(&self, count: usize) -> String {
        let mut source = self.declarations(count) + &format!("unsigned long long alignas_table[] = {{ {MAGIC}ULL,\n");
        for step in &self.steps[..count] {
            let _ = match *step {
                Step::Include(_) => Ok(()),
                Step::Type { index, .. } => {
                    writeln!(source, "sizeof(alignas_t{index}), ALIGNAS_ALIGNOF(alignas_t{index}),")
                }
                Step::Member { index, field, .. } => {
                    let (offset, size) = (offset_expression(index, field), size_expression(index, field));
                    writeln!(source, "{offset}, {size}, ALIGNAS_MEMBER_ALIGN({}),", member_expression(index, field))
                }
            };
        }
        // Linkers and object writers may drop trailing zeros.
        source + "1 };\n"
    }

    /// Finds the table in an object file of any format.
    pub(super) fn read(&self, object: &[u8]) -> Option<Vec<Measured>> {
        let byte_orders: [fn([u8; 8]) -> u64; 2] = [u64::from_le_bytes, u64::from_be_bytes];
        let word = |bytes: &[u8], decode: fn([u8; 8]) -> u64| bytes.try_into().ok().map(decode);
        let (start, decode) = byte_orders.into_iter().find_map(|decode| {
            Some((object.windows(8).position(|bytes| word(bytes, decode) == Some(MAGIC))? + 8, decode))
        })?;
        let mut numbers = object[start..].chunks(8).map_while(|bytes| word(bytes, decode));
        let mut next = || numbers.next();

        let mut types: Vec<Measured> = Vec::new();
        for step in &self.steps {
            match step {
                Step::Include(_) => {}
                Step::Type { .. } => types.push(Measured { size: next()?, align: next()?, members: Vec::new() }),
                Step::Member { .. } => {
                    types.last_mut()?.members.push(MeasuredMember { offset: next()?, size: next()?, align: next()? });
                }
            }
        }
        Some(types)
    }
}
