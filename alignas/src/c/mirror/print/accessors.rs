//! Getters and setters for bit-fields, which live in an array of bytes.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::docs::docs;
use super::locals::Locals;
use super::text::indent;
use crate::c::abi::rust_type::{RustType, Scalar, Style};
use crate::c::mirror::model::{BitField, Docs};

const NOT_VOLATILE: &str = "The bit-field is `volatile` in C, but this method is not volatile. \
    Call it on a copy from `read_volatile`, and store that with `write_volatile`.";

impl Locals {
    pub(super) fn accessors(&self, owner: &str, bit_fields: &[BitField]) -> String {
        let pairs: Vec<String> = bit_fields.iter().map(|bit_field| self.getter_and_setter(bit_field)).collect();
        format!("impl {owner} {{\n{}}}\n", pairs.join("\n"))
    }

    fn getter_and_setter(&self, bit_field: &BitField) -> String {
        let (Self { value, unused, .. }, BitField { getter, setter, storage, start, width, .. }) = (self, bit_field);
        let docs =
            indent(&docs(&Docs { remark: bit_field.is_volatile.then_some(NOT_VOLATILE), ..bit_field.docs.clone() }));
        let (ty, read) = (bit_field.ty.spelled(Style::Line), format!("read_bits(&self.{storage}, {start}, {width})"));
        let body = if bit_field.ty == RustType::Scalar(Scalar::Bool) {
            format!("{read} != 0")
        } else if bit_field.may_be_signed {
            format!("let {unused} = {ty}::BITS - {width};\n        ({read} as {ty}) << {unused} >> {unused}")
        } else {
            format!("{read} as {ty}")
        };
        format!(
            "{docs}    pub const fn {getter}(&self) -> {ty} {{
        {body}
    }}

{docs}    pub const fn {setter}(&mut self, {value}: {ty}) {{
        write_bits(&mut self.{storage}, {start}, {width}, {value} as u128);
    }}
"
        )
    }

    /// The functions that the accessors call. They are written out, so that a mirror depends on no private API.
    pub(super) fn helpers(&self) -> String {
        let Self { value, bytes, start, width, index, flipped, .. } = self;
        format!(
            "/// Bits are counted in the order of memory: on a big-endian target, from the top of each byte.
#[inline(always)]
const fn read_bits({bytes}: &[u8], {start}: usize, {width}: usize) -> u128 {{
    let (mut {value}, mut {index}) = (0, {start} / 8);
    while 8 * {index} < {start} + {width} {{
        {value} |= in_order({bytes}[{index}] as u128, 8) << (8 * {index} - {start} / 8 * 8);
        {index} += 1;
    }}
    in_order({value} >> ({start} % 8), {width})
}}

#[inline(always)]
const fn write_bits({bytes}: &mut [u8], {start}: usize, {width}: usize, {value}: u128) {{
    let {flipped} = in_order({value} ^ read_bits({bytes}, {start}, {width}), {width}) << ({start} % 8);
    let mut {index} = {start} / 8;
    while 8 * {index} < {start} + {width} {{
        {bytes}[{index}] ^= in_order({flipped} >> (8 * {index} - {start} / 8 * 8), 8) as u8;
        {index} += 1;
    }}
}}

/// The low bits of a value, reversed on a big-endian target.
#[inline(always)]
const fn in_order({value}: u128, {width}: usize) -> u128 {{
    let {value} = if cfg!(target_endian = \"big\") {{ {value}.reverse_bits() }} else {{ {value} << (128 - {width}) }};
    {value} >> (128 - {width})
}}
"
        )
    }
}
