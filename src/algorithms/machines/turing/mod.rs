//! Runs a Turing machine (Amarilli, Definition 5.3). A deterministic one works in place, in memory that
//! grows with its tape and not with its moves. A loop is noticed by Brent's method: the configuration is
//! compared with one saved at the last power of two, by a count of the cells that differ.

mod branching;
mod tape;
mod view;

use serde_json::json;

use self::tape::{Sample, Tape};
use super::deterministic::clash;
use crate::legacy::old_prelude::*;
use crate::model::memory::Turing;
use crate::model::{Alphabet, AnyMachine, Move, Word};

/// The space-time picture has every move up to the first figure, and then at most the second number of rows.
const ROWS: (usize, usize) = (120, 12);
/// A run that a limit has stopped gives its tape only up to this length.
const LONGEST_UNFINISHED: usize = 1_000_000;

pub const ENTRY: Entry = Entry {
    name: "run-turing",
    title: "Turing machine",
    summary: "Run a Turing machine, with its tapes and a picture of the whole run",
    keywords: "machine de Turing ruban castor affairé busy beaver linéairement bornée LBA tape halting",
    inputs: &[Kind::Turing],
    examples: &[
        "binary-increment",
        "anbncn-bounded",
        "busy-beaver-3",
        "busy-beaver-4",
        "two-tapes",
        "guess-a-square",
        "pacing",
    ],
    run: |job, trace| {
        let Object::Turing(turing) = job.object() else {
            unreachable!("the catalogue admits only Turing machines")
        };
        let program = Program::of(turing)?;
        let word = job.word(&turing.machine.states.alphabet.union(&Alphabet::new([&turing.blank])), trace)?;
        let machine = &turing.machine;
        match machine.states.initial[..] {
            [q] if word.complaint().is_none()
                && clash(machine, 0..machine.rule_count(), trace)?.is_none() =>
            {
                run(&program, &word, q, trace)
            }
            _ => branching::run(&program, &word, trace),
        }
    },
    ..super::RUN
};

/// A symbol on a tape.
type Mark = u16;

/// The machine with its symbols numbered.
struct Program<'a> {
    turing: &'a Turing,
    symbols: Alphabet,
    blank: Mark,
    /// For each rule and each tape.
    reads: Vec<Vec<Mark>>,
    writes: Vec<Vec<(Mark, Move)>>,
    /// For each state, its rules in the order of what they read.
    by_state: Vec<Vec<usize>>,
}

impl<'a> Program<'a> {
    fn of(turing: &'a Turing) -> Result<Self> {
        let (symbols, machine) = (turing.symbols(), &turing.machine);
        if symbols.len() > Mark::MAX.into() {
            return Err(Error::bad(format!("the tape has more than {} symbols", Mark::MAX)).cure("use fewer"));
        }
        let mark = |name: &String| symbols.find(name).unwrap_or(0) as Mark;
        let reads: Vec<Vec<Mark>> = machine
            .rules
            .iter()
            .map(|rule| rule.label.changes.iter().map(|own| mark(&own.read)).collect())
            .collect();
        let writes = machine
            .rules
            .iter()
            .map(|rule| rule.label.changes.iter().map(|own| (mark(&own.write), own.direction)).collect())
            .collect();
        let mut by_state: Vec<Vec<usize>> =
            machine.states.states().map(|q| machine.leaving(q).collect()).collect();
        by_state.iter_mut().for_each(|rules| rules.sort_by_key(|&rule| &reads[rule]));
        Ok(Self { turing, blank: mark(&turing.blank), symbols, reads, writes, by_state })
    }

    fn input(&self, word: &Word) -> Vec<Mark> {
        (0..word.len())
            .map(|at| self.symbols.find(word.name(at)).map_or(self.blank, |symbol| symbol as Mark))
            .collect()
    }

    fn name(&self, mark: Mark) -> &str {
        self.symbols.sign(mark.into())
    }

    /// With the blanks at both ends dropped.
    fn spell(&self, cells: &[Mark]) -> String {
        let start = cells.iter().position(|&mark| mark != self.blank).unwrap_or(0);
        let end = cells.iter().rposition(|&mark| mark != self.blank).map_or(0, |last| last + 1);
        let names = cells[start..end].iter().map(|&mark| self.symbols.name(mark.into()));
        if self.symbols.has_long_symbol() { names.collect::<Vec<_>>().join(" ") } else { names.collect() }
    }

