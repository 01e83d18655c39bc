//! Getters and setters for bit-fields, which live in an array of bytes.

use std::format;
use std::string::String;

use crate::c::identifiers::{Namespace, unraw};

/// The most bytes that one bit-field may touch.
pub(super) const MAX_SPAN: u64 = 16;

pub(super) struct BitField<'a> {
    pub(super) name: &'a str,
    pub(super) ty: String,
    /// It may be so only on some targets, as `c_char` is.
    pub(super) may_be_signed: bool,
    pub(super) storage: String,
    /// Within the storage, counted in the order of memory.
    pub(super) start: u64,
    pub(super) width: u64,
}

/// The names of local variables, which must be no constant's.
pub(super) struct Locals([String; 8]);

impl Locals {
    pub(super) fn new(values: &Namespace) -> Self {
        let mut values = values.clone();
        Self(
            ["value", "unused", "bytes", "start", "width", "index", "flipped", "formatter"]
                .map(|name| values.claim(name)),
        )
    }

    pub(super) fn formatter(&self) -> &str {
        &self.0[7]
    }

    pub(super) fn accessors(&self, owner: &str, fields: &[BitField<'_>]) -> String {
        let [value, unused, ..] = &self.0;
        let mut methods = Namespace::new("");
        let getters = methods.claim_all(&fields.iter().map(|field| field.name).collect::<std::vec::Vec<&str>>());
        let pair = |(field, getter): (&BitField<'_>, String)| {
            let BitField { ty, storage, start, width, .. } = field;
            let (setter, read) = (
                methods.claim(&format!("set_{}", unraw(&getter))),
                format!("read_bits(&self.{storage}, {start}, {width})"),
            );
            let body = match ty.as_str() {
                "bool" => format!("{read} != 0"),
                _ if field.may_be_signed => {
                    format!("let {unused} = {ty}::BITS - {width};\n        ({read} as {ty}) << {unused} >> {unused}")
                }
                _ => format!("{read} as {ty}"),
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
        };
        format!(
            "impl {owner} {{\n{}}}\n",
            fields.iter().zip(getters).map(pair).collect::<std::vec::Vec<String>>().join("\n")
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
