//! The fields of a short `cwrite!` or `cfprintf!`, which keep their types.
//!
//! A call into a `String` or a `Vec` takes so little time that a shared function with a loop of
//! indirect calls would add a seventh to it. So these macros pass up to six fields as a tuple, and
//! such a call is inlined, with a direct call for each field.

use core::marker::PhantomData;

use crate::macro_support::directive::TakesValue;
use crate::macro_support::field::AnyField;
#[cfg(feature = "alloc")]
use crate::macro_support::field::Table;
#[cfg(feature = "alloc")]
use crate::sink::Out;
use crate::typecheck::routes::Route;

/// A value that takes the route `R`, and is printed by the directive `K`.
pub struct Typed<K, R, V>(
    pub(in crate::macro_support) V,
    pub(in crate::macro_support) PhantomData<(K, R)>,
);

/// The fields of a call: a tuple of [`Typed`], or else an array of [`AnyField`].
pub trait List {
    /// Prints all of the call into a buffer that writes in place.
    #[cfg(feature = "alloc")]
    fn print(&self, out: &mut Out, table: Table, last: &str);

    /// The fields as an array, for a destination whose code does not depend on their types.
    fn erased(&self) -> impl AsRef<[AnyField<'_>]>;
}

impl<const N: usize> List for &mut [AnyField<'_>; N] {
    #[cfg(feature = "alloc")]
    #[inline]
    fn print(&self, out: &mut Out, table: Table, last: &str) {
        print_array(out, table, &self[..], last);
    }

    #[inline]
    fn erased(&self) -> impl AsRef<[AnyField<'_>]> {
        &self[..]
    }
}

#[cfg(feature = "alloc")]
#[inline(never)]
fn print_array(out: &mut Out, table: Table, fields: &[AnyField<'_>], last: &str) {
    crate::macro_support::field::print_fields(out, table, fields, last);
}

/// Takes the value in registers, where a `AnyField` has it in memory.
#[cfg(feature = "alloc")]
#[inline(never)]
fn put<K: TakesValue, R: Route<V>, V>(out: &mut Out, value: V, table: Table) -> Table {
    K::put::<R, V>(&value, out, table, None)
}

macro_rules! tuple {
    ($($index:tt $K:ident $R:ident $V:ident),*) => {
        impl<$($K: TakesValue, $R: Route<$V>, $V: Copy),*> List for ($(Typed<$K, $R, $V>,)*) {
            #[cfg(feature = "alloc")]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn print(&self, out: &mut Out, table: Table, last: &str) {
                $(let table = put::<$K, $R, $V>(out, self.$index.0, table);)*
                let _ = table;
                out.constant_text(last);
            }

            #[inline]
            fn erased(&self) -> impl AsRef<[AnyField<'_>]> {
                [$(AnyField::new(self.$index.0, $K::put::<$R, $V>)),*]
            }
        }
    };
}
tuple!(0 K0 R0 V0);
tuple!(0 K0 R0 V0, 1 K1 R1 V1);
tuple!(0 K0 R0 V0, 1 K1 R1 V1, 2 K2 R2 V2);
tuple!(0 K0 R0 V0, 1 K1 R1 V1, 2 K2 R2 V2, 3 K3 R3 V3);
tuple!(0 K0 R0 V0, 1 K1 R1 V1, 2 K2 R2 V2, 3 K3 R3 V3, 4 K4 R4 V4);
tuple!(0 K0 R0 V0, 1 K1 R1 V1, 2 K2 R2 V2, 3 K3 R3 V3, 4 K4 R4 V4, 5 K5 R5 V5);
