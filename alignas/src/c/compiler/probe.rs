//! The C source that names the headers, types and members in question, and what to say if it does not compile.

use std::fmt::Write;
use std::format;
use std::string::String;
use std::vec::Vec;

pub(in crate::c) use super::complaint::failed_assertions;
use super::{Compiler, Product, table};
use crate::c::{Error, ErrorKind, names};

/// Neither of GCC's operators always gives the alignment that it lays a type out with. The standard one
/// says 16 for a 32-byte vector unless AVX is on, and `__alignof__` says 8 for a `double` that i686 puts at 4.
///
/// The questions use GCC's builtins directly, because a macro in each one slows a large check. Nothing is included,
/// since a freestanding header may have a `size_t` of its own.
const PRELUDE: &str = "#if !defined(__cplusplus)
#define ALIGNAS_STANDARD_ALIGNOF _Alignof
#elif __cplusplus >= 201103L || defined(_MSC_VER)
#define ALIGNAS_STANDARD_ALIGNOF alignof
#else
template <class alignas_T> struct alignas_holder { char alignas_before; alignas_T alignas_held; };
#define ALIGNAS_STANDARD_ALIGNOF(type) \\
    (__alignof__(type) < 8 ? __alignof__(type) : __alignof__(alignas_holder<type>))
#endif
#if defined(__GNUC__) || defined(__clang__)
#define ALIGNAS_ALIGNOF(type) (__alignof__(type) > 8 ? __alignof__(type) : ALIGNAS_STANDARD_ALIGNOF(type))
#define ALIGNAS_MEMBER_ALIGN(member) __alignof__(member)
#define ALIGNAS_USED __attribute__((__used__))
#else
#include <stddef.h>
#define ALIGNAS_ALIGNOF ALIGNAS_STANDARD_ALIGNOF
#define ALIGNAS_MEMBER_ALIGN(member) 1
#define ALIGNAS_USED
#define __alignof__ ALIGNAS_STANDARD_ALIGNOF
#define __builtin_offsetof offsetof
#endif
";

/// A macro is not expanded within itself, so each assertion stays a declaration.
const NO_ASSERTIONS: &str = "#ifdef __cplusplus
#define static_assert(...) static_assert(1, \"\")
#else
#define _Static_assert(...) _Static_assert(1, \"\")
#endif
";

/// The types that can be named without their header, as they could be in a generated one.
const OF_STDDEF: [&str; 5] = ["size_t", "ptrdiff_t", "wchar_t", "max_align_t", "nullptr_t"];

/// One thing that can be missing. Each needs only the ones before it.
#[derive(Clone, Copy)]
pub(in crate::c) enum Step<'a> {
    Include(&'a str),
    /// It becomes `alignas_t{index}`.
    Type {
        index: usize,
        c_type: &'a str,
        /// It then becomes a pointer to the type, which may be incomplete.
        is_pointed_to: bool,
    },
    /// Of an array, the first element is measured.
    Member {
        index: usize,
        c_type: &'a str,
        path: &'a str,
        is_array: bool,
    },
}

#[derive(Clone)]
pub(in crate::c) struct Probe<'a> {
    pub(in crate::c) compiler: &'a Compiler,
    pub(in crate::c) steps: Vec<Step<'a>>,
    /// What goes after `#include` for the headers that are tried only if a type is missing without them.
    pub(in crate::c) spare_headers: Vec<&'a str>,
    /// Set only to explain why a generated header does not compile.
    pub(in crate::c) skips_assertions: bool,
    /// Whether a reading keeps the includes and the macros in its text.
    pub(in crate::c) shows_directives: bool,
    has_spare_headers: bool,
    type_count: usize,
}

impl Step<'_> {
    /// For a type its size and alignment, and for a member its offset, size and alignment.
    pub(in crate::c) fn questions(self) -> Vec<String> {
        match self {
            Self::Include(_) => Vec::new(),
            Self::Type { index, .. } => {
                [format!("sizeof(alignas_t{index})"), format!("ALIGNAS_ALIGNOF(alignas_t{index})")].into()
            }
            Self::Member { index, path, is_array, .. } => {
                // With a subscript it compiles for an array, and not for a pointer.
                let subscript = if is_array { "[0]" } else { "" };
                [
                    format!("__builtin_offsetof(alignas_t{index},{path}{subscript})"),
                    format!("sizeof(alignas_p{index}->{path}{subscript})"),
                    format!("ALIGNAS_MEMBER_ALIGN(alignas_p{index}->{path})"),
                ]
                .into()
            }
        }
    }
}

