//! The automaton as boxes that hold their items. A state stands one column right of the state that found it.

use super::{Collection, Event, Item, Move, NO_LOOKAHEADS, START_RULE};
use crate::algorithms::parsing::{dotted_right_side, left_side};
use crate::engine::{
    Cell, Cells, Diagram, Heading, PaneBuilder, Place, Rank, Role, Scene, Sentence, Value, cell, faint, say,
};
use crate::model::grammar::Sym;
use crate::model::{Alphabet, Automaton, Names, State, prose};
use crate::views::{self, Picture};

pub const KERNELS: Heading = Heading::new("kernels", "Kernels");
const COMPLETE: Heading = Heading::new("complete", "States with a complete rule");

const LONGEST_KERNEL: usize = 40;
const LONGEST_MOVES: usize = 24;
/// The graph is built for each frame, so only so many states get their moves.
const MOST_STATES_WITH_MOVES: usize = 2000;
/// In a larger grammar, the rules that a closure adds for one variable share a line, and a move back to a
/// known state ends at its number.
const MOST_RULES_SPREAD: usize = 4;
/// With more rules the boxes outgrow a small screen, so the two states of a move lead.
const MOST_RULES_IN_BOXES: usize = 6;
const MOST_ON_A_LINE: usize = 3;
const MOST_LINES: usize = 10;
const MOST_LOOKAHEADS: usize = 8;
const MOST_ORIGINS: usize = 6;

/// Each state is level with the one that found it, or else as high as there is room. A place depends only on
/// earlier states, so it never changes.
fn places(finders: &[State]) -> Vec<Place> {
    let mut places = vec![Place::default()];
    for &finder in &finders[1..] {
        let column = places[finder].column + 1;
        let last = places[places.len() - 1];
        let first_free = if last.column == column { last.row + 1 } else { 0 };
        places.push(Place { column, row: places[finder].row.max(first_free) });
    }
    places
}

