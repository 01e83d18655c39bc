//! The traits that are written out, since their derives would go by unused bits, or ask too much of an external type.

use std::collections::HashMap;
use std::vec::Vec;

use super::contents::{Contents, Objection};
use super::rules::{Derive, Feature};
use crate::c::mirror::model::{Access, BitField, Item, Member, Record, Written};

const BY_VALUES: [(&str, Written); 5] = [
    ("Debug", Written::Debug),
    ("PartialEq", Written::PartialEq),
    ("PartialOrd", Written::PartialOrd),
    ("Ord", Written::Ord),
    ("Hash", Written::Hash),
];

/// For each item, whether it holds an external type outside of any union, so that zeros may be no value of it.
fn externals(contents: &Contents<'_>) -> Vec<Option<Objection>> {
    contents.objections_to(&Derive { path: "ZeroDefault".into() }, &[Feature::External])
}

/// A struct that holds an external type is built field by field, and safe code cannot build a vector.
pub(super) fn objections_to_default(contents: &Contents<'_>, derive: &Derive) -> Vec<Option<Objection>> {
    let both = externals(contents).into_iter().zip(contents.objections_to(derive, &[Feature::Vector]));
    let objection = || Objection {
        feature: Feature::Vector,
        reason: "it holds both a vector and an external type".into(),
        cause: None,
    };
    both.map(|(external, vector)| (external.is_some() && vector.is_some()).then(objection)).collect()
}

pub(super) struct Writer<'a> {
    contents: &'a Contents<'a>,
    bit_fields: HashMap<&'a str, &'a [BitField]>,
    externals: Vec<Option<Objection>>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(contents: &'a Contents<'a>) -> Self {
        let mut this = Self { contents, bit_fields: HashMap::new(), externals: externals(contents) };
        for item in contents.items {
            if let Item::Accessors { owner, bit_fields } = item {
                this.bit_fields.insert(owner, bit_fields);
            }
        }
        this
    }

    /// Moves those traits out of the struct's derives.
    pub(super) fn take_over(&self, index: usize, record: &mut Record) {
        let values = self.values(record);
        let has_unused_bits = self.bit_fields.contains_key(record.head.name.as_str())
            || record.fields.iter().any(|(field, _)| field.member == Member::Padding);
        let has_external = values.iter().any(|value| matches!(value, Access::External(_)));
        let head = &mut record.head;
        head.derives.retain(|path| {
            let name = path.rsplit("::").next().unwrap_or_default();
            let written = match BY_VALUES.iter().find(|(own, _)| *own == name) {
                Some(&(_, written)) if has_unused_bits || (has_external && written == Written::Debug) => written,
                _ if name == "ZeroDefault" && self.externals[index].is_some() => Written::Default,
                _ => return true,
            };
            head.written_out.push(written);
            false
        });
        if !head.written_out.is_empty() {
            head.values = values;
        }
    }

    fn values(&self, record: &Record) -> Vec<Access> {
        let (mut values, bit_fields) =
            (Vec::new(), self.bit_fields.get(record.head.name.as_str()).copied().unwrap_or_default());
        for (field, _) in record.fields.iter().filter(|(field, _)| field.member != Member::Padding) {
            let before = values.len();
            let stored = bit_fields.iter().filter(|bit_field| bit_field.storage == field.name);
            values.extend(stored.map(|bit_field| Access::Getter(bit_field.getter.clone())));
            if values.len() == before {
                let is_external = matches!(self.contents.innermost(&field.ty), Some(Item::External(_)));
                let name = field.name.clone();
                values.push(if is_external { Access::External(name) } else { Access::Field(name) });
            }
        }
        values
    }
}
