//! Docs and comments. A header's words stay text: Markdown makes no code, link or HTML of them.

use std::format;
use std::string::String;

use crate::c::mirror::model::Docs;

pub(super) fn docs(Docs { comment, remark, excuses }: &Docs) -> String {
    let mut text: String = excuses.iter().map(|excuse| format!("// {excuse}\n")).collect();
    for line in comment {
        text += &if line.is_empty() { "///\n".into() } else { format!("/// {}\n", escaped(line)) };
    }
    if let Some(remark) = remark {
        text += &format!("{}/// {remark}\n", if comment.is_empty() { "" } else { "///\n" });
    }
    text
}

/// The line is trimmed, and has single spaces.
fn escaped(line: &str) -> String {
    let mut text = String::new();
    for (at, c) in line.char_indices() {
        let (before, after) = (&line[..at], &line[at + c.len_utf8()..]);
        let is_apart = (before.is_empty() || before.ends_with(' ')) && (after.is_empty() || after.starts_with(' '));
        let is_markup = match c {
            '\\' | '`' | '[' | ']' | '<' | '|' => true,
            // A heading, a list, a quote or a rule.
            '#' | '+' | '=' | '>' | ':' | '-' | '*' | '~' | '%' if before.is_empty() => true,
            '.' | ')' => {
                !before.is_empty()
                    && before.bytes().all(|byte| byte.is_ascii_digit())
                    && (after.is_empty() || after.starts_with(' '))
            }
            '*' | '~' => !is_apart,
            // Within a word, or at its end, it starts no emphasis.
            '_' => !before.ends_with(char::is_alphanumeric),
            '&' => after.starts_with(|next: char| next.is_alphanumeric() || next == '#'),
            // Two would become a dash.
            '-' => before.ends_with('-'),
            _ => false,
        };
        if is_markup {
            text.push('\\');
        }
        text.push(c);
    }
    text
}
