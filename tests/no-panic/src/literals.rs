//! Prints literal formats that cover every conversion, and uses each destination that needs no
//! heap.

use core::cell::Cell;
use core::hint::black_box;

use cformat::{Arg, Locale, TextBuffer, c_str, cformat_args, csnprintf, cwrite, decimal};

use crate::{Unknown, any};

const ROW: &str = "%-8s %5.1f";

macro_rules! each {
    ($([$($call:tt)*])*) => {$( let _ = black_box(cwrite!(Unknown, $($call)*)); )*};
}

pub fn print() {
    let int = any::<i32>();
    let long = any::<u64>();
    let wide = any::<i128>();
    let byte = any::<u8>();
    let double = any::<f64>();
    let single = any::<f32>();
    let text = any::<&str>();
    let bytes = any::<&[u8]>();
    let char = any::<char>();
    let truth = any::<bool>();
    let count = any::<Cell<usize>>();
    let arg = black_box(Arg::NULL);
    let locale = black_box(Locale::new(any(), any(), any()));
    each! {
        ["text, 100%%"]
        ["%d %i %u %o %x %X %b %B", int, wide, long, int, long, wide, byte, wide]
        ["%D %U %O %hhd %#llo %+08d %-9.4x %'d", int, int, int, long, long, int, byte, long]
        ["%f %F %e %E %g %G %a %A", double, single, double, single, double, int, double, single]
        ["%.2f %#012.30e %-+9.3g %'.400f %.3a", double, double, double, double, double]
        ["%s %S %-8s %.3s %8.3s %s %s", text, text, text, text, bytes, bytes, any::<Option<&str>>()]
        ["%s %9.2s %s %s %s %s", Unknown, Unknown, int, double, truth, char]
        ["%c %3c %C %lc %y %Y %p%n", char, byte, char, int, truth, int, text.as_ptr(), &count]
        ["%J %#J %.2J %q %Q %T %V", text, double, wide, text, char, int, double]
        ["%*.*d %*.*f %*.*s", int, int, long, int, int, double, int, int, text]
        ["%d %.2f %e %g", decimal(&Unknown), decimal(&Unknown), decimal(&Unknown), decimal(&Unknown)]
        ["%s %.3s", c_str(bytes), c_str(any::<&[i8]>())]
        [const ROW, text, double]
        ["%1$d %1$f %1$s %1$c %1$p %1$J", arg]
        [locale = locale, "%'d %'.2f %'g", wide, double, double]
        [dialect = ucode, "%d %f %s %J", int, double, double, text]
        [dialect = printj, "%d %f %s %#m", int, double, double, arg]
        [dialect = newlisp, "%d %f %s", int, double, text]
        [dialect = samizdat, "%x %q", int, text]
        [dialect = python, "%d %f %s %r %a", int, double, double, text, text]
    }
    let mut line = TextBuffer::new(any());
    let _ = cwrite!(line, "%(text)s %(int)d");
    black_box(line.as_str());
    black_box(csnprintf!(any::<&mut [u8]>(), "%5d %s %g", int, text, double));
    let _ = core::fmt::write(&mut Unknown, format_args!("{}", cformat_args!("%5d %s", int, text)));
}
