//! The rules that only const evaluation can apply.
//!
//! Requests come by value, since rustc would make each borrowed array one more constant to compile.

use super::message::Message;

const MAX_ALIGNMENT: i128 = crate::inline::MAX_ALIGNMENT as i128;

const fn is_valid(request: i128) -> bool {
    0 <= request && request <= MAX_ALIGNMENT && request.count_ones() <= 1
}

/// The strictest valid request, or 0. [`check`] reports the others.
pub const fn strictest<const LEN: usize>(requests: [i128; LEN]) -> usize {
    let (mut strictest, mut index) = (0, 0);
    while index < LEN {
        if requests[index] > strictest && is_valid(requests[index]) {
            strictest = requests[index];
        }
        index += 1;
    }
    strictest as usize
}

/// Panics if the request at `index` is invalid, or is the strictest and still below `natural`.
#[track_caller]
pub const fn check<const LEN: usize>(entity: &str, natural: usize, requests: [i128; LEN], index: usize) {
    let request = requests[index];
    if !is_valid(request) {
        reject(request);
    }
    if request == 0 || request >= natural as i128 {
        return;
    }
    let mut others = requests.as_slice();
    while let [other, rest @ ..] = others {
        if *other > request || !is_valid(*other) {
            return;
        }
        others = rest;
    }
    let natural = natural as i128;
    let message = Message::new("`#[alignas]` would weaken ").text(entity).text(" from alignment ").number(natural);
    message
        .text(" to ")
        .number(request)
        .text(": request at least ")
        .number(natural)
        .text(", or remove the request")
        .panic()
}

/// [`check`] for a site's only request, which it returns.
#[track_caller]
pub const fn checked_alone(entity: &str, natural: usize, request: i128) -> usize {
    // Every step of a constant is interpreted, so the usual case takes few.
    if request < natural as i128 || request > MAX_ALIGNMENT || request & (request - 1) != 0 {
        check(entity, natural, [request], 0);
    }
    request as usize
}

pub const fn at_least<T>(request: usize) -> usize {
    if align_of::<T>() > request { align_of::<T>() } else { request }
}

/// The macro says the same of literals.
#[track_caller]
const fn reject(request: i128) -> ! {
    let message = Message::new("alignment ").number(request);
    if request < 0 {
        message.text(" is negative: request a power of two, or 0 for no effect").panic()
    } else if request > MAX_ALIGNMENT {
        message.text(" is above rustc's limit of 2^29: request at most ").number(MAX_ALIGNMENT).panic()
    } else {
        let below = 1 << request.ilog2();
        message.text(" is not a power of two: request ").number(below).text(" or ").number(below * 2).panic()
    }
}

/// Panics unless a type that the macro took for a primitive has the alignment that it assumed.
#[track_caller]
pub const fn check_table(assumed: usize, actual: usize) {
    if assumed != actual {
        let message = Message::new("`#[alignas]` took this for a primitive type of alignment ").number(assumed as i128);
        message
            .text(", but it has ")
            .number(actual as i128)
            .text(": request `align_of::<T>()` or the number instead")
            .panic()
    }
}
