//! The form of the errors in the snapshots of `checked!`.

use std::fs;

#[test]
fn each_error_is_short_and_names_nothing_of_our_insides() {
    let mut count = 0;
    for name in ["dialects", "formats", "options", "positions", "types"] {
        let path = format!("{}/ui-tests/checked_{name}.stderr", env!("CARGO_MANIFEST_DIR"));
        let snapshot = fs::read_to_string(path).unwrap();
        for error in snapshot.split("\n\n").filter(|message| message.starts_with("error")) {
            assert!(error.lines().count() <= 12, "{error}");
            for word in ["__private", "src/", "long-type", "required by", "Elsewhere", "Bits<"] {
                assert!(!error.contains(word), "{error}");
            }
            count += 1;
        }
    }
    assert!(count > 90);
}
