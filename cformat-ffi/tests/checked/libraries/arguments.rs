//! The argument of a directive, as Rust passes it to `checked!` and as C passes it.

use fastrand::Rng;

use crate::c_dialects::table::{CInteger, Kind, Target};

pub fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(Vec::from_iter(choices.split('|'))).unwrap()
}

pub struct Argument {
    pub rust: String,
    pub c: String,
}

/// Which argument of which directive is wanted.
pub struct Piece<'a> {
    pub dialect: &'a str,
    pub length: &'a str,
    pub letter: char,
    /// The argument's index among those of its directive.
    pub place: usize,
    /// A number that no other argument of the call has.
    pub slot: usize,
}

impl Argument {
    pub fn star(rng: &mut Rng) -> Self {
        let count = rng.u8(..12);
        Self { rust: format!("{count}{}", pick(rng, "|u8|i16")), c: count.to_string() }
    }

    /// The text fills its allocation, so no NUL follows it.
    pub fn slice(rng: &mut Rng) -> Self {
        let text = pick(rng, "|a|it's \"x\"");
        let owner = pick(rng, "String::from|Box::<str>::from|Vec::<u8>::from");
        Self { rust: format!("{owner}({text:?})"), c: format!("{}, {text:?}", text.len()) }
    }

    pub fn new(rng: &mut Rng, kind: Kind, piece: &Piece<'_>, width: &str) -> Self {
        let bits = rng.i64(i64::MIN + 1..) >> rng.u32(..40);
        let float = (rng.f64() - 0.3) * 10f64.powi(rng.i32(-8..12));
        // The size of a buffer for `scanf`. A string in its input has three characters.
        let units = match piece.letter {
            'c' | 'C' => width.parse().unwrap_or(1),
            _ => width.parse().unwrap_or(3) + 1,
        };
        let integer = |rng: &mut Rng, types: &str| {
            let (rust, c) = pick(rng, types).split_once(' ').unwrap();
            (format!("{bits}i64 as {rust}"), format!("({c}){bits}LL"))
        };
        let text = |rust: &str, c: &str| (rust.to_owned(), c.to_owned());
        let (rust, value) = match kind {
            Kind::Int => integer(rng, "i8 int8_t|u16 uint16_t|i32 int32_t|u32 uint32_t"),
            Kind::Long => integer(rng, "i32 int32_t|u32 uint32_t|c_long long"),
            Kind::LongLong => integer(rng, "i32 int32_t|u32 uint32_t|i64 int64_t|usize size_t"),
            Kind::Size => integer(rng, "i16 int16_t|isize ptrdiff_t|usize size_t"),
            Kind::Byte => text(pick(rng, "b'a'|97"), "97"),
            Kind::CodePoint | Kind::LongCodePoint => text(pick(rng, "'€'|0x20acu16"), "0x20ac"),
            Kind::Double if rng.bool() => (format!("{float:e}"), format!("{float:e}")),
            Kind::Double => (format!("{float:e}f64 as f32"), format!("(float){float:e}")),
            Kind::String | Kind::EscapedString if rng.u8(..5) == 0 => text("None::<&CStr>", "0"),
            Kind::String | Kind::EscapedString | Kind::PresentString => {
                let choices = "c\"it's\"|c\"it's\".as_ptr()|&c\"it's\".to_owned()|Cow::<CStr>::Owned(c\"it's\".into())";
                text(pick(rng, choices), "\"it's\"")
            }
            Kind::FreedString => {
                text("checked!(sqlite3_mprintf(\"freed\"))", "sqlite3_mprintf(\"freed\")")
            }
            Kind::WideString => text("[97u32, 0x20ac, 0].as_ptr()", "L\"a\\u20ac\""),
            Kind::Pointer => text("0x1234_5678_9abc_usize as *const u8", "0x123456789abc"),
            Kind::Object if piece.letter == 'V' && rng.bool() => {
                text("std::ptr::null_mut::<PyObject>()", "0")
            }
            Kind::Object if piece.letter == 'N' => {
                text("*object.cast::<*mut PyObject>().add(1)", "Py_TYPE(object)")
            }
            Kind::Object => text(pick(rng, "object|NonNull::new_unchecked(object)"), "object"),
            Kind::Store(target) => (store(rng, target, piece.slot, units), String::new()),
            _ => unreachable!("no row has this kind"),
        };
        let c_type = c_type(piece);
        let slot = piece.slot;
        let c = if piece.length.starts_with('m') {
            format!("string_slot({slot})")
        } else if piece.dialect == "scanf" && "cCsS[".contains(piece.letter) {
            format!("slot({slot}, {units} * sizeof({c_type}))")
        } else if piece.dialect == "scanf" || piece.letter == 'n' {
            format!("slot({slot}, sizeof({c_type}))")
        } else {
            format!("({c_type}){value}")
        };
        Self { rust, c }
    }
}

