//! JSON text to nodes. A field that is given twice is refused, since one of the two would be lost.

use std::borrow::Cow;
use std::collections::HashSet;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Number;
use smallvec::SmallVec;

use super::tree::Node;

/// Far more than any type has. The names of a longer object are slow to compare.
const MOST_FIELDS: usize = 10_000;

/// Among so few names, a search is quicker than a hash.
const FEW_NAMES: usize = 16;

pub fn parse(text: &str) -> Result<Vec<Node<'_>>, String> {
    // Old editors end a file with Ctrl+Z, and some transfers pad it with zeros.
    let text = text.trim_end_matches(|c: char| c.is_whitespace() || c == '\u{1a}' || c == '\0');
    if text.is_empty() {
        return Err("the file is empty".into());
    }
    let values = super::size::count_values(text).map_err(|refusal| refusal.0)?;
    let (mut nodes, mut reader) =
        (Vec::with_capacity(values + 1), serde_json::Deserializer::from_str(text));
    let outcome = Builder(&mut nodes).deserialize(&mut reader).and_then(|()| reader.end());
    outcome.map(|()| nodes).map_err(|error| {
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

/// Adds one value.
struct Builder<'list, 'text>(&'list mut Vec<Node<'text>>);

impl<'text> DeserializeSeed<'text> for Builder<'_, 'text> {
    type Value = ();

    fn deserialize<D: Deserializer<'text>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $type:ty)?) => $node:expr,)*) => {$(
        fn $method<E>(self $(, $value: $type)?) -> Result<(), E> {
            self.0.push($node);
            Ok(())
        }
    )*};
}

impl<'text> Visitor<'text> for Builder<'_, 'text> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("JSON")
    }

    scalars! {
        visit_unit() => Node::Null,
        visit_bool(value: bool) => Node::Bool(value),
        visit_i64(value: i64) => Node::Number(value.into()),
        visit_u64(value: u64) => Node::Number(value.into()),
        visit_f64(value: f64) => Number::from_f64(value).map_or(Node::Null, Node::Number),
        visit_borrowed_str(text: &'text str) => Node::Text(text.into()),
        visit_str(text: &str) => Node::Text(text.to_owned().into()),
    }

    fn visit_seq<A: SeqAccess<'text>>(self, mut list: A) -> Result<(), A::Error> {
        let (start, nodes) = (self.0.len(), self.0);
        nodes.push(Node::Null);
        while list.next_element_seed(Builder(nodes))?.is_some() {}
        nodes[start] = Node::List(nodes.len() - start - 1);
        Ok(())
    }

    fn visit_map<A: MapAccess<'text>>(self, mut object: A) -> Result<(), A::Error> {
        let (start, nodes, mut names) = (self.0.len(), self.0, Names::default());
        nodes.push(Node::Null);
        while object.next_key_seed(Builder(nodes))?.is_some() {
            if let Some(Node::Text(name)) = nodes.last()
                && !names.insert(name.clone())
            {
                return Err(A::Error::custom(format!("the field \"{name}\" is given twice")));
            }
            if names.first.len() + names.later.len() > MOST_FIELDS {
                let cause = format!("an object passes the limit of {MOST_FIELDS} fields");
                return Err(A::Error::custom(cause));
            }
            object.next_value_seed(Builder(nodes))?;
        }
        nodes[start] = Node::Object(nodes.len() - start - 1);
        Ok(())
    }
}

#[derive(Default)]
struct Names<'text> {
    first: SmallVec<[Cow<'text, str>; FEW_NAMES]>,
    later: HashSet<Cow<'text, str>>,
}

impl<'text> Names<'text> {
    /// Whether it is new.
    fn insert(&mut self, name: Cow<'text, str>) -> bool {
        if self.first.contains(&name) {
            false
        } else if self.first.len() < FEW_NAMES {
            self.first.push(name);
            true
        } else {
            self.later.insert(name)
        }
    }
}
