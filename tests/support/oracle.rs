//! Programs from outside that some tests compare with.

/// Whether a test can go on. Under `.ci/run`, which installs every oracle, a missing one is a failure.
pub fn is_at_hand(name: &str, found: bool) -> bool {
    assert!(found || std::env::var_os("CFORMAT_ORACLES").is_none(), "{name} is not installed");
    if !found {
        println!("skipped: {name} is not installed");
    }
    found
}
