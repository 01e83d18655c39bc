//! A piece of source, with its twin.

/// The twin has a reference wherever the written code has a raw pointer, so the borrow checker can judge it.
#[derive(Clone, Default)]
pub(super) struct Code {
    pub(super) written: String,
    pub(super) twin: String,
    /// It has a borrow that the manual does not promise to check: one in a macro, or in what is spelled like a call.
    pub(super) has_unseen_borrow: bool,
    /// It needs parentheses to be an operand.
    is_loose: bool,
}

impl Code {
    pub(super) fn new(written: &str, twin: &str) -> Self {
        Self::fill_each(written, twin, &[])
    }

    pub(super) fn text(text: &str) -> Self {
        Self::new(text, text)
    }

    /// Puts the parts in place of `$0`, `$1` and so on.
    pub(super) fn fill(template: &str, parts: &[Self]) -> Self {
        Self::fill_each(template, template, parts)
    }

    pub(super) fn fill_each(written: &str, twin: &str, parts: &[Self]) -> Self {
        let mut code = Self { written: written.to_owned(), twin: twin.to_owned(), ..Self::default() };
        for (index, part) in parts.iter().enumerate() {
            let hole = format!("${index}");
            code.has_unseen_borrow |= part.has_unseen_borrow && written.contains(&hole);
            code.written = code.written.replace(&hole, &part.written);
            code.twin = code.twin.replace(&hole, &part.twin);
        }
        code
    }

    pub(super) fn unseen(mut self) -> Self {
        self.has_unseen_borrow |= self.written.contains('&') || self.written.contains("borrow!");
        self
    }

    pub(super) fn loose(mut self) -> Self {
        self.is_loose = true;
        self
    }

    pub(super) fn into_operand(self) -> Self {
        if self.is_loose { Self::fill("($0)", &[self]) } else { self }
    }
}
