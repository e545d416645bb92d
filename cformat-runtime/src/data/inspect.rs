//! Whether a tree is a scalar, a list or a map is known only at the first event of its walk. The
//! helpers here choose what to do at that event, so that the value is serialized only once.

use crate::fault::{Done, Fault};
#[cfg(feature = "json")]
use crate::value::raw_json;
use crate::value::{Events, Reading, Shape, Tree, Value};

type OnScalar<'a> = &'a mut dyn FnMut(&mut dyn Events, Value<'_>) -> Done;

/// Walks `tree`. If it is a list or a map, its events go to `nested` and its shape is returned.
/// Otherwise `scalar` is called with `nested` and the value.
pub(crate) fn split(
    tree: &dyn Tree,
    nested: &mut dyn Events,
    scalar: OnScalar<'_>,
) -> (Option<Shape>, Done) {
    split_as(tree, Reading::Nearest, nested, scalar)
}

/// Like `split`, but `reading` says how to read a number that the tree supplies as text.
pub(crate) fn split_as(
    tree: &dyn Tree,
    reading: Reading,
    nested: &mut dyn Events,
    scalar: OnScalar<'_>,
) -> (Option<Shape>, Done) {
    let mut root = Root { nested, scalar, reading, shape: None, done: None };
    let walked = tree.walk(&mut root);
    match (root.shape, root.done) {
        (None, Some(done)) => (None, done),
        (None, None) => (None, walked.and(Err(Fault::DisplayFailed))),
        (shape, _) => (shape, walked),
    }
}

/// Calls `then` with the value of `tree` if it is a scalar, and otherwise with a `Value::Container`
/// of its shape.
pub(crate) fn peek(
    tree: &dyn Tree,
    reading: Reading,
    then: &mut dyn FnMut(Value<'_>) -> Done,
) -> Done {
    // Only an error can end a walk early, so return one at the first item.
    let stop = &mut |_, _: Value<'_>| Err(Fault::WRONG);
    match split_as(tree, reading, &mut Items::new(stop), &mut |_, value| then(value)) {
        (Some(shape), _) => then(Value::Container(shape)),
        (None, done) => done,
    }
}

struct Root<'a, 'e> {
    nested: &'a mut (dyn Events + 'e),
    scalar: OnScalar<'a>,
    reading: Reading,
    shape: Option<Shape>,
    /// The result of calling `scalar`, if the root was a scalar.
    done: Option<Done>,
}

impl Events for Root<'_, '_> {
    fn scalar(&mut self, value: Value<'_>) -> Done {
        if self.shape.is_some() {
            return self.nested.scalar(value);
        }
        self.done.get_or_insert_with(|| (self.scalar)(self.nested, value));
        Ok(())
    }

    #[cfg(feature = "json")]
    fn json(&mut self, json: &str) -> Done {
        self.shape = self.shape.or(raw_json::shape(json));
        match self.shape {
            Some(_) => self.nested.json(json),
            None if self.reading == Reading::Parsed && !raw_json::stays_text(json) => {
                raw_json::walk_parsed(json, self)
            }
            None => raw_json::scalar(json, self.reading, &mut |value| self.scalar(value)),
        }
    }

    fn key(&mut self, key: Value<'_>) -> Done {
        self.nested.key(key)
    }

    fn open(&mut self, shape: Shape) -> Done {
        self.shape.get_or_insert(shape);
        self.nested.open(shape)
    }

    fn close(&mut self, shape: Shape) -> Done {
        self.nested.close(shape)
    }
}

/// Whether a reported item is a map key or a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Key,
    Value,
}

/// Reports the keys and values of the outermost list or map. A nested list or map is reported only
/// by its shape.
pub(crate) struct Items<'a> {
    each: &'a mut dyn FnMut(Role, Value<'_>) -> Done,
    depth: usize,
}

impl<'a> Items<'a> {
    pub(crate) fn new(each: &'a mut dyn FnMut(Role, Value<'_>) -> Done) -> Self {
        Self { each, depth: 0 }
    }

    fn item(&mut self, role: Role, value: Value<'_>) -> Done {
        if self.depth == 1 { (self.each)(role, value) } else { Ok(()) }
    }
}

impl Events for Items<'_> {
    fn scalar(&mut self, value: Value<'_>) -> Done {
        self.item(Role::Value, value)
    }

    fn key(&mut self, key: Value<'_>) -> Done {
        self.item(Role::Key, key)
    }

    fn open(&mut self, shape: Shape) -> Done {
        self.item(Role::Value, Value::Container(shape))?;
        self.depth += 1;
        Ok(())
    }

    fn close(&mut self, _: Shape) -> Done {
        self.depth = self.depth.saturating_sub(1);
        Ok(())
    }

    #[cfg(feature = "json")]
    fn json(&mut self, json: &str) -> Done {
        raw_json::walk(json, self)
    }
}
