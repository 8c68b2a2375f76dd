//! The things that take more than one screen or a dialog: opening, launching and chaining.

use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use super::App;
use super::app::{Dialog, Screen};
use super::editor::Editor;
use super::gallery::{Selection, Start};
use super::keys::Command;
use super::picker::{Picker, item};
use super::prompt::Prompt;
use super::source::{Shared, Source};
use super::stepper::Stepper;
use crate::algorithms::{self, OVERVIEW};
use crate::engine::Trace;
use crate::formats::input::has_known_extension;
use crate::formats::{Disk, Reading, examples};
use crate::job::{Entry, Job, OptKind, OptSpec};
use crate::model::{Document, Error, Kind, Limits, Result};
use crate::panes::Tone;
use crate::teaching::{Opening, exercise};

const NEW_AUTOMATON: &str = "alphabet: [a, b]\nstates: [0]\ninitial: 0\nfinal: []\n";
const LARGEST_RANDOM: usize = 2000;
const MOST_GUEST_SCREENS: usize = 6;

/// An algorithm on its way to the screen, gathering what it lacks.
#[derive(Clone)]
pub struct Launch {
    pub entry: &'static Entry,
    pub sources: Vec<Shared>,
    pub options: BTreeMap<String, String>,
}

impl Launch {
    pub fn of_example(entry: &'static Entry, example: &str, reading: &Reading) -> Result<Self> {
        let inputs = reading.with_partner(vec![reading.example(example)?], entry.inputs.len())?;
        Ok(Self::of(&Opening::new(entry, inputs, BTreeMap::new()), reading.disk))
    }

    pub fn of(opening: &Opening, disk: Disk) -> Self {
        let sources = opening.inputs.iter().map(|input| Source::shared(input.clone(), disk)).collect();
        Self { entry: opening.entry, sources, options: opening.options.clone() }
    }

    pub fn job(&self) -> Job {
        let inputs = self.sources.iter().map(|source| source.borrow().input.document.clone()).collect();
        Job::new(self.entry, inputs, self.options.clone())
    }
}

/// What a word would get, found within a keystroke's time.
fn word_verdict(document: &Document, word: &str) -> (Tone, String) {
    let Some(entry) = algorithms::find("run") else { return (Tone::Faint, String::new()) };
    let job = Job::new(entry, vec![document.clone()], [("word".into(), word.into())].into());
    let mut trace = Trace::unwatched(Limits { steps: 200_000, states: 20_000, ..Limits::default() });
    match job.run(&mut trace).map(|outcome| ((outcome.text)(), outcome.answer())) {
        Ok((_, Some(_))) if !trace.warnings.is_empty() => (Tone::Bad, format!("✗ {}", trace.warnings[0])),
        Ok((text, Some(false))) => (Tone::Bad, format!("✗ {}", text.lines().next().unwrap_or_default())),
        Ok((text, Some(_))) => (Tone::Good, format!("✓ {}", text.lines().next().unwrap_or_default())),
        _ => (Tone::Faint, "Enter runs it".into()),
    }
}

/// Asks for the value of one of a job's options.
fn option_prompt(
    job: &Job,
    option: &'static OptSpec,
    submit: impl Fn(&mut App, &str) -> Result<()> + 'static,
) -> Prompt {
    let prompt = Prompt::new(&format!("{}:", option.name), &job.typed_value(option), submit);
    match job.inputs.first().cloned().filter(|input| option.name == "word" && Kind::Any.admits(&input.object))
    {
        Some(document) => prompt.reacting(move |word| word_verdict(&document, word)),
        None => prompt.hinting(option.help),
    }
}

