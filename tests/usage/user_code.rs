//! The user's `Display` and `Serialize` implementations run once for each use of a value, and are
//! never re-entered.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Mutex;

use cformat::{Arg, Dialect, ErrorKind, Options, args, cformat, cwrite, format_dyn, samizdat};
use serde::ser::Error as _;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

/// Can be serialized only once, as an iterator can.
struct Once<T>(Cell<Option<T>>);

fn once<T>(value: T) -> Once<T> {
    Once(Cell::new(Some(value)))
}

impl<T: Serialize> Serialize for Once<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.0.take().ok_or(S::Error::custom("it is used up"))?.serialize(to)
    }
}

#[test]
fn a_value_behind_a_lock_is_not_locked_twice() {
    let list = Mutex::new(vec![1, 2]);
    assert_eq!(format_dyn("%s", &args![list]).unwrap(), "[1,2]");
    assert_eq!(format_dyn("%1$V %1$T %1$7s", &args![list]).unwrap(), "1,2 object   [1,2]");
    assert_eq!(cformat!(dialect = newlisp, "%d %d", list), "1 2");
    let map = Mutex::new(BTreeMap::from([("l", 255)]));
    assert_eq!(cformat!(dialect = printj, "%p %d", map, Mutex::new([RefCell::new(7)])), "0xff 7");
}

#[test]
fn a_value_is_serialized_once_by_every_conversion() {
    let values = [json!(null), json!(65), json!(2.5), json!("é7"), json!([5]), json!({"l": 3})];
    let long = Value::from(vec![7; 400]);
    for dialect in [
        Dialect::C,
        Dialect::Ucode,
        Dialect::Printj,
        Dialect::NewLisp,
        Dialect::Samizdat,
        Dialect::Python,
    ] {
        let options = Options::new().dialect(dialect);
        for directive in "s 9s .3s -9s 700s d x f c p y J #J q Q T V n r a".split(' ') {
            for value in values.iter().chain([&long]) {
                let format = format!("<%{directive}>");
                let got = options.format(&format, &[Arg::json(&once(value))]);
                assert_eq!(got, options.format(&format, &args![value]), "{format} of {value}");
            }
        }
    }
    assert_eq!(cformat!(dialect = printj, "%*d", once([3]), 1), "  1");
    assert_eq!(cformat!(dialect = newlisp, "%d", once(4)), "4");
    let text_or_source = samizdat::formatter_from_string("s").unwrap();
    assert_eq!(text_or_source(Arg::json(&once([1]))).unwrap(), "[1]");
}

#[test]
fn a_value_that_fails_gives_its_own_error() {
    struct Broken;
    impl Serialize for Broken {
        fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            Err(S::Error::custom("the disk is gone"))
        }
    }
    let newlisp = Options::new().dialect(Dialect::NewLisp);
    for error in [
        format_dyn("%s", &args![once((1, Broken))]),
        format_dyn("%J", &args![once((1, Broken))]),
        format_dyn("%d", &args![once(Broken)]),
        newlisp.format("%d", &args![once(Broken)]),
        newlisp.format("%d %d", &args![once((1, Broken))]),
    ] {
        let error = error.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::ValueFailed);
        assert!(error.to_string().ends_with("argument 1 failed to serialize: the disk is gone"));
    }
    assert!(cwrite!(String::new(), "%J", once(Broken)).is_err());
}
