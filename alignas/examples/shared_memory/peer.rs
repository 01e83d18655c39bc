//! Builds and runs the C program.

use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::{fs, io};

pub(crate) struct Compiler {
    pub(crate) program: &'static str,
    flags: &'static [&'static str],
}

impl Compiler {
    /// Static, so that its programs need no 32-bit libraries to run.
    const I686: Self = Self { program: "i686-linux-gnu-gcc", flags: &["-static"] };
    const NATIVE: Self = Self { program: "cc", flags: &[] };

    /// The 32-bit one, if it is installed and its programs run here.
    pub(crate) fn choose(folder: &Path) -> Self {
        let trial = Self::I686.build(folder, "trial", "int main(void) { return 0; }\n");
        let reason = match trial.and_then(|program| Command::new(program).status()) {
            Ok(status) if status.success() => return Self::I686,
            Ok(status) => status.to_string(),
            Err(error) => error.to_string(),
        };
        println!("no 32-bit program runs here ({reason}); using `{}` instead\n", Self::NATIVE.program);
        Self::NATIVE
    }

    /// Returns the program's path.
    pub(crate) fn build(&self, folder: &Path, name: &str, source: &str) -> io::Result<PathBuf> {
        let (input, output) = (folder.join(format!("{name}.c")), folder.join(name));
        fs::write(&input, source)?;
        let mut command = Command::new(self.program);
        command.args(["-std=c11", "-O2", "-Wall"]).args(self.flags).arg(input).arg("-o").arg(&output);
        match command.status() {
            Ok(status) if status.success() => Ok(output),
            Ok(status) => Err(io::Error::other(format!("`{}` failed with {status}", self.program))),
            Err(error) => Err(io::Error::other(format!("cannot run `{}`, so install it: {error}", self.program))),
        }
    }
}

/// A process that does not outlive an error in this one.
pub(crate) struct Peer(Child);

impl Peer {
    pub(crate) fn start(command: &mut Command) -> io::Result<Self> {
        command.spawn().map(Self)
    }

    /// `None` while it runs.
    pub(crate) fn ending(&mut self) -> io::Result<Option<ExitStatus>> {
        self.0.try_wait()
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Neither matters if it has ended.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
