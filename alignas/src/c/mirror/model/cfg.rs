//! Conditions on the target.

use std::boxed::Box;
use std::string::{String, ToString};
use std::vec;
use std::vec::Vec;

use object::BinaryFormat;

use crate::c::declarations::Target;

#[derive(Clone, PartialEq)]
pub(in crate::c::mirror) enum Cfg {
    /// As `windows`.
    Flag(&'static str),
    /// As `target_arch = "x86"`.
    Is(&'static str, String),
    Not(Box<Self>),
    Any(Vec<Self>),
    All(Vec<Self>),
}

impl Cfg {
    pub(in crate::c::mirror) const ALWAYS: Self = Self::All(Vec::new());

    pub(in crate::c::mirror) fn architecture(name: &str) -> Self {
        Self::Is("target_arch", name.into())
    }

    pub(in crate::c::mirror) fn any(mut conditions: Vec<Self>) -> Self {
        if conditions.len() == 1 { conditions.remove(0) } else { Self::Any(conditions) }
    }

    pub(in crate::c::mirror) fn all(mut conditions: Vec<Self>) -> Self {
        if conditions.len() == 1 { conditions.remove(0) } else { Self::All(conditions) }
    }

    pub(in crate::c::mirror) fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(Box::new(self)) }
    }

    /// The targets that share this one's layouts.
    pub(in crate::c::mirror) fn like(target: Target) -> Option<Self> {
        let apple = Self::Is("target_vendor", "apple".into());
        let system = match target.format {
            BinaryFormat::Coff => Self::Flag("windows"),
            BinaryFormat::MachO => apple,
            _ => {
                Self::Not(Box::new(Self::Any(vec![Self::Flag("windows"), Self::Is("target_os", "uefi".into()), apple])))
            }
        };
        let width = Self::Is("target_pointer_width", (8 * target.pointer_size).to_string());
        Some(Self::All(vec![Self::architecture(target.architecture_in_rust()?), width, system]))
    }
}
