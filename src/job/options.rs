//! Options as typed constants. An entry lists their specs, all are checked before the algorithm starts, and
//! [`Job::get`] then gives each as its type.

use std::marker::PhantomData;

use super::{Dice, Job};
use crate::model::prose::clipped;
use crate::model::{Error, Result};

// The options that several chapters share, or that the screen has keys for.
pub const WORD: Opt<String> = Opt::text("word", "The word to read").random(|dice| dice.word_to_read());
pub const TEXT: Opt<String> = Opt::text("text", "The text to search").random(|dice| dice.word(9..14));
pub const PATTERN: Opt<String> = Opt::text("pattern", "The word to look for").random(|dice| dice.word(3..6));
pub const WORDS: Opt<String> =
    Opt::text("words", "The words, as in a,ab,ba").random(|dice| dice.words(4, 1..5));
pub const TREE: Opt<String> = Opt::text("tree", "The tree, as in f(a, f(a, b))").random(|dice| dice.tree(5));
pub const OPS: Opt<String> = Opt::text("ops", "Updates and range queries, as in '3=b 2..5'").or("");
pub const EXPONENT: Opt<usize> = Opt::number("exponent", "How many times the cycle is taken").or("2");
pub const PLAYED_WORD: Opt<String> = Opt::text("own-word", "A word of your own to attack with").or("");
pub const PARTIAL: Opt<bool> = Opt::flag("partial", "Leave the sink out of the result");
pub const END_MARK: Opt<Option<String>> =
    Opt::text("end-mark", "The sign that ends the text; it is added if the text lacks it").optional();

/// An option whose value is a `T`.
pub struct Opt<T> {
    pub spec: OptSpec,
    value: PhantomData<T>,
}

/// What the command line, the help and the screen know of an option, whatever its type.
#[derive(Clone, Copy, Debug)]
pub struct OptSpec {
    pub name: &'static str,
    pub kind: OptKind,
    pub help: &'static str,
    pub default: Option<&'static str>,
    pub is_required: bool,
    /// The required option that is not needed once this one is given.
    pub replaces: Option<&'static str>,
    /// Draws its value in a random exercise. Without this, the example's value stays.
    pub random: Option<fn(&mut Dice) -> String>,
    /// The bounds of a number, or of each of a pair.
    pub least: usize,
    pub most: usize,
    pub check: fn(&Self, &str) -> Result<()>,
}

impl OptSpec {
    /// Whether, with this value, it is given in place of `required`. A flag must be set for that.
    pub fn stands_in_for(&self, required: &Self, value: Option<&str>) -> bool {
        let is_given = |text: &str| match self.kind {
            OptKind::Flag => matches!(<bool as OptionType>::parse(self, text), Ok(true)),
            _ => !text.is_empty(),
        };
        self.replaces == Some(required.name) && value.is_some_and(is_given)
    }
}

/// How an option is given on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OptKind {
    Flag,
    Number,
    /// May be long, so it has a twin that reads a file.
    Text,
    /// May be given several times, or in a file with one a line.
    List,
}

/// A type that an option may have.
pub trait OptionType {
    /// What [`Job::get`] gives: the type itself, or a borrowed form of it.
    type Value<'a>;

    fn parse<'a>(option: &OptSpec, text: &'a str) -> Result<Self::Value<'a>>;

    /// The value of an option that was not given, if it may be left out.
    fn absent<'a>() -> Option<Self::Value<'a>> {
        None
    }
}

/// An enum whose variant an option names.
pub trait Choice: Copy + 'static {
    const NAMED: &[(&str, Self)];
}

impl<T: OptionType> Opt<T> {
    const fn new(name: &'static str, kind: OptKind, help: &'static str) -> Self {
        let spec = OptSpec {
            name,
            kind,
            help,
            default: None,
            is_required: true,
            replaces: None,
            random: None,
            least: 0,
            most: usize::MAX,
            check: |option, text| T::parse(option, text).map(drop),
        };
        Self { spec, value: PhantomData }
    }

