use std::io::{self, BufWriter};

use cformat_ffi::{fprintf, snprintf};

fn main() {
    let (mut bytes, mut text) = (Vec::<u8>::new(), String::new());
    let mut buffered: Box<dyn io::Write> = Box::new(BufWriter::new(io::sink()));
    unsafe {
        fprintf!(&mut bytes, "%d", 1);
        fprintf!(&bytes, "%d", 1);
        fprintf!(io::stderr(), "%d", 1);
        fprintf!(&mut buffered, "%d", 1);
        fprintf!(&mut text, "%d", 1);
        fprintf!("%d", 1);
        snprintf!(bytes.as_mut_ptr(), "%d", 1);
    }
}