    fn deed(&self, rule: usize) -> String {
        let own = |(&read, &(write, direction)): (&Mark, &(Mark, Move))| {
            let change = if read == write {
                format!("leaves {}", self.name(read))
            } else {
                format!("writes {} over {}", self.name(write), self.name(read))
            };
            format!("{change} and {}", ["moves right", "moves left", "stays"][direction as usize])
        };
        prose::joined(self.reads[rule].iter().zip(&self.writes[rule]).map(own), "; on the next tape, ")
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Halt {
    Accepts,
    Stuck,
    /// This rule would take a head off its tape.
    FallsOff(usize),
    /// The configuration is the one after so many moves.
    Repeats(u64),
}

struct Run<'a> {
    program: &'a Program<'a>,
    word: &'a Word,
    state: State,
    tapes: Vec<Tape>,
    moves: u64,
    /// The moves and the state when the tapes were last saved.
    saved: (u64, State),
    /// The first tape, every `stride` moves.
    samples: Vec<Sample>,
    stride: u64,
    halt: Option<Halt>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Move(usize),
    Done,
}

fn run(program: &Program, word: &Word, start: State, trace: &mut Trace) -> Result<Outcome> {
    let (turing, input) = (program.turing, program.input(word));
    let tapes = (0..turing.tapes())
        .map(|tape| Tape::new(if tape == 0 { &input } else { &[] }, program.blank, turing.tape, input.len()))
        .collect();
    let mut run = Run {
        program,
        word,
        state: start,
        tapes,
        moves: 0,
        saved: (0, start),
        samples: Vec::new(),
        stride: 1,
        halt: None,
    };
    run.halt = trace.within_limits(|trace| run.until_it_halts(trace))?;
    trace.round();
    trace.conclude(Event::Done, &run)?;
    let spell = |tape: &Tape| {
        (run.halt.is_some() || tape.visited().len() <= LONGEST_UNFINISHED)
            .then(|| program.spell(tape.visited()))
    };
    let tapes: Vec<Option<String>> = run.tapes.iter().map(spell).collect();
    let text =
        tapes.iter().flatten().fold(run.tell(Event::Done).1, |text, tape| format!("{text}\ntape: {tape}"));
    let fields = json!({ "tape": tapes[0], "moves": run.moves, "tapes": tapes, "loops": matches!(run.halt, Some(Halt::Repeats(_))) });
    Ok(Outcome::stating(text, fields)
        .old_verdict("accepted", run.halt.map(|halt| halt == Halt::Accepts))
        .size("moves", run.moves as usize))
}

impl Run<'_> {
    fn until_it_halts(&mut self, trace: &mut Trace) -> Result<Halt> {
        let (program, machine) = (self.program, &self.program.turing.machine);
        self.sample(trace);
        trace.step(Event::Start, self)?;
        while !machine.states.is_final(self.state) {
            let rules = &program.by_state[self.state];
            let Ok(found) = rules.binary_search_by(|&rule| {
                program.reads[rule].iter().copied().cmp(self.tapes.iter().map(Tape::read))
            }) else {
                return Ok(Halt::Stuck);
            };
            let (rule, writes) = (rules[found], &program.writes[rules[found]]);
            if !self.tapes.iter().zip(writes).all(|(tape, &(_, direction))| tape.allows(direction)) {
                return Ok(Halt::FallsOff(rule));
            }
            for (tape, &(mark, direction)) in self.tapes.iter_mut().zip(writes) {
                tape.write_and_move(mark, direction);
            }
            (self.state, self.moves) = (machine.rules[rule].to, self.moves + 1);
            if self.moves & (self.stride - 1) == 0 {
                self.sample(trace);
            }
            trace.limits().check_bytes(self.tapes.iter().map(Tape::bytes).sum(), "the tape")?;
            trace.step(Event::Move(rule), self)?;
            if self.state == self.saved.1 && self.tapes.iter().all(Tape::is_as_saved) {
                return Ok(Halt::Repeats(self.saved.0));
            }
            if self.moves.is_power_of_two() {
                self.saved = (self.moves, self.state);
                self.tapes.iter_mut().for_each(Tape::save);
            }
        }
        Ok(Halt::Accepts)
    }

