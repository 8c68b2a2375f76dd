//! The numbered expression, with the table of its parts and the list of what follows what; then the
//! automaton, beside that list.

use super::{Event, Glushkov, Position, START};
use crate::algorithms::expressions::ROOT;
use crate::engine::{
    Cell, Cells, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, relation,
    remark, say, sign,
};
use crate::model::{Draft, Transitions, prose};
use crate::views;
use crate::views::{Picture, Spelling};

const SETS: Heading = Heading::new("sets", "Subexpressions");
const FOLLOW: Heading = Heading::new("follow", "Follow");
const POSITIONS: Heading = Heading::new("positions", "Positions");
const SET_HEADS: [&str; 3] = ["nullable", "first", "last"];
/// Of a subexpression in the table, in characters.
const LONGEST_PART: usize = 24;
/// Of one set.
const MOST_LISTED: usize = 8;

pseudo_code!(mod line {
    NUMBER: "number the letters of the expression",
    SETS: "bottom-up, find nullable, first and last",
    PRODUCT: "    in e·f, first(f) follows last(e)",
    STAR: "    in e*, first(e) follows last(e)",
    FINAL: "final: last, and the start 0 if nullable",
    JOIN: "join 0 to first, and each p to follow(p)",
});

impl Event {
    /// The node being worked on.
    fn node(self) -> Option<usize> {
        if let Self::Sets(node) | Self::Follow { node, .. } = self { Some(node) } else { None }
    }
}

impl Glushkov<'_> {
    /// `a₁`.
    pub(super) fn letter(&self, position: Position) -> String {
        if position == START {
            START.to_string()
        } else {
            self.tree.sign(self.leaves[position]) + &prose::subscript(position)
        }
    }

    fn letter_cell(&self, position: Position, role: Role) -> Cell {
        // A hue would hide a role that is no more than a tint.
        cell(self.letter(position)).role(role).group((role == Role::Plain).then_some(position))
    }

    /// With its letters numbered.
    pub(super) fn spelling(&self) -> Option<Spelling> {
        let mut spelling = Spelling::of(&self.tree)?;
        for (position, &leaf) in self.leaves.iter().enumerate().skip(1) {
            spelling.rewrite(leaf, self.letter_cell(position, Role::Plain));
        }
        Some(spelling)
    }

    /// An expression that is too large to spell goes without the numbers.
    pub(super) fn numbered(&self, spelling: Option<&Spelling>, node: usize) -> String {
        spelling.map_or_else(|| self.tree.show(node), |spelling| spelling.text(node))
    }

    /// The positions that the step gives successors to, and those successors.
    fn links(&self, event: Event) -> (Vec<Position>, &[Position]) {
        match event {
            Event::Follow { operand, .. } => (self.linked.clone(), &self.first[operand]),
            Event::Transitions(p) => (vec![p], self.successors(p)),
            _ => (Vec::new(), &[]),
        }
    }

    /// With a brace under the current node, and the letters that the step links lit.
    fn draw_expression(&self, event: Event, scene: &mut Scene) {
        let Some(mut spelling) = self.spelling() else { return };
        let (before, after) = self.links(event);
        let finals = if event == Event::States { &self.last[ROOT][..] } else { &[] };
        for (positions, role) in [(&before[..], Role::Used), (after, Role::New), (finals, Role::New)] {
            for &position in positions.iter().filter(|&&position| position != START) {
                spelling.rewrite(self.leaves[position], self.letter_cell(position, role));
            }
        }
        let brace = event.node().map(|node| (spelling.columns(node), cell("").role(Role::Current)));
        let focus = event.node().or(before.first().map(|&p| self.leaves[p])).unwrap_or(ROOT);
        let pane = spelling.draw(scene, focus);
        if matches!(event, Event::Number | Event::Sets(_) | Event::Follow { .. }) {
            pane.braces(brace);
        }
    }

    fn set_text(&self, positions: &[Position]) -> String {
        let letters = positions.iter().take(MOST_LISTED).map(|&position| self.letter(position));
        let rest = (positions.len() > MOST_LISTED).then(|| "…".to_owned());
        if positions.is_empty() { "∅".into() } else { prose::spaced(letters.chain(rest)) }
    }

    fn draw_sets(&self, event: Event, scene: &mut Scene) {
        let spelling = self.spelling();
        // A lone leaf has no part but itself.
        let (nodes, known) =
            if self.inner.is_empty() { (&[ROOT][..], 1) } else { (&self.inner[..], self.reached) };
        let name = |row: usize| {
            let role =
                Role::Current.when(event.node() == Some(nodes[row])).or(Role::Faint.when(row >= known));
            cell(prose::clipped(&self.numbered(spelling.as_ref(), nodes[row]), LONGEST_PART)).role(role)
        };
        let entry = |row: usize, column: usize| {
            let node = nodes[row];
            let text = match column {
                _ if row >= known => return Cell::default(),
                0 => if self.is_nullable(node) { "yes" } else { "no" }.to_owned(),
                1 => self.set_text(&self.first[node]),
                _ => self.set_text(&self.last[node]),
            };
            let is_operand = node != ROOT && event == Event::Sets(self.tree.parent(node));
            cell(text).role(Role::New.when(event == Event::Sets(node)).or(Role::Used.when(is_operand)))
        };
        let explain = |row: usize, _| {
            if row < known {
                self.explain_sets(nodes[row])
            } else {
                say!("{expression} has not been reached yet.", expression = self.say_numbered(nodes[row]))
            }
        };
        scene
            .table(SETS, (nodes.len(), SET_HEADS.len()), (known.saturating_sub(1), 0))
            .lead()
            .head(|column| cell(SET_HEADS[column]))
            .stub(name)
            .cells(entry)
            .explain(explain);
    }

    /// A line for each position from `first` on.
    fn draw_follow(&self, event: Event, first: Position, scene: &mut Scene) {
        let (before, after) = self.links(event);
        let line = |row: usize| -> Cells {
            let p = first + row;
            let is_linked = before.contains(&p);
            let mut cells = vec![self.letter_cell(p, Role::Used.when(is_linked)), relation(" →")];
            for &q in self.successors(p).iter().take(MOST_LISTED) {
                let role = Role::New.when(is_linked && after.binary_search(&q).is_ok());
                cells.extend([sign(" "), self.letter_cell(q, role)]);
            }
            cells.extend((self.successors(p).len() > MOST_LISTED).then(|| remark(" …")));
            cells
        };
        let focus = before.first().map_or(0, |p| p - first);
        scene
            .list(FOLLOW, self.leaves.len() - first, focus, line)
            .tiles()
            .rank(Rank::Main)
            .explain(|row, _| self.explain_follow(first + row));
    }

    fn picture(&self, event: Event) -> Picture<'_, Draft> {
        let row = if let Event::Transitions(p) = event { Some(p) } else { None };
        Picture::named(&self.automaton, |q| q.to_string())
            .groups(Some)
            .states(move |q| Role::Current.when(row == Some(q)))
            .edges(move |p, _, _| Role::New.when(row == Some(p)))
            .focus(row.unwrap_or(START), 0)
    }
}

