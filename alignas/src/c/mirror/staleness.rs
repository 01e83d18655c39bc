//! Whether a file on disk still is what would be written.

use std::format;
use std::string::String;

/// The second line of a file in format 2, which has no error for other targets.
const OF_FORMAT_2: &str = "// Change the C, not this file.";

pub(super) fn is_of_format_2(text: &str) -> bool {
    text.lines().nth(1) == Some(OF_FORMAT_2)
}

pub(super) fn first_difference(found: &str, expected: &str) -> Option<String> {
    first_among(found, expected, |_| true)
}

/// Comments and empty lines make no difference.
pub(super) fn first_difference_in_code(found: &str, expected: &str) -> Option<String> {
    first_among(found, expected, |line| !line.trim().is_empty() && !line.trim_start().starts_with("//"))
}

fn first_among(found: &str, expected: &str, counts: fn(&str) -> bool) -> Option<String> {
    let end = found.trim_end().lines().count() + 1;
    let mut found = (1..).zip(found.trim_end().lines()).filter(|(_, line)| counts(line));
    let mut expected = expected.trim_end().lines().filter(|line| counts(line));
    loop {
        let (number, found) = found.next().map_or((end, None), |(number, line)| (number, Some(line)));
        match (found, expected.next()) {
            (None, None) => return None,
            (found, expected) if found != expected => return Some(in_words(number, found, expected)),
            _ => {}
        }
    }
}

fn in_words(number: usize, found: Option<&str>, expected: Option<&str>) -> String {
    let quoted = |line: Option<&str>| line.map_or("the end of the file".into(), |line| format!("`{}`", line.trim()));
    format!("at line {number} it has {}, where {} belongs", quoted(found), quoted(expected))
}
