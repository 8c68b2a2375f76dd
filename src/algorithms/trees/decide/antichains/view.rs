//! The tree that gives a pair, beside that of the pair that prunes it, over a table of all the pairs met.

use super::pairs::{Fate, Order, PairId};
use super::trees::{MOST_NODES, Unfolded};
use super::{Event, Search};
use crate::algorithms::trees::decide::{draw_witness, plant_reading};
use crate::algorithms::trees::growth::draw_rules;
use crate::engine::{Cell, Heading, Line, Role, Scene, Sentence, Show, cell, faint};
use crate::model::{State, Term, prose};
use crate::views::{self, Forest, RulePicture};

const PAIRS: Heading = Heading::new("pairs", "Pairs");
const SETS: Heading = Heading::new("pairs", "Sets");
// One pane, whose title follows the search.
const TREE: Heading = Heading::new("tree", "Tree");
const WITNESS: Heading = Heading::new("tree", "Witness");
const KEPT_TREES: Heading = Heading::new("tree", "Trees kept");

/// Up to so many, each state of the second automaton has a column, so that a subset is plain to see.
const MOST_STATE_COLUMNS: usize = 6;
/// Several trees have no more nodes in all, so that a narrow screen has room for the automata too.
const MOST_SIDE_BY_SIDE: usize = 7;
/// In characters.
const LONGEST_IN_A_CELL: usize = 16;

#[derive(Clone, Copy)]
enum Column {
    State,
    Member(State),
    Set,
    Fate,
}

impl Event {
    /// The pair that the step is about.
    fn pair(self) -> Option<PairId> {
        match self {
            Self::Take(pair) | Self::Keep(pair) | Self::Prune { pair, .. } | Self::Drop { pair, .. } => {
                Some(pair)
            }
            Self::Done => None,
        }
    }

    fn role_of(self, other: PairId) -> Role {
        match self {
            Self::Take(pair) if pair == other => Role::Current,
            Self::Keep(pair) | Self::Prune { pair, .. } if pair == other => Role::New,
            Self::Drop { pair, .. } if pair == other => Role::Changed,
            Self::Prune { by, .. } | Self::Drop { by, .. } if by == other => Role::Used,
            _ => Role::Plain,
        }
    }
}

