//! Enumerators, and the values of macros.

use std::format;
use std::string::{String, ToString};

use crate::c::abi::rust_type::{RustType, Scalar, Style};
use crate::c::mirror::model::{Constant, Value};

pub(super) fn constant(Constant { name, ty, value, .. }: &Constant) -> String {
    let spelled = ty.spelled(Style::Line);
    let (ty, value) = match *value {
        Value::Integer { value, is_hex: true } => (spelled, format!("{value:#x}")),
        Value::Integer { value, .. } if matches!(ty, RustType::Scalar(Scalar::Integer { is_signed: false, .. })) => {
            (spelled, (value as u128).to_string())
        }
        Value::Integer { value, .. } => (spelled, value.to_string()),
        Value::Bool(value) => (spelled, value.to_string()),
        Value::Float { bits } => (spelled.clone(), float(f64::from_bits(bits), &spelled)),
        Value::Text(ref bytes) => match bytes.split_last() {
            Some((0, text)) if !text.contains(&0) => ("&core::ffi::CStr".into(), format!("c{}", literal(text))),
            _ => (format!("&[u8; {}]", bytes.len()), format!("b{}", literal(bytes))),
        },
    };
    format!("pub const {name}: {ty} = {value};\n")
}

fn float(value: f64, ty: &str) -> String {
    let sign = if value.is_sign_negative() { "-" } else { "" };
    match () {
        () if value.is_nan() => format!("{sign}{ty}::NAN"),
        () if value.is_infinite() => format!("{sign}{ty}::INFINITY"),
        () if ty == "f32" => format!("{:?}", value as f32),
        () => format!("{value:?}"),
    }
}

fn literal(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| if byte == b'\'' { "'".into() } else { byte.escape_ascii().to_string() };
    format!("\"{}\"", bytes.iter().map(escape).collect::<String>())
}