impl<'a> Probe<'a> {
    pub(in crate::c) fn new(compiler: &'a Compiler) -> Self {
        let steps = compiler.headers.iter().map(|header| Step::Include(header)).collect();
        Self {
            compiler,
            steps,
            spare_headers: Vec::new(),
            skips_assertions: false,
            shows_directives: false,
            has_spare_headers: false,
            type_count: 0,
        }
    }

    /// Returns its index. Refuses a text that would be more than a name in the source.
    pub(in crate::c) fn add_type(&mut self, c_type: &'a str) -> Result<usize, Error> {
        if c_type.trim().is_empty() || !c_type.chars().all(|c| names::is_in_a_name(c) || " :<>,*-".contains(c)) {
            let message = format!("`{}` is not the name of a type, such as `struct ring`", c_type.escape_debug());
            return Err(Error::new(ErrorKind::InvalidName, message));
        }
        Ok(self.add_trusted_type(c_type))
    }

    /// The same for a pointer to the type.
    pub(in crate::c) fn add_pointer_to(&mut self, c_type: &'a str) -> Result<usize, Error> {
        let index = self.add_type(c_type)?;
        self.steps.pop();
        self.steps.push(Step::Type { index, c_type, is_pointed_to: true });
        Ok(index)
    }

    /// For a text that is known to be a name, and may end in array lengths.
    pub(in crate::c) fn add_trusted_type(&mut self, c_type: &'a str) -> usize {
        if names::words(c_type).any(|word| OF_STDDEF.contains(&word)) {
            self.spare_headers.push("<stddef.h>");
        }
        self.steps.push(Step::Type { index: self.type_count, c_type, is_pointed_to: false });
        self.type_count += 1;
        self.type_count - 1
    }

    /// The headers alone. They come first, so that they see nothing of ours and can set feature macros.
    pub(in crate::c) fn includes(&self, count: usize) -> String {
        // Quotes would seek them beside this source.
        let named = self.steps[..count].iter().map_while(|step| match step {
            Step::Include(header) => Some(format!("#include <{header}>\n")),
            _ => None,
        });
        let spare = self.spare_headers.iter().filter(|_| self.has_spare_headers);
        let mut source = String::from(if self.skips_assertions { NO_ASSERTIONS } else { "" });
        source.extend(named.chain(spare.map(|header| format!("#include {header}\n"))));
        source
    }

    /// The includes and the typedefs among the first `count` steps.
    pub(in crate::c) fn declarations(&self, count: usize) -> String {
        let mut source = self.includes(count) + PRELUDE;
        for step in &self.steps[..count] {
            if let Step::Type { index, c_type, is_pointed_to } = step {
                let star = if *is_pointed_to { "*" } else { "" };
                let (base, lengths) = c_type.split_at(c_type.find('[').unwrap_or(c_type.len()));
                // Writing to a `String` cannot fail.
                let _ = writeln!(
                    source,
                    "typedef {base} {star}alignas_t{index}{lengths};extern alignas_t{index}*alignas_p{index};"
                );
            }
        }
        source
    }

    /// A source with a table of the answers to the first `count` steps' questions.
    fn measurements(&self, count: usize) -> String {
        self.declarations(count) + &table::source(self.steps[..count].iter().flat_map(|step| step.questions()))
    }

    /// Runs `work`, and once more with the spare headers if it lacks a type.
    pub(in crate::c) fn attempt<T>(&mut self, work: impl Fn(&Self) -> Result<T, Error>) -> Result<T, Error> {
        match work(self) {
            Err(missing) if missing.kind() == ErrorKind::TypeNotFound && !self.spare_headers.is_empty() => {
                self.has_spare_headers = true;
                work(self).map_err(|error| if error.kind() == ErrorKind::CompilerFailed { missing } else { error })
            }
            outcome => outcome,
        }
    }

