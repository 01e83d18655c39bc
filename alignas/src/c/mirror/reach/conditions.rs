//! The headers' conditions on the target. One may define a macro, pack or include a file, so it counts for every type.

use std::collections::HashSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::files::Files;
use super::macros::{Context, Macros};
use crate::c::mirror::model::{Doubt, Limit};
use crate::c::names;

pub(super) fn doubt(files: &Files, macros: &Macros) -> Doubt {
    if files.are_incomplete {
        return Doubt::new(Limit::Read, "headers whose text cannot be seen");
    }
    let mut doubt = Doubt::default();
    for file in &files.shared {
        // It may change nothing here, and still show that Microsoft's rule would apply.
        if file.lines.iter().any(|line| names::words(line).take(2).eq(["pragma", "pack"])) {
            doubt = doubt.or(Doubt::new(Limit::Unix, "packing"));
        }
        for (context, condition) in file.lines.iter().filter_map(|line| condition(line)) {
            let Doubt { mut limit, mut cause } = macros.doubt(names::words(condition), context);
            if ["'\\x", "'\\2", "'\\3", "L'"].iter().any(|start| condition.contains(start)) {
                (limit, cause) = (Limit::Read, "a character".into());
            } else if holds_on_x86_64_and_aarch64(condition) {
                limit = limit.min(Limit::Linux64);
            }
            let cause = format!("a condition on {cause} in `{}`", String::from_utf8_lossy(&file.name));
            doubt = doubt.or(Doubt { limit, cause });
        }
    }
    doubt
}

/// The macros that get a value in a file which has tested them.
pub(super) fn fallbacks(files: &Files) -> HashSet<String> {
    let mut fallbacks = HashSet::new();
    for file in &files.shared {
        let mut tested = HashSet::new();
        for line in file.lines.iter().filter(|line| line.trim_start().starts_with('#')) {
            let mut words = names::words(line);
            match (condition(line), words.next(), words.next()) {
                (Some((_, condition)), ..) => tested.extend(names::words(condition)),
                (None, Some("define"), Some(name)) if tested.contains(name) && words.next().is_some() => {
                    _ = fallbacks.insert(name.into())
                }
                _ => {}
            }
        }
    }
    fallbacks
}

fn condition(line: &str) -> Option<(Context, &str)> {
    let directive = line.trim_start().strip_prefix('#')?.trim_start();
    let keyword = names::words(directive).next()?;
    let context = match keyword {
        "if" | "elif" => Context::Condition,
        "ifdef" | "ifndef" | "elifdef" | "elifndef" => Context::Presence,
        _ => return None,
    };
    Some((context, directive.strip_prefix(keyword)?))
}

/// As `defined(__x86_64__) || defined(__aarch64__) || defined(__wasm__)` does.
fn holds_on_x86_64_and_aarch64(condition: &str) -> bool {
    let bare: String = condition.chars().filter(|&c| !c.is_whitespace() && c != '(' && c != ')').collect();
    let terms: Vec<&str> = bare.split("||").map(|term| term.trim_start_matches("defined")).collect();
    terms.iter().all(|term| term.chars().all(names::is_in_a_name))
        && terms.contains(&"__x86_64__")
        && terms.contains(&"__aarch64__")
}
