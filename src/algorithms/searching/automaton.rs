//! The minimal DFA of Σ*x (Amarilli §6.2), and the search that it gives: O(m · |Σ|) to build, then one
//! transition for each letter of the text. Its state is the longest prefix of x that ends what was read.

use super::borders::borders;
use super::failures::{FAIL, remove_failures};
use super::sweep::{Event, Sweep};
use crate::legacy::old_prelude::*;
use crate::model::{Alphabet, Text};

pub const BUILD: Entry = Entry {
    name: "pattern-automaton",
    title: "Automaton of a pattern",
    summary: "Build the DFA of the words that end with a pattern",
    keywords: "automate suffixe des occurrences motif string matching automaton",
    options: &[Opt::PATTERN],
    examples: &["self-overlap", "nested-borders"],
    run: |job, trace| {
        job.read(old_named("pattern"), &job.declared_alphabet(), trace, |reader, pattern| {
            reader.question_text(pattern);
            reader.question_literal(pattern);
            Ok(())
        })?;
        let x = Text::new(job.old_text("pattern")?);
        let failing = with_failures(&x, &job.declared_alphabet(), trace)?;
        Ok(Outcome::automaton(remove_failures(&failing, trace)?))
    },
    ..super::SEARCH
};

pub const SEARCH: Entry = Entry {
    name: "automaton-search",
    title: "Search by automaton",
    summary: "Find a pattern with its full automaton, one move a letter",
    keywords: "recherche de motif par automate suffixe string matching",
    run: |job, trace| {
        let (x, t) = super::pattern_and_text(job, trace)?;
        let failing = with_failures(&x, &Alphabet::default(), trace)?;
        let why = "Each state fails to its border, and then the failures are removed.";
        let dfa = trace.phase("the automaton", why, |trace| remove_failures(&failing, trace))?;
        search(&Dfa::of(&dfa).expect("every row was filled"), &x, &t, trace)
    },
    ..super::SEARCH
};

/// State q has read q letters of x, and fails to their border.
fn with_failures(x: &Text, more: &Alphabet, trace: &mut Trace) -> Result<Automaton> {
    trace.limits().check_count(x.len() + 1, "states")?;
    let border =
        trace.phase("borders", "A state will fail to its longest border.", |trace| borders(x, trace))?;
    let letters = x.alphabet().into_iter().map(|letter| x.character(letter).to_string());
    let alphabet = Alphabet::new(letters.chain([FAIL.into()])).union(more);
    let forward = (0..x.len()).filter_map(|q| Some((q, alphabet.find(&x.spell(q..q + 1))?, q + 1)));
    let failures = (0..=x.len()).filter_map(|q| Some((q, alphabet.find(FAIL)?, border.of(q)?)));
    Ok(Automaton::new(
        alphabet.clone(),
        Names::numbered(x.len() + 1),
        [0],
        [x.len()],
        forward.chain(failures),
    ))
}

struct Search<'a> {
    sweep: Sweep<'a>,
    dfa: &'a Dfa,
    /// The last move: from a state, on a letter unless the pattern lacks it.
    last: (State, Option<Symbol>),
}

fn search(dfa: &Dfa, x: &Text, t: &Text, trace: &mut Trace) -> Result<Outcome> {
    let (mut search, letters) = (Search { sweep: Sweep::new(x, t), dfa, last: (0, None) }, x.alphabet());
    trace.step(Event::Start, &search)?;
    for j in 0..=t.len() {
        let q = search.sweep.k();
        if dfa.is_final(q) {
            search.sweep.record();
            trace.step(Event::Found, &search)?;
            trace.round();
        }
        let Some(letter) = t.get(j) else { break };
        search.last = (q, letters.binary_search(letter).ok());
        search.sweep.comparisons += 1;
        search.sweep.align(search.last.1.map_or(0, |a| dfa.next(q, a)), j + 1);
        trace.step(Event::Shift, &search)?;
    }
    trace.conclude(Event::Done, &search)?;
    Ok(search.sweep.outcome())
}

impl Show for Search<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "q ← 0;  for each letter a of t:",
            "    q ← δ(q, a)",
            "    if q = m, report an occurrence",
            "return the occurrences",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (sweep, (p, a)) = (&self.sweep, self.last);
        let (x, q) = (sweep.x, sweep.k());
        match event {
            Event::Start => (1, sweep.tell(event)),
            Event::Compare | Event::Shift => {
                let letter = sweep.t.at(sweep.j() - 1);
                let reason = match a {
                    None => format!("the pattern has no {letter}, so it moves past it"),
                    Some(_) if q == p + 1 => format!("the text now agrees with {}", x.show(0..q)),
                    Some(_) => format!(
                        "the longest prefix of x that ends {}{letter} is {}, so the pattern moves by {}",
                        if p == 0 { String::new() } else { x.show(0..p) },
                        x.show(0..q),
                        p + 1 - q
                    ),
                };
                (2, format!("t[{}] = {letter} leads from state {p} to {q}: {reason}.", sweep.j()))
            }
            Event::Found => (3, sweep.tell(event)),
            Event::Done => (4, sweep.tell(event).replace("comparison", "transition")),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let ((p, a), q) = (self.last, self.sweep.k());
        self.sweep.draw(scene, event);
        if event == Event::Shift {
            let j = self.sweep.j();
            scene.old_ask(format!("Where does t[{j}] = {} lead from state {p}?", self.sweep.t.at(j - 1)), q);
        }
        let picture = Picture::<Automaton>::of(self.dfa)
            .states(|r| Role::Current.when(r == q))
            .cells(|r, b| Role::Used.when(event == Event::Shift && (r, Some(b)) == (p, a)))
            .focus(q, a.unwrap_or(0));
        picture.table(scene, "Automaton").rank(Rank::Side);
        picture.diagram(scene, "Diagram");
        scene.counter("transitions", self.sweep.comparisons);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_the_minimal_dfa_of_the_words_that_end_so(pattern in "[ab]{0,5}") {
            let dfa = automaton_from("pattern-automaton", &["kind: options\nalphabet: ab"], &[("pattern", &pattern)]);
            prop_assert_eq!(language(&dfa), ab_words_where(|word| word.ends_with(&pattern)));
            prop_assert_eq!(dfa.len(), residual_count(&dfa));
        }
    }
}