    /// With the text that stands in if it is not given. It then has no random value, unless one is added
    /// after this.
    pub const fn or(mut self, default: &'static str) -> Self {
        self.spec.default = Some(default);
        self.spec.is_required = false;
        self.spec.random = None;
        self
    }

    /// One that may be left out, and has no default.
    pub const fn optional(self) -> Opt<Option<T>> {
        Opt { spec: OptSpec { is_required: false, random: None, ..self.spec }, value: PhantomData }
    }

    /// One that may be given in place of a required one.
    pub const fn instead_of(mut self, other: &OptSpec) -> Self {
        self.spec.replaces = Some(other.name);
        self
    }

    /// The same option, as one algorithm describes it.
    pub const fn help(mut self, help: &'static str) -> Self {
        self.spec.help = help;
        self
    }

    pub const fn random(mut self, draw: fn(&mut Dice) -> String) -> Self {
        self.spec.random = Some(draw);
        self
    }

    /// The bounds of a number, or of each of a pair. Both are included.
    pub const fn between(mut self, least: usize, most: usize) -> Self {
        self.spec.least = least;
        self.spec.most = most;
        self
    }
}

impl Opt<bool> {
    pub const fn flag(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptKind::Flag, help).or("false")
    }
}

impl Opt<usize> {
    pub const fn number(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptKind::Number, help)
    }
}

impl Opt<[usize; 2]> {
    /// Two numbers from 1 on, as in `2,5`.
    pub const fn pair(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptKind::Text, help).between(1, usize::MAX)
    }
}

impl Opt<String> {
    pub const fn text(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptKind::Text, help)
    }
}

impl Opt<Vec<String>> {
    pub const fn list(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptKind::List, help)
    }
}

impl<C: Choice> Opt<C> {
    pub const fn choice(name: &'static str, help: &'static str) -> Self {
        Self::new(name, OptKind::Text, help)
    }
}

impl OptSpec {
    /// Whether it is that option, however its algorithm describes it.
    pub fn is<T>(&self, option: Opt<T>) -> bool {
        self.name == option.spec.name
    }
}

impl OptionType for bool {
    type Value<'a> = Self;

    fn parse(option: &OptSpec, text: &str) -> Result<Self> {
        match text.trim().to_lowercase().as_str() {
            "true" | "yes" | "y" | "on" | "1" | "oui" | "vrai" => Ok(true),
            "false" | "no" | "n" | "off" | "0" | "non" | "faux" => Ok(false),
            _ => {
                let cause = format!("the option `{}` cannot be `{}`", option.name, clipped(text, 40));
                Err(Error::bad(cause).cure("write true or false"))
            }
        }
    }
}

impl OptionType for usize {
    type Value<'a> = Self;

    fn parse(option: &OptSpec, text: &str) -> Result<Self> {
        let OptSpec { name, least, most, .. } = *option;
        match text.trim().parse() {
            Ok(number) if (least..=most).contains(&number) => Ok(number),
            Ok(number) => Err(Error::bad(format!("--{name} cannot be {number}"))
                .cure(format!("give a number from {least} to {most}"))),
            Err(_) => Err(Error::bad(format!("--{name} takes a whole number, not `{}`", text.trim()))
                .command_line_cure(format!("write --{name} 5"))),
        }
    }
}

impl OptionType for [usize; 2] {
    type Value<'a> = Self;

    fn parse(option: &OptSpec, text: &str) -> Result<Self> {
        let OptSpec { name, least, most, .. } = *option;
        let parts = text.split([',', ' ', '(', ')', '{', '}']).filter(|part| !part.is_empty());
        let in_bounds = |part: &str| part.parse().ok().filter(|number| (least..=most).contains(number));
        let numbers: Option<Vec<usize>> = parts.map(in_bounds).collect();
        numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| {
            let cause =
                format!("--{name} takes two whole numbers from {least} on, not `{}`", clipped(text, 40));
            Error::bad(cause).command_line_cure(format!("write --{name} 2,5"))
        })
    }
}

