//! Counts the files in folders, and says so in the user's language:
//!
//! ```sh
//! LANGUAGE=pl cargo run -p cformat-translated --features gettext -- docs src
//! ```
//!
//! gettext honours `LANGUAGE` only in an installed locale other than C, such as `LANG=en_US.UTF-8`.
//! The script `update` brings the catalogues up to date, and `check` checks them.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use cformat::{ceprintf, cprintf};
use gettextrs::LocaleCategory;

/// Formats a message in the user's language. The compiler checks the arguments against the original
/// message. If the translation does not fit, the original is printed.
///
/// A call is written as in C, so that `xgettext` finds its message.
macro_rules! tr {
    (gettext($message:literal) $($args:tt)*) => {
        cformat::cformat!(like = $message, gettextrs::gettext($message) $($args)*)
    };
    (ngettext($one:literal, $many:literal, $count:expr) $($args:tt)*) => {
        cformat::cformat!(like = $many, gettextrs::ngettext($one, $many, $count) $($args)*)
    };
}

fn main() -> io::Result<ExitCode> {
    // With this, `translated | head` ends quietly, as a tool in C does.
    #[cfg(unix)]
    #[allow(unsafe_code, reason = "a signal's action belongs to the whole process")]
    // SAFETY: the default action runs none of our code.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
    }
    #[allow(unsafe_code, reason = "C's locale belongs to the whole process")]
    // SAFETY: there is no other thread yet.
    unsafe {
        gettextrs::setlocale(LocaleCategory::LcMessages, "");
    }
    // An installed program has its catalogues in a folder such as /usr/share/locale.
    gettextrs::bindtextdomain("translated", env!("OUT_DIR"))?;
    gettextrs::bind_textdomain_codeset("translated", "UTF-8")?;
    gettextrs::textdomain("translated")?;

    if env::args_os().len() < 2 {
        ceprintf!("%s\n", tr!(gettext("Name at least one folder.")));
        return Ok(ExitCode::FAILURE);
    }
    for folder in env::args_os().skip(1) {
        match count_files(folder.as_ref()) {
            Ok(n) => {
                cprintf!("%s\n", tr!(ngettext("%u file in %s", "%u files in %s", n), n, folder))
            }
            Err(error) => {
                // TRANSLATORS: The name of a folder, and the system's reason.
                ceprintf!("%s\n", tr!(gettext("Cannot read %s: %s"), folder, error));
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn count_files(folder: &Path) -> io::Result<u32> {
    fs::read_dir(folder)?.map(|entry| Ok(u32::from(entry?.file_type()?.is_file()))).sum()
}
