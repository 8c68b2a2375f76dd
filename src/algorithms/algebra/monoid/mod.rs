//! The transition monoid, by words in radix order (Amarilli §7.1, after Froidure and Pin). A word is
//! evaluated only if it contains no rule's left side, which one lookup decides: time
//! O(|M| · |Σ| + (|M| + rules) · |Q|). No multiplication table is stored.

mod action;
mod graphs;
mod view;

use std::sync::Arc;

use action::Action;
pub use graphs::{Graphs, Side};
use serde_json::{Value, json};

use crate::legacy::old_prelude::*;
pub use crate::model::Element;
use crate::model::notation::WordReader;
use crate::model::{Interner, MonoidTable};

pub const ENTRY: Entry = Entry {
    name: "monoid",
    title: "Transition monoid",
    chapter: Chapter::Algebra,
    summary: "List what words do to the states, with the rules and the Cayley table",
    keywords: "monoïde de transition syntaxique semigroupe Froidure Pin Cayley idempotent syntactic",
    options: &[SYNTACTIC_FLAG],
    examples: &["contains-bb", "ab-star", "ab-or-ba", "contains-aba", "all-maps-3"],
    run: |job, trace| run(job, job.old_flag("syntactic"), trace),
    ..Entry::ON_A_LANGUAGE
};

pub const SYNTACTIC: Entry = Entry {
    name: "syntactic-monoid",
    title: "Syntactic monoid",
    summary: "Group words by the contexts that put them in a language",
    keywords: "monoïde syntaxique congruence contextes",
    options: &[],
    examples: &["ab-star", "ab-or-ba", "contains-aba"],
    run: |job, trace| run(job, true, trace),
    ..ENTRY
};

const LOOKAHEAD: usize = 64;

pub const SYNTACTIC_FLAG: Opt = Opt::flag("syntactic", "Minimise first, which gives the syntactic monoid");

fn run(job: &Job, syntactic: bool, trace: &mut Trace) -> Result<Outcome> {
    let mut monoid = Monoid::prepare(job, job.object(), syntactic, trace)?;
    monoid.enumerate(trace)?;
    Ok(monoid.into_outcome())
}

/// What became of the word that extends an element's by a letter.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    New,
    Rule,
    Skipped,
}

/// An element's word, as that word less its last letter, and less its first.
#[derive(Clone, Copy)]
struct Spelling {
    /// The trial that found it: its prefix times the number of letters, plus its last letter.
    trial: u32,
    suffix: u32,
}

/// Elements are numbered in the radix order of their first words; 0 is the identity.
pub struct Monoid {
    pub automaton: Automaton,
    origin: Origin,
    action: Action,
    maps: Interner<u8>,
    spellings: Vec<Spelling>,
    /// By trial, with the element that the word gives unless it was skipped.
    fates: Vec<Fate>,
    results: Vec<u32>,
    /// The trials that gave a rule.
    rules: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Transitions,
    /// The automaton is minimal, so an element is a set of contexts.
    Syntax,
    /// The automaton is a table's Cayley graph, whose states give the elements their names.
    Table,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Identity,
    Trial(usize),
    Done,
}

impl Monoid {
    /// With the identity alone.
    pub fn new(automaton: &Automaton, trace: &mut Trace) -> Result<Self> {
        let action = Action::of(automaton, trace)?;
        let mut maps = Interner::of_length(action.packing.bytes());
        maps.intern(&action.identity);
        let (fates, results, rules) = Default::default();
        Ok(Self {
            automaton: automaton.clone(),
            origin: Origin::Transitions,
            action,
            maps,
            spellings: vec![Spelling { trial: 0, suffix: 0 }],
            fates,
            results,
            rules,
        })
    }

