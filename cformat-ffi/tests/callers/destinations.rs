//! A `Vec`, a `String` and the writers get the bytes that `vsnprintf` gives.
#![cfg(feature = "std")]

use std::ffi::CString;
use std::{fmt, io};

use cformat_ffi::{ErrorKind, Options};
use fastrand::Rng;

use crate::library::{Filled, both};

#[test]
fn text_is_the_lossy_form_of_all_the_bytes() {
    let mut rng = Rng::with_seed(3);
    let options = Options::new();
    let pieces: [&[u8]; 8] =
        [b"a", b"\xc3", b"\xa9", b"\xe2\x82", b"\xac", b"\xf0\x9f", b"\x98\x80", b"\xff"];
    for _ in 0..2000 {
        let [first, second] = [(); 2].map(|()| {
            let most = if rng.bool() { 4 } else { 500 };
            let bytes = (0..rng.usize(..most)).flat_map(|_| pieces[rng.usize(..8)]).copied();
            CString::new(bytes.collect::<Vec<_>>()).unwrap()
        });
        // SAFETY: the arguments fit the format.
        let print = |format, args| unsafe {
            let mut text = String::new();
            let mut bytes = b">".to_vec();
            let done = (
                options.write(&mut text, format, args),
                options.write_io(&mut bytes, format, args),
            );
            let [_, glibc] = both(2100)(format, args);
            (
                glibc,
                done,
                text,
                bytes,
                cformat_ffi::format(format, args),
                options.format_bytes(format, args),
            )
        };
        let byte = i32::from(pieces[rng.usize(..8)][0]);
        let (Filled(len, glibc), done, text, bytes, string, vec) =
            relay!(print, c"%s%c%s", first.as_ptr(), byte, second.as_ptr());
        let expected = &glibc[..len as usize];
        assert_eq!(done, (Ok(()), Ok(expected.len())));
        assert_eq!((&*vec.unwrap(), &bytes[1..]), (expected, expected));
        assert_eq!([text, string.unwrap()], [(); 2].map(|()| String::from_utf8_lossy(expected)));
    }
}

#[test]
fn a_writer_that_fails_is_an_error() {
    struct Full;

    impl fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }

    for width in [1, 2000] {
        // SAFETY: the arguments fit the format.
        let print = |format, args| unsafe {
            let options = Options::new();
            (
                options.write(&mut Full, format, args),
                options.write_io(&mut &mut [][..], format, args),
            )
        };
        let (text, bytes) = relay!(print, c"%*d", width, 1);
        assert_eq!(text.unwrap_err().kind(), ErrorKind::Write);
        assert_eq!(io::Error::from(bytes.unwrap_err()).kind(), io::ErrorKind::WriteZero);
    }
}
