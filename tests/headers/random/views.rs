//! Lists the values in a record, as sets that do not share a union.

use super::model::{Field, Member, Record, Shape, Type};
use crate::judge::subject::{Leaf, LeafKind, Step};

type Views = Vec<Vec<Leaf>>;

/// There is always one, though it may be empty.
pub(super) fn views(record: &Record) -> Views {
    let mut parts: Vec<Views> = Vec::new();
    for base in &record.bases {
        parts.push(behind(&Step::Base { derived: record.name.clone(), base: base.name.clone() }, views(base)));
    }
    let mut anonymous = 0;
    for member in &record.members {
        match member {
            Member::Field(field) => parts.push(behind(&Step::Member(field.name.clone()), field_views(field))),
            Member::Anonymous(inner) => {
                anonymous += 1;
                parts.push(behind(&Step::Anonymous(anonymous), views(inner)));
            }
            Member::BitField { name: Some(name), ty, .. } => {
                let (name, stored) = (name.clone(), ty.stored.into());
                parts.push(only(LeafKind::BitField { name, stored, in_union: record.is_union }));
            }
            Member::BitField { name: None, .. } => {}
        }
    }
    if record.is_union { parts.concat() } else { side_by_side(&parts) }
}

fn field_views(field: &Field) -> Views {
    let element = match &field.ty {
        Type::Scalar(scalar) => only(LeafKind::Scalar { stored: scalar.stored.into() }),
        Type::Record(record) => views(record),
    };
    match field.shape {
        Shape::Single => element,
        Shape::Array(0) | Shape::Flexible => only(LeafKind::Start),
        Shape::Array(length) => {
            let parts: Vec<Views> = (0..length).map(|index| behind(&Step::Element(index), element.clone())).collect();
            side_by_side(&parts)
        }
    }
}

fn only(kind: LeafKind) -> Views {
    vec![vec![Leaf { path: Vec::new(), kind }]]
}

fn behind(step: &Step, mut views: Views) -> Views {
    for leaf in views.iter_mut().flatten() {
        leaf.path.insert(0, step.clone());
    }
    views
}

/// Every view of every part occurs, but not every combination.
fn side_by_side(parts: &[Views]) -> Views {
    let mut views: Views = vec![Vec::new(); parts.iter().map(Vec::len).max().unwrap_or(1)];
    for (index, view) in views.iter_mut().enumerate() {
        for part in parts {
            view.extend_from_slice(&part[index % part.len()]);
        }
    }
    views
}
