//! A tree automaton that is changed piece by piece. The bench notes what each step adds.

use super::view;
use crate::legacy::old_prelude::*;
use crate::model::TreeAutomaton;
use crate::model::tree_automaton::TreeRule;

pub struct Bench {
    code: &'static [&'static str],
    /// Its rules are in the order that they came, until it is finished.
    pub result: TreeAutomaton,
    first_new: usize,
    /// Its states that the step is about.
    pub lit: Vec<State>,
}

impl Bench {
    pub fn new(code: &'static [&'static str], start: TreeAutomaton) -> Self {
        Self { code, first_new: start.rules.len(), result: start, lit: Vec::new() }
    }

    pub fn add_state(&mut self, name: String, is_final: bool) -> State {
        self.result.names.push(name);
        self.result.finals.grow(self.result.len());
        self.result.finals.set(self.result.len() - 1, is_final);
        self.lit.push(self.result.len() - 1);
        self.result.len() - 1
    }

    pub fn add(&mut self, label: Symbol, children: &[State], to: State, trace: &Trace) -> Result<()> {
        self.result.rules.push(TreeRule { label, children: children.to_vec(), to });
        trace.limits().check_bytes(self.result.rules.len() * (160 + 16 * children.len()), "the automaton")
    }

    /// The rules added since the last step.
    pub fn show_new(&self) -> String {
        prose::clipped(
            &prose::and((self.first_new..self.result.rules.len()).map(|rule| self.result.show_rule(rule))),
            70,
        )
    }

    pub fn step(
        &mut self,
        trace: &mut Trace,
        line: usize,
        aside: Aside,
        tell: &dyn Fn(&Self) -> String,
    ) -> Result<()> {
        trace.old_tell(self.code, line, &|| tell(self), &|scene| self.draw(scene, aside))?;
        self.first_new = self.result.rules.len();
        self.lit.clear();
        Ok(())
    }

    /// Concludes on the last line of the code. `claim` is what holds of the result.
    pub fn finish(self, trace: &mut Trace, aside: Aside, claim: &str) -> Result<TreeAutomaton> {
        let mut old = self.result;
        let (names, rules) = (std::mem::take(&mut old.names), std::mem::take(&mut old.rules));
        let bench = Self::new(self.code, old.with(names, old.finals.ones(), rules));
        trace.round();
        trace.old_tell_last(
            self.code,
            &|| format!("{claim} It has {}.", view::old_size(&bench.result)),
            &|scene| bench.draw(scene, aside),
        )?;
        Ok(bench.result)
    }

    fn draw(&self, scene: &mut Scene, aside: Aside) {
        let result = &self.result;
        aside(scene);
        let focus = (self.first_new < result.rules.len()).then(|| result.rules.len() - 1);
        view::rules(scene, "Result", result, focus, |rule| Role::New.when(rule >= self.first_new))
            .rank(Rank::Main);
        scene.list("States", result.len(), self.lit.last().copied().unwrap_or(0), |q| {
            vec![
                cell(format!(
                    "{}{}",
                    if result.finals[q] { "* " } else { "  " },
                    prose::clipped(&result.names[q], 24)
                ))
                .role(Role::New.when(self.lit.iter().take(100).any(|&lit| lit == q))),
            ]
        });
        scene.counter("rules", result.rules.len());
    }
}
