//! Short names for the states that a construction has named as sets or tuples, and what each stands for.

use rustc_hash::FxHashSet;

use super::{Frame, Heading, Rank, Scene, Value, ValueKind, Viewport, cell, relation, say};
use crate::model::{Alphabet, Names, prose};

/// A larger automaton keeps its names: no short ones would be short, and each would have to be computed.
const MOST_RENAMED: usize = 2_000;
const MOST_IN_LEGEND: usize = 12;
const LONGEST_IN_LEGEND: usize = 28;
const LONGEST_INSPECTED: usize = 120;
const MOST_INSPECTED: usize = 3;
const LEGEND: Heading = Heading::new("short-names", "Short names");

/// The first that clashes with no other name is taken.
const SCHEMES: [fn(usize) -> String; 4] =
    [prose::capital, |index| format!("s{index}"), |index| format!("t{index}"), |index| format!("u{index}")];

/// The short names of one run.
#[derive(Default)]
pub struct ShortNames {
    /// The inputs' own names, which stay.
    kept: FxHashSet<String>,
    /// The options' values. A state that one of them names must still be found.
    options: Vec<String>,
    given: Vec<Renaming>,
}

struct Renaming {
    short: String,
    long: String,
}

fn is_composed(name: &str) -> bool {
    name.contains(['{', '(', ',', '∅'])
}

impl ShortNames {
    pub fn beside(options: Vec<String>) -> Self {
        Self { options, ..Self::default() }
    }

    /// Whether so many states can be renamed, or kept from it.
    pub fn can_hold(states: usize) -> bool {
        states <= MOST_RENAMED
    }

    /// For the names that the user typed.
    pub fn keep(&mut self, names: &Names) {
        self.kept.extend((0..names.len()).map(|q| names.get(q)));
    }

    /// For the names of a result, whose plain ones may be the user's.
    pub fn keep_plain(&mut self, names: &Names) {
        self.kept.extend((0..names.len()).map(|q| names.get(q)).filter(|name| !is_composed(name)));
    }

    pub fn is_empty(&self) -> bool {
        self.given.is_empty()
    }

    /// None if the names are short already, or must stay.
    pub fn shorten(&mut self, names: &Names, alphabet: &Alphabet) -> Option<Names> {
        if !Self::can_hold(names.len()) {
            return None;
        }
        let mut all: Vec<String> = (0..names.len()).map(|q| names.get(q)).collect();
        let renamed: Vec<usize> = (0..all.len()).filter(|&q| !self.kept.contains(&all[q])).collect();
        let composed = || renamed.iter().map(|&q| &all[q]).filter(|name| is_composed(name));
        let has_long_name = composed().any(|name| name.chars().count() > 1);
        let is_in_option = composed().any(|name| self.options.iter().any(|value| value.contains(name)));
        if !has_long_name || is_in_option {
            return None;
        }
        let scheme = self.free_scheme(&all, alphabet, renamed.len())?;
        for (index, q) in renamed.into_iter().enumerate() {
            let long = std::mem::replace(&mut all[q], scheme(index));
            self.kept.insert(scheme(index));
            self.given.push(Renaming { short: scheme(index), long });
        }
        Some(Names::listed(all))
    }

    /// The members of a long name count as taken, so that `A` never stands for `{A,C}`.
    fn free_scheme(&self, old: &[String], alphabet: &Alphabet, count: usize) -> Option<fn(usize) -> String> {
        let names = old.iter().chain(&self.kept).chain(alphabet.names());
        let taken: FxHashSet<&str> =
            names.flat_map(|name| name.split(|sign: char| !sign.is_alphanumeric())).collect();
        SCHEMES.into_iter().find(|scheme| (0..count).all(|index| !taken.contains(scheme(index).as_str())))
    }

    /// Adds the long names to a frame: as a legend if they are few, and to what inspection says.
    pub(super) fn explain(&self, frame: &mut Frame, viewport: &Viewport) {
        if let Some(inspection) = frame.inspection.take() {
            let states = inspection.spans().iter().filter(|span| span.kind == ValueKind::State);
            let named: Vec<&str> = states.map(|span| &inspection.as_str()[span.range.clone()]).collect();
            let meanings = self.given.iter().filter(|renaming| named.contains(&renaming.short.as_str()));
            let sentences = meanings.take(MOST_INSPECTED).map(|renaming| {
                say!(
                    "{short} stands for {long}.",
                    short = Value::state(&renaming.short),
                    long = Value::formula(prose::clipped(&renaming.long, LONGEST_INSPECTED))
                )
            });
            frame.inspection = Some(sentences.fold(inspection.clone(), |said, next| said.then(next)));
        }
        let shows_states = !viewport.text_only && frame.phase.is_none() && !frame.hides_input_states;
        if shows_states && (1..=MOST_IN_LEGEND).contains(&self.given.len()) {
            let line = |row: usize| {
                let Renaming { short, long } = &self.given[row];
                vec![cell(short), relation(" = ").before(prose::clipped(long, LONGEST_IN_LEGEND))]
            };
            Scene::new(frame, viewport).list(LEGEND, self.given.len(), 0, line).rank(Rank::Extra);
        }
    }
}
