//! Where two headers differ in more than formatting.

use std::format;
use std::string::String;

use super::tokens::{self, Token};

pub(super) struct Difference {
    /// In the text that was found, from 1.
    pub(super) line: usize,
    pub(super) description: String,
}

pub(super) fn first(found: &str, expected: &str) -> Option<Difference> {
    if found == expected {
        return None;
    }
    let (theirs, ours) = (tokens::of(found), tokens::of(expected));
    let same = theirs.iter().zip(&ours).take_while(|((theirs, _), (ours, _))| theirs == ours).count();
    if same == theirs.len() && same == ours.len() {
        return None;
    }
    let ((line, has), (_, belongs)) = (line_of(found, theirs.get(same)), line_of(expected, ours.get(same)));
    Some(Difference { line, description: format!("at line {line} it has {has}, where {belongs} belongs") })
}

/// The number and the text of the token's line.
fn line_of(text: &str, token: Option<&(Token, usize)>) -> (usize, String) {
    let index = text[..token.map_or(text.len(), |(_, start)| *start)].matches('\n').count();
    let line = token.and_then(|_| text.lines().nth(index));
    (index + 1, line.map_or("the end of the file".into(), |line| format!("`{line}`")))
}
