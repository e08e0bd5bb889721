//! JSON text to a tree. Unlike `serde_json`'s own tree, it refuses a field that is given twice,
//! since one of the two would be lost.

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

pub fn parse(text: &str) -> Result<Value, String> {
    // Old editors end a file with Ctrl+Z, and some transfers pad it with zeros.
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '\u{1a}' || c == '\0');
    if text.is_empty() {
        return Err("the file is empty".into());
    }
    super::size::check(text).map_err(|refusal| refusal.0)?;
    serde_json::from_str(text).map(|Strict(value)| value).map_err(|error| {
        let message = error.to_string();
        let cause = match message.split(" at line ").next().unwrap_or(&message) {
            _ if error.is_eof() => "the file is cut short",
            "recursion limit exceeded" => "lists and objects are nested too deep",
            _ if !text.trim_start().starts_with(['{', '[']) => {
                "this is not JSON, so not a Loftsman document"
            }
            cause => cause,
        };
        format!("line {}, column {}: {cause}", error.line(), error.column())
    })
}

struct Strict(Value);

impl<'de> Deserialize<'de> for Strict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Builder).map(Strict)
    }
}

struct Builder;

macro_rules! scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Builder {
    type Value = Value;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("JSON")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Value, A::Error> {
        let mut values = Vec::new();
        while let Some(Strict(value)) = list.next_element()? {
            values.push(value);
        }
        // Most lists are points, and would keep room for four numbers.
        values.shrink_to_fit();
        Ok(values.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Value, A::Error> {
        let mut fields = Map::new();
        while let Some(key) = object.next_key::<String>()? {
            if fields.contains_key(&key) {
                return Err(A::Error::custom(format!("the field \"{key}\" is given twice")));
            }
            fields.insert(key, object.next_value::<Strict>()?.0);
        }
        Ok(fields.into())
    }
}
