//! The compile error for other targets, with the command that cures it.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::c::mirror::guard::Reason;
use crate::c::mirror::model::Doubt;

/// More types than this are only counted.
const MAX_NAMED: usize = 8;

/// `arguments` name the headers and the types.
pub(super) fn error(reason: &Reason, arguments: &[String]) -> String {
    let cure = |triples: &[String]| {
        let mut command = String::from("alignas-mirror");
        command.extend(arguments.iter().map(|argument| format!(" {}", for_a_shell(argument))));
        command
            .extend(triples.iter().map(String::as_str).chain(["TRIPLE"]).map(|triple| format!(" --target {triple}")));
        [
            "Write this file again, with its other options and the triple of each further target:".into(),
            format!("    {command}"),
            "In `Mirror` that option is `target`. If you check the layouts by other means, use `--any-target`.".into(),
        ]
    };
    let lines: Vec<String> = match reason {
        Reason::OtherTarget(triples) => [format!("these types were read only for {}.", triples.join(", "))]
            .into_iter()
            .chain(cure(triples))
            .collect(),
        Reason::Doubts(doubts, triples) => list(doubts).into_iter().chain(cure(triples)).collect(),
        Reason::ByteOrder(peer) => [
            format!("these types have the byte order of {peer}, and this target has the other."),
            "Build for a target with the peer's byte order, or convert each field from its bytes.".into(),
        ]
        .into(),
    };
    let literals: String = lines.join("\n").split_inclusive('\n').map(|line| format!("    {line:?},\n")).collect();
    format!("compile_error!(concat!(\n{literals}));\n")
}

fn list(doubts: &[(String, Doubt)]) -> Vec<String> {
    let mut lines = Vec::from([String::from("the headers were not read for this target, where these may differ:")]);
    for alike in doubts[..doubts.len().min(MAX_NAMED)].chunk_by(|(_, a), (_, b)| a.cause == b.cause) {
        let names: Vec<String> = alike.iter().map(|(name, _)| format!("`{name}`")).collect();
        lines.push(format!("    {}, because of {}", names.join(", "), alike[0].1.cause));
    }
    if doubts.len() > MAX_NAMED {
        lines.push(format!("    and {} more", doubts.len() - MAX_NAMED));
    }
    lines
}

fn for_a_shell(argument: &str) -> String {
    if argument.chars().all(|c| c.is_ascii_alphanumeric() || "_-./:".contains(c)) {
        return argument.into();
    }
    format!("'{}'", argument.replace('\'', "'\\''"))
}
