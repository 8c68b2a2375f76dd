//! The minimal DFA of Σ*x (Amarilli §6.2), and the search that it gives: O(m · |Σ|) to build, then one
//! transition for each letter of the text. Its state is the longest prefix of x that ends what was read.

#[cfg(test)]
mod tests;
mod view;

use super::Input;
use super::borders::borders;
use super::failures::remove_failures;
use super::sweep::{Event, Sweep};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome, options};
use crate::model::{Alphabet, Automaton, Dfa, FAIL, Names, Result, State, Symbol, Text, Transitions};

pub const BUILD: Entry = Entry {
    name: "pattern-automaton",
    title: "Automaton of a pattern",
    summary: "Build the DFA of the words that end with a pattern",
    keywords: "automate suffixe des occurrences motif string matching automaton",
    options: &[options::PATTERN.spec],
    examples: &["self-overlap", "nested-borders"],
    run: run_build,
    ..super::SEARCH
};

pub const SEARCH: Entry = Entry {
    name: "automaton-search",
    title: "Search by automaton",
    summary: "Find a pattern with its full automaton, one move a letter",
    keywords: "recherche de motif par automate suffixe string matching",
    run: run_search,
    ..super::SEARCH
};

fn run_build(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let declared = job.declared_alphabet();
    let x = job.read(options::PATTERN, &declared, trace, |reader, pattern| {
        reader.question_text(pattern);
        reader.question_literal(pattern);
        Ok(Text::new(pattern))
    })?;
    let failing = with_failures(&x, &declared, trace)?;
    Ok(Outcome::automaton(remove_failures(&failing, trace)?))
}

fn run_search(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Input { x, t } = Input::of(job, trace)?;
    let failing = with_failures(&x, &Alphabet::default(), trace)?;
    let why = say!("Each state fails to its border, and then the failures are removed.");
    let dfa = trace.phase("the automaton", why, |trace| remove_failures(&failing, trace))?;
    search(&Dfa::of(&dfa).expect("every row was filled"), &x, &t, trace)
}

/// State q has read q letters of x, and fails to their border.
fn with_failures(x: &Text, more_letters: &Alphabet, trace: &mut Trace) -> Result<Automaton> {
    let m = x.len();
    trace.limits().check_count(m + 1, "states")?;
    let why = say!("A state will fail to its longest border.");
    let border = trace.phase("borders", why, |trace| borders(x, trace))?;
    let letters = x.alphabet().into_iter().map(|letter| x.spelling(letter));
    let alphabet = Alphabet::new(letters.chain([FAIL.into()])).union(more_letters);
    let forward = (0..m).filter_map(|q| Some((q, alphabet.find(&x.spell(q..q + 1))?, q + 1)));
    let failures = (0..=m).filter_map(|q| Some((q, alphabet.find(FAIL)?, border.of(q)?)));
    Ok(Automaton::new(alphabet.clone(), Names::numbered(m + 1), [0], [m], forward.chain(failures)))
}

struct Search<'a> {
    sweep: Sweep<'a>,
    dfa: &'a Dfa,
    /// The state that the last move left.
    from: State,
    /// The letter of that move, unless the pattern lacks it.
    letter: Option<Symbol>,
}

fn search(dfa: &Dfa, x: &Text, t: &Text, trace: &mut Trace) -> Result<Outcome> {
    let letters = x.alphabet();
    let mut search = Search { sweep: Sweep::new(x, t), dfa, from: 0, letter: None };
    trace.step(Event::Start, &search)?;
    for j in 0..=t.len() {
        let q = search.sweep.k();
        if dfa.is_final(q) {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
            trace.round();
        }
        let Some(letter) = t.get(j) else { break };
        search.from = q;
        search.letter = letters.binary_search(letter).ok();
        search.sweep.comparisons += 1;
        search.sweep.align(search.letter.map_or(0, |a| dfa.next(q, a)), j + 1);
        trace.step(Event::Shift, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search.sweep.outcome())
}
