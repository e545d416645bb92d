//! One use of a format.

use core::cell::Cell;

use cformat_syntax::Parser;

use crate::convert::{Rules, Settings, errno};
use crate::sink::Chunk;
use crate::value::Arg;

/// How formats are read and printed.
#[derive(Clone, Copy)]
pub(crate) struct Config {
    pub(crate) rules: &'static Rules,
    pub(crate) settings: Settings,
}

/// A format, its arguments, and how they are printed.
#[derive(Clone)]
pub(crate) struct Call<'a> {
    pub(crate) config: &'a Config,
    pub(crate) format: Chunk<'a>,
    /// Empty if a source gives them.
    pub(crate) args: &'a [Arg<'a>],
    /// `None` until the OS error has been read.
    pub(crate) errno: Cell<Option<i32>>,
}

impl<'a> Call<'a> {
    #[inline(always)]
    pub(crate) fn new(config: &'a Config, format: Chunk<'a>, args: &'a [Arg<'a>]) -> Self {
        Self { config, format, args, errno: Cell::new(None) }
    }

    #[inline(always)]
    pub(crate) fn parser(&self) -> Parser<'a> {
        let Config { rules, settings } = self.config;
        Parser::new(rules.grammar, self.format.as_bytes(), settings.max_field)
    }

    /// The OS error from before the call. It must be asked for before any of the user's code runs.
    #[inline]
    pub(super) fn errno(&self) -> i32 {
        let code = self.errno.get().unwrap_or_else(errno::errno);
        self.errno.set(Some(code));
        code
    }
}
