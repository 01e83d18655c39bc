//! One run of the compiler that gives all of C's declarations, and the size and alignment of the types in a probe.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::compiler::Product;
use super::declarations::{Declarations, TypeId};
use super::probe::{Probe, Step};
use super::{Error, ErrorKind, table};

pub(super) struct Reading {
    pub(super) c: Declarations,
    /// One for each type of the probe.
    pub(super) roots: Vec<Root>,
}

#[derive(Clone, Copy)]
pub(super) struct Root {
    pub(super) ty: TypeId,
    pub(super) size: u64,
    pub(super) align: u64,
}

impl Reading {
    pub(super) fn new(probe: &mut Probe<'_>) -> Result<Self, Error> {
        probe.attempt(Self::read)
    }

    fn read(probe: &Probe<'_>) -> Result<Self, Error> {
        let count = probe.steps.iter().filter(|step| matches!(step, Step::Type { .. })).count();
        let members: String = (0..count).map(|index| format!("alignas_t{index}*alignas_m{index};\n")).collect();
        let source = format!(
            "{}ALIGNAS_USED struct alignas_roots{{{members}void*alignas_end;}}alignas_roots_v={{0}};\n",
            probe.measurements(probe.steps.len())
        );
        let object = match probe.compiler.compile(&source, Product::Dwarf)? {
            Ok(object) => object,
            Err(complaint) => {
                probe.find_the_missing()?;
                let message = format!("the compiler writes no object file with DWARF; {WAY_OUT}\n\n{complaint}");
                return Err(Error::new(ErrorKind::CompilerFailed, message));
            }
        };
        let blind = |cause: &str| {
            Error::new(
                ErrorKind::Unsupported,
                format!("cannot see the declarations in the compiler's output, since {cause}; {WAY_OUT}"),
            )
        };
        let c = Declarations::read(&object, probe.compiler.is_cpp).map_err(|cause| blind(&cause))?;
        let types = c.pointees_in("alignas_roots").filter(|types| types.len() > count);
        let (types, numbers) =
            types.zip(table::in_object(&object, 2 * count)).ok_or_else(|| blind("it lacks the types"))?;
        let root = |(ty, numbers): (TypeId, &[u64])| Root { ty: c.aliased(ty), size: numbers[0], align: numbers[1] };
        let roots = types.into_iter().zip(numbers.chunks(2)).map(root).collect();
        Ok(Self { c, roots })
    }

    /// The roots with their names in the probe.
    pub(super) fn named_roots(&self) -> Vec<(TypeId, String)> {
        self.roots.iter().enumerate().map(|(index, root)| (root.ty, format!("alignas_t{index}"))).collect()
    }
}

const WAY_OUT: &str =
    "use gcc or clang for an ELF, Mach-O or COFF target, or compare only the layout with `Check::same`";
