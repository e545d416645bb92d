//! A value that has been serialized once, and can be walked any number of times.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::writer::Writer;
use crate::fault::{Done, Fault};
use crate::notation::Notation;
use crate::sink::Out;
use crate::value::{Events, Reading, Shape, Tree, Value, raw_json};

/// An owned copy of a scalar. The `Value` that a walk reports is borrowed only for that event.
pub(crate) enum Scalar {
    Text(String),
    Bytes(Vec<u8>),
    Other(Value<'static>),
}

impl Scalar {
    pub(crate) fn of(value: Value<'_>) -> Result<Self, Fault> {
        let mut text = String::new();
        match value {
            Value::Str(string) => text += string,
            Value::Display(value) => write!(text, "{value}").map_err(|_| Fault::DisplayFailed)?,
            Value::Bytes(bytes) => return Ok(Self::Bytes(bytes.into())),
            _ => return Ok(Self::Other(value.detached().unwrap_or(Value::Null))),
        }
        Ok(Self::Text(text))
    }

    pub(crate) fn value(&self) -> Value<'_> {
        match self {
            Self::Text(text) => Value::Str(text),
            Self::Bytes(bytes) => Value::Bytes(bytes),
            Self::Other(value) => *value,
        }
    }
}

enum Event {
    Scalar(Scalar),
    Key(Scalar),
    Json(String),
    Open(Shape),
    Close(Shape),
}

/// The recorded events of a walk.
#[derive(Default)]
pub(crate) struct Record(Vec<Event>);

impl Record {
    pub(crate) fn of(tree: &dyn Tree) -> Result<Self, Fault> {
        let mut record = Self::default();
        tree.walk(&mut record).map(|()| record)
    }

    pub(crate) fn value(&self) -> Value<'_> {
        match &self.0[..] {
            [Event::Scalar(scalar)] => scalar.value(),
            [Event::Json(json)] => {
                raw_json::number(json, Reading::Spelled).unwrap_or(Value::Data(self))
            }
            _ => Value::Data(self),
        }
    }

    /// The entries of a map, without those whose key is not text, a character or an integer. `None`
    /// if this is not a map.
    pub(crate) fn into_entries(self) -> Option<Vec<(String, Self)>> {
        if let [Event::Json(json)] = &self.0[..] {
            let mut walked = Self::default();
            raw_json::walk(json, &mut walked).ok()?;
            return walked.into_entries();
        }
        let mut events = self.0.into_iter();
        let Event::Open(Shape::Map) = events.next()? else { return None };
        let mut entries = Vec::<(Option<String>, Self)>::new();
        let mut depth = 0usize;
        for event in events {
            match event {
                Event::Key(key) if depth == 0 => {
                    entries.push((name(key), Self::default()));
                    continue;
                }
                Event::Close(_) if depth == 0 => break,
                Event::Open(_) => depth += 1,
                Event::Close(_) => depth -= 1,
                _ => {}
            }
            entries.last_mut()?.1.0.push(event);
        }
        Some(entries.into_iter().filter_map(|(key, value)| Some((key?, value))).collect())
    }
}

fn name(key: Scalar) -> Option<String> {
    match key {
        Scalar::Text(text) => Some(text),
        Scalar::Other(Value::Char(char)) => Some(char.into()),
        Scalar::Other(Value::Int(int)) => {
            let sign = if int.get().negative { "-" } else { "" };
            Some(alloc::format!("{sign}{}", int.get().magnitude))
        }
        _ => None,
    }
}

impl Events for Record {
    fn scalar(&mut self, value: Value<'_>) -> Done {
        Scalar::of(value).map(|scalar| self.0.push(Event::Scalar(scalar)))
    }

    fn key(&mut self, key: Value<'_>) -> Done {
        Scalar::of(key).map(|key| self.0.push(Event::Key(key)))
    }

    fn json(&mut self, json: &str) -> Done {
        self.0.push(Event::Json(json.into()));
        Ok(())
    }

    fn open(&mut self, shape: Shape) -> Done {
        self.0.push(Event::Open(shape));
        Ok(())
    }

    fn close(&mut self, shape: Shape) -> Done {
        self.0.push(Event::Close(shape));
        Ok(())
    }
}

impl Tree for Record {
    fn walk(&self, events: &mut dyn Events) -> Done {
        self.0.iter().try_for_each(|event| match event {
            Event::Scalar(scalar) => events.scalar(scalar.value()),
            Event::Key(key) => events.key(key.value()),
            Event::Json(json) => events.json(json),
            Event::Open(shape) => events.open(*shape),
            Event::Close(shape) => events.close(*shape),
        })
    }

    fn write(&self, out: &mut Out, notation: &Notation, indent: usize) -> Done {
        self.walk(&mut Writer::new(out, notation, indent))
    }
}
