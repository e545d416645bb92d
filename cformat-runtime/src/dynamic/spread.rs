//! The arguments that a call really has.

use super::call::Call;
use crate::fault::Done;

/// Hands `run` the call, with the items of a list that the dialect spreads as its arguments. It is also
/// told how the walk over that list ended.
#[inline(always)]
pub(super) fn spread(call: &Call<'_>, mut run: impl FnMut(&Call<'_>, Done)) {
    #[cfg(feature = "json")]
    if call.config.rules.grammar.spreads_list && !call.is_named() {
        return super::list::with_items(call.args, &mut |args, done| {
            run(&Call { args, ..call.clone() }, done)
        });
    }
    run(call, Ok(()));
}
