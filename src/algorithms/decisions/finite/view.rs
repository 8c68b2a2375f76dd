//! The automaton fading as it is peeled, and the cycle that resists.

use super::{Event, Peeling, Pumpable};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, cell, pseudo_code, say};
use crate::model::{State, Symbol, Transitions};
use crate::views;
use crate::views::{Picture, hues};

const RUN: Heading = Heading::new("run", "An accepting run");
/// So many transitions of a cycle are lit, since each edge that is drawn searches them.
const MOST_LIT: usize = 500;
/// With more states, practice does not ask which goes next, since finding all that may reads them all.
const MOST_ASKED_ABOUT: usize = 100;

pseudo_code!(mod line {
    TRIM: "trim the automaton",
    WHILE: "while a state leads only to states peeled off:",
    PEEL: "    peel it off",
    ANSWER: "the language is finite if no state is left",
});

fn tell_start() -> Sentence {
    say!(
        "Every state here is on an accepting run, so any cycle gives infinitely many words. States that \
         cannot be on one are peeled off, from the end."
    )
}

impl Peeling<'_> {
    fn tell_peeled(&self, q: State) -> Sentence {
        let state = hues::state(self.input, q);
        match self.longest[q] {
            Some(length @ 1..) => say!(
                "{state} leads only to peeled states, so it is on no cycle. Its longest word has {length} \
                 {length:letter|letters}.",
                state,
                length
            ),
            _ => {
                say!("No transition leaves {state}, so it is on no cycle: only ε is accepted from it.", state)
            }
        }
    }

    pub(super) fn tell_answer(&self) -> Sentence {
        let input = self.input;
        if let Some(Pumpable { word, run, cycle }) = &self.pumpable {
            say!(
                "The language is infinite. In the run on {word}, the factor {factor} leads from {state} \
                 back to {state}, and can be repeated at will.",
                word = input.alphabet.say_word(word),
                factor = input.alphabet.say_word(&word[cycle.clone()]),
                state = hues::state(input, run[cycle.start])
            )
        } else if self.left > 0 {
            say!(
                "The language is infinite: each of the {left} {left:state|states} left leads to another, so \
                 there is a cycle.",
                left = self.left
            )
        } else if let Some(length) = input.initial.iter().filter_map(|&q| self.longest[q]).max() {
            say!(
                "The language is finite: there is no cycle, and the longest word has {length} \
                 {length:letter|letters}.",
                length
            )
        } else {
            say!("The language is finite: it has no word at all.")
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let input = self.input;
        match event {
            Event::Peel(q) if input.len() <= MOST_ASKED_ABOUT => {
                let was_gone = |p: State| p != q && self.longest[p].is_some();
                let could_go = |&p: &State| !was_gone(p) && input.edges(p).all(|(_, next)| was_gone(next));
                let hint =
                    say!("No transition may lead from it to a state that is still there, itself included.");
                scene
                    .ask(say!("Which state can be peeled off next?"), hues::state(input, q))
                    .or(input.states().filter(could_go).map(|p| input.name(p)))
                    .hint(hint);
            }
            Event::Done => {
                let hint =
                    say!("In a trim automaton, any cycle can be gone round at will on the way to accepting.");
                scene.ask_whether(say!("Is the language finite?"), self.left == 0).hint(hint);
            }
            Event::Start | Event::Peel(_) => {}
        }
    }

    /// The word, with the states of its run between its letters.
    fn draw_witness(&self, scene: &mut Scene, Pumpable { word, run, cycle }: &Pumpable) {
        let sign = |column: usize| {
            let read = column / 2;
            if column.is_multiple_of(2) {
                return cell(self.input.name(run[read])).group(run[read]);
            }
            cell(format!("─{}→", self.input.alphabet.name(word[read])))
                .role(Role::Used.when(cycle.contains(&read)))
        };
        let repeated = 2 * cycle.start..2 * cycle.end + 1;
        scene
            .strips(RUN, 2 * word.len() + 1, repeated.start)
            .strip("", sign)
            .braces([(repeated, cell("repeat").role(Role::Current))]);
    }

    fn is_on_cycle(&self, p: State, a: Symbol, q: State) -> bool {
        let Some(Pumpable { word, run, cycle }) = &self.pumpable else { return false };
        cycle.clone().take(MOST_LIT).any(|at| run[at] == p && word[at] == a && run[at + 1] == q)
    }
}

impl Show for Peeling<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start if self.left == 0 => (line::TRIM, say!("No state is left to be peeled off.")),
            Event::Start => (line::TRIM, tell_start()),
            Event::Peel(q) => (line::PEEL, self.tell_peeled(q)),
            Event::Done => (line::ANSWER, self.tell_answer()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let current = if let Event::Peel(q) = event { Some(q) } else { None };
        let picture = Picture::of(self.input)
            .groups(Some)
            .states(|q| {
                Role::Current.when(current == Some(q)).or(Role::Faint.when(self.longest[q].is_some()))
            })
            .edges(|p, a, q| {
                Role::Used.when(self.is_on_cycle(p, a, q)).or(Role::Faint.when(self.longest[q].is_some()))
            })
            .column("longest", |q| {
                cell(self.longest[q].map(|length| length.to_string()).unwrap_or_default())
                    .role(Role::New.when(current == Some(q)))
            })
            .focus(current.unwrap_or(0), 0);
        if let Some(pumpable) = &self.pumpable {
            self.draw_witness(scene, pumpable);
        }
        picture.diagram(scene, views::DIAGRAM).lead();
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
        scene.counter("states left", self.left);
        if event == Event::Done {
            scene.verdict(self.left == 0);
        }
    }
}
