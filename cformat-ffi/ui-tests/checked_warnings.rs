#![deny(deprecated)]
use std::ffi::{CString, c_char, c_int, c_void};

use cformat_ffi::checked;

unsafe extern "C" {
    fn log(format: *const c_char, ...);
    fn luaL_error(state: *mut c_void, format: *const c_char, ...) -> c_int;
    fn PyErr_Format(class: *mut c_void, format: *const c_char, ...) -> *mut c_void;
    fn sscanf(text: *const c_char, format: *const c_char, ...) -> c_int;
}

unsafe fn no_nul(name: &str, owned: String, c: CString, bytes: [u8; 4]) {
    unsafe {
        checked!(log("%s", name.as_ptr()));
        checked!(log("%s", owned.as_ptr().cast::<c_char>()));
        checked!(log("%s", format!("{name}!").as_ptr() as *const c_char));
        checked!(log("%s", name[1..].as_bytes().as_ptr()));

        // These are right.
        checked!(log("%s %s", format!("{name}\0").as_ptr(), "a\0".as_ptr()));
        checked!(log("%s %s %p", c.as_ptr(), bytes.as_ptr(), name.as_ptr()));
        checked!(log("%.*s %.3s", 1, name.as_ptr(), "abc".as_ptr()));
    }
}

unsafe fn versions(state: *mut c_void, text: *const c_char) {
    unsafe {
        checked!(luaL_error(state, "%I %5x", 1, 2));
        checked!(PyErr_Format(state, "%lx", 1));
        checked!(PyErr_Format(state, "%T", state));
        checked!(sscanf(text, "%b", &mut 0));

        // These are right.
        checked!(dialect = c, luaL_error(state, "%5x", 2));
        checked!(directives("%T": *mut c_void), PyErr_Format(state, "%T", state));
    }
}

unsafe fn in_printf(name: &str, c: CString, is_short: bool) {
    unsafe {
        cformat_ffi::printf!("%s", name.as_ptr());
        cformat_ffi::printf!(if is_short { "%s" } else { "%s!" }, format!("{name}").as_ptr());

        // These are right.
        cformat_ffi::printf!("%s %s %s", name, c.as_ptr(), format!("{name}\0").as_ptr());
    }
}

fn main() {}
