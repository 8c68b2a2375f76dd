//! Sentences whose values keep their kind and their group, so that nothing has to read the words to find
//! them.

mod template;
mod value;
mod values_of;

use std::fmt;
use std::ops::Range;

pub use template::check_template;
pub use value::{ToValue, Value, ValueKind};

/// Writes a whole sentence with named values:
///
/// ```text
/// say!("On {letter}, {sources} {sources:enters|enter} {block}.", letter, sources, block = name_of(block))
/// ```
///
/// A value is a [`Value`] or a number. `{name:one|many}` agrees with a number or with the length of a list,
/// and `{{` is a brace. A name that only the text or only the arguments have is a compile error.
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident = $value:expr) => { $value };
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        const _: () = $crate::engine::check_template($template, &[$(stringify!($name)),*]);
        $crate::engine::Sentence::fill(
            $template,
            &[$(stringify!($name)),*],
            &[$($crate::engine::ToValue::to_value(&$crate::engine::say!(@value $name $(= $value)?))),*],
        )
    }};
}
pub(crate) use say;

/// One sentence or several, made with [`say!`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence {
    text: String,
    /// In the order that they start. A set comes before its members.
    spans: Vec<Span>,
}

/// Where a value stands in a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    /// In bytes.
    pub range: Range<usize>,
    pub kind: ValueKind,
    /// As for a cell: values of one group have one hue.
    pub group: Option<usize>,
}

impl Sentence {
    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// This sentence, then another. Either may be empty.
    pub fn then(mut self, next: Self) -> Self {
        if !self.text.is_empty() && !next.text.is_empty() {
            self.text.push(' ');
        }
        self.append(&next);
        self
    }

    fn append(&mut self, other: &Self) {
        let offset = self.text.len();
        let moved = |span: &Span| Span { range: span.range.start + offset..span.range.end + offset, ..*span };
        self.spans.extend(other.spans.iter().map(moved));
        self.text += &other.text;
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_numbers_and_lists() {
        let enter = |names: &[&str]| {
            let states = Value::list(names.iter().map(Value::state));
            say!("{states} {states:enters|enter} {count} {count:block|blocks}.", states, count = 1234)
                .to_string()
        };
        assert_eq!(enter(&["p"]), "p enters 1,234 blocks.");
        assert_eq!(enter(&["p", "q", "r"]), "p, q and r enter 1,234 blocks.");
    }

    #[test]
    fn values_keep_their_place_kind_and_group() {
        let block = Value::set([Value::state("é").group(3)]);
        let said =
            say!("Take {{this}}.").then(say!("On {letter}, {block}.", letter = Value::letter("a"), block));
        assert_eq!(said.as_str(), "Take {this}. On a, {é}.");
        let values: Vec<_> = said
            .spans()
            .iter()
            .map(|span| (&said.as_str()[span.range.clone()], span.kind, span.group))
            .collect();
        let expected =
            [("a", ValueKind::Letter, None), ("{é}", ValueKind::Set, None), ("é", ValueKind::State, Some(3))];
        assert_eq!(values, expected);
    }

    #[test]
    fn a_users_name_is_never_taken_for_a_place_to_fill() {
        assert_eq!(say!("{p} and {q}", p = Value::state("{q}"), q = 1).as_str(), "{q} and 1");
    }

    #[test]
    fn a_long_collection_is_cut_short() {
        let numbers = || (0..usize::MAX).map(Value::number);
        assert_eq!(Value::list(numbers()).to_string(), "0, 1, 2, 3, 4, 5 and others");
        assert_eq!(Value::set(numbers()).to_string(), "{0,1,2,3,4,5,6,7,8,9,10,11,…}");
        assert_eq!(Value::set(numbers().take(0)).to_string(), "∅");
    }
}
