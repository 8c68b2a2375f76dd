//! Universality, inclusion and equivalence: a search for a word that the two sides treat differently.
//! A side whose rejection matters is determinised on the fly, so the search stops at the first
//! counterexample. For DFAs it takes O(|A| · |B|).

use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::loops::{Decision, Walk, decide};
use crate::model::Alphabet;
use crate::views;

const BASE: Entry =
    Entry { chapter: Chapter::Decisions, random_input: RandomInput::Nfa, ..Entry::ON_TWO_LANGUAGES };

fn beyond_regular(input: &Object) -> Option<&'static str> {
    let advice = "beyond regular languages that is undecidable in general; `nerode grade` compares the \
                  words up to a length";
    (Kind::Machine.admits(input) || Kind::Grammar.admits(input)).then_some(advice)
}

pub const UNIVERSAL: Entry = Entry {
    name: "universal",
    title: "Universality",
    summary: "Is every word accepted? If not, find the first that is not",
    keywords: "universalité langage plein total",
    inputs: &[Kind::Language],
    examples: &["almost-all", "same-language"],
    run: |job, trace| {
        let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
        decide(&Comparison { relation: Relation::Universal, sides: [&input; 2] }, trace)
    },
    ..BASE
};

pub const INCLUDED: Entry = Entry {
    name: "included",
    advice: beyond_regular,
    title: "Inclusion",
    summary: "Is every word of A in B? If not, find the first that is not",
    keywords: "inclusion inclus subset contained",
    examples: &["ends-with-abb", "contains-aba"],
    run: |job, trace| compare(job, Relation::Included, trace),
    ..BASE
};

pub const EQUIVALENT: Entry = Entry {
    name: "equivalent",
    advice: beyond_regular,
    title: "Equivalence",
    summary: "Are two languages equal? If not, find the first difference",
    keywords: "équivalence égalité equal same contre-exemple",
    examples: &["ends-with-abb", "same-language"],
    run: |job, trace| compare(job, Relation::Equivalent, trace),
    ..BASE
};

fn compare(job: &Job, relation: Relation, trace: &mut Trace) -> Result<Outcome> {
    let [a, b] = prepare::epsilon_free_operands(job, trace)?;
    decide(&Comparison { relation, sides: [&a, &b] }, trace)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// Only B counts.
    Universal,
    /// A is followed one run at a time.
    Included,
    Equivalent,
}

pub struct Comparison<'a> {
    pub relation: Relation,
    pub sides: [&'a Automaton; 2],
}

/// The states that each side is in, sorted.
type Sets = [Vec<State>; 2];

/// Where `a` leads from any of `states`, sorted.
pub fn image(automaton: &Automaton, states: &[State], a: Symbol) -> Vec<State> {
    sorted_set(states.iter().flat_map(|&q| automaton.targets(q, a)))
}

impl Comparison<'_> {
    fn keys(&self, [left, right]: Sets) -> Vec<Sets> {
        match self.relation {
            Relation::Universal => vec![[Vec::new(), right]],
            Relation::Included => left.into_iter().map(|p| [vec![p], right.clone()]).collect(),
            Relation::Equivalent if left.is_empty() && right.is_empty() => Vec::new(),
            Relation::Equivalent => vec![[left, right]],
        }
    }

    fn accepts(&self, sets: &Sets, side: usize) -> bool {
        sets[side].iter().any(|&q| self.sides[side].is_final(q))
    }

    fn show(&self, sets: &Sets, side: usize) -> String {
        match sets[side][..] {
            [only] => self.sides[side].name(only),
            ref states => self.sides[side].show_set(states.iter().copied()),
        }
    }
}

impl Walk for Comparison<'_> {
    type Key = Sets;

    fn alphabet(&self) -> &Alphabet {
        &self.sides[0].alphabet
    }

    fn starts(&self) -> Vec<Sets> {
        self.keys(self.sides.map(|side| side.initial.clone()))
    }

    fn successors(&self, sets: &Sets, a: Symbol) -> Vec<Sets> {
        self.keys([0, 1].map(|side| image(self.sides[side], &sets[side], a)))
    }

    fn is_goal(&self, sets: &Sets) -> bool {
        match self.relation {
            Relation::Universal => !self.accepts(sets, 1),
            Relation::Included => self.accepts(sets, 0) && !self.accepts(sets, 1),
            Relation::Equivalent => self.accepts(sets, 0) != self.accepts(sets, 1),
        }
    }

    fn weight(&self, sets: &Sets) -> usize {
        sets[0].len() + sets[1].len()
    }
}

