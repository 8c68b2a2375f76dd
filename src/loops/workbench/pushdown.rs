//! A pushdown automaton with one stack or two, on the workbench.

use super::Piece;
use crate::engine::{Aside, Place, Rank, Role, Scene, Value, faint};
use crate::model::memory::{Pile, Pushdown, StackMove, show_pile};
use crate::model::{Alphabet, Automaton, Limits, Machine, Names, Result, Rule, State, Symbol, prose};
use crate::views;

/// About what a rule takes, with its two piles.
const RULE_BYTES: usize = 400;

pub struct PushdownPiece {
    alphabet: Alphabet,
    pub names: Vec<String>,
    pub initial: Vec<State>,
    pub finals: Vec<State>,
    pub rules: Vec<Rule<StackMove>>,
    pub stack: Pile,
    pub second_stack: Option<Pile>,
    pub by_empty_stack: bool,
    /// The state being worked on.
    pub current: Option<State>,
    /// Where each state stands on a grid, if they do. Those of one row share a hue.
    pub places: Vec<Place>,
    /// Unless the construction has a table of its own.
    pub lists_rules: bool,
    pub diagram_rank: Rank,
    /// A state that takes whatever has no other move. The diagram does not spell those rules out.
    pub sink: Option<State>,
    /// The states from here on are new in this step.
    first_new_state: State,
    /// The rules from here on are new in this step.
    first_new: usize,
}

impl PushdownPiece {
    pub fn blank(alphabet: &Alphabet, stack: Pile, by_empty_stack: bool) -> Self {
        Self {
            alphabet: alphabet.clone(),
            names: Vec::new(),
            initial: Vec::new(),
            finals: Vec::new(),
            rules: Vec::new(),
            stack,
            second_stack: None,
            by_empty_stack,
            current: None,
            places: Vec::new(),
            lists_rules: true,
            diagram_rank: Rank::Main,
            sink: None,
            first_new_state: 0,
            first_new: 0,
        }
    }

    /// With the states of `model`, and none of its rules.
    pub fn like(model: &Pushdown) -> Self {
        let piece = Self::with_states(&model.machine.states, model.stacks[0].clone());
        Self { by_empty_stack: model.by_empty_stack, ..piece }
    }

    /// With the states of any machine. It accepts by final state.
    pub fn with_states(states: &Automaton, stack: Pile) -> Self {
        Self {
            names: states.names.distinct(),
            initial: states.initial.clone(),
            finals: states.finals.ones().collect(),
            ..Self::blank(&states.alphabet, stack, false)
        }
    }

    /// Adds rules that are not shown as new.
    pub fn keep(&mut self, rules: impl IntoIterator<Item = Rule<StackMove>>) {
        self.rules.extend(rules);
        self.settle();
    }

    /// A name that is taken gets a prime in the end.
    pub fn add_state(&mut self, name: String) -> State {
        self.names.push(name);
        self.names.len() - 1
    }

    pub fn add(&mut self, from: State, read: Symbol, pop: &[String], to: State, push: &[String]) {
        self.rules.push(Rule { from, label: StackMove::single(read, pop.into(), push.into()), to });
    }

    pub fn say_state(&self, q: State) -> Value {
        self.states().say_state(q).group(self.group(q))
    }

    fn group(&self, q: State) -> Option<usize> {
        self.places.get(q).map(|place| place.row)
    }

    fn draw_diagram(&self, scene: &mut Scene, machine: &Machine<StackMove>, newest: Option<usize>) {
        let state_role =
            |q| Role::Current.when(self.current == Some(q)).or(Role::New.when(q >= self.first_new_state));
        let rule_role = |rule| Role::New.when(rule >= self.first_new);
        let mut diagram = views::machine_graph(machine, self.current, newest, state_role, rule_role);
        for vertex in &mut diagram.nodes {
            vertex.place = self.places.get(vertex.id).copied();
            vertex.label.group = self.group(vertex.id).filter(|_| vertex.label.role == Role::Plain);
        }
        for edge in diagram.edges.iter_mut().filter(|edge| self.sink == Some(edge.to) && edge.from != edge.to)
        {
            edge.rules.clear();
            edge.label.text = "else".into();
            edge.stub = Some(faint(&self.names[edge.to]));
        }
        let mode = if self.by_empty_stack { "empty stack" } else { "final state" };
        scene
            .diagram(scene.result_heading(), diagram)
            .rank(self.diagram_rank)
            .note(if self.second_stack.is_some() { "read,pop/push;pop/push" } else { "read,pop/push" })
            .note(format!(
                "from {}, by {mode}",
                prose::joined(self.stacks().map(|pile| show_pile(pile)), ";")
            ));
    }

    fn stacks(&self) -> impl Iterator<Item = &Pile> {
        [&self.stack].into_iter().chain(&self.second_stack)
    }

    fn states(&self) -> Automaton {
        let names = Names::listed(Names::listed(self.names.clone()).distinct());
        Automaton::new(self.alphabet.clone(), names, self.initial.clone(), self.finals.clone(), [])
    }
}

impl Piece for PushdownPiece {
    type Finished = Pushdown;

    fn check_size(&self, limits: &Limits) -> Result<()> {
        limits.check_bytes(RULE_BYTES * self.rules.len(), "the automaton")
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let machine = Machine { states: self.states(), rules: self.rules.clone() };
        let newest = self.rules.len().checked_sub(1).filter(|&last| last >= self.first_new);
        aside(scene);
        self.draw_diagram(scene, &machine, newest);
        if self.lists_rules {
            // A state that gets no rule leaves the list where it was.
            let focus = newest.or(self.current.and(self.rules.len().checked_sub(1)));
            views::transitions(scene, &machine, focus, |rule| Role::New.when(rule >= self.first_new));
        }
        scene.counter("transitions", self.rules.len());
    }

    fn settle(&mut self) {
        self.first_new = self.rules.len();
        self.first_new_state = self.names.len();
    }

    fn complete(&mut self) -> Pushdown {
        let machine = Machine::new(self.states(), std::mem::take(&mut self.rules));
        self.keep(machine.rules.clone());
        self.current = None;
        Pushdown { machine, stacks: self.stacks().cloned().collect(), by_empty_stack: self.by_empty_stack }
    }
}
