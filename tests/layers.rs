//! The modules of the runtime import one way: each only from those before it.

use std::fs;
use std::path::Path;

/// From the bottom, as docs/architecture.md lists them.
const LAYERS: [&str; 14] = [
    "fault", "locale", "int", "sink", "decimal", "render", "notation", "value", "data", "convert",
    "dialect", "error", "dynamic", "literal",
];

/// The code of a file or a folder, without its comments.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn imports_run_one_way() {
    for entry in fs::read_dir("cformat-runtime/src").unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let level = LAYERS.iter().position(|&layer| layer == module).expect(module);
        for rest in code(&path).split("crate::").skip(1) {
            let names = match rest.strip_prefix('{') {
                Some(list) => list.split_once('}').unwrap().0,
                None => rest.split(|char: char| !char.is_alphanumeric()).next().unwrap(),
            };
            for name in names.split(',').map(str::trim) {
                let is_below = name == "SMALL" || LAYERS[..=level].contains(&name);
                assert!(is_below, "`{module}` imports `{name}`");
            }
        }
    }
}
