//! Gives each type the derives that it can have, and says why it lacks the others.

mod contents;
mod rules;
mod written;

use std::collections::HashSet;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use self::contents::{Contents, Objection};
use self::rules::{Derive, Feature};
use super::model::{Item, Module, Record};
use super::wishes::Wishes;
use crate::c::abi::rust_type::RustType;
use crate::c::names::in_words;
use crate::c::{Error, ErrorKind};

const ALWAYS: [&str; 4] = ["Clone", "Copy", "Debug", "CLayout"];

/// What one item gets.
#[derive(Clone, Default)]
struct Share {
    derives: Vec<Derive>,
    /// Those that it was to get, with the reasons.
    denied: Vec<(Derive, Objection)>,
}

impl Share {
    fn has(&self, derive: &Derive) -> bool {
        self.derives.iter().any(|own| own.is(derive))
    }

    fn add(&mut self, derive: &Derive) {
        if !self.has(derive) {
            self.derives.push(derive.clone());
        }
    }

    fn excuses(&self) -> Vec<String> {
        let is_lacking = |derive: &Derive| !self.has(derive) && !self.derives.iter().any(|own| own.implies(derive));
        let lacking = Vec::from_iter(self.denied.iter().filter(|(derive, _)| is_lacking(derive)));
        let excuse = |alike: &[&(Derive, Objection)]| {
            let names: Vec<String> = alike.iter().map(|(derive, _)| format!("`{}`", derive.shown())).collect();
            let Objection { feature, reason, .. } = &alike[0].1;
            let cure =
                if *feature == Feature::External { " If the external type has it, use `--derive-for`." } else { "" };
            format!("No {}, since {reason}.{cure}", in_words(&names, "or"))
        };
        lacking.chunk_by(|a, b| a.1.reason == b.1.reason).map(excuse).collect()
    }

    fn paths(&self) -> Vec<String> {
        let is_implied = |derive: &&Derive| self.derives.iter().any(|own| own.implies(derive));
        // `Pod` brings `AnyBitPattern`, but not what only the derive of that brings.
        let is_needed = |derive: &&Derive| {
            !is_implied(derive) || (derive.name() == "Zeroable" && self.derives.iter().any(|own| own.name() == "Pod"))
        };
        self.derives.iter().filter(is_needed).map(|derive| derive.path.clone()).collect()
    }
}

/// A record with holes in the `first` reading counts as having them here, so that they alone do not make two of it.
pub(super) fn assign(module: &mut Module, first: Option<&Module>, wishes: &Wishes) -> Result<(), Error> {
    let mut with_holes = HashSet::new();
    for item in first.into_iter().flat_map(|first| &first.items) {
        if let Item::Record(Record { head, has_holes: true, .. }) = item {
            with_holes.insert(&head.name);
        }
    }
    for item in &mut module.items {
        if let Item::Record(record) = item {
            record.has_holes |= with_holes.contains(&record.head.name);
        }
    }
    let (mut contents, wanted) = (Contents::of(&module.items), for_every_type(wishes));
    if let Some(pod) = wanted.iter().find(|derive| derive.name() == "Pod") {
        contents.is_pod = contents.objections(pod, &[]).iter().map(Option::is_none).collect();
    }
    let mut shares = vec![Share::default(); module.items.len()];
    for derive in &wanted {
        let is_asked_for = !ALWAYS.contains(&derive.name())
            || wishes.derives.iter().any(|path| path.rsplit("::").next() == Some(derive.name()));
        // Those of std are the caller's to implement, as they always were.
        let mut prerequisites =
            if derive.is_of_std() || wishes.is_in_format_2 { Vec::new() } else { derive.prerequisites() };
        prerequisites.retain(|it| !wanted.iter().any(|own| own.is(it)));
        for (share, objection) in shares.iter_mut().zip(objections(&contents, derive, &[])) {
            match objection {
                None => prerequisites.iter().chain([derive]).for_each(|derive| share.add(derive)),
                Some(objection) if is_asked_for => share.denied.push((derive.clone(), objection)),
                Some(_) => {}
            }
        }
    }
    for (demand, name) in wishes.derives_for.iter().zip(&module.derived_for) {
        let own = Derive::new(&demand.path);
        for derive in [own.clone()].iter().chain(&own.prerequisites()) {
            demand_for(&contents, &mut shares, derive, name).map_err(|reason| {
                Error::new(
                    ErrorKind::Unsupported,
                    format!("`{}` cannot have `{}`, since {reason}", demand.c_type, demand.path),
                )
            })?;
        }
    }

    let mut items = module.items.clone();
    let writer = written::Writer::new(&contents);
    for (index, (item, share)) in items.iter_mut().zip(&shares).enumerate() {
        match item {
            Item::Record(record) => {
                record.head.derives = share.paths();
                record.head.docs.excuses.extend(share.excuses());
                if record.head.is_union {
                    // It has an impl of its own.
                    record.head.derives.retain(|derive| derive != "Debug");
                    for (field, _) in record.fields.iter_mut().filter(|(field, _)| !contents.is_copy(&field.ty)) {
                        field.ty = RustType::ManuallyDrop(field.ty.clone().into());
                    }
                } else if !wishes.is_in_format_2 {
                    writer.take_over(index, record);
                }
            }
            Item::StandIn(stand_in) => (stand_in.derives, stand_in.docs.excuses) = (share.paths(), share.excuses()),
            _ => {}
        }
    }
    module.items = items;
    Ok(())
}

/// The caller's come last.
fn for_every_type(wishes: &Wishes) -> Vec<Derive> {
    let mut all = Vec::from(ALWAYS.map(|name| Derive { path: name.into() }));
    for path in &wishes.derives {
        let derive = if wishes.is_in_format_2 { Derive { path: path.clone() } } else { Derive::new(path) };
        if !ALWAYS.contains(&derive.name()) && !all.iter().any(|known| known.is(&derive)) {
            all.push(derive);
        }
    }
    all
}

fn objections(contents: &Contents<'_>, derive: &Derive, excused: &[Feature]) -> Vec<Option<Objection>> {
    if derive.name() == "ZeroDefault" {
        written::objections_to_default(contents, derive)
    } else {
        contents.objections(derive, excused)
    }
}

/// Gives the derive to the type and to all that it holds. The caller vouches for external types.
fn demand_for(contents: &Contents<'_>, shares: &mut [Share], derive: &Derive, name: &str) -> Result<(), String> {
    let index = contents.index_of(name).ok_or("the mirror does not have it; name it as a type too")?;
    match contents.items[index] {
        Item::Record(_) | Item::StandIn(_) => {}
        Item::Opaque { .. } => return Err("the mirror only points to it; name it as a type too".into()),
        _ => return Err("it is no struct or union of this mirror".into()),
    }
    if let Some(Objection { reason, cause, .. }) = objections(contents, derive, &[Feature::External]).swap_remove(index)
    {
        return Err(cause.map_or(reason.clone(), |cause| format!("{reason}: {cause}")));
    }
    let mut pending = vec![index];
    while let Some(index) = pending.pop() {
        let is_had = shares[index].has(derive) || ALWAYS.contains(&derive.name());
        if !is_had {
            shares[index].derives.push(derive.clone());
            pending.extend(contents.parts_for(derive, index));
        }
    }
    Ok(())
}
