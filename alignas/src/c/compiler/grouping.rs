//! Joins each flag with its value, so that the two are moved or dropped as one.

use std::ffi::{OsStr, OsString};
use std::vec::Vec;
use std::{format, vec};

use super::Dialect;

/// The flags of GCC and clang whose value may be the next argument. Those that start with `-X` are not listed.
const WITH_A_VALUE: &str = "
    --assert --config --define-macro --dumpbase --dumpdir --imacros --include --include-directory
    --include-directory-after --include-prefix --include-with-prefix --output --param --serialize-diagnostics --sysroot
    --undefine-macro -A -B -D -F -G -I -L -MF -MJ -MQ -MT -T -U -arch -aux-info -cxx-isystem -dependency-dot
    -dependency-file -dumpbase -dumpbase-ext -dumpdir -fdebug-compilation-dir -framework -gcc-toolchain
    -gen-cdb-fragment-path -idirafter -iframework -iframeworkwithsysroot -imacros -imultiarch -imultilib -include
    -include-pch -iprefix -iquote -isysroot -isystem -isystem-after -ivfsoverlay -iwithprefix -iwithprefixbefore
    -iwithsysroot -l -meabi -mllvm -mmlir -mthread-model -o -resource-dir -serialize-diagnostics -specs
    -stdlib++-isystem -target -u -vfsoverlay -working-directory -wrapper -x -z";

/// The same for MSVC and clang-cl, without the `/` or `-`. To them `-MT` names a runtime library.
const WITH_A_VALUE_IN_CL: &str = "
    D FI I U diasdkdir external:I fdebug-compilation-dir idirafter imsvc iquote isystem mllvm o resource-dir target
    vctoolsdir vctoolsversion vfsoverlay winsdkdir winsdkversion winsysroot";

/// The part of the compiler that reads a flag.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reader {
    /// That of GCC or clang, which clang-cl reaches with `/clang:`.
    Driver,
    ClDriver,
    /// Reached with `-Wp,` or `-Xpreprocessor`.
    Preprocessor,
    /// Reached with `-Xclang`.
    Frontend,
}

/// A flag with its value, if it has one.
pub(super) struct Flag {
    pub(super) reader: Reader,
    /// What the reader sees, such as `-isystem dir`. Never empty.
    pub(super) words: Vec<OsString>,
    /// What the command line has, such as `-Xclang -isystem -Xclang dir`.
    pub(super) arguments: Vec<OsString>,
}

impl Flag {
    pub(super) fn starts_with_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.words[0].as_encoded_bytes().starts_with(name.as_bytes()))
    }

    fn lacks_a_value(&self) -> bool {
        let [name] = &self.words[..] else { return false };
        let name = name.to_str().unwrap_or_default();
        // A bare `-X` is MSVC's, and forwards nothing.
        let forwards = (name.starts_with("-X") && name != "-X") || name.starts_with("-plugin-arg-");
        let (list, name) = match self.reader {
            Reader::ClDriver => (WITH_A_VALUE_IN_CL, name.strip_prefix(['-', '/']).unwrap_or_default()),
            _ => (WITH_A_VALUE, name),
        };
        forwards || list.split_whitespace().any(|listed| listed == name)
    }

    fn takes(&self, word: &OsStr) -> bool {
        // To the preprocessor these take the name of a file, which clang lets one leave out.
        let may_take_a_file = self.reader == Reader::Preprocessor && (self.words == ["-MD"] || self.words == ["-MMD"]);
        self.lacks_a_value() || (may_take_a_file && !word.as_encoded_bytes().starts_with(b"-"))
    }
}

pub(super) fn group(arguments: &[OsString], dialect: Dialect) -> Vec<Flag> {
    let driver = if dialect.is_cl() { Reader::ClDriver } else { Reader::Driver };
    let mut flags: Vec<Flag> = Vec::new();
    let mut arguments = arguments.iter();
    while let Some(argument) = arguments.next() {
        let text = argument.to_str().unwrap_or_default();
        let is_a_value = flags.last().is_some_and(|last| last.reader == driver && last.lacks_a_value());
        if is_a_value {
            add(&mut flags, driver, argument, vec![argument.clone()]);
        } else if text == "-Xclang" || text == "-Xpreprocessor" {
            let reader = if text == "-Xclang" { Reader::Frontend } else { Reader::Preprocessor };
            match arguments.next() {
                Some(word) => add(&mut flags, reader, word, vec![argument.clone(), word.clone()]),
                None => add(&mut flags, driver, argument, vec![argument.clone()]),
            }
        } else if let Some(word) = text.strip_prefix("-Xclang=") {
            add(&mut flags, Reader::Frontend, word.as_ref(), vec![argument.clone()]);
        } else if let Some(words) = text.strip_prefix("-Wp,") {
            for word in words.split(',') {
                add(&mut flags, Reader::Preprocessor, word.as_ref(), vec![format!("-Wp,{word}").into()]);
            }
        } else if let Some(word) = text.strip_prefix("/clang:").or(text.strip_prefix("-clang:")) {
            add(&mut flags, Reader::Driver, word.as_ref(), vec![argument.clone()]);
        } else {
            add(&mut flags, driver, argument, vec![argument.clone()]);
        }
    }
    flags
}

/// A reader sees only its own words, so those of others may stand between a flag and its value.
fn add(flags: &mut Vec<Flag>, reader: Reader, word: &OsStr, arguments: Vec<OsString>) {
    match flags.iter_mut().rfind(|flag| flag.reader == reader) {
        Some(flag) if flag.takes(word) => {
            flag.words.push(word.into());
            flag.arguments.extend(arguments);
        }
        _ => flags.push(Flag { reader, words: vec![word.into()], arguments }),
    }
}
