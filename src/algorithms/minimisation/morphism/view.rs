//! Both automata, where a state of A takes the hue of its image, and the map as two rows.

use super::{Event, Misfit, Search, Sought, Transition};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, cell, faint, pseudo_code, remark, say,
};
use crate::model::{Automaton, State, Transitions};
use crate::views::Picture;

const A: Heading = Heading::new("first-operand", "A");
const B: Heading = Heading::new("second-operand", "B");
const MAP: Heading = Heading::new("map", "Map");
const SEARCH: Heading = Heading::new("search", "Search");

pseudo_code!(mod line {
    START: "for each state q of A, breadth first:",
    MAP: "    φ(q) ← where the same step leads in B",
    FIT: "    if q is final, φ(q) must be",
    CHECK: "    p ─x→ q needs φ(p) ─x→ φ(q) in B",
    BACK: "    on a failure, undo the last choice",
    DONE: "yes if φ is complete; no if no choice is left",
});

const SURJECTION_CODE: &[&str] = &[
    line::CODE[0],
    line::CODE[1],
    "    q and φ(q) are both final, or neither",
    line::CODE[3],
    line::CODE[4],
    "yes if φ reaches all of B; else go back too",
];

const ISOMORPHISM_CODE: &[&str] = &[
    "compare sizes; then for each state q of A:",
    line::CODE[1],
    "    φ(q) must be unused, and look like q",
    line::CODE[3],
    line::CODE[4],
    line::CODE[5],
];

/// What a step marks in one of the automata.
#[derive(Clone, Copy, Default)]
struct Marks {
    state: Option<State>,
    transition: Option<Transition>,
}

impl Search<'_> {
    /// In A, then in B.
    fn marks(&self, event: Event) -> [Marks; 2] {
        let along = |state, transition| Marks { state: Some(state), transition };
        match event {
            Event::Try { state, via, image, .. } => {
                let followed = via.map(|via| Transition { from: self.image_of(via.from), to: image, ..via });
                [along(state, via), along(image, followed)]
            }
            Event::NoCandidate { state, via } => {
                [along(state, via), Marks { state: via.map(|via| self.image_of(via.from)), transition: None }]
            }
            Event::Check { transition, .. } => [transition, self.mapped(transition)]
                .map(|transition| along(transition.from, Some(transition))),
            Event::Missed(x) => [Marks::default(), along(x, None)],
            Event::Back(state) => [along(state, None), Marks::default()],
            Event::Done => self.obstacle.map_or_else(Default::default, |obstacle| self.marks(obstacle)),
            Event::Start(_) => Default::default(),
        }
    }

    fn is_failure(&self, event: Event) -> bool {
        self.obstacle.is_some() && !matches!(event, Event::Back(_))
    }

    fn picture<'p>(&self, automaton: &'p Automaton, marks: Marks, event: Event) -> Picture<'p, Automaton> {
        let is_failure = self.is_failure(event);
        let state_role = if is_failure { Role::Rejected } else { Role::Used };
        let edge_role = if is_failure { Role::Rejected } else { Role::Current };
        Picture::of(automaton)
            .states(move |q| state_role.when(marks.state == Some(q)))
            .edges(move |from, letter, to| {
                edge_role.when(marks.transition == Some(Transition { from, letter, to }))
            })
            .focus(marks.state.unwrap_or(0), 0)
    }

    fn image_cell(&self, q: State) -> Cell {
        self.image[q].map_or_else(|| faint("?"), |x| cell(self.b.name(x)).group(x))
    }

    fn draw_map(&self, event: Event, focus: State, scene: &mut Scene) {
        let image = |q: State| match event {
            Event::Try { state, image, misfit: Some(_), .. } if state == q => {
                cell(self.b.name(image)).role(Role::Rejected)
            }
            Event::Try { state, .. } if state == q => self.image_cell(q).role(Role::New),
            Event::Check { transition, .. } if [transition.from, transition.to].contains(&q) => {
                self.image_cell(q).role(Role::Used)
            }
            _ => self.image_cell(q),
        };
        scene
            .table(MAP, (1, self.a.len()), (0, focus))
            .corner("q")
            .head(|q| cell(self.a.name(q)).group(self.image[q]))
            .stub(|_| faint("φ(q)"))
            .cells(|_, q| image(q))
            .explain(|_, q| {
                let state = self.a.say_state(q);
                match self.image[q] {
                    Some(x) => {
                        say!("{state} is mapped to {image}.", state, image = self.b.say_state(x).group(x))
                    }
                    None => say!("{state} has no image so far.", state),
                }
            });
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let mut row = |given: String, needed: String, finding: &str| {
            notes.row(
                SEARCH,
                [("in A", cell(given)), ("in B", cell(needed)), ("so", remark(finding).role(Role::Plain))],
            );
        };
        let [in_a, in_b] = self.marks(event);
        let show = |marks: Marks, automaton: &Automaton| match (marks.transition, marks.state) {
            (Some(transition), _) => transition.show(automaton),
            (None, state) => state.map(|q| automaton.name(q)).unwrap_or_default(),
        };
        let finding = match event {
            Event::Try { state, image, misfit: None, .. } => {
                format!("φ({}) = {}", self.a.name(state), self.b.name(image))
            }
            Event::Try { misfit: Some(Misfit::Finality), .. } => "no: only one is final".into(),
            Event::Try { misfit: Some(Misfit::Taken), .. } => "no: it is taken".into(),
            Event::Try { misfit: Some(Misfit::Degree), .. } => "no: not as many transitions".into(),
            Event::NoCandidate { .. } => "no image".into(),
            Event::Check { is_kept: true, .. } => "kept".into(),
            Event::Check { is_kept: false, .. } => "no: B lacks it".into(),
            Event::Missed(_) => "no: it is not reached".into(),
            Event::Back(_) => "choose again".into(),
            Event::Start(_) => return notes.quote(),
            Event::Done if self.obstacle.is_none() => return notes.result(MAP),
            Event::Done => return,
        };
        row(show(in_a, self.a), show(in_b, self.b), &finding);
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let line = match event {
            Event::Start(_) => line::START,
            Event::Try { misfit: Some(_), .. } => line::FIT,
            Event::Try { .. } | Event::NoCandidate { .. } => line::MAP,
            Event::Check { .. } => line::CHECK,
            Event::Back(_) => line::BACK,
            Event::Missed(_) | Event::Done => line::DONE,
        };
        let code = match self.sought {
            Sought::Morphism => line::CODE,
            Sought::Surjection => SURJECTION_CODE,
            Sought::Isomorphism => ISOMORPHISM_CODE,
        };
        (line.reworded(code), self.sentence(event))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let [in_a, in_b] = self.marks(event);
        self.picture(self.a, in_a, event).groups(|q| self.image[q]).diagram(scene, A).lead();
        let hue = |x: State| (self.hits[x] > 0).then_some(x);
        self.picture(self.b, in_b, event).groups(hue).diagram(scene, B).rank(Rank::Main);
        self.draw_map(event, in_a.state.unwrap_or(0), scene);
        scene.counter("open choices", self.open_choices.len());
        if event == Event::Done {
            scene.verdict(self.obstacle.is_none());
        }
    }
}
