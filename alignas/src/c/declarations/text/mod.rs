//! What the preprocessed text shows, and DWARF does not.
//!
//! It is no parser. Where it cannot tell, it reports too much, which costs a callback its type or a check its verdict.

pub(in crate::c) mod directives;
pub(in crate::c) mod tokens;

use core::mem;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use self::tokens::Token;
use crate::c::names::is_among;

const BYTE_ORDER: &str = "scalar_storage_order";

const TYPE_KEYWORDS: &str = "_Bool __int128 __signed __signed__ bool char int long short signed unsigned void";

/// What may stand before a type's name without being a type.
const NO_TYPES: &str =
    "__attribute __attribute__ __const __const__ __extension__ __volatile __volatile__ const enum mutable volatile ) ]";

#[derive(Default)]
pub(super) struct Findings {
    /// The words in the attributes that a type could have, without underscores around them.
    pub(super) type_attributes: HashSet<String>,
    pub(super) names_a_byte_order: bool,
    /// By the name of each file, the lines of the records that have an unnamed bit-field.
    unnamed_bit_fields: HashMap<Vec<u8>, HashSet<u64>>,
}

impl Findings {
    pub(super) fn of(text: &[u8]) -> Self {
        let mut scanner = Scanner::default();
        tokens::for_each(text, |token| scanner.take(token));
        let mut findings = scanner.findings;
        // A function's type is another type's only through `typeof`.
        for name in scanner.typeof_operands {
            findings.type_attributes.extend(scanner.function_attributes.remove(name).unwrap_or_default());
        }
        let names_it = |line: &str| line.contains(BYTE_ORDER) && !line.starts_with("#define");
        let text = String::from_utf8_lossy(text);
        findings.names_a_byte_order = text.contains(BYTE_ORDER) && text.lines().any(names_it);
        findings
    }

    pub(super) fn has_unnamed_bit_field_around(&self, file: &Path, line: u64) -> bool {
        let name = file.file_name().unwrap_or_default().as_encoded_bytes();
        // Without line markers, as after `-P`, it could be anywhere.
        if self.unnamed_bit_fields.contains_key(&b""[..]) {
            return true;
        } else if name.is_ascii() {
            return self.unnamed_bit_fields.get(name).is_some_and(|lines| lines.contains(&line));
        }
        // A line marker escapes other letters, each compiler in its own way.
        self.unnamed_bit_fields.values().any(|lines| lines.contains(&line))
    }
}

/// A declaration, as far as it has been read. What stands in parentheses or brackets is left out of `tokens`.
#[derive(Default)]
struct Statement<'a> {
    tokens: Vec<Token<'a>>,
    /// Also those in parentheses, unless in an attribute.
    words: Vec<&'a [u8]>,
    attributes: Vec<String>,
    has_unnamed_bit_field: bool,
    /// Of parentheses and brackets.
    depth: usize,
    /// The depth at which the open attribute started.
    attribute: Option<usize>,
    /// The same for `typeof`, or the attribute `copy`.
    type_of: Option<usize>,
}

/// An open brace.
struct Scope<'a> {
    /// The statement that it belongs to.
    outer: Statement<'a>,
    start: Token<'a>,
    brace_line: u64,
    /// It is a namespace or `extern "C"`, so what it holds is at file scope.
    is_transparent: bool,
    has_unnamed_bit_field: bool,
}

#[derive(Default)]
struct Scanner<'a> {
    findings: Findings,
    scopes: Vec<Scope<'a>>,
    statement: Statement<'a>,
    previous: Token<'a>,
    /// By each word of a declaration that defines no type.
    function_attributes: HashMap<&'a [u8], Vec<String>>,
    typeof_operands: HashSet<&'a [u8]>,
}

impl<'a> Scanner<'a> {
    fn take(&mut self, token: Token<'a>) {
        if token.is_word() {
            self.take_word(token);
        }
        match token.text {
            b"(" | b"[" => self.statement.open_group(self.previous, token),
            b")" | b"]" => self.statement.close_group(token),
            b"{" => self.open_scope(token),
            b"}" => self.close_scope(token),
            _ if self.statement.depth > 0 => {}
            b";" => self.end_statement(),
            b":" => self.take_colon(token),
            _ => self.statement.tokens.push(token),
        }
        self.previous = token;
    }

    fn take_word(&mut self, token: Token<'a>) {
        if self.statement.type_of.is_some() {
            self.typeof_operands.insert(token.text);
        }
        if self.statement.attribute.is_some() {
            self.statement.attributes.push(String::from_utf8_lossy(token.text).trim_matches('_').into());
        } else {
            self.statement.words.push(token.text);
        }
    }

