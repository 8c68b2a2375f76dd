//! A Turing machine as an automaton with two stacks (Amarilli §5). The left stack holds the cells left of
//! the head, and the right stack the others, so the cell under the head is on top of it. A move to the left
//! goes through a helper state, which keeps the result within O(transitions + states · symbols).

#[cfg(test)]
mod tests;
mod view;

use rustc_hash::FxHashMap;

use self::view::Event;
use super::ledger::Ledger;
use super::tell_size;
use crate::engine::{Rank, Scene, Trace};
use crate::job::{Entry, Job, Outcome, RandomInput};
use crate::loops::{PushdownPiece, Workbench};
use crate::model::memory::{Pushdown, StackChange, StackMove, TapeKind, Turing};
use crate::model::{EPSILON, Error, Kind, Move, Object, Result, Rule, State, Symbol, Transitions, prose};

pub const FROM_TURING: Entry = Entry {
    name: "turing-to-stacks",
    title: "Turing to two stacks",
    summary: "Simulate a tape by two stacks that meet at the head",
    keywords: "machine de Turing automate à deux piles plusieurs piles émulation ruban simulation",
    inputs: &[Kind::Turing],
    examples: &["binary-increment", "anbncn-bounded"],
    random_input: RandomInput::Machine,
    run,
    ..super::BASE
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let Object::Turing(turing) = job.object() else {
        unreachable!("the catalogue admits only Turing machines")
    };
    if turing.tapes() > 1 {
        let cause = format!("this machine has {} tapes, and two stacks stand for one", turing.tapes());
        return Err(Error::bad(cause).cure("give a machine with one tape"));
    }
    Ok(Outcome::of(Object::Pushdown(from_turing(turing, trace)?)))
}

/// The machine that is simulated, and how its cells are written on the stacks.
struct Simulation<'a> {
    turing: &'a Turing,
    ledger: Ledger<'a>,
    /// All that a cell can hold.
    symbols: Vec<&'a str>,
    blank: &'a str,
    /// It lies under both stacks.
    bottom: &'a str,
    /// The helper through which a state is entered, by the side that the head goes to.
    helpers: FxHashMap<(State, bool), State>,
}

type Bench = Workbench<PushdownPiece>;

fn change(pop: &[&str], push: &[&str]) -> StackChange {
    let pile = |symbols: &[&str]| symbols.iter().map(|&symbol| symbol.into()).collect();
    StackChange { pop: pile(pop), push: pile(push) }
}

fn untouched() -> StackChange {
    change(&[], &[])
}

/// `changes` are those of the left stack and of the right one.
fn add(bench: &mut Bench, from: State, read: Symbol, changes: [StackChange; 2], to: State) {
    bench.rules.push(Rule { from, label: StackMove { read, changes: changes.into() }, to });
}

fn from_turing(turing: &Turing, trace: &mut Trace) -> Result<Pushdown> {
    let on_tape = turing.symbols();
    let bottom = prose::primed("#").find(|name| on_tape.find(name).is_none()).expect("some name is free");
    let mut simulation = Simulation {
        turing,
        ledger: Ledger::new(turing),
        symbols: on_tape.names().iter().map(|name| turing.sign(name)).collect(),
        blank: turing.sign(&turing.blank),
        bottom: &bottom,
        helpers: FxHashMap::default(),
    };
    let start: Vec<String> = simulation.first_stack().into_iter().map(Into::into).collect();
    let mut bench = Workbench(PushdownPiece::with_states(&turing.machine.states, start.clone()));
    bench.second_stack = Some(start);
    // Each helper has a rule for every symbol, so even a small machine's diagram outgrows a small screen.
    bench.diagram_rank = Rank::Extra;
    simulation.step(&mut bench, Event::Start, trace)?;
    simulation.load_word(&mut bench, trace)?;
    for rule in 0..turing.machine.rules.len() {
        trace.round();
        simulation.translate(&mut bench, rule, trace)?;
    }
    simulation.extend_tape(&mut bench, trace)?;
    let aside = |scene: &mut Scene| simulation.draw(Event::Done, scene);
    bench.finish_beside(trace, Event::Done.line(), &aside, &|result| {
        view::tell_equivalence().then(tell_size(result))
    })
}

impl<'a> Simulation<'a> {
    fn step(&self, bench: &mut Bench, event: Event, trace: &mut Trace) -> Result<()> {
        let aside = |piece: &PushdownPiece, scene: &mut Scene| {
            self.draw(event, scene);
            self.ask(event, piece, scene);
        };
        bench.step_showing(trace, event.line(), &aside, &|piece| self.tell(event, piece))
    }

