//! An automaton as a system of equations, solved by Gaussian elimination and Arden's lemma
//! (Carton 1.64–1.65): O(n³) products. The input has no ε-transition, so each solution is unique.

use super::generalised::{Generalised, bypass};
use crate::algorithms::automata::prepare;
use crate::legacy::old_prelude::*;
use crate::model::Expr;

pub const ENTRY: Entry = Entry {
    name: "arden",
    title: "Arden's lemma",
    chapter: Chapter::Expressions,
    summary: "Get an expression by solving one equation for each state",
    keywords: "lemme d'Arden système d'équations élimination de Gauss to regex",
    examples: &["contains-bb", "even-a", "multiples-of-3"],
    run: |job, trace| arden(&prepare::epsilon_free(job.nfa(trace)?, trace)?, trace),
    ..Entry::ON_A_LANGUAGE
};

/// In the equation of p, the label to q is the coefficient of X_q, and the label to the end is the constant.
struct System<'a> {
    input: &'a Automaton,
    graph: Generalised,
    /// The unknown that is the language: the one initial state, or else the start, which sums them.
    goal: State,
    /// The other unknowns still in play, the last first.
    unsolved: Vec<State>,
    /// The coefficient that the last step removed.
    removed: Expr,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Pick(State),
    Arden(State),
    /// Into the first's equation, the second's.
    Substitute(State, State),
    Done,
}

fn arden(input: &Automaton, trace: &mut Trace) -> Result<Outcome> {
    let mut graph = Generalised::of(input);
    let goal = if let [only] = input.initial[..] { only } else { graph.start };
    if goal != graph.start {
        graph.set(graph.start, goal, Expr::empty());
    }
    let mut system = System {
        input,
        graph,
        goal,
        unsolved: input.states().rev().filter(|&q| q != goal).collect(),
        removed: Expr::empty(),
    };
    trace.step(Event::Start, &system)?;
    while !system.unsolved.is_empty() {
        trace.round();
        trace.spend(system.unsolved.len())?;
        let index =
            trace.choose(system.unsolved.len(), |index| Event::Pick(system.unsolved[index]), &system)?;
        let s = system.unsolved.remove(index);
        system.isolate(s, trace)?;
        for p in system.graph.sources(s) {
            if p == goal || system.unsolved.contains(&p) {
                system.substitute(p, s, trace)?;
            }
        }
    }
    trace.round();
    system.isolate(goal, trace)?;
    trace.conclude(Event::Done, &system)?;
    let result = system.graph.label(goal, system.graph.end);
    Ok(system.graph.outcome(result))
}

impl System<'_> {
    /// Turns X = KX + L into X = K*L.
    fn isolate(&mut self, s: State, trace: &mut Trace) -> Result<()> {
        self.removed = self.graph.label(s, s);
        if self.removed.is_empty() {
            return Ok(());
        }
        self.graph.set(s, s, Expr::empty());
        for q in self.graph.targets(s) {
            self.graph.set(
                s,
                q,
                bypass([&Expr::empty(), &Expr::epsilon(), &self.removed, &self.graph.label(s, q)], trace)?,
            );
        }
        trace.step(Event::Arden(s), self)
    }

    fn substitute(&mut self, p: State, s: State, trace: &mut Trace) -> Result<()> {
        self.removed = self.graph.label(p, s);
        self.graph.set(p, s, Expr::empty());
        for q in self.graph.targets(s) {
            self.graph.set(
                p,
                q,
                bypass(
                    [&self.graph.label(p, q), &self.removed, &Expr::empty(), &self.graph.label(s, q)],
                    trace,
                )?,
            );
        }
        trace.step(Event::Substitute(p, s), self)
    }

    fn unknown(&self, q: State) -> String {
        if q == self.graph.start {
            return "L".into();
        }
        let name = self.graph.names.get(q);
        name.parse()
            .ok()
            .filter(|number: &usize| number.to_string() == name)
            .map_or_else(|| format!("X_{name}"), |number| format!("X{}", prose::subscript(number)))
    }

    fn right_side(&self, p: State) -> Cells {
        let mut line = Vec::new();
        for (q, label) in self.graph.edges(p).take(12) {
            line.extend((!line.is_empty()).then(|| faint(" + ")));
            if q == self.graph.end {
                line.push(cell(self.graph.show(label)));
            } else {
                line.extend((!label.is_epsilon()).then(|| {
                    cell(
                        self.graph.show_factor(label)
                            + if self.input.alphabet.has_long_symbol() { " " } else { "" },
                    )
                }));
                line.push(cell(self.unknown(q)).group(q));
            }
        }
        line.extend(self.graph.edges(p).nth(12).map(|_| faint(" + …")));
        if line.is_empty() { vec![cell("∅")] } else { line }
    }

    /// For the first term of the equation just written that the step has changed.
    fn ask(&self, p: State, event: Event, scene: &mut Scene) {
        let (how, source) = match event {
            Event::Substitute(_, s) => (format!("{} is replaced in", self.unknown(s)), s),
            _ => ("Arden's lemma is applied to".into(), p),
        };
        let Some((q, _)) = self.graph.edges(source).next() else { return };
        let term = match q == self.graph.end {
            true => "What is then its term with no unknown?".into(),
            false => format!("Which expression then comes before {}?", self.unknown(q)),
        };
        scene.old_ask(
            format!("{how} the equation of {}. {term}", self.unknown(p)),
            self.graph.show(&self.graph.label(p, q)),
        );
    }

    fn equation(&self, p: State) -> String {
        let right: String = self.right_side(p).into_iter().map(|part| part.text).collect();
        format!("{} = {}", self.unknown(p), prose::clipped(&right, 70))
    }
}

