//! The programs that are built. In each pair, the one that uses cformat comes first.

use crate::mixed::{self, Site};
use crate::package::{Package, workspace};

fn cformat() -> String {
    format!("cformat-rs = {{ path = {:?} }}", workspace())
}

/// The peer is thiserror, a procedural macro that most projects are content to build.
pub fn one_line() -> [Package; 2] {
    let ours = r#"fn main() { cformat::cprintf!("%s: %d\n", "code", 1); }"#;
    let theirs = r#"#[derive(Debug, thiserror::Error)] #[error("code: {0}")] struct Failure(i32); fn main() { println!("{}", Failure(1)); }"#;
    [
        Package::new("cformat-line", &cformat(), ours),
        Package::new("thiserror-line", r#"thiserror = "2""#, theirs),
    ]
}

/// One call with a run-time format. Neither side uses a procedural macro.
pub fn one_run_time_line() -> [Package; 2] {
    let runtime = workspace().join("cformat-runtime");
    let runtime = format!(r#"cformat-runtime = {{ path = {runtime:?}, features = ["std"] }}"#);
    let ours = r#"use cformat_runtime::{args, format_dyn}; fn main() { println!("{}", format_dyn("%s: %d", &args!["code", 1]).unwrap()); }"#;
    let theirs = r#"fn main() { println!("{}", fish_printf::sprintf!("%s: %d", "code", 1)); }"#;
    [
        Package::new("runtime-line", &runtime, ours),
        Package::new("fish-printf-line", r#"fish-printf = "0.2""#, theirs),
    ]
}

pub fn call_sites(count: usize) -> [Package; 2] {
    let sites = mixed::sites(count);
    let ours = source(&sites, "cformat::cformat", |site| &site.c);
    let theirs = source(&sites, "format", |site| &site.rust);
    [Package::new("cformat-sites", &cformat(), &ours), Package::new("format-sites", "", &theirs)]
}

/// A program with no call sites. Its size is the baseline that is subtracted from the others.
pub fn empty() -> Package {
    Package::new("empty", "", &source(&[], "format", |site| &site.rust))
}

/// A function for each site. `main` only keeps their addresses: code to call them would be the same
/// on both sides, and so would flatter the ratio.
fn source(sites: &[Site], name: &str, format: fn(&Site) -> &str) -> String {
    let function = |(index, site): (usize, &Site)| {
        let parameters: Vec<_> =
            site.types.iter().enumerate().map(|(at, name)| format!("a{at}: {name}")).collect();
        let arguments: String = (0..site.types.len()).map(|at| format!(", a{at}")).collect();
        let call = format!("{name}!({:?}{arguments})", format(site));
        format!("fn f{index}({}) -> String {{ {call} }}\n", parameters.join(", "))
    };
    let functions: String = sites.iter().enumerate().map(function).collect();
    let addresses: String = (0..sites.len()).map(|index| format!("f{index} as _,")).collect();
    format!(
        "{functions}const ALL: &[*const ()] = &[{addresses}];\n\
         fn main() {{ println!(\"{{}}\", std::hint::black_box(ALL).len()); }}\n"
    )
}
