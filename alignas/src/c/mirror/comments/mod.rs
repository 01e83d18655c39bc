//! Finds the comment that belongs to a declaration: the one just above it, and the one that ends its line.

mod statement;
mod words;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use self::statement::Spot;
use super::source::Source;
use crate::c::declarations::{Declarations, Member, Type, TypeId};

/// Lines of plain text.
type Text = Vec<String>;

pub(super) struct Comments<'a> {
    c: &'a Declarations,
    /// Each type's file and line.
    places: HashMap<TypeId, (usize, u64)>,
    /// For each record and enum, the typedefs that name it directly.
    typedefs: HashMap<TypeId, Vec<TypeId>>,
    /// `None` if no comments are wanted.
    sources: Option<HashMap<PathBuf, Option<Source>>>,
}

impl<'a> Comments<'a> {
    pub(super) fn new(c: &'a Declarations, are_wanted: bool) -> Self {
        let (mut places, mut typedefs) = (HashMap::new(), HashMap::<TypeId, Vec<TypeId>>::new());
        for origin in c.origins.iter().filter(|_| are_wanted) {
            places.insert(origin.ty, (origin.file, origin.line));
            if let Type::Typedef { of, .. } = c.types[origin.ty] {
                typedefs.entry(of).or_default().push(origin.ty);
            }
        }
        Self { c, places, typedefs, sources: are_wanted.then(HashMap::new) }
    }

    /// A record or an enum without a comment takes that of the typedef with its name.
    pub(super) fn of_type(&mut self, id: TypeId) -> Text {
        let (c, own) = (self.c, self.of_definition(id));
        let is_its_name =
            |typedef: &&TypeId| c.name(id).is_none_or(|name| c.name(**typedef).is_some_and(|it| it.own == name.own));
        match self.typedefs.get(&id).into_iter().flatten().find(is_its_name) {
            Some(&typedef) if own.is_empty() || c.name(id).is_none() => self.of_definition(typedef),
            _ => own,
        }
    }

    fn of_definition(&mut self, id: TypeId) -> Text {
        let (c, Some(&(file, line))) = (self.c, self.places.get(&id)) else { return Text::new() };
        // An instance of a template has its arguments in its name.
        let name = c.name(id).and_then(|name| name.own.split('<').next());
        let Some((source, spot)) = self.spot(file, line, name) else { return Text::new() };
        let is_typedef = matches!(c.types[id], Type::Typedef { .. });
        let end = if is_typedef { statement::last_line(source, spot) } else { statement::line_of_head(source, spot) };
        around(source, statement::first_line(source, spot), end)
    }

    pub(super) fn of_member(&mut self, member: &Member) -> Text {
        if member.name.is_empty() {
            // A base class has its own.
            return if self.c.own_name(member.ty).is_none() {
                self.of_definition(self.c.bare_id(member.ty))
            } else {
                Text::new()
            };
        }
        let Some((source, spot)) = member.place.and_then(|(file, line)| self.spot(file, line, Some(&member.name)))
        else {
            return Text::new();
        };
        around(source, statement::first_line(source, spot), statement::last_line(source, spot))
    }

    /// One for each enumerator. DWARF has no lines for them, so they are sought in the enum's braces.
    pub(super) fn of_enumerators(&mut self, id: TypeId, names: &[&str]) -> Vec<Text> {
        let (c, mut texts) = (self.c, Vec::new());
        let place = self.places.get(&id).and_then(|&(file, line)| Some((c.files.get(file)?, line)));
        if let Some((source, line)) = place.and_then(|(path, line)| Some((self.source(path)?, line))) {
            let lines = statement::enumerators(source, line as usize);
            let text = |name: &&str| lines.get(name).map(|&(first, last)| around(source, first, last));
            texts.extend(names.iter().map(|name| text(name).unwrap_or_default()));
        }
        texts.resize(names.len(), Text::new());
        texts
    }

    pub(super) fn of_macro(&mut self, file: &Path, line: u64, name: &str) -> Text {
        let Some(source) = self.source(file) else { return Text::new() };
        match statement::lines_of_macro(source, line as usize, name) {
            Some((first, last)) => around(source, Some(first), Some(last)),
            None => Text::new(),
        }
    }

    /// `None` if the line does not have the name, as when a macro declares it.
    fn spot(&mut self, file: usize, line: u64, name: Option<&str>) -> Option<(&Source, Spot)> {
        let source = self.source(self.c.files.get(file)?)?;
        Some((source, Spot::find(source, line as usize, name)?))
    }

    fn source(&mut self, path: &Path) -> Option<&Source> {
        let sources = self.sources.as_mut()?;
        if !sources.contains_key(path) {
            sources.insert(path.into(), fs::read(path).ok().map(|bytes| Source::new(&bytes)));
        }
        sources[path].as_ref()
    }
}

/// The comments above the first line and at the end of the last, for a declaration that starts or ends them.
fn around(source: &Source, first: Option<usize>, last: Option<usize>) -> Text {
    let (above, trailing) = (first.map(|line| above(source, line)), last.map(|line| trailing(source, line)));
    let parts = [above, trailing]
        .map(|comments| words::of(comments.into_iter().flatten().map(|index| source.comments[index].text.as_str())));
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<Text>>().join(&String::new())
}

/// The indices of the comments that stand right above the line, except those that continue an earlier line's.
fn above(source: &Source, mut line: usize) -> Vec<usize> {
    let mut comments = Vec::new();
    while let Some(index) = source.lines[line - 1].lone_comment {
        comments.insert(0, index);
        line = source.comments[index].first_line;
    }
    let continued = trailing(source, line - 1);
    comments.retain(|index| !continued.contains(index) && !words::points_back(&source.comments[*index].text));
    comments
}

/// The comment that ends the line, and those that go on below it in the same column.
fn trailing(source: &Source, line: usize) -> Vec<usize> {
    let mut comments = Vec::from_iter(source.lines[line].trailing_comment);
    let column = comments.first().map(|&index| source.comments[index].column);
    let mut end = comments.first().map_or(line, |&index| source.comments[index].last_line);
    let mut next = source.comments.partition_point(|comment| comment.first_line <= end);
    while let Some(comment) = source.comments.get(next) {
        let is_lone = comment.first_line == end + 1 && source.lines[comment.last_line].lone_comment == Some(next);
        if !is_lone || !(Some(comment.column) == column || words::points_back(&comment.text)) {
            break;
        }
        comments.push(next);
        (end, next) = (comment.last_line, next + 1);
    }
    comments
}
