//! The keys of the first argument, as the source of named arguments.

#[cfg(feature = "json")]
use alloc::{boxed::Box, format, string::String, vec::Vec};

use super::source::{Request, Source};
#[cfg(feature = "json")]
use crate::data::record::Record;
use crate::fault::Fault;
use crate::value::Value;

#[cfg(feature = "json")]
type Entries = Box<[(String, Record)]>;

/// Looks names up in the first argument, which is serialized once, when the first name is asked
/// for.
#[derive(Default)]
pub(super) struct Keys {
    /// Sorted by key. The `Box` makes this cheap to drop in the many calls that have no names.
    #[cfg(feature = "json")]
    entries: Option<Box<Result<Entries, Fault>>>,
}

impl Source for Keys {
    fn get(&mut self, request: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        let (Some(name), Some(first)) = (request.name(), request.call.args.first()) else {
            return Ok(None);
        };
        let config = request.call.config;
        self.find(first.0, name, config.settings.forgiving || config.rules.has_undefined)
    }
}

#[cfg(not(feature = "json"))]
impl Keys {
    fn find(&mut self, _: Value<'_>, _: &str, _: bool) -> Result<Option<Value<'_>>, Fault> {
        Err(Fault::NoMap)
    }
}

#[cfg(feature = "json")]
impl Keys {
    fn find(
        &mut self,
        map: Value<'_>,
        name: &str,
        may_be_missing: bool,
    ) -> Result<Option<Value<'_>>, Fault> {
        let entries = self.entries.get_or_insert_with(|| Box::new(sorted_entries(map)));
        let entries = (**entries).as_ref().map_err(Fault::clone)?;
        // If two entries have the same key, the last one wins, as when JSON is read.
        let end = entries.partition_point(|(key, _)| **key <= *name);
        match entries[..end].last() {
            Some((key, record)) if key == name => Ok(Some(record.value())),
            _ if may_be_missing => Ok(None),
            _ => Err(Fault::NoKey(Box::new(describe_miss(name, entries)))),
        }
    }
}

#[cfg(feature = "json")]
fn sorted_entries(map: Value<'_>) -> Result<Entries, Fault> {
    let tree = map.facet(false).tree().ok_or(Fault::NoMap)?;
    let mut entries = Record::of(tree)?.into_entries().ok_or(Fault::NoMap)?;
    entries.sort_by(|one, other| one.0.cmp(&other.0));
    Ok(entries.into())
}

#[cfg(feature = "json")]
fn describe_miss(name: &str, entries: &[(String, Record)]) -> String {
    const MAX_LISTED: usize = 100;
    let quoted = |key: &str| format!("`{}`", key.escape_debug());
    let keys = Vec::from_iter(entries.iter().take(MAX_LISTED).map(|(key, _)| quoted(key)));
    let name = quoted(name);
    let keys = keys.join(", ");
    match entries.len() {
        0 => format!("there is no key {name}, nor any other"),
        len @ ..=MAX_LISTED => {
            let are = if len == 1 { "the only key is" } else { "the keys are" };
            format!("there is no key {name}; {are} {keys}")
        }
        len => format!("there is no key {name}; the keys are {keys} and {} more", len - MAX_LISTED),
    }
}
