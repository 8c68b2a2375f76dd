//! Plays a script. A slide is an ordinary stepper under a heading, so the presenter can leave the script there.

use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::Dialog;
use super::chrome::{self, Hint};
use super::keys::{self, Command, Place};
use super::picker::{Picker, item};
use super::{App, Exit};
use crate::engine::Goal;
use crate::model::Result;
use crate::model::prose::and;
use crate::panes::{Canvas, Look, Tone, wrap};
use crate::teaching::script::{self, CAPTION_ROWS, CARD_WIDTH, Script};
use crate::teaching::{Opening, race};

/// Seconds to take in a picture, and to read a word.
const GLANCE: f32 = 1.2;
const WORD: f32 = 0.22;

const CLOSING: &str = "Close the demo?";

/// For playing unattended.
#[derive(Clone, Copy)]
pub struct Pace {
    pub speed: f32,
    pub repeats: bool,
}

pub struct Lecture {
    script: Arc<Script>,
    slide: usize,
    /// While the presenter is off the script, the step to come back to.
    left_at: Option<u64>,
    pace: Option<Pace>,
    due: Option<Instant>,
    is_paused: bool,
}

/// A slide's own text.
#[derive(Default)]
pub struct Heading {
    pub title: String,
    pub caption: String,
    pub place: String,
    /// Whether it has the whole screen.
    pub is_alone: bool,
}

impl Heading {
    /// Takes the rows that it needs from `area`.
    pub fn draw(&self, buffer: &mut Buffer, area: &mut Rect, look: Look) {
        let mut top = Canvas::new(buffer, chrome::cut_top(area, 1), look);
        let end = top.width().saturating_sub(look.width(&self.place) + 1);
        top.text(end, 0, &self.place, Tone::Faint);
        let width = usize::from(area.width) - 2;
        let width = if self.is_alone { CARD_WIDTH.min(width - 2) } else { width };
        let folded = |text: &str, tone| -> Vec<_> {
            text.lines().flat_map(|line| wrap(line, width, look)).map(|line| (line, tone)).collect()
        };
        let (mut lines, place) = if self.is_alone {
            let mut lines = folded(&self.title, Tone::Accent);
            lines.extend([("━".repeat(width), Tone::Faint), (String::new(), Tone::Plain)]);
            lines.extend(folded(&self.caption, Tone::Plain));
            let place = chrome::centred(*area, width, lines.len() + 2);
            (lines, place)
        } else {
            top.clipped(1, 0, &format!(" {} ", self.title), end.saturating_sub(2), look.tone(Tone::Selected));
            let lines = folded(&self.caption, Tone::Strong);
            let rows = chrome::cut_top(area, lines.len().min(CAPTION_ROWS));
            (lines, Rect { x: rows.x + 1, width: rows.width - 1, ..rows })
        };
        if let Some(last) = usize::from(place.height).checked_sub(1).filter(|&last| last + 1 < lines.len()) {
            lines[last].0 += " …";
        }
        let mut canvas = Canvas::new(buffer, place, look);
        lines.iter().enumerate().for_each(|(y, (line, tone))| _ = canvas.text(0, y, line, *tone));
    }
}

impl Lecture {
    pub fn hints(&self) -> Vec<Hint> {
        let pause: Option<Hint> =
            self.pace.map(|_| (&[Command::Play][..], if self.is_paused { "play on" } else { "pause" }));
        let others: [Hint; 5] = [
            (&[Command::Previous, Command::Next], "go on"),
            (&[Command::PreviousRound, Command::NextRound], "slide"),
            (&[Command::Accept], "explore"),
            (&[Command::Back], "close"),
            (&[Command::Help], "help"),
        ];
        pause.into_iter().chain(others).collect()
    }

    /// None off the script.
    pub fn heading(&self) -> Option<Heading> {
        let (slide, count) = (&self.script.slides[self.slide], self.script.slides.len());
        let is_alone = slide.opening.is_none();
        let series = if is_alone { format!("{} · ", self.script.title) } else { String::new() };
        let place = format!("{series}slide {} of {count}", self.slide + 1);
        self.left_at.is_none().then(|| Heading {
            title: slide.title.clone(),
            caption: slide.caption.clone(),
            place,
            is_alone,
        })
    }

    /// The steps that the clicker goes through.
    fn steps(&self) -> (u64, u64) {
        let slide = &self.script.slides[self.slide];
        (slide.opening.as_ref().map_or(0, |opening| opening.step), slide.last_step)
    }
}

