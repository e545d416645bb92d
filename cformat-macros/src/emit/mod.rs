//! The third stage: writes the code for a checked call.

mod constant;
pub mod rust;
mod scope;
pub mod stdio;
mod table;
mod typed;
