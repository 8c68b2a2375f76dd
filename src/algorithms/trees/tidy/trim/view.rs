//! The rules, and each state's two marks.

use super::{Event, Need, Trimming};
use crate::algorithms::trees::wording::{say_rule, say_set, say_state};
use crate::algorithms::trees::{RULE, RULES};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, cell, faint, pseudo_code, say};
use crate::model::State;
use crate::model::tree_automaton::TreeRule;
use crate::views::tree::{NODES, STARS};
use crate::views::{self, Forest, RulePicture};

const STATES: Heading = Heading::new("states", "States");

// The columns of that table.
const HEADS: [&str; 2] = ["reached", "useful"];
const REACHED: usize = 0;
const USEFUL: usize = 1;

pseudo_code!(mod line {
    UP: "up: reached children reach the parent",
    DOWN: "down: a useful parent needs them",
    KEEP: "keep the useful states",
});

impl Trimming<'_> {
    fn tell_reached(&self, index: usize) -> Sentence {
        let state = say_state(self.input, self.input.rules[index].to).group(self.input.rules[index].to);
        let rule = say_rule(self.input, index);
        if self.input.rules[index].children.is_empty() {
            say!("A leaf reaches {state}, by {rule}.", state, rule)
        } else {
            say!("Trees reach all the children of {rule}, so a larger one reaches {state}.", rule, state)
        }
    }

    fn tell_useful(&self, need: Need) -> Sentence {
        let state = say_state(self.input, need.state).group(need.state);
        match need.rule.map(|rule| say_rule(self.input, rule)) {
            Some(rule) => say!(
                "{rule} can apply, and leads to a useful state. So its child {state} is useful.",
                rule,
                state
            ),
            None => say!("{state} is final and some tree reaches it, so it is useful.", state),
        }
    }

    fn tell_result(&self) -> Sentence {
        if self.is_useful.is_empty() {
            return say!("There is no state, so there is nothing to remove.");
        }
        if !self.is_useful.contains(&false) {
            return say!("Every state lies on some accepting run, so all stay.");
        }
        let useless = say_set(self.input, (0..self.input.len()).filter(|&q| !self.is_useful[q]));
        let size = views::tree::say_size(&self.useful_part());
        say!("No accepting run uses {useless}. What is left has {size}.", useless, size)
    }

    fn is_kept(&self, rule: &TreeRule) -> bool {
        self.is_useful[rule.to] && rule.children.iter().all(|&q| self.is_useful[q])
    }

    /// The step's rule, with the state that it marks lit. At the end, some of the rules that stay.
    fn draw_trees(&self, scene: &mut Scene, event: Event) {
        let input = self.input;
        let rules = RulePicture::of(input).groups(Some);
        let mut forest = Forest::default();
        match event {
            Event::Reach(rule) => rules.plant(&mut forest, faint("↑ reached"), rule, Role::New),
            Event::Use(Need { state, rule: None }) => {
                forest.add_state(faint("final"), views::tree::state(input, state).role(Role::New));
            }
            Event::Use(Need { state, rule: Some(rule) }) => {
                let rule = &input.rules[rule];
                let child = |&q: &State| views::tree::state(input, q).role(Role::New.when(q == state));
                let label = input.alphabet.name(rule.label);
                let target = views::tree::state(input, rule.to);
                forest.add_rule(faint("↓ useful"), label, target, rule.children.iter().map(child));
            }
            Event::Done => {
                let kept: Vec<usize> =
                    (0..input.rules.len()).filter(|&rule| self.is_kept(&input.rules[rule])).collect();
                rules.plant_some(&mut forest, "kept", &kept, Role::Plain);
            }
        }
        forest.draw(scene, RULE).lead().note(NODES);
    }

    fn draw_rules(&self, scene: &mut Scene, event: Event) {
        let lit = match event {
            Event::Reach(rule) => Some(rule),
            Event::Use(need) => need.rule,
            Event::Done => None,
        };
        let role = |index: usize| {
            let is_dropped = event == Event::Done && !self.is_kept(&self.input.rules[index]);
            Role::Current.when(lit == Some(index)).or(Role::Rejected.when(is_dropped))
        };
        RulePicture::of(self.input).groups(Some).list(scene, RULES, lit, role).note(STARS).rank(Rank::Main);
    }

    fn draw_marks(&self, scene: &mut Scene, event: Event) {
        let written = match event {
            Event::Reach(rule) => Some((self.input.rules[rule].to, REACHED)),
            Event::Use(need) => Some((need.state, USEFUL)),
            Event::Done => None,
        };
        let mark = |q: State, column: usize| {
            let is_marked = if column == REACHED { self.is_reached(q) } else { self.is_useful[q] };
            if is_marked {
                let role = Role::New.when(written == Some((q, column))).or(Role::Accepted);
                cell("✓").role(role)
            } else if event == Event::Done {
                cell("✗").role(Role::Rejected)
            } else {
                faint("·")
            }
        };
        scene
            .table(STATES, (self.input.len(), HEADS.len()), written.unwrap_or_default())
            .rank(Rank::Side)
            .head(|column| cell(HEADS[column]))
            .stub(|q| cell(&self.input.names[q]).group(q))
            .cells(mark);
    }
}

impl Show for Trimming<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Reach(rule) => (line::UP, self.tell_reached(rule)),
            Event::Use(need) => (line::DOWN, self.tell_useful(need)),
            Event::Done => (line::KEEP, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| notes.keep(STATES));
        self.draw_trees(scene, event);
        self.draw_rules(scene, event);
        self.draw_marks(scene, event);
        self.ask(scene, event);
    }
}
