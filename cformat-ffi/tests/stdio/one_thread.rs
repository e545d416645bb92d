//! Programs that start with one thread, and then get more. A test harness has several threads from
//! the start, so these are programs of their own.

use std::fs;

use crate::program::{cargo, stdout};

/// Prints numbered lines alone, and then from four threads at once. With an argument it uses
/// `cprintf!` and the guard.
const SOURCE: &str = r#"
fn main() {
    let guard = std::env::args().nth(1).map(|_| cformat::buffer_stdout());
    let print = |thread: u32| {
        for line in 0..20_000 {
            match guard {
                Some(_) => cformat::cprintf!("%u %05d\n", thread, line),
                None => assert_eq!(unsafe { cformat_ffi::printf!("%u %05d\n", thread, line) }, 8),
            }
        }
    };
    print(0);
    std::thread::scope(|scope| {
        for thread in 1..4 {
            scope.spawn(move || print(thread));
        }
        print(4);
    });
}
"#;

/// What the program `source` prints when it is given `arguments`.
fn output(name: &str, source: &str, arguments: &[&str]) -> String {
    let mut run = cargo(name, "'stdio'", source, "run");
    let manifest = run.get_current_dir().unwrap().join("Cargo.toml");
    let cformat = concat!("cformat-rs.path = '", env!("CARGO_MANIFEST_DIR"), "/..'\n");
    fs::write(&manifest, fs::read_to_string(&manifest).unwrap() + cformat).unwrap();
    stdout(run.args(arguments).output().unwrap())
}

#[test]
fn no_line_is_lost_before_or_after_a_second_thread_starts() {
    for arguments in [&["--"][..], &["--", "guard"]] {
        let output = output("one-thread", SOURCE, arguments);
        assert_eq!(output.len(), 5 * 20_000 * 8, "{arguments:?}");
        for thread in ['0', '1', '2', '3', '4'] {
            let lines = output.lines().filter(|line| line.starts_with(thread));
            assert!(
                lines.eq((0..20_000).map(|line| format!("{thread} {line:05}"))),
                "{arguments:?}"
            );
        }
    }
}

/// Prints from two threads that a second copy of glibc has started, as a library in a namespace of
/// `dlmopen` would. The program's own glibc knows nothing of them.
const OTHER_NAMESPACE: &str = r#"
use std::ffi::{c_char, c_int, c_long, c_void};
use std::mem::transmute;

type Start = extern "C" fn(usize) -> usize;
type Create = unsafe extern "C" fn(*mut usize, usize, Start, usize) -> c_int;
type Join = unsafe extern "C" fn(usize, usize) -> c_int;

extern "C" {
    fn alarm(seconds: u32) -> u32;
    fn dlmopen(namespace: c_long, name: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

extern "C" fn by_cprintf(thread: usize) -> usize {
    (0..200_000).for_each(|line| cformat::cprintf!("%zu %06d\n", thread, line));
    0
}

extern "C" fn by_printf(thread: usize) -> usize {
    (0..200_000).for_each(|line| _ = unsafe { cformat_ffi::printf!("%zu %06d\n", thread, line) });
    0
}

fn main() {
    let guard = std::env::args().nth(1).map(|_| cformat::buffer_stdout());
    let start: Start = if guard.is_some() { by_cprintf } else { by_printf };
    unsafe {
        alarm(120);
        let glibc = dlmopen(-1, c"libc.so.6".as_ptr(), 2);
        assert!(!glibc.is_null());
        let create: Create = transmute(dlsym(glibc, c"pthread_create".as_ptr()));
        let join: Join = transmute(dlsym(glibc, c"pthread_join".as_ptr()));
        let mut threads = [0; 2];
        for (number, thread) in threads.iter_mut().enumerate() {
            assert_eq!(create(thread, 0, start, number), 0);
        }
        threads.into_iter().for_each(|thread| assert_eq!(join(thread, 0), 0));
    }
}
"#;

#[test]
fn no_line_is_lost_on_threads_that_glibc_does_not_know() {
    for arguments in [&["--"][..], &["--", "guard"]] {
        let output = output("other-namespace", OTHER_NAMESPACE, arguments);
        assert_eq!(output.len(), 2 * 200_000 * 9, "{arguments:?}");
        for thread in ['0', '1'] {
            let lines = output.lines().filter(|line| line.starts_with(thread));
            let expected = (0..200_000).map(|line| format!("{thread} {line:06}"));
            assert!(lines.eq(expected), "{arguments:?}");
        }
    }
}

/// The write function of a line-buffered stream starts the first thread, which prints to that
/// stream. The function gives the thread time to do so, which it cannot while the stream is locked.
const THREAD_FROM_A_WRITE: &str = r#"
use std::ffi::{c_char, c_int, c_void};
use std::io::Write;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::SeqCst};
use std::sync::Mutex;
use std::thread::{self, JoinHandle};

static STREAM: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());
static IS_STARTED: AtomicBool = AtomicBool::new(false);
static THREAD: Mutex<Option<JoinHandle<c_int>>> = Mutex::new(None);

#[repr(C)]
struct Functions(usize, unsafe extern "C" fn(usize, *const u8, usize) -> usize, usize, usize);

extern "C" {
    fn alarm(seconds: u32) -> u32;
    fn fopencookie(cookie: usize, mode: *const c_char, functions: Functions) -> *mut c_void;
    fn setlinebuf(stream: *mut c_void);
}

/// # Safety
/// `bytes` must be readable for `len` bytes.
unsafe extern "C" fn write(_: usize, bytes: *const u8, len: usize) -> usize {
    std::io::stdout().write_all(std::slice::from_raw_parts(bytes, len)).unwrap();
    if !IS_STARTED.swap(true, SeqCst) {
        let print = || cformat_ffi::fprintf!(STREAM.load(SeqCst), "%s\n", "second");
        *THREAD.lock().unwrap() = Some(thread::spawn(print));
        thread::sleep(std::time::Duration::from_millis(200));
    }
    len
}

fn main() {
    unsafe {
        alarm(120);
        STREAM.store(fopencookie(0, c"w".as_ptr(), Functions(0, write, 0, 0)), SeqCst);
        setlinebuf(STREAM.load(SeqCst));
        assert_eq!(cformat_ffi::fprintf!(STREAM.load(SeqCst), "%s\n", "first"), 6);
    }
    assert_eq!(THREAD.lock().unwrap().take().unwrap().join().unwrap(), 7);
}
"#;

#[test]
fn a_line_comes_once_if_its_write_starts_the_first_thread() {
    assert_eq!(output("thread-from-a-write", THREAD_FROM_A_WRITE, &[]), "first\nsecond\n");
}