impl OptionType for String {
    type Value<'a> = &'a str;

    fn parse<'a>(_: &OptSpec, text: &'a str) -> Result<&'a str> {
        Ok(text)
    }
}

/// A list is held as JSON, or else parted by blanks.
impl OptionType for Vec<String> {
    type Value<'a> = Self;

    fn parse(_: &OptSpec, text: &str) -> Result<Self> {
        Ok(serde_json::from_str(text).unwrap_or_else(|_| text.split_whitespace().map(Into::into).collect()))
    }
}

impl<C: Choice> OptionType for C {
    type Value<'a> = Self;

    fn parse(option: &OptSpec, text: &str) -> Result<Self> {
        let text = text.trim();
        let named = C::NAMED.iter().find(|(name, _)| *name == text);
        named.map(|&(_, choice)| choice).ok_or_else(|| {
            let names = C::NAMED.iter().map(|(name, _)| name);
            Error::bad(format!("--{} cannot be `{text}`", option.name)).suggest(text, names)
        })
    }
}

impl<T: OptionType> OptionType for Option<T> {
    type Value<'a> = Option<T::Value<'a>>;

    fn parse<'a>(option: &OptSpec, text: &'a str) -> Result<Self::Value<'a>> {
        T::parse(option, text).map(Some)
    }

    fn absent<'a>() -> Option<Self::Value<'a>> {
        Some(None)
    }
}

impl Job {
    /// The value of one of its entry's options. Only a running algorithm may ask, since only then are they
    /// checked.
    pub fn get<T: OptionType>(&self, option: Opt<T>) -> T::Value<'_> {
        #[cfg(test)]
        assert!(self.entry.option(option.spec.name).is_some(), "--{} is not listed", option.spec.name);
        let given = self.value(option.spec.name).and_then(|text| T::parse(&option.spec, text).ok());
        given.or_else(T::absent).expect("a job's options are checked before it runs")
    }

    /// An option's text, checked or not, for the code that shows and edits any option.
    pub fn value(&self, name: &str) -> Option<&str> {
        let in_file = || self.inputs.first()?.options.get(name);
        let given = self.options.get(name).or_else(in_file);
        given.map(String::as_str).or_else(|| self.entry.option(name)?.default)
    }

    /// As a person would type it: a list is parted by blanks, unless an item has some.
    pub fn typed_value(&self, option: &OptSpec) -> String {
        let text = self.value(option.name).unwrap_or_default();
        let is_plain = |item: &String| item.split_whitespace().eq([item.as_str()]) && !item.starts_with('[');
        match <Vec<String>>::parse(option, text) {
            Ok(items) if option.kind == OptKind::List && items.iter().all(is_plain) => items.join(" "),
            _ => text.into(),
        }
    }

    /// The first required option that has no value.
    pub fn missing_option(&self) -> Option<&'static OptSpec> {
        self.entry.options.iter().find(|option| self.needs(option) && self.value(option.name).is_none())
    }

    /// Whether the option is required, and no other has been given in its place.
    pub fn needs(&self, option: &OptSpec) -> bool {
        let is_in_its_place = |other: &OptSpec| other.stands_in_for(option, self.value(other.name));
        option.is_required && !self.entry.options.iter().any(is_in_its_place)
    }

    /// Refuses an option that is missing, or whose value is not of its type.
    pub fn check_options(&self) -> Result<()> {
        if let Some(OptSpec { name, help, .. }) = self.missing_option() {
            let cause = format!("{} needs --{name}: {}", self.entry.name, help.to_lowercase());
            return Err(Error::bad(cause).command_line_cure(format!("add --{name} '…'")));
        }
        for option in self.entry.options {
            if let Some(text) = self.value(option.name) {
                (option.check)(option, text)?;
            }
        }
        Ok(())
    }
}
