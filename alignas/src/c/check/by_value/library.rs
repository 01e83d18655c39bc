//! Builds the library that has the C half of the calls.

use std::ffi::CString;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::string::String;
use std::vec::Vec;
use std::{env, format};

use super::source;
use crate::TypeLayout;
use crate::c::compiler::probe::Probe;
use crate::c::compiler::{Compiler, Product, platform};
use crate::c::{Error, ErrorKind};

/// Returns its path.
pub(super) fn build(compiler: &Compiler, pairs: &[(&'static TypeLayout, String)]) -> Result<CString, Error> {
    let mut probe = Probe::new(compiler);
    for (_, c_type) in pairs {
        probe.add_type(c_type)?;
    }
    let library = probe.attempt(|probe| {
        let source = probe.declarations(probe.steps.len()) + &source::calls(pairs.len());
        let complaint = match compiler.compile(&source, Product::Library)? {
            Ok(library) => return Ok(library),
            Err(complaint) => complaint,
        };
        probe.find_the_missing()?;
        let message = format!(
            "`{}` cannot build a shared library that passes these types by value; if one is an array, or a class that \
             cannot be copied, pass a pointer on both sides\n\n{complaint}",
            compiler.name()
        );
        Err(Error::new(ErrorKind::CompilerFailed, message))
    })?;
    let path = compiler.scratch_file("alignas_calls.so");
    fs::write(&path, library).map_err(|error| Error::io("write", &path, &error))?;
    CString::new(path.as_os_str().as_bytes()).map_err(|error| Error::io("load", &path, &error.into()))
}

/// The loader would refuse the library too, but glibc's says that there is no such file.
pub(super) fn reject_another_target(compiler: &Compiler) -> Result<(), Error> {
    let mut own = [0; 20];
    let is_read = env::current_exe().and_then(File::open).and_then(|mut file| file.read_exact(&mut own)).is_ok();
    let Some(own) = machine(&own).filter(|_| is_read) else { return Ok(()) };
    // A compiler that fails gets a better error from the comparison of the layouts.
    let Ok(object) = compiler.compile("int alignas_machine;\n", Product::Object)? else { return Ok(()) };
    if machine(&object) == Some(own) {
        return Ok(());
    }
    let message = format!(
        "`by_value` calls C from this program, which is for {}, but `{}` compiles for another target; build the test \
         for that target, and run it there or under an emulator",
        platform::TARGET,
        compiler.name()
    );
    Err(Error::new(ErrorKind::WrongTarget, message))
}

/// The bytes of an ELF or Mach-O file that give its format, word size, byte order and processor.
fn machine(file: &[u8]) -> Option<Vec<u8>> {
    match file.get(..20)? {
        start @ [0x7f, b'E', b'L', b'F', ..] => Some([&start[..6], &start[18..]].concat()),
        start @ [0xcf, 0xfa, 0xed, 0xfe, ..] => Some(start[..8].to_vec()),
        _ => None,
    }
}
