//! Compiles each `po/LANGUAGE.po` to the `.mo` file that gettext reads.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=po");
    if !cfg!(feature = "gettext") {
        return Ok(());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for entry in fs::read_dir("po")? {
        let po = entry?.path();
        if po.extension().is_some_and(|end| end == "po") {
            let folder = out.join(po.file_stem().unwrap()).join("LC_MESSAGES");
            fs::create_dir_all(&folder)?;
            let mut msgfmt = Command::new("msgfmt");
            let status = msgfmt.arg(&po).arg("-o").arg(folder.join("translated.mo")).status();
            assert!(status.expect("gettext's msgfmt must be installed").success(), "{po:?}");
        }
    }
    Ok(())
}
