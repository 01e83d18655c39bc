//! Small pieces of Rust's text.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::mirror::model::cfg::Cfg;

const WIDTH: usize = 100;

/// Whether a line fits within the module and one more pair of braces.
pub(super) fn fits(line: &str) -> bool {
    line.len() + 8 <= WIDTH
}

pub(super) fn indent(text: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") }).collect()
}

pub(super) fn predicate(condition: &Cfg) -> String {
    let list = |conditions: &[Cfg]| conditions.iter().map(predicate).collect::<Vec<String>>().join(", ");
    match condition {
        Cfg::Flag(name) => (*name).into(),
        Cfg::Is(key, value) => format!("{key} = {value:?}"),
        Cfg::Not(inner) => format!("not({})", predicate(inner)),
        Cfg::Any(conditions) => format!("any({})", list(conditions)),
        Cfg::All(conditions) => format!("all({})", list(conditions)),
    }
}

/// The attribute's lines, or nothing.
pub(super) fn cfg(condition: Option<&Cfg>) -> String {
    let (operator, parts) = match condition {
        None => return String::new(),
        Some(always) if *always == Cfg::ALWAYS => return String::new(),
        Some(Cfg::All(parts)) => ("all", parts),
        Some(other) => return format!("#[cfg({})]\n", predicate(other)),
    };
    let lines: String = parts.iter().map(|part| format!("    {},\n", predicate(part))).collect();
    format!("#[cfg({operator}(\n{lines}))]\n")
}

/// The attribute, with a line for each part of a condition that is too long for one.
pub(super) fn spread_cfg(condition: &Cfg) -> String {
    format!("#[cfg({})]\n", spread(condition))
}

fn spread(condition: &Cfg) -> String {
    let (operator, parts) = match condition {
        _ if fits(&predicate(condition)) => return predicate(condition),
        Cfg::Flag(_) | Cfg::Is(..) => return predicate(condition),
        Cfg::Not(inner) => return format!("not({})", spread(inner)),
        Cfg::Any(parts) => ("any", parts),
        Cfg::All(parts) => ("all", parts),
    };
    let lines: String = parts.iter().map(|part| spread(part) + ",\n").collect();
    format!("{operator}(\n{})", indent(&lines))
}

pub(super) fn derive(paths: &[String]) -> String {
    format!("#[derive({})]\n", paths.join(", "))
}
