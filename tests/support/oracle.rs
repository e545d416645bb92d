//! Programs from outside that some tests compare with.

/// Returns `found`, which says whether the program `name` is installed. If `CFORMAT_ORACLES` is
/// set, as in `.ci/run`, a missing program fails the test instead of skipping it.
pub fn is_at_hand(name: &str, found: bool) -> bool {
    assert!(found || std::env::var_os("CFORMAT_ORACLES").is_none(), "{name} is not installed");
    if !found {
        println!("skipped: {name} is not installed");
    }
    found
}
