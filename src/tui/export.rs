//! `:export`: the current frame, the result or the whole solution, for a handout.

use std::path::PathBuf;

use super::App;
use super::picker::{Picker, item};
use crate::engine::Content;
use crate::formats::input::extension;
use crate::model::prose::grouped;
use crate::model::{Error, Result};
use crate::panes::Look;
use crate::report::figure::{Figure, svg};
use crate::report::{self, Format, Markup, Printed, Style};

/// The screen waits while a solution is written.
const MOST_STEPS: u64 = 2000;

/// Each thing that can be exported, what it is, and the endings that its file may have.
pub const EXPORTS: [(&str, &str, &str); 4] = [
    ("frame", "this step, with its panes", ".md, .tex, .txt, or .svg for its diagram"),
    ("result", "what the algorithm gives", ".md, .tex, .svg, .dot, .mmd, .jff, .csv, .yaml or .json"),
    ("solution", "every step, with its panes", ".md or .tex"),
    ("rounds", "every step, with panes after each round", ".md or .tex"),
];

impl App {
    /// `line` is what to export and then a file; what it leaves out is asked for.
    pub(super) fn export(&mut self, line: &str) -> Result<()> {
        self.disk().check()?;
        let (what, file) = line.split_once(' ').unwrap_or((line, ""));
        let name = self.current()?.job.entry.name;
        if what.is_empty() {
            let offer =
                |&(what, help, _): &(&'static str, &str, &str)| item(what, help, move |app| app.export(what));
            return self.pick(Picker::new("Export", EXPORTS.iter().map(offer).collect()));
        }
        let unknown = || {
            Error::bad(format!("`{what}` cannot be exported"))
                .cure("write frame, result, solution or rounds, then a file")
        };
        let &(what, _, endings) = EXPORTS.iter().find(|own| own.0 == what).ok_or_else(unknown)?;
        let write = move |app: &mut App, path: PathBuf| {
            let wrong = || {
                Error::bad("that ending names no format for this").cure(format!("end the name in {endings}"))
            };
            let printed = app.exported(what, &path)?.ok_or_else(wrong)?;
            app.write_file(path, printed)
        };
        match file.trim() {
            "" => self.ask_path(&format!("{name}.md"), endings, write),
            file => write(self, self.disk().typed_path(file)),
        }
    }

    /// None if the file's ending does not suit.
    fn exported(&mut self, what: &str, path: &std::path::Path) -> Result<Option<Printed>> {
        let (stepper, look, ending) = (self.current()?, Look::default(), extension(path));
        let markup = [("md", Markup::Markdown), ("tex", Markup::Latex)]
            .into_iter()
            .find(|own| own.0 == ending)
            .map(|own| own.1);
        if what == "frame" {
            let frame = stepper.frame().ok_or_else(|| Error::bad("there is no step on the screen yet"))?;
            let diagram =
                frame.panes.iter().rev().find_map(|pane| {
                    if let Content::Diagram(own) = &pane.content { Some(own) } else { None }
                });
            let text = match (markup, ending.as_str()) {
                (Some(markup), _) => Some(report::frame_page(stepper.job.entry.title, frame, markup)),
                (_, "svg") => {
                    let lacking = || {
                        Error::bad("this step has no diagram of states or vertices")
                            .cure("end the name in .md, .tex or .txt")
                    };
                    Some(svg(&Figure::of(diagram.ok_or_else(lacking)?), false))
                }
                (_, "txt") => {
                    Some(report::safe_lines(frame.sentence.as_str(), look) + &report::panes(frame, look))
                }
                _ => None,
            };
            return Ok(text.map(|text| (text, Vec::new())));
        }
        let mut outcome = stepper.outcome()?;
        if what == "result" {
            outcome.object = outcome.object.or_else(&*outcome.file).or_else(|| {
                stepper
                    .subject()
                    .ok()
                    .filter(|_| stepper.job.entry.is(&crate::algorithms::OVERVIEW))
                    .map(|own| own.borrow().input.document.object.clone())
            });
            let format = markup
                .map(Format::from)
                .or_else(|| crate::formats::FileFormat::of(path).ok().map(Format::from));
            return format.map(|format| report::result(&outcome, Some(format), look)).transpose();
        }
        if stepper.survey().is_some_and(|survey| survey.steps > MOST_STEPS) {
            return Err(Error::bad(format!("the solution has more than {} steps", grouped(MOST_STEPS)))
                .cure("print it with --steps --format markdown"));
        }
        let Some(markup) = markup else { return Ok(None) };
        let (mut text, style) = (Vec::new(), Style { markup, by_round: what == "rounds", look });
        let (result, warnings) = report::write_solution(&stepper.job, stepper.plan.clone(), style, &mut text)
            .map_err(|error| Error::bad(error.to_string()))?;
        result.map(|_| Some((String::from_utf8_lossy(&text).into_owned(), warnings)))
    }
}
