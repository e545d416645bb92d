//! Runs the files of `tests/vectors`, and of the folder that `CFORMAT_VECTORS` names.

use std::path::Path;
use std::{env, fs, ptr};

use cformat::{Arg, DataModel, Dialect, Options};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Row {
    #[serde(with = "DialectName")]
    dialect: Dialect,
    format: String,
    args: Vec<Vec<String>>,
    out: Option<String>,
    hex: Option<String>,
    #[serde(default)]
    error: bool,
}

#[derive(Deserialize)]
#[serde(remote = "Dialect", rename_all = "lowercase")]
enum DialectName {
    C,
    Ucode,
    Printj,
    NewLisp,
    Samizdat,
    Python,
}

/// An argument, or the data from which one is borrowed.
enum Owned<'a> {
    Plain(Arg<'a>),
    Bytes(Vec<u8>),
    Json(serde_json::Value),
}

impl<'a> Owned<'a> {
    fn read(pair: &'a [String]) -> Self {
        let text = pair.get(1).map_or("", String::as_str);
        macro_rules! parsed {
            ($($type:ident)*) => {
                match pair[0].as_str() {
                    $(stringify!($type) => Self::Plain(text.parse::<$type>().unwrap().into()),)*
                    "null" => Self::Plain(Arg::NULL),
                    "str" => Self::Plain(text.into()),
                    "ptr" => Self::Plain(ptr::without_provenance::<u8>(text.parse().unwrap()).into()),
                    "bytes" => Self::Bytes(unhex(text)),
                    "json" => Self::Json(serde_json::from_str(text).unwrap()),
                    other => panic!("unknown type {other}"),
                }
            };
        }
        parsed!(i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 bool char)
    }

    fn arg(&self) -> Arg<'_> {
        match self {
            Self::Plain(arg) => *arg,
            Self::Bytes(bytes) => bytes.into(),
            Self::Json(value) => value.into(),
        }
    }
}

fn unhex(text: &str) -> Vec<u8> {
    (0..text.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap())
        .collect()
}

/// Tries every run-time entry point, and returns what one of them got wrong.
fn mismatch(row: &Row) -> Option<String> {
    let owned: Vec<_> = row.args.iter().map(|pair| Owned::read(pair)).collect();
    let args: Vec<_> = owned.iter().map(Owned::arg).collect();
    let options = Options::new().dialect(row.dialect).data_model(DataModel::Lp64);
    let parsed = options.parse(&row.format);
    let mut text = String::new();
    #[cfg_attr(not(feature = "std"), expect(unused_mut))]
    let mut bytes = Vec::<u8>::new();
    let texts = [
        options.format(&row.format, &args),
        parsed.clone().and_then(|format| format.format(&args)),
        options.write(&mut text, &row.format, &args).map(|()| text.clone()),
    ];
    let raws = [
        options.format_bytes(&row.format, &args),
        parsed.and_then(|format| format.format_bytes(&args)),
        #[cfg(feature = "std")]
        options.write_io(&mut bytes, &row.format, &args).map(|_| bytes.clone()),
    ];
    let right = if row.error {
        texts.iter().all(Result::is_err)
            && raws.iter().all(Result::is_err)
            && text.is_empty()
            && bytes.is_empty()
    } else {
        let expected =
            row.hex.as_deref().map(unhex).or(row.out.clone().map(String::into_bytes)).unwrap();
        raws.iter().all(|got| got.as_ref() == Ok(&expected))
            && texts.iter().all(|got| {
                got.as_ref().is_ok_and(|got| row.out.as_ref().is_none_or(|out| got == out))
            })
    };
    (!right).then(|| format!("{:?}", texts[0]))
}

/// The vectors have addresses of 64 bits, which a smaller target cannot make.
fn is_too_wide_a_pointer(pair: &[String]) -> bool {
    pair[0] == "ptr" && usize::try_from(pair[1].parse::<u64>().unwrap()).is_err()
}

fn run(folder: &Path) {
    let mut rows = 0;
    let mut failures = Vec::new();
    for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|extension| extension == "jsonl") {
            for (index, line) in fs::read_to_string(&file).unwrap().lines().enumerate() {
                let row: Row = serde_json::from_str(line).unwrap();
                if row.args.iter().any(|pair| is_too_wide_a_pointer(pair)) {
                    continue;
                }
                rows += 1;
                if let Some(got) = mismatch(&row) {
                    failures.push(format!("{}:{}: {line}\n  got {got}", file.display(), index + 1));
                }
            }
        }
    }
    assert!(rows > 0, "no vectors in {}", folder.display());
    let shown = failures[..failures.len().min(40)].join("\n");
    assert!(failures.is_empty(), "{} of {rows} rows failed:\n{shown}", failures.len());
    println!("{rows} rows of {} passed", folder.display());
}

#[test]
fn every_row_passes() {
    run(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/vectors"));
    if let Some(folder) = env::var_os("CFORMAT_VECTORS") {
        run(folder.as_ref());
    }
}
