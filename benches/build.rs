//! Compiles the C++ peers. {fmt} takes part where its headers are installed.

fn main() {
    println!("cargo::rerun-if-changed=speed/peers.cpp");
    cc::Build::new().cpp(true).std("c++17").opt_level(3).file("speed/peers.cpp").compile("peers");
}
