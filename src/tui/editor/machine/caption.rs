//! Says what a rule does or lacks, and what a cell takes.

use super::MachineSheet;
use super::column::{Column, Entry, Field, Row};
use super::family::Family;
use crate::engine::{Sentence, Value, say};
use crate::model::memory::Test;
use crate::model::prose::or_epsilon;
use crate::model::{Move, State};
use crate::panes::Tone;
use crate::tui::editor::sheet::Caption;

fn say_move(entry: &Entry) -> Value {
    Value::text(match entry.direction() {
        Move::Left => "move left",
        Move::Right => "move right",
        Move::Stay => "stay",
    })
}

impl MachineSheet {
    /// Why the machine cannot work yet, if that is plain to see.
    pub(super) fn remark(&self) -> String {
        let count = self.rows().filter(|row| !row.is_whole()).count();
        if count > 0 {
            format!("{count} unfinished")
        } else if self.family.has_initial_states() && !self.states.iter().any(|state| state.is_initial) {
            "no initial state".into()
        } else if self.family.needs_final_states() && !self.states.iter().any(|state| state.is_final) {
            "no final state".into()
        } else {
            String::new()
        }
    }

    pub(super) fn state_help(&self, q: State) -> Sentence {
        let noun = Value::text(self.family.state_noun());
        let Some(state) = self.states.get(q).map(|state| Value::state(&state.name)) else {
            return say!("Type a name to add a {noun}, or press Enter to be offered one.", noun);
        };
        match self.family {
            Family::Graph => say!(
                "Type a new name for {state}. Del deletes it, with its edges. * gives it a colour that a \
                 colouring must keep.",
                state
            ),
            Family::Trees { is_top_down: true } => say!(
                "Type a new name for {state}. Del deletes it, with its rules. > makes it initial: the root \
                 starts in an initial state.",
                state
            ),
            Family::Trees { is_top_down: false } => say!(
                "Type a new name for {state}. Del deletes it, with its rules. * makes it final: a tree is \
                 accepted if its root can get a final state.",
                state
            ),
            _ => say!(
                "Type a new name for {state}. Del deletes it, with its rules. > makes it initial and * \
                 final, or no longer so.",
                state
            ),
        }
    }

    /// `rule` may be the new one, just past the last.
    pub(super) fn rule_caption(&self, rule: usize, column: Column) -> Caption {
        let help = self.cell_help(column.field);
        if rule == self.rules.len() {
            let meaning = if self.family == Family::Graph {
                say!("Type here to add an edge. Tab goes on to its other end, and ↑ to the vertices.")
            } else {
                say!("Type here to add a rule. Tab goes on to its next cell, and ↑ to the states.")
            };
            return Caption { meaning: Some(meaning), tone: Tone::Plain, help };
        }
        let row = self.row(rule);
        let help = if column == self.columns[0] { help.then(say!("Del deletes the row.")) } else { help };
        if row.is_whole() {
            return Caption {
                meaning: Some(self.meaning(row)),
                tone: Tone::Plain,
                help: self.doubt(row).unwrap_or(help),
            };
        }
        let gaps = row.columns.iter().zip(row.entries).filter(|(_, entry)| **entry == Entry::Empty);
        let titles = Value::list(gaps.map(|(&column, _)| Value::name(self.family.title(column))));
        let meaning = say!("This row does not count yet: it lacks {titles}.", titles);
        Caption { meaning: Some(meaning), tone: Tone::Warning, help }
    }

