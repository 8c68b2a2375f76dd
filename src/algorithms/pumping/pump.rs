//! The pumping lemma at work (Amarilli 2.6; its block form is Bertrand's third), in linear time. The
//! run's state is noted at each cut of the word; what lies between two cuts in one state is a cycle.
//! The plain form cuts before and after every letter.

use std::ops::Range;

use serde_json::json;

use crate::algorithms::automata::prepare;
use crate::job::Controls;
use crate::legacy::old_prelude::*;
use crate::model::Word;

const EXPONENT: Opt = Opt::number("exponent", "How many times the cycle is taken").or("2");
const BASE: Entry = Entry { chapter: Chapter::Pumping, controls: Controls::Exponent, ..Entry::ON_A_LANGUAGE };

pub const PUMP: Entry = Entry {
    name: "pump",
    title: "Pumping",
    summary: "Find the cycle in a run, and repeat it",
    keywords: "lemme de pompage lemme de l'étoile itération tiroirs pigeonhole",
    options: &[Opt::WORD, EXPONENT],
    examples: &["multiples-of-3", "ends-with-abb"],
    run: |job, trace| {
        let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
        let word = letters(job.word_in(old_named("word"), &dfa.alphabet, trace)?)?;
        pump(&dfa, (0..=word.len()).collect(), word, job.old_number("exponent")?, trace)
    },
    ..BASE
};

pub const PUMP_BLOCKS: Entry = Entry {
    name: "pump-blocks",
    title: "Pumping by blocks",
    summary: "Find a cycle made of whole blocks of a word, and repeat it",
    keywords: "lemme de l'étoile par blocs Ehrenfeucht Parikh Rozenberg",
    options: &[
        Opt::text("blocks", "The word, with | wherever a cycle may start or end, as in 'a|ab|b|'"),
        EXPONENT,
    ],
    examples: &["multiples-of-3", "ends-with-abb"],
    run: |job, trace| {
        let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
        let (mut word, mut cuts) = (Vec::new(), Vec::new());
        for block in
            job.read(old_named("blocks"), &dfa.alphabet, trace, |reader, typed| reader.blocks(typed))?
        {
            word.extend(letters(dfa.alphabet.read(&block))?);
            cuts.push(word.len());
        }
        cuts.pop();
        cuts.dedup();
        pump(&dfa, cuts, word, job.old_number("exponent")?, trace)
    },
    ..BASE
};

fn letters(word: Word) -> Result<Vec<Symbol>> {
    word.complaint().map_or(Ok(word.letters), |complaint| {
        Err(Error::bad(complaint).cure("pump a word that the automaton can read"))
    })
}

struct Pumping<'a> {
    dfa: &'a Dfa,
    word: Vec<Symbol>,
    /// How many letters come before each cut.
    cuts: Vec<usize>,
    /// The state after each prefix.
    run: Vec<State>,
    /// The letters of y, once it is found.
    cycle: Option<Range<usize>>,
    exponent: usize,
    pumped: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Cut(usize),
    Split,
    Done,
}

fn run_on(dfa: &Dfa, word: &[Symbol]) -> Vec<State> {
    [dfa.start()]
        .into_iter()
        .chain(word.iter().scan(dfa.start(), |q, &a| {
            *q = dfa.next(*q, a);
            Some(*q)
        }))
        .collect()
}

fn pump(
    dfa: &Dfa,
    cuts: Vec<usize>,
    word: Vec<Symbol>,
    exponent: usize,
    trace: &mut Trace,
) -> Result<Outcome> {
    let mut state =
        Pumping { dfa, run: run_on(dfa, &word), word, cuts, cycle: None, exponent, pumped: Vec::new() };
    trace.step(Event::Start, &state)?;
    let mut first_seen = vec![None; dfa.len()];
    for index in 0..state.cuts.len() {
        let cut = state.cuts[index];
        state.cycle = first_seen[state.run[cut]].replace(cut).map(|earlier| earlier..cut);
        trace.step(Event::Cut(index), &state)?;
        if state.cycle.is_some() {
            break;
        }
    }
    trace.round();
    if let Some([x, y, z]) = state.parts() {
        trace.limits().check_count(y.len().saturating_mul(exponent), "letters in the pumped word")?;
        state.pumped = [x, &y.repeat(exponent), z].concat();
        trace.step(Event::Split, &state)?;
    }
    trace.conclude(Event::Done, &state)?;
    let [x, y, z] = [0, 1, 2].map(|part| state.parts().map(|parts| dfa.alphabet.spell(parts[part])));
    let pumped = state.cycle.as_ref().map(|_| dfa.alphabet.spell(&state.pumped));
    let repeated = state.cycle.as_ref().map(|cycle| dfa.name(state.run[cycle.start]));
    let fields = json!({"x": x, "y": y, "z": z, "state": repeated, "exponent": exponent, "pumped": pumped, "in_language": state.is_accepted()});
    Ok(Outcome::stating(state.tell(Event::Done).1, fields))
}