    /// The monoid of an input, not yet enumerated. An automaton gives its transition monoid and a
    /// table gives itself, unless the `syntactic` one is wanted, which is what anything else gives.
    fn prepare(job: &Job, object: &Object, syntactic: bool, trace: &mut Trace) -> Result<Self> {
        let (automaton, origin) = match object {
            Object::Automaton(_) if !syntactic => (job.nfa_of(object, trace)?, Origin::Transitions),
            Object::Monoid(table) if !syntactic => {
                (table.fully_generated().cayley_graph().into_automaton(false), Origin::Table)
            }
            _ => (
                crate::algorithms::minimisation::minimal_dfa(
                    &job.nfa_of(object, trace)?,
                    "The syntactic monoid is that of the minimal automaton.",
                    trace,
                )?
                .into_automaton(false),
                Origin::Syntax,
            ),
        };
        Ok(Self { origin, ..Self::new(&automaton, trace)? })
    }

    /// The same, enumerated as a phase of another algorithm.
    pub fn of(job: &Job, object: &Object, syntactic: bool, trace: &mut Trace) -> Result<Self> {
        let mut monoid = Self::prepare(job, object, syntactic, trace)?;
        match monoid.origin {
            Origin::Table => trace.quietly(|trace| monoid.enumerate(trace))?,
            _ => trace.phase("monoid", "First the monoid is listed.", |trace| monoid.enumerate(trace))?,
        }
        Ok(monoid)
    }

    /// If a limit stops it, the elements found so far remain.
    pub fn enumerate(&mut self, trace: &mut Trace) -> Result<()> {
        trace.step(Event::Identity, self)?;
        let (letters, mut map) = (self.letters(), self.action.identity.clone());
        let (mut u, mut next_length) = (0, 0);
        while u < self.len() {
            if u == next_length {
                next_length = self.len();
                trace.round();
            }
            if u % LOOKAHEAD == 0 {
                self.look_ahead(u, &mut map);
            }
            let suffix = self.spellings[u].suffix as Element;
            for a in 0..letters {
                // The word ua contains a left side exactly if it does without its first letter.
                let (trial, shorter) = (u * letters + a, suffix * letters + a);
                let (mut fate, mut result) = (Fate::Skipped, 0);
                if u == 0 || self.fates[shorter] == Fate::New {
                    self.action.extend(self.maps.get(u), a, &mut map);
                    let (element, is_new) = self.maps.intern(&map);
                    (fate, result) = (if is_new { Fate::New } else { Fate::Rule }, element as u32);
                }
                match fate {
                    Fate::New => self.add(
                        Spelling {
                            trial: trial as u32,
                            suffix: if u == 0 { 0 } else { self.results[shorter] },
                        },
                        trace,
                    )?,
                    Fate::Rule => self.rules.push(trial as u32),
                    Fate::Skipped => {}
                }
                self.fates.push(fate);
                self.results.push(result);
                trace.step(Event::Trial(trial), self)?;
            }
            u += 1;
        }
        trace.round();
        trace.conclude(Event::Done, self)
    }

    /// Announces the maps that the next elements will try. It changes nothing but the time.
    fn look_ahead(&mut self, first: Element, map: &mut [u8]) {
        let letters = self.letters();
        for u in first..self.len().min(first + LOOKAHEAD) {
            for a in 0..letters {
                if self.fates.get(self.spellings[u].suffix as usize * letters + a) == Some(&Fate::New) {
                    self.action.extend(self.maps.get(u), a, map);
                    self.maps.expect(map);
                }
            }
        }
        self.maps.fetch();
    }

    fn add(&mut self, spelling: Spelling, trace: &Trace) -> Result<()> {
        self.spellings.push(spelling);
        trace.limits().check_count(self.len(), "elements")?;
        trace.limits().check_bytes(self.maps.bytes() + 8 * self.fates.len(), "the table of elements")
    }

    pub fn len(&self) -> usize {
        self.spellings.len()
    }

    pub fn letters(&self) -> usize {
        self.automaton.alphabet.len()
    }

