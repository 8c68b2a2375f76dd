//! From a machine to its sheet, and back.

use super::column::{Column, Entry, Field, Row};
use super::family::Family;
use super::{MOST_CELLS, MachineSheet, NamedState};
use crate::model::graph::Graph;
use crate::model::memory::{
    CounterChange, CounterMove, Counters, Pushdown, StackChange, StackMove, TapeChange, TapeMove, Turing,
};
use crate::model::tree_automaton::TreeRule;
use crate::model::{
    Alphabet, Automaton, EPSILON, Label, Machine, Names, Object, Rewrite, Rule, Stride, Symbol, Transitions,
    TreeAutomaton, split_rank,
};

const MOST_COLUMNS: usize = 40;

/// Of the rules in an object that is made from the sheet.
#[derive(Clone, Copy)]
enum Order {
    Sorted,
    Typed,
}

fn family(object: &Object) -> Option<Family> {
    Some(match object {
        Object::Pushdown(Pushdown { stacks, by_empty_stack, .. }) => {
            Family::Pushdown { bottoms: stacks.clone(), by_empty_stack: *by_empty_stack }
        }
        Object::Counters(Counters { start, needs_zero, .. }) => {
            Family::Counters { start: start.clone(), needs_zero: *needs_zero }
        }
        Object::Turing(turing) => {
            Family::Turing { tapes: turing.tapes(), blank: turing.blank.clone(), tape: turing.tape }
        }
        Object::TwoWay(_) => Family::TwoWay,
        Object::Transducer(_) => Family::Transducer,
        Object::Trees(automaton) => Family::Trees { is_top_down: automaton.is_top_down },
        Object::Graph(_) => Family::Graph,
        _ => return None,
    })
}

/// A word of one symbol, or of none if it is the one that stands for that.
fn word_unless(symbol: &str, nothing: &str) -> Entry {
    if symbol == nothing { Entry::Symbols(Vec::new()) } else { Entry::symbol(symbol) }
}

impl MachineSheet {
    /// Whether [`Self::of`] gives one.
    pub fn holds(object: &Object) -> bool {
        let (states, rules) = match (object, object.machine()) {
            (Object::Trees(automaton), _) => (automaton.len(), automaton.rules.len()),
            (Object::Graph(graph), _) => (graph.len(), graph.edge_count()),
            (_, Some(machine)) => (machine.states().len(), machine.rule_count()),
            _ => return false,
        };
        let columns = family(object).map(|family| family.columns().len());
        columns.is_some_and(|columns| columns <= MOST_COLUMNS && states + rules * columns <= MOST_CELLS)
    }

    /// None for another kind, or if it is too large.
    pub fn of(object: &Object) -> Option<Self> {
        let family = family(object).filter(|_| Self::holds(object))?;
        let mut sheet = Self {
            columns: family.columns(),
            family,
            declared: object.alphabet().clone(),
            states: Vec::new(),
            rules: Vec::new(),
            kept_lines: Vec::new(),
            is_vas: false,
        };
        match object {
            Object::Trees(automaton) => sheet.take_trees(automaton),
            Object::Graph(graph) => sheet.take_graph(graph),
            _ => sheet.take_rules(object),
        }
        Some(sheet)
    }

    fn take_rules(&mut self, object: &Object) {
        let alphabet = object.alphabet();
        let letter = |a: Symbol| Entry::symbol(if a == EPSILON { "" } else { alphabet.name(a) });
        match object {
            Object::Pushdown(pushdown) => self.take(&pushdown.machine, |label, column| match column.field {
                Field::Pop => Entry::Symbols(label.changes[column.store].pop.clone()),
                Field::Push => Entry::Symbols(label.changes[column.store].push.clone()),
                _ => letter(label.read),
            }),
            Object::Counters(counters) => self.take(&counters.machine, |label, column| match column.field {
                Field::Test => Entry::Test(label.changes[column.store].test),
                Field::Change => Entry::Change(label.changes[column.store].add),
                _ => letter(label.read),
            }),
            Object::Turing(turing) => self.take(&turing.machine, |label, column| match column.field {
                Field::Scan => word_unless(&label.changes[column.store].read, &turing.blank),
                Field::Write => word_unless(&label.changes[column.store].write, &turing.blank),
                _ => Entry::Move(label.changes[column.store].direction),
            }),
            Object::TwoWay(machine) => self.take(machine, |label, column| match column.field {
                Field::Move => Entry::Move(label.direction),
                _ => letter(label.letter),
            }),
            Object::Transducer(machine) => self.take(machine, |label, column| match column.field {
                Field::Output => word_unless(&label.output, ""),
                _ => Entry::Symbols(label.input.iter().map(|&a| alphabet.name(a).into()).collect()),
            }),
            _ => {}
        }
    }

