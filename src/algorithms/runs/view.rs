use super::{Event, Link, Run, Visit};
use crate::legacy::old_prelude::*;
use crate::views;

/// Of the trace: the last columns, and the first states of each.
const COLUMNS_DRAWN: usize = 40;
const STATES_DRAWN: usize = 10;

fn states(visits: &[Visit]) -> impl Iterator<Item = State> {
    visits.iter().map(|visit| visit.state)
}

impl Run<'_> {
    fn previous(&self) -> &[Visit] {
        self.columns.len().checked_sub(2).map_or(&[], |column| &self.columns[column])
    }

    fn live_set(&self) -> String {
        self.automaton.show_set(self.live.sorted())
    }

    /// The index in the word of the letter that leads into a column.
    fn letter_before(&self, column: usize) -> Option<usize> {
        (self.position + column).checked_sub(self.columns.len())
    }

    fn tell_read(&self) -> String {
        let (automaton, letter, name) =
            (self.automaton, self.word.letters[self.position - 1], self.word.name(self.position - 1));
        if letter >= automaton.alphabet.len() {
            return format!("The letter {name} is not in the alphabet, so no transition reads it.");
        }
        let (stuck, moving): (Vec<State>, Vec<State>) =
            states(self.previous()).partition(|&p| automaton.targets(p, letter).len() == 0);
        let (stuck_names, position) = (automaton.show_list(stuck.iter().copied()), self.position);
        if moving.is_empty() {
            return format!(
                "Letter {position} is {name}, but no transition reads {name} from {stuck_names}."
            );
        }
        if self.is_deterministic {
            let (from, to) = (automaton.name(moving[0]), automaton.name(self.column()[0].state));
            let change = if from == to { "stays in" } else { "moves to" };
            return format!(
                "Letter {position} is {name}. Row {from}, column {name} of the table holds {to}, so the run \
                 {change} {to}."
            );
        }
        let moves = moving.iter().map(|&p| {
            format!("{} to {}", automaton.name(p), automaton.show_list(automaton.targets(p, letter)))
        });
        let deaths = match stuck.len() {
            0 => String::new(),
            count => format!(
                " {stuck_names} {} no {name}, so {}.",
                agree(count, "has", "have"),
                agree(count, "that branch dies", "those branches die")
            ),
        };
        format!(
            "Letter {position} is {name}: it takes {}.{deaths} Live: {}.",
            prose::joined(moves, "; "),
            self.live_set()
        )
    }

    fn tell_done(&self) -> String {
        let (automaton, word) = (self.automaton, self.word.show());
        let run = self
            .accepting_run()
            .into_iter()
            .map(|(column, index)| automaton.name(self.columns[column][index].state));
        match self.accepting_visit().map(|index| automaton.name(self.column()[index].state)) {
            Some(last) if self.is_deterministic || self.word.len() > 10 => {
                format!("The word is read and {last} is final: {word} is accepted.")
            }
            Some(last) => format!(
                "The word is read and the live state {last} is final: {word} is accepted, by the run {}.",
                prose::joined(run, " → ")
            ),
            None if self.column().is_empty() => format!(
                "No run gets past {}: {word} is rejected.",
                if self.position == 0 { "the start".into() } else { format!("letter {}", self.position) }
            ),
            None if self.is_deterministic => format!(
                "The word is read and {} is not final: {word} is rejected.",
                automaton.show_list(states(self.column()))
            ),
            None => {
                format!("The word is read, and no state of {} is final: {word} is rejected.", self.live_set())
            }
        }
    }

    /// For each drawn column, the states from which some path reaches the last one.
    fn survivors(&self, first: usize) -> Vec<Vec<State>> {
        let mut survivors = vec![self.live.sorted()];
        for column in (first..self.columns.len() - 1).rev() {
            let letter = self.letter_before(column + 1).map_or(EPSILON, |index| self.word.letters[index]);
            let next = &survivors[survivors.len() - 1];
            let visits = &self.columns[column][..self.columns[column].len().min(200)];
            let mut survives: Vec<bool> = states(visits)
                .map(|p| self.automaton.targets(p, letter).any(|q| next.binary_search(&q).is_ok()))
                .collect();
            for (index, visit) in visits.iter().enumerate().rev() {
                if let Link::Epsilon(source) = visit.link {
                    survives[source] |= survives[index];
                }
            }
            let mut own: Vec<State> =
                states(visits).zip(survives).filter_map(|(q, survives)| survives.then_some(q)).collect();
            own.sort_unstable();
            survivors.push(own);
        }
        survivors.reverse();
        survivors
    }

    /// The runs as a tree with a column for each letter. A state is live once in a column: a second
    /// way to it is a stub that joins the first.
    fn trace(&self, event: Event) -> (Tree, Vec<(usize, State)>) {
        let (automaton, last) = (self.automaton, self.columns.len() - 1);
        let first = last.saturating_sub(COLUMNS_DRAWN);
        let survivors = self.survivors(first);
        let lit = if event == Event::Done { self.accepting_run() } else { Vec::new() };
        let (mut tree, mut meanings) = (Tree::new(TreeStyle::Sideways), Vec::new());
        let mut nodes_before: Vec<Option<usize>> = Vec::new();
        for column in first..=last {
            let letter = self.letter_before(column).filter(|_| column > first);
            let letter_name = letter.map_or("", |index| self.word.name(index));
            let next_letter = self
                .letter_before(column + 1)
                .filter(|_| column < last)
                .map(|index| self.word.letters[index]);
            let mut nodes: Vec<Option<usize>> = Vec::new();
            for (index, visit) in self.columns[column].iter().enumerate() {
                let is_lit = lit.contains(&(column, index));
                let (parent, link) = match visit.link {
                    Link::Epsilon(source) => {
                        (nodes[source].and_then(|node| tree.nodes[node].parent), format!("{letter_name}ε"))
                    }
                    Link::Letter(source) if column > first => (nodes_before[source], letter_name.to_owned()),
                    _ => (None, String::new()),
                };
                if (index >= STATES_DRAWN && !is_lit) || (column > first && parent.is_none()) {
                    nodes.push(None);
                    continue;
                }
                let is_fresh =
                    event == Event::Read || event == Event::Start || matches!(visit.link, Link::Epsilon(_));
                let role = match () {
                    () if is_lit => Role::Accepted,
                    () if column == last && event == Event::Done => {
                        if lit.is_empty() {
                            Role::Rejected
                        } else {
                            Role::Faint
                        }
                    }
                    () if column == last => {
                        if is_fresh {
                            Role::Current
                        } else {
                            Role::Used
                        }
                    }
                    () => Role::Faint.when(
                        !lit.is_empty() || survivors[column - first].binary_search(&visit.state).is_err(),
                    ),
                };
                let mut label = vec![cell(automaton.name(visit.state)).role(role)];
                let is_stuck = |a| [a, EPSILON].iter().all(|&a| automaton.targets(visit.state, a).len() == 0);
                label.extend(next_letter.is_some_and(is_stuck).then(|| cell("✗").role(Role::Rejected)));
                label.extend((lit.last() == Some(&(column, index))).then(|| cell("✓").role(Role::Accepted)));
                let link_role = if role == Role::Current { Role::Used } else { role };
                nodes.push(Some(tree.add(parent, cell(link).role(link_role), label)));
                meanings.push((column, visit.state));
                if column == last && (index == 0 || is_lit)
                    || (column + 1 == last && self.column().is_empty())
                {
                    tree.focus = tree.nodes.len() - 1;
                }
            }
            for (source, parent) in
                nodes_before.iter().enumerate().filter_map(|(source, node)| Some((source, (*node)?)))
            {
                let is_first_way = |q| {
                    self.columns[column]
                        .iter()
                        .any(|visit| visit.state == q && visit.link == Link::Letter(source))
                };
                let targets = letter.into_iter().flat_map(|index| {
                    automaton.targets(self.columns[column - 1][source].state, self.word.letters[index])
                });
                for q in targets.take(STATES_DRAWN).filter(|&q| !is_first_way(q)) {
                    tree.add(
                        Some(parent),
                        faint(letter_name),
                        vec![faint(format!("={}", automaton.name(q)))],
                    );
                    meanings.push((column, q));
                }
            }
            nodes_before = nodes;
        }
        (tree, meanings)
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        match (self.is_deterministic, self.automaton.has_epsilon()) {
            (true, _) => &[
                "q ← the initial state",
                "for each letter x of the word:",
                "    q ← δ(q, x)",
                "accept if q is final",
            ],
            (_, false) => &[
                "X ← the initial states",
                "for each letter x of the word:",
                "    X ← all that x leads to from X",
                "accept if X has a final state",
            ],
            (_, true) => &[
                "X ← the initial states, closed under ε",
                "for each letter x of the word:",
                "    X ← all that x leads to from X",
                "    add all that ε leads to from X",
                "accept if X has a final state",
            ],
        }
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let automaton = self.automaton;
        match event {
            Event::Start if self.column().is_empty() => {
                (1, "There is no initial state, so there is no run.".into())
            }
            Event::Start if self.is_deterministic => (
                1,
                format!(
                    "The run starts in {}, with all of {} to read. The automaton is deterministic: there is \
                     one path to follow.",
                    automaton.name(automaton.initial[0]),
                    self.word.show()
                ),
            ),
            Event::Start => (
                1,
                format!(
                    "The runs on {} start in {}. There may be several, so all the states that some run is \
                     in are followed at once.",
                    self.word.show(),
                    self.live_set()
                ),
            ),
            Event::Read => (3, self.tell_read()),
            Event::Close => {
                let moves = self.column().iter().filter_map(|visit| match visit.link {
                    Link::Epsilon(source) => Some(format!(
                        "from {} to {}",
                        automaton.name(self.column()[source].state),
                        automaton.name(visit.state)
                    )),
                    _ => None,
                });
                (
                    if self.position == 0 { 1 } else { 4 },
                    format!("Reading nothing, ε leads {}. Live: {}.", prose::and(moves), self.live_set()),
                )
            }
            Event::Done => (self.code().len(), self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (sources, letter) = match event {
            Event::Read => (self.previous(), self.word.letters[self.position - 1]),
            Event::Close => (self.column(), EPSILON),
            _ => (&[][..], 0),
        };
        let is_source = |p: State| states(sources).any(|source| source == p);
        let picture = Picture::of(self.automaton)
            .states(|q| match event {
                _ if !self.live.contains(q) => Role::Plain,
                Event::Done => Role::verdict(self.automaton.is_final(q)),
                _ => Role::Current,
            })
            .cells(|p, a| Role::Used.when(a == letter && is_source(p)))
            .focus(self.column().last().or(sources.last()).map_or(0, |visit| visit.state), letter);
        picture.table(scene, "Transitions").rank(Rank::Side);
        let (tree, meanings) = self.trace(event);
        let legend = if self.is_deterministic { "" } else { "✗ dies   =q joins the branch at q" };
        scene.tree("Trace", tree).note(legend).explain(|node, _| {
            let (column, q) = meanings[node];
            let prefix = self.word.show_factor(0..self.letter_before(column).map_or(0, |index| index + 1));
            format!("Some run is in {} after reading {prefix}.", self.automaton.name(q))
        });
        picture.diagram(scene, "Diagram");
        let is_reading = event == Event::Read;
        views::word_under_head(scene, self.word, self.position - usize::from(is_reading), is_reading);
        if event == Event::Done {
            scene.verdict(self.accepting_visit().is_some());
        }
    }
}
