//! Compiles `callers.c`, and loads it. `CC` names the compiler, which must be one for the target.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::fmt::Write;
use std::process::{self, Command};
use std::sync::LazyLock;
use std::{env, fs, mem};

use cformat_ffi::VaList;
use fastrand::Rng;

pub type Callback = unsafe extern "C" fn(*mut c_void, *const c_char, VaList);
pub type Relay = unsafe extern "C" fn(Callback, *mut c_void, *const c_char, ...);
pub type Caller = unsafe extern "C" fn(Callback, *mut c_void, *const c_char, *const Value);

/// On PowerPC, glibc's `long double` is a pair of doubles, which is refused.
pub const HAS_LONG_DOUBLE: bool = !cfg!(any(target_arch = "powerpc", target_arch = "powerpc64"));

/// The union `value` of `callers.c`.
#[derive(Clone, Copy)]
#[repr(C)]
pub union Value {
    pub int: c_int,
    pub long_long: i64,
    pub double: f64,
    pub pointer: *const c_void,
    pub bytes: u128,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Passed {
    Int,
    LongLong,
    Double,
    LongDouble,
    Pointer,
}

pub struct Library {
    handle: usize,
    /// The types of the arguments of each generated caller.
    pub shapes: Vec<Vec<Passed>>,
}

pub static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let mut rng = Rng::with_seed(1);
    let shapes: Vec<_> = (0..250).map(|index| shape(&mut rng, index % 25)).collect();
    let folder = format!("{}/callers-{}", env!("CARGO_TARGET_TMPDIR"), process::id());
    let file = format!("{folder}/callers.so");
    fs::create_dir_all(&folder).unwrap();
    fs::write(format!("{folder}/shapes.h"), source(&mut rng, &shapes)).unwrap();
    let compiled = Command::new(env::var("CC").unwrap_or("gcc".into()))
        .args(["-O1", "-shared", "-fPIC", "-I", &folder, "-o", &file])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/callers/callers.c"))
        .status();
    assert!(compiled.expect("these tests need a C compiler").success());
    // SAFETY: the library's constructor only loads a locale.
    let handle = unsafe { libc::dlopen(CString::new(file).unwrap().as_ptr(), libc::RTLD_NOW) };
    assert!(!handle.is_null());
    fs::remove_dir_all(folder).unwrap();
    Library { handle: handle as usize, shapes }
});

/// The types of `len` arguments. Some shapes favour one type, so that each set of registers runs
/// out in some call.
fn shape(rng: &mut Rng, len: usize) -> Vec<Passed> {
    use Passed::*;
    let mut pool = vec![Int, Int, Int, LongLong, Double, Double, LongDouble, Pointer, Pointer];
    pool.retain(|&passed| HAS_LONG_DOUBLE || passed != LongDouble);
    pool.extend([pool[rng.usize(..pool.len())]].repeat(rng.usize(..12)));
    (0..len).map(|_| pool[rng.usize(..pool.len())]).collect()
}

fn source(rng: &mut Rng, shapes: &[Vec<Passed>]) -> String {
    let relays = [
        "relay(run, context, format",
        "relay_odd(run, context, 1, format",
        "relay_floats(run, context, 1, 2, format",
        "relay_spilled(run, context, 1, 2, 3, 4, 5, 6, format",
        "relay_rest(run, context, format, 1, 2.0",
    ];
    let mut source = String::new();
    for (index, shape) in shapes.iter().enumerate() {
        let parameters = "callback *run, void *context, const char *format, const value *v";
        let relay = relays[rng.usize(..relays.len())];
        write!(source, "void shape{index}({parameters}) {{ {relay}").unwrap();
        for (at, &passed) in shape.iter().enumerate() {
            write!(source, ", v[{at}].{}", ["i", "ll", "d", "ld", "p"][passed as usize]).unwrap();
        }
        source += "); }\n";
    }
    // More arguments than a numbered format may have.
    let many: String = (1..=5000).map(|number| format!(", {number}")).collect();
    source
        + &format!(
            "void many(callback *run, void *context, const char *format) {{ relay(run, context, format{many}); }}\n"
        )
}

/// # Safety
/// `T` must be the type of a pointer to the symbol.
pub unsafe fn symbol<T>(name: &CStr) -> T {
    // SAFETY: the library is never unloaded, and the caller guarantees that `T` is the type of the
    // address.
    unsafe {
        let address = libc::dlsym(LIBRARY.handle as *mut c_void, name.as_ptr());
        assert!(!address.is_null(), "{name:?}");
        mem::transmute_copy(&address)
    }
}

/// Runs `call` with a callback and its context, to be passed to a C caller. The callback runs
/// `then`, whose result is returned.
pub fn receive<R, F: FnOnce(*const c_char, VaList) -> R>(
    call: impl FnOnce(Callback, *mut c_void),
    then: F,
) -> R {
    /// # Safety
    /// `context` must point to an `(Option<F>, Option<R>)` that nothing else uses during the call.
    unsafe extern "C" fn callback<R, F: FnOnce(*const c_char, VaList) -> R>(
        context: *mut c_void,
        format: *const c_char,
        args: VaList,
    ) {
        // SAFETY: `context` points to the tuple of this type that `receive` makes below.
        let (then, result) = unsafe { &mut *context.cast::<(Option<F>, Option<R>)>() };
        *result = then.take().map(|then| then(format, args));
    }
    let mut context = (Some(then), None::<R>);
    call(callback::<R, F>, (&raw mut context).cast());
    context.1.unwrap()
}

/// Calls `then` with the format, and with the arguments as a `va_list` that C has made.
macro_rules! relay {
    ($then:expr, $format:expr $(, $argument:expr)* $(,)?) => {
        $crate::library::receive(
            // SAFETY: `relay` only passes its arguments on.
            |run, context| unsafe {
                let relay: $crate::library::Relay = $crate::library::symbol(c"relay");
                relay(run, context, std::ffi::CStr::as_ptr($format) $(, $argument)*)
            },
            $then,
        )
    };
}

/// What a `vsnprintf` returns, and all of its buffer with some bytes after it.
#[derive(PartialEq)]
pub struct Filled(pub c_int, pub Vec<u8>);

impl std::fmt::Debug for Filled {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {:?}", self.0, String::from_utf8_lossy(&self.1).trim_end_matches('~'))
    }
}

pub fn fill(size: usize, print: impl FnOnce(*mut c_char) -> c_int) -> Filled {
    let mut buffer = vec![b'~'; size + 8];
    Filled(print(if size > 0 { buffer.as_mut_ptr().cast() } else { std::ptr::null_mut() }), buffer)
}

/// Our result and glibc's, for a buffer of `size` bytes.
pub fn both(size: usize) -> impl Fn(*const c_char, VaList) -> [Filled; 2] {
    type Oracle = unsafe extern "C" fn(*mut c_char, usize, *const c_char, VaList) -> c_int;
    // SAFETY: `callers.c` defines `oracle` with the type `Oracle`.
    static ORACLE: LazyLock<Oracle> = LazyLock::new(|| unsafe { symbol(c"oracle") });
    let oracle = *ORACLE;
    // SAFETY: each test passes arguments that fit its format.
    move |format, args| unsafe {
        [
            fill(size, |buffer| cformat_ffi::vsnprintf(buffer, size, format, args)),
            fill(size, |buffer| oracle(buffer, size, format, args)),
        ]
    }
}