    fn cell_help(&self, field: Field) -> Sentence {
        match (field, &self.family) {
            (_, Family::Graph) => say!("Type a vertex. A new name adds one."),
            (Field::From, Family::Trees { .. }) => {
                say!("Type the state that the node is in, or a whole rule such as r -> f(p, q).")
            }
            (Field::From, _) => say!("Type the state it starts in. A new name adds a state."),
            (Field::To, Family::Trees { .. }) => {
                say!("Type the state that the node gets. A new name adds a state.")
            }
            (Field::To, _) => say!("Type the state it leads to. A new name adds a state."),
            (Field::Read, Family::TwoWay) => say!("Type the letter under the head, or several with commas."),
            (Field::Read, _) => {
                say!("Type the letter it reads, or several with commas. Left empty, Tab gives ε.")
            }
            (Field::Pop, _) => say!("Type what it takes off the top of the stack. Left empty, Tab gives ε."),
            (Field::Push, _) => {
                say!("Type what it puts on the stack, top first, as in AZ. Left empty, Tab gives ε.")
            }
            (Field::Test, _) => {
                say!("Type =0, >0 or any: what the counter must be. Left empty, Tab gives any.")
            }
            (Field::Change, _) => {
                say!("Type what it adds to the counter, such as +1 or -1. Left empty, Tab gives 0.")
            }
            (Field::Scan, _) => say!("Type the symbol under the head, or _ for the blank."),
            (Field::Write, _) => {
                say!("Type what it writes, or _ for the blank. Left empty, Tab keeps what was read.")
            }
            (Field::Move, _) => say!("Type where the head then goes: L for left, R for right, S to stay."),
            (Field::Input, _) => say!("Type the letter or the word that it reads. Left empty, Tab gives ε."),
            (Field::Output, _) => say!("Type the word that it writes. Left empty, Tab gives ε."),
            (Field::Label, _) => say!("Type the label of the node, such as a or f."),
            (Field::Children, _) => {
                say!("Type the states of its children, as in p,q. For a leaf, just press Tab.")
            }
        }
    }

    /// Why a rule can never apply: it needs a symbol that nothing puts there.
    fn doubt(&self, row: Row) -> Option<Sentence> {
        let (needed, given, at_start) = match &self.family {
            Family::Pushdown { bottoms, .. } => (Field::Pop, Field::Push, bottoms.concat()),
            Family::Turing { .. } => (Field::Scan, Field::Write, self.declared.names().to_vec()),
            _ => return None,
        };
        let stores = 0..self.family.stores();
        let has = |row: Row, field, symbol| {
            stores.clone().any(|store| row.at(field, store).symbols().contains(symbol))
        };
        let is_present = |symbol| {
            at_start.contains(symbol)
                || self.rows().any(|row| has(row, given, symbol) && !has(row, needed, symbol))
        };
        let mut symbols = stores.clone().flat_map(|store| row.at(needed, store).symbols());
        let symbol = Value::letter(symbols.find(|symbol| !is_present(symbol))?);
        Some(if needed == Field::Pop {
            say!("So far it never applies: {symbol} is not the bottom, and no rule adds it.", symbol)
        } else {
            say!("So far it never applies: {symbol} is not in the alphabet, and no rule adds it.", symbol)
        })
    }

    fn say_states(&self, entry: &Entry) -> Value {
        Value::list(entry.states().iter().map(|&q| Value::state(&self.states[q].name)))
    }

    fn say_symbols(&self, row: Row, field: Field, store: usize) -> Value {
        let entry = row.at(field, store);
        match field {
            Field::Scan | Field::Write if entry.symbols().is_empty() => Value::text("a blank"),
            _ if *entry == field.neutral() => Value::text("nothing"),
            Field::Read => {
                Value::joined(entry.symbols().iter().map(|a| Value::letter(or_epsilon(a))), " or ")
            }
            _ => Value::word(self.show(field, entry)),
        }
    }

