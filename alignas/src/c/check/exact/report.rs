//! The differences that were found, each under the path that leads to it.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use crate::TypeLayout;
use crate::c::{Error, ErrorKind};

/// A type that was named, or a field that was reached from one.
#[derive(Clone, Copy)]
pub(super) struct Place(usize);

enum Link {
    Root(&'static TypeLayout),
    Field(Place, &'static str),
}

#[derive(Default)]
pub(super) struct Report {
    links: Vec<Link>,
    paragraphs: Vec<String>,
    /// How many of the paragraphs say only that something cannot be seen.
    unseen: usize,
}

impl Report {
    pub(super) fn root(&mut self, ty: &'static TypeLayout) -> Place {
        self.links.push(Link::Root(ty));
        Place(self.links.len() - 1)
    }

    pub(super) fn field(&mut self, parent: Place, name: &'static str) -> Place {
        self.links.push(Link::Field(parent, name));
        Place(self.links.len() - 1)
    }

    /// As in `Ring.slots.len`, through arrays, pointers and callbacks alike.
    pub(super) fn path(&self, mut place: Place) -> String {
        let mut names = Vec::new();
        loop {
            match self.links[place.0] {
                Link::Root(ty) => {
                    return names.into_iter().rfold(ty.name().to_string(), |path, name| path + "." + name);
                }
                Link::Field(parent, name) => {
                    names.push(name);
                    place = parent;
                }
            }
        }
    }

    /// Three lines: what differs where, the two sides, and the cure.
    pub(super) fn add(&mut self, place: Place, what: &str, (in_c, in_rust): (String, String), cure: &str) {
        let quoted = |text: String| if text.is_empty() { "nothing".into() } else { format!("`{text}`") };
        let (path, in_c, in_rust) = (self.path(place), quoted(in_c), quoted(in_rust));
        self.paragraphs.push(format!("`{path}`: {what}\n  C has {in_c}, Rust has {in_rust}\n  help: {cure}"));
    }

    /// Marks the last paragraph as no proof of a difference.
    pub(super) fn was_unseen(&mut self) {
        self.unseen += 1;
    }

    pub(super) fn add_paragraph(&mut self, paragraph: Option<String>) {
        self.paragraphs.extend(paragraph);
    }

    pub(super) fn len(&self) -> usize {
        self.paragraphs.len()
    }

    pub(super) fn into_result(self) -> Result<(), Error> {
        let kind = if self.unseen == self.len() { ErrorKind::Unsupported } else { ErrorKind::Mismatch };
        if self.paragraphs.is_empty() { Ok(()) } else { Err(Error::new(kind, self.paragraphs.join("\n"))) }
    }
}
