//! Opens inputs. A large file is read meanwhile, behind a box that tells how far that has got.

use std::path::Path;
use std::time::Duration;

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::restoring::Offer;
use super::{App, Exit, Start};
use crate::formats::{Input, Reading};
use crate::model::{Error, Result};
use crate::panes::{Canvas, Look, Tone};
use crate::teaching::{Launch, homework};
use crate::tui::chrome::centred;
use crate::tui::context::Context;
use crate::tui::keys::{self, Command, Place};
use crate::tui::live_job::LiveJob;
use crate::tui::loading::{Loading, SlowFile, Status};
use crate::tui::source::Source;

const BOX_WIDTH: usize = 56;
const BOX_HEIGHT: usize = 4;
/// Where there is no share to show, a piece of the bar travels along it.
const TRAVELLER_WIDTH: usize = 8;
const TIME_FOR_A_COLUMN: Duration = Duration::from_millis(100);
const MOST_KEYS_AHEAD: usize = 1000;

/// What has been read, and what it is for.
enum Arrival {
    /// What the command line asked for.
    First(Launch),
    Input(Box<Input>),
}

/// An input on its way to the screen.
pub struct Opening {
    loading: Loading<Arrival>,
    is_first: bool,
    /// The job that lacks it. With none, it gets an overview.
    live_job: Option<LiveJob>,
    /// They are meant for the screen to come.
    keys_ahead: Vec<Event>,
}

impl Opening {
    /// Blocks until the file is read.
    pub fn wait(&mut self) {
        self.loading.wait();
    }

    /// Whether there is no screen yet to show behind it.
    pub fn is_first(&self) -> bool {
        self.is_first
    }

    pub fn draw(&self, buffer: &mut Buffer, area: Rect, look: Look) {
        let status = &self.loading.status;
        let title = format!("Opening {}", status.file.name);
        let inside = Canvas::new(buffer, centred(area, BOX_WIDTH, BOX_HEIGHT), look).frame(&title, true);
        let mut canvas = Canvas::new(buffer, inside, look);
        canvas.text(1, 0, &status.sentence(), Tone::Plain);
        draw_bar(&mut canvas, 1, status);
    }
}

fn draw_bar(canvas: &mut Canvas, y: usize, status: &Status) {
    let width = canvas.width().saturating_sub(2).max(1);
    let lit = match status.share() {
        Some(share) => 0..(share * width as f64) as usize,
        None => {
            let start = (status.elapsed().as_millis() / TIME_FOR_A_COLUMN.as_millis()) as usize % width;
            start..start + TRAVELLER_WIDTH
        }
    };
    let look = canvas.look;
    canvas.run(1, y, width, '─', look.tone(Tone::Rule));
    canvas.run(1 + lit.start, y, lit.end.min(width) - lit.start, '━', look.tone(Tone::Now));
}

impl App {
    /// An app whose first screen is still to be read. If that fails, it quits with [`Self::take_failure`].
    pub fn reading_first(
        file: SlowFile,
        read: impl FnOnce(&Reading) -> Result<Launch> + Send + 'static,
        context: Context,
    ) -> Result<Self> {
        let read = move |reading: &Reading| read(reading).map(Arrival::First);
        let loading = Loading::start(file, &context.reading, &context.wake, read);
        let mut app = Self::new(Start::Open(Launch::default()), context)?;
        app.opening = Some(Opening { loading, is_first: true, live_job: None, keys_ahead: Vec::new() });
        Ok(app)
    }

    /// Why the first screen never showed.
    pub fn take_failure(&mut self) -> Option<Error> {
        self.failure.take()
    }

    /// Opens an input named as on the command line: for a job that lacks it, or else in an overview.
    pub(super) fn open_input(&mut self, argument: &str, live_job: Option<LiveJob>) -> Result<()> {
        if argument.trim() == "-" {
            return Err(Error::bad("standard input is the keyboard now").cure("give a file or an expression"));
        }
        let argument = self.disk().typed_path(argument).to_string_lossy().into_owned();
        let others: Vec<_> = self.screens.sources().iter().map(|source| source.borrow()).collect();
        let reading = self.context.reading.beside(others.iter().map(|source| &source.input.document));
        drop(others);
        let Some(file) = SlowFile::at(Path::new(&argument), self.disk()) else {
            if live_job.is_none() && homework::is_exercise(&argument, &reading) {
                return self.open_exercise(&argument);
            }
            return self.show_input(reading.input(&argument)?, live_job);
        };
        let read = move |reading: &Reading| reading.input(&argument).map(Box::new).map(Arrival::Input);
        let loading = Loading::start(file, &reading, &self.context.wake, read);
        self.opening = Some(Opening { loading, is_first: false, live_job, keys_ahead: Vec::new() });
        Ok(())
    }

    fn show_input(&mut self, input: Input, live_job: Option<LiveJob>) -> Result<()> {
        if input.path.is_some() {
            self.offer = Some(Offer::OfOpenFiles);
        }
        let source = Source::shared(input, self.disk());
        let Some(mut live_job) = live_job else { return self.open_overview(source) };
        live_job.sources.push(source);
        self.start_job(live_job)
    }

    /// Shows the input, if it has been read.
    pub(super) fn finish_opening(&mut self) {
        let Some(arrival) = self.opening.as_ref().and_then(|opening| opening.loading.poll()) else { return };
        let Some(Opening { is_first, live_job, keys_ahead, .. }) = self.opening.take() else { return };
        let shown = arrival.and_then(|arrival| match arrival {
            Arrival::First(launch) => self.open_first(&launch),
            Arrival::Input(input) => self.show_input(*input, live_job),
        });
        match shown {
            // They were not meant as the answer to an offer.
            Ok(()) if self.make_offer() => {}
            Ok(()) => keys_ahead.into_iter().for_each(|event| self.handle(event)),
            Err(error) if is_first => {
                self.failure = Some(error);
                self.exit = Some(Exit::Quit);
            }
            Err(error) => self.report(error),
        }
    }

    /// Takes the event, if a file is being opened, or if it stops a reload. Returns whether it did.
    pub(super) fn handle_while_reading(&mut self, event: &Event) -> bool {
        let command = event.as_key_press_event().and_then(|key| keys::lookup(Place::Everywhere, key));
        let is_stop = matches!(command, Some(Command::Back | Command::Quit));
        let Some(opening) = &mut self.opening else {
            let is_covered = self.dialog.is_some() || self.help.is_some();
            return is_stop
                && !is_covered
                && self.screens.sources().iter().any(|source| source.borrow_mut().stop_reloading());
        };
        match command {
            Some(Command::Suspend) => self.exit = Some(Exit::Suspend),
            Some(Command::Quit) if opening.is_first => self.exit = Some(Exit::Quit),
            _ if is_stop => {
                self.context.warn(format!("Stopped opening {}.", opening.loading.status.file.name));
                self.opening = None;
            }
            _ if event.is_key_press() && opening.keys_ahead.len() < MOST_KEYS_AHEAD => {
                opening.keys_ahead.push(event.clone());
            }
            _ => {}
        }
        true
    }
}
