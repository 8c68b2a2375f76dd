//! The rules that clash, and the tree that merging them would add.

use super::{Check, Event};
use crate::algorithms::trees::RULES;
use crate::algorithms::trees::wording::{say_rule, say_set, say_tree};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, pseudo_code, say};
use crate::views::{self, RulePicture};

const WITNESS: Heading = Heading::new("witness", "Wrongly accepted");

pseudo_code!(mod line {
    AUTOMATON: "one start, and one rule a state and label?",
    LANGUAGE: "if not, merge the choices, and compare",
});

impl Check<'_> {
    fn tell_guess(&self) -> Sentence {
        let automaton = self.automaton;
        if let Some(pair) = self.clash {
            let [one, other] = pair.map(|rule| say_rule(automaton, rule));
            return say!(
                "From above, the automaton must guess between {one} and {other}, so it is not deterministic.",
                one,
                other
            );
        }
        let starts = say_set(automaton, automaton.finals.ones());
        say!(
            "From above, the root can start in any of {starts}, so the automaton is not deterministic.",
            starts
        )
    }

    pub(super) fn tell_verdict(&self) -> Sentence {
        match self.witness.as_ref().map(say_tree) {
            Some(tree) => say!(
                "Not deterministic from above, and no automaton for this language is: one would also accept \
                 {tree}.",
                tree
            ),
            None if self.holds() => say!(
                "From above, the root has one start, and each state has one rule for each label: the \
                 automaton is deterministic."
            ),
            None => say!(
                "Not deterministic from above; but merging its choices adds no tree, so its language has an \
                 automaton that is."
            ),
        }
    }
}

impl Show for Check<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Guess => (line::AUTOMATON, self.tell_guess()),
            Event::Done if self.holds() => (line::AUTOMATON, self.tell_verdict()),
            Event::Done => (line::LANGUAGE, self.tell_verdict()),
        }
    }

    fn draw(&self, _: Event, scene: &mut Scene) {
        let focus = self.clash.map(|[_, second]| second);
        let role = |rule| Role::Current.when(self.clash.is_some_and(|pair| pair.contains(&rule)));
        views::tree::rules(scene, RULES, self.automaton, focus, role).rank(Rank::Main);
        if let Some(witness) = &self.witness {
            views::tree::plain_term(scene, WITNESS, witness);
        } else if let Some(clash) = self.clash {
            RulePicture::of(self.automaton).trees(scene, clash, Role::Plain);
        }
        scene.verdict(self.holds());
    }
}
