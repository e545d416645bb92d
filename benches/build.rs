//! Compiles the C++ peers, and writes the mixed call sites of the speed benchmark. {fmt} takes part
//! where its headers are installed.

mod mixed;

use std::path::Path;
use std::{env, fs};

const SITES: usize = 400;

fn main() {
    println!("cargo::rerun-if-changed=speed/peers.cpp");
    cc::Build::new().cpp(true).std("c++17").opt_level(3).file("speed/peers.cpp").compile("peers");
    println!("cargo::rerun-if-changed=speed/programs.c");
    cc::Build::new().opt_level(2).file("speed/programs.c").compile("programs");

    let sites: String =
        mixed::sites(SITES).iter().enumerate().map(|(index, site)| call(index, site)).collect();
    let file = Path::new(&env::var_os("OUT_DIR").unwrap()).join("sites.rs");
    fs::write(file, format!("&[\n{sites}]\n")).unwrap();
}

/// A call of the macro `site!` in `speed/sites.rs`.
fn call(index: usize, site: &mixed::Site) -> String {
    let mixed::Site { c, rust, translation, types } = site;
    let arguments: String =
        types.iter().enumerate().map(|(at, name)| format!(", {at}: {name}")).collect();
    format!("site!({index}, {c:?}, {rust:?}, {translation:?}{arguments}),\n")
}
