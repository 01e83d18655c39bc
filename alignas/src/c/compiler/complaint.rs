//! What a compiler printed, cut down to what a person will read.

use std::format;
use std::fs::File;
use std::io::Read;
use std::process::Output;
use std::string::String;
use std::vec::Vec;

const MAX_LINE: usize = 400;
const MAX_TOTAL: usize = 3000;

pub(super) fn of(output: &Output) -> String {
    let text = [&output.stdout[..], &output.stderr].concat();
    let text = String::from_utf8_lossy(&text);
    if let Some(path) = text.lines().take(100).filter_map(file_in).find(|path| is_utf16(path)) {
        return format!("error: `{path}` is in UTF-16, which the compiler cannot read; save it as UTF-8");
    }
    let (mut kept, mut lines) = (String::new(), text.trim_end().lines());
    while let Some(line) = lines.next() {
        let shown = line.chars().filter(|&c| c == '\t' || !c.is_control()).take(MAX_LINE);
        kept.extend(shown.chain(['\n']));
        if kept.len() > MAX_TOTAL && lines.clone().next().is_some() {
            return format!("{kept}({} more lines)", lines.count());
        }
    }
    if kept.is_empty() {
        format!("it printed nothing, and ended with {}", output.status)
    } else {
        kept.trim_end().into()
    }
}

/// The file that a diagnostic is about: `FILE:1:2: ..`, `FILE(1,2): ..`, or clang's `.. in 'FILE'`.
fn file_in(line: &str) -> Option<&str> {
    if let Some((_, rest)) = line.split_once("byte order mark detected in '") {
        return rest.split('\'').next();
    }
    let is_position = |&(index, _): &(usize, &str)| line[index + 1..].starts_with(|next: char| next.is_ascii_digit());
    line.match_indices([':', '(']).find(is_position).map(|(index, _)| &line[..index])
}

fn is_utf16(path: &str) -> bool {
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(2).read_to_end(&mut start));
    read.is_ok() && matches!(start[..], [0xff, 0xfe] | [0xfe, 0xff] | [1..=0x7f, 0] | [0, 1..=0x7f])
}
