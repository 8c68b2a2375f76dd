//! Is a context-free language empty, and is it finite? Both take linear time on a clean grammar: the first asks
//! whether the start is productive, and the second whether some variable leads back to itself.

use std::collections::VecDeque;

use crate::algorithms::grammars::clean::{CLEANING, in_turn};
use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::algorithms::grammars::words::words;
use crate::algorithms::parsing::earley::leftmost_derivation;
use crate::engine::{Diagram, Edge, Vertex};
use crate::legacy::old_prelude::*;
use crate::model::grammar::{ParseTree, Sym, Variable};
use crate::model::{Grammar, Limits};
use crate::views;

const MOST_DRAWN: usize = 16;

pub const EMPTY: Entry = Entry {
    name: "grammar-empty",
    title: "Emptiness of a grammar",
    summary: "Does a context-free grammar generate no word? If it has one, find the first",
    keywords: "problème du vide grammaire algébrique variables productives",
    serves: &["empty"],
    examples: &["one-loop", "no-way-out", "english"],
    run: |job, trace| empty(&job.context_free(trace)?, trace),
    ..crate::algorithms::grammars::ON_A_GRAMMAR
};

pub const FINITE: Entry = Entry {
    name: "grammar-finite",
    title: "Finiteness of a grammar",
    summary: "Is a context-free language finite? If not, find a word that can be pumped",
    keywords: "finitude grammaire algébrique lemme d'itération Bar-Hillel pumping cycle",
    serves: &["finite"],
    examples: &["one-loop", "english", "anbn"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let why = "Only in a clean grammar does every cycle of variables add letters.";
        let clean = trace.phase("cleaning", why, |trace| in_turn(&grammar, &CLEANING, "clean", trace))?;
        finite(&clean, trace)
    },
    ..crate::algorithms::grammars::ON_A_GRAMMAR
};

fn empty(grammar: &Grammar, trace: &mut Trace) -> Result<Outcome> {
    let marks = trace.part("productive", |trace| mark(grammar, Property::Productive, trace))?;
    let (start, is_empty) = (grammar.variable(grammar.start), !marks.has(grammar.start));
    // The first word may be exponentially long, and the answer is known without it.
    let why = "The start is productive, so there is a first word.";
    let find = |trace: &mut Trace| trace.phase("first word", why, |trace| words(grammar, 1, trace));
    let first = if is_empty { None } else { trace.within_limits(find)?.and_then(|mut all| all.pop()) };
    let text = match &first {
        _ if is_empty => {
            format!("The language is empty: no derivation from {start} gets rid of all its variables.")
        }
        Some(word) => format!(
            "The language is not empty: {start} is productive, and its first word is {}.",
            grammar.alphabet.show(word)
        ),
        None => {
            format!("The language is not empty: {start} is productive. Its first word is too long to find.")
        }
    };
    let draw = |scene: &mut Scene| {
        let role = |rule: usize| Role::Accepted.when(marks.reason(grammar.rules[rule].head()) == Some(rule));
        views::rules(scene, "Grammar", grammar, role).rank(Rank::Main);
        marks.draw(scene, grammar, None);
        let word = first
            .as_ref()
            .filter(|word| word.len() <= MOST_DRAWN)
            .map(|word| grammar.alphabet.read(&grammar.alphabet.spell(word)));
        let mut aside = Trace::unwatched(Limits { steps: 100_000, ..Limits::default() });
        if let Some(Ok(Some(rules))) = word.map(|word| leftmost_derivation(grammar, &word, &mut aside)) {
            views::parse_tree(
                scene,
                "The first word",
                grammar,
                &ParseTree::of_leftmost(grammar, &rules),
                &[0],
                None,
            );
        }
        scene.verdict(is_empty);
    };
    let code = &["mark the productive variables", "the language is empty unless the start is marked"];
    trace.old_tell_last(code, &|| text.clone(), &draw)?;
    Ok(Outcome::decision(is_empty, first.map(|word| grammar.alphabet.spell(&word)), text))
}