    /// `entry` gives the cells other than a rule's two ends.
    fn take<L>(&mut self, Machine { states, rules }: &Machine<L>, entry: impl Fn(&L, Column) -> Entry) {
        let state = |(q, name)| NamedState {
            name,
            is_initial: states.is_initial(q),
            is_final: states.is_final(q),
            color: None,
        };
        self.states = states.names.distinct().into_iter().enumerate().map(state).collect();
        for rule in rules {
            let entries = self.columns.iter().map(|&column| match column.field {
                Field::From => Entry::state(rule.from),
                Field::To => Entry::state(rule.to),
                _ => entry(&rule.label, column),
            });
            self.rules.push(entries.collect());
        }
    }

    fn take_trees(&mut self, automaton: &TreeAutomaton) {
        let state = |(q, name): (usize, &String)| NamedState {
            name: name.clone(),
            is_initial: automaton.finals[q] && automaton.is_top_down,
            is_final: automaton.finals[q] && !automaton.is_top_down,
            ..NamedState::default()
        };
        let entries = |rule: &TreeRule| {
            let entry = |column: &Column| match column.field {
                Field::Label => Entry::symbol(automaton.alphabet.name(rule.label)),
                Field::Children => Entry::States(rule.children.clone()),
                _ => Entry::state(rule.to),
            };
            self.columns.iter().map(entry).collect()
        };
        self.declared = Alphabet::new(automaton.signature());
        self.states = automaton.names.iter().enumerate().map(state).collect();
        self.rules = automaton.rules.iter().map(entries).collect();
    }

    fn take_graph(&mut self, graph: &Graph) {
        let vertex = |(name, &color)| NamedState { name, color, ..NamedState::default() };
        self.states = graph.names.distinct().into_iter().zip(&graph.colors).map(vertex).collect();
        self.rules = graph.edges().map(|(u, v)| vec![Entry::state(u), Entry::state(v)]).collect();
    }

