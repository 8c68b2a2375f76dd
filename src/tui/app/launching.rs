//! Opens screens: inputs, algorithms on them, and editors.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::App;
use super::screens::Screen;
use crate::algorithms::{OVERVIEW, RUN};
use crate::formats::examples;
use crate::job::options::WORD;
use crate::job::{Entry, OptSpec};
use crate::model::{Error, Result, Template};
use crate::teaching::{Launch, exercise, race, trial};
use crate::tui::dialog::menus;
use crate::tui::editor::Editor;
use crate::tui::live_job::{LiveJob, word_option};
use crate::tui::request::{Departure, Form, Random, Request, Topic};
use crate::tui::source::{Shared, Source};
use crate::tui::stepper::Stepper;

pub const MOST_GUEST_SCREENS: usize = 6;

/// Short enough to read out to a class.
pub fn any_seed() -> u64 {
    fastrand::u64(1..10_000)
}

impl App {
    /// For one more screen. A guest has few, and only the top one keeps its run.
    pub(super) fn make_room(&mut self) -> Result<()> {
        if self.context.is_guest {
            if self.screens.stack.len() >= MOST_GUEST_SCREENS {
                return Err(Error::bad("too many algorithms are open").cure("Esc closes this one"));
            }
            if let Some(covered) = self.screens.stepper_mut() {
                covered.forget_run();
            }
        }
        Ok(())
    }

    pub(super) fn push(&mut self, stepper: Stepper) -> Result<()> {
        self.make_room()?;
        // A script's files are not the user's choice.
        if self.lecture.is_none() {
            self.remember_files(&stepper.sources);
        }
        self.screens.stack.push(Screen::Stepper(Box::new(stepper)));
        Ok(())
    }

    /// The gallery will offer those that are in a file.
    pub(super) fn remember_files(&mut self, sources: &[Shared]) {
        let paths: Vec<_> = sources.iter().filter_map(|source| source.borrow().input.path.clone()).collect();
        self.context.recent_files.remember(&paths, self.disk());
        self.gallery.forget_recent_files();
    }

    /// Shows the algorithm, or first asks for the input or the option that it lacks.
    pub(super) fn start_job(&mut self, mut live_job: LiveJob) -> Result<()> {
        live_job.entry = live_job.entry.for_inputs(live_job.job().inputs.iter());
        let job = live_job.job();
        if live_job.sources.len() < live_job.entry.inputs.len() {
            let rank = if live_job.sources.len() > 1 { "Third" } else { "Second" };
            let title = format!("{rank} input of {}", live_job.entry.name);
            let request = move |argument| Request::AddInput { live_job: live_job.clone(), argument };
            self.show_dialog(menus::input(&title, &self.context.reading, request));
        } else if let Some(option) = job.missing_option() {
            let request = move |value| Request::AddOption { live_job: live_job.clone(), option, value };
            self.show_dialog(menus::value(&job, option, request));
        } else {
            self.push(Stepper::new(live_job, &self.context))?;
        }
        Ok(())
    }

    pub(super) fn add_option(
        &mut self,
        mut live_job: LiveJob,
        option: &OptSpec,
        value: String,
    ) -> Result<()> {
        live_job.options.insert(option.name.into(), value);
        live_job.job().check(&self.context.reading.limits)?;
        live_job.pass_word_to_input();
        self.start_job(live_job)
    }

    /// At the launch's step and focus, unless something has to be asked for first.
    fn start_job_as(&mut self, live_job: LiveJob, launch: &Launch) -> Result<()> {
        let is_ready = live_job.job().is_ready();
        self.start_job(live_job)?;
        if is_ready && let Some(stepper) = self.screens.stepper_mut() {
            stepper.start_as(launch);
        }
        Ok(())
    }

    pub(super) fn open(&mut self, launch: &Launch) -> Result<()> {
        self.start_job_as(LiveJob::of(launch, self.disk()), launch)
    }

    /// With the input's overview under it: going back then keeps the input, which may have come from a pipe.
    pub(super) fn open_first(&mut self, launch: &Launch) -> Result<()> {
        let live_job = LiveJob::of(launch, self.disk());
        live_job.pass_word_to_input();
        if !launch.entry.is(&OVERVIEW) && !launch.entry.inputs.is_empty() {
            self.open_overview(live_job.sources[0].clone())?;
        }
        self.start_job_as(live_job, launch)
    }

