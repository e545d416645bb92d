//! The kinds of pointer, and the directives that read a pointer which is no string.

use core::ffi::c_void;
use core::ptr::{self, NonNull};

/// A raw pointer, a `NonNull` or a reference.
pub trait AnyPointer {
    /// This takes `&mut self` so that C may write through the address of a `&mut T`.
    fn address(&mut self) -> *const c_void;
}

/// A raw pointer or a `NonNull`. A reference does not count, since it lends only one element.
pub trait RawPointer: AnyPointer + Copy {
    type Pointee;
}

/// A pointer through which C may write.
pub trait MutPointer: AnyPointer {
    type Pointee;
}

macro_rules! pointers {
    ($($type:ty, |$pointer:ident| $raw:expr, [$($trait:ident)*];)*) => {$(
        impl<T: ?Sized> AnyPointer for $type {
            #[inline]
            fn address(&mut self) -> *const c_void {
                let $pointer = self;
                $raw as *const c_void
            }
        }
        $(impl<T> $trait for $type { type Pointee = T; })*
    )*};
}

pointers! {
    *const T, |pointer| *pointer, [RawPointer];
    *mut T, |pointer| *pointer, [RawPointer MutPointer];
    NonNull<T>, |pointer| pointer.as_ptr(), [RawPointer MutPointer];
    &T, |pointer| ptr::from_ref(*pointer), [];
    &mut T, |pointer| ptr::from_mut(*pointer), [MutPointer];
}

/// Declares a function that passes a pointer, and the trait of the types that the function takes.
macro_rules! addresses {
    ($(
        $function:ident $trait:ident<$($parameter:ident)?> [$($bounds:tt)*]
        $message:literal $advice:literal
    )*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $advice)]
        pub trait $trait<const N: usize $(, const $parameter: u32)?> {
            fn passed(&mut self) -> *const core::ffi::c_void;
        }

        #[diagnostic::do_not_recommend]
        impl<T: $($bounds)*, const N: usize $(, const $parameter: u32)?>
            $trait<N $(, $parameter)?> for T
        {
            #[inline]
            fn passed(&mut self) -> *const core::ffi::c_void {
                $crate::pointers::AnyPointer::address(self)
            }
        }

        /// The address in the argument.
        #[inline]
        pub fn $function<const N: usize $(, const $parameter: u32)?>(
            value: &mut dyn $trait<N $(, $parameter)?>,
        ) -> *const core::ffi::c_void {
            value.passed()
        }
    )*};
}
pub(crate) use addresses;

addresses! {
    pass_pointer PointerArgument<> [AnyPointer]
        "`%p` reads a pointer, but argument {N} after the format is `{Self}`"
        "pass a pointer or a reference, cast a function (`as *const ()`), or write `%#x` for a number"
}

/// A pointer that may lead to a Python object. Each binding declares its own `PyObject`, so
/// `sorting` makes one of any raw pointer that does not lead to an integer or to another pointer.
pub struct Object(pub(crate) *const c_void);

#[diagnostic::on_unimplemented(
    message = "the directive reads a Python object, but argument {N} after the format is `{Self}`",
    label = "pass a `*mut PyObject`, or write `%s` for a C string"
)]
pub trait ObjectArgument<const N: usize> {
    fn passed(&self) -> *const c_void;
}

#[diagnostic::do_not_recommend]
impl<const N: usize> ObjectArgument<N> for Object {
    #[inline]
    fn passed(&self) -> *const c_void {
        self.0
    }
}

/// The address of a Python object.
#[inline]
pub fn pass_object<const N: usize>(value: &dyn ObjectArgument<N>) -> *const c_void {
    value.passed()
}
