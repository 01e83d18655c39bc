//! Writes the program for one derive, in one position, on one type.

use super::claims::{Byte, Derive};
use super::kinds::{Kind, Shape};
use super::positions::Position;

pub(super) struct Cell {
    pub(super) derive: &'static Derive,
    pub(super) position: &'static Position,
    pub(super) kind: &'static Kind,
    pub(super) byte: Byte,
}

impl Cell {
    pub(super) fn must_work(&self) -> bool {
        self.position.must_work && self.byte == self.derive.byte && self.derive.must_work_on(self.kind)
    }

    /// The type, as a user would write it.
    pub(super) fn source(&self) -> String {
        let attributes = (self.position.template)
            .replace("PATH", &format!("{}::NAME", self.derive.library))
            .replace("NAME", self.derive.name)
            .replace("REQUEST", self.kind.request)
            .replace("alignas(, ", "alignas(")
            .replace("alignas()", "alignas");
        let byte = match self.byte {
            Byte::Any => "u8",
            Byte::Bool => "bool",
            Byte::NonZero => "core::num::NonZeroU8",
        };
        format!("{attributes} {}{}", self.companions(), self.kind.item.replace("BYTE", byte))
    }

    /// The derives that the trait or its probe requires, unless the position has them already.
    fn companions(&self) -> String {
        let required: &[&str] = match (self.derive.library, self.derive.name) {
            (_, "Pod") => &["Clone", "Copy", "bytemuck::Zeroable"],
            ("bytemuck", _) => &["Clone", "Copy"],
            (_, "KnownLayout" | "TryFromBytes") => &["zerocopy::Immutable"],
            _ => &[],
        };
        let mut missing = required.to_vec();
        missing.retain(|name| !self.position.template.contains(name));
        if missing.is_empty() { String::new() } else { format!("#[derive({})] ", missing.join(", ")) }
    }

    /// Its `run` returns the lie, or nothing.
    pub(super) fn program(&self) -> String {
        let ty = if self.kind.shape == Shape::Generic { "S<u32>" } else { "S" };
        let measure = match self.kind.shape {
            Shape::SliceTail => "measure_with_tail(|bytes| bytes as *const S)".to_owned(),
            _ => format!("measure::<{ty}>()"),
        };
        let (size, align) = self.kind.layout;
        let facts = format!(
            "Facts::new({measure}, ({size}, {align}), {}, &[{}], {})",
            self.kind.initialized,
            self.checked_offset(ty),
            self.byte != Byte::NonZero,
        );
        let run = format!("pub fn run() -> String {{ {}::<{ty}>(&{facts}) }}", self.derive.probe);
        format!("use alignas::alignas; {} {run}", self.source())
    }

    /// An expression for the offset at which 77 is invalid, or nothing.
    fn checked_offset(&self, ty: &str) -> String {
        if matches!(self.kind.shape, Shape::Enum | Shape::EnumWithFields) {
            return "0".to_owned();
        }
        if self.byte != Byte::Bool {
            return String::new();
        }
        let field = if self.kind.item.ends_with(';') { "1" } else { "b" };
        format!("core::mem::offset_of!({ty}, {field})")
    }
}
