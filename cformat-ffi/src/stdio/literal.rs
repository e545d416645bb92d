//! Prints a literal, with a field for each directive.

use core::ffi::c_int;
use core::marker::PhantomData;

use cformat_runtime::for_ffi::{Out, Route};
use cformat_runtime::macro_support::{
    AnyField, Child, Fields, Known, Table, TakesValue, print_fields, up_to,
};
use cformat_syntax::Conversion;

use super::destinations::Destination;
use super::overflow::deliver_all;
use super::render::{fill_stars, print_known};
use super::values::{CArgument, CValue, address_value, double_value, integer_value};

/// Carries out a call with a literal, by a loop that all but `sprintf!` and `snprintf!` share.
///
/// # Safety
/// As for `Destination::take`.
#[inline(never)]
pub unsafe fn print(to: impl Destination, table: Table, fields: Fields, last: &str) -> c_int {
    // SAFETY: the caller vouches for the destination.
    unsafe { deliver_all(&to, |out| print_fields(out, table, fields, last)) }
}

/// The directive `K` as C prints it, for a number or an address.
pub struct InC<K>(PhantomData<K>);

impl<K: Known> TakesValue for InC<K> {
    fn put<R: Route<V>, V>(value: &V, out: &mut Out, table: Table, _: Child<'_, '_>) -> Table {
        let value = match const { K::SPEC.conversion() } {
            Conversion::Pointer => address_value(R::arg(value)),
            conversion if conversion.is_float() => double_value(R::arg(value)),
            _ => integer_value(R::arg(value)),
        };
        // SAFETY: none of these values is a pointer that is followed.
        unsafe { put::<K>(value, out, table) }
    }
}

/// The field for an argument that may be a pointer to follow.
///
/// # Safety
/// A pointer is null, or as the directive needs it for as long as the field lives.
#[inline]
pub(super) unsafe fn pointer_field<K: Known, T: CArgument>(value: &T) -> AnyField<'_> {
    // SAFETY: the caller vouches for the value.
    AnyField::new(value, |value, out, table, _| unsafe { put::<K>(value.value(), out, table) })
}

/// Prints the text and the directive at the start of `table`, and returns the rest.
///
/// # Safety
/// A pointer is null, or as the directive needs it.
#[inline]
unsafe fn put<K: Known>(value: CValue<'_>, out: &mut Out, table: Table) -> Table {
    let Some((spec, _, rest)) = up_to::<K>(out, table) else { return "" };
    // SAFETY: the caller vouches for the value.
    if let Err(fault) = unsafe { print_known::<K>(out, spec, value) } {
        out.fail(fault);
    }
    rest
}

/// The values for a directive that has a `*`, or that takes no argument.
pub struct Starred<'a> {
    pub value: CValue<'a>,
    /// The arguments for the width and the precision.
    pub stars: [Option<CValue<'a>>; 2],
}

impl Starred<'_> {
    /// The field that prints these values by the directive `K`.
    ///
    /// # Safety
    /// A pointer is null, or as the directive needs it for as long as the field lives.
    #[inline]
    pub unsafe fn field<K: Known>(&self) -> AnyField<'_> {
        AnyField::new(self, |this, out, table, _| {
            let Some((spec, _, rest)) = up_to::<K>(out, table) else { return "" };
            // SAFETY: the caller of `field` vouches for the value.
            let print = |spec| unsafe { print_known::<K>(out, spec, this.value) };
            if let Err(fault) = fill_stars(spec, this.stars).and_then(print) {
                out.fail(fault);
            }
            rest
        })
    }
}
