//! The macros that are constants, as the compiler evaluates them.
//!
//! One run expands all that match, so that most of the others are dropped unseen. Another compiles the rest, each on a
//! line of its own, and is repeated without those whose lines the errors name.

mod macros;
mod shape;
mod trial;
mod values;

use std::format;
use std::path::PathBuf;
use std::string::String;
use std::vec::Vec;

pub(super) use self::macros::matches;
use self::trial::{FILE, compile_the_valid};
pub(super) use self::values::read;
use super::model::Value;
use crate::c::Error;
use crate::c::abi::rust_type::RustType;
use crate::c::compiler::Product;
use crate::c::compiler::probe::Probe;
use crate::c::declarations::tokens::{self, Token};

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
        candidate.is_text = shape::is_text(&tokens);
        candidate.has_only_literals = !tokens.iter().any(|token| token.is_word() || token.text == b"{");
        shape::may_be_an_expression(&tokens, compiler.is_cpp)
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
