//! A list that stands for the arguments, as in newLISP.

use alloc::vec::Vec;
use core::fmt::{self, Display};

use crate::data::inspect::{self, Items};
use crate::data::record::Scalar;
use crate::fault::{Done, Fault};
use crate::notation::Notation;
use crate::sink::Out;
use crate::value::{Arg, DisplayedArgument, Events, Shape, Tree, Value};

/// If the first argument is a list, calls `run` with its items and the result of walking it.
/// Otherwise `run` gets `args`. Only a walk shows whether a value is a list, and a value is
/// serialized only once, so a first argument that is not a list is replaced by what the walk found.
pub(super) fn with_items<R>(args: &[Arg<'_>], run: &mut dyn FnMut(&[Arg<'_>], Done) -> R) -> R {
    let Some((Arg(first), rest)) = args.split_first().filter(|(first, _)| first.0.is_wrapped())
    else {
        return run(args, Ok(()));
    };
    let mut items = Vec::new();
    let mut scalar = None;
    let mut failed = None;
    let mut value = first.facet_or_decimal(false);
    if let Some(tree) = value.tree() {
        let each = &mut |_, item: Value<'_>| Scalar::of(item).map(|item| items.push(item));
        let found = &mut |_: &mut dyn Events, value: Value<'_>| {
            Scalar::of(value).map(|it| scalar = Some(it))
        };
        match inspect::split(tree, &mut Items::new(each), found) {
            (Some(Shape::List), done) => {
                return run(&Vec::from_iter(items.iter().map(|item| Arg(item.value()))), done);
            }
            (Some(shape), _) => value = Value::Container(shape),
            (None, Ok(())) => {}
            (None, Err(fault)) => failed = Some(fault),
        }
    }
    let value = scalar.as_ref().map_or(value, Scalar::value);
    let value = failed.as_ref().map_or(value, |fault| Value::Data(fault));
    let both = first.facet(true).displayed().map(|text| Both { text, value });
    let first = both.as_ref().map_or(value, |both| Value::DisplayedArgument(both));
    run(&[&[Arg(first)], rest].concat(), Ok(()))
}

/// Stands in for a value that failed to serialize, so that the directive that takes it gets the
/// same fault.
impl Tree for Fault {
    fn walk(&self, _: &mut dyn Events) -> Done {
        Err(self.clone())
    }

    fn write(&self, _: &mut Out, _: &Notation, _: usize) -> Done {
        Err(self.clone())
    }
}

/// A value that has been walked, with the `Display` that it has for `%s`.
struct Both<'a> {
    text: &'a dyn Display,
    value: Value<'a>,
}

impl Display for Both<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

impl DisplayedArgument for Both<'_> {
    fn value(&self) -> Value<'_> {
        self.value
    }
}
