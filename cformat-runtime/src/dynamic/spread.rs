//! A list that stands for the arguments.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::Call;
use crate::error::{Cause, Error};
use crate::fault::Fault;
use crate::value::{Arg, Shape, Value, tree};

/// An item of the list. A walk lends its text only for a moment, so that is copied.
enum Item {
    Text(String),
    Other(Value<'static>),
}

/// If the first argument is a list, runs the call with its items as the arguments.
pub(super) fn spread(
    call: &Call<'_>,
    run: &mut dyn FnMut(&Call<'_>) -> Result<(), Error>,
) -> Option<Result<(), Error>> {
    let list = call.args.first()?.0.as_list()?;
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
        return Some(Err(Error::general(Cause::Argument(fault, 1))));
    }
    let args: Vec<_> = (items.iter())
        .map(|item| match item {
            Item::Text(text) => text.into(),
            Item::Other(value) => Arg(*value),
        })
        .collect();
    Some(run(&Call { args: &args, ..*call }))
}
