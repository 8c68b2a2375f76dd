//! Classes of letters: `[a-z]`, `[[:digit:]]` and `\d`.

use std::collections::BTreeSet;

use unicode_normalization::char::is_combining_mark;

use super::{Bracket, Lexer, Token, marked_letter};
use crate::model::expr::ExprKind;
use crate::model::notation::{Doubt, Sign, latex};
use crate::model::{Result, graphemes};

/// The most letters in one range, so that a slip such as `[a-龥]` is not a huge alphabet.
const WIDEST_RANGE: u32 = 4096;

struct Named {
    name: &'static str,
    has: fn(&char) -> bool,
}

const NAMED: [Named; 14] = [
    Named { name: "alnum", has: char::is_ascii_alphanumeric },
    Named { name: "alpha", has: char::is_ascii_alphabetic },
    Named { name: "ascii", has: char::is_ascii },
    Named { name: "blank", has: |c| matches!(c, ' ' | '\t') },
    Named { name: "cntrl", has: char::is_ascii_control },
    Named { name: "digit", has: char::is_ascii_digit },
    Named { name: "graph", has: char::is_ascii_graphic },
    Named { name: "lower", has: char::is_ascii_lowercase },
    Named { name: "print", has: |c| matches!(c, ' '..='~') },
    Named { name: "punct", has: char::is_ascii_punctuation },
    Named { name: "space", has: |c| matches!(c, ' ' | '\t'..='\r') },
    Named { name: "upper", has: char::is_ascii_uppercase },
    Named { name: "word", has: |c| c.is_ascii_alphanumeric() || *c == '_' },
    Named { name: "xdigit", has: char::is_ascii_hexdigit },
];

/// The letters `listed`, or if `negated` all the others.
#[derive(Default)]
pub struct Class {
    listed: BTreeSet<String>,
    negated: bool,
}

impl Class {
    fn named(name: &str, negated: bool) -> Option<Self> {
        let named = NAMED.iter().find(|named| named.name == name)?;
        Some(Self { listed: ('\0'..='\x7f').filter(named.has).map(String::from).collect(), negated })
    }

    /// What `\d`, `\w`, `\s` and their capitals stand for.
    pub fn shorthand(letter: char) -> Option<Self> {
        let negated = letter.is_ascii_uppercase();
        match letter.to_ascii_lowercase() {
            'd' => Self::named("digit", negated),
            'w' => Self::named("word", negated),
            's' => Some(Self { listed: " \t\n\r".chars().map(String::from).collect(), negated }),
            _ => None,
        }
    }

    fn add(&mut self, other: Self) {
        match (self.negated, other.negated) {
            (false, false) => self.listed.extend(other.listed),
            (true, false) => self.listed.retain(|letter| !other.listed.contains(letter)),
            (true, true) => self.listed.retain(|letter| other.listed.contains(letter)),
            (false, true) => *self = Self { listed: &other.listed - &self.listed, negated: true },
        }
    }
}

/// Whether the inside of square brackets looks like alternatives: `a+b`, `a∪b`, `a|b` or `a,b`.
fn looks_like_union(inside: &str) -> bool {
    let characters: Vec<char> = inside.chars().filter(|c| !c.is_whitespace()).collect();
    let joins = |three: &[char]| {
        three[0].is_alphanumeric() && "+∪|,".contains(three[1]) && three[2].is_alphanumeric()
    };
    !inside.contains(['-', '\\']) && characters.windows(3).any(joins)
}

/// Whether a command for an operator comes before the first `]`.
fn has_operator_command(text: &str) -> bool {
    let inside = text.split(']').next().unwrap_or(text);
    let mut signs = inside.match_indices('\\').filter_map(|(at, _)| Sign::at(&inside[at..]));
    !inside.contains("\\\\")
        && signs
            .any(|found| matches!(found.sign, Sign::Union | Sign::Bar | Sign::Intersection | Sign::Product))
}

