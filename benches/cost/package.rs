//! A generated package, and what it takes to build.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io, mem};

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub struct Package {
    name: String,
    folder: PathBuf,
}

impl Package {
    pub fn new(name: &str, dependency: &str, source: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cost").join(name);
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join("src/main.rs"), source).unwrap();
        // The workspace's versions keep runs comparable.
        fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        // The timed builds are offline, so any dependency that is not cached yet must be fetched
        // now.
        let fetch = |flags: &[&str]| {
            let mut cargo = Command::new(env!("CARGO"));
            cargo.arg("fetch").args(flags).current_dir(&folder).output().unwrap()
        };
        if !fetch(&["--offline"]).status.success() {
            let online = fetch(&[]);
            assert!(online.status.success(), "{}", String::from_utf8_lossy(&online.stderr));
        }
        Self { name: name.into(), folder }
    }

    /// Runs Cargo, and returns the processor time of Cargo and all its child processes, in seconds.
    pub fn cargo(&self, command: &[&str]) -> f64 {
        let start = seconds_of_children();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(command).args(["--quiet", "--offline", "--target-dir", "target"]);
        assert!(cargo.current_dir(&self.folder).status().unwrap().success());
        seconds_of_children() - start
    }

    /// The seconds that it takes to build the package and its dependencies from scratch.
    pub fn first_build(&self, command: &[&str]) -> f64 {
        self.remove("target");
        self.cargo(command)
    }

    /// The seconds that it takes to rebuild only the package, without its incremental cache.
    pub fn rebuild(&self, command: &[&str]) -> f64 {
        let main = self.folder.join("src/main.rs");
        fs::write(&main, fs::read(&main).unwrap()).unwrap();
        self.remove("target/debug/incremental");
        self.cargo(command)
    }

    /// The size in bytes of the sections of the release build that are loaded into memory.
    pub fn size(&self) -> usize {
        let program = self.folder.join("target/release").join(&self.name);
        let table = Command::new("size").arg("-A").arg(program).output().unwrap();
        assert!(table.status.success());
        let loaded = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
            [name, size, address] if address != "0" && name != ".relro_padding" => {
                size.parse::<usize>().ok()
            }
            _ => None,
        };
        String::from_utf8(table.stdout).unwrap().lines().filter_map(loaded).sum()
    }

    fn remove(&self, folder: &str) {
        if let Err(error) = fs::remove_dir_all(self.folder.join(folder)) {
            assert!(error.kind() == io::ErrorKind::NotFound, "{folder}: {error}");
        }
    }
}

/// The user and system time of all children that have ended.
#[allow(unsafe_code, reason = "std does not give processor time")]
fn seconds_of_children() -> f64 {
    // SAFETY: `rusage` holds only integers, and `getrusage` writes nothing but that struct.
    let usage = unsafe {
        let mut usage = mem::zeroed();
        assert_eq!(libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), 0);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    seconds(usage.ru_utime) + seconds(usage.ru_stime)
}
