//! Checks the parts of the README and the manual that doctests cannot check.

use std::fs;

const README: &str = include_str!("../../README.md");

#[test]
fn every_page_is_listed_and_run_as_a_doctest() {
    let names = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().file_name());
    for name in names.map(|name| name.into_string().unwrap()).filter(|name| name.ends_with(".md")) {
        assert!(
            README.contains(&format!("| [{}](docs/{name}) |", name.trim_end_matches(".md"))),
            "{name}"
        );
        assert!(
            include_str!("../../src/lib.rs").contains(&format!("\"../docs/{name}\"")),
            "{name}"
        );
    }
}

#[test]
fn the_compile_error_in_the_readme_is_a_real_one() {
    let shown = README.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    for line in shown.lines() {
        assert!(include_str!("../../ui-tests/types.stderr").contains(line), "{line}");
    }
}

#[test]
fn the_error_for_a_constant_is_a_real_one() {
    let shown =
        include_str!("../../docs/macros.md").lines().find(|line| line.contains("E0080")).unwrap();
    assert!(include_str!("../../ui-tests/constants.stderr").contains(shown));
}

/// The anchor of a heading, as both rustdoc and a repository host such as GitHub derive it.
fn id(heading: &str) -> String {
    let kept =
        heading.trim().chars().filter(|&char| char.is_alphanumeric() || " -_".contains(char));
    kept.collect::<String>().replace(' ', "-").to_lowercase()
}

/// In the rustdoc, each page is a module. `src/links.html` redirects a link to that module only if
/// the link has the form `page.md` or `page.md#heading`.
#[test]
fn every_link_between_pages_leads_to_a_module_and_a_heading() {
    let paths = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for path in paths.filter(|path| path.extension().is_some_and(|end| end == "md")) {
        let text = fs::read_to_string(&path).unwrap();
        for link in text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = match file.strip_suffix(".md") {
                Some(page) if !page.contains('/') => {
                    let module = format!(" {} \"../docs/{file}\"", page.replace('-', "_"));
                    assert!(include_str!("../../src/lib.rs").contains(&module), "{path:?}: {link}");
                    fs::read_to_string(format!("docs/{file}")).unwrap()
                }
                _ if file.is_empty() => text.clone(),
                _ => continue,
            };
            let mut ids = target.lines().filter_map(|line| line.strip_prefix("##"));
            assert!(
                heading.is_empty() || ids.any(|line| id(line.trim_start_matches('#')) == heading),
                "{path:?}: {link}"
            );
            count += 1;
        }
    }
    assert!(count > 0);
}
