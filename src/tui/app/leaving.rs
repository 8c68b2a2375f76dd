//! Closes screens and quits, after asking about what would be lost.

use super::screens::Screen;
use super::{App, Exit};
use crate::model::Result;
use crate::tui::dialog::{Purpose, questions};
use crate::tui::request::Departure;
use crate::tui::source::{Shared, Source};

impl App {
    pub(super) fn back(&mut self) -> Result<()> {
        match self.screens.stack.last() {
            _ if self.lecture.is_some() && self.screens.covered() == 0 && !self.is_on_machine() => {
                self.rejoin()?
            }
            None => {}
            Some(Screen::Editor(editor)) if editor.has_fault() => self.show_dialog(questions::leave_editor()),
            Some(_) => self.leave(Departure::CloseScreen)?,
        }
        Ok(())
    }

    pub(super) fn quit(&mut self) -> Result<()> {
        if let Some(Screen::Editor(editor)) = self.screens.stack.last_mut() {
            editor.finish_typing(&self.context);
        }
        self.keep_answers();
        self.help = None;
        match self.audience().map_or(0, |audience| audience.viewers()) {
            viewers if self.has_unsaved_tallies() => self.show_dialog(questions::unsaved_tallies(viewers)),
            0 => self.leave(Departure::Quit)?,
            viewers => self.show_dialog(questions::end_lecture(viewers)),
        }
        Ok(())
    }

    /// Ctrl-c. A second one, at the question that the first has opened, leaves for good.
    pub(super) fn interrupt(&mut self) -> Result<()> {
        if self.dialog.as_ref().is_some_and(|dialog| dialog.purpose() == Purpose::HoldsBack) {
            self.depart(Departure::Quit)
        } else {
            self.quit()
        }
    }

    /// Departs, or first asks about one input whose edits would be lost. The answer leads here again.
    pub(super) fn leave(&mut self, departure: Departure) -> Result<()> {
        // With no disk there is nothing to offer.
        if !self.context.has_disk() {
            return self.depart(departure);
        }
        let kept = match departure {
            Departure::CloseScreen | Departure::Replace(_) => self.screens.covered(),
            Departure::Quit | Departure::Play { .. } | Departure::ShowSlide { .. } => 0,
        };
        let find_lost = |has_edits: fn(&Source) -> bool| {
            self.screens.find_lost(kept, |source| has_edits(source) && !self.comes_back(source))
        };
        if let Some(source) = find_lost(|source| source.has_faulty_edits) {
            self.show_dialog(questions::faulty_text(source, departure));
        } else if let Some(source) = find_lost(|source| source.has_unsaved_edits) {
            self.show_dialog(questions::unsaved_edits(source, departure, self.lecture.is_some()));
        } else {
            self.depart(departure)?;
        }
        Ok(())
    }

    pub(super) fn discard_edits(&mut self, source: &Shared, then: Departure) -> Result<()> {
        source.borrow_mut().discard_edits();
        self.leave(then)
    }

    pub(super) fn discard_faulty_text(&mut self, source: &Shared, then: Departure) -> Result<()> {
        source.borrow_mut().drop_faulty_edits();
        self.leave(then)
    }

    /// Goes without a question.
    pub(super) fn depart(&mut self, departure: Departure) -> Result<()> {
        match departure {
            Departure::Quit => self.exit = Some(Exit::Quit),
            Departure::CloseScreen => {
                self.screens.stack.pop();
            }
            Departure::Replace(launch) => {
                self.screens.stack.pop();
                self.open(&launch)?;
            }
            Departure::Play { script, pace } => self.play(script, pace)?,
            Departure::ShowSlide { index, step } => self.show_slide(index, Some(step))?,
        }
        Ok(())
    }
}
