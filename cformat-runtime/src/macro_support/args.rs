//! `args!`, which is the only macro that needs no procedural macro.

/// Makes an array of [`Arg`](crate::Arg)s for a run-time format, borrowing each value.
///
/// It takes any [`Argument`](crate::Argument), any `Display`, any error and, with the `json`
/// feature, any `Serialize`. A reference stands for its value, so pass a raw pointer for `%p`. A
/// temporary that owns its text or data, such as the result of `format!`, lasts to the end of the
/// statement.
///
/// The array is not `Send`, so in a future that must be, do not hold it across an `.await`.
///
/// # Examples
/// ```
/// use cformat::{args, format_dyn};
///
/// let name = String::from("eth0");
/// let args = args![name, 1500, std::net::Ipv4Addr::LOCALHOST];
/// assert_eq!(format_dyn("%s mtu %d addr %s", &args)?, "eth0 mtu 1500 addr 127.0.0.1");
/// # Ok::<(), cformat::Error>(())
/// ```
#[macro_export]
macro_rules! args {
    () => { [$crate::macro_support::Arg::NULL; 0] };
    ($($value:expr),+ $(,)?) => {
        [$(
            match $crate::macro_support::Peel($crate::macro_support::Keep(&$value))
                .peel::<$crate::macro_support::Args<{ $crate::macro_support::may_be_bytes(::core::stringify!($value)) }>>()
            {
                (__cformat_value, __cformat_probe) => __cformat_probe.pick(&__cformat_value, __cformat_value),
            }
        ),+]
    };
}
