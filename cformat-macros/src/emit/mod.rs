//! The third stage: writes the code for a checked call.

mod c_values;
pub mod checked;
mod constant;
pub mod rust;
mod scope;
pub mod stdio;
mod table;
pub mod type_errors;
mod typed;
