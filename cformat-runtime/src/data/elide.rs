//! Leaves out what lies too deep in a value, or too far down a list.

use super::writer::Writer;
use crate::fault::Done;
use crate::int::Signed;
use crate::notation::Elision;
use crate::render::integer;
use crate::value::{Events, Shape, Value};

/// The items of a list are counted only at nesting depths up to this one. That is enough, since a
/// notation that limits the number of items also hides deeper lists.
const COUNTED_DEPTH: usize = 4;

/// Filters the events of a walk on their way to a [`Writer`].
pub(super) struct Elider<'a, 'w, 'o> {
    writer: &'a mut Writer<'w, 'o>,
    rules: &'a Elision,
    /// The number of open lists and maps that are being written.
    depth: usize,
    /// For each level up to `depth`, the number of items so far if it is a list, or `None` if it is
    /// a map.
    items: [Option<usize>; COUNTED_DEPTH],
    /// The number of open lists and maps that are not being written.
    hidden: usize,
    /// The placeholder for the outermost hidden list or map, and whether to write it. An empty list
    /// or map gets its placeholder only with `names_empty`.
    stand_in: Option<(&'static str, bool)>,
}

impl<'a, 'w, 'o> Elider<'a, 'w, 'o> {
    pub(super) fn new(writer: &'a mut Writer<'w, 'o>, rules: &'a Elision) -> Self {
        Self { writer, rules, depth: 0, items: [None; COUNTED_DEPTH], hidden: 0, stand_in: None }
    }

    fn count(&mut self) -> Option<&mut usize> {
        self.items.get_mut(self.depth.checked_sub(1)?)?.as_mut()
    }

    /// Counts an item, and says whether it is written.
    fn admit(&mut self) -> bool {
        if self.hidden > 0 {
            self.stand_in = self.stand_in.map(|(name, _)| (name, true));
            return false;
        }
        let max = self.rules.max_items;
        self.count().is_none_or(|count| {
            *count += 1;
            *count <= max
        })
    }
}

impl Events for Elider<'_, '_, '_> {
    fn scalar(&mut self, value: Value<'_>) -> Done {
        if self.admit() { self.writer.scalar(value) } else { Ok(()) }
    }

    fn verbatim(&mut self, text: Value<'_>) -> Done {
        if self.admit() { self.writer.verbatim(text) } else { Ok(()) }
    }

    #[cfg(feature = "json")]
    fn json(&mut self, json: &str) -> Done {
        let is_copied = self.writer.copies(json) || self.hidden > 0;
        if is_copied {
            self.verbatim(Value::Str(json))
        } else {
            crate::value::raw_json::walk_parsed(json, self)
        }
    }

    fn key(&mut self, key: Value<'_>) -> Done {
        if self.hidden == 0 { self.writer.key(key) } else { Ok(()) }
    }

    fn open(&mut self, shape: Shape) -> Done {
        let (limit, name) = if shape == Shape::List { self.rules.list } else { self.rules.map };
        if self.admit() {
            if self.depth < limit {
                if let Some(items) = self.items.get_mut(self.depth) {
                    *items = (shape == Shape::List).then_some(0);
                }
                self.depth += 1;
                return self.writer.open(shape);
            }
            self.stand_in = Some((name, self.rules.names_empty));
        }
        self.hidden += 1;
        Ok(())
    }

    fn close(&mut self, shape: Shape) -> Done {
        if self.hidden > 0 {
            self.hidden -= 1;
            return match self.stand_in.take_if(|_| self.hidden == 0) {
                Some((name, true)) => self.writer.verbatim(Value::Str(name)),
                Some((_, false)) => self.writer.open(shape).and_then(|()| self.writer.close(shape)),
                None => Ok(()),
            };
        }
        let more = self.count().map_or(0, |count| *count).saturating_sub(self.rules.max_items);
        if more > 0 {
            let out = self.writer.item();
            out.text("... ");
            integer::decimal(out, Signed::unsigned(more as u128));
            out.text(if more == 1 { " more item" } else { " more items" });
        }
        self.depth -= 1;
        self.writer.close(shape)
    }
}
