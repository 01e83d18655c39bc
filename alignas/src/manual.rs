//! The manual. It holds no code.

// The first definition of a link wins, so these replace the pages' own, which lead to files.
macro_rules! pages {
    ($($module:ident $file:literal)*) => {$(
        /// [a-peers-compiler]: crate::manual::checking#a-peers-compiler
        /// [buffers]: crate::manual::performance#buffers
        /// [bytes-from-a-padded-struct]: crate::manual::derives#bytes-from-a-padded-struct
        /// [callbacks-without-a-type]: crate::manual::mirroring#callbacks-without-a-type
        /// [checking]: crate::manual::checking
        /// [derives]: crate::manual::derives
        /// [describing]: crate::manual::describing
        /// [headers]: crate::manual::headers
        /// [kernel]: crate::manual::performance#the-kernels-headers
        /// [known-differences]: crate::manual::targets#not-tested-and-known-differences
        /// [memory-overhead]: crate::manual::buffers#memory-overhead
        /// [mirroring]: crate::manual::mirroring
        /// [mirroring-a-header]: crate::manual::performance#mirroring-a-header
        /// [packing-with-msvc]: crate::manual::targets#packing-with-msvc
        /// [passing-by-value]: crate::manual::describing#passing-by-value
        /// [plain-and-marked-types]: crate::manual::rules#plain-and-marked-types
        /// [shared-memory]: crate::manual::shared_memory
        /// [statics-and-locals]: crate::manual::everyday#statics-and-locals
        /// [the-compiler-and-its-flags]: crate::manual::checking#the-compiler-and-its-flags
        ///
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $module {}
    )*};
}

pages! {
    phrase_book "phrase-book.md"
    rules "rules.md"
    everyday "everyday.md"
    derives "derives.md"
    describing "describing.md"
    headers "headers.md"
    checking "checking.md"
    mirroring "mirroring.md"
    shared_memory "shared-memory.md"
    buffers "buffers.md"
    performance "performance.md"
    targets "targets.md"
    comparison "comparison.md"
}