    /// When the picture is full, every other row goes.
    #[cold]
    fn sample(&mut self, trace: &mut Trace) {
        self.samples.push(self.tapes[0].sample(self.moves, self.state));
        while self.samples.len() > if self.stride == 1 { ROWS.0 } else { ROWS.1 } {
            self.stride *= 2;
            self.samples.retain(|sample| sample.moves.is_multiple_of(self.stride));
        }
        if self.stride > 1 {
            trace.round();
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use crate::algorithms::testing::*;

    #[test]
    fn the_busy_beavers_reach_their_known_records() {
        for (states, moves, ones) in [(3, 21, 5), (4, 107, 13), (5, 47_176_870, 4098)] {
            let run = json_from("run", &[&format!("example:busy-beaver-{states}")], &[]);
            assert_eq!(
                (&run["moves"], run["tape"].as_str().unwrap().matches('1').count()),
                (&json!(moves), ones)
            );
        }
    }

    #[test]
    fn the_examples_do_what_they_say() {
        let run = |name: &str, word: &str| json_from("run", &[&format!("example:{name}")], &[("word", word)]);
        assert!(
            (0..40).all(|n| run("binary-increment", &format!("{n:b}"))["tape"] == format!("{:b}", n + 1))
        );
        let accepted = |name, letters: &str| {
            let mut all = words(&letters.chars().map(String::from).collect::<Vec<_>>(), 6);
            all.retain(|word| run(name, word)["accepted"] == true);
            all
        };
        assert_eq!(accepted("anbncn-bounded", "abc"), ["", "abc", "aabbcc"]);
        assert_eq!(accepted("two-tapes", "ab"), ab_words_where(|word| word.chars().eq(word.chars().rev())));
        assert_eq!(
            accepted("guess-a-square", "ab"),
            ab_words_where(|word| word[..word.len() / 2].repeat(2) == word)
        );
        assert_eq!(
            (&run("pacing", "aa")["accepted"], &run("pacing", "aa")["loops"]),
            (&json!(false), &json!(true))
        );
    }

    #[test]
    fn a_machine_that_runs_away_is_undecided_unless_its_tape_ends() {
        let machine = |tape: &str, direction: &str| {
            format!(
                "kind: turing\ntape: {tape}\ninitial: q\nfinal: h\ntransitions: [[q, _, q, x, {direction}]]"
            )
        };
        let verdict = |tape, direction| {
            limited_outcome("run", &machine(tape, direction), &[("word", "")])
                .verdict
                .and_then(crate::job::Verdict::answer)
        };
        assert_eq!(
            [
                verdict("two-way", "L"),
                verdict("one-way", "R"),
                verdict("one-way", "L"),
                verdict("bounded", "R")
            ],
            [None, None, Some(false), Some(false)]
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_a_search_of_whole_configurations(rules in prop::collection::vec((0..2usize, "[a_]", 0..3usize, "[a_]", -1..2i64), 1..6), word in "a{0,3}") {
            let source = json!({ "kind": "turing", "alphabet": "a", "tape": "bounded", "initial": 0, "final": 2, "transitions": rules });
            let start = (0, 0, (-1..=word.len() as i64).map(|at| (at, if (0..word.len() as i64).contains(&at) { "a" } else { "_" })).collect::<BTreeMap<_, _>>());
            let (mut level, mut seen, mut moves) = (vec![start], BTreeSet::new(), 0);
            while !level.is_empty() && level.iter().all(|own| own.0 != 2) {
                let mut next = Vec::new();
                for (q, head, tape) in level {
                    for (_, _, to, write, shift) in rules.iter().filter(|rule| rule.0 == q && rule.1 == tape[&head] && tape.contains_key(&(head + rule.4))) {
                        let mut tape = tape.clone();
                        tape.insert(head, write);
                        next.extend(Some((*to, head + shift, tape)).filter(|own| seen.insert(own.clone())));
                    }
                }
                (level, moves) = (next, moves + 1);
            }
            let run = json_from("run", &[&source.to_string()], &[("word", &word)]);
            prop_assert_eq!(&run["accepted"], &json!(!level.is_empty()));
            prop_assert!(level.is_empty() || run["moves"] == moves);
        }
    }
}
