//! A Rust type as a value.

use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{fmt, format};

/// `Name` stands for a type that has a definition of its own.
#[derive(Clone, PartialEq)]
pub(in crate::c) enum RustType<Name = String> {
    Void,
    Scalar(Scalar),
    Named(Name),
    Atomic(Scalar),
    AtomicPtr(Box<Self>),
    Array(Box<Self>, u64),
    Pointer {
        is_const: bool,
        to: Box<Self>,
    },
    /// In an `Option`.
    Callback(Box<Callback<Name>>),
    Packed(Box<Self>),
    Aligned(Box<Self>, u64),
    ManuallyDrop(Box<Self>),
}

#[derive(Clone, PartialEq)]
pub(in crate::c) struct Callback<Name> {
    /// `extern "system"`, and otherwise `"C"`.
    pub(in crate::c) is_system: bool,
    pub(in crate::c) parameters: Vec<RustType<Name>>,
    pub(in crate::c) is_variadic: bool,
    pub(in crate::c) result: Option<RustType<Name>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::c) enum Scalar {
    Bool,
    Float {
        bits: u64,
    },
    Integer {
        is_signed: bool,
        width: Width,
    },
    /// Signed on some targets.
    Char,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::c) enum Width {
    Bits(u64),
    Pointer,
    /// As C's keywords say.
    Char,
    Short,
    Int,
    Long,
    LongLong,
}

impl Scalar {
    pub(in crate::c) const BYTE: Self = Self::Integer { is_signed: false, width: Width::Bits(8) };

    /// Whether it is one of `core::ffi`.
    pub(in crate::c) fn is_of_c(self) -> bool {
        match self {
            Self::Integer { width, .. } => !matches!(width, Width::Bits(_) | Width::Pointer),
            _ => self == Self::Char,
        }
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (is_signed, width) = match *self {
            Self::Bool => return f.write_str("bool"),
            Self::Char => return f.write_str("c_char"),
            Self::Float { bits } => return write!(f, "f{bits}"),
            Self::Integer { is_signed, width } => (is_signed, width),
        };
        let (letter, prefix) = if is_signed { ('i', "") } else { ('u', "u") };
        match width {
            Width::Bits(bits) => write!(f, "{letter}{bits}"),
            Width::Pointer => write!(f, "{letter}size"),
            Width::Char => write!(f, "c_{}char", if is_signed { 's' } else { 'u' }),
            Width::Short => write!(f, "c_{prefix}short"),
            Width::Int => write!(f, "c_{prefix}int"),
            Width::Long => write!(f, "c_{prefix}long"),
            Width::LongLong => write!(f, "c_{prefix}longlong"),
        }
    }
}

impl<Name> RustType<Name> {
    pub(in crate::c) fn bytes(len: u64) -> Self {
        Self::Array(Box::new(Self::Scalar(Scalar::BYTE)), len)
    }

    /// Hands over the type and all that it is made of, in the order in which they are written.
    pub(in crate::c) fn for_each_part<'a>(&'a self, take: &mut impl FnMut(&'a Self)) {
        take(self);
        match self {
            Self::Void | Self::Scalar(_) | Self::Named(_) | Self::Atomic(_) => {}
            Self::AtomicPtr(inner)
            | Self::Array(inner, _)
            | Self::Pointer { to: inner, .. }
            | Self::Packed(inner)
            | Self::Aligned(inner, _)
            | Self::ManuallyDrop(inner) => inner.for_each_part(take),
            Self::Callback(callback) => {
                callback.parameters.iter().chain(&callback.result).for_each(|part| part.for_each_part(take));
            }
        }
    }

    /// The same type with its names and scalars replaced.
    pub(in crate::c) fn map<New>(
        &self,
        name: &impl Fn(&Name) -> RustType<New>,
        scalar: &impl Fn(Scalar) -> Scalar,
    ) -> RustType<New> {
        let boxed = |inner: &Self| Box::new(inner.map(name, scalar));
        match self {
            Self::Void => RustType::Void,
            Self::Scalar(own) => RustType::Scalar(scalar(*own)),
            Self::Named(own) => name(own),
            Self::Atomic(value) => RustType::Atomic(*value),
            Self::AtomicPtr(to) => RustType::AtomicPtr(boxed(to)),
            Self::Array(element, len) => RustType::Array(boxed(element), *len),
            Self::Pointer { is_const, to } => RustType::Pointer { is_const: *is_const, to: boxed(to) },
            Self::Callback(callback) => RustType::Callback(Box::new(Callback {
                is_system: callback.is_system,
                parameters: callback.parameters.iter().map(|parameter| parameter.map(name, scalar)).collect(),
                is_variadic: callback.is_variadic,
                result: callback.result.as_ref().map(|result| result.map(name, scalar)),
            })),
            Self::Packed(value) => RustType::Packed(boxed(value)),
            Self::Aligned(value, align) => RustType::Aligned(boxed(value), *align),
            Self::ManuallyDrop(value) => RustType::ManuallyDrop(boxed(value)),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::c) enum Style {
    /// For advice: one line, without paths.
    Short,
    Line,
    /// The outermost callback has a line for each parameter.
    Lines,
}

impl RustType {
    pub(in crate::c) fn spelled(&self, style: Style) -> String {
        let path = |module: &str| if style == Style::Short { String::new() } else { format!("core::{module}::") };
        match self {
            Self::Void => "c_void".into(),
            Self::Scalar(scalar) => scalar.to_string(),
            Self::Named(name) => name.clone(),
            Self::Atomic(value) => {
                let mut value = value.to_string();
                value[..1].make_ascii_uppercase();
                format!("{}Atomic{value}", path("sync::atomic"))
            }
            Self::AtomicPtr(to) => format!("{}AtomicPtr<{}>", path("sync::atomic"), to.spelled(style)),
            Self::Array(element, len) => format!("[{}; {len}]", element.spelled(style)),
            Self::Pointer { is_const, to } => {
                format!("*{} {}", if *is_const { "const" } else { "mut" }, to.spelled(style))
            }
            Self::Callback(callback) => callback.spelled(style),
            Self::Packed(value) => format!("Packed<{}>", value.spelled(style)),
            Self::Aligned(value, align) => format!("Aligned<{}, {align}>", value.spelled(style)),
            Self::ManuallyDrop(value) => format!("{}ManuallyDrop<{}>", path("mem"), value.spelled(style)),
        }
    }
}

impl Callback<String> {
    fn spelled(&self, style: Style) -> String {
        let inner = if style == Style::Lines { Style::Line } else { style };
        let mut parameters: Vec<String> = self.parameters.iter().map(|parameter| parameter.spelled(inner)).collect();
        if self.is_variadic {
            parameters.push("...".into());
        }
        let list = if style == Style::Lines && !parameters.is_empty() {
            format!("\n    {},\n", parameters.join(",\n    "))
        } else {
            parameters.join(", ")
        };
        let result = self.result.as_ref().map(|result| format!(" -> {}", result.spelled(inner))).unwrap_or_default();
        format!("Option<unsafe extern \"{}\" fn({list}){result}>", if self.is_system { "system" } else { "C" })
    }
}
