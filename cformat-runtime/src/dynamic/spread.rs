//! A list that stands for the arguments.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::Call;
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::notation::Shape;
use crate::value::{Arg, Value, tree};

/// An item of the list. A walk lends its text only for a moment, so that is copied.
enum Item {
    Text(String),
    Other(Value<'static>),
}

/// Runs the call: with the items of its first argument, if that is a list and the dialect spreads it.
pub(super) fn spread<R>(
    call: &Call<'_>,
    run: impl FnOnce(&Call<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    let first = call.args.first().filter(|_| call.options.engine.spreads_list);
    let Some(list) = first.and_then(|first| first.0.as_list()) else {
        return run(call);
    };
    let mut items = Vec::new();
    let mut displayed = Ok(());
    let walked = tree::visit(list, 1, "", &mut |_, item| {
        items.push(match item {
            Ok(Value::Str(text)) => Item::Text(text.into()),
            Ok(Value::Display(value)) => {
                let mut text = String::new();
                displayed = write!(text, "{value}").map_err(|_| Fault::ValueFailed);
                Item::Text(text)
            }
            Ok(Value::Int(int)) => Item::Other(Value::Int(int)),
            Ok(Value::Float(float)) => Item::Other(Value::Float(float)),
            Ok(Value::Char(char)) => Item::Other(Value::Char(char)),
            // No directive takes the rest.
            _ => Item::Other(Value::Nested(Shape::Map, &())),
        });
        displayed.is_ok()
    });
    if let Err(fault) = walked.and(displayed)
        && !call.options.forgiving
    {
        return Err(Error::general(Cause::Argument(fault, 1)));
    }
    let args: Vec<_> = (items.iter())
        .map(|item| match item {
            Item::Text(text) => text.into(),
            Item::Other(value) => Arg(*value),
        })
        .collect();
    run(&Call { args: &args, ..*call })
}