impl Pumping<'_> {
    fn parts(&self) -> Option<[&[Symbol]; 3]> {
        self.cycle
            .clone()
            .map(|cycle| [&self.word[..cycle.start], &self.word[cycle.clone()], &self.word[cycle.end..]])
    }

    fn is_accepted(&self) -> bool {
        self.dfa.is_final(self.run[self.word.len()])
    }

    /// A word with its run between the letters; `y` are the letters of the cycle, however often taken.
    fn draw_run(
        &self,
        scene: &mut Scene,
        title: &str,
        word: &[Symbol],
        y: Option<Range<usize>>,
        role: impl Fn(usize) -> Option<Role>,
    ) {
        let run = run_on(self.dfa, word);
        let part =
            |index: usize| y.as_ref().map(|y| usize::from(index >= y.start) + usize::from(index >= y.end));
        let group = |index: usize| part(index).map(|part| [4, 3, 2][part]);
        let focus = y.as_ref().map_or_else(
            || (0..run.len()).find(|&read| role(read) == Some(Role::Current)).unwrap_or(0),
            |y| y.start,
        );
        let on_letters = |column: usize, cell: &dyn Fn(usize) -> Cell| {
            if column % 2 == 1 { cell(column / 2) } else { Cell::default() }
        };
        scene
            .strips(title, 2 * word.len() + 1, 2 * focus)
            .strip("", |column| {
                on_letters(column, &|index| cell(self.dfa.alphabet.name(word[index])).group(group(index)))
            })
            .strip("", |column| match role(column / 2) {
                _ if column % 2 == 1 => faint("→"),
                Some(role) => cell(self.dfa.name(run[column / 2])).role(role),
                None => faint(self.dfa.name(run[column / 2])),
            })
            .strip("", |column| match self.cuts.binary_search(&(column / 2)) {
                Ok(cut) if column % 2 == 0 && y.is_none() => {
                    cell(format!("▲{}", prose::subscript(cut + 1))).role(Role::Waiting)
                }
                _ => on_letters(column, &|index| {
                    cell(part(index).map_or("", |part| ["x", "y", "z"][part])).group(group(index))
                }),
            })
            .note(if y.is_none() { "▲ a cut" } else { "" });
    }
}

