//! The arguments that a call really has.

use crate::convert::Rules;
use crate::fault::Done;
use crate::value::Arg;

/// Calls `run` with `args`, or with the items of a list that the dialect spreads. It is also told
/// how the walk over that list ended.
#[inline(always)]
#[cfg_attr(not(feature = "json"), expect(unused_variables))]
pub(super) fn spread<R>(
    rules: &Rules,
    args: &[Arg<'_>],
    mut run: impl FnMut(&[Arg<'_>], Done) -> R,
) -> R {
    #[cfg(feature = "json")]
    if rules.grammar.spreads_list {
        return super::list::with_items(args, &mut run);
    }
    run(args, Ok(()))
}
