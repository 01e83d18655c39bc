//! The library of the scratch crate: what the drawn expressions name, and how a value is observed.

#![allow(non_snake_case)]

use std::cell::RefCell;
pub use std::convert::identity;
pub use std::future::ready;
use std::pin::pin;
pub use std::rc::Rc;
use std::task::{Context, Poll, Waker};

pub const A: i32 = 1;
pub const B: i32 = 6;
pub static TABLE: [i32; 2] = [3, 4];

pub type Measure = fn(&str, usize) -> usize;

pub struct Pair<L, R> {
    pub left: L,
    pub right: R,
}

pub struct Wrap<T>(pub T);

pub enum Choice<T> {
    Positional(T),
    Named { inner: T },
}

#[macro_export]
macro_rules! same {
    ($value:expr) => {
        $value
    };
}

#[macro_export]
macro_rules! borrow {
    ($place:expr) => {
        &$place
    };
}

#[macro_export]
macro_rules! nothing {
    () => {};
}

pub const fn e(number: i32) -> i32 {
    number + 1
}

pub const fn pair<T>(left: T) -> Pair<T, i32> {
    Pair { left, right: 0 }
}

pub const fn array<T>(element: T) -> [T; 1] {
    [element]
}

pub const fn pointer_to<T>(reference: &T) -> *const T {
    reference
}

pub const fn read(reference: &i32) -> i32 {
    *reference
}

pub const unsafe fn ReadPointer(pointer: *const i32) -> i32 {
    unsafe { *pointer }
}

pub unsafe fn CreateEvent(attributes: *const u32) -> i32 {
    unsafe { *attributes as i32 + 1 }
}

pub fn leak<'a, T>(value: T) -> &'a mut T {
    Box::leak(Box::new(value))
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => unreachable!("every future is ready"),
    }
}

thread_local! {
    static EVALUATED: RefCell<Vec<i32>> = RefCell::default();
    static ALIVE: RefCell<Vec<i32>> = RefCell::default();
}

/// Shows how often, and in which order, expressions are evaluated.
pub fn noted(number: i32) -> i32 {
    EVALUATED.with_borrow_mut(|evaluated| evaluated.push(number));
    number
}

/// Shows whether it is alive, without being read.
pub struct Tracked {
    pub id: i32,
}

impl Tracked {
    pub fn new(id: i32) -> Self {
        ALIVE.with_borrow_mut(|alive| alive.push(noted(id)));
        Self { id }
    }

    pub fn get(&self) -> i32 {
        self.id
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        ALIVE.with_borrow_mut(|alive| alive.retain(|id| *id != self.id));
    }
}

/// Forgets the previous case.
pub fn start() {
    EVALUATED.take();
    ALIVE.take();
}

/// The values and the order of evaluation, and after a `|` what is alive.
pub fn observe(values: &[&dyn Show], follow_pointers: bool) -> String {
    let values: Vec<String> = values.iter().map(|value| value.show(follow_pointers)).collect();
    format!("{}, evaluated {:?} | alive {:?}", values.join(", "), EVALUATED.take(), ALIVE.take())
}

pub trait Show {
    /// `follow_pointers` must be false if a raw pointer may dangle.
    fn show(&self, follow_pointers: bool) -> String;
}

macro_rules! show {
    ($([$($parameter:tt)*] $ty:ty: |$this:ident, $follow:pat_param| $text:expr;)*) => {$(
        impl<$($parameter)*> Show for $ty {
            fn show(&self, $follow: bool) -> String {
                let $this = self;
                $text
            }
        }
    )*};
}

show! {
    [] i32: |this, _| this.to_string();
    [] bool: |this, _| this.to_string();
    [] usize: |_this, _| "an address".to_owned();
    [] Tracked: |this, _| format!("#{}", this.id);
    [] Measure: |this, _| format!("measures {}", this("four", 2));
    [] fn(&str) -> usize: |this, _| format!("measures {}", this("four"));
    [T: Show + ?Sized] &T: |this, follow| format!("&{}", T::show(this, follow));
    [T: Show] &mut T: |this, follow| format!("&mut {}", T::show(this, follow));
    [T: Show] *const T: |this, follow| if follow { unsafe { this.as_ref() }.show(true) } else { "?".to_owned() };
    [T: Show] *mut T: |this, follow| this.cast_const().show(follow);
    [T: Show] Option<T>: |this, follow| this.as_slice().show(follow);
    [T: Show] [T]: |this, follow| format!("[{}]", this.iter().map(|it| it.show(follow) + ";").collect::<String>());
    [T: Show] [T; 2]: |this, follow| this.as_slice().show(follow);
    [T: Show] Wrap<T>: |this, follow| this.0.show(follow);
    [L: Show, R: Show] (L, R): |this, follow| format!("({}, {})", this.0.show(follow), this.1.show(follow));
    [L: Show, R: Show] Pair<L, R>: |this, follow| (&this.left, &this.right).show(follow);
    [T: Show] Result<T, T>: |this, follow| (this.as_ref().ok(), this.as_ref().err()).show(follow);
    [T: Show] Choice<T>: |this, follow| match this {
        Choice::Positional(inner) | Choice::Named { inner } => inner.show(follow),
    };
}

pub const fn second<T>(_: bool, value: T) -> T {
    value
}
