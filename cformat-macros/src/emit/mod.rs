//! The third stage: writes the code for a checked call.

#[cfg(feature = "ffi")]
mod c_values;
#[cfg(feature = "ffi")]
pub mod checked;
mod constant;
pub mod rust;
mod scope;
#[cfg(feature = "ffi")]
pub mod stdio;
mod table;
#[cfg(feature = "ffi")]
pub mod type_errors;
mod typed;
