//! Replacing a C call with `cprintf!` can change what it does. These tests check that `printf!` and
//! its family behave as C does.

use std::ffi::{CStr, c_char, c_int};
use std::hint::black_box;
use std::io;

use cformat_ffi::{fprintf, printf, snprintf, sprintf};

use crate::calls::printed;
use crate::child::child;

/// Copies `bytes` to just before a guard page, so that any read or write past their end crashes.
pub fn at_a_guard(bytes: &[u8]) -> *mut c_char {
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        let start = libc::mmap(
            std::ptr::null_mut(),
            2 * page,
            libc::PROT_READ | libc::PROT_WRITE,
            flags,
            -1,
            0,
        );
        assert_eq!(libc::mprotect(start.byte_add(page), page, libc::PROT_NONE), 0);
        let place = start.byte_add(page - bytes.len()).cast::<u8>();
        place.copy_from(bytes.as_ptr(), bytes.len());
        place.cast()
    }
}

#[test]
fn a_full_disk_is_a_result() {
    unsafe {
        let full = libc::fopen(c"/dev/full".as_ptr(), c"w".as_ptr());
        libc::setvbuf(full, std::ptr::null_mut(), libc::_IONBF, 0);
        assert_eq!(fprintf!(full, "%d\n", 1), -1);
        assert_eq!(io::Error::last_os_error().raw_os_error(), Some(libc::ENOSPC));
        assert_eq!((fprintf!(full, "text"), libc::ferror(full)), (-1, 1));
        libc::fclose(full);
    }
}

#[test]
#[ignore = "run by another test"]
fn prints_and_exits() {
    unsafe {
        printf!("<%d\n", 1);
        libc::puts(c"2".as_ptr());
        printf!("x");
        libc::exit(0);
    }
}

#[test]
fn the_order_and_the_exit_are_those_of_c() {
    let output = child("traps::prints_and_exits").output().unwrap();
    assert!(output.stdout.ends_with(b"<1\n2\nx"), "{output:?}");
}

#[test]
fn a_format_ends_at_its_nul() {
    assert_eq!(printed!(b"%d\n\0", 1).unwrap(), "1\n");
    assert_eq!(printed!(black_box(at_a_guard(b"%d\0")), 1).unwrap(), "1");
}

#[test]
fn no_byte_is_read_past_the_precision() {
    let text = at_a_guard(b"abcd");
    assert_eq!(printed!("%.4s|%6.*s|%.0s", text, 4, text, text.add(4)).unwrap(), "abcd|  abcd|");
    assert_eq!(printed!(black_box(c"%.4s|%6.*s"), text, 4, text).unwrap(), "abcd|  abcd");
}

#[test]
fn no_byte_is_written_past_the_output_or_the_size() {
    let to = at_a_guard(b"....");
    unsafe {
        assert_eq!((sprintf!(to, "%d", 123), CStr::from_ptr(to)), (3, c"123"));
        assert_eq!((snprintf!(to, 4, "%-900d", 45), CStr::from_ptr(to)), (900, c"45 "));
        assert_eq!(snprintf!(to.add(4), 0, "%d", 1), 1);
    }
}

#[test]
fn arguments_are_passed_by_value() {
    static mut N: c_int = 1;
    /// # Safety
    /// No other thread may use `N`.
    unsafe fn next() -> c_int {
        unsafe {
            N += 1;
            N
        }
    }
    #[repr(C, packed)]
    struct Header(u8, u32);

    let header = Header(1, 2);
    let mut i = 5;
    assert_eq!(printed!("%d %d", N, next()).unwrap(), "1 2");
    assert_eq!(printed!("%u %u", header.0, header.1).unwrap(), "1 2");
    assert_eq!(
        printed!("%d %d", i, {
            i += 1;
            i
        })
        .unwrap(),
        "5 6"
    );
}

#[test]
fn a_buffer_can_be_its_own_argument() {
    let mut line = vec![0u8; 3000];
    let to = line.as_mut_ptr();
    unsafe {
        sprintf!(to, "core");
        assert_eq!((sprintf!(to, "%s.x", to), CStr::from_ptr(to.cast())), (6, c"core.x"));
        assert_eq!(sprintf!(to, black_box(c"%-1000s|"), to), 1001);
        assert_eq!(sprintf!(to, "<%s%s", to, to), 2003);
    }
    assert_eq!(line[..2004], *format!("<{0:1000}|{0:1000}|\0", "core.x").as_bytes());
}

#[test]
fn a_call_is_not_torn_by_another_thread() {
    let file = unsafe { libc::tmpfile() };
    let address = file.expose_provenance();
    std::thread::scope(|scope| {
        for letter in ["a", "b", "c", "d"] {
            let stream = move || std::ptr::with_exposed_provenance_mut::<libc::FILE>(address);
            let text = letter.repeat(700);
            scope.spawn(move || {
                (0..300).for_each(|_| {
                    _ = unsafe { fprintf!(stream(), "%s%s%s\n", &text, &text, letter) }
                })
            });
        }
    });
    let mut all = vec![0u8; 1200 * 1402 + 1];
    unsafe {
        libc::rewind(file);
        assert_eq!(libc::fread(all.as_mut_ptr().cast(), 1, all.len(), file), all.len() - 1);
        libc::fclose(file);
    }
    assert!(all.chunks_exact(1402).all(|line| line[..1401] == [line[0]; 1401]));
}
