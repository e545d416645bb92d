//! Streams that fail. Each result is compared with that of glibc's `fprintf`.

use std::ffi::{CStr, c_char, c_int};
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::ptr::null_mut;

use cformat_ffi::{dprintf, fprintf, printf};

use crate::child::child;

/// How a stream is opened.
#[derive(Clone, Copy, Debug)]
struct Opening<'a> {
    path: &'a CStr,
    mode: &'a CStr,
    buffering: c_int,
}

/// The result and the `errno` of each call, when `print` writes the `texts` to a new stream.
fn results(
    opening: Opening<'_>,
    texts: &[&CStr],
    print: impl Fn(*mut libc::FILE, &CStr) -> c_int,
) -> Vec<(c_int, Option<i32>)> {
    let stream = unsafe { libc::fopen(opening.path.as_ptr(), opening.mode.as_ptr()) };
    assert_eq!(unsafe { libc::setvbuf(stream, null_mut(), opening.buffering, 0) }, 0);
    let results = texts.iter().map(|text| {
        let result = print(stream, text);
        (result, io::Error::last_os_error().raw_os_error().filter(|_| result < 0))
    });
    let results = results.collect();
    unsafe { libc::fclose(stream) };
    results
}

#[test]
fn each_call_fails_where_glibcs_does() {
    let long = std::ffi::CString::new("x".repeat(5000)).unwrap();
    let choices = [c"line\n", c"two\nlines\n", c"part", c"end\nstart", c"", &long];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut failures = 0;
    for (path, mode) in [(c"/dev/full", c"w"), (c"/dev/null", c"w"), (c"/dev/null", c"r")] {
        for buffering in [libc::_IONBF, libc::_IOLBF, libc::_IOFBF] {
            for _ in 0..200 {
                let texts = Vec::from_iter((0..6).map(|_| rng.choice(choices).unwrap()));
                let stream = Opening { path, mode, buffering };
                let ours = results(stream, &texts, |to, text| unsafe { fprintf!(to, "%s", text) });
                let theirs = results(stream, &texts, |to, text| unsafe {
                    libc::fprintf(to, c"%s".as_ptr(), text.as_ptr())
                });
                let lengths = Vec::from_iter(texts.iter().map(|text| text.count_bytes()));
                assert_eq!(ours, theirs, "{stream:?} {lengths:?}");
                failures += ours.iter().filter(|(result, _)| *result < 0).count();
            }
        }
    }
    assert!(failures > 5000);
}

#[test]
fn a_call_that_succeeds_leaves_errno_alone() {
    unsafe {
        let stream = libc::fopen(c"/dev/null".as_ptr(), c"w".as_ptr());
        libc::close(-1);
        assert_eq!(fprintf!(stream, "%d\n", 1), 2);
        assert_eq!(io::Error::last_os_error().raw_os_error(), Some(libc::EBADF));
        libc::fclose(stream);
    }
}

/// The state of a stream from `fopencookie`.
struct Cookie {
    /// Decides what each write does.
    rng: fastrand::Rng,
    written: Vec<u8>,
}

/// Succeeds or fails at random, and either way sets `errno` or leaves it alone.
extern "C" fn write_at_random(cookie: &mut Cookie, bytes: *const u8, len: usize) -> usize {
    if cookie.rng.bool() {
        unsafe { *libc::__errno_location() = libc::ENOENT };
    }
    if cookie.rng.u8(..3) == 0 {
        return 0;
    }
    cookie.written.extend(unsafe { std::slice::from_raw_parts(bytes, len) });
    len
}

