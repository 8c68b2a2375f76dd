//! The stepper's screen: title and timeline, panes, explanation.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Stepper;
use crate::engine::{Frame, Player};
use crate::job::Controls;
use crate::model::ErrorKind;
use crate::model::prose::grouped;
use crate::panes::{Canvas, EarlierStep, Tone};
use crate::tui::Context;
use crate::tui::chrome::{self, Hint};
use crate::tui::keys::Command::*;
use crate::tui::keys::Place;
use crate::tui::view::{Headline, View};

/// No screen has room for more steps.
const LONGEST_HISTORY: usize = 16;

impl Stepper {
    pub fn draw(
        &mut self,
        buffer: &mut Buffer,
        mut area: Rect,
        trail: &[String],
        context: &Context,
    ) -> Vec<Hint> {
        let answer_line = self.practice.as_ref().map(|_| chrome::cut_bottom(&mut area, 1));
        (self.painted, self.timeline) = self.view(trail).draw(buffer, area, context.look, &context.patience);
        match (self.practice.as_ref().zip(answer_line), self.frame()) {
            (Some((practice, line)), _) => practice.draw(&mut Canvas::new(buffer, line, context.look)),
            (_, Some(frame)) => self.hints(frame),
            _ => vec![(&[Edit], "edit"), (&[Options], "options"), (&[Back], "back"), (&[Help], "help")],
        }
    }

    /// What became of the panes when they were last drawn.
    #[cfg(test)]
    pub fn painted(&self) -> &[crate::panes::PaintedPane] {
        &self.painted
    }

    fn headline(&self, frame: &Frame) -> Headline {
        if self.place() == Place::Cursor {
            let explained = frame.inspection.clone().map(|sentence| Headline { tone: Tone::Plain, sentence });
            if let Some(headline) =
                explained.or_else(|| Some(Headline::plain(Tone::Plain, &self.inspected_text()?)))
            {
                return headline;
            }
        }
        let tone = frame.verdict.map_or(Tone::Plain, |holds| if holds { Tone::Good } else { Tone::Bad });
        Headline { tone, sentence: frame.sentence.clone() }
    }

    /// The steps before the one on screen, the newest first, as far as their sentences are at hand.
    pub(super) fn history(&self) -> Vec<EarlierStep> {
        let (Some(player), Some(frame)) = (&self.player, self.frame()) else { return Vec::new() };
        let earlier = |step: u64| {
            let sampled = self.survey().and_then(|survey| survey.digest.measures.sentence(step));
            let sentence = sampled.or_else(|| Some(&player.kept(step)?.sentence))?;
            Some(EarlierStep { step, sentence: sentence.clone() })
        };
        (0..frame.step).rev().take(LONGEST_HISTORY).map_while(earlier).collect()
    }

    /// Progress, the error that ends the run, or how the input was read.
    fn status(&self) -> Option<(Tone, String)> {
        let player = self.player.as_ref()?;
        if let Some(work) = player.progress().filter(|_| player.is_slow()) {
            return Some((Tone::Warning, format!("Working: {} steps so far. Esc stops it.", grouped(work))));
        }
        let survey = player.survey();
        match survey.and_then(|survey| survey.result.as_ref().err()) {
            Some(error) if error.kind != ErrorKind::Cancelled && self.is_at_end() => {
                return Some((Tone::Bad, error.one_line()));
            }
            None if player.frame().is_none() && !self.is_working() => {
                return Some((Tone::Warning, "Stopped. End runs it again.".into()));
            }
            _ => {}
        }
        let of_inputs = self.job.inputs.iter().flat_map(|input| &input.warnings);
        let of_run = survey.into_iter().flat_map(|survey| &survey.warnings);
        let warnings: Vec<&str> = of_inputs.chain(of_run).map(String::as_str).collect();
        let is_start = self.position() == 0;
        let readings: Vec<&str> =
            self.job.inputs.iter().filter_map(|input| input.read_as.as_deref()).collect();
        let reading =
            (is_start && !readings.is_empty()).then(|| format!("Read as {}.", readings.join(", and as ")));
        // They come again beside the result, which they may make wrong.
        if warnings.is_empty() || !(is_start || self.is_at_end()) {
            return reading.map(|reading| (Tone::Faint, reading));
        }
        Some((Tone::Warning, format!("Warning: {}. {}", warnings.join(". "), reading.unwrap_or_default())))
    }

