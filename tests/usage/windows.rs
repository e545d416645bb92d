//! Behaviour that is particular to Windows: the console accepts only Unicode, an `OsString` may
//! hold a lone UTF-16 surrogate, and `process::exit` runs no exit handlers. `.ci/windows` runs
//! these tests under Wine.
#![cfg(all(windows, feature = "std"))]
#![allow(unsafe_code, reason = "std cannot read a console back")]

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::windows::ffi::OsStringExt;
use std::os::windows::io::{AsRawHandle, RawHandle};
use std::os::windows::process::CommandExt;

use crate::child::{child, passes};
use cformat::{Options, args, cformat, cprintf, csnprintf};

const STD_OUTPUT_HANDLE: u32 = -11i32 as u32;
/// Gives a process a console of its own, which nobody sees.
const CREATE_NO_WINDOW: u32 = 0x0800_0000;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn SetStdHandle(stream: u32, handle: RawHandle) -> i32;
    fn ReadConsoleOutputCharacterW(
        console: RawHandle,
        text: *mut u16,
        len: u32,
        position: u32,
        read: *mut u32,
    ) -> i32;
}

#[test]
fn a_console_gets_a_replacement_for_what_is_not_utf8() {
    passes(child("windows::prints_to_a_console").creation_flags(CREATE_NO_WINDOW));
}

#[test]
#[ignore = "run by another test"]
fn prints_to_a_console() {
    let console = File::options().read(true).write(true).open("CONOUT$").unwrap();
    io::stdout().flush().unwrap();
    let pipe = io::stdout().as_raw_handle();
    // SAFETY: the console stays open until the pipe is back in its place.
    unsafe { SetStdHandle(STD_OUTPUT_HANDLE, console.as_raw_handle()) };
    assert!(io::stdout().is_terminal());

    cprintf!("%c", 200);
    cprintf!("|%c|", 255);
    for byte in "é".bytes() {
        cprintf!("%c", byte);
    }
    cprintf!("|%s|\n", b"a\xffb");

    let mut screen = [0; 20];
    let mut read = 0;
    // SAFETY: the pipe is still open, and the length is that of the array.
    unsafe {
        SetStdHandle(STD_OUTPUT_HANDLE, pipe);
        ReadConsoleOutputCharacterW(console.as_raw_handle(), screen.as_mut_ptr(), 20, 0, &mut read);
    }
    let screen = String::from_utf16(&screen[..read as usize]).unwrap();
    assert_eq!(screen.trim_end(), "\u{fffd}|\u{fffd}|é|a\u{fffd}b|");
}

#[test]
fn a_lone_surrogate_is_a_replacement_in_bytes_too() {
    let name = OsString::from_wide(&[0x61, 0xd800, 0x62]);
    let expected = "a\u{fffd}b";
    assert_eq!(cformat!("%s", name), expected);
    assert_eq!(Options::new().format_bytes("%s", &args![name]).unwrap(), expected.as_bytes());
    let mut buffer = [0; 8];
    let len = csnprintf!(&mut buffer, "%s", name);
    assert_eq!(&buffer[..len], expected.as_bytes());
}

#[test]
#[ignore = "run by another test"]
fn prints_under_the_guard_and_exits() {
    let _stdout = cformat::buffer_stdout();
    cprintf!("<%d\n%s>", 1, "kept");
    std::process::exit(3);
}

#[test]
fn nothing_is_lost_at_an_exit() {
    let output = child("windows::prints_under_the_guard_and_exits").output().unwrap();
    assert!(output.status.code() == Some(3) && output.stdout.ends_with(b"<1\nkept>"), "{output:?}");
}
