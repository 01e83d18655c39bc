//! What the judge must know of a record: how each language reaches its values. Offsets and signs are left to C.

pub(crate) struct Subject {
    /// Its name in Rust, and its tag in C.
    pub(crate) name: String,
    /// Such as `struct r1`.
    pub(crate) c_type: String,
    /// For reports.
    pub(crate) definition: String,
    /// Sets of leaves that can hold values at once: each has one member of every union.
    pub(crate) views: Vec<Vec<Leaf>>,
    /// A class that may be impossible to copy has a constructor that takes the function which fills it.
    pub(crate) fills_itself: bool,
    pub(crate) signature: Signature,
}

#[derive(Clone)]
pub(crate) struct Leaf {
    pub(crate) path: Vec<Step>,
    pub(crate) kind: LeafKind,
}

#[derive(Clone)]
pub(crate) enum Step {
    Member(String),
    Element(usize),
    /// The n-th anonymous member, counted from 1.
    Anonymous(usize),
    Base {
        derived: String,
        base: String,
    },
}

#[derive(Clone)]
pub(crate) enum LeafKind {
    /// `stored` is the C expression that makes its value from the `long long` named `v`.
    Scalar {
        stored: String,
    },
    BitField {
        name: String,
        stored: String,
        in_union: bool,
    },
    /// An array without elements, of which only the offset can be compared.
    Start,
}

/// Where the record stands among a callback's arguments. `fixtures/runtime.rs` has the same three.
#[derive(Clone, Copy)]
pub(crate) enum Signature {
    First,
    Middle,
    /// On x86-64, one register of each kind is left for the record.
    Late,
}

impl Signature {
    /// An integer and a float always follow the record: they move if it takes the wrong registers.
    pub(crate) fn integers_and_floats_before(self) -> (usize, usize) {
        match self {
            Self::First => (0, 0),
            Self::Middle => (1, 1),
            Self::Late => (5, 7),
        }
    }
}

impl Subject {
    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Leaf> {
        self.views.iter().flatten()
    }
}

impl Leaf {
    /// What follows the record in C, such as `.a[1].b`.
    pub(crate) fn c_path(&self) -> String {
        let mut text = String::new();
        for step in &self.path {
            match step {
                Step::Member(name) => text += &format!(".{name}"),
                Step::Element(index) => text += &format!("[{index}]"),
                Step::Anonymous(_) | Step::Base { .. } => {}
            }
        }
        if let LeafKind::BitField { name, .. } = &self.kind {
            text += &format!(".{name}");
        }
        text
    }
}
