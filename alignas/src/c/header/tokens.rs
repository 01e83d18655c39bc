//! What a formatter leaves unchanged in a header: its tokens, where its directives end, and the words of its docs.

use std::string::String;
use std::vec::Vec;

/// Longest first. To join or to split one of these changes the meaning.
const OPERATORS: [&str; 25] = [
    "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=", "+=",
    "-=", "&=", "^=", "|=", "##", "::", ".*",
];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Token {
    Code(String),
    DocWord(String),
    /// Its tokens, with a space between each two.
    Directive(String),
}

/// The tokens, each with the byte offset where it starts. Other comments than docs are left out.
pub(super) fn of(text: &str) -> Vec<(Token, usize)> {
    let (joined, origins) = join_lines(text);
    let mut tokens = Vec::new();
    let (mut start, mut starts_line, mut directive) = (0, true, None::<(String, usize)>);
    while start < joined.len() {
        let end = start + length_of_first(&joined[start..], directive.as_ref().is_some_and(|(d, _)| d == "# include"));
        let (piece, origin) = (&joined[start..end], origins[start]);
        // A trigraph can join lines too, and so move the end of a comment.
        let is_comment = (piece.starts_with("//") || is_closed_comment(piece)) && !piece.contains("??/");
        if piece == "\n" || piece == "\r" {
            tokens.extend(directive.take().map(|(text, origin)| (Token::Directive(text), origin)));
            starts_line = true;
        } else if is_comment && piece.starts_with("/**") {
            tokens.extend(doc_words(&text[origin..=origins[end - 1]], origin));
        } else if !is_comment && !piece.trim_ascii().is_empty() {
            match &mut directive {
                Some((text, _)) => {
                    // `#define A(x)` has a parameter, and `#define A (x)` has none.
                    let follows_name = text.strip_prefix("# define ").is_some_and(|name| !name.contains(' '));
                    let opens_parameters = piece == "(" && follows_name && joined[..start].ends_with(is_in_a_word);
                    text.extend([if opens_parameters { "" } else { " " }, piece]);
                }
                None if starts_line && piece == "#" => directive = Some((piece.into(), origin)),
                None => tokens.push((Token::Code(piece.into()), origin)),
            }
            starts_line = false;
        }
        start = end;
    }
    tokens.extend(directive.map(|(text, origin)| (Token::Directive(text), origin)));
    sort_includes(&mut tokens);
    tokens
}

/// The text without the line ends that follow a backslash, and where each of its bytes was.
fn join_lines(text: &str) -> (String, Vec<usize>) {
    let (mut joined, mut origins, mut start) = (String::new(), Vec::new(), 0);
    for line in text.split_inclusive(['\n', '\r']) {
        let kept = line.trim_ascii_end().strip_suffix('\\').unwrap_or(line);
        joined += kept;
        origins.extend(start..start + kept.len());
        start += line.len();
    }
    (joined, origins)
}

/// Of the token, comment or blank that starts the text.
fn length_of_first(text: &str, is_file_name: bool) -> usize {
    let line = || text.find(['\n', '\r']).unwrap_or(text.len());
    let through = |close: char| text[1..line()].find(close).map_or_else(line, |index| index + 2);
    match text.chars().next() {
        _ if text.starts_with("/*") => text[2..].find("*/").map_or(text.len(), |index| index + 4),
        _ if text.starts_with("//") => line(),
        Some('"') => through('"'),
        Some('<') if is_file_name => through('>'),
        Some(first) if is_in_a_word(first) => text.find(|c| !is_in_a_word(c)).unwrap_or(text.len()),
        _ => OPERATORS.iter().find(|operator| text.starts_with(**operator)).map_or(1, |operator| operator.len()),
    }
}

fn is_in_a_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii()
}

fn is_closed_comment(piece: &str) -> bool {
    piece.strip_prefix("/*").is_some_and(|rest| rest.ends_with("*/"))
}

/// Without the star that starts each line.
fn doc_words(comment: &str, origin: usize) -> impl Iterator<Item = (Token, usize)> {
    let lines = comment[2..comment.len() - 2].lines().map(str::trim_start);
    let words = lines.flat_map(|line| line.strip_prefix('*').unwrap_or(line).split_whitespace());
    words.map(move |word| (Token::DocWord(word.into()), origin + word.as_ptr().addr() - comment.as_ptr().addr()))
}

/// A formatter sorts neighbouring includes, and drops those that repeat.
fn sort_includes(tokens: &mut Vec<(Token, usize)>) {
    let is_include = |token: &Token| matches!(token, Token::Directive(text) if text.starts_with("# include "));
    tokens.chunk_by_mut(|(a, _), (b, _)| is_include(a) && is_include(b)).for_each(<[_]>::sort);
    tokens.dedup_by(|(a, _), (b, _)| is_include(a) && a == b);
}
