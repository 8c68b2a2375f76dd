//! The equations, beside the automaton that they come from.

use super::{Event, System};
use crate::engine::{
    Cells, Heading, Line, Notes, Role, Scene, Sentence, Show, Value, cell, pseudo_code, relation, say, sign,
};
use crate::model::{State, prose};
use crate::views;
use crate::views::Picture;

const EQUATIONS: Heading = Heading::new("equations", "Equations");
const SOLVING: Heading = Heading::new("solving", "Solving");
const MOST_TERMS: usize = 12;
/// Of a right side in a sentence, in characters.
const LONGEST_SIDE: usize = 70;

pseudo_code!(mod line {
    START: "Xp = the sum of x·Xq over p ─x→ q, + ε if final",
    PICK: "for each unknown X, the initial one last:",
    ARDEN: "    if X = KX + L, then X = K*L (Arden)",
    SUBSTITUTE: "    replace X by that in the equations left",
    DONE: "the language is the initial unknown",
});

pseudo_code!(mod given {
    START: "each equation is X = a sum of terms KY, + L",
    PICK: "for each unknown X, the first one last:",
    ARDEN: "    if X = KX + L, then X = K*L (Arden)",
    SUBSTITUTE: "    replace X by that in the equations left",
    DONE: "the language is the first unknown",
});

impl System<'_> {
    /// `X₂`, `X_p`, or `L` for the sum of the initial ones.
    fn unknown(&self, q: State) -> String {
        if q == self.graph.start {
            return "L".into();
        }
        let name = self.graph.names.get(q);
        match name.parse::<usize>() {
            _ if self.is_given => name,
            Ok(number) if number.to_string() == name => format!("X{}", prose::subscript(number)),
            _ => format!("X_{name}"),
        }
    }

    fn say_unknown(&self, q: State) -> Value {
        Value::name(self.unknown(q)).group(q)
    }

    fn right_side(&self, p: State) -> Cells {
        let gap = self.graph.gap();
        let mut side = Vec::new();
        for (q, label) in self.graph.edges(p).take(MOST_TERMS) {
            if !side.is_empty() {
                side.push(sign(" + "));
            }
            if q == self.graph.end {
                side.push(cell(self.graph.show(label)));
                continue;
            }
            if !label.is_epsilon() {
                side.push(cell(self.graph.show_factor(label) + gap));
            }
            side.push(cell(self.unknown(q)).group(q));
        }
        if self.graph.edges(p).nth(MOST_TERMS).is_some() {
            side.push(sign(" + …"));
        }
        if side.is_empty() { vec![cell("∅")] } else { side }
    }

    fn say_equation(&self, p: State) -> Value {
        let right: String = self.right_side(p).into_iter().map(|part| part.text).collect();
        Value::formula(format!("{} = {}", self.unknown(p), prose::clipped(&right, LONGEST_SIDE)))
    }

    fn tell_start(&self) -> Sentence {
        if self.is_given {
            return say!(
                "The system has {count} {count:unknown|unknowns}, each a language. The one sought is the \
                 first, {goal}.",
                count = self.graph.start,
                goal = self.say_unknown(self.goal)
            );
        }
        let idea = say!(
            "Each state has an unknown: the words accepted from it. Such a word starts with a transition, \
             or is ε at a final state."
        );
        let goal = self.say_unknown(self.goal);
        idea.then(match self.input.initial.len() {
            0 => say!("No state is initial, so the equation of the language {goal} has no term.", goal),
            1 => say!("The language is {goal}.", goal),
            _ => say!("The language {goal} is the sum of the initial states' unknowns.", goal),
        })
    }

    fn tell_pick(&self, s: State) -> Sentence {
        let plan = if self.graph.label(s, s).is_empty() {
            say!("It is not on its own right side, so it can be replaced at once.")
        } else {
            say!("It is on both sides of its equation, which must be mended first.")
        };
        say!("Get rid of {unknown}.", unknown = self.say_unknown(s)).then(plan)
    }

    fn tell_lemma(&self, s: State) -> Sentence {
        let turns = say!(
            "{unknown} came after {coefficient} in its own equation: any number of those turns comes first, \
             then the rest.",
            unknown = self.say_unknown(s),
            coefficient = self.graph.say(&self.removed)
        );
        let solution = self.say_equation(s);
        turns.then(if self.removed.is_nullable() {
            say!("As ε is one, larger solutions may exist, and the least is {solution}.", solution)
        } else {
            say!("As ε is not one, the only solution is {solution}.", solution)
        })
    }

    /// For the first term that the step has changed.
    fn ask(&self, event: Event, scene: &mut Scene) {
        let (equation, source, action, hint) = match event {
            Event::Arden(s) => (
                s,
                s,
                say!("Apply Arden's lemma to the equation of {left}.", left = self.say_unknown(s)),
                say!("X = KX + L gives X = K*L, so K* comes before each of the other terms."),
            ),
            Event::Substitute { equation, unknown } => (
                equation,
                unknown,
                say!(
                    "Replace {unknown} in the equation of {left}.",
                    unknown = self.say_unknown(unknown),
                    left = self.say_unknown(equation)
                ),
                say!("Put its coefficient before each term of its right side, then gather like terms."),
            ),
            Event::Start | Event::Pick(_) | Event::Done => return,
        };
        let Some((q, _)) = self.graph.edges(source).next() else {
            if equation == source {
                let question = say!("Which expression is then its right side?");
                let hint = say!("X = KX + L gives X = K*L. What is L, where there is no other term?");
                scene.ask(action.then(question), Value::expression("∅")).hint(hint);
            }
            return;
        };
        let question = if q == self.graph.end {
            say!("Which expression is then the term with no unknown?")
        } else {
            say!("Which expression is then the coefficient of {unknown}?", unknown = self.say_unknown(q))
        };
        scene.ask(action.then(question), self.graph.say_label(equation, q)).hint(hint);
    }

    fn draw_equations(&self, scene: &mut Scene, written: Option<State>, used: Option<State>) {
        let rows = self.graph.start + usize::from(self.goal == self.graph.start);
        let equation = |p: State| {
            let is_live =
                p == self.goal || written == Some(p) || used == Some(p) || self.unsolved.contains(&p);
            let role = Role::Changed.when(written == Some(p)).or(Role::Current.when(used == Some(p)));
            let left = cell(self.unknown(p)).group(p).role(role);
            let parts = [left, relation(" = ")].into_iter().chain(self.right_side(p));
            parts.map(|part| if is_live { part } else { part.role(Role::Faint) }).collect()
        };
        scene.list(EQUATIONS, rows, written.or(used).unwrap_or(self.goal), equation).lead();
        Picture::of(self.input)
            .groups(|q| (q < self.graph.start).then_some(q))
            .states(|q| Role::Current.when(written.or(used) == Some(q)))
            .diagram(scene, views::AUTOMATON);
    }
}

