//! A smallest DFA that accepts one finite set and rejects another (Bertrand, "Classification"). The
//! problem is NP-complete. For each size in turn, a SAT solver is asked to colour the tree of
//! prefixes with that many states (the encoding of Heule and Verwer).

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::legacy::old_prelude::*;
use crate::model::{Alphabet, is_epsilon};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "separate",
    title: "Separation",
    chapter: Chapter::Variants,
    summary: "Find a smallest DFA that accepts some words and rejects others",
    keywords: "séparation classification apprentissage inférence SAT identification learning",
    inputs: &[],
    options: &[
        Opt::text("accept", "The words to accept, as in a,ab").or("").random(|dice| dice.words(3, 1..4)),
        Opt::text("reject", "The words to reject").or("").random(|dice| dice.words(3, 1..4)),
    ],
    examples: &["multiples-of-3-or-not"],
    run: |job, trace| {
        let mut list = |name| {
            job.read(old_named(name), &job.declared_alphabet(), trace, |reader, typed| {
                reader.items(typed)?.iter().map(|item| reader.of_characters(item)).collect::<Result<Vec<_>>>()
            })
        };
        let lists = [list("reject")?, list("accept")?];
        // An empty list has no word, while a blank between commas is the empty word.
        let samples = lists
            .iter()
            .zip([false, true])
            .flat_map(|(list, accept)| list.iter().map(move |word| (word.as_str(), accept)));
        let letters = samples
            .clone()
            .filter(|(word, _)| !is_epsilon(word))
            .flat_map(|(word, _)| word.chars())
            .filter(|&letter| !letter.is_whitespace() && !is_epsilon(&letter.to_string()));
        let alphabet = job.declared_alphabet();
        let symbols = samples
            .clone()
            .flat_map(|(word, _)| word.split_whitespace())
            .filter(|symbol| !is_epsilon(symbol));
        let is_spaced = alphabet.has_long_symbol() || samples.clone().any(|(word, _)| word.contains(' '));
        let alphabet =
            alphabet.union(&if is_spaced { Alphabet::new(symbols) } else { Alphabet::new(letters) });
        Ok(Outcome::automaton(separate(&alphabet, samples.collect(), trace)?))
    },
    ..Entry::ON_A_LANGUAGE
};

/// The solver pauses after so many conflicts, each of which counts as so much work.
const CONFLICTS_AT_A_TIME: usize = 2000;
const WORK_OF_A_CONFLICT: usize = 200;
/// Ordering clauses grow with the number of prefixes, so only the first so many get them.
const MOST_ORDERED: usize = 200;
const MOST_DRAWN: usize = 150;

struct Prefix {
    parent: usize,
    letter: Symbol,
    verdict: Option<bool>,
}

struct Separation<'a> {
    alphabet: &'a Alphabet,
    /// By length, then in alphabet order; the first is ε.
    prefixes: Vec<Prefix>,
    /// For each size tried: its variables, its clauses, and whether it is enough.
    attempts: Vec<(u32, usize, Option<bool>)>,
    /// The state of each prefix, once a size is enough.
    colours: Vec<State>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Tree,
    Encode,
    Solve,
    Done(&'a Automaton),
}

#[derive(Default)]
struct Budget {
    conflicts: usize,
}

impl Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[Lit], _: ClauseKind) {
        self.conflicts += 1;
    }

    fn stop(&self) -> bool {
        self.conflicts >= CONFLICTS_AT_A_TIME
    }
}

fn prefix_tree(alphabet: &Alphabet, samples: Vec<(&str, bool)>, trace: &Trace) -> Result<Vec<Prefix>> {
    let mut words = Vec::new();
    for (text, accept) in samples {
        let word = alphabet.read(text);
        word.complaint()
            .map_or(Ok(()), |complaint| Err(Error::bad(complaint).cure("add it to --alphabet")))?;
        words.push((word.letters, accept, 0));
    }
    words.sort();
    let (mut prefixes, mut length) = (vec![Prefix { parent: 0, letter: 0, verdict: None }], 0);
    while !words.is_empty() {
        for (word, accept, node) in &mut words {
            match word.get(length) {
                Some(&letter) => {
                    let is_known = prefixes.len() > 1
                        && prefixes.last().is_some_and(|last| (last.parent, last.letter) == (*node, letter));
                    prefixes.extend((!is_known).then_some(Prefix { parent: *node, letter, verdict: None }));
                    *node = prefixes.len() - 1;
                }
                None if prefixes[*node].verdict.replace(*accept) == Some(!*accept) => {
                    return Err(Error::bad(format!(
                        "{} is to be both accepted and rejected",
                        alphabet.show(word)
                    ))
                    .cure("take it out of one list"));
                }
                None => {}
            }
        }
        trace.limits().check_count(prefixes.len(), "prefixes")?;
        length += 1;
        words.retain(|(word, ..)| word.len() >= length);
    }
    Ok(prefixes)
}

