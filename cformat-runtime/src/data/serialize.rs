//! A serde `Serializer` that reports a value as [`Events`], mapping serde's data model the way
//! serde_json does.
//!
//! serde_json's own serializer hides what the notations need. Its formatter sees a NaN as `null`
//! and a string in fragments, and gets no event for a newtype, so it could not limit how deeply
//! newtypes nest.
//!
//! Nested values recurse through this code, so `inline(always)` is off in debug builds, where it
//! would make the stack frames huge.

use alloc::{boxed::Box, string::ToString};
use core::fmt;

use serde_core::ser::{self, Serialize};

use super::writer::Writer;
use crate::digits::AnyFloat;
use crate::fault::{Done, Fault};
use crate::notation::Notation;
use crate::sink::Out;
use crate::value::{Events, Reading, Shape, Tree, Value, raw_json};

/// The maximum nesting depth of lists and maps.
const MAX_DEPTH: usize = 128;
/// The maximum nesting depth of `Option`s and newtypes. They leave no trace in the output, but each
/// takes stack.
const MAX_WRAPPERS: usize = 4 * MAX_DEPTH;
/// serde_json serializes a `RawValue` and an `arbitrary_precision` number as structs with these
/// names. Each has one field, named like the struct.
const RAW_VALUE: &str = "$serde_json::private::RawValue";
const NUMBER: &str = "$serde_json::private::Number";

impl<T: Serialize> Tree for T {
    fn walk(&self, events: &mut dyn Events) -> Done {
        self.serialize(&mut Walker::new(events))
    }

    fn write(&self, out: &mut Out, notation: &Notation, indent: usize) -> Done {
        self.serialize(&mut Walker::new(&mut Writer::new(out, notation, indent)))
    }
}

impl core::error::Error for Fault {}

impl ser::Error for Fault {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::SerializeFailed(Box::new(message.to_string()))
    }
}

/// What the next scalar is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expecting {
    Value,
    Key,
    RawValue,
    /// The text of a number. It is reported as an integer or a float if one prints the same, and
    /// otherwise as JSON.
    Number,
    /// The text of a `RawValue` or a `Number` has arrived, so its struct must end now.
    Closed,
}

struct Walker<'a, E: ?Sized> {
    events: &'a mut E,
    expecting: Expecting,
    depth: usize,
    wrappers: usize,
}

impl<'a, E: Events + ?Sized> Walker<'a, E> {
    fn new(events: &'a mut E) -> Self {
        Self { events, expecting: Expecting::Value, depth: 0, wrappers: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar(&mut self, value: Value<'_>) -> Done {
        match (self.expecting, value) {
            (Expecting::Key, Value::Null) => Err(bad_key()),
            (Expecting::Key, _) => self.events.key(value),
            (Expecting::Value, _) => self.events.scalar(value),
            _ => self.raw(value),
        }
    }

    #[inline(never)]
    fn raw(&mut self, value: Value<'_>) -> Done {
        match (core::mem::replace(&mut self.expecting, Expecting::Closed), value) {
            (Expecting::RawValue, Value::Str(json)) => self.events.json(json),
            (Expecting::Number, Value::Str(json)) => match raw_json::number(json, Reading::Spelled)
            {
                Some(number) => self.events.scalar(number),
                None => self.events.json(json),
            },
            _ => Err(bad_raw()),
        }
    }

    #[inline]
    fn open(&mut self, shape: Shape) -> Done {
        if self.expecting != Expecting::Value {
            return Err(if self.expecting == Expecting::Key { bad_key() } else { bad_raw() });
        }
        if self.depth == MAX_DEPTH {
            return Err(Fault::DepthLimit);
        }
        self.depth += 1;
        self.events.open(shape)
    }

    #[inline]
    fn close(&mut self, shape: Shape) -> Done {
        self.depth -= 1;
        self.events.close(shape)
    }

    fn unwrap<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        if self.wrappers == MAX_WRAPPERS {
            return Err(Fault::DepthLimit);
        }
        self.wrappers += 1;
        let done = value.serialize(&mut *self);
        self.wrappers -= 1;
        done
    }

    /// An enum variant with data is written as a map from the variant's name to the data.
    fn open_variant(&mut self, name: &str) -> Done {
        self.open(Shape::Map)?;
        self.events.key(Value::Str(name))
    }

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Done {
        if self.expecting == Expecting::Value {
            self.events.key(Value::Str(name))?;
        } else if name != RAW_VALUE && name != NUMBER {
            return Err(bad_raw());
        }
        value.serialize(self)
    }
}

/// The error for a raw value or a number with an extra field. An internally tagged enum causes it
/// by adding its tag.
#[cold]
fn bad_raw() -> Fault {
    ser::Error::custom("a raw value or a number of serde_json's cannot take a tag or another field")
}

#[cold]
fn bad_key() -> Fault {
    ser::Error::custom("a map's key must be text, a number or a truth value")
}

macro_rules! scalars {
    ($variant:expr, $($method:ident($type:ty))*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method(self, value: $type) -> Done {
            self.scalar($variant(value.into()))
        }
    )*};
}

