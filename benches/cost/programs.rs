//! The programs that are built. In each pair, the one that uses cformat comes first.

use std::collections::BTreeSet;

use clap::ValueEnum;

use crate::mixed::{self, Site};
use crate::package::{Package, workspace};

fn cformat() -> String {
    format!("cformat-rs = {{ path = {:?} }}", workspace())
}

fn ffi() -> String {
    let path = workspace().join("cformat-ffi");
    format!(r#"cformat-ffi = {{ path = {path:?}, features = ["stdio"] }}"#)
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

/// A kind of call site.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Calls {
    /// `cformat!` beside `format!`, with a function for each call
    Cformat,
    /// `cwrite!` beside `write!`, into a `String`, with a function for each call
    Cwrite,
    /// `cformat!(const F, ..)` beside `format!`, with a function for each call
    Const,
    /// `printf!` beside `print!`, with all the calls in one function
    Printf,
}

impl Calls {
    /// Our macro, and the one of `std` that it is compared with.
    pub fn macros(self) -> [&'static str; 2] {
        match self {
            Self::Cformat => ["cformat!", "format!"],
            Self::Cwrite => ["cwrite!", "write!"],
            Self::Const => ["cformat!(const F, ..)", "format!"],
            Self::Printf => ["printf!", "print!"],
        }
    }
}

pub fn call_sites(calls: Calls, count: usize) -> [Package; 2] {
    let sites = mixed::sites(count);
    let (dependency, ours, theirs) = match calls {
        Calls::Cformat => (cformat(), functions(&sites, our_format), functions(&sites, std_format)),
        Calls::Cwrite => (cformat(), functions(&sites, our_write), functions(&sites, std_write)),
        Calls::Const => (cformat(), functions(&sites, our_const), functions(&sites, std_format)),
        Calls::Printf => (ffi(), one_function(&sites, our_printf), one_function(&sites, std_print)),
    };
    let name = calls.to_possible_value().unwrap().get_name().to_owned();
    [
        Package::new(&format!("{name}-{count}"), &dependency, &ours),
        Package::new(&format!("{name}-{count}-std"), "", &theirs),
    ]
}

/// A program with no call sites. Its size is the baseline that is subtracted from the others.
pub fn empty() -> Package {
    Package::new("empty", "", &functions(&[], std_format))
}

/// A function for each site, of which `rest` gives all that follows the name. `main` only keeps
/// their addresses: code to call them would be the same on both sides, and would flatter the ratio.
fn functions(sites: &[Site], rest: fn(&Site) -> String) -> String {
    let function = |(index, site)| format!("fn f{index}{}\n", rest(site));
    let functions: String = sites.iter().enumerate().map(function).collect();
    let addresses: String = (0..sites.len()).map(|index| format!("f{index} as _,")).collect();
    format!(
        "#[allow(unused_imports)] use std::fmt::{{self, Write}};\n\
         {functions}const ALL: &[*const ()] = &[{addresses}];\n\
         fn main() {{ println!(\"{{}}\", std::hint::black_box(ALL).len()); }}\n"
    )
}

fn our_format(site: &Site) -> String {
    let call = format!("cformat::cformat!({:?}{})", site.c, arguments(site));
    format!("({}) -> String {{ {call} }}", parameters(site))
}

fn our_const(site: &Site) -> String {
    let call = format!("cformat::cformat!(const F{})", arguments(site));
    format!("({}) -> String {{ const F: &str = {:?}; {call} }}", parameters(site), site.c)
}

fn std_format(site: &Site) -> String {
    let call = format!("format!({:?}{})", site.rust, arguments(site));
    format!("({}) -> String {{ {call} }}", parameters(site))
}

fn our_write(site: &Site) -> String {
    let call = format!("cformat::cwrite!(to, {:?}{})", site.c, arguments(site));
    format!("(to: &mut String, {}) -> fmt::Result {{ {call} }}", parameters(site))
}

fn std_write(site: &Site) -> String {
    let call = format!("write!(to, {:?}{})", site.rust, arguments(site));
    format!("(to: &mut String, {}) -> fmt::Result {{ {call} }}", parameters(site))
}

fn parameters(site: &Site) -> String {
    site.types.iter().enumerate().map(|(at, name)| format!("a{at}: {name}, ")).collect()
}

fn arguments(site: &Site) -> String {
    (0..site.types.len()).map(|at| format!(", a{at}")).collect()
}

/// One function with a statement for each site. It has a parameter of each type, which is named
/// after that type.
fn one_function(sites: &[Site], statement: fn(&Site) -> String) -> String {
    let types = BTreeSet::from_iter(sites.iter().flat_map(|site| &site.types));
    let parameters: String =
        types.iter().map(|name| format!("{}: {name}, ", variable(name))).collect();
    let statements: String = sites.iter().map(statement).collect();
    format!(
        "fn all({parameters}) {{\n{statements}}}\n\
         fn main() {{ std::hint::black_box(all as *const ()); }}\n"
    )
}

fn our_printf(site: &Site) -> String {
    format!("unsafe {{ cformat_ffi::printf!({:?}{}) }};\n", site.c, variables(site))
}

fn std_print(site: &Site) -> String {
    format!("print!({:?}{});\n", site.rust, variables(site))
}

fn variables(site: &Site) -> String {
    site.types.iter().map(|name| format!(", {}", variable(name))).collect()
}

fn variable(type_name: &str) -> String {
    format!("a_{}", type_name.trim_start_matches('&'))
}
