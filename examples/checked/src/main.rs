//! Has SQLite make a query, and passes SQLite's log on to syslog. The compiler checks each format.
//!
//! `cargo run --manifest-path examples/checked/Cargo.toml` prints the query, and shows the line for
//! syslog on stderr.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

use cformat_checked::checked;
use libsqlite3_sys as sqlite;

/// The program's own logger. Each use of it is checked.
macro_rules! warning {
    ($($call:tt)*) => { checked!(libc::syslog(libc::LOG_WARNING, $($call)*)) };
}

/// # Safety
/// `message` is a C string.
unsafe extern "C" fn on_message(_: *mut c_void, code: c_int, message: *const c_char) {
    // SAFETY: SQLite passes a C string. `warning!(message)` would make it a format, and does not
    // compile.
    unsafe { warning!("SQLite says %s (code %d)", message, code) }
}

fn main() {
    let table = c"readings";
    let station = String::from("O'Hare");
    let share = 0.25f32;
    let rows = 5_000_000_000u64;
    let callback: unsafe extern "C" fn(_, _, _) = on_message;
    // SAFETY: no other thread uses SQLite, and each pointer is a C string.
    unsafe {
        libc::openlog(c"example".as_ptr(), libc::LOG_PERROR, libc::LOG_USER);
        sqlite::sqlite3_config(sqlite::SQLITE_CONFIG_LOG, callback, ptr::null_mut::<c_void>());

        // SQLite quotes the `String`. The `f32` is passed as a `double`, and `10` as a `long long`.
        let query = checked!(sqlite::sqlite3_mprintf(
            "SELECT * FROM \"%w\" WHERE station = %.*Q AND share > %.2f LIMIT %lld",
            table,
            station,
            share,
            10
        ));
        assert!(!query.is_null(), "out of memory");
        println!("{}", CStr::from_ptr(query).to_string_lossy());
        sqlite::sqlite3_free(query.cast());

        checked!(sqlite::sqlite3_log(sqlite::SQLITE_WARNING, "%s has %llu rows", table, rows));
    }
}