impl Decision for Comparison<'_> {
    fn code(&self) -> &'static [&'static str] {
        const EXTEND: &str = "extend each word kept, in order, by each letter";
        match self.relation {
            Relation::Universal => &[
                "ε reaches the set of initial states",
                EXTEND,
                "    keep it if it reaches a new set",
                "    if that set has no final state: no",
                "with no word left to extend: yes",
            ],
            Relation::Included => &[
                "pair a run of A with all the runs of B",
                EXTEND,
                "    keep it if it reaches a new pair",
                "    if A accepts there and B does not: no",
                "with no word left to extend: yes",
            ],
            Relation::Equivalent => &[
                "pair all the runs of A with all those of B",
                EXTEND,
                "    keep it if it reaches a new pair",
                "    if just one side accepts there: no",
                "with no word left to extend: yes",
            ],
        }
    }

    fn name(&self, sets: &Sets) -> String {
        if self.relation == Relation::Universal {
            self.show(sets, 1)
        } else {
            format!("({},{})", self.show(sets, 0), self.show(sets, 1))
        }
    }

    fn tell_start(&self) -> Sentence {
        (|| -> String {
            match self.relation {
                Relation::Universal => {
                    "A word is rejected only if all its runs fail, so the search follows the set of states \
                     that each word reaches, looking for one with no final state."
                }
                Relation::Included => {
                    "The search is for a word that A accepts and B rejects. One run of A is enough, but B \
                     rejects only if all its runs do, so they are followed as a set."
                }
                Relation::Equivalent => {
                    "Both automata read the same words, by length and then in alphabet order. The search is \
                     for a word that one accepts and the other rejects."
                }
            }
            .into()
        })()
        .into()
    }

    fn tell_end(&self, found: Option<(crate::engine::Value, &Sets)>) -> (bool, Sentence) {
        let found = found.map(|(word, key)| (word.to_string(), key));
        let found = found.as_ref().map(|(word, key)| (word.as_str(), *key));
        let (holds, text): (bool, String) = (|| {
            let text = match (found, self.relation) {
                (None, Relation::Universal) => "Every word is accepted: each set of states that a word can \
                                                reach has a final state."
                    .into(),
                (None, Relation::Included) => "A is included in B: wherever a word leaves A accepting, it \
                                               leaves B accepting too."
                    .into(),
                (None, Relation::Equivalent) => "The languages are equal: in every pair that a word can \
                                                 reach, both sides accept or both reject."
                    .into(),
                (Some((word, sets)), Relation::Universal) => format!(
                    "Not every word is accepted: the first that is not is {word}, which reaches {} and no \
                     final state.",
                    self.name(sets)
                ),
                (Some((word, sets)), relation) => {
                    let (claim, [accepting, rejecting]) = (
                        if relation == Relation::Included {
                            "A is not included in B"
                        } else {
                            "The languages differ"
                        },
                        if self.accepts(sets, 0) { ["A", "B"] } else { ["B", "A"] },
                    );
                    format!(
                        "{claim}: {word} is the first word to show it. It reaches {}, where {accepting} \
                         accepts and {rejecting} does not.",
                        self.name(sets)
                    )
                }
            };
            (found.is_none(), text)
        })();
        (holds, text.into())
    }

    fn draw_working(&self, scene: &mut Scene, _: &[Symbol], keys: &[Sets], letter: Option<Symbol>) {
        let panes = if self.relation == Relation::Universal {
            &[(1, "Automaton")][..]
        } else {
            &[(0, "A"), (1, "B")]
        };
        for &(side, title) in panes {
            let states: Vec<State> = keys.iter().flat_map(|sets| &sets[side]).copied().take(500).collect();
            views::operand(scene, title, self.sides[side], &states, letter);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn carton_two_expressions_for_all_words() {
        assert_eq!(decided(&outcome_from("equivalent", &["(a+b)*", "(a*b)*a*"], &[])), (true, None));
    }

    #[test]
    fn a_letter_that_one_side_lacks_is_a_difference() {
        assert_eq!(
            decided(&outcome_from("equivalent", &["example:even-a", "(b+c+ac*b*a)*"], &[])),
            (false, Some("c".into()))
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn finds_the_first_counterexample(a in nfas(), b in nfas()) {
            let answers = [apply_to_two("included", &a, &b), apply_to_two("equivalent", &a, &b), outcome_of("universal", vec![Object::Automaton(b.clone())], &[])];
            let shows: [fn(bool, bool) -> bool; 3] = [|x, y| x && !y, |x, y| x != y, |_, y| !y];
            for ((holds, witness), shows) in answers.iter().map(decided).zip(shows) {
                prop_assert_eq!(holds, witness.is_none());
                assert_first(witness, |word| shows(accepts(&a, word), accepts(&b, word)));
            }
            prop_assert!(decided(&apply_to_two("equivalent", &a, &apply("hopcroft", &a))).0);
        }
    }
}