fn separate(alphabet: &Alphabet, samples: Vec<(&str, bool)>, trace: &mut Trace) -> Result<Automaton> {
    let mut state = Separation {
        alphabet,
        prefixes: prefix_tree(alphabet, samples, trace)?,
        attempts: Vec::new(),
        colours: Vec::new(),
    };
    trace.step(Event::Tree, &state)?;
    loop {
        trace.round();
        if let Some(dfa) = state.attempt(state.attempts.len() + 1, trace)? {
            trace.round();
            trace.conclude(Event::Done(&dfa), &state)?;
            return Ok(dfa.into_automaton(false));
        }
    }
}

impl Separation<'_> {
    fn attempt(&mut self, size: usize, trace: &mut Trace) -> Result<Option<Dfa>> {
        let work = size * size * (self.prefixes.len() + size * self.alphabet.len());
        trace.limits().check_bytes(64 * work, "the formula")?;
        trace.spend(work)?;
        let mut solver = Solver::new(SolverOpts::default(), Budget::default());
        let mut variables = |count: usize| -> Vec<Vec<Lit>> {
            (0..count)
                .map(|_| (0..size).map(|_| Lit::new(solver.new_var_default(), true)).collect())
                .collect()
        };
        // By prefix, by state and letter, and once for all: which state it is in, leads to, or is final.
        let (colour, target, is_final) =
            (variables(self.prefixes.len()), variables(size * self.alphabet.len()), variables(1).concat());
        let mut clauses = 0;
        let mut require = |mut clause: Vec<Lit>| {
            clauses += 1;
            solver.add_clause_reuse(&mut clause);
        };
        for row in &target {
            require(row.clone());
            (0..size).for_each(|j| (0..j).for_each(|i| require(vec![!row[i], !row[j]])));
        }
        for (node, prefix) in self.prefixes.iter().enumerate() {
            // States are numbered in the order that prefixes reach them, or else the solver would
            // refute every renaming of a failed automaton anew.
            require(colour[node][..size.min(node + 1)].to_vec());
            for i in 0..size {
                prefix.verdict.into_iter().for_each(|accept| {
                    require(vec![!colour[node][i], if accept { is_final[i] } else { !is_final[i] }])
                });
                if i > 0 && (node <= MOST_ORDERED || i > node) {
                    require(
                        colour[..node]
                            .iter()
                            .map(|earlier| earlier[i - 1])
                            .chain([!colour[node][i]])
                            .collect(),
                    );
                }
                for j in (0..size).filter(|_| node > 0) {
                    let (from, edge, to) = (
                        colour[prefix.parent][i],
                        target[i * self.alphabet.len() + prefix.letter][j],
                        colour[node][j],
                    );
                    require(vec![!from, !edge, to]);
                    require(vec![!from, !to, edge]);
                }
            }
        }
        self.attempts.push((solver.num_vars(), clauses, None));
        trace.step(Event::Encode, self)?;
        let is_enough = loop {
            solver.cb_mut().conflicts = 0;
            match solver.solve_limited(&[]) {
                answer if answer == lbool::UNDEF => trace.spend(CONFLICTS_AT_A_TIME * WORK_OF_A_CONFLICT)?,
                answer => break answer == lbool::TRUE,
            }
        };
        let holds = |literal: &Lit| solver.value_lit(*literal) == lbool::TRUE;
        let dfa = is_enough.then(|| {
            self.colours = colour.iter().map(|states| states.iter().position(holds).unwrap_or(0)).collect();
            let next =
                |q: State, a: Symbol| target[q * self.alphabet.len() + a].iter().position(holds).unwrap_or(0);
            Dfa::from_fn(self.alphabet.clone(), Names::numbered(size), 0, |q| holds(&is_final[q]), next)
        });
        self.attempts[size - 1].2 = Some(is_enough);
        trace.step(Event::Solve, self).map(|()| dfa)
    }
}

