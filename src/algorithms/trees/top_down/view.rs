//! The rules that clash, and the tree that merging them would add.

use super::{Check, Event, Merging};
use crate::algorithms::trees::RULES;
use crate::algorithms::trees::decide::{draw_witness, plant_reading};
use crate::algorithms::trees::wording::{say_rule_as_written, say_set, say_tree};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, cell, faint, pseudo_code, say};
use crate::model::Term;
use crate::views::tree::{NODES, STARS};
use crate::views::{self, Forest, RulePicture};

const WITNESS: Heading = Heading::new("witness", "Wrongly accepted");
const GUESS: Heading = Heading::new("rule", "The guess");
const START: Heading = Heading::new("rule", "The start");
const MERGED: Heading = Heading::new("merged", "With no guess");
const MOST_STARTS: usize = 4;

pseudo_code!(mod line {
    AUTOMATON: "one start, and one rule a state and label?",
    LANGUAGE: "if not, merge the choices, and compare",
});

impl Check<'_> {
    fn tell_guess(&self) -> Sentence {
        let automaton = self.automaton;
        if let Some(pair) = self.clash {
            let [one, other] = pair.map(|rule| say_rule_as_written(automaton, rule));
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
        match self.witness().map(say_tree) {
            Some(tree) => say!(
                "Not deterministic from above, and no automaton for this language is: one would also accept \
                 {tree}.",
                tree
            ),
            None if self.holds() => say!(
                "From above, the root has at most one start, and each state has at most one rule for each \
                 label: the automaton is deterministic."
            ),
            None => say!(
                "Not deterministic from above; but merging its choices adds no tree, so its language has an \
                 automaton that is."
            ),
        }
    }

    /// The rules that clash, or else the starts.
    fn draw_choices(&self, scene: &mut Scene) {
        let automaton = self.automaton;
        let rules = RulePicture::of(automaton).groups(Some);
        let mut forest = Forest::default();
        if let Some([one, other]) = self.clash {
            rules.plant(&mut forest, faint("either"), one, Role::Current);
            rules.plant(&mut forest, faint("or"), other, Role::Current);
        } else {
            for (index, q) in automaton.finals.ones().enumerate().take(MOST_STARTS) {
                let caption = if index == 0 { "start here" } else { "or here" };
                forest.add_state(faint(caption), views::tree::state(automaton, q));
            }
        }
        forest.draw(scene, if self.holds() { START } else { GUESS }).lead().note(NODES);
    }

    fn draw_witness(&self, scene: &mut Scene, merging: &Merging, tree: &Term) {
        draw_witness(scene, WITNESS, tree, |forest| {
            if let Some(run) = &merging.run {
                let paint = |node: usize| {
                    (Role::Plain, views::state_mark(views::tree::state(&merging.merged, run[node])))
                };
                forest.add_term(cell("the new one accepts").role(Role::Accepted), tree, None, paint);
            }
            plant_reading(forest, "the input", self.automaton, tree);
        });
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
        let rules = RulePicture::of(self.automaton);
        let Some(merging) = &self.merging else {
            self.draw_choices(scene);
            views::tree::rules_as_written(scene, RULES, self.automaton, &rules.groups(Some), focus, role)
                .rank(Rank::Main);
            return scene.verdict(self.holds());
        };
        if let Some(tree) = &merging.witness {
            self.draw_witness(scene, merging, tree);
        }
        let merged = RulePicture::of(&merging.merged).groups(Some);
        merged.list(scene, MERGED, None, |_| Role::Plain).note(STARS).rank(Rank::Main);
        views::tree::rules_as_written(scene, RULES, self.automaton, &rules, None, |_| Role::Plain);
        scene.verdict(self.holds());
    }
}
