//! What is said about an item.

use std::string::String;
use std::vec::Vec;

#[derive(Clone, Default)]
pub(in crate::c::mirror) struct Docs {
    /// The header's own, as lines of plain text.
    pub(in crate::c::mirror) comment: Vec<String>,
    /// Ours, in Markdown.
    pub(in crate::c::mirror) remark: Option<&'static str>,
    /// Why the type lacks something that was asked for. They are comments, and no docs.
    pub(in crate::c::mirror) excuses: Vec<String>,
}

impl Docs {
    pub(in crate::c::mirror) fn new(comment: Vec<String>) -> Self {
        Self { comment, ..Self::default() }
    }
}

/// Items that differ only in their docs are the same item on every target.
impl PartialEq for Docs {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
