//! The OS error, for `%m`.

use core::error::Error;

use super::rules::Settings;
use crate::fault::Done;
use crate::sink::Out;
use crate::value::Value;
use cformat_syntax::Spec;

/// This thread's `errno`, or 0 without `std`.
#[inline]
pub fn errno() -> i32 {
    #[cfg(feature = "std")]
    // An OS error owns nothing, so `ManuallyDrop` leaks nothing, and it saves the call of the
    // destructor.
    return core::mem::ManuallyDrop::new(std::io::Error::last_os_error())
        .raw_os_error()
        .unwrap_or(0);
    #[cfg(not(feature = "std"))]
    0
}

/// The code of the OS error that caused `error`.
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
pub(crate) fn behind(error: &dyn Error) -> Option<i32> {
    #[cfg(feature = "std")]
    return error.source()?.downcast_ref::<std::io::Error>()?.raw_os_error();
    #[cfg(not(feature = "std"))]
    None
}

/// Prints the message for the error code in `value`. With `#`, prints the code's name, such as
/// `ENOENT`.
#[cfg(feature = "std")]
pub(crate) fn convert(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    use alloc::format;
    use alloc::string::ToString;

    use cformat_syntax::{Conversion, Flags};

    let code = value.int().map_or(0, |code| code.raw() as i32);
    let message = if !spec.has(Flags::ALT) {
        let mut message = std::io::Error::from_raw_os_error(code).to_string();
        message.truncate(message.rfind(" (os error ").unwrap_or(message.len()));
        message
    } else if code == 0 {
        // glibc treats "0" as the name of this code, and so pads it as text and not as a number.
        "0".into()
    } else if let Some(name) = name(code, std::env::consts::ARCH) {
        format!("E{name}")
    } else {
        let spec = spec.with_conversion(Conversion::Signed);
        return super::number::print_coerced(out, spec, Ok(code.into()), settings);
    };
    super::text::word(out, spec.without(Flags::ZERO), &message)
}

#[cfg(not(feature = "std"))]
pub(crate) fn convert(_: &mut Out, _: Spec, _: &Value<'_>, _: &Settings) -> Done {
    Err(crate::fault::Fault::NoErrno)
}

/// Linux's name for `code`, without the leading `E`. `None` on other systems.
#[cfg(feature = "std")]
#[inline]
fn name(code: i32, architecture: &str) -> Option<&'static str> {
    const NAMES: &str = "\
    - PERM NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD AGAIN NOMEM ACCES FAULT NOTBLK BUSY \
    EXIST XDEV NODEV NOTDIR ISDIR INVAL NFILE MFILE NOTTY TXTBSY FBIG NOSPC SPIPE ROFS MLINK \
    PIPE DOM RANGE DEADLK NAMETOOLONG NOLCK NOSYS NOTEMPTY LOOP - NOMSG IDRM CHRNG L2NSYNC L3HLT \
    L3RST LNRNG UNATCH NOCSI L2HLT BADE BADR XFULL NOANO BADRQC BADSLT - BFONT NOSTR NODATA TIME \
    NOSR NONET NOPKG REMOTE NOLINK ADV SRMNT COMM PROTO MULTIHOP DOTDOT BADMSG OVERFLOW NOTUNIQ \
    BADFD REMCHG LIBACC LIBBAD LIBSCN LIBMAX LIBEXEC ILSEQ RESTART STRPIPE USERS NOTSOCK \
    DESTADDRREQ MSGSIZE PROTOTYPE NOPROTOOPT PROTONOSUPPORT SOCKTNOSUPPORT OPNOTSUPP PFNOSUPPORT \
    AFNOSUPPORT ADDRINUSE ADDRNOTAVAIL NETDOWN NETUNREACH NETRESET CONNABORTED CONNRESET NOBUFS \
    ISCONN NOTCONN SHUTDOWN TOOMANYREFS TIMEDOUT CONNREFUSED HOSTDOWN HOSTUNREACH ALREADY \
    INPROGRESS STALE UCLEAN NOTNAM NAVAIL ISNAM REMOTEIO DQUOT NOMEDIUM MEDIUMTYPE CANCELED \
    NOKEY KEYEXPIRED KEYREVOKED KEYREJECTED OWNERDEAD NOTRECOVERABLE RFKILL HWPOISON";
    /// The first code after `ERANGE`. From here on, MIPS and SPARC number their errors differently.
    const FIRST_OWN: usize = 35;
    const MIPS_NAMES: &str = "\
    NOMSG IDRM CHRNG L2NSYNC L3HLT L3RST LNRNG UNATCH NOCSI L2HLT DEADLK NOLCK - - - BADE BADR \
    XFULL NOANO BADRQC BADSLT - - - BFONT NOSTR NODATA TIME NOSR NONET NOPKG REMOTE NOLINK ADV \
    SRMNT COMM PROTO - DOTDOT MULTIHOP - - BADMSG NAMETOOLONG OVERFLOW NOTUNIQ BADFD REMCHG \
    LIBACC LIBBAD LIBSCN LIBMAX LIBEXEC ILSEQ NOSYS LOOP RESTART STRPIPE NOTEMPTY USERS NOTSOCK \
    DESTADDRREQ MSGSIZE PROTOTYPE NOPROTOOPT - - - - - - - - - - - - - - - - - - - - \
    PROTONOSUPPORT SOCKTNOSUPPORT OPNOTSUPP PFNOSUPPORT AFNOSUPPORT ADDRINUSE ADDRNOTAVAIL \
    NETDOWN NETUNREACH NETRESET CONNABORTED CONNRESET NOBUFS ISCONN NOTCONN UCLEAN - NOTNAM \
    NAVAIL ISNAM REMOTEIO - - SHUTDOWN TOOMANYREFS TIMEDOUT CONNREFUSED HOSTDOWN HOSTUNREACH \
    ALREADY INPROGRESS STALE - - - - - - CANCELED NOMEDIUM MEDIUMTYPE NOKEY KEYEXPIRED \
    KEYREVOKED KEYREJECTED OWNERDEAD NOTRECOVERABLE RFKILL HWPOISON";
    let is = |family| architecture.starts_with(family);
    let name = match code.try_into().ok()? {
        1133 if is("mips") => "DQUOT",
        code @ FIRST_OWN.. if is("mips") => MIPS_NAMES.split(' ').nth(code - FIRST_OWN)?,
        FIRST_OWN.. if is("sparc") => return None,
        code => NAMES.split(' ').nth(code)?,
    };
    (cfg!(target_os = "linux") && name != "-").then_some(name)
}

#[cfg(all(test, feature = "std", target_os = "linux"))]
#[test]
fn a_target_with_numbers_of_its_own_gets_no_wrong_name() {
    for architecture in ["mips", "mips32r6", "mips64", "mips64r6"] {
        assert_eq!([34, 35].map(|code| name(code, architecture)), [Some("RANGE"), Some("NOMSG")]);
    }
    for architecture in ["sparc", "sparc64"] {
        assert_eq!([34, 35].map(|code| name(code, architecture)), [Some("RANGE"), None]);
    }
    assert_eq!(name(35, "aarch64"), Some("DEADLK"));
}