    /// If so, [`attempt`](Self::attempt) has to learn that a type is missing.
    pub(in crate::c) fn may_need_spare_headers(&self) -> bool {
        !self.has_spare_headers && !self.spare_headers.is_empty()
    }

    /// The first count of steps at which `source` stops compiling, by bisection: compilers' messages differ too much
    /// to parse. `None` if it never does.
    pub(in crate::c) fn first_refusal(
        &self,
        source: impl Fn(usize) -> String,
    ) -> Result<Option<(usize, String)>, Error> {
        let (mut low, mut high) = (0, self.steps.len());
        let Err(mut complaint) = self.compiler.accepts(&source(high))? else { return Ok(None) };
        while low < high {
            let middle = low.midpoint(high);
            match self.compiler.accepts(&source(middle))? {
                Ok(()) => low = middle + 1,
                Err(earlier) => (high, complaint) = (middle, earlier),
            }
        }
        Ok(Some((high, complaint)))
    }

    /// Fails with the first thing that is missing, if one is.
    pub(in crate::c) fn find_the_missing(&self) -> Result<(), Error> {
        let Some((count, complaint)) = self.first_refusal(|count| self.measurements(count))? else { return Ok(()) };
        let (kind, cause) = match self.steps[..count].last() {
            None => (ErrorKind::CompilerFailed, "the compiler fails without any header".into()),
            Some(Step::Include(header)) if self.holds("", &format!("!__has_include(<{header}>)"))? => (
                ErrorKind::HeaderNotFound,
                format!("header `{header}` was not found; add its folder with `include_dir`"),
            ),
            Some(Step::Include(header)) => (ErrorKind::CompilerFailed, format!("header `{header}` does not compile")),
            Some(Step::Type { c_type, .. }) => (
                ErrorKind::TypeNotFound,
                format!(
                    "the headers do not define the type `{c_type}`; check the name, and whether it needs `struct` or `union`"
                ),
            ),
            Some(&member @ Step::Member { .. }) => (ErrorKind::MemberNotFound, self.advise_on(member, count)?),
        };
        Err(Error::new(kind, format!("{cause}\n\n{complaint}")))
    }

    /// Whether the preprocessor finds the condition true after this source.
    fn holds(&self, source: &str, condition: &str) -> Result<bool, Error> {
        Ok(self
            .compiler
            .accepts(&format!("{source}#if !({condition})\n#error no\n#endif\nint alignas_holds;\n"))?
            .is_ok())
    }

    /// Tells why a member cannot be measured, by what would make it so.
    fn advise_on(&self, step: Step<'_>, count: usize) -> Result<String, Error> {
        let Step::Member { index, c_type, path, is_array } = step else { return Ok(String::new()) };
        let declarations = self.declarations(count);
        let compiles = |after: &str, step: Step<'_>| {
            let table = table::source(step.questions().into_iter());
            Ok::<bool, Error>(self.compiler.accepts(&format!("{declarations}{after}{table}"))?.is_ok())
        };
        let undefine: String = names::in_path(path).map(|name| format!("#undef {name}\n")).collect();
        let start = format!("`{c_type}` has no member `{path}` that");
        Ok(if compiles(&undefine, step)? {
            format!(
                "{start} C code can name, since a macro hides it; compare the type with `exact`, which needs no names"
            )
        } else if !is_array && compiles("", Step::Member { index, c_type, path, is_array: true })? {
            format!("{start} has a size, since it is a flexible array; give the field the length 0, as in `[T; 0]`")
        } else if self.compiler.is_cpp && self.compiler.compile(&self.measurements(count), Product::Private)?.is_ok() {
            format!("{start} is public; compare the type with `exact`, which sees private members too")
        } else {
            format!(
                "{start} is public, {}; give its C name with `#[c_layout(name = \"..\")]`, \
                 or mark it `#[c_layout(unchecked)]` if it stands for padding, bit-fields or an anonymous union",
                if is_array { "and an array" } else { "sized and no bit-field" },
            )
        })
    }
}
