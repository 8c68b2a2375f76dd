//! The test for ambiguity (Amarilli §3.1), in time O(transitions²). A run of the square is two runs on
//! one word, so the automaton is unambiguous exactly if the trimmed square has only pairs (q,q).

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::json;

use crate::algorithms::automata::prepare;
use crate::algorithms::automata::trim::trim;
use crate::algorithms::closure::product::{Operation, product};
use crate::legacy::old_prelude::*;
use crate::loops::{Walk, Witness, first_word_quietly};
use crate::model::Alphabet;

pub const ENTRY: Entry = Entry {
    name: "unambiguous",
    title: "Ambiguity",
    chapter: Chapter::Decisions,
    random_input: RandomInput::Nfa,
    summary: "Has each word at most one accepting run? Test the square",
    keywords: "automate inambigu non ambigu ambiguïté carré UFA",
    examples: &["contains-a", "from-end-2", "contains-aba"],
    run: |job, trace| {
        let input = job.nfa(trace)?;
        let merged = Merged::of(&input, trace)?;
        unambiguous(&prepare::epsilon_free(input, trace)?, &merged, trace)
    },
    ..Entry::ON_A_LANGUAGE
};

/// What stands for two paths or more once ε is removed: transitions, and ways to end in a state.
#[derive(Default)]
pub struct Merged {
    transitions: FxHashSet<(State, Symbol, State)>,
    endings: FxHashSet<State>,
}

impl Merged {
    fn of(input: &Automaton, trace: &mut Trace) -> Result<Self> {
        let mut merged = Self::default();
        for p in input.states().filter(|_| input.has_epsilon()) {
            // A state is listed once for each ε-path to it, and at most twice.
            let (mut ends, mut counts, mut pending) = (Vec::new(), FxHashMap::default(), vec![p]);
            while let Some(q) = pending.pop() {
                if *counts.entry(q).and_modify(|count| *count += 1).or_insert(1) <= 2 {
                    ends.push(q);
                    pending.extend(input.targets(q, EPSILON));
                }
            }
            trace.spend(ends.len())?;
            let (mut seen, edges) = (FxHashSet::default(), ends.iter().flat_map(|&q| input.edges(q)));
            merged
                .transitions
                .extend(edges.filter(|&(a, r)| a != EPSILON && !seen.insert((a, r))).map(|(a, r)| (p, a, r)));
            merged.endings.extend((ends.iter().filter(|&&q| input.is_final(q)).count() > 1).then_some(p));
        }
        Ok(merged)
    }
}

/// Two runs on one word, and whether they have differed.
pub struct TwoRuns<'a>(pub &'a Automaton, pub &'a Merged);

impl Walk for TwoRuns<'_> {
    type Key = ([State; 2], bool);

    fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    fn starts(&self) -> Vec<Self::Key> {
        self.0.initial.iter().flat_map(|&p| self.0.initial.iter().map(move |&q| ([p, q], p != q))).collect()
    }

    fn successors(&self, &([p, q], have_parted): &Self::Key, a: Symbol) -> Vec<Self::Key> {
        let after = |r, s| ([r, s], have_parted || r != s || self.1.transitions.contains(&(p, a, r)));
        self.0.targets(p, a).flat_map(|r| self.0.targets(q, a).map(move |s| after(r, s))).collect()
    }

    fn is_goal(&self, &([p, q], have_parted): &Self::Key) -> bool {
        (have_parted || self.1.endings.contains(&p)) && self.0.is_final(p) && self.0.is_final(q)
    }
}

struct Square<'a> {
    input: &'a Automaton,
    trimmed: Automaton,
    /// For each state of the trimmed square, whether its two halves differ.
    is_off_diagonal: Vec<bool>,
    witness: Option<Witness<([State; 2], bool)>>,
}

