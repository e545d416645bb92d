//! The third stage: writes the code for a checked call.

#[cfg(feature = "ffi")]
mod c_values;
#[cfg(feature = "checked")]
pub mod checked;
#[cfg(feature = "checked")]
mod checked_position;
mod constant;
#[cfg(feature = "checked")]
mod nul;
mod operands;
pub mod rust;
mod scope;
#[cfg(feature = "ffi")]
pub mod stdio;
mod table;
#[cfg(feature = "ffi")]
pub mod type_errors;
mod typed;
