//! Compares random calls with the real Lua.

#[path = "../../tests/support/oracle.rs"]
mod oracle;

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use super::{Value, string_format};

fn lua_string(bytes: &[u8]) -> String {
    format!("\"{}\"", String::from_iter(bytes.iter().map(|byte| format!("\\{byte:03}"))))
}

/// A value, and Lua source for it.
fn value(rng: &mut Rng) -> (Value, String) {
    let float = |float: f64| (Value::Float(float), format!("{float:e}"));
    let integer = |integer: i64| (Value::Integer(integer), format!("{integer:#x}"));
    let string = |text: &[u8]| (Value::String(text.into()), lua_string(text));
    let table = |body| format!("setmetatable({{}}, {{__tostring = function() {body} end}})");
    match rng.u8(..16) {
        0 => (Value::Nil, "nil".into()),
        1 => (Value::Boolean(false), "false".into()),
        2 => (Value::Table(|| Ok("größe".into())), table("return 'größe'")),
        3 => (Value::Table(|| Err("no".into())), table("error('no')")),
        4 => (Value::Float(f64::NEG_INFINITY), "-math.huge".into()),
        5 => float(f64::from_bits(rng.u64(..0x7ff << 52))),
        6 | 7 => float(f64::from(rng.i16(..)) / f64::from(rng.u8(1..4))),
        8 => integer(i64::MIN),
        9..=12 => integer(rng.i64(..) >> rng.u8(..64)),
        13 => string(rng.choice([" 12", "-2.5", "1e3", "ten"]).unwrap().as_bytes()),
        _ => string(&Vec::from_iter(
            (0..6).map(|_| *rng.choice(b"a1%\"\\\n\r\0\x7f\xc3\xa9").unwrap()),
        )),
    }
}

fn directive(rng: &mut Rng) -> String {
    let mut pick = |choices: &[&'static str]| *rng.choice(choices).unwrap();
    let flags = pick(&["", "", "", "", "", "", "-", "-", "0", "+", " ", "#", "-0", "'", "1$"]);
    let width = pick(&["", "", "", "", "", "3", "8", "12", "25", "100", "*"]);
    let precision = pick(&["", "", "", "", "", "", ".", ".0", ".3", ".17", ".99", "l"]);
    let letter = char::from(*rng.choice(b"cdddiuoxXaAeEffgGsssqqq%b").unwrap());
    if letter == 'q' && rng.bool() {
        "%q".into()
    } else {
        format!("%{flags}{width}{precision}{letter}")
    }
}

#[test]
fn prints_what_lua_prints() {
    let lua = Command::new("lua5.4").arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    if !oracle::is_at_hand("lua5.4", lua.is_ok()) {
        return;
    }
    let mut rng = Rng::with_seed(54);
    let mut calls = Vec::new();
    let mut script = String::from(
        "function try(...) local ok, text = pcall(string.format, ...)
         print(ok and table.concat({text:byte(1, -1)}, ', ') or 'error') end\n",
    );
    for _ in 0..40_000 {
        let format = String::from_iter((0..rng.u8(1..3)).map(|_| directive(&mut rng) + "|"));
        let (values, sources): (Vec<_>, Vec<_>) =
            (0..rng.u8(1..4)).map(|_| value(&mut rng)).unzip();
        script += &format!("try({}, {})\n", lua_string(format.as_bytes()), sources.join(", "));
        calls.push((format, values));
    }
    let mut lua = lua.unwrap();
    lua.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let answers = String::from_utf8(lua.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(answers.lines().count(), calls.len());
    assert!(answers.lines().filter(|&line| line != "error").count() > 4000);
    for ((format, values), answer) in calls.iter().zip(answers.lines()) {
        let ours = string_format(format, values).map_or("[error]".into(), |it| format!("{it:?}"));
        assert_eq!(ours, format!("[{answer}]"), "{format} of {values:?}");
    }
}