    fn open_scope(&mut self, token: Token<'a>) {
        let mut outer = mem::take(&mut self.statement);
        // Outside of parentheses, the colon was that of a base class or an initializer.
        outer.has_unnamed_bit_field &= outer.depth > 0;
        let is_transparent =
            (outer.has("namespace") && !outer.names_a_record()) || self.previous.text.starts_with(b"\"");
        let start = outer.tokens.first().filter(|first| first.file == token.file).copied().unwrap_or(token);
        self.scopes.push(Scope { outer, start, brace_line: token.line, is_transparent, has_unnamed_bit_field: false });
    }

    fn close_scope(&mut self, token: Token<'a>) {
        self.end_statement();
        let Some(scope) = self.scopes.pop() else { return };
        // In a function's body, such a colon is that of a label.
        if scope.has_unnamed_bit_field && scope.outer.names_a_record() {
            let lines = self.findings.unnamed_bit_fields.entry(scope.start.file.into()).or_default();
            lines.extend(scope.start.line..=if token.file == scope.start.file { token.line } else { scope.brace_line });
        }
        self.statement = scope.outer;
        if self.statement.depth > 0 {
            return;
        }
        self.statement.tokens.push(token);
        // After anything else, such as a function's body, no semicolon follows.
        if !self.statement.names_a_record() && !self.statement.has("enum") {
            self.end_statement();
        }
    }

    fn take_colon(&mut self, token: Token<'a>) {
        if matches!(self.previous.text, b"public" | b"protected" | b"private") {
            return self.end_statement();
        }
        self.statement.has_unnamed_bit_field |= self.statement.lacks_a_name();
        self.statement.tokens.push(token);
    }

    fn end_statement(&mut self) {
        let statement = mem::take(&mut self.statement);
        if let Some(scope) = self.scopes.last_mut() {
            scope.has_unnamed_bit_field |= statement.has_unnamed_bit_field;
        }
        if statement.attributes.is_empty() {
            return;
        }
        if self.scopes.iter().any(|scope| !scope.is_transparent) || statement.may_define_a_type() {
            return self.findings.type_attributes.extend(statement.attributes);
        }
        for word in statement.words.into_iter().filter(|word| !is_among(word, TYPE_KEYWORDS)) {
            self.function_attributes.entry(word).or_default().extend(statement.attributes.iter().cloned());
        }
    }
}

impl<'a> Statement<'a> {
    fn open_group(&mut self, previous: Token<'a>, token: Token<'a>) {
        match previous.text {
            b"__attribute__" | b"__attribute" => _ = self.attribute.get_or_insert(self.depth),
            b"[" if token.text == b"[" => _ = self.attribute.get_or_insert(self.depth),
            b"copy" | b"__copy__" if self.attribute.is_some() => _ = self.type_of.get_or_insert(self.depth),
            b"typeof" | b"__typeof" | b"__typeof__" | b"typeof_unqual" | b"__typeof_unqual__" | b"decltype" => {
                self.type_of.get_or_insert(self.depth);
            }
            _ => {}
        }
        self.depth += 1;
    }

    fn close_group(&mut self, token: Token<'a>) {
        self.depth = self.depth.saturating_sub(1);
        self.attribute.take_if(|start| *start >= self.depth);
        self.type_of.take_if(|start| *start >= self.depth);
        if self.depth == 0 {
            self.tokens.push(token);
        }
    }

    fn has(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token.text == word.as_bytes())
    }

    fn names_a_record(&self) -> bool {
        let is_keyword = |word: &[u8]| matches!(word, b"struct" | b"union" | b"class");
        if self.depth > 0 {
            return self.words.iter().any(|word| is_keyword(word));
        }
        self.tokens.iter().any(|token| is_keyword(token.text))
    }

    fn may_define_a_type(&self) -> bool {
        self.has("typedef") || self.has("using") || self.has("<") || (self.names_a_record() && self.has("}"))
    }

    /// Whether a colon here would follow a type or a comma, as that of an unnamed bit-field does.
    fn lacks_a_name(&self) -> bool {
        let declarator = self.tokens.rsplit(|token| token.text == b",").next().unwrap_or_default();
        if declarator.iter().any(|token| matches!(token.text, b"?" | b"=")) {
            return false;
        }
        let Some((last, before)) = self.tokens.split_last() else { return false };
        // A word is a name only if a type comes before it.
        let has_type = before.iter().any(|token| !is_among(token.text, NO_TYPES))
            && before.last().is_some_and(|token| token.text != b"::");
        !last.is_word() || is_among(last.text, TYPE_KEYWORDS) || is_among(last.text, NO_TYPES) || !has_type
    }
}

#[cfg(test)]
mod tests;
