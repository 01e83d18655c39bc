//! Puts records that are written out before the judge of the random ones.

use crate::dialect::Dialect;
use crate::faults::Faults;
use crate::judge::subject::{Leaf, LeafKind, Signature, Step, Subject};
use crate::judge::{Trial, callback_holder};

/// A member such as `a` or `inner.a`.
pub(super) fn scalar(path: &str) -> Leaf {
    let path = path.split('.').map(|name| Step::Member(name.into())).collect();
    Leaf { path, kind: LeafKind::Scalar { stored: "v".into() } }
}

pub(super) fn bit_field(name: &str, in_union: bool) -> Leaf {
    Leaf { path: Vec::new(), kind: LeafKind::BitField { name: name.into(), stored: "v".into(), in_union } }
}

pub(super) fn subject(c_type: &str, definition: &str, views: Vec<Vec<Leaf>>) -> Subject {
    Subject {
        name: c_type.rsplit(' ').next().unwrap().into(),
        c_type: c_type.into(),
        definition: definition.into(),
        views,
        fills_itself: false,
        signature: Signature::Middle,
    }
}

/// Returns the names of the records whose callback has a function type.
pub(super) fn judge(name: &str, dialect: Dialect, subjects: &[Subject], faults: &mut Faults) -> Vec<String> {
    let mut text = String::new();
    for subject in subjects {
        text += &format!("{}\n{}", subject.definition, callback_holder(subject));
    }
    let header = dialect.header(name, &text);
    let mut trial = Trial::new(name, dialect);
    trial.add(&header, &dialect.mirror(&header).render().unwrap(), &subjects.iter().collect::<Vec<&Subject>>());
    trial.run(faults).called
}
