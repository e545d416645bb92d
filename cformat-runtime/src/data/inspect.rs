//! What a tree is shows only at the first event of its walk. These decide there how to go on, so
//! that the value is serialized once.

use crate::fault::{Done, Fault};
#[cfg(feature = "json")]
use crate::value::raw_json;
use crate::value::{Events, Reading, Shape, Tree, Value};

type OnScalar<'a> = &'a mut dyn FnMut(&mut dyn Events, Value<'_>) -> Done;

/// Walks `tree`. A list or a map goes to `nested`, and its shape is returned. Anything else goes to
/// `scalar`, which may use `nested` too.
pub(crate) fn split(
    tree: &dyn Tree,
    nested: &mut dyn Events,
    scalar: OnScalar<'_>,
) -> (Option<Shape>, Done) {
    split_as(tree, Reading::Nearest, nested, scalar)
}

/// The same, for a conversion that needs more of a number than the nearest float.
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

/// Hands `then` the scalar that `tree` is, or else its shape.
pub(crate) fn peek(
    tree: &dyn Tree,
    reading: Reading,
    then: &mut dyn FnMut(Value<'_>) -> Done,
) -> Done {
    // An error is the only way to end a walk, here at the first item.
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
    /// What came of a scalar at the root.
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

/// Whether an item is the key of the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Key,
    Value,
}

/// Reports the keys and the items of the outermost list or map. Of one inside, only the shape.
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
