//! JSON values, for writing only. An object keeps its fields in the order given.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use crate::escape::JsonString;

#[derive(Clone)]
pub(super) enum Value<'a> {
    /// Text that is JSON already.
    Literal(&'a str),
    Number(usize),
    String(Cow<'a, str>),
    Array(Vec<Self>),
    Object(Vec<(&'static str, Self)>),
}

/// An object, as in `object! { "line": 1, "text": "a" }`.
macro_rules! object {
    ($($name:literal: $value:expr),* $(,)?) => {
        Value::Object(vec![$(($name, Value::from($value))),*])
    };
}
pub(super) use object;

impl Value<'_> {
    /// An object with the fields of `more` after its own.
    pub(super) fn and(mut self, more: Self) -> Self {
        if let (Self::Object(fields), Self::Object(more)) = (&mut self, more) {
            fields.extend(more);
        }
        self
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Literal(text) => f.write_str(text),
            Self::Number(number) => number.fmt(f),
            Self::String(text) => JsonString(text).fmt(f),
            Self::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(index))?;
                }
                f.write_char(']')
            }
            Self::Object(fields) => {
                f.write_char('{')?;
                for (index, (name, value)) in fields.iter().enumerate() {
                    write!(f, "{}\"{name}\":{value}", comma(index))?;
                }
                f.write_char('}')
            }
        }
    }
}

impl From<bool> for Value<'_> {
    fn from(truth: bool) -> Self {
        Self::Literal(if truth { "true" } else { "false" })
    }
}

impl From<usize> for Value<'_> {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::String(text.into())
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Self::String(text.into())
    }
}

impl From<Option<Self>> for Value<'_> {
    fn from(value: Option<Self>) -> Self {
        value.unwrap_or(Self::Literal("null"))
    }
}

impl<const N: usize> From<[Self; N]> for Value<'_> {
    fn from(items: [Self; N]) -> Self {
        Self::Array(items.into())
    }
}

impl<T: Into<Self>> FromIterator<T> for Value<'_> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }
}
