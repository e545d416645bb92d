//! The macros and the API in use, with a module for each topic.

#[path = "../support/child.rs"]
mod child;
#[path = "../support/oracle.rs"]
mod oracle;
#[path = "../support/ui.rs"]
mod ui;

mod blocks;
mod captures;
mod constants;
mod correct_code;
mod destinations;
mod downstream;
mod errors;
mod faults;
mod hosts;
mod inference;
mod layers;
mod lifecycle;
mod like_write;
mod limits;
mod macros;
mod manual;
mod names;
mod no_prelude;
mod ported;
mod streams;
mod translations;
mod user_code;
mod verbatim;
mod windows;
mod wrappers;
