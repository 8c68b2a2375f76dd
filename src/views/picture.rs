//! An automaton with roles on its states and transitions, drawn as a table or as a diagram.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use super::columns::Columns;
use crate::engine::{
    Cell, Cells, Diagram, Edge, Heading, PaneBuilder, Place, Role, Scene, Sentence, ToValue, Value, Vertex,
    cell, faint, say,
};
use crate::model::{Automaton, Editable, State, Symbol, Transitions, prose, sorted_set};

/// Past either bound, a diagram shows only the states around the focus.
const MOST_STATES: usize = 40;
const MOST_EDGES: usize = 110;
const NEIGHBOURS: usize = 7;
/// Of a neighbourhood's edges to states that are left out, so many end at their targets' names.
const MOST_STUBS: usize = 4;
/// Predecessors are found by reading all the rows, so only among this many.
const MOST_SCANNED: usize = 2000;
/// More targets of one cell or one state would not be seen.
const MOST_TARGETS: usize = 50;
/// No cell lies beyond it.
const ALL_FILLED: (State, Symbol) = (State::MAX, 0);

type ByState<'a, T> = Box<dyn Fn(State) -> T + 'a>;

/// A column of the table besides those of the letters.
struct Column<'a> {
    head: &'a str,
    content: ByState<'a, Cell>,
}

/// An automaton, and what its states and transitions are to the step.
pub struct Picture<'a, T> {
    automaton: &'a T,
    name: ByState<'a, String>,
    state: ByState<'a, Role>,
    group: ByState<'a, Option<usize>>,
    lines: ByState<'a, Vec<Cells>>,
    has_spare_lines: bool,
    place: ByState<'a, Option<Place>>,
    cell: Box<dyn Fn(State, Symbol) -> Role + 'a>,
    edge: Box<dyn Fn(State, Symbol, State) -> Role + 'a>,
    /// The table is blank from this cell on: it is not computed yet.
    filled_before: (State, Symbol),
    columns: OnceCell<Columns<'a>>,
    column: Option<Column<'a>>,
    column_leads: bool,
    focus: (State, Symbol),
}

impl<'a> Picture<'a, Automaton> {
    pub fn of(automaton: &'a Automaton) -> Self {
        Self::named(automaton, |q| automaton.name(q))
    }
}

impl<'a> Picture<'a, Editable> {
    pub fn editable(automaton: &'a Editable) -> Self {
        Self::named(automaton, |q| automaton.name(q))
    }
}

impl<'a, T: Transitions> Picture<'a, T> {
    pub fn named(automaton: &'a T, name: impl Fn(State) -> String + 'a) -> Self {
        Self {
            automaton,
            name: Box::new(name),
            state: Box::new(|_| Role::Plain),
            group: Box::new(|_| None),
            lines: Box::new(|_| Vec::new()),
            has_spare_lines: false,
            place: Box::new(|_| None),
            cell: Box::new(|_, _| Role::Plain),
            edge: Box::new(|_, _, _| Role::Plain),
            filled_before: ALL_FILLED,
            columns: OnceCell::new(),
            column: None,
            column_leads: false,
            focus: (0, 0),
        }
    }

    pub fn states(self, role: impl Fn(State) -> Role + 'a) -> Self {
        Self { state: Box::new(role), ..self }
    }

    pub fn groups(self, group: impl Fn(State) -> Option<usize> + 'a) -> Self {
        Self { group: Box::new(group), ..self }
    }

    /// What each state's box holds in the diagram, under its name.
    pub fn lines(self, lines: impl Fn(State) -> Vec<Cells> + 'a) -> Self {
        Self { lines: Box::new(lines), ..self }
    }

    /// One such line, which only repeats the table: a diagram that is short of room leaves it out.
    pub fn gloss(self, gloss: impl Fn(State) -> Cell + 'a) -> Self {
        Self { has_spare_lines: true, ..self.lines(move |q| vec![vec![gloss(q)]]) }
    }

    /// Where each state stands in the diagram: on a spine, a grid or a tree.
    pub fn places(self, place: impl Fn(State) -> Place + 'a) -> Self {
        Self { place: Box::new(move |q| Some(place(q))), ..self }
    }

    /// The same, from a list by state. Without one, the screen finds the places.
    pub fn placed_at(self, places: Option<&'a [Place]>) -> Self {
        Self { place: Box::new(move |q| places?.get(q).copied()), ..self }
    }

