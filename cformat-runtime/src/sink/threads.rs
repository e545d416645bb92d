//! Asks glibc whether the process has only one thread, which needs `unsafe` code. Such a process can print without a lock,
//! which is much of the time of a short call.
#![allow(unsafe_code)]

/// Whether the process is known to have only the calling thread. That stays so until this thread starts another.
#[inline(always)]
pub fn is_single_threaded() -> bool {
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_os = "linux",
        target_env = "gnu",
        not(miri)
    ))]
    // SAFETY: the address is null, or else that of a `char` which glibc changes only while there is one thread.
    unsafe {
        let flag: *const u8;
        // glibc has this flag from version 2.32 on. Stable Rust can declare a weak symbol only in assembly, and `dlsym`
        // would free the message that the program has from `dlerror`.
        core::arch::asm!(
            ".weak __libc_single_threaded",
            "mov {}, qword ptr [rip + __libc_single_threaded@GOTPCREL]",
            out(reg) flag,
            options(pure, nomem, nostack, preserves_flags),
        );
        if !flag.is_null() {
            return flag.read_volatile() != 0;
        }
    }
    false
}
