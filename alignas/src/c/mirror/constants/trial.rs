//! Compiles a line for each macro, and tells from the errors which macros the compiler refuses.

use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::Candidate;
use crate::c::compiler::{Compiler, Product};
use crate::c::{Error, ErrorKind};

/// The name of the file that each macro seems to stand in, on the line of its index plus 1.
pub(super) const FILE: &str = "alignas_constant";

/// Leaves [`FILE`], so that an error at the end of the source names no macro.
const END: &str = "#line 1 \"alignas_other\"\nextern int alignas_last;\n";

/// Removes the candidates that the compiler refuses. `line` gets each one's index among those that remain.
pub(super) fn compile_the_valid(
    compiler: &Compiler,
    product: Product,
    start: &str,
    candidates: &mut Vec<Candidate>,
    line: impl Fn(usize, &Candidate) -> String,
) -> Result<Vec<u8>, Error> {
    let is_parsed = product == Product::Trial;
    loop {
        let lines: Vec<String> =
            candidates.iter().enumerate().map(|(index, candidate)| line(index, candidate) + "\n").collect();
        let source = format!("{start}#line 1 \"{FILE}\"\n{}{}", lines.concat(), if is_parsed { END } else { "" });
        let complaint = match compiler.compile(&source, product)? {
            Ok(output) => return Ok(output),
            Err(complaint) => complaint,
        };
        let mut refused = blamed(&complaint, lines.len());
        if is_parsed && compiler.is_clang() && refused.len() > 1 {
            refused = confirmed(compiler, start, &lines, &refused)?;
        }
        if refused.is_empty() {
            return Err(not_evaluated(compiler, &complaint));
        }
        let mut indices = 0..;
        candidates.retain(|_| indices.next().is_some_and(|index| !refused.contains(&index)));
    }
}

/// The indices of the lines that the complaint names.
fn blamed(complaint: &str, count: usize) -> BTreeSet<usize> {
    let index = |rest: &str| {
        let number = rest.strip_prefix([':', '('])?.split(|c: char| !c.is_ascii_digit()).next()?;
        number.parse::<usize>().ok()?.checked_sub(1)
    };
    complaint.split(FILE).skip(1).filter_map(index).filter(|&index| index < count).collect()
}

/// After an error, as in `[[nodiscard]]` or a lone `new`, clang may go on in the middle of a later line, and blame that.
/// So each suspect is compiled again behind a function whose own error shows that the parser has found its way back.
fn confirmed(
    compiler: &Compiler,
    start: &str,
    lines: &[String],
    suspects: &BTreeSet<usize>,
) -> Result<BTreeSet<usize>, Error> {
    let mut source = String::from(start);
    for &index in suspects {
        source += &format!("#line 1 \"alignas_other\"\nvoid alignas_before{index}(void) {{ alignas_at{index}; }}\n");
        source += &format!("#line {} \"{FILE}\"\n{}", index + 1, lines[index]);
    }
    let complaint = compiler.compile(&(source + END), Product::Trial)?.err().unwrap_or_default();
    let reached: BTreeSet<usize> =
        complaint.split("'alignas_at").skip(1).filter_map(|rest| rest.split('\'').next()?.parse().ok()).collect();
    let mut confirmed = &blamed(&complaint, lines.len()) & &reached;
    // No error comes before the first.
    confirmed.extend(suspects.first());
    Ok(confirmed)
}

fn not_evaluated(compiler: &Compiler, complaint: &str) -> Error {
    let start = complaint.lines().take(20).collect::<Vec<&str>>().join("\n");
    let cure = if compiler.is_cpp { "use C++11 or later, and" } else { "use" };
    let message = format!("the compiler does not evaluate the macros; {cure} its usual format for errors\n\n{start}");
    Error::new(ErrorKind::CompilerFailed, message)
}
