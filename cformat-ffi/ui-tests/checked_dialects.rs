use std::ffi::{CStr, c_char, c_int, c_void};

use cformat_ffi::checked;

struct PyObject(u8);

unsafe extern "C" {
    fn sqlite3_mprintf(format: *const c_char, ...) -> *mut c_char;
    fn luaL_error(state: *mut c_void, format: *const c_char, ...) -> c_int;
    fn PyUnicode_FromFormat(format: *const c_char, ...) -> *mut PyObject;
    fn sscanf(text: *const c_char, format: *const c_char, ...) -> c_int;
}

unsafe fn sqlite(name: &CStr) {
    unsafe {
        checked!(sqlite3_mprintf("%zu rows", 5usize));
        checked!(sqlite3_mprintf("%z", name.as_ptr()));
        checked!(sqlite3_mprintf("a %'d b", 1));
        checked!(sqlite3_mprintf("%hd", 1));
        checked!(sqlite3_mprintf("%1$d", 1));
        checked!(sqlite3_mprintf("%T", name));
        checked!(sqlite3_mprintf("100%"));
        checked!(sqlite3_mprintf("%Q", "text"));
        checked!(sqlite3_mprintf("%!.*s", "text"));
        checked!(sqlite3_mprintf("%!.2s", "äö".as_ptr()));
    }
}

unsafe fn lua(state: *mut c_void) {
    unsafe {
        checked!(dialect = lua, luaL_error(state, "%5d", 1));
        checked!(luaL_error(state, "%k", 1));
        checked!(luaL_error(state, "%I", 0.5));
        checked!(luaL_error(state, "%x", 0.5));
    }
}

unsafe fn cpython(name: Option<&CStr>, object: *mut PyObject) {
    unsafe {
        checked!(PyUnicode_FromFormat("%f", 0.5));
        checked!(PyUnicode_FromFormat("größe"));
        checked!(PyUnicode_FromFormat("%5c", 65));
        checked!(PyUnicode_FromFormat("%V", object));
        checked!(PyUnicode_FromFormat("%s", name));
        checked!(PyUnicode_FromFormat("%S", c"text".as_ptr()));
        checked!(PyUnicode_FromFormat("%R", &raw const object));
        checked!(PyUnicode_FromFormat("%U", 1));
    }
}

unsafe fn scanf(text: *const c_char, mut n: c_int, mut x: f64, mut buffer: [u8; 4]) {
    unsafe {
        checked!(sscanf(text, "%d", n));
        checked!(sscanf(text, "%d", &n));
        checked!(sscanf(text, "%lld", &mut n));
        checked!(sscanf(text, "%hhd", &mut true));
        checked!(sscanf(text, "%f", &mut x));
        checked!(sscanf(text, "%lf", &mut n));
        checked!(sscanf(text, "%s", &mut buffer[0]));
        checked!(sscanf(text, "%2c", &mut buffer[0]));
        checked!(sscanf(text, "%9s", &mut buffer));
        checked!(sscanf(text, "%3s", buffer.as_ptr()));
        checked!(sscanf(text, "%ms", buffer.as_mut_ptr()));
        checked!(sscanf(text, "%p", &mut n));
        checked!(sscanf(text, "%*d", &mut n));
        checked!(sscanf(text, "%.2lf", &mut x));
        checked!(sscanf(text, "%Lf", &mut x));
        checked!(sscanf(text, "%[a-z", buffer.as_mut_ptr()));
        checked!(sscanf(text, "%as", &mut 0f32));
        checked!(sscanf(text, "%1$d %d", &mut n));
    }
}

fn main() {}