struct Peeling<'a> {
    grammar: &'a Grammar,
    by_head: Vec<Vec<usize>>,
    /// For each variable that has finitely many words, the length of the longest.
    longest: Vec<Option<usize>>,
    /// From the start, through variables that are left, to one that was met before: each rule, and a place in it.
    lasso: Vec<(usize, usize)>,
    /// The x, u, w, v and y of the words xuⁿwvⁿy.
    pumpable: Option<[Vec<Symbol>; 5]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Peel(Variable),
    /// The last rule of the lasso was taken.
    Follow,
    Done,
}

/// The grammar is clean.
fn finite(grammar: &Grammar, trace: &mut Trace) -> Result<Outcome> {
    let longest = vec![None; grammar.variables().len()];
    let mut state =
        Peeling { grammar, by_head: grammar.rules_by_head(), longest, lasso: Vec::new(), pumpable: None };
    state.peel(trace)?;
    let is_finite = state.longest[grammar.start].is_some();
    if !is_finite {
        let cycle = state.follow(trace)?;
        let marks = trace.quietly(|trace| mark(grammar, Property::Productive, trace))?;
        state.pumpable = trace.within_limits(|trace| state.parts(cycle, &marks, trace))?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    let witness = state.pumpable.as_ref().map(|parts| grammar.alphabet.spell(&parts.concat()));
    let parts =
        state.pumpable.as_ref().map(|parts| parts.each_ref().map(|part| grammar.alphabet.spell(part)));
    Ok(Outcome::decision(is_finite, witness, state.tell(Event::Done).1).old_with("parts", parts))
}

impl Peeling<'_> {
    fn length(&self, rule: usize) -> Option<usize> {
        let own = |sym: &Sym| sym.variable().map_or(Some(1), |variable| self.longest[variable]);
        self.grammar.rules[rule].right.iter().try_fold(0usize, |sum, sym| Some(sum.saturating_add(own(sym)?)))
    }

    fn peel(&mut self, trace: &mut Trace) -> Result<()> {
        let (mut users, mut missing) = (vec![Vec::new(); self.longest.len()], vec![0; self.longest.len()]);
        for rule in &self.grammar.rules {
            rule.variables().for_each(|variable| users[variable].push(rule.head()));
            missing[rule.head()] += rule.variables().count();
        }
        let mut ready: VecDeque<Variable> =
            self.grammar.variables().filter(|&own| missing[own] == 0).collect();
        while let Some(variable) = ready.pop_front() {
            self.longest[variable] =
                Some(self.by_head[variable].iter().filter_map(|&rule| self.length(rule)).max().unwrap_or(0));
            trace.step(Event::Peel(variable), self)?;
            for &user in &users[variable] {
                missing[user] -= 1;
                ready.extend((missing[user] == 0).then_some(user));
            }
        }
        Ok(())
    }

    fn target(&self, (rule, at): (usize, usize)) -> Option<Variable> {
        self.grammar.rules[rule].right[at].variable().filter(|&variable| self.longest[variable].is_none())
    }

    /// Returns where in the lasso its cycle starts.
    fn follow(&mut self, trace: &mut Trace) -> Result<usize> {
        let (mut met, mut variable) = (vec![None; self.longest.len()], self.grammar.start);
        trace.round();
        loop {
            if let Some(cycle) = met[variable].replace(self.lasso.len()) {
                return Ok(cycle);
            }
            let places = |&rule: &usize| (0..self.grammar.rules[rule].right.len()).map(move |at| (rule, at));
            let (place, next) = self.by_head[variable]
                .iter()
                .flat_map(places)
                .find_map(|place| Some((place, self.target(place)?)))
                .expect("a variable is left only if a rule of its own has one that is left");
            self.lasso.push(place);
            variable = next;
            trace.step(Event::Follow, self)?;
        }
    }

    fn parts(&self, cycle: usize, marks: &Marks, trace: &mut Trace) -> Result<[Vec<Symbol>; 5]> {
        let right = |rule: usize| &self.grammar.rules[rule].right;
        let sides = |path: &[(usize, usize)]| -> [Vec<Sym>; 2] {
            let before = path.iter().flat_map(|&(rule, at)| &right(rule)[..at]);
            [
                before.copied().collect(),
                path.iter().rev().flat_map(|&(rule, at)| &right(rule)[at + 1..]).copied().collect(),
            ]
        };
        let ([x, y], [u, v]) = (sides(&self.lasso[..cycle]), sides(&self.lasso[cycle..]));
        let w = self.grammar.rules[self.lasso[cycle].0].left.clone();
        let mut words: [Vec<Symbol>; 5] = Default::default();
        for (mut form, word) in [x, u, w, v, y].into_iter().zip(&mut words) {
            form.reverse();
            while let Some(sym) = form.pop() {
                word.extend(sym.terminal());
                form.extend(
                    sym.variable()
                        .and_then(|own| marks.reason(own))
                        .into_iter()
                        .flat_map(|rule| right(rule).iter().rev()),
                );
                trace.limits().check_count(word.len(), "letters in the witness")?;
                trace.spend(1)?;
            }
        }
        Ok(words)
    }

    fn diagram(&self, role: impl Fn(Variable) -> Role) -> Diagram {
        let grammar = self.grammar;
        let vertex = |id: Variable| Vertex {
            id,
            label: cell(grammar.variable(id)).role(role(id)),
            initial: id == grammar.start,
            ..Vertex::default()
        };
        let pairs: std::collections::BTreeSet<_> =
            grammar.rules.iter().flat_map(|rule| rule.variables().map(|to| (rule.head(), to))).collect();
        let edge = |(from, to)| {
            let is_followed = self
                .lasso
                .iter()
                .any(|&place| (grammar.rules[place.0].head(), self.target(place)) == (from, Some(to)));
            Edge {
                from,
                to,
                label: cell("")
                    .role(Role::Used.when(is_followed).or(Role::Faint.when(self.longest[to].is_some()))),
            }
        };
        Diagram {
            nodes: grammar.variables().map(vertex).collect(),
            edges: pairs.into_iter().map(edge).collect(),
            ..Diagram::default()
        }
    }
}

