//! The stepper's screen: title and timeline, panes, explanation.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Stepper;
use crate::engine::{Frame, Player};
use crate::job::Controls;
use crate::model::ErrorKind;
use crate::model::prose::grouped;
use crate::panes::{Canvas, EarlierStep, PaintedPane, Tone};
use crate::tui::Context;
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::keys::Command::*;
use crate::tui::keys::Place;
use crate::tui::notice::Notice;
use crate::tui::source::lineage;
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
        let is_answered_here = self.practice.is_some() && context.audience.is_none();
        let answer_line = is_answered_here.then(|| chrome::cut_bottom(&mut area, 1));
        (self.painted, self.timeline) = self.view(trail).draw(buffer, area, context.look, &context.patience);
        match (self.practice.as_ref().zip(answer_line), self.frame()) {
            (Some((practice, line)), _) => practice.draw(&mut Canvas::new(buffer, line, context.look)),
            _ if self.practice.is_some() => vec![hint(&[Accept], "next question"), hint(&[Back], "stop")],
            (_, Some(frame)) => self.hints(frame, context.audience.is_some()),
            _ => vec![
                hint(&[Edit], "edit"),
                hint(&[Options], "options"),
                hint(&[Back], "back"),
                hint(&[Help], "help"),
            ],
        }
    }

    /// What became of the panes when they were last drawn.
    #[cfg(test)]
    pub fn painted(&self) -> &[PaintedPane] {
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
            let sampled = self.survey().and_then(|survey| survey.digest.sentence(step));
            let sentence = sampled.or_else(|| Some(&player.kept(step)?.sentence))?;
            Some(EarlierStep { step, sentence: sentence.clone() })
        };
        (0..frame.step).rev().take(LONGEST_HISTORY).map_while(earlier).collect()
    }

    /// Progress, the error that ends the run, or how the input was read.
    fn status(&self) -> Option<Notice> {
        let player = self.player.as_ref()?;
        if let Some(work) = player.progress().filter(|_| player.is_slow()) {
            return Some(Notice::new(
                Tone::Warning,
                format!("Working: {} steps so far. Esc stops it.", grouped(work)),
            ));
        }
        let survey = player.survey();
        match survey.and_then(|survey| survey.result.as_ref().err()) {
            Some(error) if error.kind != ErrorKind::Cancelled && self.is_at_end() => {
                return Some(Notice::new(Tone::Bad, error.one_line()));
            }
            None if player.frame().is_none() && !self.is_working() => {
                return Some(Notice::new(Tone::Warning, "Stopped. End runs it again."));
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
            return reading.map(|reading| Notice::new(Tone::Faint, reading));
        }
        Some(Notice::new(
            Tone::Warning,
            format!("Warning: {}. {}", warnings.join(". "), reading.unwrap_or_default()),
        ))
    }

    pub fn view(&self, trail: &[String]) -> View {
        let stage = self.frame().and_then(|frame| frame.stage.clone());
        let (title, detail) = match stage {
            Some(stage) if self.plan.phase.is_some() => (stage, String::new()),
            stage => (self.job.title().into(), stage.unwrap_or_default()),
        };
        let view = View {
            trail: trail.to_vec(),
            title,
            detail,
            inputs: self.title_parts(),
            has_steps: !self.is_overview(),
            steps: self.steps(),
            frame: self.frame().cloned(),
            measures: self.survey().map(|survey| survey.digest.clone()).unwrap_or_default(),
            controls: self.controls.clone(),
            remark: self.remark.clone(),
            headline: self.frame().map(|frame| self.headline(frame)).unwrap_or_default(),
            history: self.history(),
            status: self.status(),
        };
        match &self.practice {
            Some(practice) => practice.disguise(view),
            None => view,
        }
    }

    /// The same for screens of other sizes, which keep in view what this one was last drawn to show.
    pub fn view_for_followers(&self, trail: &[String]) -> View {
        View { controls: self.controls.for_followers(&self.painted), ..self.view(trail) }
    }

    fn hints(&self, frame: &Frame, is_hosting: bool) -> Vec<Hint> {
        match self.place() {
            Place::WordUpdates => {
                return vec![
                    hint(&[Left, Right], "move"),
                    hint(&[], "type a letter to change it"),
                    hint(&[Select], "select"),
                    hint(&[Accept], "query"),
                    hint(&[Back], "done"),
                ];
            }
            Place::Cursor if self.is_on_history() => {
                return vec![
                    hint(&[Up, Down], "move"),
                    hint(&[Accept], "go to that step"),
                    hint(&[NextPane], "pane"),
                    hint(&[Back], "done"),
                ];
            }
            Place::Cursor => {
                return vec![
                    hint(&[Left, Right, Up, Down], "move"),
                    hint(&[NextPane], "pane"),
                    hint(&[Zoom], "zoom"),
                    hint(&[Back], "done"),
                    hint(&[Help], "help"),
                ];
            }
            _ => {}
        }
        self.stepping_hints(frame, is_hosting)
    }

    fn stepping_hints(&self, frame: &Frame, is_hosting: bool) -> Vec<Hint> {
        let entry = self.job.entry;
        let is_top = self.plan.phase.is_none();
        let is_stepping = !self.is_overview();
        let is_finished = (frame.is_last || !is_stepping) && is_top;
        let is_underway = is_stepping && !is_finished;
        let is_edited = self.sources.iter().flat_map(lineage).any(|source| source.borrow().has_unsaved_edits);
        let is_playing = self.due.is_some() && self.player.as_ref().and_then(Player::frame).is_some();
        let has_focus = self.focused().is_some();
        let updates_word = entry.controls == Controls::WordUpdates && frame.phase.is_none() && is_top;
        let subject = entry.subject_option().map(|option| option.name);
        let mut hints = Vec::new();
        let mut offer = |applies: bool, commands, word| hints.extend(applies.then(|| hint(commands, word)));
        offer(is_stepping, &[Previous, Next], "step");
        offer(
            self.remark.is_some(),
            &[Back],
            if is_hosting { "back to the answers" } else { "back to your answer" },
        );
        offer(is_playing, &[Play], "pause");
        offer(is_playing, &[Faster, Slower], "speed");
        offer(self.controls.is_zoomed && has_focus, &[Zoom], "unzoom");
        offer(frame.phase.is_some(), &[EnterPhase], "step into it");
        offer(frame.choice.is_some(), &[Choose], "choose");
        offer(updates_word, &[UpdateWord], "update");
        offer(entry.controls == Controls::Exponent && is_top, &[Lower, Raise], "exponent");
        offer(is_finished, &[Apply], "apply");
        offer(is_finished, &[SaveResult], "save");
        offer(is_stepping && is_edited, &[Save], "save input");
        offer(is_underway && !is_playing, &[Play], "play");
        offer(is_underway, &[Last], "result");
        offer(self.painted.iter().any(is_cut_diagram) && !self.controls.is_zoomed, &[Diagram], "diagram");
        offer(subject.is_some() || !is_stepping, &[Word], subject.unwrap_or("word"));
        offer(!is_top, &[Back], "back");
        offer(has_focus, &[Inspect], if self.is_on_history() { "pick a step" } else { "inspect" });
        offer(self.remark.is_none(), &[Edit], "edit");
        offer(is_underway, &[Practise], "practise");
        offer(true, &[NextPane], "pane");
        offer(is_underway, &[PreviousRound, NextRound], "round");
        offer(is_top && self.remark.is_none(), &[Back], "back");
        offer(true, &[Help], "help");
        hints
    }
}

fn is_cut_diagram(pane: &PaintedPane) -> bool {
    pane.is_diagram && (pane.area.is_empty() || pane.extents.iter().any(|extent| extent.shown < extent.total))
}
