//! Turns the stages of a run into its working and its result, with nothing shown twice.

use super::likeness::{Likeness, at_rest};
use super::stage::{MOST_WATCHED, Noted, Stage, Stages};
use super::{Part, capitalised, objects, size};
use crate::engine::{Content, Pane, Sentence, Value, say};
use crate::job::{Job, Outcome};
use crate::model::{Object, Regex};
use crate::report::steps::is_partial;

/// The sentences that the general rule may take from a whole run, where panes show its working and where
/// none does.
const SENTENCES_BESIDE_PANES: usize = 8;
const SENTENCES_ALONE: usize = 18;
/// Of a result's text.
const MOST_LINES: usize = 40;

/// The panes that are on the page, in any form.
struct Shown(Vec<Likeness>);

impl Shown {
    /// Those that would be new. They no longer are.
    fn admit(&mut self, panes: impl IntoIterator<Item = Pane>) -> Vec<Pane> {
        let mut is_new = |pane: &Pane| {
            let likeness = Likeness::of(pane);
            let is_new = !likeness.is_blank() && !self.0.contains(&likeness);
            self.0.push(likeness);
            is_new
        };
        panes.into_iter().filter(|pane| is_new(pane)).collect()
    }
}

pub struct Composer<'a> {
    outcome: &'a Outcome,
    shown: Shown,
    /// The resulting object as a picture and as a table. The general rule takes neither for working.
    result_forms: Vec<Likeness>,
    /// How many stages share the sentences.
    sharers: usize,
}

fn is_legible(pane: &Pane) -> bool {
    !is_partial(pane) && !objects::is_tangle(pane)
}

/// Whether a table is an earlier one with more rows.
fn extends(later: &Pane, earlier: &Pane) -> bool {
    let (Content::Table(whole), Content::Table(start)) = (&later.content, &earlier.content) else {
        return false;
    };
    later.id == earlier.id && whole.head == start.head && whole.cells.starts_with(&start.cells)
}

/// Whether the expression is one of the sentence's values, or the right side of one.
fn names(sentence: &Sentence, regex: &Regex) -> bool {
    let expression = regex.text();
    sentence.spans().iter().any(|span| sentence.as_str()[span.range.clone()].ends_with(&expression))
}

/// Panes that follow each other stand side by side. Paper has a legend only in a title.
fn push_panes(parts: &mut Vec<Part>, mut panes: Vec<Pane>) {
    for pane in panes.iter_mut().filter(|pane| !pane.notes.is_empty()) {
        pane.title = format!("{} – {}", pane.title, std::mem::take(&mut pane.notes).join("; "));
    }
    parts.retain_mut(|part| {
        let Part::Panes(row) = part else { return true };
        row.retain(|earlier| !panes.iter().any(|later| extends(later, earlier)));
        !row.is_empty()
    });
    match parts.last_mut() {
        _ if panes.is_empty() => {}
        Some(Part::Panes(row)) => row.extend(panes),
        _ => parts.push(Part::Panes(panes)),
    }
}

impl<'a> Composer<'a> {
    pub fn new(job: &Job, outcome: &'a Outcome, stages: &Stages) -> Self {
        Self {
            outcome,
            shown: Shown(job.inputs.iter().flat_map(|input| objects::likenesses(&input.object)).collect()),
            result_forms: outcome.object.as_deref().into_iter().flat_map(objects::likenesses).collect(),
            sharers: stages
                .all
                .iter()
                .filter(|stage| stage.title.is_some() && !stage.is_phase)
                .count()
                .max(1),
        }
    }

    /// The panes that its view has named, or else the object, or else the picture that the run ends with.
    fn result_panes(&mut self, last: &mut Stage) -> Vec<Pane> {
        let mut panes = std::mem::take(&mut last.result);
        let is_too_large = |pane: &Pane| self.outcome.object.is_some() && objects::is_tangle(pane);
        panes.retain(|pane| !is_too_large(pane));
        if panes.iter().any(is_legible) {
            panes.retain(is_legible);
        }
        // A pane that is both is working, unless the result has no other.
        let is_kept = |pane: &Pane| {
            last.noted.iter().any(|noted| matches!(noted, Noted::Pane(kept) if **kept == *pane))
        };
        if !panes.iter().all(is_kept) {
            panes.retain(|pane| !is_kept(pane));
        }
        match self.outcome.object.as_deref() {
            Some(object) if panes.is_empty() => panes = objects::panes(object, objects::noun(object)),
            Some(object) => {
                let is_picture = |pane: &&mut Pane| matches!(pane.content, Content::Diagram(_));
                for pane in panes.iter_mut().filter(is_picture) {
                    pane.title = objects::noun(object).into();
                }
            }
            None if !last.chooses_panes => return self.shown.admit(last.record.closing_panes()),
            None => {}
        }
        self.shown.0.extend(panes.iter().map(Likeness::of));
        panes
    }