impl Lexer<'_> {
    pub(super) fn open_square(&mut self) -> Result<()> {
        if !self.context.is_token && has_operator_command(self.ahead()) {
            self.begin(Bracket::Square);
            return Ok(());
        }
        self.is_programmers = true;
        let is_negated = self.eat("^");
        let first = self.at;
        let mut class = Class::default();
        if self.starts_with_closing_bracket() {
            self.bump();
            class.listed.insert("]".into());
        }
        while !self.eat("]") {
            let member = self.class_member()?;
            class.add(member);
        }
        self.doubt_class(&self.text[first..self.at - 1]);
        class.negated ^= is_negated;
        self.class(&class)
    }

    /// Programmers put a `]` first to make it a member. Without a second one, `[]` is the empty class.
    fn starts_with_closing_bracket(&self) -> bool {
        let Some(after) = self.ahead().strip_prefix(']') else { return false };
        after.find(']').is_some_and(|end| {
            let between = &after[..end];
            !between.ends_with('\\') && (between == "[" || !between.contains(['[', '{']))
        })
    }

    fn doubt_class(&mut self, inside: &str) {
        let name = inside.strip_prefix(':').and_then(|name| name.strip_suffix(':'));
        let doubt = Doubt::new(self.typed(), "any one of the characters between the brackets");
        if name.is_some_and(|name| Class::named(name, false).is_some()) {
            self.doubt(doubt.or("the class of that name", &format!("write [[{inside}]]")));
        } else if looks_like_union(inside) {
            let doubt = doubt.or("a union", "use round brackets, as in (a|b)");
            self.doubt(doubt.confirmed_by("put `\\` before the sign"));
        }
    }

    pub(super) fn class(&mut self, class: &Class) -> Result<()> {
        let listed = class.listed.iter().map(|letter| self.checked(letter));
        let listed = listed.collect::<Result<_>>()?;
        self.push(Token::Leaf(ExprKind::Class { listed, negated: class.negated }));
        Ok(())
    }

    /// A letter, a range or a named class.
    fn class_member(&mut self) -> Result<Class> {
        if let Some(class) = self.named_class()? {
            self.findings.is_respelt = true;
            return Ok(class);
        }
        if let Some(letter) = self.marked_member()? {
            return Ok(Class { listed: BTreeSet::from([letter]), negated: false });
        }
        let first = self.class_letter()?;
        let is_range =
            !self.rest().starts_with("-]") && self.shorthand_after("-\\").is_none() && self.eat("-");
        let last = if is_range { self.class_letter()? } else { first };
        if last < first || u32::from(last) - u32::from(first) > WIDEST_RANGE {
            let cause = format!("the range `{first}-{last}` runs backwards or is too wide");
            return Err(self.fault(cause, "write the smaller letter first, as in `[a-z]`"));
        }
        Ok(Class { listed: (first..=last).map(String::from).collect(), negated: false })
    }

    /// A letter with its marks, as it stands or in `\q{…}`. A list of marks alone has one member for each.
    fn marked_member(&mut self) -> Result<Option<String>> {
        if self.eat("\\q{") {
            let letter = self.quoted_text()?;
            if !graphemes::is_one(&letter) {
                return Err(self.fault("`\\q{…}` holds one letter", "write a union for longer symbols"));
            }
            return Ok(Some(letter));
        }
        let rest = self.rest();
        let is_whole = |letter: &&str| {
            let starts_range =
                rest[letter.len()..].starts_with('-') && !rest[letter.len()..].starts_with("-]");
            let has_declared_parts = letter.chars().all(|part| self.is_declared(part));
            !letter.starts_with(|c| c == '-' || is_combining_mark(c)) && !starts_range && !has_declared_parts
        };
        let letter = marked_letter(rest).filter(is_whole);
        self.at += letter.map_or(0, str::len);
        Ok(letter.map(String::from))
    }

    fn shorthand_after(&self, prefix: &str) -> Option<Class> {
        Class::shorthand(self.rest().strip_prefix(prefix)?.chars().next()?)
    }

    fn named_class(&mut self) -> Result<Option<Class>> {
        if let Some(class) = self.shorthand_after("\\") {
            self.at += "\\d".len();
            return Ok(Some(class));
        }
        if !self.rest().starts_with("[:") {
            return Ok(None);
        }
        let Some((typed, _)) = self.ahead()[2..].split_once(":]") else { return Ok(None) };
        let name = typed.strip_prefix('^').unwrap_or(typed);
        if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            return Ok(None);
        }
        self.at += typed.len() + "[::]".len();
        let unknown = || {
            let error = self.fault(format!("there is no class `[:{name}:]`"), "list its letters");
            error.suggest(name, NAMED.iter().map(|named| named.name))
        };
        Class::named(name, name != typed).ok_or_else(unknown).map(Some)
    }

    fn class_letter(&mut self) -> Result<char> {
        let command = latex::command_at(self.rest()).filter(|name| name.len() > 2);
        if let Some(name) = command.filter(|name| latex::Command::named(name).is_some())
            && !name.starts_with(['n', 'r', 't'])
        {
            let cause = format!("`\\{name}` cannot be in a class of letters");
            return Err(self.fault(cause, "to group, use round brackets"));
        }
        match self.bump() {
            Some('\\') => self.escaped_character(),
            Some(letter) => Ok(letter),
            None => {
                Err(self.fault("this `[` is never closed", "add a `]`, or write `\\[` to mean the letter"))
            }
        }
    }
}
