//! One slide of a script, read and checked against its run.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::question::{self, QuestionReader};
use crate::algorithms::OVERVIEW;
use crate::engine::{Frame, Goal, Plan, Player, Sentence};
use crate::formats::input::label_of;
use crate::formats::tree::{Node, Tree, Value};
use crate::formats::{Input, Reading};
use crate::job::{Entry, OptKind, Outcome};
use crate::model::prose::clipped;
use crate::model::{CureKind, Error, Limits, Result};
use crate::teaching::fields::Fields;
use crate::teaching::poll::Poll;
use crate::teaching::quiz::Question;
use crate::teaching::{Launch, race};

/// The room at 80x24 for the caption under an algorithm.
pub const CAPTION_ROWS: usize = 3;
const CAPTION_WIDTH: usize = 78;
/// The room for a slide of text alone.
pub const CARD_WIDTH: usize = 60;
const CARD_ROWS: usize = 19;

const KEYS: [&str; 11] = [
    "title",
    "caption",
    "algorithm",
    "compare",
    "input",
    "options",
    "step",
    "to",
    "focus",
    "zoom",
    "question",
];
/// Those that mean nothing on a slide of text alone.
const KEYS_OF_A_RUN: [&str; 4] = ["step", "to", "focus", "options"];
/// Stands for the question that the next step has.
const NEXT_STEP: &str = "next";
/// What `last` is read as.
const LAST_STEP: u64 = u64::MAX;
/// A run with more steps or states is not rehearsed, so that a script opens at once.
const LONGEST_REHEARSAL: usize = 10_000;

/// A title and a caption, over an algorithm or alone.
pub struct Slide {
    pub title: String,
    pub caption: String,
    /// None for a slide of text alone.
    pub launch: Option<Launch>,
    /// The clicker steps on as far as this, before the next slide.
    pub last_step: u64,
    pub question: Option<Arc<Poll>>,
    /// The step over which its question is asked.
    pub question_step: u64,
    /// The exercise that it asks for, as the command line would name it.
    pub exercise: Option<String>,
    /// Where its run is not as it says. Runs change from release to release, so that is no error.
    pub(super) warnings: Vec<String>,
}

impl Slide {
    /// Files are looked for from `folder`.
    pub(super) fn read<'a>(
        tree: &'a Tree<'a>,
        node: &'a Node,
        folder: &Path,
        reading: &Reading,
    ) -> Result<Self> {
        let fields =
            Fields::of(tree, node, &KEYS).map_err(|error| misplaced_option(tree, node).unwrap_or(error))?;
        SlideReader { fields, folder, reading }.slide()
    }

    /// Whether it has nothing to show before its question.
    pub fn is_only_a_question(&self) -> bool {
        self.question.is_some() && self.launch.is_none() && self.caption.is_empty()
    }

    /// Whether some of its caption is sure to be cut off at 80x24.
    pub(super) fn is_overfull(&self) -> bool {
        let rows = |width| -> usize {
            self.caption.lines().map(|line| line.chars().count().div_ceil(width).max(1)).sum()
        };
        if self.launch.is_some() { rows(CAPTION_WIDTH) > CAPTION_ROWS } else { rows(CARD_WIDTH) > CARD_ROWS }
    }
}

struct SlideReader<'a, 'b> {
    fields: Fields<'a>,
    folder: &'b Path,
    reading: &'b Reading,
}

fn step(fields: &Fields, key: &str) -> Result<Option<u64>> {
    match fields.text(key)? {
        None => Ok(None),
        Some("last") => Ok(Some(LAST_STEP)),
        Some(text) => text.parse().map(Some).map_err(|_| {
            let error = Error::bad("this is no step").cure("write a number, counted from 0, or `last`");
            fields.blame(key, error)
        }),
    }
}

/// The fault of a slide that has one of its algorithm's options among its own keys.
fn misplaced_option<'a>(tree: &'a Tree<'a>, slide: &'a Node) -> Option<Error> {
    let entries = tree.entries(slide, "title: …").ok()?;
    let text = |node: &'a Node| tree.text(node).ok().map(str::trim);
    let (_, algorithm) = entries.iter().find(|(key, _)| text(key) == Some("algorithm"))?;
    let entry = crate::algorithms::find(text(algorithm)?)?;
    entries.iter().find_map(|(key, _)| {
        let name = text(key).filter(|name| !KEYS.contains(name) && entry.option(name).is_some())?;
        let cause = format!("`{name}` is an option of {}, and no key of a slide", entry.name);
        Some(tree.fault(key, cause).cure(format!("write `options: {{{name}: …}}`")))
    })
}

fn text_alone() -> Error {
    Error::bad("this slide has text alone").cure("give it an `algorithm`")
}

fn is_written_out(input: &str) -> bool {
    input.trim().contains('\n')
}

/// A slide has no command line to add an option to.
fn with_cure_for_a_slide(error: Error) -> Error {
    if error.cure_kind != CureKind::General {
        error.cure("check the slide's `input`, and its `options: {name: value}`")
    } else {
        error
    }
}