    /// The role of all the transitions from a state on a letter, even if there are none.
    pub fn cells(self, role: impl Fn(State, Symbol) -> Role + 'a) -> Self {
        Self { cell: Box::new(role), ..self }
    }

    pub fn edges(self, role: impl Fn(State, Symbol, State) -> Role + 'a) -> Self {
        Self { edge: Box::new(role), ..self }
    }

    pub fn filled_before(self, q: State, a: Symbol) -> Self {
        Self { filled_before: (q, a), ..self }
    }

    /// One more column, after the letters.
    pub fn column(self, head: &'a str, content: impl Fn(State) -> Cell + 'a) -> Self {
        Self { column: Some(Column { head, content: Box::new(content) }), ..self }
    }

    /// One more column, before the letters: what each state stands for.
    pub fn meaning(self, head: &'a str, content: impl Fn(State) -> Cell + 'a) -> Self {
        Self { column_leads: true, ..self.column(head, content) }
    }

    pub fn focus(self, q: State, a: Symbol) -> Self {
        Self { focus: (q, a), ..self }
    }

    /// Which letters act alike is not known while the table is being filled.
    fn columns(&self) -> &Columns<'a> {
        self.columns.get_or_init(|| {
            let classes = (self.filled_before == ALL_FILLED).then(|| self.automaton.classes());
            Columns::new(self.automaton.alphabet(), classes.flatten())
        })
    }

    /// The transitions from `p` on one letter of each column.
    fn moves(&self, p: State) -> impl Iterator<Item = (Symbol, State)> {
        self.automaton.edges(p).filter(|&(a, _)| self.columns().is_first(a))
    }

    fn label(&self, q: State) -> Cell {
        cell((self.name)(q)).role((self.state)(q)).group((self.group)(q))
    }

    fn role(&self, p: State, a: Symbol, q: State) -> Role {
        (self.edge)(p, a, q).or((self.cell)(p, a))
    }

    fn targets(&self, p: State, a: Symbol) -> Vec<State> {
        sorted_set(
            self.automaton.edges(p).filter(|&(letter, _)| letter == a).map(|(_, q)| q).take(MOST_TARGETS),
        )
    }

    fn entry(&self, p: State, a: Symbol) -> Cell {
        let targets = self.targets(p, a);
        let role_on =
            |&a: &Symbol| targets.iter().map(|&q| self.role(p, a, q)).max().unwrap_or((self.cell)(p, a));
        let role = self.columns().alike(&a).iter().map(role_on).max().unwrap_or_default();
        match targets[..] {
            [] if (p, a) >= self.filled_before => cell(if role == Role::Plain { "" } else { "?" }).role(role),
            [] => cell("–").role(role.or(Role::Faint)),
            [q] => cell((self.name)(q)).role(role).group((self.group)(q)),
            _ => cell(prose::joined(targets.iter().map(|&q| (self.name)(q)), ",")).role(role),
        }
    }

    fn say_state(&self, q: State) -> Value {
        Value::state((self.name)(q)).group((self.group)(q))
    }

    fn explain_state(&self, q: State) -> Sentence {
        let automaton = self.automaton;
        let state = self.say_state(q);
        let kind = match (automaton.is_initial(q), automaton.is_final(q), automaton.is_universal(q)) {
            (false, false, false) => say!("State {state} is neither initial nor final.", state),
            (true, false, false) => say!("State {state} is initial.", state),
            (false, true, false) => say!("State {state} is final.", state),
            (true, true, false) => say!("State {state} is initial and final.", state),
            (false, false, true) => say!("State {state} is universal.", state),
            (true, false, true) => say!("State {state} is initial and universal.", state),
            (false, true, true) => say!("State {state} is final and universal.", state),
            (true, true, true) => say!("State {state} is initial, final and universal.", state),
        };
        let extra = self.column.as_ref().map(|column| {
            say!(
                "Its {head} is {value}.",
                head = Value::text(column.head),
                value = Value::formula((column.content)(q).text)
            )
        });
        let say_move = |(a, target)| {
            let letter = Value::letter(self.columns().label(a));
            say!("{letter} to {target}", letter, target = self.say_state(target)).to_value()
        };
        let moves = Value::list(self.moves(q).map(say_move));
        kind.then(extra.unwrap_or_default()).then(say!("From it lead: {moves}.", moves))
    }

    fn explain_entry(&self, p: State, a: Symbol) -> Sentence {
        let source = self.say_state(p);
        let letter = Value::letter(self.columns().label(a));
        let targets = self.targets(p, a);
        if !targets.is_empty() {
            let targets = Value::list(targets.iter().map(|&q| self.say_state(q)));
            say!("From {source}, {letter} leads to {targets}.", source, letter, targets)
        } else if (p, a) >= self.filled_before {
            say!("Where {letter} leads from {source} is not computed yet.", source, letter)
        } else {
            say!("{source} has no transition on {letter}.", source, letter)
        }
    }

    pub fn table<'s>(&self, scene: &'s mut Scene, heading: Heading) -> PaneBuilder<'s> {
        let automaton = self.automaton;
        let columns = self.columns();
        let letters = columns.len() + usize::from(automaton.has_epsilon());
        let lead = usize::from(self.column_leads);
        let among_letters = |column: usize| column.checked_sub(lead).filter(|&index| index < letters);
        let letter = |column: usize| among_letters(column).map(|index| columns.first(index));
        let size = (automaton.len(), letters + usize::from(self.column.is_some()));
        let focus = (self.focus.0, lead + columns.of(self.focus.1).min(letters.saturating_sub(1)));
        scene
            .table(heading, size, focus)
            .note(columns.note().unwrap_or_default())
            .head(|column| match among_letters(column) {
                Some(index) => cell(columns.head(index)),
                None => faint(self.column.as_ref().map_or("", |column| column.head)),
            })
            .margin(|q| automaton.marks(q))
            .stub(|q| self.label(q))
            .cells(|q, column| match (letter(column), &self.column) {
                (Some(a), _) => self.entry(q, a),
                (None, extra) => extra.as_ref().map(|column| (column.content)(q)).unwrap_or_default(),
            })
            .explain(|p, column| {
                letter(column).map_or_else(|| self.explain_state(p), |a| self.explain_entry(p, a))
            })
    }

    /// All the states if they are few; otherwise the focus, its successors and its predecessors.
    fn drawn_states(&self) -> Vec<State> {
        let automaton = self.automaton;
        let n = self.automaton.len();
        let successors = |p: State| self.moves(p).map(|(_, q)| q);
        let degree = |p: State| successors(p).fold(0u64, |seen, q| seen | 1 << q).count_ones() as usize;
        if n <= NEIGHBOURS || (n <= MOST_STATES && (0..n).map(degree).sum::<usize>() <= MOST_EDGES) {
            return (0..n).collect();
        }
        let centre = self.focus.0.min(n - 1);
        let lit =
            automaton.edges(centre).filter(|&(a, q)| self.role(centre, a, q) > Role::Plain).map(|(_, q)| q);
        let predecessors =
            (0..if n <= MOST_SCANNED { n } else { 0 }).filter(|&p| successors(p).any(|q| q == centre));
        let near = lit.chain(successors(centre).take(4)).chain(predecessors.take(3));
        let mut states = vec![centre];
        for q in near.chain(successors(centre).flat_map(successors).take(MOST_TARGETS)) {
            if states.len() < NEIGHBOURS && !states.contains(&q) {
                states.push(q);
            }
        }
        states.sort_unstable();
        states
    }

    pub fn graph(&self) -> Diagram {
        let states = self.drawn_states();
        let mut diagram = self.graph_of(&states);
        diagram.edges.extend(self.stubs(&states));
        diagram
    }

    /// The edges that leave `states`, if they are few. Otherwise, some of those from the focus.
    fn stubs(&self, states: &[State]) -> Vec<Edge> {
        let leaving = |p: State| {
            let targets = self.moves(p).take(MOST_TARGETS).map(|(_, q)| q);
            sorted_set(targets.filter(|q| states.binary_search(q).is_err())).into_iter().map(move |q| (p, q))
        };
        let mut pairs: Vec<(State, State)> = states.iter().copied().flat_map(leaving).collect();
        if pairs.len() > MOST_STUBS {
            pairs.retain(|&(p, _)| p == self.focus.0);
        }
        let stub = |(p, q): (State, State)| {
            let letters = sorted_set(self.automaton.edges(p).filter(|&(_, to)| to == q).map(|(a, _)| a));
            let role = letters.iter().map(|&a| self.role(p, a, q)).max().unwrap_or_default();
            Edge {
                stub: Some(self.label(q)),
                ..Edge::new(p, q, cell(self.automaton.alphabet().show_letters(&letters)).role(role))
            }
        };
        pairs.into_iter().take(MOST_STUBS).map(stub).collect()
    }

    /// The diagram of just these states, which are sorted.
    pub fn graph_of(&self, states: &[State]) -> Diagram {
        let automaton = self.automaton;
        let mut bundles: BTreeMap<(State, State), (Vec<Symbol>, Role)> = BTreeMap::new();
        for &p in states {
            for (a, q) in automaton.edges(p).filter(|(_, q)| states.binary_search(q).is_ok()) {
                let (letters, role) = bundles.entry((p, q)).or_insert((Vec::new(), Role::Faint));
                letters.push(a);
                *role = self.role(p, a, q).max(*role);
            }
        }
        let edge = |((from, to), (mut letters, role)): ((State, State), (Vec<Symbol>, Role))| {
            letters.sort_unstable();
            letters.dedup();
            Edge::new(from, to, cell(automaton.alphabet().show_letters(&letters)).role(role))
        };
        let vertex = |&q: &State| {
            let mut label = self.label(q);
            // A hue would leave only its border to say that the step works on it.
            label.group = label.group.filter(|_| label.role < Role::Changed);
            // A pair's own brackets would read as a compact final state's.
            let inside = label.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            label.text = inside
                .filter(|inside| inside.contains(',') && !inside.contains('('))
                .unwrap_or(&label.text)
                .to_owned();
            label.text.insert_str(0, if automaton.is_universal(q) { "∀" } else { "" });
            Vertex {
                id: q,
                label,
                initial: automaton.is_initial(q),
                accepting: automaton.is_final(q),
                sink: automaton.is_sink(q),
                lines: (self.lines)(q),
                place: (self.place)(q),
            }
        };
        Diagram {
            nodes: states.iter().map(vertex).collect(),
            edges: bundles.into_iter().map(edge).collect(),
            has_spare_lines: self.has_spare_lines,
            omitted: automaton.len() - states.len(),
            focus: Some(self.focus.0),
            ..Diagram::default()
        }
    }

    pub fn diagram<'s>(&self, scene: &'s mut Scene, heading: Heading) -> PaneBuilder<'s> {
        self.explained(scene, heading, self.graph())
    }

    /// Draws a diagram that was made from this picture, and then added to.
    pub fn explained<'s>(&self, scene: &'s mut Scene, heading: Heading, diagram: Diagram) -> PaneBuilder<'s> {
        scene.diagram(heading, diagram).explain(|q, _| self.explain_state(q))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{automaton_from, pane_contents, rows_of, sentences};

    const ADDRESS: &str = r"[a-z]+@[a-z]+\.(com|org)";

    #[test]
    fn letters_that_act_alike_share_a_column_and_a_label() {
        let options = [("word", "z@z.org")];
        let table = pane_contents("transitions", "run", &[ADDRESS], &options).pop().unwrap();
        assert!(rows_of(&table).iter().all(|row| row.split_whitespace().count() <= 10));
        let said = sentences("run", &[ADDRESS], &options).join("\n");
        assert!(said.contains("column a,b,d-f,h-l,n,p,q,s-z of the table"), "{said}");
        let said = sentences("moore", &[ADDRESS], &[]).join("\n");
        assert!(said.contains("all but m into class 1 and m into class 2"), "{said}");
        let diagram = Picture::of(&automaton_from("determinize", &[ADDRESS], &[])).graph();
        for label in ["a-z", "all but c,o"] {
            assert!(diagram.edges.iter().any(|edge| edge.label.text == label), "{label}");
        }
    }

    #[test]
    fn a_neighbourhood_names_the_targets_that_it_leaves_out() {
        let chain = automaton_from("determinize", &[&"a".repeat(50)], &[]);
        let diagram = Picture::of(&chain).focus(20, 0).graph();
        let stubs = Vec::from_iter(diagram.edges.iter().filter(|edge| edge.stub.is_some()));
        assert_eq!(stubs.len(), 1);
        assert!(diagram.nodes.iter().all(|vertex| vertex.id != stubs[0].to));
    }
}