impl Search<'_> {
    /// Its members, or their number if they do not fit.
    fn show_set(&self, pair: PairId) -> String {
        let set = self.pairs[pair].set;
        let size = self.sets.size(set);
        let text = self.claim.second.automaton.show_set(self.sets.members(set).take(LONGEST_IN_A_CELL));
        match size {
            0 => "∅".into(),
            2.. if text.chars().count() > LONGEST_IN_A_CELL => format!("{size} states"),
            _ => prose::clipped(&text, LONGEST_IN_A_CELL),
        }
    }

    fn state_cell(&self, pair: PairId) -> Cell {
        let state = self.pairs[pair].state();
        cell(prose::clipped(&self.leader.names[state], LONGEST_IN_A_CELL)).group(state)
    }

    fn tree_cell(&self, pair: PairId) -> Cell {
        cell(prose::clipped(&self.written_tree(pair).text().replace(", ", ","), LONGEST_IN_A_CELL))
    }

    fn fate_cell(&self, pair: PairId) -> Cell {
        match self.pairs[pair].fate {
            _ if self.counterexample == Some(pair) => cell("✗ refutes").role(Role::Rejected),
            Fate::PrunedBy(by) => cell(format!("⊇ {}", self.show_set(by))).role(Role::Rejected),
            Fate::Taken => cell("kept"),
            Fate::Waiting | Fate::Open => cell("waits").role(Role::Waiting),
        }
    }

    fn columns(&self) -> Vec<Column> {
        let count = self.claim.second.automaton.len();
        let mut columns = Vec::from_iter(self.is_on_pairs().then_some(Column::State));
        if (1..=MOST_STATE_COLUMNS).contains(&count) {
            columns.extend((0..count).map(Column::Member));
        } else {
            columns.push(Column::Set);
        }
        columns.push(Column::Fate);
        columns
    }

    fn head(&self, column: Column) -> Cell {
        let second = self.claim.second;
        match column {
            Column::State => faint(self.claim.first.map_or("", |first| first.heading.title.as_ref())),
            Column::Member(q) => {
                let star = if second.automaton.finals[q] { "*" } else { "" };
                cell(prose::clipped(&second.automaton.names[q], LONGEST_IN_A_CELL)).before(star)
            }
            Column::Set if self.is_on_pairs() => faint(&second.heading.title),
            Column::Set => faint("set"),
            Column::Fate => faint(""),
        }
    }

    /// A kept pair has the hue of its state, and a pruned one fades, but for the step that prunes it.
    fn table_cell(&self, pair: PairId, column: Column, event: Event) -> Cell {
        let shown = match column {
            Column::Fate => return self.fate_cell(pair),
            Column::Member(q) if !self.sets.contains(self.pairs[pair].set, q) => return cell(""),
            Column::Member(_) => cell("●"),
            Column::Set => cell(self.show_set(pair)),
            Column::State => self.state_cell(pair),
        };
        if self.pairs[pair].is_kept() || event.pair() == Some(pair) {
            shown.group(self.pairs[pair].state())
        } else {
            faint(shown.text)
        }
    }

    fn table_heading(&self) -> Heading {
        if self.is_on_pairs() { PAIRS } else { SETS }
    }

    fn draw_pairs(&self, scene: &mut Scene, event: Event) {
        let columns = self.columns();
        let focus = event.pair().or(self.counterexample).unwrap_or(0) as usize;
        scene
            .table(self.table_heading(), (self.pairs.len(), columns.len()), (focus, 0))
            .note("⊇ pruned by")
            .head(|column| self.head(columns[column]))
            .stub(|row| self.tree_cell(row as PairId).role(event.role_of(row as PairId)))
            .cells(|row, column| self.table_cell(row as PairId, columns[column], event))
            .explain(|row, _| self.explain(row as PairId));
    }

    /// Adds a tree, with `role` on its root. Returns the pairs of the nodes that are drawn.
    fn plant(&self, forest: &mut Forest, caption: Cell, top: Unfolded, role: Role) -> Vec<PairId> {
        let Unfolded { tree, pairs } = top;
        // Practice keeps the mark of a taken pair in view, so it goes on the label, which is no answer.
        let focus = (role == Role::Current).then_some(tree.root());
        let drawn = forest.add_term(caption, &tree, focus, |node| {
            let set =
                cell(self.show_set(pairs[node])).role(role.when(node == tree.root() && focus.is_none()));
            if !self.is_on_pairs() {
                return (Role::Plain, views::state_mark(set));
            }
            let mut mark = views::state_mark(self.state_cell(pairs[node]));
            mark.extend([faint(","), set]);
            (Role::Plain, mark)
        });
        drawn.into_iter().map(|node| pairs[node]).collect()
    }

    /// The first kept pairs whose trees are small.
    fn examples(&self) -> Vec<PairId> {
        let mut room = MOST_SIDE_BY_SIDE;
        let mut examples = Vec::new();
        for pair in (0..self.pairs.len() as PairId).filter(|&pair| self.pairs[pair].is_kept()) {
            let size = self.pairs[pair].size().min(MOST_NODES);
            if size > room && !examples.is_empty() {
                break;
            }
            room = room.saturating_sub(size);
            examples.push(pair);
        }
        examples
    }

    fn draw_trees(&self, scene: &mut Scene, event: Event) {
        let mut forest = Forest::default();
        let mut drawn = Vec::new();
        let mut plant = |caption: Cell, pair: PairId| {
            let room =
                if drawn.is_empty() { MOST_NODES } else { MOST_SIDE_BY_SIDE.saturating_sub(drawn.len()) };
            drawn.extend(self.plant(&mut forest, caption, self.top_of_tree(pair, room), event.role_of(pair)));
        };
        let mut heading = TREE;
        match (event, self.counterexample) {
            (_, Some(pair)) => plant(cell("counterexample").role(Role::Rejected), pair),
            (Event::Take(pair), _) => plant(faint("taken"), pair),
            (Event::Keep(pair), _) => plant(faint("kept"), pair),
            (Event::Prune { pair, by } | Event::Drop { pair, by }, _) => {
                plant(cell("pruned").role(Role::Rejected), pair);
                plant(faint(self.tree_cell(by).text).after("by "), by);
            }
            (Event::Done, None) => {
                heading = KEPT_TREES;
                let examples = self.examples();
                examples.iter().for_each(|&pair| plant(faint(""), pair));
                if examples.len() < self.pairs.kept_count() {
                    forest.add_state(faint(""), faint("…"));
                }
            }
        }
        let legend = if self.is_on_pairs() { "label:state,set" } else { "label:set" };
        forest.draw(scene, heading).lead().note(legend).explain(|index, _| match drawn.get(index) {
            Some(&pair) => self.explain(pair),
            None => self.tell_step(event).1,
        });
    }

    fn draw_readings(&self, scene: &mut Scene, witness: &Term) {
        draw_witness(scene, WITNESS, witness, |forest| match self.claim.first {
            Some(first) => {
                for side in [first, self.claim.second] {
                    plant_reading(forest, &side.heading.title, side.automaton, witness);
                }
            }
            None => plant_reading(forest, "it", self.claim.second.automaton, witness),
        });
    }

    /// The rules of the second automaton that apply at the root of a pair's tree.
    fn rules_at_root(&self, pair: PairId) -> Vec<usize> {
        let second = self.claim.second.automaton;
        let root = self.pairs.root(pair);
        let label = self.leader.alphabet.name(self.leader.rules[root.rule].label);
        let members = |&child: &PairId| self.sets.members(self.pairs[child].set).collect();
        let sets: Vec<Vec<State>> = root.children.iter().map(members).collect();
        let sets: Vec<&[State]> = sets.iter().map(Vec::as_slice).collect();
        second.alphabet.find(label).map_or(Vec::new(), |label| second.applying(label, &sets))
    }

    fn draw_automata(&self, scene: &mut Scene, event: Event) {
        let met = event.pair().filter(|_| matches!(event, Event::Keep(_) | Event::Prune { .. }));
        if let Some(first) = self.claim.first {
            let lit = Vec::from_iter(met.map(|pair| self.pairs.root(pair).rule));
            draw_rules(scene, first.heading.clone(), &RulePicture::of(first.automaton).groups(Some), &lit);
        }
        let second = self.claim.second;
        let lit = met.map_or(Vec::new(), |pair| self.rules_at_root(pair));
        draw_rules(scene, second.heading.clone(), &RulePicture::of(second.automaton), &lit);
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        self.tell_step(event)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match &self.witness {
            Some(witness) => self.draw_readings(scene, witness),
            None => self.draw_trees(scene, event),
        }
        self.draw_pairs(scene, event);
        self.draw_automata(scene, event);
        scene.counter("kept", self.pairs.kept_count());
        scene.counter("pruned", self.pairs.len() - self.pairs.kept_count());
        scene.verdict(self.counterexample.is_none());
        self.ask(scene, event);
        scene.summarise(|notes| {
            if event == Event::Done && self.pairs.order == Order::SmallestSet {
                notes.keep(self.table_heading());
                if self.witness.is_some() {
                    notes.result(WITNESS);
                }
            } else if self.pairs.order == Order::SmallestSet && event == Event::Keep(0) {
                notes.quote();
            }
        });
    }
}