impl App {
    pub(super) fn is_on_script(&self) -> bool {
        self.lecture.as_ref().is_some_and(|lecture| lecture.left_at.is_none())
    }

    pub(super) fn play(&mut self, script: Arc<Script>, pace: Option<Pace>) -> Result<()> {
        let begin = move |app: &mut App| {
            script.warnings.iter().for_each(|warning| app.context.say(format!("Warning: {warning}.")));
            app.lecture = Some(Lecture {
                script: script.clone(),
                slide: 0,
                left_at: None,
                pace,
                due: None,
                is_paused: false,
            });
            app.show_slide(0, None)
        };
        self.after_unsaved(0, Rc::new(begin))
    }

    pub(super) fn play_named(&mut self, name: &str) -> Result<()> {
        self.play(
            Arc::new(Script::open(&self.disk().typed_path(name).to_string_lossy(), &self.context.reading)?),
            None,
        )
    }

    pub(super) fn ask_lecture(&mut self) -> Result<()> {
        let items = script::titles()
            .map(|(name, title)| item(name, title, move |app| app.play_named(name)))
            .collect();
        self.pick(Picker::new("Lectures", items).or_typed(|app, file| app.play_named(file)))
    }

    pub(super) fn ask_race(&mut self) -> Result<()> {
        let offer = |(names, input): (&'static [&str], &'static str)| {
            item(and(names), input.trim_start_matches("example:"), move |app| {
                let racers = names.iter().map(|name| race::racer(name)).collect::<Result<Vec<_>>>()?;
                app.resume(&race::opening(
                    &racers,
                    &[input.into()],
                    Default::default(),
                    &app.context.reading,
                )?)
            })
        };
        self.pick(Picker::new("Races, then charts", race::CLASSICS.map(offer).into()))
    }

    /// At a step, or else at the slide's first.
    pub(super) fn show_slide(&mut self, index: usize, step: Option<u64>) -> Result<()> {
        let Some(lecture) = &mut self.lecture else { return Ok(()) };
        (lecture.slide, lecture.left_at, lecture.due) =
            (index.min(lecture.script.slides.len() - 1), None, None);
        let opening = lecture.script.slides[lecture.slide].opening.clone();
        self.screens.clear();
        opening
            .map_or(Ok(()), |opening| self.resume(&Opening { step: step.unwrap_or(opening.step), ..opening }))
    }

