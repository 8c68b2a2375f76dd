//! What is on screen but not yet in the source: a draft keeps that too.

use super::text::Text;
use super::{Editor, Mode};
use crate::model::Expected;
use crate::tui::context::Context;
use crate::tui::drafts::Unfinished;

impl Editor {
    /// None if the source has it all, or if the user has given it up.
    pub fn unfinished(&self) -> Option<Unfinished> {
        match &self.mode {
            _ if self.tests.is_typing() => self.tests.unfinished(),
            Mode::Table(table) => {
                table.typed_cell().map(|((row, column), text)| Unfinished::Cell { row, column, text })
            }
            Mode::Text(text) => self.source.borrow().has_faulty_edits.then(|| Unfinished::Text(text.text())),
        }
    }

    /// Takes up what a draft has left with the source.
    pub fn resume(&mut self, context: &Context) {
        let unfinished = self.source.borrow_mut().unfinished.take();
        match (unfinished, &mut self.mode) {
            (Some(Unfinished::Text(text)), _) => {
                self.excerpt.take_if(|excerpt| excerpt.is_keyed_in(&text));
                self.mode = Mode::Text(Box::new(Text::new(&text)));
                self.publish(context);
            }
            (Some(Unfinished::Cell { row, column, text }), Mode::Table(table)) => {
                table.type_at((row, column), &text);
            }
            (Some(Unfinished::TestWord { index, text, must_accept }), _) => {
                let expected = if must_accept { Expected::Accept } else { Expected::Reject };
                self.tests.refresh(&self.source.borrow(), context);
                self.tests.type_at(index, &text, expected);
            }
            _ => {}
        }
    }
}
