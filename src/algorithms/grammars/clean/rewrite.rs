//! A grammar being rewritten beside what it was: by one transformation, or by several in turn.

use crate::algorithms::grammars::marking::{Marks, Property, mark};
use crate::engine::{Aside, Checklist, Heading, Line, Notes, Scene, Sentence, Trace, pseudo_code, say};
use crate::loops::{GrammarPiece, Workbench};
use crate::model::{Grammar, Result, prose};
use crate::views;

pseudo_code!(mod line {
    RETURN: "return the grammar",
});

/// Gives a grammar for the same language.
pub type Transformation = fn(Rewrite, &mut Trace) -> Result<Grammar>;

/// One of several transformations that are made in turn.
#[derive(Clone, Copy)]
pub struct Stage {
    pub title: &'static str,
    pub transform: Transformation,
}

/// What a transformation works on. As one stage of several, it has no steps for its marking or its result.
pub struct Rewrite<'a> {
    pub before: &'a Grammar,
    pub after: Workbench<GrammarPiece>,
    /// None if the transformation is made alone.
    checklist: Option<&'a Checklist>,
}

impl<'a> Rewrite<'a> {
    pub fn new(before: &'a Grammar, checklist: Option<&'a Checklist>) -> Self {
        let title = if checklist.is_some() { "Before this stage" } else { "Before" };
        Self { before, after: Workbench(GrammarPiece::new(before.clone()).beside(title, before)), checklist }
    }

    pub fn is_alone(&self) -> bool {
        self.checklist.is_none()
    }

    pub fn mark(&self, property: Property, trace: &mut Trace) -> Result<Marks> {
        let find = |trace: &mut Trace| mark(self.before, property, trace);
        if self.is_alone() { trace.part(property.adjective(), find) } else { trace.quietly(find) }
    }

    /// Strikes rules of the grammar as it was before, and lights them there.
    pub fn strike(&mut self, rules: &[usize]) {
        for &rule in rules {
            self.after.strike(rule);
        }
        self.after.used = rules.to_vec();
    }

    pub fn step(
        &mut self,
        trace: &mut Trace,
        line: Line,
        aside: Aside,
        tell: &dyn Fn(&GrammarPiece) -> Sentence,
    ) -> Result<()> {
        self.step_asking(trace, line, aside, &|_, _| (), tell)
    }

    /// The same, with a question for practice.
    pub fn step_asking(
        &mut self,
        trace: &mut Trace,
        line: Line,
        aside: Aside,
        ask: &dyn Fn(&GrammarPiece, &mut Scene),
        tell: &dyn Fn(&GrammarPiece) -> Sentence,
    ) -> Result<()> {
        let checklist = self.checklist;
        let with_checklist = |piece: &GrammarPiece, scene: &mut Scene| {
            if let Some(checklist) = checklist {
                checklist.draw(scene);
                scene.summarise(|notes| summarise_stage(notes, piece, checklist));
            }
            aside(scene);
            ask(piece, scene);
        };
        self.after.step_showing(trace, line, &with_checklist, tell)
    }

    pub fn finish(
        self,
        trace: &mut Trace,
        line: Line,
        aside: Aside,
        tell: &dyn Fn(&Grammar) -> Sentence,
    ) -> Result<Grammar> {
        if self.is_alone() {
            self.after.finish_beside(trace, line, aside, tell)
        } else {
            Ok(self.after.hand_on())
        }
    }
}

/// A stage's steps, and then the grammar that it leaves.
fn summarise_stage(notes: &mut Notes, piece: &GrammarPiece, checklist: &Checklist) {
    let title = format!("After stage {}: {}", checklist.done + 1, checklist.titles[checklist.done]);
    notes.quote();
    notes.draw(|scene| piece.draw_plain(scene, Heading::with_title("stage", title).numbered(checklist.done)));
}

/// Runs the stages one after another, in one layout. `tell_end` is given the result's size, and says what has
/// been achieved.
pub fn in_turn(
    grammar: &Grammar,
    stages: &[Stage],
    tell_end: fn(Sentence) -> Sentence,
    trace: &mut Trace,
) -> Result<Grammar> {
    let mut result = grammar.clone();
    let mut checklist = Checklist::new(stages.iter().map(|stage| stage.title));
    for stage in stages {
        trace.round();
        let next = (stage.transform)(Rewrite::new(&result, Some(&checklist)), trace)?;
        checklist.tick(remark(&result, &next));
        result = next;
    }
    let aside = |scene: &mut Scene| {
        checklist.draw(scene);
        scene.summarise(|notes| notes.result(views::GRAMMAR));
    };
    let bench = Workbench(GrammarPiece::new(result).beside("Before", grammar));
    bench.finish_beside(trace, line::RETURN, &aside, &|result| {
        tell_end(views::say_grammar_size(result)).then(say!("It generates the same words as before."))
    })
}

/// What a stage has done, for the checklist.
fn remark(before: &Grammar, after: &Grammar) -> String {
    // Only tidied grammars number their variables alike.
    if before.rules.len() == after.rules.len() && before.clone().tidied().rules == after.rules {
        "no change".into()
    } else {
        prose::counted(after.rules.len(), "rule")
    }
}
