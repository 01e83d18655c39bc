//! A layout as a table for people.

use core::fmt::{self, Display, Formatter};

use super::describe::{Body, Form, Request};
use super::{FieldLayout, TypeLayout};

/// The line of nearly all current processors. `CACHE_LINE` is a padding, and can be two lines.
const LINE: usize = 64;

impl Display for TypeLayout {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.definition().map(|definition| &definition.body) {
            Some(Body::Record(record)) if record.flattened.is_none() => write!(f, "{} ", record.form.keyword())?,
            Some(Body::Record(_) | Body::Enum { .. }) => f.write_str("enum ")?,
            _ => {}
        }
        write!(f, "{}: size {}, alignment {}", self.name(), self.size, self.align)?;
        match self.record().and_then(|record| record.packing) {
            Some(1) => f.write_str(", packed")?,
            Some(packing) => write!(f, ", packed({packing})")?,
            None => {}
        }
        if let Some(definition) = self.definition().filter(|_| self.request().is_some()) {
            write!(f, ", {}", definition.request)?;
        }
        if self.has_zeroed_padding() {
            f.write_str(", padding zeroed")?;
        }
        if self.fields().is_empty() {
            return Ok(());
        }
        let width = self.size.checked_ilog10().map_or(1, |digits| digits as usize + 1).max("offset".len());
        write!(f, "\n{:>width$} {:>width$}  field", "offset", "size")?;
        Table { f, width, line: 0 }.rows(self)
    }
}

impl Display for Request {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.strictest() {
            Some(value) if self.text.parse() != Ok(value) => write!(f, "alignas({}) = {value}", self.text),
            _ => write!(f, "alignas({})", self.text),
        }
    }
}

struct Table<'a, 'f> {
    f: &'a mut Formatter<'f>,
    width: usize,
    /// The cache line in which the last row started.
    line: usize,
}

impl Table<'_, '_> {
    fn rows(&mut self, layout: &TypeLayout) -> fmt::Result {
        // What is a hole in one variant is a field in another.
        if let Some(fields) = layout.flattened() {
            return fields.iter().try_for_each(|field| self.field(field, false));
        }
        let is_union = layout.record().is_some_and(|record| record.form == Form::Union);
        let mut end = 0;
        for field in layout.fields() {
            if field.offset() > end {
                self.hole(end, field)?;
            }
            self.field(field, is_union)?;
            end = end.max(field.offset() + field.ty().size);
        }
        if layout.size > end { self.tail(end, layout) } else { Ok(()) }
    }

    fn field(&mut self, field: &FieldLayout, is_union: bool) -> fmt::Result {
        let (offset, size) = (field.offset(), field.ty().size);
        self.row(offset, size, format_args!("{}: {}", field.name(), field.ty().name()))?;
        if field.request().is_some() {
            write!(self.f, ", {}", field.requests())?;
        }
        let could_fit_one_line = !is_union && size <= LINE;
        if could_fit_one_line && offset % LINE + size > LINE {
            self.f.write_str(", split across cache lines")
        } else {
            Ok(())
        }
    }

    fn hole(&mut self, start: usize, next: &FieldLayout) -> fmt::Result {
        let (size, name) = (next.offset() - start, next.name());
        if next.request().is_some() && next.offset() > start.next_multiple_of(next.natural_align()) {
            self.row(start, size, format_args!("(hole, from alignas({}) on {name})", next.requests().text))
        } else {
            self.row(start, size, format_args!("(hole, to align {name})"))
        }
    }

    fn tail(&mut self, start: usize, layout: &TypeLayout) -> fmt::Result {
        let size = layout.size - start;
        let natural = layout.fields().iter().map(FieldLayout::natural_align).max().unwrap_or(1);
        let by_field = layout.fields().iter().find(|field| field.request() == Some(layout.align));
        match (by_field, layout.definition()) {
            _ if layout.size <= start.next_multiple_of(natural)
                || (by_field.is_none() && layout.request().is_none()) =>
            {
                self.row(start, size, format_args!("(tail padding)"))
            }
            (Some(field), _) => {
                let (text, name) = (field.requests().text, field.name());
                self.row(start, size, format_args!("(tail padding, from alignas({text}) on {name})"))
            }
            (None, definition) => {
                let text = definition.map_or("", |definition| definition.request.text);
                self.row(start, size, format_args!("(tail padding, from alignas({text}) on the type)"))
            }
        }
    }

    fn row(&mut self, offset: usize, size: usize, what: fmt::Arguments<'_>) -> fmt::Result {
        let (width, line) = (self.width, offset / LINE);
        if line > self.line {
            self.line = line;
            write!(self.f, "\n{:-<rule$}  cache line {line}", "", rule = 2 * width + 1)?;
            if offset % LINE != 0 {
                write!(self.f, " began at {}", line * LINE)?;
            }
        }
        write!(self.f, "\n{offset:>width$} {size:>width$}  {what}")
    }
}
