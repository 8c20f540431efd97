//! Links the program for Windows so that it is one file, which needs only Windows' own DLLs.

use std::env;
use std::path::{Path, PathBuf};

/// Windows gives the main thread 1 or 2 MB. This is what it has on Linux and macOS.
const STACK_BYTES: usize = 8 << 20;

/// COIN-OR's archives and the runtimes below them. They call each other in both directions.
///
/// `msvcrt` is MinGW's name for the C runtime that its compiler was built for, which may also be the UCRT.
const GROUP: [&str; 14] = [
    "CbcSolver",
    "Cbc",
    "Cgl",
    "Clp",
    "Osi",
    "CoinUtils",
    "stdc++",
    "gcc_eh",
    "gcc",
    "pthread",
    "mingwex",
    "mingw32",
    "msvcrt",
    "kernel32",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Cargo does not know which files `include_dir!` reads.
    println!("cargo::rerun-if-changed=src/web/page");
    if variable("CARGO_CFG_TARGET_OS") != "windows" {
        return;
    }
    if variable("CARGO_CFG_TARGET_ENV") == "msvc" {
        link_with(&format!("/STACK:{STACK_BYTES}"));
        return;
    }
    link_with(&format!("-Wl,--stack,{STACK_BYTES}"));
    prefer_static_cpp_runtime();

    // GNU ld reads an archive once, and meets these in the wrong order. It reads a group until nothing is missing.
    link_with("-Wl,-Bstatic,--start-group");
    for library in GROUP {
        link_with(&format!("-l{library}"));
    }
    link_with("-Wl,--end-group");
}

/// COIN-OR's crates ask for `-lstdc++`, for which the linker would take the DLL. It searches our folder before the
/// compiler's, so it takes a copy of the static library that lies there alone.
fn prefer_static_cpp_runtime() {
    const NAME: &str = "libstdc++.a";
    let mut compiler = cc::Build::new().cpp(true).get_compiler().to_command();
    let answer = compiler.arg(format!("-print-file-name={NAME}")).output().expect("MinGW's g++ is installed");
    let library = PathBuf::from(String::from_utf8_lossy(&answer.stdout).trim());
    let folder = variable("OUT_DIR");
    std::fs::copy(library, Path::new(&folder).join(NAME)).expect("MinGW has a static C++ runtime");
    println!("cargo::rustc-link-search=native={folder}");
}

fn link_with(argument: &str) {
    println!("cargo::rustc-link-arg={argument}");
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}