    /// What each stack holds at the start. A bounded tape has one blank at each end, and never another.
    fn first_stack(&self) -> Vec<&'a str> {
        let end = (self.turing.tape == TapeKind::Bounded).then_some(self.blank);
        end.into_iter().chain([self.bottom]).collect()
    }

    /// Reads the word onto the left stack, and pours it onto the right one.
    fn load_word(&self, bench: &mut Bench, trace: &mut Trace) -> Result<()> {
        let alphabet = &self.turing.machine.states.alphabet;
        let letters = || alphabet.letters().map(|a| (a, self.turing.sign(alphabet.name(a))));
        let load = bench.add_state("load".into());
        let starts = std::mem::replace(&mut bench.initial, vec![load]);
        for (a, letter) in letters() {
            add(bench, load, a, [change(&[], &[letter]), untouched()], load);
        }
        self.step(bench, Event::Load(load), trace)?;
        let rewind = bench.add_state("rewind".into());
        add(bench, load, EPSILON, [untouched(), untouched()], rewind);
        for (_, letter) in letters() {
            add(bench, rewind, EPSILON, [change(&[letter], &[]), change(&[], &[letter])], rewind);
        }
        let emptied = self.first_stack();
        for q in starts {
            add(bench, rewind, EPSILON, [change(&emptied, &emptied), untouched()], q);
        }
        self.step(bench, Event::Rewind(rewind), trace)
    }

    fn translate(&mut self, bench: &mut Bench, number: usize, trace: &mut Trace) -> Result<()> {
        let turing = self.turing;
        let rule = &turing.machine.rules[number];
        let action = &rule.label.changes[0];
        let read = turing.sign(&action.read);
        let write = turing.sign(&action.write);
        let changes = match action.direction {
            Move::Right => [change(&[], &[write]), change(&[read], &[])],
            Move::Left | Move::Stay => [untouched(), change(&[read], &[write])],
        };
        let goes_left = action.direction == Move::Left;
        // Off the right end, any other state is stuck anyway.
        let may_accept_off_the_tape = action.direction == Move::Right
            && turing.tape == TapeKind::Bounded
            && turing.machine.states.is_final(rule.to);
        let is_helped = goes_left || may_accept_off_the_tape;
        let first_new = bench.names.len();
        let to = if is_helped { self.helper(bench, rule.to, goes_left) } else { rule.to };
        add(bench, rule.from, EPSILON, changes, to);
        self.ledger.made.push(view::show_last_rule(bench, is_helped));
        self.step(bench, Event::Translate { rule: number, to }, trace)?;
        match (to == first_new, goes_left) {
            (true, true) => self.shift_left(bench, to, rule.to, trace),
            (true, false) => self.look_right(bench, to, rule.to, trace),
            (false, _) => Ok(()),
        }
    }

    fn helper(&mut self, bench: &mut Bench, target: State, goes_left: bool) -> State {
        let name =
            format!("{}{}", self.turing.machine.states.name(target), if goes_left { '←' } else { '→' });
        *self.helpers.entry((target, goes_left)).or_insert_with(|| bench.add_state(name))
    }

    /// Moves one cell from the left stack to the right one.
    fn shift_left(&self, bench: &mut Bench, helper: State, target: State, trace: &mut Trace) -> Result<()> {
        for &symbol in &self.symbols {
            add(bench, helper, EPSILON, [change(&[symbol], &[]), change(&[], &[symbol])], target);
        }
        if self.turing.tape == TapeKind::TwoWay {
            let bottom = [self.bottom];
            add(bench, helper, EPSILON, [change(&bottom, &bottom), change(&[], &[self.blank])], target);
        }
        self.step(bench, Event::ShiftLeft { helper, target }, trace)
    }

    /// Goes on only if the head is still on a cell.
    fn look_right(&self, bench: &mut Bench, helper: State, target: State, trace: &mut Trace) -> Result<()> {
        for &symbol in &self.symbols {
            add(bench, helper, EPSILON, [untouched(), change(&[symbol], &[symbol])], target);
        }
        self.step(bench, Event::LookRight { helper, target }, trace)
    }

    /// The states that have a move on a blank.
    fn readers_of_blanks(&self) -> Vec<State> {
        let rules = self.turing.machine.rules.iter();
        let on_blank = rules.filter(|rule| rule.label.changes[0].read == self.turing.blank);
        let mut states: Vec<State> = on_blank.map(|rule| rule.from).collect();
        states.dedup();
        states
    }

    /// Makes the blanks right of the word when they are needed.
    fn extend_tape(&self, bench: &mut Bench, trace: &mut Trace) -> Result<()> {
        let readers = self.readers_of_blanks();
        if self.turing.tape == TapeKind::Bounded || readers.is_empty() {
            return Ok(());
        }
        for q in readers {
            add(bench, q, EPSILON, [untouched(), change(&[self.bottom], &[self.blank, self.bottom])], q);
        }
        trace.round();
        self.step(bench, Event::Extend, trace)
    }
}
