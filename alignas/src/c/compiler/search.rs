//! Where headers are sought: in the caller's folders, in the current one, and then in the system's.

use std::path::{self, Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{format, fs};

use super::Options;
use crate::c::{Error, ErrorKind};

/// The headers of the C library, without their `.h`.
const OF_C: &str = "assert complex ctype errno features fenv float inttypes iso646 limits locale math setjmp signal \
    stdalign stdarg stdatomic stdbit stdbool stddef stdint stdio stdlib string tgmath threads time uchar wchar wctype";

const OF_CPP: &str = "algorithm any array atomic barrier bit bitset charconv chrono codecvt compare concepts \
    condition_variable coroutine deque exception execution expected filesystem format forward_list fstream functional \
    future generator initializer_list iomanip ios iosfwd iostream istream iterator latch list map mdspan memory \
    memory_resource mutex new numbers numeric optional ostream print queue random ranges ratio regex semaphore set \
    shared_mutex source_location span sstream stack stdexcept stop_token streambuf string_view system_error thread tuple \
    type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant vector version";

pub(super) struct Search {
    /// Sought before the system's folders. Absolute, so that a name starting with `@` or `-` is no instruction.
    pub(super) folders: Vec<PathBuf>,
    /// The current folder, if one of its files would otherwise be taken for a standard header.
    pub(super) last: Option<PathBuf>,
    /// What goes between the brackets of each `#include`.
    pub(super) headers: Vec<String>,
}

impl Search {
    pub(super) fn new(options: &Options) -> Result<Self, Error> {
        // A missing folder would let a system header of the same name be checked instead.
        let find = |folder: &Path| {
            let found = fs::metadata(folder).and_then(|_| path::absolute(folder));
            found.map_err(|error| Error::io("find the include folder", folder, &error))
        };
        let mut folders =
            options.include_dirs.iter().map(|folder| find(&folder.join("."))).collect::<Result<Vec<_>, _>>()?;
        let current = find(".".as_ref())?;
        let shadows = has_a_standard_name(&current, options.is_cpp);

        let header = |path: &PathBuf| {
            let name = path
                .to_str()
                .map(|name| name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name));
            let name = name.filter(|name| is_quotable(name)).ok_or_else(|| {
                let name = path.to_string_lossy();
                let cure = "pass its folder to `include_dir`";
                Error::new(
                    ErrorKind::InvalidName,
                    format!("`{}` is not a name that `#include` takes; {cure}", name.escape_debug()),
                )
            })?;
            // The header that the caller names is still taken from the current folder first.
            let own = current.join(name);
            let is_own = shadows && own.is_file() && !folders.iter().any(|folder| folder.join(name).is_file());
            Ok(own.to_str().filter(|own| is_own && is_quotable(own)).unwrap_or(name).into())
        };
        let headers = options.headers.iter().map(header).collect::<Result<Vec<String>, Error>>()?;
        let last = if shadows {
            Some(current)
        } else {
            folders.push(current);
            None
        };
        Ok(Self { folders, last, headers })
    }
}

fn is_quotable(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c == '"' || c == '>' || c.is_control())
}

fn has_a_standard_name(folder: &Path, is_cpp: bool) -> bool {
    let is_in = |list: &str, name: &str| list.split(' ').any(|known| known == name);
    let is_standard = |name: &str| match name.strip_suffix(".h") {
        Some(stem) => is_in(OF_C, stem),
        None => {
            is_cpp && (is_in(OF_CPP, name) || is_in(OF_C, name) || is_in(OF_C, name.strip_prefix('c').unwrap_or(name)))
        }
    };
    // Many file systems ignore letter case.
    let mut files = fs::read_dir(folder).into_iter().flatten().flatten();
    files.any(|file| is_standard(&file.file_name().to_string_lossy().to_lowercase()) && file.path().is_file())
}
