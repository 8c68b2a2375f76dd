//! A run or a lecture as one web page, which needs nothing else.
//!
//! The file is a document: each step's sentence, then the panes that are new. Its script, in `assets/page`,
//! shows one step at a time from that. A step names its stage and the pane in each of the stage's places.

mod colors;
mod document;
mod list;
mod panes;
mod picture;
mod reel;
mod slide;
mod stages;
mod table;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

use self::colors::Groups;
use self::document::{Masthead, document};
use self::panes::{SetPane, Store, set_stage};
use self::reel::Reel;
pub use self::slide::{Choice, Excerpt, Question, Slide};
use self::stages::{Focus, Stage};
use self::text::{class, escaped, sentence, when};
use super::steps::Ending;
use crate::engine::{Frame, Plan};
use crate::formats::Written;
use crate::formats::input::extension;
use crate::job::Job;
use crate::model::prose::{clipped, grouped, joined};
use crate::model::{Document, Object};

/// In characters, of an input or an option beside the title.
const LONGEST_SUBJECT: usize = 80;

/// What the page shows at one time.
#[derive(Clone, Default)]
struct View {
    /// Its name in the address.
    id: String,
    /// Where it is in the page, as the corner of the screen says.
    label: String,
    /// Its heading in the document.
    title: String,
    step: Option<u64>,
    /// Of the pseudo-code, from 1.
    line: usize,
    stage: usize,
    /// Whether a round or a slide starts here.
    starts: bool,
    /// As HTML.
    headline: String,
    places: Vec<Option<SetPane>>,
}

#[derive(Default)]
struct Page {
    steps: String,
    store: Store,
    groups: Groups,
    stages: usize,
}

fn notice(text: &str) -> String {
    format!("<p class=\"notice\">{}</p>\n", escaped(text))
}

fn view_of(frame: &Frame) -> View {
    let verdict = frame.verdict.map_or("", |holds| if holds { "is-yes" } else { "is-no" });
    let stage = frame.stage.as_ref().map(|stage| format!(": {stage}")).unwrap_or_default();
    let line = frame.line.number();
    View {
        title: format!("Step {}{}{stage}", frame.step, when(line > 0, &format!(", line {line}"))),
        step: Some(frame.step),
        line,
        starts: frame.rounds.current == frame.step,
        headline: format!("<p{}>{}</p>\n", class(&["sentence", verdict]), sentence(&frame.sentence)),
        ..View::default()
    }
}

/// What a page says where its steps stop short, if they do.
fn shortfall(reel: &Reel, ending: Option<&Ending>) -> Vec<String> {
    let is_finished = reel.shots.last().is_some_and(|shot| shot.frame.is_last);
    let left_out = reel.first_left_out.map(|step| {
        let step = grouped(step);
        if is_finished {
            format!("The page has no room for more: from step {step} on, only the last is shown.")
        } else {
            format!("The page has no room for more: step {step} and those after it are left out.")
        }
    });
    let error = ending.filter(|_| !is_finished).and_then(|ending| ending.result.as_ref().err());
    left_out.into_iter().chain(error.map(|error| format!("Unfinished: {}.", error.cause))).collect()
}

impl Page {
    fn new_stage(&mut self) -> usize {
        self.stages += 1;
        self.stages
    }

    /// One for each step, not yet named. The `remarks` come with the last.
    fn views(&mut self, mut reel: Reel, focus: Focus, remarks: &[String]) -> Vec<View> {
        for cell in reel.panes.iter_mut().flat_map(|pane| pane.content.cells_mut()) {
            self.groups.add_cell(cell);
        }
        reel.shots.iter().for_each(|shot| self.groups.add_values(shot.frame.sentence.spans()));
        let mut views: Vec<View> = reel.shots.iter().map(|shot| view_of(&shot.frame)).collect();
        for stage in Stage::all_of(&reel, focus) {
            let number = self.new_stage();
            for (&shot, places) in stage.shots.iter().zip(set_stage(&reel, &stage, !focus.is_zoomed)) {
                views[shot].stage = number;
                views[shot].places = places;
            }
        }
        if views.is_empty() {
            views.push(View::default());
        }
        if let Some(last) = views.last_mut().filter(|last| !remarks.is_empty() || last.step.is_none()) {
            last.headline.insert_str(0, &remarks.iter().map(|remark| notice(remark)).collect::<String>());
            // The steps before it should not keep room for what it has to say.
            last.stage = self.new_stage();
        }
        views
    }

    /// `heading` is the element for its title.
    fn add(&mut self, view: View, heading: &str) {
        let View { id, label, title, step, line, stage, starts, headline, places } = view;
        let mut data = format!("data-label=\"{}\" data-stage=\"{stage}\"", escaped(&label));
        data += when(starts, " data-starts");
        let stored = self.store.add(places);
        if let Some(step) = step {
            data += &format!(" data-step=\"{step}\" data-line=\"{line}\" data-panes=\"{}\"", stored.numbers);
        }
        let heading = format!("<{heading} class=\"step-title\">{}</{heading}>\n", escaped(&title));
        let heading = when(!title.is_empty(), &heading);
        self.steps += &format!(
            "<section class=\"step\" id=\"{id}\" {data}>\n{heading}{headline}{}</section>\n",
            stored.html
        );
    }

