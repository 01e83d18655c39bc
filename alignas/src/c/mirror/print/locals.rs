//! The names of local variables, which must be no constant's.

use std::string::String;

use crate::c::mirror::merge::{Entry, Merged};
use crate::c::mirror::model::{Constant, Item, StandIn};
use crate::c::names::rust::{Namespace, USED_VALUES, unraw};

pub(super) struct Locals {
    pub(super) value: String,
    pub(super) unused: String,
    pub(super) bytes: String,
    pub(super) start: String,
    pub(super) width: String,
    pub(super) index: String,
    pub(super) flipped: String,
    pub(super) formatter: String,
    pub(super) other: String,
    pub(super) hasher: String,
    pub(super) values: String,
}

impl Locals {
    pub(super) fn new(merged: &Merged<'_>) -> Self {
        let mut taken = Namespace::new(USED_VALUES);
        for entry in &merged.entries {
            if let Entry::Other(Item::Constant(Constant { name, .. }) | Item::StandIn(StandIn { name, .. })) =
                entry.value
            {
                if taken.is_free(unraw(name)) {
                    taken.claim(unraw(name));
                }
            }
        }
        Self {
            value: taken.claim("value"),
            unused: taken.claim("unused"),
            bytes: taken.claim("bytes"),
            start: taken.claim("start"),
            width: taken.claim("width"),
            index: taken.claim("index"),
            flipped: taken.claim("flipped"),
            formatter: taken.claim("formatter"),
            other: taken.claim("other"),
            hasher: taken.claim("hasher"),
            values: taken.claim("values"),
        }
    }
}