impl System<'_> {
    fn show_equation(&self, p: State) -> String {
        let right: String = self.right_side(p).into_iter().map(|part| part.text).collect();
        format!("{} = {right}", self.unknown(p))
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let mut row = |reason: String, p: State| {
            notes.row(SOLVING, [("by", cell(reason)), ("equation", cell(self.show_equation(p)))])
        };
        match event {
            Event::Start => {
                notes.quote();
                notes.say(say!("By Arden's lemma, X = KX + M has the solution X = K*M."));
                notes.keep(EQUATIONS);
            }
            Event::Arden(s) => row("Arden's lemma".into(), s),
            Event::Substitute { equation, unknown } => {
                row(format!("replacing {}", self.unknown(unknown)), equation)
            }
            Event::Pick(_) | Event::Done => {}
        }
    }
}

impl Show for System<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Pick(s) => (line::PICK, self.tell_pick(s)),
            Event::Arden(s) => (line::ARDEN, self.tell_lemma(s)),
            Event::Substitute { equation, unknown } => (
                line::SUBSTITUTE,
                say!(
                    "{unknown} is replaced by its right side in the equation of {left}, and like terms are \
                     gathered: {result}.",
                    unknown = self.say_unknown(unknown),
                    left = self.say_unknown(equation),
                    result = self.say_equation(equation)
                ),
            ),
            Event::Done => (
                line::DONE,
                say!(
                    "No unknown is left on its right side, so the language is {solution}.",
                    solution = self.say_equation(self.goal)
                ),
            ),
        };
        (if self.is_given { line.reworded(given::CODE) } else { line }, sentence)
    }

    fn option(&self, event: Event) -> String {
        if let Event::Pick(s) = event { self.say_equation(s).to_string() } else { String::new() }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        match event {
            Event::Start => self.draw_equations(scene, None, None),
            Event::Pick(s) => self.draw_equations(scene, None, Some(s)),
            Event::Arden(s) => self.draw_equations(scene, Some(s), None),
            Event::Substitute { equation, unknown } => {
                self.draw_equations(scene, Some(equation), Some(unknown))
            }
            Event::Done => {
                self.draw_equations(scene, None, None);
                self.graph.draw_result(scene, &self.graph.label(self.goal, self.graph.end));
            }
        }
    }
}
