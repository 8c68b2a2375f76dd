//! The matrix being filled, beside the one before it.

use super::{Event, Levels};
use crate::engine::{
    Cell, Heading, Line, Role, Scene, Sentence, Show, Spot, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::{Expr, State, Transitions, prose};
use crate::views;
use crate::views::Picture;

const LEVEL_BEFORE: Heading = Heading::new("level-before", "Level before");
const THIS_LEVEL: Heading = Heading::new("this-level", "This level");
/// In characters.
const LONGEST_FORMULA: usize = 70;

pseudo_code!(mod line {
    START: "L[p,q] ← the letters from p to q, + ε if p = q",
    EACH: "for each state k, and all p and q:",
    CELL: "    L[p,q] ← L[p,q] + L[p,k] L[k,k]* L[k,q]",
    SUM: "sum L[p,q] over initial p and final q",
});

impl Levels<'_> {
    fn tell_cell(&self, p: State, k: State, q: State) -> Sentence {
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
        let formula = format!(
            "{} + {}·({})*·{}",
            graph.show(self.at(p, q)),
            graph.show_factor(self.at(p, k)),
            graph.show(self.at(k, k)),
            graph.show_factor(self.at(k, q))
        );
        say!(
            "From {from} to {to}, a path avoids {through}, or gets there, loops and goes on: {formula} = \
             {result}.",
            from,
            to,
            through,
            formula = Value::formula(prose::clipped(&formula, LONGEST_FORMULA)),
            result = graph.say(&self.new[self.new.len() - 1]).result()
        )
    }

    fn draw_matrix(
        &self,
        scene: &mut Scene,
        heading: Heading,
        matrix: &[Expr],
        level: usize,
        focus: Spot,
        role: impl Fn(State, State) -> Role,
    ) {
        let n = self.input.len();
        let name = |q| cell(self.input.name(q));
        let through = if level == 0 { say!("no state").to_value() } else { self.input.say_set(0..level) };
        let entry = |p: State, q: State| {
            let plain = self.graph.cell(matrix.get(p * n + q)?);
            Some(Cell { role: role(p, q).or(plain.role), ..plain })
        };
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
            .table(heading, (n, n), focus)
            .corner(format!("k={level}"))
            .head(name)
            .stub(name)
            .cells(|p, q| entry(p, q).unwrap_or_default())
            .note(format!("through {through}"))
            .explain(explain);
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
            Event::Cell { from, through, to } => (line::CELL, self.tell_cell(from, through, to)),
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
        match event {
            Event::Start => self.draw_matrix(scene, THIS_LEVEL, &self.old, 0, (0, 0), |_, _| Role::Plain),
            Event::Cell { from, through, to } => {
                let read = |p, q| Role::Used.when([from, through].contains(&p) && [through, to].contains(&q));
                let written = |p, q| Role::New.when(p == from && q == to);
                self.draw_matrix(scene, LEVEL_BEFORE, &self.old, through, (from, to), read);
                self.draw_matrix(scene, THIS_LEVEL, &self.new, through + 1, (from, to), written);
            }
            Event::Done => {
                let summed = |p, q| Role::Used.when(self.input.is_initial(p) && self.input.is_final(q));
                self.draw_matrix(scene, THIS_LEVEL, &self.old, self.input.len(), (0, 0), summed);
                self.graph.draw_result(scene, &self.result);
            }
        }
        Picture::of(self.input)
            .states(|q| Role::Current.when(matches!(event, Event::Cell { through, .. } if through == q)))
            .diagram(scene, views::AUTOMATON);
    }
}