    /// The element with this packed map.
    pub fn find(&self, map: &[u8]) -> Option<Element> {
        self.maps.find(map)
    }

    /// The first word that gives `x`.
    pub fn word(&self, x: Element) -> Vec<Symbol> {
        if x == 0 { Vec::new() } else { self.trial_word(self.spellings[x].trial as usize) }
    }

    fn trial_word(&self, trial: usize) -> Vec<Symbol> {
        let shorter = |&trial: &usize| {
            (trial >= self.letters()).then(|| self.spellings[trial / self.letters()].trial as usize)
        };
        let mut word: Vec<Symbol> =
            std::iter::successors(Some(trial), shorter).map(|trial| trial % self.letters()).collect();
        word.reverse();
        word
    }

    /// The element x·word, unless it has not been found yet.
    pub fn read(&self, x: Element, word: &[Symbol]) -> Option<Element> {
        let (mut map, mut next) = (self.maps.get(x).to_vec(), self.action.identity.clone());
        for &a in word {
            self.action.extend(&map, a, &mut next);
            std::mem::swap(&mut map, &mut next);
        }
        self.find(&map)
    }

    /// The element with this name in a table, or else that of this word.
    pub fn element(&self, text: &str, trace: &Trace) -> Result<Element> {
        let named = (0..self.len())
            .take_while(|_| self.origin == Origin::Table)
            .find(|&x| self.name(x) == text.trim());
        if let Some(named) = named {
            return Ok(named);
        }
        let alphabet = &self.automaton.alphabet;
        let word = alphabet.read(&WordReader::new(alphabet, trace.limits()).over_alphabet(text)?);
        match word.complaint() {
            Some(complaint) => Err(Error::bad(complaint).cure("name an element by a word that gives it")),
            None => Ok(self.read(0, &word.letters).unwrap_or(0)),
        }
    }

    /// As results give an element: its name in a table, or its whole first word.
    pub fn spell(&self, x: Element) -> String {
        if self.origin == Origin::Table { self.name(x) } else { self.automaton.alphabet.spell(&self.word(x)) }
    }

    pub fn table(&self) -> MonoidTable {
        let (graphs, alphabet) = (Graphs::of(self), self.automaton.alphabet.clone());
        let words: Vec<_> = (0..self.len()).map(|x| self.word(x)).collect();
        let names = (0..self.len())
            .map(|x| Some(self.spell(x)).filter(|name| !name.is_empty()).unwrap_or("ε".into()))
            .collect();
        let mut table = MonoidTable::new(names, 0, |x, y| graphs.read(x, &words[y]));
        table.morphism = alphabet.letters().map(|a| graphs.next(Side::Right, 0, a)).collect();
        table.accepting.extend((0..self.len()).filter(|&x| self.is_accepting(x)));
        table.alphabet = alphabet;
        table
    }

    pub fn is_idempotent(&self, x: Element) -> bool {
        self.action
            .square(self.maps.get(x))
            .map_or_else(|| self.read(x, &self.word(x)) == Some(x), |square| square == self.maps.get(x))
    }

    fn is_zero(&self, x: Element) -> bool {
        let absorbs =
            |a| self.read(x, &[a]) == Some(x) && self.read(0, &[vec![a], self.word(x)].concat()) == Some(x);
        x > 0 && (0..self.letters()).all(absorbs)
    }

    /// The states that the words of `x` lead to from `q`.
    pub fn image(&self, x: Element, q: State) -> Vec<State> {
        self.action.members(self.action.packing.image(self.maps.get(x), q))
    }

    pub fn is_accepting(&self, x: Element) -> bool {
        self.automaton.initial.iter().flat_map(|&q| self.image(x, q)).any(|q| self.automaton.is_final(q))
    }

    fn rule(&self, index: usize) -> [Vec<Symbol>; 2] {
        let trial = self.rules[index] as usize;
        [self.trial_word(trial), self.word(self.results[trial] as Element)]
    }