    pub fn view(&self, trail: &[String]) -> View {
        let stage = self.frame().and_then(|frame| frame.stage.clone());
        let (title, detail) = match stage {
            Some(stage) if self.plan.phase.is_some() => (stage, String::new()),
            stage => (self.job.entry.title.into(), stage.unwrap_or_default()),
        };
        let view = View {
            trail: trail.to_vec(),
            title,
            detail,
            inputs: self.title_parts(),
            has_steps: !self.is_overview(),
            steps: self.steps(),
            frame: self.frame().cloned(),
            measures: self.survey().map(|survey| survey.digest.measures.clone()).unwrap_or_default(),
            controls: self.controls.clone(),
            headline: self.frame().map(|frame| self.headline(frame)).unwrap_or_default(),
            history: self.history(),
            status: self.status(),
        };
        match &self.practice {
            Some(practice) => practice.disguise(view),
            None => view,
        }
    }

    fn hints(&self, frame: &Frame) -> Vec<Hint> {
        match self.place() {
            Place::WordUpdates => {
                return vec![
                    (&[Left, Right], "move"),
                    (&[], "type a letter to change it"),
                    (&[Select], "select"),
                    (&[Accept], "query"),
                    (&[Back], "done"),
                ];
            }
            Place::Cursor if self.is_on_history() => {
                return vec![
                    (&[Up, Down], "move"),
                    (&[Accept], "go to that step"),
                    (&[NextPane], "pane"),
                    (&[Back], "done"),
                ];
            }
            Place::Cursor => {
                return vec![
                    (&[Left, Right, Up, Down], "move"),
                    (&[NextPane], "pane"),
                    (&[Zoom], "zoom"),
                    (&[Back], "done"),
                    (&[Help], "help"),
                ];
            }
            _ => {}
        }
        let entry = self.job.entry;
        let is_top = self.plan.phase.is_none();
        let is_stepping = !self.is_overview();
        let is_finished = (frame.is_last || !is_stepping) && is_top;
        let is_hidden = |pane: &crate::panes::PaintedPane| {
            pane.is_diagram
                && (pane.area.is_empty() || pane.extents.iter().any(|extent| extent.shown < extent.total))
        };
        let is_edited = self.sources.iter().any(|source| source.borrow().has_unsaved_edits);
        let is_playing = self.due.is_some() && self.player.as_ref().and_then(Player::frame).is_some();
        let hints: [(bool, Hint); 22] = [
            (is_stepping, (&[Previous, Next], "step")),
            (is_playing, (&[Play], "pause")),
            (is_playing, (&[Faster, Slower], "speed")),
            (self.controls.is_zoomed && self.focused().is_some(), (&[Zoom], "unzoom")),
            (frame.phase.is_some(), (&[EnterPhase], "step into it")),
            (frame.choice.is_some(), (&[Choose], "choose")),
            (
                entry.controls == Controls::WordUpdates && frame.phase.is_none() && is_top,
                (&[UpdateWord], "update"),
            ),
            (entry.controls == Controls::Exponent && is_top, (&[Lower, Raise], "exponent")),
            (is_finished, (&[Apply], "apply")),
            (is_finished, (&[SaveResult], "save")),
            (is_stepping && is_edited, (&[Save], "save input")),
            (is_stepping && !is_finished && !is_playing, (&[Play], "play")),
            (is_stepping && !is_finished, (&[Last], "result")),
            (self.painted.iter().any(is_hidden) && !self.controls.is_zoomed, (&[Diagram], "diagram")),
            (
                entry.subject_option().is_some() || !is_stepping,
                (&[Word], entry.subject_option().map_or("word", |option| option.name)),
            ),
            (!is_top, (&[Back], "back")),
            (
                self.focused().is_some(),
                (&[Inspect], if self.is_on_history() { "pick a step" } else { "inspect" }),
            ),
            (true, (&[Edit], "edit")),
            (is_stepping && !is_finished, (&[Practise], "practise")),
            (true, (&[NextPane], "pane")),
            (is_stepping && !is_finished, (&[PreviousRound, NextRound], "round")),
            (is_top, (&[Back], "back")),
        ];
        hints
            .into_iter()
            .filter_map(|(applies, hint)| applies.then_some(hint))
            .chain([(&[Help][..], "help")])
            .collect()
    }
}
