//! The pieces of `init!`.

use core::marker::PhantomData;

/// Moves the path into brackets, then has rustc parse the values.
#[doc(hidden)]
#[macro_export]
macro_rules! __parse_literal {
    ([$($path:tt)+] { $($(#[$attr:meta])* $field:ident $(: $value:expr)?),* $(,)? }) => {
        $crate::__private::build!($crate [$($path)+] { $($(#[$attr])* $field ($($value)?))* })
    };
    ([$($path:tt)+] { $($(#[$attr:meta])* $index:literal: $value:expr),* $(,)? }) => {
        $crate::__private::build!($crate [$($path)+] { $($(#[$attr])* $index ($value))* })
    };
    // With `..base` the markers come from the base.
    ([$($path:tt)+] { $($(#[$attr:meta])* $field:ident $(: $value:expr)?,)* ..$base:expr }) => {
        $crate::__private::checked($($path)+ {
            $($(#[$attr])* $field $(: $crate::__private::guard_value!($crate $value))?,)* ..$base
        })
    };
    ([$($path:tt)+] { $($(#[$attr:meta])* $index:literal: $value:expr,)* ..$base:expr }) => {
        $crate::__private::checked($($path)+ {
            $($(#[$attr])* $index: $crate::__private::guard_value!($crate $value),)* ..$base
        })
    };
    // Anything else gets rustc's own error.
    ([$($path:tt)+] { $($fields:tt)* }) => {
        $crate::__private::checked($($path)+ { $($fields)* })
    };
    ([$($path:tt)+] ($($value:expr),* $(,)?)) => {
        $crate::__private::build!($crate [$($path)+] { $(($value))* })
    };
    ([$($path:tt)*] $next:tt $($rest:tt)*) => {
        $crate::__parse_literal!([$($path)* $next] $($rest)*)
    };
    ([$($unit:tt)+]) => {
        $crate::__private::build!($crate [$($unit)+] {})
    };
}

#[diagnostic::on_unimplemented(
    message = "`init!` builds structs that have `#[alignas]`, and `{Self}` is not one",
    label = "write an ordinary literal instead"
)]
pub trait Init {
    /// Nested pairs of [`Field`]s.
    type Fields;
    /// Evaluating it runs the checks for this instance of a generic struct.
    const CHECK: usize = 0;
}

/// `ID` identifies the field, and `Name` spells it in errors.
pub struct Field<const ID: u64, Name>(PhantomData<Name>);

/// Implemented by a type local to each `init!`, for the fields that it gives.
#[diagnostic::on_unimplemented(
    message = "missing field `{Name}` in `init!`",
    label = "give every field, or end with `..base`"
)]
pub trait Gives<const ID: u64, Name> {
    type Proof: Proof;
}

pub trait Proof {
    const VALUE: Self;
    type And<P: Proof>: Proof;
}

/// Proves that no field is missing. If one is, rustc never arrives at this type, cannot resolve
/// [`Complete::then`], and so adds no second error about the number of arguments.
#[derive(Clone, Copy)]
pub struct Complete;

impl Complete {
    #[inline(always)]
    pub const fn then<F>(self, constructor: F) -> F {
        constructor
    }

    #[inline(always)]
    pub const fn and<F: Constructor<Given, Proof = P>, Given, P: Proof>(self, _: &F, _: &Witness<Given>) -> P {
        Proof::VALUE
    }
}

/// `Given` is erroneous if a field was, and then silences this error.
#[diagnostic::on_unimplemented(
    message = "`init!` cannot build this struct here, since it is `non_exhaustive` or has private fields",
    label = "use a constructor of the crate or module that defines it"
)]
pub trait Constructor<Given> {
    type Proof: Proof;
}

#[diagnostic::do_not_recommend]
impl<F: Copy, Given> Constructor<Given> for F {
    type Proof = Complete;
}

/// Nothing implements it. rustc so never arrives at the proof, and does not report the call as well.
pub trait Impossible {
    type Proof: Proof;
}

#[diagnostic::do_not_recommend]
impl<Given: Impossible> Constructor<Given> for Unavailable {
    type Proof = Given::Proof;
}

impl Proof for Complete {
    const VALUE: Self = Self;
    type And<P: Proof> = P;
}

pub trait AllIn<Given> {
    type Proof: Proof;
}

impl<Given> AllIn<Given> for () {
    type Proof = Complete;
}

impl<Given: Gives<ID, Name>, const ID: u64, Name> AllIn<Given> for Field<ID, Name> {
    type Proof = Given::Proof;
}

impl<Given, A: AllIn<Given>, B: AllIn<Given>> AllIn<Given> for (A, B) {
    type Proof = <A::Proof as Proof>::And<B::Proof>;
}

/// Stands for a type that only inference can name.
pub struct Witness<S: ?Sized>(PhantomData<fn() -> *const S>);

impl<S: ?Sized> Witness<S> {
    pub const NEW: Self = Self(PhantomData);
}

impl<S: ?Sized> Copy for Witness<S> {}

impl<S: ?Sized> Clone for Witness<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Witness<S> {
    #[inline(always)]
    pub const fn none(&self) -> Option<&S> {
        None
    }

    pub const fn is(&self, value: S) {
        core::mem::forget(value);
    }
}

#[inline(always)]
pub const fn require<S, Given, Fields, P>(_: &(Witness<S>, Witness<Given>)) -> P
where
    S: Init<Fields = Fields>,
    Fields: AllIn<Given, Proof = P>,
    P: Proof,
{
    let _check = S::CHECK;
    Proof::VALUE
}

/// The witness comes first, so that the type expected of the result reaches the assignments.
#[inline(always)]
pub const fn finish<S>(_: &Witness<S>, _assignments: impl Copy, value: S) -> S {
    value
}

/// Gives every type's path a witness, and a stand-in where the constructor is absent or private.
#[expect(non_upper_case_globals, reason = "one takes the place of a function")]
pub trait NoConstructor {
    const __alignas_witness: Witness<Self> = Witness::NEW;
    const __alignas_new: Unavailable = Unavailable;
}

impl<S: ?Sized> NoConstructor for S {}

pub struct Unavailable;

/// A value of a field's type, for a branch that never runs.
pub const fn pretend<T>(_: *const T) -> T {
    never()
}

pub const fn never() -> ! {
    unreachable!()
}

#[inline(always)]
pub const fn checked<S: Init>(value: S) -> S {
    let _check = S::CHECK;
    value
}
