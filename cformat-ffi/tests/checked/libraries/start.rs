#![deny(warnings)]
#![allow(deprecated, unused_imports)]
use std::borrow::Cow;
use std::ffi::*;
use std::mem::size_of;
use std::ptr::NonNull;

use cformat_ffi::checked;

#[repr(C)]
struct PyObject([u8; 0]);

#[repr(C)]
struct Str(usize, *const u8);

unsafe extern "C" {
    static state: *mut c_void;
    static object: *mut PyObject;
    fn start();
    fn in_c();
    fn slot(index: c_int, size: usize) -> *mut c_void;
    fn string_slot(index: c_int) -> *mut *mut c_void;
    fn show_sqlite(text: *mut c_char);
    fn show_lua(text: *const c_char);
    fn show_cpython(text: *mut PyObject);
    fn show_own(format: *const c_char, ...);
    fn show_scanf(count: c_int);

    fn sqlite3_mprintf(format: *const c_char, ...) -> *mut c_char;
    fn lua_pushfstring(lua: *mut c_void, format: *const c_char, ...) -> *const c_char;
    fn PyUnicode_FromFormat(format: *const c_char, ...) -> *mut PyObject;
    fn sscanf(text: *const c_char, format: *const c_char, ...) -> c_int;
}

fn target<T>(index: c_int, count: usize) -> *mut T {
    unsafe { slot(index, count * size_of::<T>()).cast() }
}

/// Calls with results that the libraries' manuals give.
fn known_calls() {
    unsafe {
        show_sqlite(checked!(sqlite3_mprintf("%" PRIuPTR " %" PRIdPTR, 42usize, -1isize)));
        show_sqlite(checked!(sqlite3_mprintf("%Q %Q %,d", c"it's", None::<&CStr>, 1234567)));
        show_sqlite(checked!(sqlite3_mprintf("%.*Q %c", &"it's not"[..4], 'ä')));
        show_lua(checked!(lua_pushfstring(state, "%I %U %f", -5, '€', 0.5f32)));
        show_cpython(checked!(PyUnicode_FromFormat("%R %A", object, object)));
        checked!(
            directives("%V": *const Str, "%uz": usize, "%b": (*const u8, usize)),
            show_own("%V %uz %d %b\n", &Str(2, b"abc".as_ptr()), 1 << 40, 7u8, "xyz".as_ptr(), 1)
        );
    }
}

fn main() {
    unsafe { start() };
    known_calls();
    in_rust();
    unsafe { in_c() };
}