/// The result of each call of `print` on a new stream that fails at random, and what it wrote.
fn on_a_cookie(
    seed: u64,
    buffering: c_int,
    print: impl Fn(*mut libc::FILE, &CStr) -> c_int,
) -> (Vec<c_int>, Vec<u8>) {
    #[repr(C)]
    struct Functions(usize, extern "C" fn(&mut Cookie, *const u8, usize) -> usize, usize, usize);
    #[allow(improper_ctypes, reason = "C only passes the pointer to the `Cookie` on")]
    unsafe extern "C" {
        fn fopencookie(cookie: *mut (), mode: *const c_char, with: Functions) -> *mut libc::FILE;
    }

    let long = std::ffi::CString::new("x".repeat(5000)).unwrap();
    let choices = [c"line\n", c"two\nlines\n", c"part", c"end\nstart", c"", &long];
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut cookie = Cookie { rng: rng.fork(), written: Vec::new() };
    let functions = Functions(0, write_at_random, 0, 0);
    let stream = unsafe { fopencookie((&raw mut cookie).cast(), c"w".as_ptr(), functions) };
    assert_eq!(unsafe { libc::setvbuf(stream, null_mut(), buffering, 0) }, 0);
    let results = (0..10).map(|_| print(stream, rng.choice(choices).unwrap())).collect();
    unsafe { libc::fclose(stream) };
    (results, cookie.written)
}

#[test]
fn a_result_depends_on_neither_errno_nor_an_earlier_failure() {
    for buffering in [libc::_IONBF, libc::_IOLBF, libc::_IOFBF] {
        for seed in 0..300 {
            let ours = on_a_cookie(seed, buffering, |to, text| unsafe { fprintf!(to, "%s", text) });
            let theirs = on_a_cookie(seed, buffering, |to, text| unsafe {
                libc::fprintf(to, c"%s".as_ptr(), text.as_ptr())
            });
            assert_eq!(ours.0, theirs.0, "buffering {buffering}, seed {seed}");
            assert!(ours.1 == theirs.1, "buffering {buffering}, seed {seed}");
        }
    }
}

#[test]
fn a_line_buffered_stream_gets_each_nul() {
    let mut memory = [b'.'; 9];
    unsafe {
        let stream = libc::fmemopen(memory.as_mut_ptr().cast(), memory.len(), c"w".as_ptr());
        assert_eq!(libc::setvbuf(stream, null_mut(), libc::_IOLBF, 0), 0);
        assert_eq!(fprintf!(stream, "%ca%c%c\nb%c", 0, 0, 0, 0), 7);
        libc::fclose(stream);
    }
    assert_eq!(&memory[..7], b"\0a\0\0\nb\0");
}

#[test]
fn dprintf_of_nothing_fails_where_glibcs_does() {
    unsafe extern "C" {
        fn dprintf(descriptor: c_int, format: *const c_char, ...) -> c_int;
    }

    let outcome = |result| (result < 0).then(|| io::Error::last_os_error().raw_os_error());
    let read_only = std::fs::File::open("/dev/null").unwrap();
    let (_reader, pipe) = io::pipe().unwrap();
    for descriptor in [-1, c_int::MAX, read_only.as_raw_fd(), pipe.as_raw_fd()] {
        let ours = outcome(unsafe { dprintf!(descriptor, "%s", c"") });
        let theirs = outcome(unsafe { dprintf(descriptor, c"%s".as_ptr(), c"".as_ptr()) });
        assert_eq!(ours, theirs, "{descriptor}");
    }
}

/// The recipe of the manual for `tool | head`.
#[test]
#[ignore = "run by another test"]
fn prints_for_ten_seconds() {
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
        libc::alarm(10);
        loop {
            printf!("%s\n", "row");
        }
    }
}

#[test]
fn the_recipe_ends_quietly_at_a_closed_pipe() {
    let mut command = child("streams::prints_for_ten_seconds");
    let mut tool = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    io::Read::read_exact(&mut tool.stdout.take().unwrap(), &mut [0; 1000]).unwrap();
    let output = tool.wait_with_output().unwrap();
    assert_eq!((output.status.signal(), &output.stderr[..]), (Some(libc::SIGPIPE), &b""[..]));
}
