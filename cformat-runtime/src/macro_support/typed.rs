//! The fields of a `cwrite!`, `cfprintf!` or `csnprintf!`, which keep their types.
//!
//! A call that only writes to memory takes so little time that a shared loop of indirect calls
//! would add a seventh to it, and in firmware that loop would keep the table from being read at
//! compile time. So these macros pass up to six fields as a tuple, which becomes a direct call for
//! each.

use core::marker::PhantomData;

use super::directive::TakesValue;
use super::field::{AnyField, Table};
use crate::sink::Out;
use crate::typecheck::routes::Route;

/// A value that takes the route `R`, and is printed by the directive `K`.
pub struct Typed<K, R, V>(pub(super) V, pub(super) PhantomData<(K, R)>);

/// The fields of a call: a tuple of [`Typed`], or else an array of [`AnyField`].
pub trait List {
    /// Prints each field, with the text before it.
    fn print(&self, out: &mut Out, table: Table);

    /// The fields as an array, for a destination whose code does not depend on their types.
    fn erased(&self) -> impl AsRef<[AnyField<'_>]>;
}

impl<const N: usize> List for &mut [AnyField<'_>; N] {
    #[inline]
    fn print(&self, out: &mut Out, mut table: Table) {
        for field in self.iter() {
            table = field.print(out, table, None);
        }
    }

    #[inline]
    fn erased(&self) -> impl AsRef<[AnyField<'_>]> {
        &self[..]
    }
}

/// Takes the value in registers, where an `AnyField` has it in memory. With `small`, the optimiser
/// may inline one that is seldom used, which reads the table at compile time and saves a frame.
#[cfg_attr(not(feature = "small"), inline(never))]
#[cfg_attr(feature = "small", inline)]
fn put<K: TakesValue, R: Route<V>, V>(out: &mut Out, value: V, table: Table) -> Table {
    K::put::<R, V>(&value, out, table, None)
}

macro_rules! tuple {
    ($($index:tt $K:ident $R:ident $V:ident),*) => {
        impl<$($K: TakesValue, $R: Route<$V>, $V: Copy),*> List for ($(Typed<$K, $R, $V>,)*) {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn print(&self, out: &mut Out, table: Table) {
                $(let table = put::<$K, $R, $V>(out, self.$index.0, table);)*
                let _ = table;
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