impl<E: Events + ?Sized> ser::Serializer for &mut Walker<'_, E> {
    type Ok = ();
    type Error = Fault;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    scalars! {
        Value::Int,
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
    }
    scalars!(|value| Value::Float(AnyFloat::Single(value)), serialize_f32(f32));
    scalars!(|value| Value::Float(AnyFloat::Double(value)), serialize_f64(f64));
    scalars!(Value::Bool, serialize_bool(bool));
    scalars!(Value::Char, serialize_char(char));
    scalars!(Value::Str, serialize_str(&str));

    fn collect_str<T: fmt::Display + ?Sized>(self, value: &T) -> Done {
        self.scalar(Value::Display(&value))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Done {
        self.collect_seq(bytes)
    }

    #[inline]
    fn serialize_none(self) -> Done {
        self.scalar(Value::Null)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        self.unwrap(value)
    }

    #[inline]
    fn serialize_unit(self) -> Done {
        self.serialize_none()
    }

    fn serialize_unit_struct(self, _: &str) -> Done {
        self.serialize_none()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Done {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Done {
        self.unwrap(value)
    }

    fn serialize_newtype_variant<T>(self, _: &str, _: u32, variant: &str, value: &T) -> Done
    where
        T: Serialize + ?Sized,
    {
        self.open_variant(variant)?;
        value.serialize(&mut *self)?;
        self.close(Shape::Map)
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Result<Self, Fault> {
        self.open(Shape::List).map(|()| self)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self, Fault> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Self, Fault> {
        self.serialize_seq(None)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, name: &str, _: usize) -> Result<Self, Fault> {
        self.open_variant(name)?;
        self.serialize_seq(None)
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Result<Self, Fault> {
        self.open(Shape::Map).map(|()| self)
    }

    #[inline]
    fn serialize_struct(self, name: &str, _: usize) -> Result<Self, Fault> {
        if (name == RAW_VALUE || name == NUMBER) && self.expecting == Expecting::Value {
            self.expecting = if name == NUMBER { Expecting::Number } else { Expecting::RawValue };
            return Ok(self);
        }
        self.serialize_map(None)
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        name: &str,
        _: usize,
    ) -> Result<Self, Fault> {
        self.open_variant(name)?;
        self.serialize_map(None)
    }
}

macro_rules! lists {
    ($($trait:ident::$method:ident, closes $($shape:ident)+;)*) => {$(
        impl<E: Events + ?Sized> ser::$trait for &mut Walker<'_, E> {
            type Ok = ();
            type Error = Fault;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
                value.serialize(&mut **self)
            }

            #[inline]
            fn end(self) -> Done {
                $(self.close(Shape::$shape)?;)+
                Ok(())
            }
        }
    )*};
}

lists! {
    SerializeSeq::serialize_element, closes List;
    SerializeTuple::serialize_element, closes List;
    SerializeTupleStruct::serialize_field, closes List;
    SerializeTupleVariant::serialize_field, closes List Map;
}

impl<E: Events + ?Sized> ser::SerializeMap for &mut Walker<'_, E> {
    type Ok = ();
    type Error = Fault;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Done {
        // With a separate `Walker` for the key, `expecting` is a constant that the optimiser can
        // fold.
        key.serialize(&mut Walker {
            expecting: Expecting::Key,
            events: &mut *self.events,
            ..**self
        })
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        value.serialize(&mut **self)
    }

    #[inline]
    fn end(self) -> Done {
        self.close(Shape::Map)
    }
}

impl<E: Events + ?Sized> ser::SerializeStruct for &mut Walker<'_, E> {
    type Ok = ();
    type Error = Fault;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Done {
        self.field(name, value)
    }

    #[inline]
    fn end(self) -> Done {
        match core::mem::replace(&mut self.expecting, Expecting::Value) {
            Expecting::Value => self.close(Shape::Map),
            Expecting::Closed => Ok(()),
            _ => Err(bad_raw()),
        }
    }
}

impl<E: Events + ?Sized> ser::SerializeStructVariant for &mut Walker<'_, E> {
    type Ok = ();
    type Error = Fault;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Done {
        self.field(name, value)
    }

    fn end(self) -> Done {
        self.close(Shape::Map)?;
        self.close(Shape::Map)
    }
}
