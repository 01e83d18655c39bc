//! The compile error for the targets that a mirror may be wrong on.

use std::string::{String, ToString};
use std::vec;
use std::vec::Vec;

use object::{Architecture, BinaryFormat};

use super::model::cfg::Cfg;
use super::model::{Doubt, Limit, System};
use crate::c::declarations::Target;

pub(super) struct Guard {
    /// Where there is no error.
    pub(super) admits: Cfg,
    pub(super) reason: Reason,
}

pub(super) enum Reason {
    /// The file serves just these triples.
    OtherTarget(Vec<String>),
    /// These Rust types may differ, the gravest first. The triples are those that were read, where they are known.
    Doubts(Vec<(String, Doubt)>, Vec<String>),
    /// That of this peer.
    ByteOrder(String),
}

/// What was read when no target was named.
pub(super) struct Read {
    pub(super) target: Target,
    pub(super) system: System,
    pub(super) has_64_bit_longs: bool,
    /// Also with `-m32`.
    pub(super) is_also_x86: bool,
    /// What limits each Rust type on other targets.
    pub(super) doubts: Vec<(String, Doubt)>,
}

impl Read {
    /// `None` if the types are right on every target, or the one that was read has no name.
    pub(super) fn guard(&self) -> Option<Guard> {
        let mut doubts = self.doubts.clone();
        for (_, doubt) in doubts.iter_mut().filter(|(_, doubt)| !self.can_show(doubt.limit)) {
            doubt.limit = Limit::Read;
        }
        doubts.retain(|(_, doubt)| doubt.limit > Limit::None);
        doubts.sort_by_key(|(_, doubt)| core::cmp::Reverse(doubt.limit));
        let admits = self.admitted(doubts.first()?.1.limit)?;
        let mut triples = Vec::new();
        if self.is_x86_64() && self.system == (System::Linux { is_gnu: true }) {
            triples.push("x86_64-unknown-linux-gnu".into());
        }
        Some(Guard { admits, reason: Reason::Doubts(doubts, triples) })
    }

    fn is_x86_64(&self) -> bool {
        self.target.architecture == Architecture::X86_64
    }

    /// Whether this reading speaks for the targets within that limit.
    fn can_show(&self, limit: Limit) -> bool {
        let is_linux = matches!(self.system, System::Linux { .. });
        match limit {
            // Packing and requests that do nothing to narrow types would not show.
            _ if !self.has_64_bit_longs => false,
            Limit::None | Limit::Doubles | Limit::Hosted | Limit::Unix | Limit::Read => true,
            Limit::Linux => is_linux,
            Limit::Linux64 | Limit::Library => is_linux && self.is_x86_64(),
        }
    }

    fn admitted(&self, limit: Limit) -> Option<Cfg> {
        let is = |key: &'static str, value: &str| Cfg::Is(key, value.into());
        // AIX aligns a `double` by its position, Hexagon has short enums, and m68k has rules of its own for bit-fields.
        let usual = |family: Cfg| {
            let unusual = vec![is("target_os", "aix"), Cfg::architecture("hexagon"), Cfg::architecture("m68k")];
            Cfg::All(vec![family, Cfg::negated(Cfg::Any(unusual))])
        };
        let mut machines = vec![self.machine()?];
        if matches!(limit, Limit::Linux64 | Limit::Library) {
            machines.push(Cfg::All(vec![
                Cfg::architecture("aarch64"),
                is("target_pointer_width", "64"),
                is("target_endian", "little"),
            ]));
        }
        machines.extend(self.is_also_x86.then(|| Cfg::architecture("x86")));
        let own = Cfg::All([Cfg::any(machines)].into_iter().chain(self.system(limit >= Limit::Library)).collect());
        Some(match limit {
            Limit::None | Limit::Doubles => {
                let machines = ["avr", "m68k", "msp430"].map(Cfg::architecture);
                Cfg::negated(Cfg::Any([is("target_os", "aix")].into_iter().chain(machines).collect()))
            }
            Limit::Hosted | Limit::Unix
                if self.system == System::Unknown && self.target.format == BinaryFormat::Elf =>
            {
                own
            }
            Limit::Hosted => usual(Cfg::Any(vec![Cfg::Flag("unix"), Cfg::Flag("windows")])),
            Limit::Unix => usual(Cfg::Flag("unix")),
            Limit::Linux => usual(is("target_os", "linux")),
            Limit::Linux64 | Limit::Library | Limit::Read => own,
        })
    }

    fn machine(&self) -> Option<Cfg> {
        let Target { architecture, is_big_endian, pointer_size, .. } = self.target;
        let mut parts = vec![Cfg::architecture(self.target.architecture_in_rust()?)];
        if architecture != Architecture::I386 {
            parts.push(Cfg::Is("target_pointer_width", (8 * pointer_size).to_string()));
        }
        if !matches!(architecture, Architecture::I386 | Architecture::X86_64) {
            parts.push(Cfg::Is("target_endian", if is_big_endian { "big" } else { "little" }.into()));
        }
        Some(Cfg::all(parts))
    }

    fn system(&self, with_its_library: bool) -> Vec<Cfg> {
        let os = |name: &str| Cfg::Is("target_os", name.into());
        let (apple, gnu) = (Cfg::Is("target_vendor", "apple".into()), Cfg::Is("target_env", "gnu".into()));
        match (self.target.format, self.system) {
            (BinaryFormat::Coff, _) => vec![Cfg::Flag("windows")],
            (BinaryFormat::MachO, _) => vec![apple],
            (_, System::Linux { is_gnu: true }) if with_its_library => vec![os("linux"), gnu],
            (_, System::Linux { is_gnu: false }) if with_its_library => vec![os("linux"), gnu.negated()],
            (_, System::Linux { .. }) => vec![os("linux")],
            (_, System::Other(name)) => vec![os(name)],
            (_, System::Unknown) => vec![Cfg::negated(Cfg::Any(vec![os("linux"), Cfg::Flag("windows"), apple]))],
        }
    }
}
