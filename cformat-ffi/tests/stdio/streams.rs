//! Streams that fail. Each result is compared with that of glibc's `fprintf`.

use std::ffi::{CStr, c_int};
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::Stdio;
use std::ptr::null_mut;

use cformat_ffi::{fprintf, printf};

use crate::child::child;

/// Whether each call failed, and with which `errno`, when `print` writes the `texts` to a new stream.
fn results(
    (path, mode, buffering): (&CStr, &CStr, c_int),
    texts: &[&CStr],
    print: impl Fn(*mut libc::FILE, &CStr) -> c_int,
) -> Vec<(c_int, Option<i32>)> {
    let stream = unsafe { libc::fopen(path.as_ptr(), mode.as_ptr()) };
    assert_eq!(unsafe { libc::setvbuf(stream, null_mut(), buffering, 0) }, 0);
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
    let (mut rng, mut failures) = (fastrand::Rng::with_seed(1), 0);
    for (path, mode) in [(c"/dev/full", c"w"), (c"/dev/null", c"w"), (c"/dev/null", c"r")] {
        for buffering in [libc::_IONBF, libc::_IOLBF, libc::_IOFBF] {
            for _ in 0..200 {
                let texts = Vec::from_iter((0..6).map(|_| rng.choice(choices).unwrap()));
                let stream = (path, mode, buffering);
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
