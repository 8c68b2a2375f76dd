//! The untyped forms, for the algorithms that have not yet moved to the typed ones.
#![allow(dead_code)]

use std::ops::RangeInclusive;

use crate::engine::{Aside, Line, Scene, Sentence, Show, Trace};
use crate::job::options::{self, OptionType};
use crate::job::{Dice, Job, Opt, OptSpec, Outcome};
use crate::model::{Error, Result};

pub trait OldShow {
    type Event: Copy;
    fn code(&self) -> &'static [&'static str];
    fn tell(&self, event: Self::Event) -> (usize, String);
    fn draw(&self, event: Self::Event, scene: &mut Scene);
    fn option(&self, event: Self::Event) -> String {
        OldShow::tell(self, event).1
    }
}

impl<T: OldShow> Show for T {
    type Event = <T as OldShow>::Event;
    fn tell(&self, event: Self::Event) -> (Line, Sentence) {
        let (line, text) = OldShow::tell(self, event);
        (Line::new(self.code(), line.saturating_sub(1)), text.into())
    }
    fn draw(&self, event: Self::Event, scene: &mut Scene) {
        OldShow::draw(self, event, scene)
    }
    fn option(&self, event: Self::Event) -> String {
        OldShow::option(self, event)
    }
}

impl Trace<'_> {
    pub fn old_tell(
        &mut self,
        code: &'static [&'static str],
        line: usize,
        tell: &dyn Fn() -> String,
        draw: Aside,
    ) -> Result<()> {
        self.tell(Line::new(code, line - 1), &|| tell().into(), draw)
    }
    pub fn old_tell_last(
        &mut self,
        code: &'static [&'static str],
        tell: &dyn Fn() -> String,
        draw: Aside,
    ) -> Result<()> {
        self.tell_last(Line::new(code, code.len() - 1), &|| tell().into(), draw)
    }
}

impl Scene<'_> {
    pub fn old_ask(&mut self, question: impl ToString, answer: impl ToString) {
        self.ask(question.to_string(), crate::engine::Value::text(answer.to_string()));
    }
}

impl Outcome {
    pub fn old_verdict(self, key: &'static str, holds: impl Into<Option<bool>>) -> Self {
        if key == "holds" { self.holds(holds) } else { self.accepted(holds) }
    }
    pub fn old_with(self, key: &'static str, value: impl serde::Serialize) -> Self {
        self.and(serde_json::json!({ key: value }))
    }
}

pub const fn old_named(name: &'static str) -> Opt<String> {
    Opt::text(name, "")
}

impl OptSpec {
    pub const WORD: Self = options::WORD.spec;
    pub const TEXT: Self = options::TEXT.spec;
    pub const PATTERN: Self = options::PATTERN.spec;
    pub const WORDS: Self = options::WORDS.spec;
    pub const TREE: Self = options::TREE.spec;
    pub const END_MARK: Self = options::END_MARK.spec;
    pub const PARTIAL: Self = options::PARTIAL.spec;
    pub const fn flag(name: &'static str, help: &'static str) -> Self {
        Opt::flag(name, help).spec
    }
    pub const fn text(name: &'static str, help: &'static str) -> Self {
        Opt::text(name, help).spec
    }
    pub const fn list(name: &'static str, help: &'static str) -> Self {
        Opt::list(name, help).spec
    }
    pub const fn number(name: &'static str, help: &'static str) -> Self {
        Opt::number(name, help).spec
    }
    pub const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self.optional() }
    }
    pub const fn optional(self) -> Self {
        Self { is_required: false, random: None, ..self }
    }
    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }
    pub const fn random(self, draw: fn(&mut Dice) -> String) -> Self {
        Self { random: Some(draw), ..self }
    }
}

impl Job {
    pub fn old_text(&self, name: &str) -> Result<&str> {
        self.value(name).ok_or_else(|| Error::bad("missing"))
    }
    pub fn old_number(&self, name: &'static str) -> Result<usize> {
        self.old_number_in(name, 0..=usize::MAX)
    }
    pub fn old_number_in(&self, name: &'static str, allowed: RangeInclusive<usize>) -> Result<usize> {
        usize::parse(
            &Opt::number(name, "").between(*allowed.start(), *allowed.end()).spec,
            self.old_text(name)?,
        )
    }
    pub fn old_one_of(&self, name: &str, allowed: &[&str]) -> Result<usize> {
        let text = self.old_text(name)?.trim();
        let unknown = || Error::bad(format!("--{name} cannot be `{text}`")).suggest(text, allowed);
        allowed.iter().position(|known| *known == text).ok_or_else(unknown)
    }
    pub fn old_flag(&self, name: &'static str) -> bool {
        self.value(name).is_some_and(|text| bool::parse(&OptSpec::flag(name, ""), text) == Ok(true))
    }
    pub fn old_list(&self, name: &'static str) -> Result<Vec<String>> {
        <Vec<String>>::parse(&OptSpec::list(name, ""), self.old_text(name)?)
    }
    pub fn old_pair(&self, name: &'static str, allowed: RangeInclusive<usize>) -> Result<[usize; 2]> {
        let text = self.old_text(name)?;
        let [x, y] = <[usize; 2]>::parse(&Opt::pair(name, "").spec, text)?;
        if allowed.contains(&x) && allowed.contains(&y) {
            return Ok([x, y]);
        }
        let cause =
            format!("--{name} takes numbers from {} to {}, not `{text}`", allowed.start(), allowed.end());
        Err(Error::bad(cause).cure("positions count from 1"))
    }
}

pub mod old_prelude {
    pub use super::{OldShow as Show, old_named};
    pub use crate::engine::{
        Aside, Cell, Cells, Rank, Role, Scene, Sentence, Trace, Tree, TreeStyle, cell, faint,
    };
    pub use crate::job::{Chapter, Entry, Job, OptSpec as Opt, Outcome, RandomInput};
    pub use crate::model::prose::{self, agree, counted};
    pub use crate::model::{
        Automaton, Dfa, Draft, EPSILON, Editable, Error, Kind, Names, Object, Result, State, StateSet,
        Symbol, Transitions, sorted_set,
    };
    pub use crate::views::Picture;
}
