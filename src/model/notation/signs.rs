//! The signs of the subject, with the characters and LaTeX commands that can only mean them.
//!
//! What could also be a letter (`U`, `e`, `+`) is not here: each reader weighs that in its own context.

use super::commands::{command_at, group_at};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    EmptyWord,
    EmptySet,
    Alphabet,
    Union,
    /// Between alternatives, in an expression or a rule.
    Bar,
    Intersection,
    Difference,
    Not,
    Product,
    Star,
    Plus,
    Arrow,
    /// A tape's empty cell.
    Blank,
    Ellipsis,
}

struct Spellings {
    sign: Sign,
    /// The first is the one that nerode writes.
    characters: &'static str,
    commands: &'static [&'static str],
}

const fn row(sign: Sign, characters: &'static str, commands: &'static [&'static str]) -> Spellings {
    Spellings { sign, characters, commands }
}

const SPELLINGS: [Spellings; 14] = [
    row(Sign::EmptyWord, "εϵλ", &["epsilon", "varepsilon", "lambda", "eps", "emptystring", "emptyword"]),
    row(Sign::EmptySet, "∅⌀", &["emptyset", "varnothing", "empty"]),
    row(Sign::Alphabet, "Σ∑𝚺𝛴", &["Sigma", "varSigma", "sum"]),
    row(Sign::Union, "∪⋃∨⊎", &["cup", "bigcup", "union", "vee", "lor", "uplus"]),
    row(Sign::Bar, "|∣│┃｜ǀ¦", &["mid", "vert", "textbar"]),
    row(Sign::Intersection, "∩⋂∧", &["cap", "bigcap", "wedge", "land"]),
    row(Sign::Difference, "∖⧵", &["setminus", "smallsetminus", "backslash"]),
    row(Sign::Not, "¬∁∼˜～", &["neg", "lnot", "complement", "sim"]),
    row(Sign::Product, "·⋅∘◦∙•⸱", &["cdot", "circ", "bullet", "centerdot"]),
    row(Sign::Star, "*∗⋆＊﹡⁎✱★⃰", &["ast", "star"]),
    row(Sign::Plus, "+＋﹢➕", &[]),
    row(Sign::Arrow, "→⟶⇒⟹↦➔➝➞⭢⇾", &["to", "rightarrow", "longrightarrow", "Rightarrow", "mapsto"]),
    row(Sign::Blank, "□⊔␣▢☐◻", &["Box", "square", "sqcup", "blank", "textvisiblespace"]),
    row(Sign::Ellipsis, "…⋯", &["dots", "ldots", "cdots"]),
];

/// A sign at the start of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub sign: Sign,
    /// In bytes.
    pub length: usize,
}

impl Sign {
    pub fn of_character(character: char) -> Option<Self> {
        SPELLINGS.iter().find(|row| row.characters.contains(character)).map(|row| row.sign)
    }

    /// `name` has no backslash.
    pub fn of_command(name: &str) -> Option<Self> {
        SPELLINGS.iter().find(|row| row.commands.contains(&name)).map(|row| row.sign)
    }

    /// The sign that `text` starts with, as a character or as a LaTeX command.
    pub fn at(text: &str) -> Option<Spelling> {
        if let Some(name) = command_at(text) {
            return Self::of_command(name).map(|sign| Spelling { sign, length: 1 + name.len() });
        }
        let first = text.chars().next()?;
        Self::of_character(first).map(|sign| Spelling { sign, length: first.len_utf8() })
    }

    /// The character that nerode writes for it.
    pub fn character(self) -> char {
        let row = SPELLINGS.iter().find(|row| row.sign == self);
        row.and_then(|row| row.characters.chars().next()).expect("every sign has a row")
    }
}

/// An exponent at the start of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Power {
    /// One that is too large for a `usize` is `usize::MAX`.
    pub times: usize,
    /// In bytes.
    pub length: usize,
}

/// The exponent that `text` starts with: `³`, `^3` or `^{3}`.
pub fn power_at(text: &str) -> Option<Power> {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let number = |digits: &str| {
        let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| digits.parse().unwrap_or(usize::MAX))
    };
    if let Some(rest) = text.strip_prefix('^') {
        if let Some(inside) = group_at(rest) {
            return number(inside.trim()).map(|times| Power { times, length: "^{}".len() + inside.len() });
        }
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        return number(digits).map(|times| Power { times, length: 1 + digits.len() });
    }
    let length = text.len() - text.trim_start_matches(RAISED).len();
    let lowered = |raised: char| RAISED.iter().zip('0'..).find(|(known, _)| **known == raised);
    let digits: String = text[..length].chars().filter_map(lowered).map(|(_, digit)| digit).collect();
    number(&digits).map(|times| Power { times, length })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_is_taken_whole() {
        assert_eq!(Sign::at("\\cup b"), Some(Spelling { sign: Sign::Union, length: 4 }));
        assert_eq!(Sign::at("\\cupboard"), None);
        assert_eq!(Sign::at("∣b"), Some(Spelling { sign: Sign::Bar, length: 3 }));
    }

    #[test]
    fn no_spelling_means_two_signs() {
        for row in &SPELLINGS {
            assert!(row.characters.chars().all(|character| Sign::of_character(character) == Some(row.sign)));
            assert!(row.commands.iter().all(|name| Sign::of_command(name) == Some(row.sign)));
        }
    }

    #[test]
    fn powers_are_raised_or_follow_a_caret() {
        let read = |text| power_at(text).map(|power| (power.times, &text[power.length..]));
        assert_eq!(["¹²a", "^12a", "^{12}a"].map(read), [Some((12, "a")); 3]);
        assert_eq!(["^n", "^{n}", "a", ""].map(read), [None; 4]);
    }
}
