//! Which Rust types a directive of a literal takes, and the error when a type does not fit.
//!
//! # `%d` of an `i32`, and of an `f64`
//!
//! For `cprintf!("%d", x)`, the macro binds `args = (&x,)` and writes this expression:
//!
//! ```text
//! Integers(args.0).field::<PlainSigned, letter::d, Nth1>(&args.0)
//! ```
//!
//! `Integers` is the entry for `%d` in `sets.rs`. It returns a `Probe` (`probe.rs`), which has no
//! value, and whose type holds the type of `x` and a list of attempts (`attempts.rs`):
//!
//! 1. `Try` the route for a standard integer.
//! 2. `Refuse` the family of the floats, with the errors of `Integers`.
//! 3. `Try` the routes for an `Argument` of the user's, and for an integer behind a guard.
//! 4. `Refuse` all other types, some of them with advice of their own.
//!
//! Each attempt has a method `field`, and a probe derefs to the probe for its next attempt. So the
//! compiler calls the `field` of the first attempt whose bounds hold.
//!
//! For an `i32`, that is attempt 1. Its `Route` (`routes.rs`) makes an `Arg` of the integer, and
//! the result is an `AnyField` that will print it.
//!
//! For an `f64`, attempt 1 does not hold, but attempt 2 does, since `f64` is in that family
//! (`families.rs`). The parameter of this `field` is a `&dyn Integer<f64, 1>`: the set `Integers`,
//! the letter `d` and the number 1 select that trait (`messages.rs`). Nothing implements it, so
//! `&args.0` cannot be coerced, and the compiler prints the trait's message (`needs.rs`): "`%d`
//! needs an integer, but argument 1 is `f64`". A bound would give the same headline, but the
//! compiler would go on to explain the bound.

pub(crate) mod any_argument;
pub(crate) mod attempts;
pub(crate) mod families;
pub(crate) mod lists;
pub(crate) mod messages;
pub(crate) mod operands;
pub(crate) mod probe;
pub(crate) mod routes;
pub(crate) mod sets;
