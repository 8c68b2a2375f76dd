//! Brzozowski's minimisation (Bertrand; Carton 1.94): reverse, determinise, and both again. It takes
//! any NFA, and may take exponential time.

use crate::algorithms::automata::determinize::determinize_renamed;
use crate::algorithms::automata::reverse::reverse;
use crate::legacy::old_prelude::*;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "brzozowski",
    title: "Brzozowski",
    summary: "Minimise by reversing and determinising, twice",
    keywords: "minimisation double renversement transposé miroir",
    examples: &["ends-with-abb", "contains-aba"],
    run: |job, trace| {
        let input = job.nfa(trace)?;
        Ok(Outcome::automaton(brzozowski(&input, trace)?.into_automaton(job.old_flag("partial"))))
    },
    ..super::MINIMISER
};

struct Conclusion<'a> {
    sizes: [usize; 2],
    minimal: &'a Automaton,
}

fn brzozowski(input: &Automaton, trace: &mut Trace) -> Result<Dfa> {
    let mirror = trace.part("1 of 4: reverse", |trace| reverse(input, trace))?;
    let middle = trace.part("2 of 4: determinise", |trace| determinize_renamed(&mirror, false, trace))?;
    let back = trace.part("3 of 4: reverse again", |trace| reverse(&middle, trace))?;
    let minimal =
        trace.part("4 of 4: determinise again", |trace| determinize_renamed(&back, false, trace))?;
    trace.conclude((), &Conclusion { sizes: [input.len(), middle.len()], minimal: &minimal })?;
    Ok(Dfa::of(&minimal).expect("the subset construction gives a complete DFA"))
}

impl Show for Conclusion<'_> {
    type Event = ();

    fn code(&self) -> &'static [&'static str] {
        &["reverse, and determinise", "reverse, and determinise again", "the result is minimal"]
    }

    fn tell(&self, (): ()) -> (usize, String) {
        let [input, middle] = self.sizes.map(prose::grouped);
        (
            3,
            format!(
                "The number of states went from {input} to {middle} to {}. The middle DFA leads each word \
                 to one state, so reversed, no two of its states accept a common word: different subsets \
                 differ, and the result is minimal.",
                prose::grouped(self.minimal.len())
            ),
        )
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        views::result(scene, "Minimal automaton", self.minimal);
    }
}
