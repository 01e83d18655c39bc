//! Numbers as macros.

use std::format;
use std::string::{String, ToString};

use super::definitions::{Definitions, duplicate, unsupported};
use crate::c::{Error, ErrorKind, names};

/// An integer of up to 64 bits, or a float. No other crate can name this trait.
#[diagnostic::on_unimplemented(message = "a header's constant is an integer of up to 64 bits or a float, not `{Self}`")]
pub trait Number {
    #[doc(hidden)]
    fn in_c(self) -> Constant;
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Constant(Value);

#[derive(Clone, Debug)]
enum Value {
    /// With its type in C.
    Integer(&'static str, i128),
    /// Its literal, unless it is not finite.
    Float(Option<String>),
}

macro_rules! integers {
    ($($ty:ident $c:literal)*) => {$(
        impl Number for $ty {
            fn in_c(self) -> Constant {
                Constant(Value::Integer($c, self as i128))
            }
        }
    )*};
}

integers! {
    u8 "uint8_t" u16 "uint16_t" u32 "uint32_t" u64 "uint64_t" usize "size_t"
    i8 "int8_t" i16 "int16_t" i32 "int32_t" i64 "int64_t" isize "ptrdiff_t"
}

impl Number for f32 {
    fn in_c(self) -> Constant {
        Constant(Value::Float(self.is_finite().then(|| format!("{self:?}f"))))
    }
}

impl Number for f64 {
    fn in_c(self) -> Constant {
        Constant(Value::Float(self.is_finite().then(|| format!("{self:?}"))))
    }
}

impl Definitions<'_> {
    pub(super) fn add_constants(&mut self, constants: &[(String, Constant)]) -> Result<(), Error> {
        self.output.extend((!constants.is_empty()).then_some('\n'));
        for (name, value) in constants {
            let lines = self.constant(name, value)?;
            self.output += &lines;
        }
        Ok(())
    }

    fn constant(&mut self, name: &str, Constant(value): &Constant) -> Result<String, Error> {
        if let Some(objection) = names::objection_to_macro(name) {
            let message = format!("the constant `{}` {objection}; choose another name", name.escape_debug());
            return Err(Error::new(ErrorKind::InvalidName, message));
        } else if !self.macros.insert(name.into()) {
            return Err(duplicate(name, "a constant", "another macro of the header"));
        }
        match *value {
            Value::Float(None) => Err(unsupported(&format!("C has no literal for `{name}`; use a finite number"))),
            Value::Float(Some(ref literal)) => Ok(format!("#define {name} ({literal})\n")),
            Value::Integer(c_type, value) => {
                let mut lines = format!("#define {name} {}\n", integer(c_type, value));
                // The cast would cut it short where pointers are narrower.
                if !c_type.contains("int") && i16::try_from(value).is_err() {
                    lines += &format!("{}_ASSERT({name} == {});\n", self.guard, literal(c_type, value));
                }
                Ok(lines)
            }
        }
    }
}

/// To `#if` the type's name is 0, so with its sign the number works there too.
fn integer(c_type: &str, value: i128) -> String {
    match value {
        // The digits alone would overflow.
        _ if value == i128::from(i64::MIN) => format!("(({c_type}){} - 1)", value + 1),
        ..0 => format!("(({c_type}){value})"),
        _ => format!("(({c_type})+{})", literal(c_type, value)),
    }
}

fn literal(c_type: &str, value: i128) -> String {
    match value {
        _ if value == i128::from(i64::MIN) => format!("{} - 1", value + 1),
        _ if c_type.starts_with(['u', 's']) => format!("{value}u"),
        _ => value.to_string(),
    }
}
