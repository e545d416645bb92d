//! The bytes that formats give, with a module for each topic. These also run with `small`, without
//! `std` and on other processors.

#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
#[path = "../support/child.rs"]
mod child;
#[path = "../support/oracle.rs"]
mod oracle;
#[path = "../support/random.rs"]
mod random;

mod columns;
mod decimal;
mod dialects;
#[cfg(feature = "std")]
mod dynamic;
mod glibc;
mod json;
mod lengths;
mod literals;
mod locales;
mod numeric_text;
mod one_directive;
mod python;
mod robustness;
mod short_forms;
mod stored;
mod ties;
mod vectors;
