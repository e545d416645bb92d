//! The questions that dialects ask of a `Serialize` value.

use alloc::boxed::Box;
use core::fmt::Display;

use super::Value;
use crate::fault::Fault;
use crate::notation::{Events, Scalar, Shape, Tree};

/// A tree that has a `Display` too.
pub trait ShownTree: Tree + Display {}

impl<T: Tree + Display> ShownTree for T {}

/// Hands `then` the scalar that `tree` is, or else `tree` with its shape.
pub(crate) fn peek<R>(tree: &dyn Tree, then: impl FnOnce(Value<'_>) -> R) -> Result<R, Fault> {
    let (mut then, mut result) = (Some(then), None);
    let walked = visit(tree, 0, "", &mut |_, item| {
        let value = item.unwrap_or_else(|shape| Value::Nested(shape, tree));
        result = then.take().map(|then| then(value));
        false
    });
    result.ok_or(walked.err().unwrap_or(Fault::ValueFailed))
}

/// A scalar, or the shape of what is none.
pub(crate) type Item<'a> = Result<Value<'a>, Shape>;

/// Calls `each` for the values that lie `depth` deep in `tree`, until it returns false. It is
/// also told whether the value's key is `key`.
pub(crate) fn visit(
    tree: &dyn Tree,
    depth: usize,
    key: &str,
    each: &mut dyn FnMut(bool, Item<'_>) -> bool,
) -> Result<(), Fault> {
    let mut level = Level { to_go: depth as isize, key, at_key: false, done: false, each };
    let walked = tree.walk(&mut level);
    if level.done { Ok(()) } else { walked.map_err(|halt| halt.fault) }
}

/// The message with which `value` fails to serialize, if it does.
pub(crate) fn failure(value: Value<'_>) -> Option<Box<str>> {
    let (Value::Data(tree) | Value::Nested(_, tree)) = value.as_data() else {
        return None;
    };
    let each = &mut |_, _: Item<'_>| true;
    tree.walk(&mut Level { to_go: 0, key: "", at_key: false, done: false, each }).err()?.message
}

struct Level<'a> {
    to_go: isize,
    key: &'a str,
    at_key: bool,
    done: bool,
    each: &'a mut dyn FnMut(bool, Item<'_>) -> bool,
}

impl Level<'_> {
    fn item(&mut self, item: Item<'_>) -> Result<(), Fault> {
        self.done = self.to_go == 0 && !(self.each)(self.at_key, item);
        if self.done { Err(Fault::ValueFailed) } else { Ok(()) }
    }
}

impl Events for Level<'_> {
    fn scalar(&mut self, value: Scalar<'_>) -> Result<(), Fault> {
        self.item(Ok(value.into()))
    }

    fn key(&mut self, key: Scalar<'_>) -> Result<(), Fault> {
        self.at_key = matches!(key, Scalar::Str(key) if key == self.key);
        Ok(())
    }

    fn open(&mut self, shape: Shape) -> Result<(), Fault> {
        self.item(Err(shape))?;
        self.to_go -= 1;
        Ok(())
    }

    fn close(&mut self, _: Shape) -> Result<(), Fault> {
        self.to_go += 1;
        Ok(())
    }
}

impl<'a> Value<'a> {
    /// The list that it is, if it is one.
    #[inline(always)]
    pub(crate) fn as_list(self) -> Option<&'a dyn Tree> {
        match self.as_data() {
            Self::Nested(Shape::List, tree) => Some(tree),
            Self::Data(tree) if peek(tree, |value| value.shape()) == Ok(Some(Shape::List)) => {
                Some(tree)
            }
            _ => None,
        }
    }
}
