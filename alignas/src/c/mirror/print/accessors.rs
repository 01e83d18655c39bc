//! Getters and setters for bit-fields, which live in an array of bytes.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::abi::rust_type::{RustType, Scalar, Style};
use crate::c::mirror::merge::{Entry, Merged};
use crate::c::mirror::model::{BitField, Item, StandIn};
use crate::c::names::rust::{Namespace, USED_VALUES, unraw};

/// The names of local variables, which must be no constant's.
pub(super) struct Locals([String; 8]);

impl Locals {
    pub(super) fn new(merged: &Merged<'_>) -> Self {
        let mut values = Namespace::new(USED_VALUES);
        for entry in &merged.entries {
            if let Entry::Other(Item::Constant { name, .. } | Item::StandIn(StandIn { name, .. })) = entry.value {
                if values.is_free(unraw(name)) {
                    values.claim(unraw(name));
                }
            }
        }
        Self(
            ["value", "unused", "bytes", "start", "width", "index", "flipped", "formatter"]
                .map(|name| values.claim(name)),
        )
    }

    pub(super) fn formatter(&self) -> &str {
        &self.0[7]
    }

    pub(super) fn accessors(&self, owner: &str, bit_fields: &[BitField]) -> String {
        let pairs: Vec<String> = bit_fields.iter().map(|bit_field| self.getter_and_setter(bit_field)).collect();
        format!("impl {owner} {{\n{}}}\n", pairs.join("\n"))
    }

    fn getter_and_setter(&self, bit_field: &BitField) -> String {
        let ([value, unused, ..], BitField { getter, setter, storage, start, width, .. }) = (&self.0, bit_field);
        let (ty, read) = (bit_field.ty.spelled(Style::Line), format!("read_bits(&self.{storage}, {start}, {width})"));
        let body = if bit_field.ty == RustType::Scalar(Scalar::Bool) {
            format!("{read} != 0")
        } else if bit_field.may_be_signed {
            format!("let {unused} = {ty}::BITS - {width};\n        ({read} as {ty}) << {unused} >> {unused}")
        } else {
            format!("{read} as {ty}")
        };
        format!(
            "    pub const fn {getter}(&self) -> {ty} {{
        {body}
    }}

    pub const fn {setter}(&mut self, {value}: {ty}) {{
        write_bits(&mut self.{storage}, {start}, {width}, {value} as u128);
    }}
"
        )
    }

    /// The functions that the accessors call. They are written out, so that a mirror depends on no private API.
    pub(super) fn helpers(&self) -> String {
        let [value, _, bytes, start, width, index, flipped, _] = &self.0;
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
