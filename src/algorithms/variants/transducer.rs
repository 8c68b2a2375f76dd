//! Runs a transducer (Carton §1.13.2). The configurations (state, letters read) form an automaton
//! over the output, whose language is the set of outputs; it is infinite exactly if that automaton,
//! trimmed, has a cycle that writes something.

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::algorithms::automata::prepare;
use crate::algorithms::decisions::finite::is_finite;
use crate::algorithms::decisions::words::words;
use crate::legacy::old_prelude::*;
use crate::model::{Alphabet, Machine, Rewrite, Word};
use crate::views;

/// Of infinitely many outputs, the first so many are listed.
const FIRST_OUTPUTS: usize = 10;
const MOST_DRAWN: usize = 120;

/// A state, and how many letters have been read.
type Configuration = (State, usize);

struct Run<'a> {
    machine: &'a Machine<Rewrite>,
    word: &'a Word,
    /// Each with the index of the move that found it.
    configurations: Vec<(Configuration, Option<usize>)>,
    /// From a configuration, by a rule, to a configuration.
    moves: Vec<(usize, usize, usize)>,
    outputs: Vec<String>,
    is_infinite: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move,
    Done,
}

/// The automaton whose transitions are paths: each of `paths` spells a word from one state to another.
fn spelt_out(mut automaton: Editable, paths: impl Iterator<Item = (State, Vec<Symbol>, State)>) -> Automaton {
    for (from, letters, to) in paths {
        let first = automaton.len();
        automaton.grow(Names::numbered(first + letters.len().saturating_sub(1)));
        let stops: Vec<State> = [from].into_iter().chain(first..automaton.len()).chain([to]).collect();
        stops.windows(2).enumerate().for_each(|(index, pair)| {
            automaton.add(pair[0], letters.get(index).copied().unwrap_or(EPSILON), pair[1])
        });
    }
    automaton.finish()
}

/// The words that have an output.
pub fn domain(machine: &Machine<Rewrite>) -> Automaton {
    spelt_out(
        Editable::of(&machine.states),
        machine.rules.iter().map(|rule| (rule.from, rule.label.input.clone(), rule.to)),
    )
}

pub fn run(machine: &Machine<Rewrite>, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let configurations: Vec<_> = machine.states.initial.iter().map(|&q| ((q, 0), None)).collect();
    let mut indexes: FxHashMap<Configuration, usize> =
        configurations.iter().enumerate().map(|(index, &(at, _))| (at, index)).collect();
    let mut run =
        Run { machine, word, configurations, moves: Vec::new(), outputs: Vec::new(), is_infinite: false };
    trace.step(Event::Start, &run)?;
    let mut from = 0;
    while let Some(&((q, read), _)) = run.configurations.get(from) {
        trace.round();
        for rule in machine
            .leaving(q)
            .filter(|&rule| word.letters[read..].starts_with(&machine.rules[rule].label.input))
        {
            let next = (machine.rules[rule].to, read + machine.rules[rule].label.input.len());
            let to = *indexes.entry(next).or_insert(run.configurations.len());
            run.configurations
                .extend((to == run.configurations.len()).then_some((next, Some(run.moves.len()))));
            run.moves.push((from, rule, to));
            trace.limits().check_count(run.moves.len(), "moves")?;
            trace.step(Event::Move, &run)?;
        }
        from += 1;
    }
    run.collect_outputs(trace)?;
    trace.round();
    trace.conclude(Event::Done, &run)?;
    let lines = run
        .outputs
        .iter()
        .map(|output| prose::or_epsilon(output))
        .chain(run.is_infinite.then_some("… and infinitely many more"));
    let text = if run.outputs.is_empty() {
        format!("{} is rejected", word.show())
    } else {
        lines.collect::<Vec<_>>().join("\n")
    };
    Ok(Outcome::stating(text, json!({"outputs": run.outputs, "infinite": run.is_infinite}))
        .old_verdict("accepted", !run.outputs.is_empty()))
}

