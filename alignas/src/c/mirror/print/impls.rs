//! The traits that a struct has without their derives.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::locals::Locals;
use super::text::{self, indent};
use crate::c::abi::rust_type::{RustType, Style};
use crate::c::mirror::merge::{Guarded, MergedRecord};
use crate::c::mirror::model::{Access, Head, Written};
use crate::c::names::rust::unraw;

/// The standard traits take no longer ones.
const MAX_TUPLE: usize = 12;

/// `None` if there are none. They stand in a block, which keeps their helpers private.
pub(super) fn of(record: &MergedRecord<'_>, locals: &Locals) -> Option<String> {
    let (head, mut parts) = (record.head, Vec::new());
    let Locals { other, hasher, values, .. } = locals;
    let implement = |path: &str, signature: String, body: String| {
        format!("impl core::{path} for {} {{\n    fn {signature} {{\n        {body}\n    }}\n}}\n", head.name)
    };
    let compared = |method: &str| format!("{values}(self).{method}(&{values}({other}))");
    for written in &head.written_out {
        parts.push(match written {
            Written::Debug => debug(head, locals),
            Written::Default => default(record),
            Written::PartialEq => {
                implement("cmp::PartialEq", format!("eq(&self, {other}: &Self) -> bool"), compared("eq"))
            }
            Written::PartialOrd => implement(
                "cmp::PartialOrd",
                format!("partial_cmp(&self, {other}: &Self) -> Option<core::cmp::Ordering>"),
                compared("partial_cmp"),
            ),
            Written::Ord => {
                implement("cmp::Ord", format!("cmp(&self, {other}: &Self) -> core::cmp::Ordering"), compared("cmp"))
            }
            Written::Hash => implement(
                "hash::Hash",
                format!("hash<H: core::hash::Hasher>(&self, {hasher}: &mut H)"),
                format!("core::hash::Hash::hash(&{values}(self), {hasher});"),
            ),
        });
    }
    parts.extend(values_function(head, locals));
    (!parts.is_empty()).then(|| format!("const _: () = {{\n{}}};\n", indent(&parts.join("\n"))))
}

/// A reference to a field, or a copy of one that is packed.
fn access(head: &Head, value: &Access, owner: &str) -> String {
    match value {
        Access::Getter(name) => format!("{owner}.{name}()"),
        Access::Field(name) | Access::External(name) if head.packing.is_some() => format!("{{ {owner}.{name} }}"),
        Access::Field(name) | Access::External(name) => format!("&{owner}.{name}"),
    }
}

/// The function that gives what is compared and hashed.
fn values_function(head: &Head, Locals { value, values, .. }: &Locals) -> Option<String> {
    let bound = |written: &Written| match written {
        Written::PartialEq => Some("core::cmp::PartialEq + "),
        Written::PartialOrd => Some("core::cmp::PartialOrd + "),
        Written::Ord => Some("core::cmp::Ord + "),
        Written::Hash => Some("core::hash::Hash + "),
        Written::Debug | Written::Default => None,
    };
    let bounds: String = head.written_out.iter().filter_map(bound).collect();
    let tuple = |parts: &[String]| {
        format!("(\n{})", indent(&parts.iter().map(|part| format!("{part},\n")).collect::<String>()))
    };
    let mut parts: Vec<String> = head.values.iter().map(|each| access(head, each, value)).collect();
    while parts.len() > MAX_TUPLE {
        parts = parts.chunks(MAX_TUPLE).map(tuple).collect();
    }
    let value = if parts.is_empty() { "_" } else { value };
    (!bounds.is_empty())
        .then(|| format!("fn {values}({value}: &{}) -> impl {bounds}'_ {{\n{}}}\n", head.name, indent(&tuple(&parts))))
}

fn debug(head: &Head, Locals { formatter, .. }: &Locals) -> String {
    let (name, mut fields, mut helpers) = (unraw(&head.name), String::new(), String::new());
    for value in &head.values {
        let (Access::Field(field) | Access::External(field) | Access::Getter(field)) = value;
        let mut shown = access(head, value, "self");
        if !shown.starts_with('&') {
            shown.insert(0, '&');
        }
        if let Access::External(_) = value {
            (shown, helpers) = (format!("({shown}).shown()"), shown_or_not(name));
        }
        fields += &format!("            .field({:?}, {shown})\n", unraw(field));
    }
    format!(
        "{helpers}impl core::fmt::Debug for {} {{
    fn fmt(&self, {formatter}: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {{
        {formatter}.debug_struct({name:?})
{fields}            .finish()
    }}
}}
",
        head.name
    )
}

/// The second method is chosen only if the first does not apply.
fn shown_or_not(owner: &str) -> String {
    format!(
        "// An external type may lack `Debug`.
trait {owner}_shown {{ fn shown(&self) -> &dyn core::fmt::Debug; }}
impl<T: core::fmt::Debug> {owner}_shown for T {{ fn shown(&self) -> &dyn core::fmt::Debug {{ self }} }}
trait {owner}_unshown {{ fn shown(&self) -> &dyn core::fmt::Debug {{ &(..) }} }}
impl<T> {owner}_unshown for &T {{}}

"
    )
}

/// With `for<'a>`, a bound that does not hold is no error, and only takes the impl away.
fn default(record: &MergedRecord<'_>) -> String {
    let (name, mut bounds, mut fields) = (&record.head.name, Vec::new(), String::new());
    for Guarded { condition, value } in &record.fields {
        fields += &format!(
            "{}{}: {},\n",
            text::cfg(condition.as_ref()),
            value.field.name,
            zero(&value.field.ty, &mut bounds)
        );
    }
    let literal = format!("{name} {{\n{}}}", indent(&fields));
    let body = if record.has_attribute() { format!("alignas::init!({literal})") } else { literal };
    let bounds: String = bounds.iter().map(|ty| format!("    for<'a> {ty}: core::default::Default,\n")).collect();
    format!(
        "impl core::default::Default for {name}\nwhere\n{bounds}{{\n    fn default() -> Self {{\n{}    }}\n}}\n",
        indent(&indent(&body))
    )
}

/// It adds the named types that need `Default` to `bounds`.
fn zero(ty: &RustType, bounds: &mut Vec<String>) -> String {
    match ty {
        RustType::Pointer { is_const: true, .. } => "core::ptr::null()".into(),
        RustType::Pointer { .. } => "core::ptr::null_mut()".into(),
        RustType::Array(element, _) => format!("core::array::from_fn(|_| {})", zero(element, bounds)),
        RustType::Packed(value) => format!("Packed::new({})", zero(value, bounds)),
        _ => {
            if matches!(ty, RustType::Named(_)) && !bounds.contains(&ty.spelled(Style::Line)) {
                bounds.push(ty.spelled(Style::Line));
            }
            "core::default::Default::default()".into()
        }
    }
}
