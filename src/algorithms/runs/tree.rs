//! The word, and under it the runs as a tree with a column for each letter. A state is live once in a column:
//! a second way to it is a stub that joins the first.

use super::{Event, Link, Place, Run};
use crate::engine::{Heading, Role, Scene, Sentence, Tree, TreeStyle, cell, faint, say};
use crate::model::{EPSILON, State, sorted_set};
use crate::views;
use crate::views::hues;

const TRACE: Heading = Heading::new("trace", "Trace");

/// The last columns are drawn, and the first states of each.
const COLUMNS_DRAWN: usize = 40;
const STATES_DRAWN: usize = 10;
/// Of the letters that are still to be read.
const LETTERS_AHEAD: usize = 16;
/// So many states of a column are checked for a path to the last column.
const STATES_FOLLOWED: usize = 200;

/// What a node stands for.
#[derive(Clone, Copy)]
enum Meaning {
    /// The head of the word's row.
    Word,
    /// By its index in the word.
    Letter(usize),
    Visit {
        column: usize,
        state: State,
    },
}

struct RunTree<'a> {
    run: &'a Run<'a>,
    event: Event,
    /// The columns that are drawn.
    first: usize,
    last: usize,
    /// For each of them, the states from which some path reaches the last one.
    survivors: Vec<Vec<State>>,
    /// Empty until the word is accepted.
    accepting_run: Vec<Place>,
    tree: Tree,
    meanings: Vec<Meaning>,
}

pub(super) fn draw(run: &Run, event: Event, scene: &mut Scene) {
    let RunTree { tree, meanings, .. } = RunTree::of(run, event);
    let pane = scene.tree(TRACE, tree).lead().explain(|node, _| run.explain(meanings[node]));
    if !run.is_deterministic {
        pane.note("✗ dies").note("=q joins the branch at q");
    }
}

impl Run<'_> {
    fn explain(&self, meaning: Meaning) -> Sentence {
        match meaning {
            Meaning::Word => say!("The word is {word}.", word = self.word.say()),
            Meaning::Letter(index) => views::say_place(index, self.word.len(), self.word.say_letter(index)),
            Meaning::Visit { column, state } => say!(
                "Some run is in {state} after reading {prefix}.",
                state = hues::state(self.automaton, state),
                prefix = self.word.say_factor(0..self.letters_read_at(column))
            ),
        }
    }

    fn letters_read_at(&self, column: usize) -> usize {
        self.letter_before(column).map_or(0, |index| index + 1)
    }

    /// The index in the word of the letter that leads into a column.
    fn letter_before(&self, column: usize) -> Option<usize> {
        (self.position + column).checked_sub(self.columns.len())
    }

    /// For each column from `first` on, the states from which some path reaches the last one, sorted.
    fn survivors(&self, first: usize) -> Vec<Vec<State>> {
        let mut survivors = vec![self.live.sorted()];
        for column in (first..self.columns.len() - 1).rev() {
            let letter = self.letter_before(column + 1).map_or(EPSILON, |index| self.word.letters[index]);
            let next = &survivors[survivors.len() - 1];
            let visits = &self.columns[column][..self.columns[column].len().min(STATES_FOLLOWED)];
            let goes_on = |p| self.automaton.targets(p, letter).any(|q| next.binary_search(&q).is_ok());
            let mut survives: Vec<bool> = visits.iter().map(|visit| goes_on(visit.state)).collect();
            for (index, visit) in visits.iter().enumerate().rev() {
                if let Link::Epsilon(source) = visit.link {
                    survives[source] |= survives[index];
                }
            }
            let surviving = (0..visits.len()).filter(|&index| survives[index]);
            survivors.push(sorted_set(surviving.map(|index| visits[index].state)));
        }
        survivors.reverse();
        survivors
    }
}

impl<'a> RunTree<'a> {
    fn of(run: &'a Run<'a>, event: Event) -> Self {
        let last = run.columns.len() - 1;
        let first = last.saturating_sub(COLUMNS_DRAWN);
        let mut drawing = Self {
            run,
            event,
            first,
            last,
            survivors: run.survivors(first),
            accepting_run: if event == Event::Done { run.accepting_run() } else { Vec::new() },
            tree: Tree::new(TreeStyle::Sideways),
            meanings: Vec::new(),
        };
        drawing.add_word();
        let mut nodes_before = Vec::new();
        for column in first..=last {
            let nodes = drawing.add_column(column, &nodes_before);
            drawing.add_stubs(column, &nodes_before);
            nodes_before = nodes;
        }
        drawing
    }

    /// The index in the word of the letter that leads into a column from one that is drawn.
    fn letter_into(&self, column: usize) -> Option<usize> {
        self.run.letter_before(column).filter(|_| self.first < column && column <= self.last)
    }

