//! Checks the layout of the source: no module of the runtime imports from a layer above it, the
//! runtime's folders are small, and no two types in a crate share a name.

use std::fs;
use std::path::Path;

/// The modules of the runtime, lowest layer first, as docs/architecture.md lists them.
const LAYERS: [&str; 18] = [
    "fault",
    "locale",
    "int",
    "sink",
    "digits",
    "render",
    "notation",
    "value",
    "data",
    "convert",
    "dialect",
    "error",
    "engine",
    "translation",
    "api",
    "typecheck",
    "macro_support",
    "for_ffi",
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
                None => {
                    rest.split(|char: char| !char.is_alphanumeric() && char != '_').next().unwrap()
                }
            };
            for name in names.split(',').map(str::trim) {
                let is_below = name == "SMALL" || LAYERS[..=level].contains(&name);
                assert!(is_below, "`{module}` imports `{name}`");
            }
        }
    }
}

#[test]
fn no_folder_has_more_than_fifteen_files() {
    let mut folders = vec![Path::new("cformat-runtime/src").to_owned()];
    while let Some(folder) = folders.pop() {
        let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
        let (inner, files): (Vec<_>, Vec<_>) = paths.partition(|path| path.is_dir());
        assert!(files.len() <= 15, "{folder:?} has {}", files.len());
        folders.extend(inner);
    }
}

#[test]
fn no_two_types_of_a_crate_share_a_name() {
    // These names may repeat, because each ABI or operating system has its own definition.
    let shared = ["Cursor", "Raw", "Unit"];
    for name in ["runtime", "syntax", "macros", "ffi", "cli"] {
        let code = code(Path::new(&format!("cformat-{name}/src")));
        let mut seen = Vec::new();
        for line in code.lines() {
            let mut words = line.split([' ', '<', '(', ':', ';']).filter(|word| !word.is_empty());
            let Some(keyword) = words.find(|word| !["pub", "crate)", "super)"].contains(word))
            else {
                continue;
            };
            // An indented `type` is taken to be an associated type, whose name may repeat.
            let is_alias = keyword == "type" && !line.starts_with(' ');
            let name = words.next().filter(|name| !name.starts_with('$') && !shared.contains(name));
            if is_alias || ["struct", "enum", "trait"].contains(&keyword) {
                assert!(name.is_none() || !seen.contains(&name), "{name:?} stands twice");
                seen.push(name);
            }
        }
        assert!(seen.len() > 5);
    }
}