impl SlideReader<'_, '_> {
    fn slide(&self) -> Result<Slide> {
        let fields = &self.fields;
        let first_step = step(fields, "step")?.unwrap_or(0);
        let launch = self.entry()?.map(|entry| self.launch(entry, first_step)).transpose()?;
        let last_step = step(fields, "to")?.unwrap_or(first_step);
        if last_step < first_step {
            let error = Error::bad("this comes before the slide's `step`").cure("give a later step");
            return Err(fields.blame("to", error));
        }
        if let Some(key) = KEYS_OF_A_RUN.into_iter().find(|key| launch.is_none() && fields.get(key).is_some())
        {
            return Err(fields.blame(key, text_alone()));
        }
        let title = fields.text("title")?.unwrap_or_default().into();
        let caption = fields.text("caption")?.unwrap_or_default().into();
        let mut slide = Slide {
            title,
            caption,
            launch,
            last_step,
            question: None,
            question_step: last_step,
            exercise: None,
            warnings: Vec::new(),
        };
        self.ask(&mut slide)?;
        self.rehearse(&mut slide);
        Ok(slide)
    }

    /// Gives the slide its question, if it has one.
    fn ask(&self, slide: &mut Slide) -> Result<()> {
        let Some(node) = self.fields.get("question") else { return Ok(()) };
        match &node.value {
            Value::Map(_) => {}
            Value::Text(text) if text.trim() == NEXT_STEP => {
                return self.ask_next_step(slide, Sentence::default());
            }
            _ => {
                let cure =
                    "write `text:` and `answer:` under it, or `exercise:`; `next` asks the next step's own";
                return Err(self.fields.blame("question", Error::bad("a question has keys").cure(cure)));
            }
        }
        let fields = Fields::of(self.fields.tree, node, &question::KEYS)?;
        if let Some(step) = step(&fields, "step")? {
            let Some(launch) = &slide.launch else { return Err(fields.blame("step", text_alone())) };
            let asked = if step == LAST_STEP { slide.last_step } else { step };
            if !(launch.step..=slide.last_step).contains(&asked) {
                let error = Error::bad("the slide does not show this step")
                    .cure("give one from the slide's `step` to its `to`");
                return Err(fields.blame("step", error));
            }
            slide.question_step = asked;
        }
        slide.exercise = fields.text("exercise")?.map(|name| self.exercise_argument(name));
        let reader = QuestionReader { fields: &fields };
        match reader.poll(slide.exercise.as_deref(), self.reading)? {
            Some(poll) => slide.question = Some(Arc::new(poll)),
            None => self.ask_next_step(slide, reader.reason()?)?,
        }
        Ok(())
    }

    /// A name of the bank, or a file beside the script, which may be followed by `#NAME`.
    fn exercise_argument(&self, text: &str) -> String {
        match text.rsplit_once('#') {
            Some((file, name)) => format!("{}#{name}", self.argument(file)),
            None => self.argument(text),
        }
    }

    /// Takes the question that practice asks about the step after the question's.
    fn ask_next_step(&self, slide: &mut Slide, reason: Sentence) -> Result<()> {
        let Some(launch) = &slide.launch else { return Err(self.fields.blame("question", text_alone())) };
        let mut player = self.player(launch);
        let [before, next] = [slide.question_step, slide.question_step.saturating_add(1)].map(|step| {
            player.seek(Goal::Step(step));
            player.wait();
            player.frame().filter(|frame| frame.step == step).cloned()
        });
        let poll = before.zip(next).and_then(|(before, next)| {
            let reason = if reason.as_str().is_empty() { next.sentence.clone() } else { reason };
            Some(Poll { reason, ..Poll::of_step(&Question::on(&next, &before)?) })
        });
        if poll.is_none() {
            let fault = Error::bad("the next step has no question of its own, so none is asked")
                .cure("ask at another step, or give the question a `text`");
            slide.warnings.push(self.fields.blame("question", fault).one_line());
        }
        slide.question = poll.map(Arc::new);
        Ok(())
    }

    fn player(&self, launch: &Launch) -> Player<Outcome, ()> {
        let limits =
            Limits { steps: LONGEST_REHEARSAL as u64, states: LONGEST_REHEARSAL, ..self.reading.limits };
        Player::unattended(launch.job().program(), Plan { limits, ..Plan::default() })
    }

