//! The fields of a call, and the loop that prints them. This module has `unsafe` code.
//!
//! A field is a value of any type beside the function that prints it, so the fields of a call fit
//! one array. `format_args!` passes its arguments in the same way.
#![allow(unsafe_code)]

use core::fmt::Display;
use core::marker::PhantomData;
use core::mem::{self, MaybeUninit};
use core::ptr::NonNull;

use crate::sink::Out;

/// The part of a literal's table that is not yet printed.
pub type Table = &'static str;

/// Where a bare `%s` may leave a `Display` value in place of printing it, if the caller wants that.
pub type Child<'c, 'r> = Option<&'c mut Option<&'r dyn Display>>;

/// Prints a `V` by the directive at the start of the table, and returns the rest of the table.
pub type Printer<V> = for<'r> fn(&'r V, &mut Out, Table, Child<'_, 'r>) -> Table;

/// Room for a reference to an unsized value, and one more reference.
type Slot = MaybeUninit<[usize; 3]>;

/// A value, and the function that prints it.
pub struct AnyField<'a> {
    /// Starts with a value of the type for which `print` was made.
    value: Slot,
    print: for<'r> unsafe fn(NonNull<()>, &mut Out, Table, Child<'_, 'r>) -> Table,
    /// The value may borrow, and need not be `Send` or `Sync`.
    borrows: PhantomData<(&'a (), *const ())>,
}

impl<'a> AnyField<'a> {
    /// A field that prints `value` by `print`.
    #[inline]
    pub fn new<V: Copy + 'a>(value: V, print: Printer<V>) -> Self {
        const { assert!(size_of::<V>() <= size_of::<Slot>() && align_of::<V>() <= align_of::<Slot>()) };
        let mut slot = Slot::uninit();
        // SAFETY: the slot has the size and the alignment for a `V`.
        unsafe { slot.as_mut_ptr().cast::<V>().write(value) };
        // SAFETY: a `&V` and a `NonNull<()>` are passed in the same way, so the two function types
        // have one ABI. The result is `unsafe` to call.
        #[expect(clippy::missing_transmute_annotations)]
        let print = unsafe { mem::transmute(print) };
        Self { value: slot, print, borrows: PhantomData }
    }

    /// Prints the field by the directive at the start of `table`, and returns the rest.
    #[inline]
    pub(super) fn print<'r>(&'r self, out: &mut Out, table: Table, child: Child<'_, 'r>) -> Table {
        // SAFETY: `new` stored a `V` here, and the function is its `Printer<V>`. The `V` is
        // borrowed for `'r`, which is all that the function may assume of it.
        unsafe { (self.print)(NonNull::from(&self.value).cast(), out, table, child) }
    }
}

/// The fields of a call. They are never changed. But for each array that is passed by a shared
/// reference, LLVM scans the rest of the block, so a function with many calls took quadratic time.
pub type Fields<'f, 'a> = &'f mut [AnyField<'a>];

/// Prints all of a call: its fields with the text of the table, and then the `last` text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_fields(out: &mut Out, mut table: Table, fields: &[AnyField<'_>], last: &str) {
    for field in fields {
        table = field.print(out, table, None);
    }
    out.last_text(last);
}

/// Like [`print_fields`], for a caller that serves one call site, and so knows the last text.
#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn print_constant_fields(out: &mut Out, table: Table, fields: &[AnyField<'_>], last: &str) {
    print_fields(out, table, fields, "");
    out.constant_text(last);
}
