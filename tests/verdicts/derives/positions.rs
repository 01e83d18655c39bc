//! Where a derive stands, and under which name.

pub(super) struct Position {
    pub(super) name: &'static str,
    /// The imports and attributes. `PATH` and `NAME` are the derive's, and `REQUEST` holds the attribute's arguments.
    pub(super) template: &'static str,
    pub(super) must_work: bool,
}

const fn documented(name: &'static str, template: &'static str) -> Position {
    Position { name, template, must_work: true }
}

const fn doubtful(name: &'static str, template: &'static str) -> Position {
    Position { name, template, must_work: false }
}

pub(super) const BELOW: Position = documented("below", "use PATH; #[alignas(REQUEST)] #[derive(NAME)]");

/// `Immutable` serves as the namesake, since it takes every type and says nothing about a layout.
pub(super) const POSITIONS: &[Position] = &[
    BELOW,
    documented("below, by path", "#[alignas(REQUEST)] #[derive(PATH)]"),
    doubtful("above", "use PATH; #[derive(NAME)] #[alignas(REQUEST)]"),
    doubtful("hidden", "use PATH; #[alignas(REQUEST, hide_markers_from = [NAME])] #[derive(NAME)]"),
    doubtful("renamed, above", "use PATH as Other; #[derive(Other)] #[alignas(REQUEST)]"),
    doubtful("renamed, below", "use PATH as Other; #[alignas(REQUEST)] #[derive(Other)]"),
    doubtful("renamed, hidden", "use PATH as Other; #[alignas(REQUEST, hide_markers_from = [Other])] #[derive(Other)]"),
    doubtful("renamed to a derive that only reads", "use PATH as Debug; #[alignas(REQUEST)] #[derive(Debug)]"),
    doubtful(
        "above, with a namesake",
        "use zerocopy::Immutable as NAME; #[derive(PATH)] #[alignas(REQUEST)] #[derive(NAME)]",
    ),
    doubtful(
        "renamed, with a namesake",
        "use {PATH as Other, zerocopy::Immutable as NAME}; #[alignas(REQUEST)] #[derive(Other, NAME)]",
    ),
    doubtful(
        "renamed and hidden, with a namesake",
        "use {PATH as Other, zerocopy::Immutable as NAME}; \
         #[alignas(REQUEST, hide_markers_from = [Other])] #[derive(Other, NAME)]",
    ),
];

/// With no derive at all below the attribute.
pub(super) const ALL_ABOVE: Position =
    doubtful("all above", "use PATH; #[derive(Clone, Copy, NAME)] #[alignas(REQUEST)]");
