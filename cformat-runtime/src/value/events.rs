//! Lists and maps, as a stream of events. One walk serves every notation and every question.
#![cfg_attr(not(feature = "json"), allow(dead_code))]

use super::Value;
use crate::fault::Fault;

/// A list or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    List,
    Map,
}

/// What a walk over a value reports. An error ends the walk.
pub trait Events {
    /// A value that is neither list nor map.
    fn scalar(&mut self, value: Value<'_>) -> Result<(), Fault>;
    /// The key of the next value in a map.
    fn key(&mut self, key: Value<'_>) -> Result<(), Fault>;
    fn open(&mut self, shape: Shape) -> Result<(), Fault>;
    fn close(&mut self, shape: Shape) -> Result<(), Fault>;
    /// JSON text that the value brings ready-made.
    #[cfg(feature = "json")]
    fn verbatim(&mut self, json: &str) -> Result<(), Fault> {
        self.scalar(
            json.parse::<f64>().map_or(Value::Str(json), |number| crate::Arg::from(number).0),
        )
    }
}
