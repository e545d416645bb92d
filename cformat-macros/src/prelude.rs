//! Whether a call may stand under `no_implicit_prelude`.
//!
//! That attribute hides the `diagnostic` namespace, no path or import brings it back, and a macro cannot
//! ask the compiler about it. So the source is searched for the word. A wrong "yes" only makes the
//! error for a wrong type plainer.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::Span;

thread_local! {
    static ANSWERS: RefCell<BTreeMap<Option<PathBuf>, bool>> = const { RefCell::new(BTreeMap::new()) };
}

/// Looks at the file of `span`, the files that may declare its module, and the crate's root.
pub fn may_be_off(span: Span) -> bool {
    ANSWERS.with_borrow_mut(|answers| {
        *answers.entry(span.unwrap().local_file()).or_insert_with_key(|file| {
            let root = env::args_os()
                .map(PathBuf::from)
                .filter(|arg| arg.extension().is_some_and(|end| end == "rs"));
            root.chain(file.iter().flat_map(|file| with_parents(file))).any(|file| {
                fs::read_to_string(file).is_ok_and(|source| source.contains("no_implicit_prelude"))
            })
        })
    })
}

fn with_parents(file: &Path) -> Vec<PathBuf> {
    let folders = file.ancestors().skip(1).take_while(|folder| !folder.join("Cargo.toml").exists());
    let parents = folders.flat_map(|folder| [folder.join("mod.rs"), folder.with_extension("rs")]);
    parents.chain([file.to_owned()]).collect()
}