impl Collection<'_> {
    pub(super) fn show(&self, item: Item) -> String {
        self.item_cell(item).text
    }

    pub(super) fn item_cell(&self, item: Item) -> Cell {
        let core = cell(dotted_right_side(self.grammar, item.rule, item.dot))
            .right_of(left_side(self.grammar, item.rule), " → ");
        if item.lookaheads == NO_LOOKAHEADS {
            core
        } else {
            core.before(" ").before(self.show_lookaheads(item))
        }
    }

    /// `{a b}`.
    pub(super) fn show_lookaheads(&self, item: Item) -> String {
        let tokens = self.lookaheads(item);
        let names = tokens.iter().take(MOST_LOOKAHEADS).map(|&a| self.token(a));
        let more = (tokens.len() > MOST_LOOKAHEADS).then_some("…");
        format!("{{{}}}", prose::joined(names.chain(more), " "))
    }

    pub fn say_lookaheads(&self, item: Item) -> Value {
        Value::spaced_set(self.lookaheads(item).iter().map(|&a| Value::letter(self.token(a))))
    }

    /// `3+6`, if the state is made of several.
    fn show_origins(&self, q: State) -> Option<String> {
        let origins = self.origins.get(q).filter(|origins| origins.len() > 1)?;
        let more = if origins.len() > MOST_ORIGINS { "+…" } else { "" };
        Some(prose::joined(origins.iter().take(MOST_ORIGINS), "+") + more)
    }

    /// `A → α•β`, with its lookaheads if it has any.
    pub fn say_item(&self, item: Item) -> Value {
        Value::formula(self.show(item))
    }

    pub(super) fn is_crowded(&self) -> bool {
        // Lookaheads multiply the states.
        self.grammar.rules.len() + usize::from(self.has_lookaheads()) > MOST_RULES_SPREAD
    }

    pub(super) fn is_large(&self) -> bool {
        self.grammar.rules.len() > MOST_RULES_IN_BOXES
    }

    /// For each state, the one whose move found it. State 0 has itself.
    fn finders(&self) -> Vec<State> {
        let mut finders = vec![0];
        for (from, moves) in self.moves.iter().enumerate() {
            let known = moves.values().map(|&to| to + 1).max().unwrap_or(0);
            finders.resize(known.max(finders.len()), from);
        }
        finders
    }

    /// Those that have a complete item.
    pub(super) fn reducing_states(&self) -> impl Iterator<Item = State> {
        (0..self.items.len()).filter(|&q| self.complete_items(q).next().is_some())
    }

    /// Over the symbols as letters, with the states that have a complete item as final.
    fn graph(&self) -> Automaton {
        let moves = || {
            let rows = self.moves.iter().enumerate().take(MOST_STATES_WITH_MOVES);
            rows.flat_map(|(q, moves)| {
                moves.iter().map(move |(&sym, &next)| (q, self.grammar.name(sym), next))
            })
        };
        let alphabet = Alphabet::new(moves().map(|(_, name, _)| name));
        Automaton::new(
            alphabet.clone(),
            Names::numbered(self.items.len()),
            [0],
            self.reducing_states(),
            moves().filter_map(|(q, name, next)| Some((q, alphabet.find(name)?, next))),
        )
    }

    fn item_role(&self, q: State, item: Item, event: Event) -> Role {
        let is_in_kernel = item.is_in_kernel();
        let lit = match event {
            Event::Start => Role::New.when(is_in_kernel),
            Event::Move(latest) => Role::New
                .when(q == latest.to && is_in_kernel)
                .or(Role::Used.when(q == latest.from && self.after_dot(item) == Some(latest.sym))),
            Event::Done => Role::Accepted.when(self.after_dot(item).is_none()),
        };
        lit.or(Role::Faint.when(!is_in_kernel))
    }

    /// What a parser does in a state that has just this item.
    fn caption(&self, item: Item) -> &'static str {
        match self.after_dot(item) {
            None if item.rule == START_RULE => "accept",
            None => "reduce",
            Some(Sym::Terminal(_)) => "shift",
            Some(Sym::Variable(_)) => "",
        }
    }

    /// The kernel, then what its closure adds.
    pub(super) fn lines(&self, q: State, role: &dyn Fn(Item) -> Role) -> Vec<Cells> {
        let rules = &self.grammar.rules;
        let (kernel, added) = self.items[q].split_at(self.kernels.get(q).len());
        let on_a_line = if self.is_crowded() { MOST_ON_A_LINE } else { 1 };
        let by_variable = added.chunk_by(|one, next| rules[one.rule].head() == rules[next.rule].head());
        let mut groups = kernel.chunks(1).chain(by_variable.flat_map(|items| items.chunks(on_a_line)));
        let lit = |text: String, item: Item| -> Cell { cell(text).role(role(item)) };
        let line = |items: &[Item]| {
            let mut line = vec![lit(self.show(items[0].core()), items[0])];
            for &item in &items[1..] {
                line.extend([faint(" | "), lit(dotted_right_side(self.grammar, item.rule, item.dot), item)]);
            }
            if self.has_lookaheads() {
                let role = Role::New.when(role(items[0]) == Role::New);
                line.extend([faint(" "), cell(self.show_lookaheads(items[0])).role(role)]);
            }
            line
        };
        let mut lines: Vec<Cells> = groups.by_ref().take(MOST_LINES).map(line).collect();
        let left_out: usize = groups.map(<[Item]>::len).sum();
        if left_out > 0 {
            lines.push(vec![faint(format!("and {left_out} more"))]);
        }
        // A small screen draws no box round a single line.
        if let [only] = self.items[q][..] {
            lines.push(vec![faint(self.caption(only))]);
        }
        lines
    }

    pub(super) fn boxes(&self, event: Event, focus: State) -> Diagram {
        let latest = if let Event::Move(latest) = event { Some(latest) } else { None };
        let graph = self.graph();
        let finders = self.finders();
        let places = places(&finders);
        let state_role = |q: State| {
            latest.map_or(Role::Plain, |latest| {
                Role::New.when(latest.to == q && latest.is_target_new).or(Role::Used.when(latest.from == q))
            })
        };
        let mut diagram = Picture::of(&graph)
            .states(state_role)
            .lines(|q| self.lines(q, &|item| self.item_role(q, item, event)))
            .places(|q| places[q])
            .edges(|p, _, q| Role::New.when(latest.is_some_and(|latest| latest.from == p && latest.to == q)))
            .focus(focus, 0)
            .graph();
        for edge in diagram.edges.iter_mut().filter(|edge| self.is_crowded() && finders[edge.to] != edge.from)
        {
            edge.stub = Some(cell(edge.to));
        }
        for node in &mut diagram.nodes {
            node.label = self.state_name(node.id).role(node.label.role);
        }
        // Merged states have other numbers and places than the states that they come from.
        diagram.epoch = usize::from(!self.origins.is_empty());
        diagram
    }

    pub(super) fn draw_boxes(&self, scene: &mut Scene, event: Event) {
        let latest = if let Event::Move(latest) = event { Some(latest) } else { None };
        let mut diagram = self.boxes(event, latest.map_or(0, |latest| latest.from));
        if let Some(latest) = latest.filter(|latest| latest.is_target_new) {
            diagram.focus = Some(latest.to);
        }
        let stub_legend = if self.is_crowded() { "an arrow to a number goes to that state" } else { "" };
        let rank = match event {
            _ if self.has_lookaheads() => Rank::Extra,
            Event::Start | Event::Move(_) if self.is_large() => Rank::Side,
            _ => Rank::Main,
        };
        let boxes = scene
            .diagram(views::AUTOMATON, diagram)
            .rank(rank)
            .note(if self.has_lookaheads() { "{ }: lookaheads" } else { "" })
            .note("faint: added by the closure")
            .note(stub_legend)
            .explain(|q, _| self.tell_items(q));
        if self.has_lookaheads() && !self.is_large() {
            self.draw_beside_boxes(scene, event);
        } else if event == Event::Done && self.is_crowded() {
            // The result is to be seen whole, and many boxes do not fit a small screen.
            self.draw_kernels(scene, None).lead();
        } else if self.is_large() {
            self.draw_ends(scene, event);
            self.draw_kernels(scene, latest).rank(if self.has_lookaheads() {
                Rank::Side
            } else {
                Rank::Main
            });
        } else {
            boxes.lead();
        }
    }

    /// With lookaheads, even a small grammar's boxes outgrow a small screen, so tables say as much. The lead
    /// is a single line, which leaves the boxes all of a large screen.
    fn draw_beside_boxes(&self, scene: &mut Scene, event: Event) {
        let latest = if let Event::Move(latest) = event { Some(latest) } else { None };
        self.draw_kernels(scene, latest).rank(Rank::Side);
        if event == Event::Done {
            scene.paragraphs(COMPLETE, vec![vec![cell(prose::joined(self.reducing_states(), ", "))]]).lead();
        } else {
            let reached = latest.map_or(0, |latest| latest.to);
            self.draw_items(scene, reached, |item| Role::New.when(item.is_in_kernel()));
        }
    }

    /// The items of the state that a move leaves, beside those of the state that it reaches.
    fn draw_ends(&self, scene: &mut Scene, event: Event) {
        let (ends, title) = match event {
            Event::Move(Move { from, sym, to, .. }) => {
                (vec![from, to], format!("From {from} on {} to {to}", self.grammar.name(sym)))
            }
            Event::Start | Event::Done => (vec![0], "The first state".into()),
        };
        let rows = ends.iter().map(|&q| self.items[q].len()).max().unwrap_or(0);
        let entry = |row: usize, end: usize| {
            let Some(&item) = self.items[ends[end]].get(row) else { return cell("") };
            let lit = match event {
                // A move may come back to its state, whose two columns then light different items.
                Event::Move(latest) if end == 0 => Role::Used.when(self.after_dot(item) == Some(latest.sym)),
                _ => Role::New.when(item.is_in_kernel()),
            };
            cell(self.show(item)).role(lit.or(Role::Faint.when(!item.is_in_kernel())))
        };
        scene
            .table(Heading::with_title("move", title), (rows, ends.len()), (0, 0))
            .lead()
            .head(|end| cell(format!("state {}", ends[end])))
            .cells(entry)
            .explain(|_, end| self.tell_items(ends[end]));
    }

    pub(super) fn kernel_cell(&self, q: State) -> Cell {
        let items = prose::joined(self.kernels.get(q).iter().map(|&item| self.show(item)), ",  ");
        cell(prose::clipped(&items, LONGEST_KERNEL))
    }

    /// `S↦1 c↦3`, as far as they are found.
    fn show_moves(&self, q: State) -> String {
        let moves = self.moves.get(q).into_iter().flatten().take(LONGEST_KERNEL);
        let moves = moves.map(|(&sym, to)| format!("{}↦{to}", self.grammar.name(sym)));
        prose::clipped(&prose::joined(moves, " "), LONGEST_MOVES)
    }

    /// With lookaheads the boxes seldom have room, so the table has the moves too.
    fn draw_kernels<'s>(&self, scene: &'s mut Scene, latest: Option<Move>) -> PaneBuilder<'s> {
        const HEADS: [&str; 2] = ["kernel", "moves"];
        let reached = latest.map(|latest| latest.to);
        let left = latest.map(|latest| latest.from);
        let entry = |q: State, column: usize| match column {
            0 => self.kernel_cell(q).role(Role::Current.when(reached == Some(q))),
            _ => cell(self.show_moves(q)).role(Role::Used.when(left == Some(q))),
        };
        let columns = if self.has_lookaheads() { HEADS.len() } else { 1 };
        let table = scene
            .table(KERNELS, (self.items.len(), columns), (reached.unwrap_or(0), 0))
            .stub(|q| self.state_name(q))
            .cells(entry)
            .explain(|q, _| self.tell_items(q));
        if self.has_lookaheads() { table.head(|column| faint(HEADS[column])) } else { table }
    }

    /// As the name of a row.
    pub fn state_name(&self, q: State) -> Cell {
        self.show_origins(q).map_or(cell(q), |origins| cell(format!("{q} (was {origins})")).group(q))
    }

    pub(super) fn tell_items(&self, q: State) -> Sentence {
        let items = Value::joined(self.items[q].iter().map(|&item| self.say_item(item)), ", ");
        say!("State {state} has {items}.", state = Value::state(q), items)
    }
}