impl App {
    /// The commands that a screen leaves to the app.
    pub(super) fn command(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Accept if self.screens.is_empty() => self.open_selection(),
            Command::Accept => self.apply_inspected(),
            Command::Back => self.back(),
            Command::Apply => self.ask_algorithm(),
            Command::Edit => self.edit(),
            Command::Word => self.ask_word(),
            Command::Options => self.ask_option(),
            Command::Search => self.ask_search(),
            Command::Colon => self.ask_command(),
            Command::Save => self.save_input(None),
            Command::SaveResult => self.save_result(None),
            Command::EnterPhase => {
                let inner =
                    self.stepper().map(|(stepper, context)| stepper.enter_phase(context)).transpose()?;
                inner.map_or(Ok(()), |inner| self.push(inner))
            }
            Command::Rejoin => self.rejoin(),
            Command::Exercise => self.exercise(None),
            _ => Ok(()),
        }
    }

    pub(super) fn prompt(&mut self, prompt: Prompt) -> Result<()> {
        self.dialog = Some(Dialog::Prompt(prompt));
        Ok(())
    }

    pub(super) fn pick(&mut self, picker: Picker) -> Result<()> {
        self.dialog = Some(Dialog::Picker(picker));
        Ok(())
    }

    pub(super) fn current(&mut self) -> Result<&mut Stepper> {
        let nothing_open = || Error::bad("no algorithm is open").cure("pick one in the gallery first");
        self.stepper().map(|(stepper, _)| stepper).ok_or_else(nothing_open)
    }

    fn push(&mut self, stepper: Stepper) -> Result<()> {
        if self.context.is_guest {
            if self.screens.len() >= MOST_GUEST_SCREENS {
                return Err(Error::bad("too many algorithms are open").cure("Esc closes this one"));
            }
            self.stepper().into_iter().for_each(|(covered, _)| covered.forget_run());
        }
        self.screens.push(Screen::Stepper(Box::new(stepper)));
        Ok(())
    }

    /// If something has to be asked for first, it starts as usual.
    pub(super) fn launch_as(&mut self, launch: Launch, opening: &Opening) -> Result<()> {
        let is_ready = launch.job().is_ready();
        self.launch(launch)?;
        self.stepper().into_iter().filter(|_| is_ready).for_each(|(stepper, _)| stepper.start_as(opening));
        Ok(())
    }

    pub(super) fn resume(&mut self, opening: &Opening) -> Result<()> {
        self.launch_as(Launch::of(opening, self.disk()), opening)
    }

    /// It takes the place of the algorithm on screen.
    pub(super) fn exercise(&mut self, seed: Option<u64>) -> Result<()> {
        let (entry, seed) = (self.current()?.job.entry, seed.unwrap_or_else(|| fastrand::u64(1..10_000)));
        let opening =
            Opening { is_practice: true, ..exercise::exercise(entry, seed, &self.context.reading)? };
        let replace = move |app: &mut App| {
            app.screens.pop();
            app.resume(&opening)
        };
        self.after_unsaved(self.screens.len() - 1, Rc::new(replace))
    }

    pub(super) fn launch(&mut self, mut launch: Launch) -> Result<()> {
        launch.entry = launch.entry.for_inputs(launch.job().inputs.iter());
        let job = launch.job();
        if launch.sources.len() < launch.entry.inputs.len() {
            return self.ask_input(&format!("Second input of {}", launch.entry.name), move |app, source| {
                app.launch(Launch { sources: [&launch.sources[..], &[source]].concat(), ..launch.clone() })
            });
        }
        if let Some(option) = job.missing_option() {
            return self.prompt(option_prompt(&job, option, move |app, value| {
                let mut launch = launch.clone();
                launch.options.insert(option.name.into(), value.into());
                launch.job().check(&app.context.reading.limits)?;
                app.launch(launch)
            }));
        }
        self.push(Stepper::new(launch, &self.context))
    }

    pub(super) fn open(&mut self, source: Shared) -> Result<()> {
        self.launch(Launch { entry: &OVERVIEW, sources: vec![source], options: BTreeMap::new() })
    }

    pub(super) fn open_example(&mut self, entry: &'static Entry, example: &str) -> Result<()> {
        self.launch(Launch::of_example(entry, example, &self.context.reading)?)
    }

    fn open_selection(&mut self) -> Result<()> {
        match self.gallery.selection() {
            Some(Selection::Algorithm(entry, example)) => self.open_example(entry, example),
            Some(Selection::Start(Start::Lecture)) => self.ask_lecture(),
            Some(Selection::Start(Start::Race)) => self.ask_race(),
            Some(Selection::Start(Start::Open)) => self.ask_input("Open", |app, source| app.open(source)),
            Some(Selection::Start(start @ (Start::Automaton | Start::Expression))) => {
                let (label, text) = if start == Start::Automaton {
                    ("new automaton", NEW_AUTOMATON)
                } else {
                    ("new expression", "ε")
                };
                self.open(Source::unnamed(label, self.context.reading.text(text, "")?, self.disk()))?;
                self.edit()
            }
            Some(Selection::Start(random)) => {
                let (is_automaton, seed) = (random == Start::RandomAutomaton, fastrand::u32(1..10_000));
                let hint = format!(
                    "The number of {}, then a seed: the same seed gives the same one.",
                    if is_automaton { "states" } else { "letters" }
                );
                self.prompt(
                    Prompt::new("size and seed:", &format!("5 {seed}"), move |app, text| {
                        app.open_random(is_automaton, text)
                    })
                    .hinting(hint),
                )
            }
            None => Ok(()),
        }
    }

    pub(super) fn open_random(&mut self, is_automaton: bool, text: &str) -> Result<()> {
        let numbers: Option<Vec<usize>> = text.split_whitespace().map(|number| number.parse().ok()).collect();
        let (size, seed) = match numbers.as_deref() {
            Some(&[size @ 1..=LARGEST_RANDOM]) => (size, fastrand::u64(1..10_000)),
            Some(&[size @ 1..=LARGEST_RANDOM, seed]) => (size, seed as u64),
            _ => {
                return Err(Error::bad(format!("expected a size from 1 to {LARGEST_RANDOM}, then a seed"))
                    .cure("type `5 42`"));
            }
        };
        let text = if is_automaton {
            examples::random_automaton(size, seed)
        } else {
            examples::random_expression(size, seed)
        };
        self.open(Source::unnamed(
            &format!("random {size} {seed}"),
            self.context.reading.text(&text, "yaml")?,
            self.disk(),
        ))
    }

    pub(super) fn read_input(&self, argument: &str) -> Result<Shared> {
        if argument.trim() == "-" {
            return Err(Error::bad("standard input is the keyboard now").cure("give a file or an expression"));
        }
        let open = self.screens.last().map_or(&[][..], Screen::sources);
        let others: Vec<Document> =
            open.iter().map(|source| source.borrow().input.document.clone()).collect();
        Ok(Source::shared(
            self.context
                .reading
                .input_beside(&self.disk().typed_path(argument).to_string_lossy(), others.iter())?,
            self.disk(),
        ))
    }

    /// Offers the files here and the examples, and takes a typed expression or path.
    fn ask_input(
        &mut self,
        title: &str,
        then: impl Fn(&mut App, Shared) -> Result<()> + 'static,
    ) -> Result<()> {
        let take = Rc::new(move |app: &mut App, argument: &str| then(app, app.read_input(argument)?));
        let paths = self
            .disk()
            .completions("")
            .into_iter()
            .filter(|path| has_known_extension(Path::new(path)))
            .map(|path| (path, "a file here".into()));
        let examples = examples::names().into_iter().map(|name| {
            let description =
                self.context.reading.example(&name).ok().and_then(|input| input.document.description);
            (format!("example:{name}"), description.unwrap_or_default())
        });
        let offer = |(argument, detail): (String, String)| {
            let take = take.clone();
            item(argument.clone(), detail, move |app| take(app, &argument))
        };
        let items = paths.chain(examples).map(offer).collect();
        self.pick(Picker::new(title, items).or_typed(move |app, typed| take(app, typed)))
    }

    fn ask_algorithm(&mut self) -> Result<()> {
        let subject = self.current()?.subject()?;
        let object = subject.borrow().input.document.object.clone();
        let offer = |&entry: &&'static Entry| {
            item(entry.name, entry.summary, move |app| app.apply(entry)).found_by(entry.keywords)
        };
        let items = algorithms::applying_to(&object).iter().map(offer).collect();
        self.pick(Picker::new(format!("Apply to {}", object.describe()), items))
    }

    pub(super) fn apply(&mut self, entry: &'static Entry) -> Result<()> {
        let stepper = self.current()?;
        let (subject, word) =
            (stepper.subject()?, stepper.job.value("word").map(|word| ("word".to_owned(), word.to_owned())));
        let entry = entry.for_inputs([&subject.borrow().input.document].into_iter());
        if !entry.applies_to(&subject.borrow().input.document.object) {
            let object = subject.borrow().input.document.object.describe();
            return Err(
                Error::bad(format!("{} does not apply to {object}", entry.name)).cure("`a` lists what does")
            );
        }
        self.launch(Launch { entry, sources: vec![subject], options: word.into_iter().collect() })
    }

    /// In the overview's list of algorithms, runs the one under the cursor.
    fn apply_inspected(&mut self) -> Result<()> {
        let entry = self.current()?.leave_inspection().and_then(|name| algorithms::find(&name));
        entry.map_or(Ok(()), |entry| self.apply(entry))
    }

    pub(super) fn ask_choice(&mut self) {
        let Some(choice) = self.stepper().and_then(|(stepper, _)| stepper.frame()?.choice.clone()) else {
            return;
        };
        // In a game the default is the winning move, which is for the player to find.
        let marked = self.stepper().is_some_and(|(stepper, _)| !stepper.is_game()).then_some(choice.taken);
        let offer = |(index, label): (usize, &String)| {
            item(label, if Some(index) == marked { "as it stands" } else { "" }, move |app| {
                app.stepper()
                    .into_iter()
                    .for_each(|(stepper, context)| stepper.choose(choice.key, index, context));
                Ok(())
            })
        };
        let items = choice.options.iter().enumerate().map(offer).collect();
        let picker = Picker::new("Your choice", items).docked().starting_at(marked.unwrap_or(0));
        // In a game, a move that is a word may be one of the player's own.
        let takes_words =
            marked.is_none() && choice.options.iter().all(|option| option.chars().all(char::is_alphabetic));
        self.dialog = Some(Dialog::Picker(if takes_words {
            picker.or_typed(move |app, word| app.play_word(choice.key, word))
        } else {
            picker
        }));
    }

    /// The player's own word is offered first, so that is the choice to make.
    fn play_word(&mut self, key: u64, word: &str) -> Result<()> {
        let Some((stepper, context)) = self.stepper() else { return Ok(()) };
        let mut job = stepper.job.clone();
        job.options.insert("own-word".into(), word.into());
        job.check(&context.reading.limits)?;
        stepper.job = job;
        stepper.choose(key, 0, context);
        Ok(())
    }

    pub(super) fn set_option(&mut self, name: &str, value: &str) -> Result<()> {
        let mut job = self.current()?.job.clone();
        let unknown = || {
            Error::bad(format!("{} has no option `{name}`", job.entry.name))
                .suggest(name, job.entry.options.iter().map(|option| option.name))
        };
        job.entry.option(name).ok_or_else(unknown)?;
        job.options.insert(name.into(), value.into());
        if name == "word" && job.entry.option("ops").is_some() {
            // The old operations speak of the old word's positions.
            job.options.insert("ops".into(), String::new());
        }
        job.check(&self.context.reading.limits)?;
        self.stepper()
            .into_iter()
            .for_each(|(stepper, context)| stepper.set_options(job.options.clone(), context));
        Ok(())
    }

    /// An algorithm that reads no word hands it to `run`.
    pub(super) fn set_word(&mut self, word: &str) -> Result<()> {
        let stepper = self.current()?;
        match algorithms::find("run").filter(|_| stepper.job.entry.option("word").is_none()) {
            Some(entry) => {
                let sources = vec![stepper.subject()?];
                self.launch(Launch { entry, sources, options: [("word".into(), word.into())].into() })
            }
            None => self.set_option("word", word),
        }
    }

    fn ask_word(&mut self) -> Result<()> {
        let stepper = self.current()?;
        let mut job = stepper.job.clone();
        if let Some(option) = job.entry.subject_option().filter(|option| option.name != "word") {
            return self.prompt(option_prompt(&job, option, |app, value| app.set_option(option.name, value)));
        }
        if job.entry.option("word").is_none() {
            job.inputs = vec![stepper.subject()?.borrow().input.document.clone()];
        }
        self.prompt(option_prompt(&job, &OptSpec::WORD, |app, word| app.set_word(word)))
    }

    fn ask_option(&mut self) -> Result<()> {
        let job = self.current()?.job.clone();
        if job.entry.options.is_empty() {
            return Err(Error::bad(format!("{} has no options", job.entry.name)));
        }
        let offer = |option: &'static OptSpec| {
            let (job, value) = (job.clone(), crate::model::prose::clipped(&job.typed_value(option), 20));
            item(format!("{} = {value}", option.name), option.help, move |app| match option.kind {
                OptKind::Flag => {
                    app.set_option(option.name, if job.old_flag(option.name) { "false" } else { "true" })
                }
                _ => app.prompt(option_prompt(&job, option, |app, value| app.set_option(option.name, value))),
            })
        };
        self.pick(Picker::new("Options", job.entry.options.iter().map(offer).collect()))
    }

    fn ask_search(&mut self) -> Result<()> {
        let search = |app: &mut App, text: &str| app.current().map(|stepper| stepper.search(text));
        self.prompt(
            Prompt::new("/", "", search)
                .hinting("Jumps to the next step whose explanation has this text; n finds the one after."),
        )
    }

    fn edit(&mut self) -> Result<()> {
        let stepper = self.current()?;
        let sources = stepper.sources[..stepper.job.entry.inputs.len()].to_vec();
        let open = |source: Shared| {
            move |app: &mut App| {
                app.screens.push(Screen::Editor(Box::new(Editor::new(source.clone(), &mut app.context)?)));
                Ok(())
            }
        };
        match &sources[..] {
            [] => self.ask_option(),
            [only] => open(only.clone())(self),
            _ => self.pick(Picker::new(
                "Edit which input?",
                sources
                    .iter()
                    .map(|source| item(&source.borrow().input.label, "", open(source.clone())))
                    .collect(),
            )),
        }
    }
}
