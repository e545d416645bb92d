//! Compiles the C files. They need no C library, so any gcc for ARM will do.

use std::env;
use std::process::Command;

const FLAGS: [&str; 7] = [
    "-c",
    "-Os",
    "-mcpu=cortex-m3",
    "-mthumb",
    "-mfloat-abi=soft",
    "-ffreestanding",
    "-ffunction-sections",
];

fn main() {
    // Clippy checks this package for the host and links nothing, so it needs no C objects.
    if env::var("CARGO_CFG_TARGET_ARCH").unwrap() != "arm" {
        return;
    }
    println!("cargo::rerun-if-changed=c");
    println!("cargo::rerun-if-env-changed=ARM_CC");
    let compiler = env::var("ARM_CC").unwrap_or("arm-none-eabi-gcc".into());
    let has_libc = env::var_os("CARGO_FEATURE_PICOLIBC").is_some();
    for name in if has_libc { &["report"][..] } else { &["report", "snprintf"] } {
        let object = format!("{}/{name}.o", env::var("OUT_DIR").unwrap());
        let source = format!("c/{name}.c");
        let mut compile = Command::new(&compiler);
        compile.args(FLAGS).args(["-fno-pic", "-fdata-sections", &source, "-o", &object]);
        assert!(compile.status().expect("ARM_CC names a gcc for ARM").success());
        println!("cargo::rustc-link-arg={object}");
    }
    if has_libc {
        let libgcc = Command::new(&compiler).args(FLAGS).arg("-print-libgcc-file-name").output();
        println!("cargo::rustc-link-arg-bin=vsnprintf-integers=--defsym=vfprintf=__i_vfprintf");
        println!("cargo::rustc-link-arg=--start-group");
        println!("cargo::rustc-link-arg={}", env::var("PICOLIBC").expect("the path of libc.a"));
        println!(
            "cargo::rustc-link-arg={}",
            str::from_utf8(&libgcc.unwrap().stdout).unwrap().trim()
        );
        println!("cargo::rustc-link-arg=--end-group");
    }
}