    /// One click forwards. Returns whether there was anywhere to go.
    pub(super) fn advance(&mut self) -> Result<bool> {
        let Some(lecture) = &mut self.lecture else { return Ok(false) };
        let ((first, last), next, count) = (lecture.steps(), lecture.slide + 1, lecture.script.slides.len());
        lecture.due = None;
        match self.stepper() {
            Some((stepper, _)) if first < last && stepper.position() < last && !stepper.is_at_end() => {
                stepper.seek(Goal::Step(stepper.position() + 1))
            }
            _ if next < count => self.show_slide(next, None)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn go_back(&mut self) -> Result<()> {
        let Some(lecture) = &mut self.lecture else { return Ok(()) };
        let ((first, _), previous) = (lecture.steps(), lecture.slide.checked_sub(1));
        let previous = previous.map(|index| (index, lecture.script.slides[index].last_step));
        lecture.due = None;
        match (self.stepper(), previous) {
            (Some((stepper, _)), _) if stepper.position() > first => {
                stepper.seek(Goal::Step(stepper.position() - 1))
            }
            (_, Some((index, step))) => self.show_slide(index, Some(step))?,
            _ => {}
        }
        Ok(())
    }

    fn leave_script(&mut self) {
        let step = self.stepper().map_or(0, |(stepper, _)| stepper.position());
        self.lecture.iter_mut().for_each(|lecture| lecture.left_at = Some(step));
    }

    /// Back to the script; or, for a viewer, to the presenter.
    pub(super) fn rejoin(&mut self) -> Result<()> {
        match self.lecture.as_ref().and_then(|lecture| Some((lecture.slide, lecture.left_at?))) {
            Some((slide, step)) => {
                return self.after_unsaved(0, Rc::new(move |app| app.show_slide(slide, Some(step))));
            }
            None if self.context.can_follow => self.exit = Some(Exit::Follow),
            None => {}
        }
        Ok(())
    }

    /// A clicker has only PgUp, PgDn and Esc. So its keys go on past the question that Esc opens, and step
    /// off the script too.
    pub(super) fn clicked(&mut self, key: KeyEvent) -> KeyEvent {
        let arrow = match key.code {
            KeyCode::PageUp => KeyCode::Left,
            KeyCode::PageDown => KeyCode::Right,
            _ => return key,
        };
        if matches!(&self.dialog, Some(Dialog::Picker(picker)) if picker.title == CLOSING) {
            self.dialog = None;
        }
        if self.lecture.is_some() && self.place() == Place::Stepper { arrow.into() } else { key }
    }

    pub(super) fn lecture_key(&mut self, command: Option<Command>, key: KeyEvent) -> Result<()> {
        // Clicks may come faster than the slides.
        if let Some((stepper, context)) = self.stepper() {
            stepper.tick(Instant::now(), true, context);
            stepper.wait_briefly();
        }
        let Some(lecture) = &self.lecture else { return Ok(()) };
        match (command, keys::lookup(Place::Stepper, key)) {
            (Some(Command::Play), _) if lecture.pace.is_some() => {
                self.lecture.iter_mut().for_each(|own| (own.is_paused, own.due) = (!own.is_paused, None))
            }
            (Some(Command::Next | Command::Play), _) => match self.advance()? {
                true => {}
                false => self.context.say("That was the last slide. Esc closes the demo, and q quits."),
            },
            (Some(Command::Previous), _) => self.go_back()?,
            (Some(Command::NextRound), _) => self.show_slide(lecture.slide + 1, None)?,
            (Some(Command::PreviousRound), _) => self.show_slide(lecture.slide.saturating_sub(1), None)?,
            (Some(Command::First), _) => self.show_slide(0, None)?,
            (Some(Command::Last), _) => self.show_slide(usize::MAX, None)?,
            (Some(Command::Search), _) => {
                let offer = |(index, slide): (usize, &script::Slide)| {
                    item(format!("{} {}", index + 1, slide.title), "", move |app| app.show_slide(index, None))
                };
                self.pick(
                    Picker::new("Slides", lecture.script.slides.iter().enumerate().map(offer).collect())
                        .starting_at(lecture.slide),
                )?
            }
            (Some(Command::Accept), _) => self.leave_script(),
            // Some clickers have a button that sends Esc.
            (Some(Command::Back), _) => {
                let close = |app: &mut App| {
                    (app.lecture, app.screens) = (None, Vec::new());
                    Ok(())
                };
                let answers =
                    vec![item("No, go on", "", |_| Ok(())), item("Yes, go to the gallery", "", close)];
                self.pick(Picker::question(CLOSING, lecture.script.title.clone(), answers))?
            }
            (_, Some(Command::Rejoin)) => self.rejoin()?,
            (_, Some(own)) if !self.screens.is_empty() || own == Command::Colon => {
                use Command::*;
                if !matches!(
                    own,
                    NextPane | PreviousPane | Zoom | Diagram | HideSinks | Up | Down | Left | Right
                ) {
                    self.leave_script();
                }
                self.screen_key(Some(own), key)?
            }
            _ => {}
        }
        Ok(())
    }

    /// How long it takes to read what the last click brought.
    pub(super) fn reading_time(&mut self, speed: f32) -> Duration {
        let words = |text: &str| text.split_whitespace().count();
        let step = self.stepper().and_then(|(stepper, _)| {
            stepper.frame().map(|frame| (frame.step, words(frame.sentence.as_str())))
        });
        let (step, sentence) = step.unwrap_or_default();
        let lecture = self.lecture.as_ref().filter(|lecture| step <= lecture.steps().0);
        let heading = lecture
            .and_then(Lecture::heading)
            .map_or(0, |heading| words(&heading.title) + words(&heading.caption));
        Duration::from_secs_f32((GLANCE + WORD * (sentence + heading) as f32) / speed)
    }

    /// Plays on if that is due. Returns whether it was.
    pub(super) fn play_unattended(&mut self, now: Instant) -> bool {
        let is_free = self.is_on_script() && self.dialog.is_none() && self.help.is_none() && !self.is_busy();
        let Some(pace) =
            self.lecture.as_ref().and_then(|lecture| lecture.pace.filter(|_| is_free && !lecture.is_paused))
        else {
            return false;
        };
        let wait = self.reading_time(pace.speed);
        let is_due =
            self.lecture.as_mut().is_some_and(|lecture| *lecture.due.get_or_insert(now + wait) <= now);
        if is_due && !self.advance().unwrap_or(true) && !(pace.repeats && self.show_slide(0, None).is_ok()) {
            self.exit = Some(Exit::Quit);
        }
        is_due
    }
}
