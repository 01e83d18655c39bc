//! The names that DWARF lacks because they are macros. They are asked about only if a comparison misses them.

use std::collections::{BTreeSet, HashMap};
use std::format;
use std::string::String;

use crate::c::compiler::Product;
use crate::c::compiler::probe::Probe;
use crate::c::compiler::table;
use crate::c::{Error, ErrorKind, names};

#[derive(Default)]
pub(super) struct Macros {
    pub(super) paths: HashMap<&'static str, String>,
    pub(super) constants: HashMap<String, i128>,
}

impl Macros {
    pub(super) fn ask(
        probe: &Probe<'_>,
        paths: &BTreeSet<&'static str>,
        constants: &BTreeSet<String>,
    ) -> Result<Self, Error> {
        Ok(Self { paths: expand(probe, paths)?, constants: evaluate(probe, constants)? })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.paths.is_empty() && self.constants.is_empty()
    }
}

/// What these paths stand for, if they hold macros, as `st_mtime` is one for `st_mtim.tv_sec`.
fn expand(probe: &Probe<'_>, paths: &BTreeSet<&'static str>) -> Result<HashMap<&'static str, String>, Error> {
    if paths.is_empty() {
        return Ok(HashMap::new());
    }
    let uses: String = paths.iter().map(|path| format!("alignas_path {path}\n")).collect();
    let text = probe.compiler.compile(&(probe.includes(probe.steps.len()) + &uses), Product::Preprocessed)?;
    let text = String::from_utf8_lossy(&text.unwrap_or_default()).into_owned();
    let tokens =
        |text: &str| text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect();
    let expansions = paths.iter().copied().zip(text.split("alignas_path").skip(1).map(tokens));
    Ok(expansions
        .filter(|(path, expansion): &(&str, String)| path != expansion && names::member_path(expansion).is_ok())
        .collect())
}

/// The values of those that are macros.
fn evaluate(probe: &Probe<'_>, names: &BTreeSet<String>) -> Result<HashMap<String, i128>, Error> {
    if names.is_empty() {
        return Ok(HashMap::new());
    }
    let questions = names
        .iter()
        .map(|name| format!("\n#ifdef {name}\n1+(({name})<0),(unsigned long long)({name})\n#else\n0,0\n#endif\n"));
    let source = probe.declarations(probe.steps.len()) + &table::source(questions);
    let numbers = table::ask(probe.compiler, &source, 2 * names.len())?.map_err(|complaint| {
        Error::new(
            ErrorKind::CompilerFailed,
            format!("a macro with the C name of a variant is no integer\n\n{complaint}"),
        )
    })?;
    let value = |(name, answer): (&String, &[u64])| match answer[0] {
        0 => None,
        1 => Some((name.clone(), answer[1].into())),
        _ => Some((name.clone(), (answer[1] as i64).into())),
    };
    Ok(names.iter().zip(numbers.chunks(2)).filter_map(value).collect())
}
