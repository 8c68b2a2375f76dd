//! The classes of each round, and the rules that part two states.

use super::{Cut, Refinement, Use};
use crate::algorithms::trees::RULES;
use crate::algorithms::trees::wording::{say_set, say_state};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{State, prose};
use crate::views::tree::STARS;
use crate::views::{self, RulePicture};

const CLASSES: Heading = Heading::new("classes", "Classes, round by round");
const RESULT: Heading = Heading::new("result", "Result");

pseudo_code!(mod line {
    START: "part final states from the others",
    REFINE: "part those that a context sends apart",
    MERGE: "at the end, merge each class",
});

impl Refinement<'_> {
    fn class_count(&self) -> usize {
        self.classes().iter().max().map_or(0, |last| last + 1)
    }

    /// In the hue of its class.
    fn say_state(&self, q: State) -> Value {
        say_state(self.dfa, q).group(self.classes()[q])
    }

    /// `f(p,□)`.
    pub(super) fn say_context(&self, usage: Use) -> Value {
        let dfa = self.dfa;
        let rule = &dfa.rules[usage.rule as usize];
        let child = |place: usize| {
            if place == usage.place as usize { "□" } else { &dfa.names[rule.children[place]] }
        };
        let children = prose::joined((0..rule.children.len()).map(child), ",");
        Value::formula(format!("{}({children})", dfa.alphabet.name(rule.label)))
    }

    fn tell_cut(&self, cut: Cut) -> Sentence {
        let context = self.say_context(cut.usage);
        let state = self.say_state(cut.state);
        let other = self.say_state(cut.other);
        let target = self.say_state(self.target(cut.usage));
        let reason = match self.use_in(cut.other, cut.usage.context) {
            Some(usage) => {
                let elsewhere = self.say_state(self.target(usage));
                say!(
                    "The context {context} sends {state} to {target} but {other} to {elsewhere}, and those \
                     were apart already.",
                    context,
                    state,
                    target,
                    other,
                    elsewhere
                )
            }
            None => say!(
                "The context {context} sends {state} to {target}, and has no rule for {other}.",
                context,
                state,
                target,
                other
            ),
        };
        reason.then(say!("There are now {count} classes.", count = self.class_count()))
    }

    fn ask(&self, scene: &mut Scene) {
        let hint =
            say!("Two states of a class stay together only if each context sends both into one class.");
        if self.result.is_some() {
            scene.ask(say!("How many states has the minimal automaton?"), self.class_count()).hint(hint);
        } else if let Some(Cut { state, .. }) = self.cut {
            let classes = self.classes();
            let class = say_set(self.dfa, (0..self.dfa.len()).filter(|&q| classes[q] == classes[state]));
            scene
                .ask(
                    say!(
                        "After one more round, which set of states is the class of {state}?",
                        state = say_state(self.dfa, state)
                    ),
                    class,
                )
                .hint(hint);
        }
    }

    fn draw_classes(&self, scene: &mut Scene) {
        let dfa = self.dfa;
        let last = self.rounds.len() - 1;
        let is_cut = |q: State| self.cut.is_some_and(|cut| q == cut.state || q == cut.other);
        scene
            .table(CLASSES, (dfa.len(), self.rounds.len()), (self.cut.map_or(0, |cut| cut.other), last))
            .lead()
            .head(cell)
            .margin(|q| if dfa.finals[q] { "*".into() } else { String::new() })
            .stub(|q| cell(&dfa.names[q]).role(Role::Current.when(is_cut(q))))
            .cells(|q, round| {
                let class = self.rounds[round][q];
                cell(prose::capital(class)).group(class).role(Role::New.when(round == last && is_cut(q)))
            });
    }
}

impl Show for Refinement<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        if let Some(result) = &self.result {
            let size = views::tree::say_size(result);
            return (
                line::MERGE,
                say!(
                    "No context parts any class further. With one state for each class, the result has \
                     {size}.",
                    size
                ),
            );
        }
        if let Some(cut) = self.cut {
            return (line::REFINE, self.tell_cut(cut));
        }
        let said = match self.class_count() {
            0 => say!("There is no state, and so no class."),
            1 if self.dfa.finals[0] => say!("Every state is final, so all start in one class."),
            1 => say!("No state is final, so all start in one class."),
            _ => say!("At the root, a final state accepts and another does not. That gives 2 classes."),
        };
        (line::START, said)
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        self.draw_classes(scene);
        self.ask(scene);
        let mut lit = Vec::new();
        if let Some(Cut { other, usage, .. }) = self.cut {
            lit.push(usage.rule as usize);
            lit.extend(self.use_in(other, usage.context).map(|usage| usage.rule as usize));
        }
        if let Some(result) = &self.result {
            // Its states are the classes.
            let merged = RulePicture::of(result).groups(Some);
            merged.list(scene, RESULT, None, |_| Role::Plain).note(STARS).rank(Rank::Main);
            return;
        }
        let rules = RulePicture::of(self.dfa).groups(|q| Some(self.classes()[q]));
        self.draw_reasons(scene);
        let role = |rule| Role::Used.when(lit.contains(&rule));
        rules.list(scene, RULES, lit.first().copied(), role).note(STARS);
    }
}
