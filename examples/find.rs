//! Lists files by a format of its own letters, as `find -printf` does:
//! `cargo run --example find -- '%y %8s %p' src`.
//!
//! `%p` is the path, `%f` the name, `%h` the folder, `%s` the size in bytes, `%d` the depth, and
//! `%y` the type.

use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use cformat::{Arg, ArgRequest, ArgSource, Format, Options};

const LETTERS: Options = Options::new().conversions("pfhsdy");

struct File<'a> {
    path: &'a Path,
    depth: usize,
}

impl ArgSource for File<'_> {
    type Error = Box<dyn Error>;

    /// The file system is asked only for what the format prints.
    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Self::Error> {
        let metadata = || fs::symlink_metadata(self.path);
        Ok(Some(match request.directive().conversion() {
            'p' => self.path.into(),
            'f' => self.path.file_name().unwrap_or(self.path.as_os_str()).into(),
            'h' => self.path.parent().unwrap_or(self.path).into(),
            's' => metadata()?.len().into(),
            'd' => self.depth.into(),
            'y' if metadata()?.is_symlink() => 'l'.into(),
            'y' => if metadata()?.is_dir() { 'd' } else { 'f' }.into(),
            other => return Err(format!("`%{other}` is nothing that a file has").into()),
        }))
    }
}

fn list(format: &Format, mut file: File<'_>, out: &mut dyn Write) -> Result<(), Box<dyn Error>> {
    format.write_io_with(out, &mut file)?;
    writeln!(out)?;
    if fs::symlink_metadata(file.path)?.is_dir() {
        let paths = fs::read_dir(file.path)?.map(|entry| Ok(entry?.path()));
        let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        for path in &paths {
            list(format, File { path, depth: file.depth + 1 }, out)?;
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    // With this, `find | head` ends quietly, as a tool in C does.
    #[cfg(unix)]
    #[allow(unsafe_code, reason = "a signal's action belongs to the whole process")]
    // SAFETY: the default action runs none of our code.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
    }
    let mut args = std::env::args().skip(1);
    let format = LETTERS.parse(args.next().as_deref().unwrap_or("%y %8s %p"))?;
    let start = args.next().unwrap_or(".".into());
    list(&format, File { path: Path::new(&start), depth: 0 }, &mut io::stdout().lock())
}

#[test]
fn lists_by_its_own_letters() {
    let listed = |format, path| {
        let format = LETTERS.parse(format).unwrap();
        let mut out = Vec::new();
        list(&format, File { path: Path::new(path), depth: 0 }, &mut out)
            .map(|()| String::from_utf8(out).unwrap())
            .map_err(|error| error.to_string())
    };
    let lua = "0 d lua     |examples\n1 f main.rs |examples/lua\n1 f tests.rs|examples/lua\n";
    assert_eq!(listed("%d %y %-8f|%h", "examples/lua").unwrap(), lua);
    let size = include_bytes!("../LICENSE-MIT").len();
    assert_eq!(listed("%07s %.7p", "LICENSE-MIT").unwrap(), format!("{size:07} LICENSE\n"));
    assert_eq!(listed("%x", "src").unwrap_err(), "`%x` is nothing that a file has");
}