/// A pointer to as much memory as `checked!` asks for.
fn store(rng: &mut Rng, target: Target, slot: usize, units: usize) -> String {
    let pointee = match target {
        Target::Count(size) | Target::Integer(size) => match size {
            CInteger::CChar => "i8|u8",
            CInteger::CShort => "i16|u16",
            CInteger::CInt => "c_int|c_uint",
            CInteger::CLong => "c_long|c_ulong",
            CInteger::CLongLong => "i64|u64",
            CInteger::CSize => "isize|usize",
        },
        Target::Float => "f32",
        Target::Double => "f64",
        Target::Pointer => "*mut u8|usize",
        Target::Char => "u8|c_char",
        Target::WideChar => "u32|i32",
        Target::Chars => return format!("target::<c_char>({slot}, {units})"),
        Target::WideChars => return format!("target::<u32>({slot}, {units})"),
        Target::Allocated | Target::AllocatedWide => return format!("string_slot({slot})"),
    };
    format!("{}target::<{}>({slot}, 1)", pick(rng, "|&mut *"), pick(rng, pointee))
}

/// The C type that the library's manual gives for an argument, or for what it points to if the
/// directive stores.
fn c_type(piece: &Piece<'_>) -> &'static str {
    match (piece.dialect, piece.length, piece.letter) {
        ("lua", _, 'I') => "lua_Integer",
        ("lua", _, 'U') => "long",
        ("lua", _, 'f') => "lua_Number",
        ("cpython", _, 'A' | 'U' | 'S' | 'R' | 'T' | 'N' | 'V') if piece.place == 0 => "PyObject *",
        ("cpython", "l", 's' | 'V') => "wchar_t *",
        ("scanf", "l", 'c' | 's' | '[') | ("scanf", _, 'C' | 'S') => "wchar_t",
        ("scanf", _, 'c' | 's' | '[') => "char",
        ("scanf", "", 'a' | 'A' | 'e' | 'E' | 'f' | 'F' | 'g' | 'G') => "float",
        (_, _, 'a' | 'A' | 'e' | 'E' | 'f' | 'F' | 'g' | 'G') => "double",
        (_, _, 's' | 'q' | 'Q' | 'w' | 'z' | 'j' | 'J' | 'V') => "char *",
        (_, _, 'p') => "void *",
        (_, _, 'c') | (_, "", _) => "int",
        (_, "hh", _) => "char",
        (_, "h", _) => "short",
        (_, "l", _) => "long",
        (_, "ll", _) => "long long",
        (_, "j", _) => "intmax_t",
        (_, "z", _) => "size_t",
        (_, "t", _) => "ptrdiff_t",
        other => panic!("no type is known for {other:?}"),
    }
}

/// Text that `scanf` matches with this conversion.
pub fn input(rng: &mut Rng, letter: char, width: &str) -> String {
    match letter {
        'n' => String::new(),
        '%' => "%".into(),
        'c' | 'C' if width != "3" => "a".into(),
        'c' | 'C' | 's' | 'S' | '[' => "abc".into(),
        'd' | 'i' | 'u' => rng.i64(..).to_string(),
        'o' => format!("{:o}", rng.u64(..)),
        'x' | 'X' | 'p' => format!("{:x}", rng.u64(..)),
        _ => format!("{:e}", rng.f32()),
    }
}