impl Show for System<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "Xp = the sum of x·Xq over p ─x→ q, + ε if final",
            "for each unknown X, the initial one last:",
            "    if X = KX + L, then X = K*L (Arden)",
            "    replace X by that in the equations left",
            "the language is the initial unknown",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Start => (
                1,
                format!(
                    "Each state has an unknown: the words accepted from it. Such a word starts with a \
                     transition, or is ε at a final state. The language is {}.",
                    self.unknown(self.goal)
                ),
            ),
            Event::Pick(s) => {
                let plan = if self.graph.label(s, s).is_empty() {
                    "It is not on its own right side, so it can be replaced at once"
                } else {
                    "It is on both sides of its equation, which must be mended first"
                };
                (2, format!("Get rid of {}. {plan}.", self.unknown(s)))
            }
            Event::Arden(s) => {
                let coefficient = self.graph.show(&self.removed);
                (
                    3,
                    format!(
                        "{} came after {coefficient} in its own equation: any number of those turns comes \
                         first, then the rest. As ε is not one, the only solution is {}.",
                        self.unknown(s),
                        self.equation(s)
                    ),
                )
            }
            Event::Substitute(p, s) => (
                4,
                format!(
                    "{} is replaced by its right side in the equation of {}, and like terms are gathered: \
                     {}.",
                    self.unknown(s),
                    self.unknown(p),
                    self.equation(p)
                ),
            ),
            Event::Done => (
                5,
                format!(
                    "No unknown is left on its right side, so the language is {}.",
                    self.equation(self.goal)
                ),
            ),
        }
    }

    fn option(&self, event: Event) -> String {
        if let Event::Pick(s) = event { self.equation(s) } else { String::new() }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (written, used) = match event {
            Event::Pick(s) => (None, Some(s)),
            Event::Arden(s) => (Some(s), None),
            Event::Substitute(p, s) => (Some(p), Some(s)),
            Event::Start | Event::Done => (None, None),
        };
        written.into_iter().for_each(|p| self.ask(p, event, scene));
        let rows = self.input.len() + usize::from(self.goal == self.graph.start);
        scene
            .list("Equations", rows, written.or(used).unwrap_or(self.goal), |p| {
                let is_live =
                    p == self.goal || written == Some(p) || used == Some(p) || self.unsolved.contains(&p);
                let own = cell(self.unknown(p))
                    .group(p)
                    .role(Role::Changed.when(written == Some(p)).or(Role::Current.when(used == Some(p))));
                let line = [own, faint(" = ")].into_iter().chain(self.right_side(p));
                line.map(|part| if is_live { part } else { part.role(Role::Faint) }).collect()
            })
            .rank(Rank::Main);
        Picture::of(self.input)
            .groups(Some)
            .states(|q| Role::Current.when(written.or(used) == Some(q)))
            .diagram(scene, "Automaton");
        if event == Event::Done {
            self.graph.draw_result(scene, &self.graph.label(self.goal, self.graph.end));
        }
    }
}