impl<'a> Show for Separation<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "put the words in a tree of prefixes",
            "for k = 1, 2, …: say in clauses that k states can",
            "        colour the tree as a DFA would",
            "    ask a SAT solver whether they can all hold",
            "the first colouring found is a smallest DFA",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (states, (variables, clauses, is_enough)) =
            (counted(self.attempts.len(), "state"), self.attempts.last().copied().unwrap_or_default());
        match event {
            Event::Tree => (
                1,
                format!(
                    "The words have {}, and a DFA puts each in a state. It is wanted to accept at each ✓ \
                     and reject at each ✗.",
                    counted(self.prefixes.len(), "prefix")
                ),
            ),
            Event::Encode => (
                2,
                format!(
                    "With {states}: prefixes in one state go to one state on each letter, and no state has \
                     both a ✓ and a ✗. That is {} on {}.",
                    counted(clauses, "clause"),
                    counted(variables as usize, "variable")
                ),
            ),
            Event::Solve if is_enough == Some(true) => (
                4,
                format!(
                    "The solver finds a colouring with {states}, shown on the tree. Its transitions can be \
                     read off the branches."
                ),
            ),
            Event::Solve => (
                4,
                format!(
                    "The solver proves that the clauses conflict: any DFA with {states} gets some word \
                     wrong."
                ),
            ),
            Event::Done(_) if self.attempts.len() == 1 => {
                (5, "One state is enough: no word is to be told from another.".into())
            }
            Event::Done(_) => {
                (5, format!("This DFA with {states} separates the two sets, and no smaller one does."))
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        if let (Event::Solve, Some(&(.., Some(is_enough)))) = (event, self.attempts.last()) {
            let size = counted(self.attempts.len(), "state");
            scene.ask_whether(format!("Can a DFA with {size} give every word its verdict?"), is_enough);
        }
        let mut tree = Tree::new(TreeStyle::Sideways);
        for (node, prefix) in self.prefixes.iter().enumerate().take(MOST_DRAWN) {
            let back = std::iter::successors(Some(node), |&own| Some(self.prefixes[own].parent))
                .take_while(|&own| own > 0);
            let mut word: Vec<Symbol> = back.map(|own| self.prefixes[own].letter).collect();
            word.reverse();
            let name = prose::clipped(&self.alphabet.show(&word), 8);
            let state = self
                .colours
                .get(node)
                .map_or(cell(name).role(Role::Faint.when(prefix.verdict.is_none())), |&q| cell(q).group(q));
            let verdict =
                prefix.verdict.map(|accept| cell(if accept { "✓" } else { "✗" }).role(Role::verdict(accept)));
            tree.add(
                (node > 0).then_some(prefix.parent),
                cell(if node > 0 { self.alphabet.name(prefix.letter) } else { "" }),
                [state].into_iter().chain(verdict).collect(),
            );
        }
        scene.tree("Prefixes", tree).note(if self.prefixes.len() > MOST_DRAWN {
            "the shortest ones"
        } else {
            if self.colours.is_empty() {
                "✓ accept   ✗ reject"
            } else {
                "✓ accept   ✗ reject   each prefix's state"
            }
        });
        if let Event::Done(dfa) = event {
            return views::both(scene, &Picture::of(dfa).groups(Some), "Smallest DFA");
        }
        let last = self.attempts.len().saturating_sub(1);
        scene
            .table("Sizes tried", (self.attempts.len(), 3), (last, 0))
            .corner("k")
            .head(|column| faint(["variables", "clauses", "enough"][column]))
            .stub(|row| cell(row + 1).role(Role::Current.when(row == last)))
            .cells(|row, column| match (column, self.attempts[row]) {
                (0, (variables, ..)) => cell(prose::grouped(variables)),
                (1, (_, clauses, _)) => cell(prose::grouped(clauses)),
                (_, (.., answer)) => answer.map_or(cell("?"), |is_enough| {
                    cell(if is_enough { "yes" } else { "no" }).role(Role::verdict(is_enough))
                }),
            });
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn separated(accept: &[&String], reject: &[&String]) -> Automaton {
        let [accept, reject] = [accept, reject].map(|words| {
            words.iter().map(|word| if word.is_empty() { "ε" } else { word }).collect::<Vec<_>>().join(",")
        });
        automaton_from(
            "separate",
            &["kind: options\nalphabet: ab"],
            &[("accept", &accept), ("reject", &reject)],
        )
    }

    #[test]
    fn a_word_in_both_lists_is_refused() {
        assert!(
            error_from("separate", &[], &[("accept", "a,ab"), ("reject", "ab")]).contains("ab is to be both")
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 60, ..seeded() })]
        #[test]
        fn no_smaller_dfa_separates(samples in prop::collection::btree_map("[ab]{0,4}", any::<bool>(), 0..8)) {
            let side = |wanted: bool| samples.iter().filter(|(_, accept)| **accept == wanted).map(|(word, _)| word).collect::<Vec<_>>();
            let result = separated(&side(true), &side(false));
            prop_assert!(result.is_deterministic() && result.is_complete() && samples.iter().all(|(word, &accept)| accepts(&result, word) == accept));
            let size = (result.len() - 1).min(3);
            for table in 0..if size == 0 { 0 } else { size.pow(2 * size as u32) } {
                let end = |word: &String| word.bytes().fold(0, |q, letter| (table / size.pow(2 * q + u32::from(letter - b'a')) % size) as u32);
                prop_assert!(side(true).iter().any(|yes| side(false).iter().any(|no| end(yes) == end(no))));
            }
        }
    }
}