    fn fields(&self) -> Value {
        let (automaton, names) = (&self.automaton, self.automaton.names.distinct());
        let spell = |word: Vec<Symbol>| automaton.alphabet.spell(&word);
        let is_deterministic = !automaton.has_epsilon() && automaton.fork().is_none();
        let image = |x, q| match self.image(x, q).into_iter().map(|q| &names[q]) {
            mut states if is_deterministic => json!(states.next()),
            states => states.map(String::as_str).collect(),
        };
        let words_where = |holds: &dyn Fn(Element) -> bool| {
            (0..self.len()).filter(|&x| holds(x)).map(|x| spell(self.word(x))).collect::<Value>()
        };
        json!({
            "size": self.len(),
            "elements": words_where(&|_| true),
            "states": names,
            "maps": (0..self.len()).map(|x| automaton.states().map(|q| image(x, q)).collect::<Value>()).collect::<Value>(),
            "rules": (0..self.rules.len()).map(|index| json!(self.rule(index).map(spell))).collect::<Value>(),
            "accepting": words_where(&|x| self.is_accepting(x)),
        })
    }

    fn into_outcome(self) -> Outcome {
        let (size, rules, monoid) = (self.len(), self.rules.len(), Arc::new(self));
        let (shared, saved) = (monoid.clone(), monoid.clone());
        let outcome = Outcome::lazy(move || shared.listing(), move || monoid.fields())
            .size("size", size)
            .size("rules", rules);
        Outcome {
            file: Arc::new(move || (size <= MonoidTable::LARGEST).then(|| Object::Monoid(saved.table()))),
            ..outcome
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_example_7_2() {
        let monoid = json_from("monoid", &["example:contains-bb"], &[]);
        assert_eq!(monoid["elements"], json!(["", "a", "b", "ab", "ba", "bb"]));
        assert_eq!(monoid["maps"][3], json!(["1", "1", "2"]));
        assert_eq!(
            monoid["rules"],
            json!([["aa", "a"], ["aba", "a"], ["abb", "bb"], ["bab", "b"], ["bba", "bb"], ["bbb", "bb"]])
        );
        assert_eq!(monoid["accepting"], json!(["bb"]));
    }

    #[test]
    fn carton_example_1_155() {
        assert_eq!(json_from("monoid", &["example:ab-or-ba"], &[])["size"], 15);
    }

    #[test]
    fn three_letters_generate_all_maps() {
        assert_eq!(json_from("monoid", &["example:all-maps-5"], &[])["size"], 3125);
    }

    #[test]
    fn images_need_not_fit_a_byte() {
        assert_eq!(json_from("monoid", &["(a{300})*"], &[])["rules"], json!([["a".repeat(300), ""]]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn lists_the_first_word_of_each_relation(input in nfas().prop_filter("small", |nfa| nfa.len() <= 3)) {
            let relation = |word: &str| -> Vec<Vec<bool>> {
                input.states().map(|p| input.states().map(|q| accepts(&input.clone().with_ends([p], [q]), word)).collect()).collect()
            };
            let (mut expected, mut seen, mut next) = (vec![String::new()], BTreeSet::from([relation("")]), 0);
            while let Some(word) = expected.get(next).cloned() {
                expected.extend(["a", "b"].map(|a| format!("{word}{a}")).into_iter().filter(|word| seen.insert(relation(word))));
                next += 1;
            }
            let monoid = (outcome_of("monoid", vec![Object::Automaton(input.clone())], &[]).fields)();
            prop_assert_eq!(&monoid["elements"], &json!(expected));
            for rule in monoid["rules"].as_array().unwrap() {
                let [left, right] = [0, 1].map(|side| rule[side].as_str().unwrap());
                prop_assert_eq!(relation(left), relation(right));
                prop_assert!(expected.iter().any(|word| *word == left[1..]));
            }
        }
    }
}
