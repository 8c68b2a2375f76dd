//! What the editor does for its panel of test words.

use crossterm::event::KeyEvent;

use super::{Effect, TestPanel};
use crate::model::{Error, Expected, Object, Result, TestWord};
use crate::tui::context::Context;
use crate::tui::editor::rules::file::with_tests;
use crate::tui::editor::{Edited, Editor, Mode};
use crate::tui::keys::Command;
use crate::tui::mouse::Mouse;
use crate::tui::request::Request;

impl Editor {
    /// Goes to the test words, or back from them.
    pub(in crate::tui::editor) fn switch_to_tests(&mut self, context: &Context) -> Result<()> {
        let object = self.source.borrow().input.document.object.clone();
        if !object.can_be_tested() {
            return Err(Error::bad(format!("{} accepts no words, so it has no tests", object.describe())));
        }
        self.commit(context)?;
        self.tests.is_focused = !self.tests.is_focused;
        Ok(())
    }

    /// Lets the panel act on an input that it has caught up with.
    fn tell_tests(
        &mut self,
        context: &Context,
        act: impl FnOnce(&mut TestPanel, &Object) -> Result<Effect>,
    ) -> Result<Option<Request>> {
        self.tests.refresh(&self.source.borrow(), context);
        let effect = act(&mut self.tests, &self.source.borrow().input.document.object)?;
        match effect {
            Effect::None => {}
            Effect::Publish => self.publish_tests(context),
            Effect::StepRun(word) => {
                return Ok(Some(Request::StepWord { source: self.source.clone(), word }));
            }
        }
        Ok(None)
    }

    pub(in crate::tui::editor) fn key_on_tests(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &Context,
    ) -> Result<Option<Request>> {
        self.tell_tests(context, |tests, object| tests.key(command, key, object))
    }

    pub(in crate::tui::editor) fn paste_tests(&mut self, text: &str, context: &Context) {
        // A paste is never refused, and asks for no screen.
        let _ = self.tell_tests(context, |tests, object| Ok(tests.paste(text, object)));
    }

    /// Takes in a word that is half typed.
    pub(in crate::tui::editor) fn commit_tests(&mut self, context: &Context) -> Result<()> {
        self.tell_tests(context, TestPanel::confirm).map(drop)
    }

    /// A click moves the keyboard to the panel or out of it. Returns whether the panel has taken the event.
    pub(in crate::tui::editor) fn mouse_on_tests(&mut self, mouse: Mouse, context: &Context) -> Result<bool> {
        if let Some(position) = mouse.click {
            let is_inside = self.tests.area.contains(position);
            if is_inside || self.tests.is_focused {
                self.commit(context)?;
            }
            self.tests.is_focused = is_inside;
            self.tests.click(position);
        } else if self.tests.is_focused && !self.tests.is_typing() {
            self.tests.move_by(mouse.wheel);
        }
        Ok(self.tests.is_focused)
    }

    /// Gives a word this verdict among the tests. Text with an error is left alone.
    pub fn add_test(&mut self, word: &str, expected: Expected, context: &Context) {
        let mut tests = self.source.borrow().input.document.tests.clone();
        let test = TestWord::new(word, expected, &self.source.borrow().input.document.object);
        if self.has_fault() || tests.contains(&test) {
            return;
        }
        tests.retain(|known| known.word != test.word);
        tests.push(test);
        let Edited { document, text } = with_tests(&self.source.borrow(), &tests, &context.reading);
        self.source.borrow_mut().edit(document, text);
        self.follow_tests(context);
    }

    fn publish_tests(&mut self, context: &Context) {
        let Edited { document, text } =
            with_tests(&self.source.borrow(), &self.tests.tests, &context.reading);
        self.source.borrow_mut().edit(document, text);
        self.follow_tests(context);
        // The language is the same, so the verdicts hold.
        self.tests.version = Some(self.version);
    }

    /// Takes in a source whose tests alone have changed, and keeps the cursor and the undo list if it can.
    fn follow_tests(&mut self, context: &Context) {
        self.version = self.source.borrow().version;
        if let Mode::Text(shown) = &self.mode {
            let text = self.excerpt.map(|excerpt| excerpt.text(&self.source.borrow(), &context.reading));
            if text.is_none_or(|text| text.trim_end() != shown.text().trim_end()) {
                self.load(self.form(), context);
            }
        }
    }
}
