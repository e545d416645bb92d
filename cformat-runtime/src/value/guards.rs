//! The standard library's lock and borrow guards print as the value that they guard.

use super::arg::Arg;
use super::argument::Argument;

macro_rules! guards {
    ($($guard:ty),*) => {$(
        // `BUILT_IN` stays false, so `%s` prints the guard's `Display`.
        #[diagnostic::do_not_recommend]
        impl<T: Argument + ?Sized> Argument for $guard {
            type Kind = T::Kind;

            #[inline]
            fn to_arg(&self) -> Arg<'_> {
                T::to_arg(self)
            }
        }
    )*};
}

guards!(core::cell::Ref<'_, T>, core::cell::RefMut<'_, T>);
#[cfg(feature = "std")]
guards!(
    std::sync::MutexGuard<'_, T>,
    std::sync::RwLockReadGuard<'_, T>,
    std::sync::RwLockWriteGuard<'_, T>
);
