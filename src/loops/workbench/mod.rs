//! For the constructions that change an automaton or a grammar bit by bit. The piece on the bench notes what
//! each step changes and draws it, so the algorithm has only to say why.

mod automaton;
mod grammar;
mod pushdown;
mod tree_automaton;

use std::ops::{Deref, DerefMut};

pub use automaton::{AutomatonPiece, Board};
pub use grammar::GrammarPiece;
pub use pushdown::PushdownPiece;
pub use tree_automaton::TreeAutomatonPiece;

use crate::engine::{Aside, Line, Scene, Sentence, Trace, Value};
use crate::model::{Limits, Result};

/// What a [`Workbench`] works on.
pub trait Piece {
    type Finished;

    /// Refuses a piece that has outgrown the limits.
    fn check_size(&self, limits: &Limits) -> Result<()>;
    /// Its own panes and those of `aside`, with what has changed since the last step marked.
    fn draw(&self, scene: &mut Scene, aside: Aside);
    /// What has changed is no longer new.
    fn settle(&mut self);
    /// The result. The piece is drawn once more, with nothing marked as being worked on.
    fn complete(&mut self) -> Self::Finished;
}

/// A piece being worked on. Its own fields and methods are reached through the bench.
pub struct Workbench<P>(pub P);

impl<P: Piece> Workbench<P> {
    /// A step that shows what has changed since the last one. `tell` is called only if someone looks.
    pub fn step(&mut self, trace: &mut Trace, line: Line, tell: &dyn Fn(&P) -> Sentence) -> Result<()> {
        self.step_beside(trace, line, &|_| (), tell)
    }

    /// The same, where `aside` adds panes of the algorithm's own, or asks the step's question.
    pub fn step_beside(
        &mut self,
        trace: &mut Trace,
        line: Line,
        aside: Aside,
        tell: &dyn Fn(&P) -> Sentence,
    ) -> Result<()> {
        self.step_showing(trace, line, &|_, scene| aside(scene), tell)
    }

    /// The same, where those panes are drawn from the piece.
    pub fn step_showing(
        &mut self,
        trace: &mut Trace,
        line: Line,
        aside: &dyn Fn(&P, &mut Scene),
        tell: &dyn Fn(&P) -> Sentence,
    ) -> Result<()> {
        self.check_size(trace.limits())?;
        trace.tell(line, &|| tell(self), &|scene| self.draw(scene, &|scene| aside(self, scene)))?;
        self.settle();
        Ok(())
    }

    /// The result, with no step for it: another stage follows.
    pub fn hand_on(mut self) -> P::Finished {
        self.complete()
    }

    /// The concluding step. `tell` is given the result.
    pub fn finish(
        self,
        trace: &mut Trace,
        line: Line,
        tell: &dyn Fn(&P::Finished) -> Sentence,
    ) -> Result<P::Finished> {
        self.finish_beside(trace, line, &|_| (), tell)
    }

    pub fn finish_beside(
        self,
        trace: &mut Trace,
        line: Line,
        aside: Aside,
        tell: &dyn Fn(&P::Finished) -> Sentence,
    ) -> Result<P::Finished> {
        self.finish_showing(trace, line, &|_, scene| aside(scene), tell)
    }

    /// The same, where `aside` is given the result.
    pub fn finish_showing(
        mut self,
        trace: &mut Trace,
        line: Line,
        aside: &dyn Fn(&P::Finished, &mut Scene),
        tell: &dyn Fn(&P::Finished) -> Sentence,
    ) -> Result<P::Finished> {
        let result = self.complete();
        trace.round();
        let draw = |scene: &mut Scene| self.draw(scene, &|scene| aside(&result, scene));
        trace.tell_last(line, &|| tell(&result), &draw)?;
        Ok(result)
    }
}

impl<P> Deref for Workbench<P> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.0
    }
}

impl<P> DerefMut for Workbench<P> {
    fn deref_mut(&mut self) -> &mut P {
        &mut self.0
    }
}

/// A list of rules that is short enough for a sentence.
fn say_rules(rules: impl Iterator<Item = String>) -> Value {
    const LONGEST: usize = 70;
    Value::short_list(rules.map(Value::formula), LONGEST)
}