    /// None for a slide of text alone.
    fn entry(&self) -> Result<Option<&'static Entry>> {
        let fields = &self.fields;
        let names = fields.texts("compare")?;
        let algorithm = fields.text("algorithm")?;
        if !names.is_empty() {
            let blame = |error| fields.blame("compare", error);
            let racers = names.into_iter().map(race::racer).collect::<Result<Vec<_>>>().map_err(blame)?;
            race::check(&racers).map_err(blame)?;
            return Ok(Some(race::entry(&racers)));
        }
        match algorithm {
            Some(name) => race::racer(name).map(Some).map_err(|error| fields.blame("algorithm", error)),
            None => Ok(fields.get("input").map(|_| &OVERVIEW)),
        }
    }

    fn options(&self, entry: &Entry) -> Result<BTreeMap<String, String>> {
        let mut options = BTreeMap::new();
        let Some(node) = self.fields.get("options") else { return Ok(options) };
        let tree = self.fields.tree;
        let known = entry.all_options();
        for (key, value) in tree.entries(node, "options: {word: ab}")? {
            let name = tree.text(key)?;
            let Some(option) = known.iter().find(|option| option.name == name) else {
                let error = tree.fault(key, format!("{} has no option `{}`", entry.name, clipped(name, 40)));
                return Err(error.suggest(name, known.iter().map(|option| option.name)));
            };
            let text = match (option.kind, &value.value) {
                (OptKind::List, Value::List(_)) => serde_json::Value::from(tree.texts(value)?).to_string(),
                _ => tree.text(value)?.to_owned(),
            };
            options.insert(name.to_owned(), text);
        }
        Ok(options)
    }

    /// An input as the command line would name it.
    fn argument(&self, text: &str) -> String {
        let text = text.trim_end_matches('\n');
        let beside = self.folder.join(text);
        let is_file = self.reading.is_path(text) || self.reading.disk.stamp(&beside).is_some();
        if is_file && !text.starts_with("example:") { beside.to_string_lossy().into() } else { text.into() }
    }

    fn input(&self, text: &str) -> Result<Input> {
        if !is_written_out(text) {
            return self.reading.input(&self.argument(text));
        }
        let document = self.reading.text(text, "")?;
        Ok(Input::new(document.name.clone().unwrap_or_else(|| label_of(&document.object)), document))
    }

    fn on_inputs(
        &self,
        entry: &'static Entry,
        texts: &[&str],
        options: BTreeMap<String, String>,
    ) -> Result<Launch> {
        if texts.iter().any(|text| is_written_out(text)) {
            let inputs = texts.iter().map(|text| self.input(text)).collect::<Result<_>>()?;
            return Ok(Launch::new(entry, inputs, options));
        }
        let arguments: Vec<String> = texts.iter().map(|text| self.argument(text)).collect();
        if entry.racers.is_empty() {
            Launch::gather(entry, &arguments, options, self.reading)
        } else {
            race::launch(entry.racers, &arguments, options, self.reading)
        }
    }

    fn launch(&self, entry: &'static Entry, step: u64) -> Result<Launch> {
        let fields = &self.fields;
        let options = self.options(entry)?;
        let cure = "write a machine or a grammar as a text, after `input: |`";
        let texts = fields.texts("input").map_err(|error| fields.blame("input", error.cure(cure)))?;
        let launch = self.on_inputs(entry, &texts, options).map_err(|error| fields.blame("input", error))?;
        launch
            .job()
            .check_now(&self.reading.limits)
            .map_err(|error| fields.blame_all(with_cure_for_a_slide(error)))?;
        let focus = fields.text("focus")?.map(Into::into);
        let is_zoomed =
            fields.text("zoom")?.is_some_and(|text| ["true", "yes"].contains(&text.to_lowercase().as_str()));
        Ok(Launch { step, focus, is_zoomed, ..launch })
    }

    /// Fits the steps and the pane to the run, if that is a short one.
    fn rehearse(&self, slide: &mut Slide) {
        let Some(launch) = &mut slide.launch else { return };
        let mut player = self.player(launch);
        player.seek(Goal::Step(launch.step));
        player.wait();
        let Some(frame) = player.frame() else { return };
        let Some(survey) =
            player.survey().filter(|survey| survey.result.is_ok() && survey.warnings.is_empty())
        else {
            return;
        };
        for (key, step) in [("step", &mut launch.step), ("to", &mut slide.last_step)] {
            if (survey.steps..LAST_STEP).contains(step) {
                *step = LAST_STEP;
                let fault = Error::bad(format!("the last step is {}, so that is shown", survey.steps - 1));
                let fault = self.fields.blame(key, fault.cure("write that, or `last`"));
                slide.warnings.extend(self.fields.get(key).map(|_| fault.one_line()));
            }
        }
        slide.warnings.extend(self.fit_focus(launch, frame).map(|fault| fault.one_line()));
    }

    /// Lets the focus fall on the leading picture if the frame has no pane of its title, and then says so.
    fn fit_focus(&self, launch: &mut Launch, frame: &Frame) -> Option<Error> {
        let titles: Vec<&str> =
            frame.panes.iter().map(|pane| pane.title.as_str()).chain(["Algorithm"]).collect();
        let focus = launch.focus.take_if(|focus| !titles.contains(&focus.as_str()))?;
        let lead = frame.panes.iter().find(|pane| pane.is_lead).or(frame.panes.first());
        launch.focus = lead.map(|pane| pane.title.clone());
        let cause = format!("this step has no pane `{}`, so its picture has the focus", clipped(&focus, 40));
        Some(self.fields.blame("focus", Error::bad(cause).suggest(&focus, titles)))
    }
}