    /// The machine with only those of the rules, as far as they are whole.
    pub(super) fn object_with<'a>(&'a self, rows: impl Iterator<Item = Row<'a>>) -> Object {
        self.object_in(Order::Sorted, rows)
    }

    /// Only to be written to a file: algorithms need the rules sorted.
    pub(super) fn object_as_typed(&self) -> Object {
        self.object_in(Order::Typed, self.rows())
    }

    fn object_in<'a>(&'a self, order: Order, rows: impl Iterator<Item = Row<'a>>) -> Object {
        let rows: Vec<Row> = rows.filter(|row| row.is_whole()).collect();
        let stores = 0..self.family.stores();
        match self.family.clone() {
            Family::Pushdown { bottoms, by_empty_stack } => {
                let machine = self.machine(order, &rows, |row, alphabet| {
                    let changes: Vec<_> = stores.clone().map(|store| stack_change(row, store)).collect();
                    letters(row, alphabet).map(|read| StackMove { read, changes: changes.clone() }).collect()
                });
                Object::Pushdown(Pushdown { machine, stacks: bottoms, by_empty_stack })
            }
            Family::Counters { start, needs_zero } => {
                let machine = self.machine(order, &rows, |row, alphabet| {
                    let changes: Vec<_> = stores.clone().map(|store| counter_change(row, store)).collect();
                    letters(row, alphabet)
                        .map(|read| CounterMove { read, changes: changes.clone() })
                        .collect()
                });
                Object::Counters(Counters { machine, start, needs_zero })
            }
            Family::Turing { blank, tape, .. } => {
                let machine = self.machine(order, &rows, |row, _| {
                    vec![TapeMove {
                        changes: stores.clone().map(|store| tape_change(row, store, &blank)).collect(),
                    }]
                });
                Object::Turing(Turing { machine, blank, tape })
            }
            Family::TwoWay => Object::TwoWay(self.machine(order, &rows, strides)),
            Family::Transducer => Object::Transducer(self.machine(order, &rows, rewrites)),
            Family::Trees { .. } => Object::Trees(self.tree_automaton(order, &rows)),
            Family::Graph => Object::Graph(self.graph(&rows)),
        }
    }

    fn owned_names(&self) -> Vec<String> {
        self.names().into_iter().map(String::from).collect()
    }

    fn marked(&self, has_mark: fn(&NamedState) -> bool) -> impl Iterator<Item = usize> {
        (0..self.states.len()).filter(move |&q| has_mark(&self.states[q]))
    }

    /// A row that reads any of several letters has a label for each.
    fn machine<L: Label>(
        &self,
        order: Order,
        rows: &[Row],
        labels: impl Fn(Row, &Alphabet) -> Vec<L>,
    ) -> Machine<L> {
        let alphabet = self.alphabet();
        let mut rules = Vec::new();
        for &row in rows {
            if let (Some(from), Some(to)) = (row.state(Field::From), row.state(Field::To)) {
                rules.extend(labels(row, &alphabet).into_iter().map(|label| Rule { from, label, to }));
            }
        }
        let initial = self.marked(|state| state.is_initial);
        let finals = self.marked(|state| state.is_final);
        let states = Automaton::new(alphabet, Names::listed(self.owned_names()), initial, finals, []);
        match order {
            Order::Sorted => Machine::new(states, rules),
            Order::Typed => Machine { states, rules },
        }
    }

    fn tree_automaton(&self, order: Order, rows: &[Row]) -> TreeAutomaton {
        let ranks = self.alphabet();
        let blank = TreeAutomaton::over(ranks.names().iter().filter_map(|rank| split_rank(rank)));
        let is_top_down = self.family.is_top_down();
        let rule = |row: &Row| {
            Some(TreeRule {
                label: blank.alphabet.find(row.get(Field::Label).symbols().first()?)?,
                children: row.get(Field::Children).states().into(),
                to: row.state(if is_top_down { Field::From } else { Field::To })?,
            })
        };
        let rules: Vec<TreeRule> = rows.iter().filter_map(rule).collect();
        let at_root = self.marked(|state| state.is_initial || state.is_final);
        let sorted = blank.with(self.owned_names(), at_root, rules.clone());
        let sorted = TreeAutomaton { is_top_down, ..sorted };
        match order {
            Order::Sorted => sorted,
            Order::Typed => TreeAutomaton { rules, ..sorted },
        }
    }

    fn graph(&self, rows: &[Row]) -> Graph {
        let edges = rows.iter().filter_map(|row| row.state(Field::From).zip(row.state(Field::To)));
        let mut graph = Graph::new(Names::listed(self.owned_names()), edges);
        graph.colors = self.states.iter().map(|vertex| vertex.color).collect();
        graph
    }
}

/// Those that the rule may read.
fn letters(row: Row, alphabet: &Alphabet) -> impl Iterator<Item = Symbol> {
    row.get(Field::Read).symbols().iter().map(|name| alphabet.find(name).unwrap_or(EPSILON))
}

fn stack_change(row: Row, store: usize) -> StackChange {
    let word = |field| row.at(field, store).symbols().to_vec();
    StackChange { pop: word(Field::Pop), push: word(Field::Push) }
}

fn counter_change(row: Row, store: usize) -> CounterChange {
    CounterChange { test: row.at(Field::Test, store).test(), add: row.at(Field::Change, store).change() }
}

fn tape_change(row: Row, store: usize, blank: &str) -> TapeChange {
    let symbol = |field| row.at(field, store).symbols().first().map_or(blank, String::as_str).to_owned();
    let direction = row.at(Field::Move, store).direction();
    TapeChange { read: symbol(Field::Scan), write: symbol(Field::Write), direction }
}

fn strides(row: Row, alphabet: &Alphabet) -> Vec<Stride> {
    let direction = row.get(Field::Move).direction();
    letters(row, alphabet).map(|letter| Stride { letter, direction }).collect()
}

fn rewrites(row: Row, alphabet: &Alphabet) -> Vec<Rewrite> {
    let input = row.get(Field::Input).symbols().iter().filter_map(|name| alphabet.find(name)).collect();
    vec![Rewrite { input, output: row.get(Field::Output).symbols().concat() }]
}
