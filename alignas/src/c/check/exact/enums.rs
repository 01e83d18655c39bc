//! Compares an enum's values.

use std::collections::HashSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::report::Place;
use super::{Comparison, Identity};
use crate::TypeLayout;
use crate::c::declarations::{Enum, Type, TypeId};
use crate::c::names;
use crate::layout::describe::{Body, Definition, Variant};

type Enumerator = (String, i128);

impl Comparison<'_> {
    /// The C type is an enum or an integer.
    pub(super) fn compare_values(&mut self, rust: &TypeLayout, c: TypeId, place: Place) {
        let Some(definition @ Definition { body: Body::Enum { variants, .. }, .. }) = rust.definition() else { return };
        if !self.seen.insert((Identity::new(rust, rust), self.c.bare_id(c), None)) {
            return;
        }
        let prefix = names::of_definition(&Definition { part: None, ..*definition });
        let c_name =
            |variant: &Variant| variant.c_name.map_or_else(|| names::of_variant(&prefix, variant.name), String::from);
        // Either side may read the same bits as signed or as unsigned.
        let limit = 1_i128 << (8 * rust.size.clamp(1, 15));
        let bits = |value: i128| if (-limit / 2..0).contains(&value) { value + limit } else { value };
        let in_c = |(name, value): &Enumerator| format!("{name} = {value}");
        let in_rust = |variant: &Variant| format!("{} = {}", variant.name, variant.value);

        let (enumerators, is_whole) = match self.c.bare(c) {
            Type::Enum(enumeration) => (enumeration.values.clone(), true),
            _ => self.constants_of_an_integer(variants, c_name),
        };
        let own = is_whole.then_some(&enumerators[..]);
        let namesakes = namesakes(variants, &enumerators, c_name);
        let mut reported: HashSet<&str> = HashSet::new();
        let values_in_c: HashSet<i128> = own.unwrap_or_default().iter().map(|(_, value)| bits(*value)).collect();
        for (variant, namesake) in variants.iter().zip(namesakes) {
            match namesake {
                Some(enumerator @ (name, value)) if bits(*value) != bits(variant.value) => {
                    reported.insert(name);
                    let cure = format!("write `{} = {value}`", variant.name);
                    self.report.add(place, "a variant has another value", (in_c(enumerator), in_rust(variant)), &cure);
                }
                None if own.is_some() && (variant.c_name.is_some() || !values_in_c.contains(&bits(variant.value))) => {
                    let cure = "remove it, or give its C name with `#[c_layout(name = \"..\")]`";
                    self.report.add(place, "C lacks a variant", (String::new(), in_rust(variant)), cure);
                }
                _ => {}
            }
        }
        let mut values: HashSet<i128> = variants.iter().map(|variant| bits(variant.value)).collect();
        for enumerator @ (name, value) in own.unwrap_or_default() {
            if !reported.contains(name.as_str()) && values.insert(bits(*value)) {
                let cure = format!("add a variant with the value {value}, or use an integer, which can hold any");
                self.report.add(place, "Rust lacks a value", (in_c(enumerator), String::new()), &cure);
            }
        }
    }
}

impl Comparison<'_> {
    /// The values that C gives an integer stand in an enum of their own, or are macros. Returns those that the variants'
    /// names lead to, and whether they are known to be all.
    fn constants_of_an_integer(
        &mut self,
        variants: &[Variant],
        c_name: impl Fn(&Variant) -> String,
    ) -> (Vec<Enumerator>, bool) {
        let names: Vec<String> = variants.iter().map(c_name).collect();
        // A longer name counts only in an enum that has all the variants.
        let is_theirs = |name: &String, enumeration: &Enum| {
            let has = |name: &String| enumeration.values.iter().any(|(own, _)| own.ends_with(name));
            enumeration.values.iter().any(|(own, _)| own == name) || names.iter().all(has)
        };
        let c = self.c;
        let enum_of = |name: &String| c.enum_with(name).filter(|enumeration| is_theirs(name, enumeration));
        let found = names.iter().find_map(enum_of);
        if let Some(named) = found.filter(|enumeration| !enumeration.name.own.is_empty()) {
            return (named.values.clone(), true);
        }
        // An enum without a name may hold unrelated constants too.
        let constant = |name: &String| {
            let values = || enum_of(name).or(found).into_iter().flat_map(|enumeration| &enumeration.values);
            let enumerator = values().filter(|(own, _)| own.ends_with(name)).min_by_key(|(own, _)| own.len()).cloned();
            let constant = enumerator.or_else(|| Some((name.clone(), *self.macros.constants.get(name)?)));
            self.unknown_constants.extend((constant.is_none() && names::is_identifier(name)).then(|| name.clone()));
            constant
        };
        (names.iter().filter_map(constant).collect(), false)
    }
}

/// Each variant's enumerator: the one with its C name, or else the shortest that ends in its words.
fn namesakes<'a>(
    variants: &[Variant],
    enumerators: &'a [Enumerator],
    c_name: impl Fn(&Variant) -> String,
) -> Vec<Option<&'a Enumerator>> {
    let by_name: std::collections::HashMap<&str, &Enumerator> =
        enumerators.iter().map(|it| (it.0.as_str(), it)).collect();
    let mut found: Vec<Option<&Enumerator>> =
        variants.iter().map(|it| by_name.get(c_name(it).as_str()).copied()).collect();
    let taken: HashSet<&str> = found.iter().flatten().map(|it| it.0.as_str()).collect();
    // As in `_READ_ONLY`, whatever the letter case.
    let words = |name: &str| names::of_variant("", name);
    let mut free: Vec<(String, &Enumerator)> =
        enumerators.iter().filter(|it| !taken.contains(it.0.as_str())).map(|it| (words(&it.0), it)).collect();
    free.sort_by_key(|(name, _)| name.len());

    // Longer names choose first, so that `Read` does not take `NO_READ` from `NoRead`.
    let mut open: Vec<usize> =
        (0..variants.len()).filter(|&index| found[index].is_none() && variants[index].c_name.is_none()).collect();
    open.sort_by_key(|&index| usize::MAX - variants[index].name.len());
    for index in open {
        let suffix = words(variants[index].name);
        found[index] =
            free.iter().position(|(name, _)| name.ends_with(&suffix)).map(|position| free.remove(position).1);
    }
    found
}
