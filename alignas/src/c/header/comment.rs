//! Doc comments as C comments, which no text can break out of.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::Format;

/// Whole lines, or nothing if there is no text.
pub(super) fn comment(docs: &[&str], indent: &str, format: Format) -> String {
    let docs: Vec<String> =
        docs.iter().map(|&doc| if format == Format::First { doc.into() } else { without_stars(doc) }).collect();
    let lines: Vec<String> = docs.iter().flat_map(|doc| doc.split('\n')).map(defuse).collect();
    let margin =
        lines.iter().filter(|line| !line.is_empty()).map(|line| line.len() - line.trim_start_matches(' ').len());
    let margin = margin.min().unwrap_or(0);
    let lines: Vec<&str> = lines.iter().map(|line| line.get(margin..).unwrap_or("")).collect();
    let text = lines.join("\n");
    match text.trim_matches('\n') {
        "" => String::new(),
        line if !line.contains('\n') => format!("{indent}/** {line} */\n"),
        // A backslash joins a line to the next, but that starts with a space, so no `*/` can form.
        text => {
            let decorate = |line: &str| format!("{indent} *{}{line}\n", if line.is_empty() { "" } else { " " });
            let body: String = text.lines().map(decorate).collect();
            format!("{indent}/**\n{body}{indent} */\n")
        }
    }
}

/// A `/** .. */` doc arrives with the star that starts each of its later lines.
fn without_stars(doc: &str) -> String {
    let Some((first, rest)) = doc.split_once('\n') else { return doc.into() };
    fn after_star(line: &str) -> Option<&str> {
        let is_blank = line.trim().is_empty();
        if is_blank { Some("") } else { line.trim_start().strip_prefix('*').filter(|text| !text.starts_with('*')) }
    }
    // As in `#[doc = "Either:\n* this\n* that"]`.
    let is_list = first.starts_with(|c: char| !c.is_whitespace()) && rest.trim_start_matches('\n').starts_with('*');
    match rest.split('\n').map(after_star).collect::<Option<Vec<&str>>>() {
        Some(lines) if !is_list => format!("{first}\n{}", lines.join("\n")),
        _ => doc.into(),
    }
}

/// Breaks up `*/`, `/*` and trigraphs, and blanks the characters that end a line or reorder text.
fn defuse(line: &str) -> String {
    let mut safe = String::new();
    for c in line.chars() {
        let completes_a_token = match c {
            '/' if safe.ends_with('*') => true,
            '*' => safe.ends_with('/'),
            _ => "=/'()!<>-".contains(c) && safe.ends_with("??"),
        };
        if completes_a_token {
            safe.push(' ');
        }
        let is_invisible = c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        safe.push(if is_invisible { ' ' } else { c });
    }
    safe.trim_end().into()
}
