//! The subset construction (Rabin and Scott; Bégay §3.3.2, Amarilli §2.4), on reachable subsets
//! only. Subsets are numbered as they are found, so the queue is just the rows not yet filled.

mod view;

use crate::legacy::old_prelude::*;
use crate::model::{Images, Subsets};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "determinize",
    random_input: RandomInput::Nfa,
    aliases: &["determinise"],
    title: "Subset construction",
    summary: "Turn an NFA into a DFA whose states are sets of states",
    keywords: "déterminisation déterminiser automate des parties powerset subsets Rabin Scott",
    options: &[Opt::flag("partial", "Leave the empty subset out of the result")],
    examples: &["contains-aba", "a-then-b-then-c", "from-end-3"],
    run: |job, trace| {
        let nfa = job.nfa(trace)?;
        Ok(Outcome::automaton(determinize(&nfa, job.old_flag("partial"), trace)?))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Determinize<'a> {
    nfa: &'a Automaton,
    subsets: Subsets,
    dfa: Draft,
    /// The subset being formed.
    y: StateSet,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Take(State),
    Union(State, Symbol),
    Close(State, Symbol),
    /// The target, unless it is the empty set and left out, and whether it is new.
    Record(State, Symbol, Option<(State, bool)>),
    Done,
}

pub fn determinize(nfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<Automaton> {
    let ((dfa, subsets), names) = (subsets_of(nfa, partial, trace)?, nfa.names.clone());
    Ok(dfa.finish(Names::computed(subsets.len(), move |x| views::subset_name(&names, subsets.members(x)))))
}

/// The DFA, and the subset that each of its states is.
pub fn subsets_of(nfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<(Draft, Subsets)> {
    let dfa = Draft::new(nfa.alphabet.clone());
    let mut state = Determinize {
        nfa,
        subsets: Subsets::of(nfa.len(), trace.limits()),
        dfa,
        y: StateSet::new(nfa.len()),
    };
    state.y.extend(nfa.initial.iter().copied());
    nfa.close(&mut state.y);
    state.intern(trace)?;
    state.dfa.initial.push(0);
    trace.step(Event::Start, &state)?;
    let (mut x, mut images) = (0, Images::of(nfa));
    while x < state.subsets.len() {
        trace.round();
        trace.step(Event::Take(x), &state)?;
        for a in nfa.alphabet.letters() {
            state.y.clear();
            images.add(&state.subsets, x, a, &mut state.y);
            trace.step(Event::Union(x, a), &state)?;
            if nfa.has_epsilon() {
                nfa.close(&mut state.y);
                trace.step(Event::Close(x, a), &state)?;
            }
            let is_left_out = partial && state.y.iter().next().is_none();
            let target = if is_left_out { None } else { Some(state.intern(trace)?) };
            if let Some((y, _)) = target {
                state.dfa.add_transition(x, a, y);
            }
            trace.step(Event::Record(x, a, target), &state)?;
        }
        x += 1;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok((state.dfa, state.subsets))
}

/// How the screen calls the subsets of `nfa`: by capitals, unless its own states have those.
pub fn short_name(nfa: &Automaton) -> fn(State) -> String {
    let has_capitals =
        nfa.states().take(26).any(|q| nfa.name(q).bytes().all(|byte| byte.is_ascii_uppercase()));
    if has_capitals { |x| format!("X{x}") } else { prose::capital }
}

/// The same construction, with its states under their short names: subsets of subsets are unreadable.
pub fn determinize_renamed(nfa: &Automaton, partial: bool, trace: &mut Trace) -> Result<Automaton> {
    let mut dfa = determinize(nfa, partial, trace)?;
    dfa.names = Names::computed(dfa.len(), short_name(nfa));
    Ok(dfa)
}

impl Determinize<'_> {
    /// The state for the subset `y`, and whether it is new.
    #[inline]
    fn intern(&mut self, trace: &Trace) -> Result<(State, bool)> {
        let (subset, is_new) = self.subsets.intern(&self.y);
        if is_new {
            trace.limits().check_count(self.subsets.len(), "subsets")?;
            trace.limits().check_bytes(self.subsets.bytes() + self.dfa.bytes(), "the table of subsets")?;
            self.dfa.add_state(self.y.meets(&self.nfa.finals));
        }
        Ok((subset, is_new))
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn begay_example_3_3_2() {
        let names = automaton_from("determinize", &["example:contains-aba"], &[]).names.distinct();
        assert_eq!(names, ["{0}", "{0,1}", "{0,2}", "{0,1,3}", "{0,2,3}", "{0,3}"]);
    }

    #[test]
    fn amarilli_example_3_2_needs_every_subset() {
        assert_eq!(automaton_from("determinize", &["example:from-end-10"], &[]).len(), 1024);
    }

    #[test]
    fn the_empty_subset_is_a_state_unless_partial() {
        assert_eq!(automaton_from("determinize", &["example:a-then-b-then-c"], &[]).len(), 4);
        assert_eq!(
            automaton_from("determinize", &["example:a-then-b-then-c"], &[("partial", "true")]).len(),
            3
        );
    }

    #[test]
    fn subsets_that_print_alike_stay_apart() {
        let input = "initial: s\nfinal: p\ntransitions: {s: {a: [p, q], b: 'p,q'}}";
        let names = automaton_from("determinize", &[input], &[]).names.distinct();
        assert_eq!(names, ["{s}", "{p,q}", "{p,q}'", "∅"]);
    }

    #[test]
    fn subsets_may_span_many_chunks() {
        let result = automaton_from("determinize", &["(a{40})*+(a{35})*"], &[]);
        let lengths: Vec<usize> = (0..130).filter(|&n| accepts(&result, &"a".repeat(n))).collect();
        assert_eq!(lengths, [0, 35, 40, 70, 80, 105, 120]);
    }

    #[test]
    fn every_way_of_storing_subsets_counts_alike() {
        // The unreachable states only change how large the automaton is.
        let input = automaton_from("trim", &["example:from-end-8"], &[]);
        let padded = |states| {
            Automaton::new(
                input.alphabet.clone(),
                crate::model::Names::numbered(states),
                [0],
                [8],
                input.transitions(),
            )
        };
        let tables = [9, 20, 40, 70_000].map(|states| {
            format!("{:?}", super::determinize(&padded(states), false, &mut unwatched()).unwrap())
        });
        assert!(tables[0].lines().count() == 257 && tables.iter().all(|table| *table == tables[0]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn gives_a_complete_dfa_of_the_same_language(input in nfas()) {
            let result = apply("determinize", &input);
            prop_assert!(result.is_deterministic() && result.is_complete() && result.accessible().is_full());
            prop_assert_eq!(language(&result), language(&input));
        }
    }
}
