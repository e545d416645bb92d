//! Opens the object files on the command line with libbpf, and sends libbpf's messages to the `log`
//! crate. Nothing is loaded into the kernel. With Debian's libbpf-dev:
//! `RUST_LOG=debug cargo run -- /bin/true missing.o`

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::os::unix::ffi::OsStringExt;
use std::process::ExitCode;
use std::{env, ptr};

use cformat_ffi::{Options, VaList};
use log::{Level, log, log_enabled};

type Print = unsafe extern "C" fn(level: c_uint, format: *const c_char, args: VaList) -> c_int;

#[link(name = "bpf")]
unsafe extern "C" {
    fn libbpf_set_print(print: Option<Print>) -> Option<Print>;
    fn bpf_object__open_file(path: *const c_char, options: *const c_void) -> *mut c_void;
    fn bpf_object__close(object: *mut c_void);
}

/// # Safety
/// `format` must be a C string, and `args` must match it.
unsafe extern "C" fn to_log(level: c_uint, format: *const c_char, args: VaList) -> c_int {
    let level = match level {
        0 => Level::Warn,
        1 => Level::Info,
        _ => Level::Debug,
    };
    if log_enabled!(target: "libbpf", level) {
        // SAFETY: libbpf passes a C string as the format, and a `va_list` whose arguments match it.
        match unsafe { Options::new().forgiving(true).format(format, args) } {
            Ok(text) => {
                log!(target: "libbpf", level, "{}", text.trim_start_matches("libbpf: ").trim_end())
            }
            Err(error) => log::error!(target: "libbpf", "a message was lost: {error}"),
        }
    }
    0
}

fn main() -> ExitCode {
    env_logger::init_from_env(env_logger::Env::new().default_filter_or("info"));
    // SAFETY: the callback has the type that libbpf asks for.
    unsafe { libbpf_set_print(Some(to_log)) };
    let mut code = ExitCode::SUCCESS;
    for path in env::args_os().skip(1) {
        let path = CString::new(path.into_vec()).expect("an argument has no NUL");
        // SAFETY: `path` is a C string. libbpf accepts null options, and `bpf_object__close`
        // accepts a null object.
        unsafe {
            let object = bpf_object__open_file(path.as_ptr(), ptr::null());
            if object.is_null() {
                code = ExitCode::FAILURE;
            }
            bpf_object__close(object);
        }
    }
    code
}
