//! The stacks, side by side on one floor.

use unicode_width::UnicodeWidthStr;

use super::{Mode, Stacks};
use crate::algorithms::machines::configurations::{Acceptance, Parts, ShowSystem, draw_input, say_reading};
use crate::engine::{Cell, Heading, Role, Scene, Sentence, ToValue, Value, cell, say, sign};
use crate::model::memory::{StackChange, show_pile};
use crate::model::{Symbol, prose};

const STACK: Heading = Heading::new("stacks", "Stack");
const STACKS: Heading = Heading::new("stacks", "Stacks");

const MOST_DRAWN: usize = 40;
const MOST_STACKS_DRAWN: usize = 12;
// In characters.
const LONGEST_PILE: usize = 16;
const WIDEST_SYMBOL: usize = 12;

impl Stacks<'_> {
    fn say_pile(&self, pile: &[String]) -> Value {
        let text = prose::clipped(&show_pile(pile), LONGEST_PILE);
        match pile {
            [symbol] => Value::letter(text).group(self.symbols.find(symbol)),
            _ => Value::word(text),
        }
    }

    fn say_change(&self, StackChange { pop, push }: &StackChange) -> Option<Sentence> {
        let popped = self.say_pile(pop);
        let pushed = self.say_pile(push);
        match (pop.is_empty(), push.is_empty()) {
            (true, true) => None,
            (true, false) => Some(say!("pushes {pushed}", pushed)),
            (false, true) => Some(say!("pops {popped}", popped)),
            _ if pop == push => Some(say!("sees {popped} on top", popped)),
            _ => Some(say!("replaces {popped} by {pushed}", popped, pushed)),
        }
    }

    fn draw_stacks(&self, scene: &mut Scene, piles: &[u64], rule: Option<usize>) {
        let tops: Vec<Vec<Symbol>> = piles
            .iter()
            .take(MOST_STACKS_DRAWN)
            .map(|&pile| self.piles.symbols(pile).take(MOST_DRAWN + 1).collect())
            .collect();
        let height = tops.iter().map(Vec::len).max().unwrap_or(0);
        let widest = self.symbols.names().iter().map(|name| name.width()).max();
        let width = widest.unwrap_or(1).clamp(1, WIDEST_SYMBOL);
        let slot = |row: usize, stack: usize| match (row + tops[stack].len()).checked_sub(height) {
            None => cell(" ".repeat(width)),
            Some(MOST_DRAWN) => cell(format!("{:^width$}", "…")),
            Some(depth) => {
                let symbol = tops[stack][depth];
                let is_pushed = rule.is_some_and(|rule| depth < self.changes[rule][stack].push.len());
                let name = prose::clipped(self.symbols.sign(symbol), width);
                cell(prose::centred(&name, width)).group(symbol).role(Role::New.when(is_pushed))
            }
        };
        let line = |row: usize| {
            let slots = (0..tops.len()).flat_map(|stack| [sign("  "), slot(row, stack)]);
            slots.skip(1).collect()
        };
        if tops.len() > 1 {
            scene.stack(STACKS, height, line).tiles().lead();
        } else {
            scene.stack(STACK, height, line).lead();
        }
    }
}

impl ShowSystem for Stacks<'_> {
    fn show_memory(&self, configuration: &[u64]) -> String {
        let show = |&pile: &u64| {
            // One more than fits, so that a longer stack is seen to be cut.
            let symbols = self.piles.symbols(pile).take(LONGEST_PILE + 1);
            let names: Vec<String> = symbols.map(|symbol| self.symbols.name(symbol).into()).collect();
            prose::clipped(&show_pile(&names), LONGEST_PILE)
        };
        prose::joined(configuration.memory().iter().map(show), ";")
    }

    fn say_action(&self, rule: usize) -> Value {
        let machine = &self.pushdown.machine;
        let label = &machine.rules[rule].label;
        let mut actions = vec![say_reading(&machine.states.alphabet, label.read)];
        for (stack, change) in label.changes.iter().enumerate() {
            let Some(acts) = self.say_change(change) else { continue };
            let has_several = label.changes.len() > 1;
            actions.push(if has_several {
                say!("{acts} on stack {number}", acts, number = stack + 1)
            } else {
                acts
            });
        }
        Value::list(actions.iter().map(Sentence::to_value))
    }

    fn link(&self, rule: usize) -> String {
        let machine = &self.pushdown.machine;
        machine.states.alphabet.sign(machine.rules[rule].label.read).into()
    }

    fn stack_height(&self, configuration: &[u64]) -> Option<usize> {
        let &[pile] = configuration.memory() else { return None };
        Some(self.piles.height(pile))
    }

    fn stack_cell(&self, configuration: &[u64], level: usize) -> Cell {
        let pile = configuration.memory()[0];
        let depth = self.piles.height(pile).checked_sub(level + 1);
        match depth.and_then(|depth| self.piles.symbols(pile).nth(depth)) {
            Some(symbol) => cell(prose::clipped(self.symbols.sign(symbol), WIDEST_SYMBOL)).group(symbol),
            None => Cell::default(),
        }
    }

    fn legend(&self) -> &'static str {
        "read,pop/push"
    }

    fn notation(&self) -> &'static str {
        if self.pushdown.stacks.len() == 1 { "(state, rest, stack)" } else { "(state, rest, stack;stack)" }
    }

    fn acceptance(&self) -> Acceptance {
        match self.mode {
            Mode::FinalState => Acceptance::FinalState,
            Mode::EmptyStack => Acceptance::EmptyStack,
        }
    }

    fn draw(&self, scene: &mut Scene, configuration: &[u64], rule: Option<usize>) {
        let letter = rule.map(|rule| self.pushdown.machine.rules[rule].label.read);
        draw_input(scene, self.word, &self.pushdown.machine.states, configuration, letter);
        self.draw_stacks(scene, configuration.memory(), rule);
    }
}
