//! The matrix being filled, beside the one before it and the triangle of the current cell.

use super::{Event, Levels, Triangle};
use crate::engine::{
    Cell, Heading, Line, Notes, PaneBuilder, Rank, Role, Scene, Sentence, Show, Spot, ToValue, Value, cell,
    pseudo_code, say,
};
use crate::model::{Expr, State, Transitions, prose};
use crate::views;
use crate::views::Picture;

const LATER_LEVELS: Heading = Heading::new("later-levels", "Later levels");

const LEVEL_BEFORE: &str = "level-before";
const THIS_LEVEL: &str = "this-level";
/// In characters. The operands have a pane where they stand in full.
const LONGEST_IN_MATRIX: usize = 24;

pseudo_code!(mod line {
    START: "L[p,q] ← the letters from p to q, + ε if p = q",
    EACH: "for each state k, and all p and q:",
    CELL: "    L[p,q] ← L[p,q] + L[p,k] L[k,k]* L[k,q]",
    SUM: "sum L[p,q] over initial p and final q",
});

impl Levels<'_> {
    fn tell_cell(&self, Triangle { from: p, through: k, to: q }: Triangle) -> Sentence {
        let graph = &self.graph;
        let from = graph.say_state(p);
        let through = graph.say_state(k);
        let to = graph.say_state(q);
        if let Some((start, end)) =
            [(p, k), (k, q)].into_iter().find(|&(start, end)| self.at(start, end).is_empty())
        {
            return say!(
                "No path leads from {start} to {end} yet, so passing through {through} adds nothing from \
                 {from} to {to}.",
                start = graph.say_state(start),
                end = graph.say_state(end),
                through,
                from,
                to
            );
        }
        let result = &self.new[self.new.len() - 1];
        if result == self.at(p, q) {
            return say!(
                "From {from} to {to}, the paths that enter {through}, loop there and leave it read no new \
                 word: the cell stays {result}.",
                from,
                to,
                through,
                result = graph.say(result)
            );
        }
        say!(
            "On its way from {from} to {to}, a path avoids {through}, or else enters it, loops there and \
             leaves it. In all, that reads {result}.",
            from,
            to,
            through,
            result = graph.say(result)
        )
    }

    /// A cell that stays as it was is not asked for.
    fn ask_cell(&self, scene: &mut Scene, Triangle { from, through, to }: Triangle) {
        let result = &self.new[self.new.len() - 1];
        if result == self.at(from, to) {
            return;
        }
        let [p, k, q] = [from, through, to].map(|state| self.graph.say_state(state));
        let question =
            say!("Paths may now pass through {k} too. Which expression is L[{p},{q}] then?", k, p, q);
        let hint = say!(
            "A path avoids {k}, or enters it, loops and leaves: L[{p},{q}] + L[{p},{k}] L[{k},{k}]* \
             L[{k},{q}], all at level {level}.",
            k,
            p,
            q,
            level = through
        );
        scene.ask(question, self.graph.say(result)).hint(hint);
    }

    /// `mark` gives a cell its role and its hue.
    fn draw_matrix<'s>(
        &self,
        scene: &'s mut Scene,
        id: &'static str,
        matrix: &[Expr],
        level: usize,
        focus: Spot,
        mark: impl Fn(State, State, Cell) -> Cell,
    ) -> PaneBuilder<'s> {
        let n = self.input.len();
        let name = |q| cell(self.input.name(q));
        let through = if level == 0 { say!("no state").to_value() } else { self.input.say_set(0..level) };
        let entry = |p: State, q: State| matrix.get(p * n + q).map(|expr| self.graph.cell(expr));
        let shortened = |entry: Cell| Cell { text: prose::clipped(&entry.text, LONGEST_IN_MATRIX), ..entry };
        let explain = |p: State, q: State| {
            let from = self.input.say_state(p);
            let to = self.input.say_state(q);
            match entry(p, q) {
                Some(entry) => say!(
                    "From {from} to {to} through {through}: {paths}",
                    from,
                    to,
                    through,
                    paths = Value::expression(entry.text)
                ),
                None => say!("From {from} to {to} through {through}: not computed yet", from, to, through),
            }
        };
        scene
            .table(Heading::with_title(id, format!("Level {level}")), (n, n), focus)
            .corner("L")
            .head(name)
            .stub(name)
            .cells(|p, q| entry(p, q).map(|entry| mark(p, q, shortened(entry))).unwrap_or_default())
            .note(format!("through {through}"))
            .explain(explain)
    }

    fn draw_cell(&self, scene: &mut Scene, triangle: Triangle) {
        let Triangle { from, through, to } = triangle;
        let read = |p, q, entry: Cell| entry.group(triangle.group(p, q));
        let written = |p, q, entry: Cell| if (p, q) == (from, to) { entry.role(Role::New) } else { entry };
        self.ask_cell(scene, triangle);
        self.draw_triangle(scene, Some(triangle));
        self.draw_matrix(scene, LEVEL_BEFORE, &self.old, through, (from, to), read).rank(Rank::Side);
        self.draw_matrix(scene, THIS_LEVEL, &self.new, through + 1, (from, to), written);
    }
}

impl Levels<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let input = self.input;
        let Event::Cell(Triangle { from, through, to }) = event else {
            if matches!(event, Event::Start) {
                notes.quote();
                notes.say(say!("Only the cells that change, and that the result needs, are listed."));
                notes.keep(Heading::new(LEVEL_BEFORE, ""));
            }
            return;
        };
        let is_needed = (input.is_initial(from) || from > through) && (input.is_final(to) || to > through);
        let paths = &self.new[from * input.len() + to];
        if is_needed && paths != self.at(from, to) {
            let name = |q| cell(input.name(q));
            notes.row(
                LATER_LEVELS,
                [
                    ("level", cell(through + 1)),
                    ("allows", name(through)),
                    ("from", name(from)),
                    ("to", name(to)),
                    ("paths", self.graph.cell(paths)),
                ],
            );
        }
    }
}

impl Show for Levels<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "At level 0 a path has no state between its ends: it is one transition, or it stays \
                     where it is. Each level then allows one more state on the way."
                ),
            ),
            Event::Cell(triangle) => (line::CELL, self.tell_cell(triangle)),
            Event::Done => (
                line::SUM,
                say!(
                    "Now any state may be passed, so the cells from an initial to a final state sum to the \
                     language: {result}.",
                    result = self.graph.say(&self.result)
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let input = self.input;
        match event {
            Event::Start => {
                self.draw_triangle(scene, None);
                self.draw_matrix(scene, LEVEL_BEFORE, &self.old, 0, (0, 0), |_, _, entry| entry);
                if input.len() > 0 {
                    self.draw_matrix(scene, THIS_LEVEL, &[], 1, (0, 0), |_, _, entry| entry);
                }
            }
            Event::Cell(triangle) => self.draw_cell(scene, triangle),
            Event::Done => {
                let hint = say!("Sum the cells that go from an initial state to a final one.");
                scene.ask(say!("Which expression is the language?"), self.graph.say(&self.result)).hint(hint);
                let summed = |p, q, entry: Cell| {
                    if input.is_initial(p) && input.is_final(q) { entry.role(Role::Used) } else { entry }
                };
                self.draw_matrix(scene, THIS_LEVEL, &self.old, input.len(), (0, 0), summed);
                self.graph.draw_result(scene, &self.result);
            }
        }
        Picture::of(input)
            .states(|q| Role::Current.when(matches!(event, Event::Cell(triangle) if triangle.through == q)))
            .diagram(scene, views::AUTOMATON)
            .rank(Rank::Side);
    }
}
