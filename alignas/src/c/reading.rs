//! One run of the compiler that gives all of C's declarations, and the size and alignment of the types in a probe.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::compiler::Product;
use super::declarations::{Convention, Declarations, Type, TypeId};
use super::probe::{Probe, Step};
use super::{Error, ErrorKind, table};

/// GCC leaves calling conventions out of DWARF. With this it refuses a header that names another than the default.
const NO_CONVENTIONS: &str = "#if defined(__clang__)
#elif defined(__i386__)
#pragma GCC poison stdcall __stdcall __stdcall__ fastcall __fastcall __fastcall__ thiscall __thiscall __thiscall__
#elif defined(_WIN64) || defined(__CYGWIN__)
#pragma GCC poison sysv_abi __sysv_abi__
#elif defined(__x86_64__)
#pragma GCC poison ms_abi __ms_abi__
#endif
";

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
        let mut object = probe.compiler.compile(&[NO_CONVENTIONS, &source].concat(), Product::Dwarf)?;
        let hides_conventions = object.is_err();
        if hides_conventions {
            object = probe.compiler.compile(&source, Product::Dwarf)?;
        }
        let object = match object {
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
        let mut c = Declarations::read(&object, probe.compiler.is_cpp).map_err(|cause| blind(&cause))?;
        for ty in c.types.iter_mut().filter(|_| hides_conventions) {
            if let Type::Function(function) = ty {
                function.convention = Convention::Unknown;
            }
        }
        let types = c.pointees_in("alignas_roots").filter(|types| types.len() > count);
        let (types, numbers) =
            types.zip(table::in_object(&object, 2 * count)).ok_or_else(|| blind("it lacks the types"))?;
        let root = |(ty, numbers): (TypeId, &[u64])| Root { ty: c.aliased(ty), size: numbers[0], align: numbers[1] };
        let roots = types.into_iter().zip(numbers.chunks(2)).map(root).collect();
        Ok(Self { c, roots })
    }

    /// The roots with their names in the probe.
    pub(super) fn named_roots(&self) -> Vec<(TypeId, Option<String>)> {
        self.roots.iter().enumerate().map(|(index, root)| (root.ty, Some(format!("alignas_t{index}")))).collect()
    }
}

const WAY_OUT: &str =
    "use gcc or clang for an ELF, Mach-O or COFF target, or compare only the layout with `Check::same`";