fn unambiguous(input: &Automaton, merged: &Merged, trace: &mut Trace) -> Result<Outcome> {
    let (square, pairs) = trace.part("the square", |trace| {
        product([input, input], ["one run", "the other"], Operation::Intersection, trace)
    })?;
    let trimmed =
        trace.phase("trimming", "Only pairs from which both runs can still accept matter.", |trace| {
            trim(&square, trace)
        })?;
    let is_off = |q: State| pairs[q][0] != pairs[q][1];
    let is_off_diagonal: Vec<bool> = square.reversed().accessible().ones().map(is_off).collect();
    let witness = if is_off_diagonal.contains(&true) || merged.transitions.len() + merged.endings.len() > 0 {
        first_word_quietly(&TwoRuns(input, merged), trace)?
    } else {
        None
    };
    let state = Square { input, trimmed, is_off_diagonal, witness };
    trace.conclude((), &state)?;
    let word = state.witness.as_ref().map(|witness| input.alphabet.spell(&witness.word));
    let runs = state.witness.as_ref().map(|witness| {
        [0, 1].map(|side| witness.path.iter().map(|(pair, _)| input.name(pair[side])).collect::<Vec<_>>())
    });
    Ok(Outcome::stating(state.tell(()).1, json!({"witness": word, "runs": runs}))
        .old_verdict("holds", word.is_none()))
}

impl Show for Square<'_> {
    type Event = ();

    fn code(&self) -> &'static [&'static str] {
        &["build the square: two runs on one word", "trim it", "ambiguous if a pair (p,q) with p ≠ q is left"]
    }

    fn tell(&self, (): ()) -> (usize, String) {
        let Some(Witness { word, path }) = &self.witness else {
            return (
                3,
                "The automaton is unambiguous: the trimmed square has only pairs (q,q), so two accepting \
                 runs on a word are the same run."
                    .into(),
            );
        };
        let Some((at, &([p, q], _))) = path.iter().enumerate().find(|(_, (pair, _))| pair[0] != pair[1])
        else {
            let word = self.input.alphabet.show(word);
            return (
                3,
                format!(
                    "The automaton is ambiguous: {word} is the first word with two accepting runs. They \
                     differ only in their ε-transitions, so they look alike with ε removed."
                ),
            );
        };
        let (p, q, alphabet) = (self.input.name(p), self.input.name(q), &self.input.alphabet);
        (
            3,
            format!(
                "The automaton is ambiguous: ({p},{q}) survives in the square. The first word with two \
                 accepting runs is {}: after {}, one is in {p} and the other in {q}.",
                alphabet.show(word),
                alphabet.show(&word[..at])
            ),
        )
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        let picture = Picture::of(&self.trimmed).states(|q| Role::Used.when(self.is_off_diagonal[q]));
        picture.table(scene, "Trimmed square").rank(Rank::Side);
        picture.diagram(scene, "Diagram");
        if let Some(Witness { word, path }) = &self.witness {
            // States stand between the letters.
            let state = |side: usize| {
                move |column: usize| {
                    let pair = path[column / 2].0;
                    if column % 2 == 1 {
                        faint("→")
                    } else {
                        cell(self.input.name(pair[side])).role(Role::Used.when(pair[0] != pair[1]))
                    }
                }
            };
            let letter = |column: usize| {
                cell(if column % 2 == 1 { self.input.alphabet.name(word[column / 2]) } else { "" })
            };
            scene
                .strips("Two runs", 2 * word.len() + 1, 0)
                .strip("word", letter)
                .strip("one", state(0))
                .strip("other", state(1));
        }
        scene.verdict(self.witness.is_none());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_example_3_2_is_unambiguous() {
        assert_eq!(json_from("unambiguous", &["example:from-end-5"], &[])["holds"], true);
    }

    #[test]
    fn runs_that_differ_only_in_epsilon_are_two() {
        for (rules, witness) in [
            ("[0, ε, 1], [0, ε, 2], [1, a, 3], [2, a, 3]", Some("a")),
            ("[0, b, 3], [3, ε, 3]", Some("b")),
            ("[0, ε, 1], [0, ε, 2], [1, a, 3], [2, b, 3]", None),
        ] {
            let input = format!("initial: 0\nfinal: 3\ntransitions: [{rules}]");
            assert_eq!(decided(&outcome_from("unambiguous", &[&input], &[])).1.as_deref(), witness);
        }
    }

    #[test]
    fn both_runs_are_given() {
        assert_eq!(
            json_from("unambiguous", &["example:contains-a"], &[]),
            json!({"holds": false, "witness": "aa", "runs": [["0", "0", "1"], ["0", "1", "1"]]})
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn finds_the_first_word_with_two_runs(input in nfas()) {
            let input = apply("remove-epsilon", &input);
            let (holds, witness) = decided(&outcome_of("unambiguous", vec![Object::Automaton(input.clone())], &[]));
            prop_assert_eq!(holds, witness.is_none());
            assert_first(witness, |word| run_count(&input, word) > 1);
        }
    }
}
