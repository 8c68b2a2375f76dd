//! Saves inputs and results. A file is never replaced without a question, but by the edits made to it.

use std::path::{Path, PathBuf};

use super::App;
use crate::formats::Written;
use crate::model::{Error, Result};
use crate::panes::Tone;
use crate::tui::dialog::{menus, questions};
use crate::tui::export::{self, OBJECT_ENDINGS, REPORT_ENDINGS};
use crate::tui::file_names::{YAML, untaken, with_ending};
use crate::tui::request::{Destination, Export, Request, Save};
use crate::tui::source::{Overwrite, Shared, lineage};

const TEXT: &str = "txt";
const MARKDOWN: &str = "md";

impl App {
    pub(super) fn ask_path(
        &mut self,
        suggestion: &Path,
        endings: &str,
        request: impl Fn(PathBuf) -> Request + 'static,
    ) -> Result<()> {
        let suggestion = untaken(suggestion, self.disk());
        self.show_dialog(menus::path(self.disk(), &suggestion.to_string_lossy(), endings, request)?);
        Ok(())
    }

    fn report_saved(&mut self, path: &Path, losses: &[String]) {
        let tone = if losses.is_empty() { Tone::Good } else { Tone::Warning };
        self.context.notify(tone, [&[format!("Saved {}", path.display())], losses].concat().join("; "));
    }

    /// An overview has no result but its input.
    pub(super) fn save_result(&mut self, path: Option<PathBuf>) -> Result<()> {
        let stepper = self.stepper()?;
        if stepper.is_overview() {
            let save = Save { source: stepper.sources[0].clone(), then: None };
            return self.save_source(save, path.map_or(Destination::Ask, Destination::Path));
        }
        let outcome = export::outcome_to_save(stepper)?;
        let (ending, endings) =
            if outcome.object.is_some() { (YAML, OBJECT_ENDINGS) } else { (TEXT, REPORT_ENDINGS) };
        let Some(path) = path else {
            let suggestion = Path::new(stepper.job.entry.name).with_extension(ending);
            return self.ask_path(&suggestion, endings, |path| Request::SaveResult(Some(path)));
        };
        let path = with_ending(path, ending, self.disk());
        self.save_file(&path, export::saved(&outcome, &path)?)
    }

    pub(super) fn export(&mut self, what: Export, path: Option<PathBuf>) -> Result<()> {
        let stepper = self.stepper()?;
        let Some(path) = path else {
            let suggestion = Path::new(stepper.job.entry.name).with_extension(MARKDOWN);
            return self.ask_path(&suggestion, what.endings(), move |path| Request::Export {
                what,
                path: Some(path),
            });
        };
        let path = with_ending(path, MARKDOWN, self.disk());
        self.save_file(&path, export::exported(stepper, what, &path)?)
    }

    fn save_file(&mut self, path: &Path, printed: Written) -> Result<()> {
        if !self.disk().has(path) {
            return self.write_file(path, printed);
        }
        let reason = format!("{} exists already.", path.display());
        self.show_dialog(questions::overwrite(reason, Request::WriteFile { path: path.into(), printed }));
        Ok(())
    }

    pub(super) fn write_file(&mut self, path: &Path, Written { text, losses }: Written) -> Result<()> {
        self.disk().save(path, &text)?;
        self.report_saved(path, &losses);
        Ok(())
    }

    /// Saves what the user typed or opened, however many algorithms have been applied to it since. Of several
    /// inputs, it takes the first that has edits.
    pub(super) fn save_input(&mut self, destination: Destination) -> Result<()> {
        let lineages = self.screens.sources().iter().flat_map(lineage);
        let typed: Vec<Shared> = lineages.filter(|source| !source.borrow().is_mere_result()).collect();
        let source = typed.iter().find(|source| source.borrow().has_unsaved_edits).or(typed.first());
        let source = source.cloned().ok_or_else(|| Error::bad("no input is open"))?;
        self.save_source(Save { source, then: None }, destination)
    }

    pub(super) fn save_source(&mut self, save: Save, destination: Destination) -> Result<()> {
        let path = match destination {
            Destination::SameFile => save.source.borrow().input.path.clone(),
            Destination::Ask => None,
            Destination::Path(path) => Some(with_ending(path, YAML, self.disk())),
        };
        let Some(path) = path else { return self.ask_source_path(save) };
        let name = path.display();
        let overwrite = save.source.borrow().overwrite(&path, &self.context.reading);
        let reason = match overwrite {
            Overwrite::Harmless => return self.write_source(save, &path),
            Overwrite::Needless => return self.skip(save, format!("{name} has no edits to save.")),
            Overwrite::Wordless => {
                let reason = format!("{name} has no place for the word. :write NAME saves both as YAML.");
                return self.skip(save, reason);
            }
            Overwrite::TooLarge => {
                return self.skip(save, format!("{name} is too large to be written again for a new word."));
            }
            Overwrite::AnotherFile => format!("{name} exists already."),
            Overwrite::ChangesOnDisk => format!("{name} has changed on disk since it was read."),
            Overwrite::Layout => format!("{name} will be written anew, without its own layout and notes."),
        };
        self.show_dialog(questions::overwrite(reason, Request::WriteSource { save, path }));
        Ok(())
    }

    fn ask_source_path(&mut self, save: Save) -> Result<()> {
        let suggestion = save.source.borrow().suggested_name();
        self.ask_path(&suggestion, OBJECT_ENDINGS, move |path| Request::SaveSource {
            save: save.clone(),
            destination: Destination::Path(path),
        })
    }

    /// If that fails, it asks for another name.
    pub(super) fn write_source(&mut self, save: Save, path: &Path) -> Result<()> {
        let written = save.source.borrow_mut().save(path, &self.context.reading);
        match written {
            Ok(losses) => {
                self.remember_files(std::slice::from_ref(&save.source));
                self.report_saved(path, &losses);
                self.go_on_after(save)
            }
            Err(error) => {
                self.ask_source_path(save)?;
                if let Some(dialog) = &mut self.dialog {
                    dialog.refuse(error, self.context.is_guest);
                }
                Ok(())
            }
        }
    }

    /// Says why nothing is written.
    fn skip(&mut self, save: Save, reason: String) -> Result<()> {
        self.context.warn(reason);
        self.go_on_after(save)
    }

    fn go_on_after(&mut self, save: Save) -> Result<()> {
        save.then.map_or(Ok(()), |departure| self.leave(departure))
    }
}
