//! The counters, as rows of tokens.

use super::Counting;
use crate::algorithms::machines::configurations::{Acceptance, Parts, ShowSystem, draw_input, say_reading};
use crate::engine::{Cell, Heading, Rank, Role, Scene, Sentence, ToValue, Value, cell, remark, say};
use crate::model::memory::{CounterMove, Counters, Test};
use crate::model::prose;

const COUNTERS: Heading = Heading::new("counters", "Counters");
const MOST_TOKENS: u64 = 24;

/// Every other hue, so that neighbours are far apart.
fn group(counter: usize) -> usize {
    2 * counter
}

fn draw_counters(scene: &mut Scene, values: &[u64], label: Option<&CounterMove>) {
    let added = |counter: usize| label.map_or(0, |label| label.changes[counter].add);
    let before = |counter: usize| values[counter].saturating_add_signed(-i64::from(added(counter)));
    let highest = (0..values.len()).map(|counter| values[counter].max(before(counter))).max();
    let unit = highest.unwrap_or(0).div_ceil(MOST_TOKENS).max(1);
    let line = |counter: usize| {
        let now = values[counter].div_ceil(unit) as usize;
        let earlier = before(counter).div_ceil(unit) as usize;
        let token = |index: usize| {
            if index >= now {
                cell("·")
            } else {
                cell("●").group(group(counter)).role(Role::New.when(index >= earlier))
            }
        };
        let mut line = vec![
            remark(format!("{} ", Counters::name(counter))),
            cell(format!("{:>2} ", values[counter])).role(Role::Changed.when(added(counter) != 0)),
            remark(" ").in_next_column(),
        ];
        line.extend((0..now.max(earlier)).map(token));
        line
    };
    let pane = scene.list(COUNTERS, values.len(), 0, line).tiles().rank(Rank::Main);
    if unit > 1 {
        pane.note(format!("● is {unit}"));
    }
}

impl ShowSystem for Counting<'_> {
    fn show_memory(&self, configuration: &[u64]) -> String {
        prose::joined(configuration.memory(), ";")
    }

    fn say_action(&self, rule: usize) -> Value {
        let machine = &self.counters.machine;
        let label = &machine.rules[rule].label;
        let mut actions = vec![say_reading(&machine.states.alphabet, label.read)];
        for (index, change) in label.changes.iter().enumerate() {
            let counter = Value::name(Counters::name(index)).group(group(index));
            match change.test {
                Test::Any => {}
                Test::Zero => actions.push(say!("finds {counter} zero", counter)),
                Test::Positive => actions.push(say!("finds {counter} positive", counter)),
            }
            let amount = change.add.unsigned_abs();
            match change.add {
                0 => {}
                1.. => actions.push(say!("adds {amount} to {counter}", amount, counter)),
                ..0 => actions.push(say!("takes {amount} from {counter}", amount, counter)),
            }
        }
        Value::list(actions.iter().map(Sentence::to_value))
    }

    fn link(&self, rule: usize) -> String {
        let machine = &self.counters.machine;
        machine.states.alphabet.sign(machine.rules[rule].label.read).into()
    }

    fn stack_height(&self, configuration: &[u64]) -> Option<usize> {
        let &[value] = configuration.memory() else { return None };
        Some(usize::try_from(value).unwrap_or(usize::MAX))
    }

    fn stack_name(&self) -> &'static str {
        "counter"
    }

    fn stack_cell(&self, configuration: &[u64], level: usize) -> Cell {
        if (level as u64) < configuration.memory()[0] { cell("1").group(group(0)) } else { Cell::default() }
    }

    fn legend(&self) -> &'static str {
        "letter read, tests, changes"
    }

    fn notation(&self) -> &'static str {
        if self.counters.start.len() == 1 {
            "(state, rest, counter)"
        } else {
            "(state, rest, counter;counter)"
        }
    }

    fn acceptance(&self) -> Acceptance {
        if self.counters.needs_zero { Acceptance::ZeroCounters } else { Acceptance::FinalState }
    }

    fn draw(&self, scene: &mut Scene, configuration: &[u64], rule: Option<usize>) {
        let label = rule.map(|rule| &self.counters.machine.rules[rule].label);
        draw_input(
            scene,
            self.word,
            &self.counters.machine.states,
            configuration,
            label.map(|label| label.read),
        );
        draw_counters(scene, configuration.memory(), label);
    }
}
