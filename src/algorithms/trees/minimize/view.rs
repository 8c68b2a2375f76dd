//! The classes of each round, and the rules that part two states.

use super::{Cut, Refinement, Use};
use crate::algorithms::trees::RULES;
use crate::algorithms::trees::wording::say_state;
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{State, prose};
use crate::views::tree::STARS;
use crate::views::{self, RulePicture};

const CLASSES: Heading = Heading::new("classes", "Classes, round by round");

pseudo_code!(mod line {
    START: "part the final states from the others",
    REFINE: "part those that some context sends to different classes",
    MERGE: "when nothing is parted, merge each class",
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
    fn say_context(&self, usage: Use) -> Value {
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
                    "In {context}, {state} gives {target} and {other} gives {elsewhere}, which were apart \
                     already.",
                    context,
                    state,
                    target,
                    other,
                    elsewhere
                )
            }
            None => say!(
                "In {context}, {state} gives {target} and {other} has no rule.",
                context,
                state,
                target,
                other
            ),
        };
        reason.then(say!("There are now {count} classes.", count = self.class_count()))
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
                say!("No context parts any class further. Merging each leaves {size}.", size),
            );
        }
        if let Some(cut) = self.cut {
            return (line::REFINE, self.tell_cut(cut));
        }
        let said = say!(
            "At the root, a final state accepts and another does not. That gives {count} \
             {count:class|classes}.",
            count = self.class_count()
        );
        (line::START, said)
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        self.draw_classes(scene);
        let mut lit = Vec::new();
        if let Some(Cut { other, usage, .. }) = self.cut {
            lit.push(usage.rule as usize);
            lit.extend(self.use_in(other, usage.context).map(|usage| usage.rule as usize));
        }
        let shown = self.result.as_ref().unwrap_or(self.dfa);
        let role = |rule| Role::Used.when(lit.contains(&rule));
        // The result's states are numbered anew, so the classes' hues do not apply to them.
        let picture = RulePicture::of(shown).groups(|q| self.result.is_none().then(|| self.classes()[q]));
        picture.list(scene, RULES, lit.first().copied(), role).note(STARS).rank(Rank::Main);
        picture.trees(scene, lit, Role::Plain).rank(Rank::Extra);
    }
}