    /// A chain above the runs, so that each letter stands over the states that it leads to.
    fn add_word(&mut self) {
        let Run { word, position, .. } = *self.run;
        let start = self.run.letters_read_at(self.first);
        let mut node = self.tree.add(None, faint(""), vec![faint(if start == 0 { "word" } else { "…" })]);
        self.meanings.push(Meaning::Word);
        for index in start..word.len().min(position + LETTERS_AHEAD) {
            let is_reading = self.event == Event::Read && index + 1 == position;
            let role = Role::Current.when(is_reading).or(Role::Faint.when(index < position));
            node = self.tree.add(Some(node), faint(""), vec![cell(word.name(index)).role(role)]);
            self.meanings.push(Meaning::Letter(index));
        }
    }

    /// Returns the node of each visit that is drawn.
    fn add_column(&mut self, column: usize, nodes_before: &[Option<usize>]) -> Vec<Option<usize>> {
        let run = self.run;
        let letter = self.letter_into(column).map_or("", |index| run.word.name(index));
        let mut nodes: Vec<Option<usize>> = Vec::new();
        for (index, visit) in run.columns[column].iter().enumerate() {
            let place = Place { column, index };
            let (parent, link) = match visit.link {
                Link::Epsilon(source) => {
                    (nodes[source].and_then(|node| self.tree.nodes[node].parent), format!("{letter}ε"))
                }
                Link::Letter(source) if column > self.first => (nodes_before[source], letter.to_owned()),
                _ => (None, String::new()),
            };
            let has_room = index < STATES_DRAWN || self.accepting_run.contains(&place);
            let is_attached = column == self.first || parent.is_some();
            nodes.push(if has_room && is_attached {
                Some(self.add_visit(place, parent, link))
            } else {
                None
            });
        }
        nodes
    }

    fn add_visit(&mut self, place: Place, parent: Option<usize>, link: String) -> usize {
        let state = self.run.visit(place).state;
        let role = self.role(place);
        let mut label = vec![cell(self.run.automaton.name(state)).group(state).role(role)];
        if self.is_stuck(place) {
            label.push(cell("✗").role(Role::Rejected));
        }
        if self.accepting_run.last() == Some(&place) {
            label.push(cell("✓").role(Role::Accepted));
        }
        let link_role = if role == Role::Current { Role::Used } else { role };
        let node = self.tree.add(parent, cell(link).role(link_role), label);
        self.meanings.push(Meaning::Visit { column: place.column, state });

        let leads_last_column = place.column == self.last && (place.index == 0 || role == Role::Accepted);
        let has_just_died = place.column + 1 == self.last && self.run.column().is_empty();
        if leads_last_column || has_just_died {
            self.tree.focus = node;
        }
        node
    }

    fn role(&self, place: Place) -> Role {
        let visit = self.run.visit(place);
        let is_accepted = !self.accepting_run.is_empty();
        if self.accepting_run.contains(&place) {
            return Role::Accepted;
        }
        if place.column < self.last {
            let survives = self.survivors[place.column - self.first].binary_search(&visit.state).is_ok();
            return Role::Faint.when(is_accepted || !survives);
        }
        match self.event {
            Event::Done if is_accepted => Role::Faint,
            Event::Done => Role::Rejected,
            Event::Close if !matches!(visit.link, Link::Epsilon(_)) => Role::Used,
            Event::Start | Event::Read | Event::Close => Role::Current,
        }
    }

    /// Whether the next letter has been read, and neither it nor ε leads anywhere from this visit.
    fn is_stuck(&self, place: Place) -> bool {
        let lacks = |a| self.run.automaton.targets(self.run.visit(place).state, a).len() == 0;
        self.letter_into(place.column + 1)
            .is_some_and(|index| lacks(self.run.word.letters[index]) && lacks(EPSILON))
    }

    /// The ways into a column other than the first to each of its states.
    fn add_stubs(&mut self, column: usize, nodes_before: &[Option<usize>]) {
        let run = self.run;
        let Some(letter) = self.letter_into(column) else { return };
        for (source, &parent) in nodes_before.iter().enumerate().filter(|(_, node)| node.is_some()) {
            let is_first_way = |q| {
                run.columns[column].iter().any(|visit| visit.state == q && visit.link == Link::Letter(source))
            };
            let targets =
                run.automaton.targets(run.columns[column - 1][source].state, run.word.letters[letter]);
            for state in targets.take(STATES_DRAWN).filter(|&q| !is_first_way(q)) {
                let label = faint(format!("={}", run.automaton.name(state)));
                self.tree.add(parent, faint(run.word.name(letter)), vec![label]);
                self.meanings.push(Meaning::Visit { column, state });
            }
        }
    }
}