    pub fn result(&mut self, stages: &mut Stages) -> Vec<Part> {
        let mut parts = vec![Part::Sentence(stages.conclusion.clone())];
        let panes = stages.all.last_mut().map(|last| self.result_panes(last)).unwrap_or_default();
        let has_panes = !panes.is_empty();
        let is_shaped = stages.all.last().is_some_and(|last| last.chooses_panes);
        push_panes(&mut parts, panes);
        match self.outcome.object.as_deref() {
            Some(Object::Regex(regex)) if has_panes || names(&stages.conclusion, regex) => {}
            Some(object) => parts.extend(objects::remark(object, objects::noun(object)).map(Part::Sentence)),
            None if has_panes || is_shaped || self.outcome.verdict.is_some() => {}
            None => parts.extend(size::first_lines(&(self.outcome.text)(), MOST_LINES).map(Part::Lines)),
        }
        parts
    }

    /// Another algorithm's conclusion, with what it has made.
    fn phase(&mut self, stage: Stage, parts: &mut Vec<Part>) {
        parts.extend(stage.record.last_sentence().map(Part::Sentence));
        let mut panes =
            if stage.chooses_panes { stage.result } else { Vec::from_iter(stage.record.product()) };
        panes.retain(is_legible);
        push_panes(parts, self.shown.admit(panes.into_iter().map(at_rest)));
    }

    fn panes_by_rule(&mut self, stage: &Stage, is_last: bool) -> Vec<Pane> {
        let mut panes = stage.record.filled_panes();
        if !is_last {
            panes.extend(stage.record.product());
        }
        panes.retain(|pane| {
            is_legible(pane) && size::is_short(pane) && !self.result_forms.contains(&Likeness::of(pane))
        });
        self.shown.admit(panes.into_iter().map(at_rest))
    }

    fn stage(&mut self, stage: Stage, is_last: bool, parts: &mut Vec<Part>) {
        let by_rule = if stage.chooses_panes { Vec::new() } else { self.panes_by_rule(&stage, is_last) };
        if !stage.chooses_sentences {
            let has_panes = !by_rule.is_empty() || !stage.noted.is_empty();
            let most = if has_panes { SENTENCES_BESIDE_PANES } else { SENTENCES_ALONE };
            parts.extend(stage.record.sentences(most / self.sharers).into_iter().map(Part::Sentence));
        }
        for noted in stage.noted {
            match noted {
                Noted::Sentence(sentence) => parts.push(Part::Sentence(sentence)),
                Noted::Table(rows) => push_panes(parts, vec![rows.into_pane()]),
                Noted::Pane(pane) if objects::is_tangle(&pane) => {}
                Noted::Pane(pane) => push_panes(parts, self.shown.admit([*pane])),
            }
        }
        push_panes(parts, by_rule);
        push_panes(parts, self.shown.admit(stage.result.into_iter().filter(is_legible)));
    }

    /// After [`Self::result`], which has the first claim to a pane.
    pub fn working(&mut self, stages: Stages) -> Vec<Part> {
        let mut parts = Vec::new();
        let count = stages.all.len();
        for (index, stage) in stages.all.into_iter().enumerate() {
            if stage.is_phase {
                self.phase(stage, &mut parts);
                continue;
            }
            let title = stage.title.as_deref().map(capitalised);
            let mut of_stage = Vec::new();
            self.stage(stage, index + 1 == count, &mut of_stage);
            parts.extend(title.filter(|_| !of_stage.is_empty()).map(Part::Stage));
            parts.extend(of_stage);
        }
        if stages.has_gap {
            let steps = Value::number(MOST_WATCHED);
            parts.push(Part::Sentence(say!(
                "The run is long: this working skips what follows step {steps}.",
                steps
            )));
        }
        parts
    }
}
