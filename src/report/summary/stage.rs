//! Watches a run, and keeps of each stage what its summary may need.

use super::likeness::at_rest;
use super::rows::Rows;
use super::rule::Record;
use crate::engine::{Frame, Heading, Moment, Note, NotedCell, Pane, Sentence, Viewport, Watcher};
use crate::model::Result;

/// Of a longer run, only the conclusions are seen after so many steps.
pub const MOST_WATCHED: u64 = 2000;

/// What a view has noted for the working.
pub enum Noted {
    Sentence(Sentence),
    Table(Rows),
    Pane(Box<Pane>),
}

/// A phase, a part, or a stretch of the algorithm's own steps.
#[derive(Default)]
pub struct Stage {
    pub title: Option<String>,
    pub is_phase: bool,
    pub record: Record,
    pub noted: Vec<Noted>,
    /// The panes that its view has named as its result.
    pub result: Vec<Pane>,
    /// Whether its view chooses them, in place of the general rule.
    pub chooses_sentences: bool,
    pub chooses_panes: bool,
}

impl Stage {
    fn see(&mut self, mut frame: Frame) {
        self.record.see(&frame);
        for note in std::mem::take(&mut frame.for_summary.0) {
            // A phase is seen only at its end, where a row would be one out of many.
            if !(self.is_phase && matches!(note, Note::Row { .. })) {
                self.take(note, &mut frame);
            }
        }
    }

    fn take(&mut self, note: Note, frame: &mut Frame) {
        let is_of_sentences = matches!(note, Note::Quote | Note::Sentence(_) | Note::NoSentences);
        self.chooses_sentences |= is_of_sentences || matches!(note, Note::Row { .. });
        self.chooses_panes |= !is_of_sentences;
        let pane = |id| frame.panes.iter().rfind(|pane| pane.id == id).cloned();
        match note {
            // The last sentence is the result's.
            Note::Quote if frame.is_last => {}
            Note::Quote => self.noted.push(Noted::Sentence(frame.sentence.clone())),
            Note::Sentence(sentence) => self.noted.push(Noted::Sentence(sentence)),
            Note::Row { table, entries } => self.add_row(table, entries),
            Note::Keep { id, heading } => {
                if let Some(mut pane) = pane(id) {
                    if let Some(Heading { id, title }) = heading {
                        pane = Pane { id, title: title.into_owned(), ..pane };
                    }
                    self.keep(if frame.is_last { pane } else { at_rest(pane) });
                }
            }
            Note::Drawn(pane) => {
                frame.panes.push((*pane).clone());
                self.keep(*pane);
            }
            Note::Result(id) => {
                let pane = pane(id);
                self.result.retain(|old| old.id != id);
                self.result.extend(pane);
            }
            Note::NoPanes | Note::NoSentences => {}
        }
    }

    fn keep(&mut self, pane: Pane) {
        let is_outdated = |noted: &Noted| matches!(noted, Noted::Pane(old) if old.id == pane.id );
        self.noted.retain(|noted| !is_outdated(noted));
        self.noted.push(Noted::Pane(Box::new(pane)));
    }

    fn tables(&mut self) -> impl Iterator<Item = &mut Rows> {
        self.noted
            .iter_mut()
            .filter_map(|noted| if let Noted::Table(rows) = noted { Some(rows) } else { None })
    }

    fn add_row(&mut self, table: Heading, entries: Vec<NotedCell>) {
        let id = table.id;
        if !self.tables().any(|rows| rows.heading.id == id) {
            self.noted.push(Noted::Table(Rows::new(table)));
        }
        if let Some(rows) = self.tables().find(|rows| rows.heading.id == id) {
            rows.push(entries);
        }
    }
}

/// The stages so far.
#[derive(Default)]
pub struct Stages {
    pub all: Vec<Stage>,
    pub conclusion: Sentence,
    /// Whether some steps were not seen.
    pub has_gap: bool,
    next_step: u64,
}

impl Watcher for Stages {
    fn next_wanted(&self, step: u64) -> u64 {
        if step < MOST_WATCHED { step } else { u64::MAX }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        let frame = (moment.describe)(&Viewport { is_for_summary: true, ..Viewport::default() });
        if frame.step > self.next_step {
            self.has_gap = true;
            self.all.last_mut().into_iter().flat_map(Stage::tables).for_each(Rows::skip);
        }
        self.next_step = frame.step + 1;
        let is_phase = frame.phase.is_some();
        if self.all.last().is_none_or(|stage| is_phase || stage.is_phase || stage.title != frame.stage) {
            self.all.push(Stage { title: frame.stage.clone(), is_phase, ..Stage::default() });
        }
        self.conclusion = frame.sentence.clone();
        if let Some(stage) = self.all.last_mut() {
            stage.see(frame);
        }
        Ok(())
    }
}