impl Glushkov<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Number | Event::Sets(_) | Event::Follow { .. } => {
                if event == Event::Number {
                    let expression = Value::expression(self.numbered(self.spelling().as_ref(), ROOT));
                    notes.say(say!("The letters are numbered: {expression}.", expression));
                }
                notes.keep(SETS);
                notes.keep(FOLLOW);
            }
            Event::States => {
                notes.quote();
                notes.say(say!(
                    "A position has a transition to each that can follow it, on that one's letter."
                ));
                notes.no_panes();
            }
            Event::Transitions(_) | Event::Done => {}
        }
    }
}

impl Show for Glushkov<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Number => (line::NUMBER, self.tell_number()),
            Event::Sets(node) => (line::SETS, self.tell_sets(node)),
            Event::Follow { node, .. } if self.tree.expr(node).operands().len() == 1 => {
                (line::STAR, self.tell_repeat(node))
            }
            Event::Follow { operand, .. } => (line::PRODUCT, self.tell_product(operand)),
            Event::States => (line::FINAL, self.tell_states()),
            Event::Transitions(p) => (line::JOIN, self.tell_transitions(p)),
            Event::Done => (line::JOIN, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        self.draw_expression(event, scene);
        let transitions = self.automaton.transition_count();
        match event {
            Event::Number | Event::Sets(_) | Event::Follow { .. } => {
                self.draw_sets(event, scene);
                self.draw_follow(event, START + 1, scene);
            }
            Event::States | Event::Transitions(_) => {
                self.picture(event).diagram(scene, views::AUTOMATON).lead();
                self.draw_follow(event, START, scene);
                scene.counter("states", self.automaton.len());
                scene.counter("transitions", transitions);
            }
            Event::Done => {
                views::finished(scene, &self.picture(event), POSITIONS, self.automaton.len(), transitions)
            }
        }
    }
}
