//! The run-time code of each dialect, compiled here once. The linker keeps those that a program names.

use super::{Call, Options, engine, shortcut};
use crate::SMALL;
use crate::dialect::{self, Dialect, Rules, with_dialects};
use crate::error::Error;
use crate::out::{Chunk, Out};
use crate::syntax::{DataModel, Grammar};
use crate::value::Arg;

/// The entry points for one dialect.
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub struct Engine {
    pub(super) dialect: Dialect,
    pub(super) grammar: &'static Grammar,
    pub(super) always_forgiving: bool,
    #[cfg(feature = "json")]
    pub(super) spreads_list: bool,
    pub(super) integer_bits: Option<u32>,
    pub(super) model: DataModel,
    pub(super) walk: fn(&mut Out, &Call<'_>, engine::Guard<'_>) -> Result<(), Error>,
    pub(super) shortcut: fn(&mut Out, &Chunk<'_>, &[Arg<'_>], &Options) -> bool,
    #[cfg(feature = "alloc")]
    pub(super) steps: fn(&[engine::Parsed], &Options) -> Option<shortcut::Steps>,
}

/// A dialect's table, with its engine.
pub trait Compiled: Rules {
    const ENGINE: &'static Engine;
}

macro_rules! compile {
    ($($(#[$doc:meta])* $variant:ident => $module:ident,)*) => {
        $(impl Compiled for dialect::$module::Table {
            const ENGINE: &'static Engine = {
                use dialect::$module::Table;
                // The shortcut does not count the arguments.
                const QUICK: bool = !SMALL && !Table::REFUSES_EXTRA;
                static ENGINE: Engine = Engine {
                    dialect: Dialect::$variant,
                    grammar: Table::GRAMMAR,
                    always_forgiving: Table::ALWAYS_FORGIVING,
                    #[cfg(feature = "json")]
                    spreads_list: Table::SPREADS_LIST,
                    integer_bits: Table::INTEGER_BITS,
                    model: Table::MODEL,
                    walk: engine::walk::<Table>,
                    shortcut: if QUICK { shortcut::fresh::<Table> } else { |_, _, _, _| false },
                    #[cfg(feature = "alloc")]
                    steps: if QUICK { shortcut::Steps::new::<Table> } else { |_, _| None },
                };
                &ENGINE
            };
        })*

        impl Engine {
            #[inline]
            pub(super) const fn of(dialect: Dialect) -> &'static Self {
                match dialect {
                    $(Dialect::$variant => dialect::$module::Table::ENGINE,)*
                }
            }
        }
    };
}
with_dialects!(compile);
