//! Calls that come from C on Windows. `.ci/windows` compiles `callers.c` with MinGW, and runs this
//! under Wine.
#![cfg(all(windows, target_env = "gnu", feature = "alloc"))]
#![allow(unsafe_code, reason = "these tests are callers of C")]

use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;

use cformat_ffi::VaList;

type Check = unsafe extern "C" fn(*const c_char, *const c_char, VaList);

#[link(name = "kernel32")]
unsafe extern "system" {
    fn LoadLibraryA(name: *const c_char) -> *mut c_void;
    fn GetProcAddress(library: *mut c_void, name: *const c_char) -> Option<extern "C" fn(Check)>;
}

/// For each call, the text that it gave and the expected text.
static RESULTS: Mutex<Vec<(Option<String>, String)>> = Mutex::new(Vec::new());

/// # Safety
/// `expected` and `format` must be C strings, and `args` must match `format`.
unsafe extern "C" fn check(expected: *const c_char, format: *const c_char, args: VaList) {
    // SAFETY: `callers.c` passes two strings, and arguments that fit the format.
    let (ours, expected) = unsafe { (cformat_ffi::format(format, args), CStr::from_ptr(expected)) };
    RESULTS.lock().unwrap().push((ours.ok(), expected.to_string_lossy().into()));
}

#[test]
#[ignore = "needs the library that .ci/windows builds"]
fn calls_from_mingw_give_the_expected_text() {
    // SAFETY: the names are C strings, and the function has this type.
    let calls = unsafe { GetProcAddress(LoadLibraryA(c"callers.dll".as_ptr()), c"calls".as_ptr()) };
    calls.expect("callers.dll is not on the path")(check);
    let results = RESULTS.lock().unwrap();
    assert!(!results.is_empty());
    for (ours, expected) in results.iter() {
        assert_eq!(ours.as_ref(), Some(expected));
    }
}