    /// Returns what it could not show.
    fn add_slide(&mut self, slide: Slide, number: usize, count: usize) -> Vec<String> {
        self.steps += &format!("<article class=\"slide\">\n{}", slide.header());
        let mut remarks = Vec::new();
        let mut views = match slide.run {
            Some(Excerpt { job, plan, steps, focus, is_zoomed }) => {
                let (reel, ending) = Reel::of(&job, plan, steps);
                remarks = shortfall(&reel, ending.as_ref());
                // A script's author knows a pane only by its title.
                let named = reel.panes.iter().find(|pane| focus == Some(&pane.title));
                let focus = Focus { pane: named.map(|pane| pane.id), is_zoomed };
                self.views(reel, focus, &remarks)
            }
            None => vec![View { stage: self.new_stage(), ..View::default() }],
        };
        let label = format!("slide {number} of {count}");
        for (index, view) in views.iter_mut().enumerate() {
            let later_step = view.step.filter(|_| index > 0);
            view.id = later_step.map_or(number.to_string(), |step| format!("{number}.{step}"));
            view.label = view.step.map_or(label.clone(), |step| format!("step {step} · {label}"));
            view.starts = index == 0;
        }
        if let Some(question) = slide.question {
            self.groups.add_values(question.text.spans());
            self.groups.add_values(question.reason.spans());
            let over = views.iter().rposition(|view| view.step <= Some(question.step)).unwrap_or(0);
            let asking = View {
                id: format!("{number}.question"),
                label: format!("question · {label}"),
                title: "Question".into(),
                stage: self.new_stage(),
                starts: false,
                headline: question.html(),
                ..views[over].clone()
            };
            views.insert(over + 1, asking);
        }
        views.into_iter().for_each(|view| self.add(view, "h3"));
        self.steps += "</article>\n";
        remarks
    }

    fn finish(self, masthead: &Masthead, ascii: bool) -> String {
        document(masthead, &self.steps, &self.groups.style_sheet(), ascii)
    }
}

fn subject(job: &Job) -> String {
    let input = |input: &Document| match &input.object {
        Object::Regex(regex) => Some(regex.text()),
        Object::Blank(_) => None,
        object => Some(input.name.clone().unwrap_or_else(|| object.describe())),
    };
    let options = job.entry.options.iter().filter_map(|option| {
        let value =
            job.value(option.name).filter(|&value| !value.is_empty() && Some(value) != option.default)?;
        Some(format!("{}: {value}", option.name))
    });
    let parts = job.inputs.iter().filter_map(input).chain(options);
    joined(parts.map(|part| clipped(&part, LONGEST_SUBJECT)), " · ")
}

/// Whether a file's ending asks for a page.
pub fn is_name_of_one(path: &Path) -> bool {
    matches!(extension(path).as_str(), "html" | "htm")
}

/// Runs the job. There is no page if it fails before its first step.
pub fn of_run(job: &Job, plan: Plan, ascii: bool) -> (String, Ending) {
    if let Err(error) = job.check(&plan.limits) {
        return (String::new(), Ending::refused(error));
    }
    let (reel, ending) = Reel::of(job, plan, 0..=u64::MAX);
    let remarks = shortfall(&reel, ending.as_ref());
    let mut ending = ending.expect("every step was wanted");
    let Some(last) = reel.shots.last().map(|shot| shot.frame.step) else { return (String::new(), ending) };
    ending.warnings.extend(reel.first_left_out.map(|step| {
        format!("the page has room for {} steps of this run, and then shows only its end", grouped(step))
    }));
    let mut page = Page::default();
    for view in page.views(reel, Focus::default(), &remarks) {
        let step = view.step.unwrap_or_default();
        let label = format!("step {} of {}", grouped(step), grouped(last));
        page.add(View { id: step.to_string(), label, ..view }, "h2");
    }
    (page.finish(&Masthead { title: job.title().into(), subject: subject(job) }, ascii), ending)
}

/// Runs each slide as far as it is shown.
pub fn of_lecture(title: &str, slides: Vec<Slide>, ascii: bool) -> Written {
    let mut page = Page::default();
    let mut losses = Vec::new();
    let count = slides.len();
    for (slide, number) in slides.into_iter().zip(1..) {
        let remarks = page.add_slide(slide, number, count);
        losses.extend(remarks.iter().map(|remark| format!("slide {number}: {remark}")));
    }
    Written { text: page.finish(&Masthead { title: title.into(), subject: String::new() }, ascii), losses }
}
