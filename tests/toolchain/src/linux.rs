//! The kernel's headers, and the records in them as a scan of the preprocessed text finds them.

use std::fs;
use std::process::Command;

/// Every `<linux/*.h>`, in order.
pub fn headers() -> Vec<String> {
    let files = fs::read_dir("/usr/include/linux").expect("install the kernel's headers, in linux-libc-dev");
    let names = files.map(|file| format!("linux/{}", file.unwrap().file_name().to_str().unwrap()));
    let mut names: Vec<String> = names.filter(|name| name.ends_with(".h")).collect();
    names.sort();
    names
}

/// The C names of the structs and unions that a header defines, or `None` if it does not compile alone.
pub fn records(header: &str) -> Option<Vec<String>> {
    let compile =
        |mode: &str| Command::new("gcc").args([mode, "-xc", "-include", header, "/dev/null"]).output().unwrap();
    if !compile("-fsyntax-only").status.success() {
        return None;
    }
    let (mut own, mut is_own) = (String::new(), false);
    for line in String::from_utf8_lossy(&compile("-E").stdout).lines() {
        match line.strip_prefix('#') {
            Some(marker) if marker.starts_with(' ') => is_own = marker.contains(&format!("/usr/include/{header}\"")),
            None if is_own => own += &format!("{line}\n"),
            _ => {}
        }
    }
    let tokens = without_attributes(&own);
    let record = |index: usize| match &tokens[index..] {
        [keyword @ ("struct" | "union"), tag, "{", ..] => Some(format!("{keyword} {tag}")),
        ["typedef", "struct" | "union", "{", ..] => {
            let name = tokens[after_group(&tokens, index + 2)];
            (name != "*").then(|| name.into())
        }
        _ => None,
    };
    Some((0..tokens.len()).filter_map(record).collect())
}

fn without_attributes(text: &str) -> Vec<&str> {
    let is_mark = |c: char| !c.is_alphanumeric() && c != '_';
    let pieces = text
        .split_inclusive(is_mark)
        .flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(is_mark).len())));
    let mut tokens: Vec<&str> = pieces.filter(|token| !token.trim().is_empty()).collect();
    while let Some(start) = tokens.iter().position(|token| token.starts_with("__attribute")) {
        tokens.drain(start..after_group(&tokens, start + 1));
    }
    tokens
}

fn after_group(tokens: &[&str], open: usize) -> usize {
    let mut depth = 0;
    let closes = |token: &&str| {
        depth += i32::from(["(", "{"].contains(token)) - i32::from([")", "}"].contains(token));
        depth == 0
    };
    open + tokens[open..].iter().position(closes).unwrap() + 1
}