    /// What a whole rule does.
    fn meaning(&self, row: Row) -> Sentence {
        let from = self.say_states(row.get(Field::From));
        let to = self.say_states(row.get(Field::To));
        let said = |field| self.say_symbols(row, field, 0);
        let step = say_move(row.get(Field::Move));
        let stores = 0..self.family.stores();
        match self.family {
            Family::Pushdown { .. } if stores.len() == 1 => say!(
                "In {from}, read {read}, pop {pop}, push {push} and go to {to}.",
                from,
                read = said(Field::Read),
                pop = said(Field::Pop),
                push = said(Field::Push),
                to
            ),
            Family::Turing { tapes: 1, .. } => say!(
                "In {from} with {read} under the head, write {write}, {step} and go to {to}.",
                from,
                read = said(Field::Scan),
                write = said(Field::Write),
                step,
                to
            ),
            Family::Pushdown { .. } | Family::Counters { .. } => {
                let start =
                    say!("In {from}, read {read} and go to {to}.", from, read = said(Field::Read), to);
                stores.flat_map(|store| self.effects(row, store)).fold(start, Sentence::then)
            }
            Family::Turing { .. } => {
                let start = say!("Go from {from} to {to}.", from, to);
                stores.flat_map(|store| self.effects(row, store)).fold(start, Sentence::then)
            }
            Family::TwoWay => {
                say!(
                    "In {from} with {read} under the head, {step} and go to {to}.",
                    from,
                    read = said(Field::Read),
                    step,
                    to
                )
            }
            Family::Transducer => say!(
                "In {from}, read {read}, write {write} and go to {to}.",
                from,
                read = said(Field::Input),
                write = said(Field::Output),
                to
            ),
            Family::Trees { is_top_down: true } => self.top_down_meaning(row),
            Family::Trees { is_top_down: false } => self.tree_meaning(row),
            Family::Graph => say!("An edge joins {from} and {to}.", from, to),
        }
    }

    fn tree_meaning(&self, row: Row) -> Sentence {
        let label = self.say_symbols(row, Field::Label, 0);
        let to = self.say_states(row.get(Field::To));
        if row.get(Field::Children).states().is_empty() {
            return say!("A leaf labelled {label} gets the state {to}.", label, to);
        }
        say!(
            "A node labelled {label} whose {children:child has|children have} {children} gets the state \
             {to}.",
            label,
            children = self.say_states(row.get(Field::Children)),
            to
        )
    }

    fn top_down_meaning(&self, row: Row) -> Sentence {
        let label = self.say_symbols(row, Field::Label, 0);
        let from = self.say_states(row.get(Field::From));
        if row.get(Field::Children).states().is_empty() {
            return say!("In {from}, a leaf labelled {label} is accepted.", from, label);
        }
        say!(
            "In {from}, a node labelled {label} sends {children} to its {children:child|children}.",
            from,
            label,
            children = self.say_states(row.get(Field::Children))
        )
    }

    /// What a rule does to one stack, counter or tape.
    fn effects(&self, row: Row, store: usize) -> Vec<Sentence> {
        let number = store + 1;
        let said = |field| self.say_symbols(row, field, store);
        match self.family {
            Family::Pushdown { .. } => {
                vec![say!(
                    "Stack {number}: pop {pop}, push {push}.",
                    number,
                    pop = said(Field::Pop),
                    push = said(Field::Push)
                )]
            }
            Family::Turing { .. } => vec![say!(
                "Tape {number}: read {read}, write {write}, {step}.",
                number,
                read = said(Field::Scan),
                write = said(Field::Write),
                step = say_move(row.at(Field::Move, store))
            )],
            _ => self.counter_effects(row, store),
        }
    }

    fn counter_effects(&self, row: Row, store: usize) -> Vec<Sentence> {
        let name =
            if self.family.stores() == 1 { "The counter".into() } else { format!("Counter {}", store + 1) };
        let counter = || Value::text(&name);
        let test = match row.at(Field::Test, store).test() {
            Test::Any => None,
            Test::Zero => Some(say!("{counter} must be zero.", counter = counter())),
            Test::Positive => Some(say!("{counter} must be positive.", counter = counter())),
        };
        let change = row.at(Field::Change, store).change();
        let amount = Value::number(change.unsigned_abs());
        let change = match change {
            0 => None,
            1.. => Some(say!("{counter} gains {amount}.", counter = counter(), amount)),
            _ => Some(say!("{counter} loses {amount}, which it must have.", counter = counter(), amount)),
        };
        test.into_iter().chain(change).collect()
    }
}
