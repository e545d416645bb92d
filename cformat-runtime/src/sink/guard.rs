//! Cleans up after a panic, for the sinks that have no destructor.

use super::buffer::Out;

/// Runs `work`, and [releases](super::Sink::release) the sink if that panics.
///
/// A destructor on the sink would put a landing pad into every call site, where it would be a third
/// of the code. So each function that a call site hands its buffer to uses this guard instead.
#[inline]
pub(crate) fn guarded<'o, R>(out: &mut Out<'o>, work: impl FnOnce(&mut Out<'o>) -> R) -> R {
    struct Guard<'a, 'o>(&'a mut Out<'o>);

    impl Drop for Guard<'_, '_> {
        #[inline]
        fn drop(&mut self) {
            self.0.sink.release();
        }
    }

    let guard = Guard(out);
    let result = work(guard.0);
    core::mem::forget(guard);
    result
}
