//! Parsed JSON as one flat list, in the order of the text. It takes a third of the memory of
//! `serde_json`'s tree, and a point in it needs no allocation.

use std::borrow::Cow;

use serde_json::{Number, Value};

pub enum Node<'a> {
    Null,
    Bool(bool),
    Number(Number),
    Text(Cow<'a, str>),
    /// So many of the next nodes are inside it.
    List(usize),
    /// Likewise. Names and values take turns.
    Object(usize),
}

/// One value: its node, and those inside it.
#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a [Node<'a>]);

impl<'a> Json<'a> {
    pub fn is_null(self) -> bool {
        matches!(self.0[0], Node::Null)
    }

    pub fn as_bool(self) -> Option<bool> {
        if let Node::Bool(value) = self.0[0] { Some(value) } else { None }
    }

    pub fn as_f64(self) -> Option<f64> {
        if let Node::Number(number) = &self.0[0] { number.as_f64() } else { None }
    }

    pub fn as_str(self) -> Option<&'a str> {
        if let Node::Text(text) = &self.0[0] { Some(text) } else { None }
    }

    /// `None` unless it is a list.
    pub fn items(self) -> Option<impl Iterator<Item = Self>> {
        matches!(self.0[0], Node::List(_)).then(|| self.inside())
    }

    /// `None` unless it is an object.
    pub fn fields(self) -> Option<impl Iterator<Item = (&'a str, Self)>> {
        let mut inside = self.inside();
        let fields = std::iter::from_fn(move || Some((inside.next()?.as_str()?, inside.next()?)));
        matches!(self.0[0], Node::Object(_)).then_some(fields)
    }

    fn inside(self) -> impl Iterator<Item = Self> {
        let mut rest = &self.0[1..];
        std::iter::from_fn(move || {
            let inside = match *rest.first()? {
                Node::List(inside) | Node::Object(inside) => inside,
                _ => 0,
            };
            rest.split_off(..=inside).map(Self)
        })
    }

    /// A copy that outlives the text.
    pub fn to_value(self) -> Value {
        match &self.0[0] {
            Node::Null => Value::Null,
            Node::Bool(value) => Value::Bool(*value),
            Node::Number(number) => Value::Number(number.clone()),
            Node::Text(text) => Value::from(&**text),
            Node::List(_) => {
                let mut items = Vec::with_capacity(self.inside().count());
                items.extend(self.inside().map(Self::to_value));
                Value::Array(items)
            }
            Node::Object(_) => self
                .fields()
                .into_iter()
                .flatten()
                .map(|(name, it)| (name, it.to_value()))
                .collect(),
        }
    }
}
