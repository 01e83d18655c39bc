//! The macros that are constants, as the compiler evaluates them.
//!
//! One run expands all that match, so that most of the others are dropped unseen. Another compiles the rest, each on a
//! line of its own, and is repeated without those whose lines the errors name.

mod macros;
mod values;

use std::collections::HashSet;
use std::format;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

pub(super) use self::macros::matches;
pub(super) use self::values::read;
use super::model::Value;
use crate::c::abi::rust_type::RustType;
use crate::c::compiler::probe::Probe;
use crate::c::compiler::{Compiler, Product};
use crate::c::declarations::tokens::{self, Token};
use crate::c::names::is_among;
use crate::c::{Error, ErrorKind};

/// The name of the file that each macro seems to stand in, on the line of its index plus 1.
const FILE: &str = "alignas_constant";

/// No expression starts with one of these.
const KEYWORDS: &str = "_Atomic _Bool _Noreturn _Static_assert __asm__ __attribute__ __inline __inline__ __restrict asm \
    char const do double enum extern float for if inline int long register restrict return short signed static struct \
    typedef union unsigned void volatile while";

pub(super) struct Constant {
    pub(super) name: String,
    pub(super) file: PathBuf,
    pub(super) line: u64,
    /// With a space between each two tokens.
    pub(super) expansion: Vec<u8>,
    /// Whether `##` may make the name of a macro on the way, which no text shows.
    pub(super) is_pasted: bool,
    pub(super) ty: RustType,
    pub(super) value: Value,
}

/// A macro that may be a constant.
#[derive(Default)]
struct Candidate {
    name: String,
    file: PathBuf,
    line: u64,
    expansion: Vec<u8>,
    is_pasted: bool,
    /// After `#undef`, only GCC's `pop_macro` can have brought it back.
    may_be_gone: bool,
    is_text: bool,
    /// Apart from operators.
    has_only_literals: bool,
}

/// The compiler's work, from which [`read`] takes the constants.
#[derive(Default)]
pub(super) struct Answers {
    /// In the order of their definitions.
    candidates: Vec<Candidate>,
    object: Vec<u8>,
}

pub(super) fn ask(probe: &Probe<'_>, preprocessed: &[u8], patterns: &[String]) -> Result<Answers, Error> {
    let mut candidates = macros::matching(preprocessed, patterns);
    if candidates.is_empty() {
        return Ok(Answers::default());
    }
    let (compiler, includes) = (probe.compiler, probe.includes(probe.steps.len()));
    let expand = |index: usize, candidate: &Candidate| format!("{FILE}_{index} {}", candidate.name);
    let text = compile_the_valid(compiler, Product::Preprocessed, &includes, &mut candidates, expand)?;
    let mut expansions = expansions(&text).into_iter();
    candidates.retain_mut(|candidate| {
        let tokens = expansions.next().unwrap_or_default();
        candidate.expansion = tokens.iter().map(|token| token.text).collect::<Vec<&[u8]>>().join(&b' ');
        candidate.is_text = is_text(&tokens);
        candidate.has_only_literals = !tokens.iter().any(|token| token.is_word() || token.text == b"{");
        may_be_an_expression(&tokens, compiler.is_cpp)
            && !(candidate.may_be_gone && candidate.expansion == candidate.name.as_bytes())
    });
    let object = compile_the_valid(
        compiler,
        Product::Trial,
        &(includes + &values::prelude()),
        &mut candidates,
        values::question,
    )?;
    Ok(Answers { candidates, object })
}

/// Removes the candidates that the compiler refuses. `line` gets each one's index among those that remain.
fn compile_the_valid(
    compiler: &Compiler,
    product: Product,
    start: &str,
    candidates: &mut Vec<Candidate>,
    line: impl Fn(usize, &Candidate) -> String,
) -> Result<Vec<u8>, Error> {
    loop {
        let mut source = format!("{start}#line 1 \"{FILE}\"\n");
        source.extend(candidates.iter().enumerate().map(|(index, candidate)| line(index, candidate) + "\n"));
        let complaint = match compiler.compile(&source, product)? {
            Ok(output) => return Ok(output),
            Err(complaint) => complaint,
        };
        let number =
            |rest: &str| rest.strip_prefix([':', '('])?.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
        let refused: HashSet<usize> = complaint.split(FILE).skip(1).filter_map(number).collect();
        let (before, mut numbers) = (candidates.len(), 1..);
        candidates.retain(|_| numbers.next().is_some_and(|number| !refused.contains(&number)));
        if candidates.len() == before {
            let start = complaint.lines().take(20).collect::<Vec<&str>>().join("\n");
            let cure = if compiler.is_cpp { "use C++11 or later, and" } else { "use" };
            let message =
                format!("the compiler does not evaluate the macros; {cure} its usual format for errors\n\n{start}");
            return Err(Error::new(ErrorKind::CompilerFailed, message));
        }
    }
}

/// The tokens after each candidate's mark.
fn expansions(preprocessed: &[u8]) -> Vec<Vec<Token<'_>>> {
    let (mut all, mut mark) = (Vec::<Vec<Token<'_>>>::new(), format!("{FILE}_0"));
    let start =
        preprocessed.windows(mark.len()).rposition(|window| window == mark.as_bytes()).unwrap_or(preprocessed.len());
    tokens::for_each(&preprocessed[start..], |token| {
        if token.text == mark.as_bytes() {
            all.push(Vec::new());
            mark = format!("{FILE}_{}", all.len());
        } else if let Some(tokens) = all.last_mut() {
            tokens.push(token);
        }
    });
    all
}

fn is_text(tokens: &[Token<'_>]) -> bool {
    let is_string = |token: &Token<'_>| token.text.starts_with(b"\"") || token.text.starts_with(b"R\"");
    tokens.iter().any(is_string) && tokens.iter().all(|token| is_string(token) || is_among(token.text, "( ) u8"))
}

/// False if it is none, or could derail the compiler beyond its own line.
fn may_be_an_expression(tokens: &[Token<'_>], is_cpp: bool) -> bool {
    let (mut closers, mut may_be_in_a_template) = (Vec::new(), false);
    for (position, token) in tokens.iter().enumerate() {
        match token.text {
            b"<" => may_be_in_a_template = is_cpp,
            b"," if may_be_in_a_template => {}
            // As in `uint32_t{7}`.
            b"{" if is_cpp && position > 0 => closers.push(b"}"),
            b"{" | b";" | b"," if closers.is_empty() => return false,
            b"(" => closers.push(b")"),
            b"[" => closers.push(b"]"),
            b"{" => closers.push(b"}"),
            b")" | b"]" | b"}" if closers.pop().is_none_or(|closer| closer != token.text) => return false,
            _ => {}
        }
    }
    let is_a_cast = is_cpp && tokens.get(1).is_some_and(|second| is_among(second.text, "( {"));
    closers.is_empty() && tokens.first().is_some_and(|first| is_a_cast || !is_among(first.text, KEYWORDS))
}
