//! What the doctests cannot check of the README and the manual.

use std::fs;

const README: &str = include_str!("../README.md");

#[test]
fn every_page_is_listed_and_run_as_a_doctest() {
    let names = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().file_name());
    for name in names.map(|name| name.into_string().unwrap()).filter(|name| name.ends_with(".md")) {
        assert!(
            README.contains(&format!("| [{}](docs/{name}) |", name.trim_end_matches(".md"))),
            "{name}"
        );
        assert!(include_str!("../src/lib.rs").contains(&format!("\"../docs/{name}\"")), "{name}");
    }
}

#[test]
fn the_compile_error_in_the_readme_is_a_real_one() {
    let shown = README.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    for line in shown.lines() {
        assert!(include_str!("../ui-tests/types.stderr").contains(line), "{line}");
    }
}

#[test]
fn the_error_for_a_constant_is_a_real_one() {
    let shown =
        include_str!("../docs/errors.md").lines().find(|line| line.contains("E0080")).unwrap();
    assert!(include_str!("../ui-tests/constants.stderr").contains(shown));
}