impl Run<'_> {
    fn is_accepting(&self, index: usize) -> bool {
        let (q, read) = self.configurations[index].0;
        read == self.word.len() && self.machine.states.is_final(q)
    }

    fn output(&self, rule: usize) -> &str {
        &self.machine.rules[rule].label.output
    }

    fn collect_outputs(&mut self, trace: &mut Trace) -> Result<()> {
        let alphabet = Alphabet::new(self.machine.rules.iter().flat_map(|rule| rule.label.output.chars()));
        let mut graph = Editable::blank(alphabet.clone(), Names::numbered(self.configurations.len()));
        graph.initial.insert_range(..self.machine.states.initial.len());
        graph.finals.extend((0..self.configurations.len()).filter(|&index| self.is_accepting(index)));
        let letters = |rule| {
            self.output(rule).chars().filter_map(|letter| alphabet.find(&letter.to_string())).collect()
        };
        let graph = (spelt_out(graph, self.moves.iter().map(|&(from, rule, to)| (from, letters(rule), to))));
        let outputs = trace.quietly(|trace| {
            let graph = prepare::epsilon_free(graph, trace)?;
            let graph = prepare::trimmed(graph, "", trace)?;
            self.is_infinite = !is_finite(&graph, trace)?;
            words(&graph, if self.is_infinite { FIRST_OUTPUTS } else { usize::MAX }, trace)
        })?;
        self.outputs = outputs.iter().map(|output| alphabet.spell(output)).collect();
        Ok(())
    }

    /// `p₂` is the state p with two letters read.
    fn name(&self, index: usize) -> String {
        let (q, read) = self.configurations[index].0;
        self.machine.states.name(q) + &prose::subscript(read)
    }

    /// What the first way to a configuration writes, or the end of that.
    fn written(&self, index: usize) -> String {
        let back = std::iter::successors(self.configurations[index].1, |&step| {
            self.configurations[self.moves[step].0].1
        });
        let pieces: Vec<&str> = back.map(|step| self.output(self.moves[step].1)).take(41).collect();
        let text: String =
            (pieces.len() > 40).then_some("…").into_iter().chain(pieces.into_iter().rev()).collect();
        if text.is_empty() { "ε".into() } else { text }
    }

    /// The latest moves, as a forest: a move to a known configuration is a stub that joins it.
    fn tree(&self, event: Event) -> Tree {
        let (mut tree, mut nodes) = (Tree::new(TreeStyle::Sideways), FxHashMap::default());
        let label = |index: usize, role: Role| {
            let tick = self.is_accepting(index).then(|| cell("✓").role(Role::Accepted));
            [cell(self.name(index)).role(role)].into_iter().chain(tick).collect()
        };
        let first = self.moves.len().saturating_sub(MOST_DRAWN);
        let roots = if first == 0 { self.machine.states.initial.len().min(MOST_DRAWN) } else { 0 };
        nodes.extend((0..roots).map(|index| {
            (index, tree.add(None, cell(""), label(index, Role::Current.when(event == Event::Start))))
        }));
        for (step, &(from, rule, to)) in self.moves.iter().enumerate().skip(first) {
            let role = Role::New.when(event == Event::Move && step + 1 == self.moves.len());
            let parent =
                *nodes.entry(from).or_insert_with(|| tree.add(None, cell(""), label(from, Role::Plain)));
            let is_first_way = self.configurations[to].1 == Some(step);
            let own = if is_first_way {
                label(to, role)
            } else {
                vec![cell(format!("={}", self.name(to))).role(role.or(Role::Faint))]
            };
            tree.focus = tree.add(Some(parent), cell(self.machine.label(rule)).role(role), own);
            nodes.extend(is_first_way.then_some((to, tree.focus)));
        }
        tree
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start in an initial state, with nothing read",
            "for each state and position reached:",
            "    take each transition whose input comes next",
            "output what the paths to a final end write",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (word, outputs) = (self.word.show(), || {
            prose::and(
                self.outputs
                    .iter()
                    .map(|output| if output.is_empty() { "ε".into() } else { prose::clipped(output, 24) }),
            )
        });
        match (event, self.moves.last()) {
            (Event::Move, Some(&(from, rule, to))) => {
                let (label, written) = (&self.machine.rules[rule].label, self.output(rule));
                let effect = match self.configurations[to].1 == Some(self.moves.len() - 1) {
                    true => format!("The output on this path is {}.", self.written(to)),
                    false => "That was reached before, so whatever follows it is known.".into(),
                };
                let action = format!(
                    "reads {} and writes {}",
                    self.machine.states.alphabet.show(&label.input),
                    if written.is_empty() { "nothing" } else { written }
                );
                (
                    3,
                    format!(
                        "From {}, a transition {action}, which leads to {}. {effect}",
                        self.name(from),
                        self.name(to)
                    ),
                )
            }
            (Event::Done, _) if self.is_infinite => (
                4,
                format!(
                    "A cycle that reads nothing but writes lies on an accepting path, so {word} has \
                     infinitely many outputs: {}.",
                    outputs()
                ),
            ),
            (Event::Done, _) if self.outputs.is_empty() => {
                (4, format!("No path reads all of {word} and ends in a final state, so it has no output."))
            }
            (Event::Done, _) => (
                4,
                format!(
                    "The paths that read all of {word} and end in a final state give {}: {}.",
                    counted(self.outputs.len(), "output"),
                    outputs()
                ),
            ),
            _ => (
                1,
                format!(
                    "Each transition reads a piece of {word} and writes a piece of output. A state's index \
                     says how many letters have been read."
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let last = self.moves.last().filter(|_| event == Event::Move);
        let at = last.map(|&(.., to)| self.configurations[to].0);
        scene.tree("Paths", self.tree(event)).note("read/written");
        views::machine(scene, self.machine, at.map(|(q, _)| q), last.map(|&(_, rule, _)| rule));
        if event != Event::Done {
            views::word_under_head(scene, self.word, at.map_or(0, |(_, read)| read), false);
            return;
        }
        let line = |index: usize| {
            self.outputs.get(index).map_or(faint("…"), |output| {
                cell(if output.is_empty() { "ε".into() } else { prose::clipped(output, 200) })
                    .role(Role::Accepted)
            })
        };
        scene
            .list("Outputs", self.outputs.len() + usize::from(self.is_infinite), 0, |index| vec![line(index)])
            .rank(Rank::Main);
        scene.verdict(!self.outputs.is_empty());
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;

    #[test]
    fn increments_binary_numerals() {
        for number in 0..40 {
            assert_eq!(
                json_from("run", &["example:increment"], &[("word", &format!("{number:07b}"))])["outputs"],
                json!([format!("{:07b}", number + 1)])
            );
        }
    }

    #[test]
    fn only_a_useful_cycle_that_writes_gives_infinitely_many_outputs() {
        let outputs = |rules: &str| {
            json_from(
                "run",
                &[&format!("kind: transducer\ninitial: p\nfinal: p\ntransitions: [[p, ab, x, p], {rules}]")],
                &[("word", "ab")],
            )
        };
        assert_eq!(
            outputs("[p, ε, ε, p], [p, ε, y, q], [q, ε, y, q]"),
            json!({"accepted": true, "outputs": ["x"], "infinite": false})
        );
        let endless = outputs("[p, ε, y, p]");
        assert_eq!((&endless["infinite"], &endless["outputs"][2]), (&json!(true), &json!("yx")));
    }

    type Rules = [(usize, String, String, usize)];

    fn outputs_from(rules: &Rules, q: usize, word: &str) -> BTreeSet<String> {
        let onward = |(from, input, output, to): &(usize, String, String, usize)| {
            let rests =
                word.strip_prefix(input).filter(|_| *from == q).map(|rest| outputs_from(rules, *to, rest));
            rests.into_iter().flatten().map(|rest| format!("{output}{rest}")).collect::<Vec<_>>()
        };
        rules.iter().flat_map(onward).chain((q == 0 && word.is_empty()).then(String::new)).collect()
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn gives_the_outputs_of_all_accepting_paths(rules in prop::collection::vec((0..2usize, "[ab]{1,2}", "[xy]{0,2}", 0..2usize), 1..9), word in "[ab]{0,5}") {
            let source = json!({"kind": "transducer", "alphabet": "ab", "initial": 0, "final": 0, "transitions": rules}).to_string();
            let mut expected: Vec<String> = outputs_from(&rules, 0, &word).into_iter().collect();
            expected.sort_by_key(String::len);
            prop_assert_eq!(&json_from("run", &[&source], &[("word", &word)])["outputs"], &json!(expected));
        }
    }
}