impl Show for Pumping<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "with more cuts than states, a state must repeat",
            "note the state at each cut, until one does",
            "y is what lies between; x is before, z after",
            "xyⁱz ends where xyz does, for every i",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (dfa, show) = (self.dfa, |word: &[Symbol]| self.dfa.alphabet.show(word));
        let (cuts, states) = (counted(self.cuts.len(), "cut"), counted(dfa.len(), "state"));
        match (event, self.parts()) {
            (Event::Start, _) => {
                let outlook = if self.cuts.len() > dfa.len() {
                    "so two cuts must find it in the same one"
                } else {
                    "so none has to repeat, though one may"
                };
                (
                    1,
                    format!(
                        "The word {} has {cuts}, and the automaton has {states}, {outlook}.",
                        show(&self.word)
                    ),
                )
            }
            (Event::Cut(index), parts) => {
                let (prefix, state) =
                    (show(&self.word[..self.cuts[index]]), dfa.name(self.run[self.cuts[index]]));
                (
                    2,
                    parts.map_or_else(
                        || format!("After {prefix} the run is in {state}, where no earlier cut found it."),
                        |[x, ..]| {
                            format!(
                                "After {prefix} the run is in {state} again, as it was after {}.",
                                show(x)
                            )
                        },
                    ),
                )
            }
            (Event::Split, Some([x, y, z])) => (
                3,
                format!(
                    "So x = {}, y = {} and z = {}. Reading y leads from {state} back to {state}: the \
                     automaton cannot tell how often it has.",
                    show(x),
                    show(y),
                    show(z),
                    state = dfa.name(self.run[x.len()])
                ),
            ),
            (_, Some([x, y, z])) => {
                let (end, verdict) = (
                    dfa.name(self.run[self.word.len()]),
                    if self.is_accepted() { "accepted" } else { "rejected" },
                );
                (
                    4,
                    format!(
                        "With i = {}, {}·({}){}·{} = {} also ends in {end}, so it is {verdict} like the \
                         word itself.",
                        self.exponent,
                        show(x),
                        show(y),
                        prose::superscript(self.exponent),
                        show(z),
                        show(&self.pumped)
                    ),
                )
            }
            (_, None) => (
                2,
                format!(
                    "No state repeats at the {cuts}, so there is nothing to pump. With {} cuts, one would \
                     have to.",
                    dfa.len() + 1
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let noted = match event {
            Event::Start => &[][..],
            Event::Cut(index) => &self.cuts[..=index],
            Event::Split | Event::Done => &self.cuts,
        };
        let (is_split, current) = (matches!(event, Event::Split | Event::Done), noted.last().copied());
        let is_end =
            |read: usize| self.cycle.as_ref().is_some_and(|cycle| read == cycle.start || read == cycle.end);
        let cycle = self.cycle.clone().filter(|_| is_split);
        self.draw_run(scene, "Run", &self.word, cycle.clone(), |read| match () {
            () if !is_split && current == Some(read) => Some(Role::Current),
            () if is_end(read) => Some(Role::Used),
            () => (is_split || noted.binary_search(&read).is_ok()).then_some(Role::Plain),
        });
        if let Some(y) = cycle.as_ref().filter(|_| event == Event::Done) {
            let turns = y.start..y.start + y.len() * self.exponent;
            let is_turn = |read: usize| {
                (turns.start..=turns.end).contains(&read) && (read - y.start).is_multiple_of(y.len())
            };
            self.draw_run(scene, "Pumped", &self.pumped, Some(turns.clone()), |read| {
                Some(Role::Used.when(is_turn(read)))
            });
        }
        let state = cycle.as_ref().map(|cycle| cycle.start).or(current).map(|read| self.run[read]);
        let is_on_cycle = |p, a| {
            self.cycle
                .clone()
                .is_some_and(|cycle| cycle.take(500).any(|at| (self.run[at], self.word[at]) == (p, a)))
        };
        let picture = Picture::of(self.dfa)
            .states(|q| Role::Current.when(state == Some(q)))
            .cells(|p, a| Role::Used.when(is_on_cycle(p, a)));
        picture.focus(state.unwrap_or(0), 0).diagram(scene, "Automaton").rank(Rank::Side);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_cycle_of_blocks_respects_the_cuts() {
        let split =
            json_from("pump-blocks", &["example:even-a"], &[("blocks", "b|ab|ba|b"), ("exponent", "0")]);
        assert_eq!(["x", "y", "z", "pumped"].map(|key| split[key].clone()), ["b", "abba", "b", "bb"]);
    }

    #[test]
    fn a_short_word_may_have_no_cycle() {
        assert_eq!(json_from("pump", &["example:even-a"], &[("word", "a")])["y"], json!(null));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_split_satisfies_the_lemma(dfa in dfas(), word in "[ab]{9,12}", exponent in 0..5usize) {
            let split = (outcome_of("pump", vec![Object::Automaton((*dfa).clone())], &[("word", &word), ("exponent", &exponent.to_string())]).fields)();
            let [x, y, z, pumped] = ["x", "y", "z", "pumped"].map(|key| split[key].as_str().unwrap());
            prop_assert!(!y.is_empty() && x.len() + y.len() <= dfa.len());
            prop_assert_eq!(([x, y, z].concat(), [x, &y.repeat(exponent), z].concat()), (word.clone(), pumped.to_owned()));
            prop_assert_eq!(accepts(&dfa, pumped), accepts(&dfa, &word));
        }
    }
}