impl Show for Peeling<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "mark A if its rules have only marked variables",
            "from an unmarked start, go on to unmarked variables",
            "one repeats: infinite;  the start is marked: finite",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let grammar = self.grammar;
        let size = |variable: Variable| match self.longest[variable] {
            Some(usize::MAX) => "too many letters to count".into(),
            length => counted(length.unwrap_or(0), "letter"),
        };
        let last =
            self.lasso.last().and_then(|&place| Some((place.0, grammar.variable(self.target(place)?))));
        match (event, last, &self.pumpable) {
            (Event::Done, None, _) if grammar.rules.is_empty() => {
                (3, "The language is finite: it is empty.".into())
            }
            (Event::Peel(variable), ..) => {
                let has_variables = self.by_head[variable]
                    .iter()
                    .any(|&rule| grammar.rules[rule].variables().next().is_some());
                let reason = if has_variables { "only marked variables" } else { "no variable" };
                (
                    1,
                    format!(
                        "The rules of {} have {reason}, so it has finitely many words. The longest has {}.",
                        grammar.variable(variable),
                        size(variable)
                    ),
                )
            }
            (Event::Follow, Some((rule, next)), _) => {
                let head = grammar.variable(grammar.rules[rule].head());
                (2, format!("{head} could not be marked because of {next}, in {}.", grammar.show_rule(rule)))
            }
            (_, Some((_, variable)), Some(parts)) => {
                let [x, u, w, v, y] =
                    parts.each_ref().map(|part| prose::clipped(&grammar.alphabet.spell(part), 24));
                let turn = |part: &str| match part.chars().count() {
                    0 => String::new(),
                    1 => format!("{part}ⁿ"),
                    _ => format!("({part})ⁿ"),
                };
                let gap = if grammar.alphabet.has_long_symbol() { " " } else { "" };
                let joined =
                    |parts: &[&str]| prose::joined(parts.iter().filter(|part| !part.is_empty()), gap);
                (
                    3,
                    format!(
                        "The language is infinite: {variable} derives {}, so it has {} for every n.",
                        joined(&[&u, variable, &v]),
                        joined(&[&x, &turn(&u), &w, &turn(&v), &y])
                    ),
                )
            }
            (_, Some((_, variable)), None) => (
                3,
                format!(
                    "The language is infinite: {variable} leads back to itself, and each turn adds letters."
                ),
            ),
            _ => (
                3,
                format!(
                    "The language is finite: no variable leads back to itself. Its longest word has {}.",
                    size(grammar.start)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (grammar, last) = (self.grammar, self.lasso.last().copied());
        let current = if let Event::Peel(variable) = event {
            Some(variable)
        } else {
            last.and_then(|place| self.target(place))
        };
        let role = |variable: Variable| {
            Role::Current
                .when(current == Some(variable))
                .or(Role::Accepted.when(self.longest[variable].is_some()))
        };
        let lit = |rule: usize| {
            let is_followed = self.lasso.iter().rev().take(200).any(|place| place.0 == rule);
            Role::Current
                .when(event == Event::Follow && last.is_some_and(|place| place.0 == rule))
                .or(Role::Used.when(is_followed || event == Event::Peel(grammar.rules[rule].head())))
        };
        views::rules(scene, "Grammar", grammar, lit).rank(Rank::Main);
        scene
            .table("Marked", (self.longest.len(), 1), (current.unwrap_or(grammar.start), 0))
            .rank(Rank::Side)
            .head(|_| faint("longest"))
            .stub(|variable| cell(grammar.variable(variable)).role(role(variable)))
            .cells(|variable, _| match self.longest[variable] {
                Some(length) => cell(length).role(Role::New.when(event == Event::Peel(variable))),
                None => faint(if self.lasso.is_empty() { "" } else { "none" }),
            });
        if self.longest.len() <= MOST_DRAWN {
            scene.diagram("Who uses whom", self.diagram(role)).rank(Rank::Side);
        }
        scene.verdict(self.lasso.is_empty());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_cycle_counts_only_if_it_adds_letters_and_is_of_use() {
        for rules in ["S -> A | ab; A -> S | SB; B -> ε", "S -> ab | aXb; X -> aXb", "S -> aSb"] {
            assert_eq!(decided(&outcome_from("grammar-finite", &[rules], &[])), (true, None), "{rules}");
        }
        assert_eq!(
            json_from("finite", &["S -> cAd; A -> aAb | e"], &[])["parts"],
            json!(["c", "a", "e", "b", "d"])
        );
    }

    #[test]
    fn a_pushdown_automaton_is_converted() {
        assert!(!decided(&outcome_from("empty", &["example:anbn-pushdown"], &[])).0);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn emptiness_finds_the_first_word(grammar in grammars()) {
            let (is_empty, first) = decided(&outcome_of("grammar-empty", vec![Object::Grammar(grammar.clone())], &[]));
            prop_assert_eq!(is_empty, first.is_none());
            prop_assert_eq!(first.filter(|word| word.len() <= LENGTH), generated(&grammar).into_iter().next());
        }

        #[test]
        fn a_language_can_be_pumped_or_else_listed(grammar in grammars()) {
            let (input, answer) = (Object::Grammar(grammar.clone()), json_of("grammar-finite", Object::Grammar(grammar), &[]));
            match serde_json::from_value::<Option<[String; 5]>>(answer["parts"].clone()).unwrap() {
                Some([x, u, w, v, y]) => for n in 0..4 {
                    let word = format!("{x}{}{w}{}{y}", u.repeat(n), v.repeat(n));
                    prop_assert!(answer["holds"] == false && u.len() + v.len() > 0);
                    prop_assert_eq!(&json_of("earley", input.clone(), &[("word", &word)])["accepted"], true);
                },
                None => {
                    prop_assert_eq!(&answer["holds"], true);
                    prop_assert!(json_of("generate", input, &[("first", "5000")])["words"].as_array().unwrap().len() < 5000);
                }
            }
        }
    }
}
