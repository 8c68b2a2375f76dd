//! The values that a sentence names. Long collections are cut short, so that a sentence about a million
//! states costs as little as one about five.

use std::fmt::{self, Display};

use super::{Sentence, Span};
use crate::model::prose::{clipped, grouped};

const MOST_LISTED: usize = 6;
const MOST_JOINED: usize = 12;
const ELLIPSIS: char = '…';

/// What sort of thing a value is, for whoever colours it, typesets it or asks for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// Of an alphabet, a stack or a tape.
    Letter,
    Word,
    State,
    Set,
    /// Of a monoid.
    Element,
    Number,
    /// A regular expression.
    Expression,
    /// Of anything else that has one: a block, a variable, a vertex, a node.
    Name,
    /// Any other notation: a rule, a tuple, a tree, an equation.
    Formula,
    /// A name in plain English, such as a title. Never a piece of the sentence itself.
    Text,
}

/// A value as a sentence gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    phrase: Sentence,
    /// None for a list, where only the items have a kind.
    kind: Option<ValueKind>,
    is_singular: bool,
}

impl Value {
    fn new(kind: ValueKind, text: impl Display) -> Self {
        let phrase = Sentence { text: text.to_string(), ..Sentence::default() };
        Self { phrase, kind: None, is_singular: true }.of_kind(kind)
    }

    /// The whole of it as one value of this kind, which its parts stay inside.
    fn of_kind(mut self, kind: ValueKind) -> Self {
        self.phrase.spans.insert(0, Span { range: 0..self.phrase.text.len(), kind, group: None });
        Self { kind: Some(kind), ..self }
    }

    pub fn letter(text: impl Display) -> Self {
        Self::new(ValueKind::Letter, text)
    }

    pub fn word(text: impl Display) -> Self {
        Self::new(ValueKind::Word, text)
    }

    pub fn state(text: impl Display) -> Self {
        Self::new(ValueKind::State, text)
    }

    pub fn element(text: impl Display) -> Self {
        Self::new(ValueKind::Element, text)
    }

    pub fn expression(text: impl Display) -> Self {
        Self::new(ValueKind::Expression, text)
    }

    pub fn name(text: impl Display) -> Self {
        Self::new(ValueKind::Name, text)
    }

    pub fn formula(text: impl Display) -> Self {
        Self::new(ValueKind::Formula, text)
    }

    pub fn text(text: impl Display) -> Self {
        Self::new(ValueKind::Text, text)
    }

    /// A whole number of any size, with its thousands set apart.
    pub fn number(number: impl Display) -> Self {
        let text = number.to_string();
        let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
        Self {
            is_singular: digits == "1",
            ..Self::new(ValueKind::Number, format!("{sign}{}", grouped(digits)))
        }
    }

    /// For an answer that may be that there is none.
    pub fn or_none(value: Option<impl ToValue>) -> Self {
        value.map_or_else(|| Self::text("none"), |value| value.to_value())
    }

    /// `p, q and r`, or `nothing`.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<Self> = items.into_iter().take(MOST_LISTED + 1).collect();
        if items.len() > MOST_LISTED {
            items[MOST_LISTED] = Self::words("others");
        }
        let Some(last) = items.pop() else { return Self::words("nothing") };
        if items.is_empty() {
            return Self { is_singular: true, ..last };
        }
        Self::joined([Self::joined(items, ", "), last], " and ")
    }

    /// The same, cut to so many characters. Its items then lose their kinds.
    pub fn short_list(items: impl IntoIterator<Item = Self>, longest: usize) -> Self {
        let whole = Self::list(items);
        let text = whole.phrase.as_str();
        if text.chars().count() <= longest { whole } else { Self::formula(clipped(text, longest)) }
    }

    /// The items with `separator` between them, as in a sequence.
    pub fn joined(items: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut phrase = Sentence::default();
        let mut count = 0;
        for item in items.into_iter().take(MOST_JOINED + 1) {
            if count > 0 {
                phrase.text += separator;
            }
            if count == MOST_JOINED {
                phrase.text.push(ELLIPSIS);
            } else {
                phrase.append(&item.phrase);
            }
            count += 1;
        }
        Self { phrase, kind: None, is_singular: count == 1 }
    }

    /// `{p,q}`, or `∅`. Words agree with the number of its members.
    pub fn set(members: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(members, ",").in_braces("{", "}")
    }

    /// `{ ( n }`, for members that are punctuation themselves.
    pub fn spaced_set(members: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(members, " ").in_braces("{ ", " }")
    }

    /// A set that is already written out, such as the name of a subset.
    pub fn written_set(text: impl Display) -> Self {
        Self::new(ValueKind::Set, text)
    }

    fn in_braces(self, open: &str, close: &str) -> Self {
        if self.phrase.text.is_empty() {
            return Self { is_singular: false, ..Self::written_set("∅") };
        }
        let mut phrase = Self::words(open).phrase;
        phrase.append(&self.phrase);
        phrase.text += close;
        Self { phrase, ..self }.of_kind(ValueKind::Set)
    }

    fn words(text: &str) -> Self {
        Self { phrase: Sentence { text: text.into(), ..Sentence::default() }, kind: None, is_singular: false }
    }

    /// Gives it the hue that this group has in the panes. Parts that have a group keep theirs.
    pub fn group(mut self, group: impl Into<Option<usize>>) -> Self {
        let group = group.into();
        for span in &mut self.phrase.spans {
            span.group = span.group.or(group);
        }
        self
    }

    /// Gives a part of its text a hue of its own.
    pub(super) fn with_part(mut self, range: std::ops::Range<usize>, group: usize) -> Self {
        self.phrase.spans.push(Span { range, kind: ValueKind::Name, group: Some(group) });
        self
    }

    /// Whether some of it is left out for its length.
    pub fn is_cut_short(&self) -> bool {
        self.phrase.text.contains(ELLIPSIS)
    }

    pub fn kind(&self) -> Option<ValueKind> {
        self.kind
    }

    pub(super) fn phrase(&self) -> &Sentence {
        &self.phrase
    }

    pub(super) fn is_singular(&self) -> bool {
        self.is_singular
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.phrase.fmt(out)
    }
}

/// What may fill a place in a sentence. A bare string may not, since it has no kind.
#[diagnostic::on_unimplemented(note = "say what kind of value it is, as in `Value::state(name)`")]
pub trait ToValue {
    fn to_value(&self) -> Value;
}

impl ToValue for Value {
    fn to_value(&self) -> Value {
        self.clone()
    }
}

/// A phrase with values of its own, such as `(P3, b)` or `3 states and 5 rules`.
impl ToValue for Sentence {
    fn to_value(&self) -> Value {
        Value { phrase: self.clone(), kind: None, is_singular: true }
    }
}

impl<T: ToValue> ToValue for &T {
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

macro_rules! numbers_are_values {
    ($($number:ty),*) => {$(
        impl ToValue for $number {
            fn to_value(&self) -> Value {
                Value::number(self)
            }
        }
    )*};
}
numbers_are_values!(usize, u32, u64, isize, i32, i64);