    pub(super) fn open_overview(&mut self, source: Shared) -> Result<()> {
        self.start_job(LiveJob { entry: &OVERVIEW, sources: vec![source], options: BTreeMap::new() })
    }

    pub(super) fn open_example(&mut self, entry: &'static Entry, example: &str) -> Result<()> {
        let launch = Launch::of_example(entry, example, &self.context.reading)?;
        self.start_job(LiveJob::of(&launch, self.disk()))
    }

    fn open_text(&mut self, label: &str, text: &str, extension: &str) -> Result<()> {
        let document = self.context.reading.text(text, extension)?;
        self.open_overview(Source::unnamed(label, document, self.disk()))
    }

    /// `path` is a file that does not exist yet.
    pub(super) fn open_blank(&mut self, template: Template, path: Option<PathBuf>) -> Result<()> {
        let document = template.blank(&self.context.reading.alphabet);
        let source = Source::unnamed(&format!("new {}", template.noun()), document, self.disk());
        self.open_overview(source.clone())?;
        if let Some(path) = path {
            source.borrow_mut().destine_for(path, &self.context.reading);
        }
        self.edit_source(source)
    }

    pub(super) fn open_random(&mut self, Random { form, size, seed }: Random) -> Result<()> {
        let seed = seed.unwrap_or_else(any_seed);
        let text = match form {
            Form::Automaton => examples::random_automaton(size, seed),
            Form::Expression => examples::random_expression(size, seed),
        };
        self.open_text(&format!("random {size} {seed}"), &text, "yaml")
    }

    pub(super) fn open_race(&mut self, names: &[&str], input: &str) -> Result<()> {
        let racers = names.iter().map(|name| race::racer(name)).collect::<Result<Vec<_>>>()?;
        self.open(&race::launch(&racers, &[input.into()], BTreeMap::new(), &self.context.reading)?)
    }

    pub(super) fn apply(&mut self, entry: &'static Entry) -> Result<()> {
        let stepper = self.stepper()?;
        let subject = stepper.subject()?;
        let entry = entry.for_inputs([&subject.borrow().input.document].into_iter());
        if !entry.applies_to(&subject.borrow().input.document.object) {
            let object = subject.borrow().input.document.object.describe();
            return Err(
                Error::bad(format!("{} does not apply to {object}", entry.name)).cure("`a` lists what does")
            );
        }
        let options = word_option(stepper.job.value(WORD.spec.name));
        self.start_job(LiveJob { entry, sources: vec![subject], options })
    }

    pub(super) fn step_word(&mut self, source: Shared, word: String) -> Result<()> {
        let option = trial::option_for(&source.borrow().input.document.object);
        let options = [(option.name.into(), word)].into();
        let live_job = LiveJob { entry: &RUN, sources: vec![source], options };
        live_job.job().check(&self.context.reading.limits)?;
        self.start_job(live_job)
    }

    /// Practice of an algorithm on a random input.
    pub(super) fn practice(&self, entry: &'static Entry, seed: Option<u64>) -> Result<Launch> {
        let launch = exercise::exercise(entry, seed.unwrap_or_else(any_seed), &self.context.reading)?;
        Ok(Launch { is_practice: true, ..launch })
    }

    pub(super) fn exercise(&mut self, seed: Option<u64>) -> Result<()> {
        let launch = self.practice(self.stepper()?.job.entry, seed)?;
        self.leave(Departure::Replace(Box::new(launch)))
    }

    /// An algorithm that takes only options has those to edit.
    pub(super) fn edit(&mut self) -> Result<()> {
        if self.is_on_run_of_answer() {
            return self.back();
        }
        let stepper = self.stepper()?;
        match &stepper.sources[..stepper.job.entry.inputs.len()] {
            [] => self.ask(Topic::Options)?,
            [only] => self.edit_source(only.clone())?,
            sources => self.show_dialog(menus::source_to_edit(sources)),
        }
        Ok(())
    }

    pub(super) fn edit_source(&mut self, source: Shared) -> Result<()> {
        let mut editor = Editor::new(source, &mut self.context)?;
        editor.resume(&self.context);
        self.screens.stack.push(Screen::Editor(Box::new(editor)));
        Ok(())
    }
}
