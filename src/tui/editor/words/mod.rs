//! The panel of test words: a cursor on their list, the word being typed, and the history of changes.

mod draw;
mod in_editor;
mod verdicts;

use std::collections::BTreeSet;

use crossterm::event::KeyEvent;
use ratatui::layout::{Position, Rect};

use self::verdicts::Verdicts;
use crate::model::test_words::are_alike;
use crate::model::{Error, Expected, Kind, Object, Result, TestWord};
use crate::tui::context::Context;
use crate::tui::drafts::Unfinished;
use crate::tui::field::Field;
use crate::tui::keys::{Command, typed};
use crate::tui::source::Source;

const MOST_UNDOS: usize = 500;

/// The word being typed.
struct Draft {
    field: Field,
    expected: Expected,
    /// Of the word that it replaces. Just past the last, it is a new one.
    index: usize,
}

/// What a key leaves to the editor.
enum Effect {
    None,
    /// The list has changed.
    Publish,
    StepRun(String),
}

/// An input's test words, with their verdicts.
#[derive(Default)]
pub struct TestPanel {
    /// In the order on screen, which a change of what is expected leaves alone.
    tests: Vec<TestWord>,
    verdicts: Verdicts,
    /// The source's version that the verdicts are for.
    version: Option<u64>,
    pub is_focused: bool,
    cursor: usize,
    draft: Option<Draft>,
    done: Vec<Vec<TestWord>>,
    undone: Vec<Vec<TestWord>>,
    /// As last drawn: the panel, the place of each word in view, and the words in a column.
    area: Rect,
    spots: Vec<(usize, Rect)>,
    column_length: usize,
}

impl Draft {
    fn test(&self, object: &Object) -> TestWord {
        TestWord::new(&self.field.text(), self.expected, object)
    }
}

impl TestPanel {
    /// Whether a word is being typed.
    pub fn is_typing(&self) -> bool {
        self.draft.is_some()
    }

    /// The word being typed, once it has a letter.
    pub fn unfinished(&self) -> Option<Unfinished> {
        let &Draft { ref field, expected, index } = self.draft.as_ref()?;
        let text = Some(field.text()).filter(|text| !text.is_empty())?;
        // The list comes back in a file's order, with the words to accept first.
        let place = |at: usize| (self.tests[at].expected, at);
        let count = self.tests.len();
        let index = (0..count).filter(|&other| index >= count || place(other) < place(index)).count();
        Some(Unfinished::TestWord { index, text, must_accept: expected == Expected::Accept })
    }

    /// Takes the keyboard, to go on typing a word.
    pub fn type_at(&mut self, index: usize, text: &str, expected: Expected) {
        self.is_focused = true;
        self.move_to(index);
        self.draft = Some(Draft { field: Field::new(text), expected, index: index.min(self.tests.len()) });
    }

    /// Whether some verdict is still to come.
    pub fn is_busy(&self) -> bool {
        self.verdicts.is_busy()
    }

    /// Follows the source, and takes in the verdicts that have come.
    pub fn refresh(&mut self, source: &Source, context: &Context) {
        let document = &source.input.document;
        if self.version.replace(source.version) != Some(source.version) {
            self.verdicts.forget();
            if !are_alike(&self.tests, &document.tests) {
                self.tests = document.tests.clone();
                self.draft = None;
                self.done.clear();
                self.undone.clear();
                self.move_to(self.cursor);
            }
            self.is_focused &= document.object.can_be_tested();
        }
        let draft = self.draft.as_ref().map(|draft| draft.test(&document.object));
        let words: BTreeSet<&str> = self.tests.iter().chain(&draft).map(|test| test.word.as_str()).collect();
        self.verdicts.refresh(&document.object, &words, context);
    }

    fn move_to(&mut self, index: usize) {
        self.cursor = index.min(self.tests.len().saturating_sub(1));
    }

    fn move_by(&mut self, rows: isize) {
        self.move_to(self.cursor.saturating_add_signed(rows));
    }

    /// The word drawn there, if any, gets the cursor.
    fn click(&mut self, position: Position) {
        if let Some(&(index, _)) = self.spots.iter().find(|(_, spot)| spot.contains(position)) {
            self.move_to(index);
        }
    }

    /// Words tend to come in runs, so a new one starts out as the one under the cursor is.
    fn draft(&mut self) -> &mut Draft {
        let expected = self.tests.get(self.cursor).map(|test| test.expected).unwrap_or_default();
        self.draft.get_or_insert(Draft { field: Field::default(), expected, index: self.tests.len() })
    }

    fn remember(&mut self) {
        if self.done.len() == MOST_UNDOS {
            self.done.remove(0);
        }
        self.done.push(self.tests.clone());
        self.undone.clear();
    }

    /// Puts a test at `index`. A word is listed once, so one that is there already only changes.
    fn put(&mut self, index: usize, test: TestWord) -> Effect {
        let mut tests = self.tests.clone();
        let twin = tests.iter().position(|other| other.word == test.word).filter(|&twin| twin != index);
        let word = test.word.clone();
        match tests.get_mut(twin.unwrap_or(index)) {
            Some(old) => *old = test,
            None => tests.push(test),
        }
        if twin.is_some() && index < tests.len() {
            tests.remove(index);
        }
        self.cursor = tests.iter().position(|other| other.word == word).unwrap_or_default();
        if tests == self.tests {
            return Effect::None;
        }
        self.remember();
        self.tests = tests;
        Effect::Publish
    }

    /// Takes in the word being typed, if there is one.
    fn confirm(&mut self, object: &Object) -> Result<Effect> {
        let Some(draft) = &self.draft else { return Ok(Effect::None) };
        let test = draft.test(object);
        let index = draft.index;
        if test.word.is_empty() && Kind::Trees.admits(object) {
            return Err(Error::bad("there is no empty tree").cure("type one, as in f(a, b), or press Esc"));
        }
        self.draft = None;
        Ok(self.put(index, test))
    }

    fn key(&mut self, command: Option<Command>, key: KeyEvent, object: &Object) -> Result<Effect> {
        let Some(draft) = &mut self.draft else { return Ok(self.key_on_list(command, key)) };
        match command {
            Some(Command::Accept | Command::Up | Command::Down) => return self.confirm(object),
            Some(Command::Back) => self.draft = None,
            Some(Command::FlipExpected) if typed(key).is_none() => draft.expected = draft.expected.opposite(),
            _ => draft.field.key(key),
        }
        Ok(Effect::None)
    }

    fn key_on_list(&mut self, command: Option<Command>, key: KeyEvent) -> Effect {
        let column = self.column_length as isize;
        let page = self.spots.len() as isize;
        match command {
            Some(Command::Back) => self.is_focused = false,
            Some(Command::Up) => self.move_by(-1),
            Some(Command::Down) => self.move_by(1),
            Some(Command::Left) => self.move_by(-column),
            Some(Command::Right) => self.move_by(column),
            Some(Command::PageUp) => self.move_by(-page),
            Some(Command::PageDown) => self.move_by(page),
            Some(Command::Undo | Command::Redo) => return self.travel(command == Some(Command::Undo)),
            Some(command) => return self.act_on_word(command),
            None if typed(key).is_some() => self.draft().field.key(key),
            None => {}
        }
        Effect::None
    }

    fn act_on_word(&mut self, command: Command) -> Effect {
        let Some(TestWord { word, expected }) = self.tests.get(self.cursor).cloned() else {
            match command {
                Command::Accept => self.draft().expected = Expected::Accept,
                Command::FlipExpected => self.draft().expected = Expected::Reject,
                _ => {}
            }
            return Effect::None;
        };
        match command {
            Command::Accept => Effect::StepRun(word),
            Command::FlipExpected => self.put(self.cursor, TestWord { word, expected: expected.opposite() }),
            Command::Edit => {
                self.draft = Some(Draft { field: Field::new(&word), expected, index: self.cursor });
                Effect::None
            }
            Command::Delete => {
                self.remember();
                self.tests.remove(self.cursor);
                self.move_to(self.cursor);
                Effect::Publish
            }
            _ => Effect::None,
        }
    }

    /// Through the history, by one change.
    fn travel(&mut self, is_backwards: bool) -> Effect {
        let (from, to) = if is_backwards {
            (&mut self.done, &mut self.undone)
        } else {
            (&mut self.undone, &mut self.done)
        };
        let Some(tests) = from.pop() else { return Effect::None };
        to.push(std::mem::replace(&mut self.tests, tests));
        self.move_to(self.cursor);
        Effect::Publish
    }

    /// Several lines are a word each. Anything else is typed.
    fn paste(&mut self, text: &str, object: &Object) -> Effect {
        let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        if lines.len() < 2 || self.is_typing() {
            self.draft().field.insert(text);
            return Effect::None;
        }
        let expected = self.tests.get(self.cursor).map(|test| test.expected).unwrap_or_default();
        self.remember();
        let mut listed: BTreeSet<String> = self.tests.iter().map(|test| test.word.clone()).collect();
        let tests = lines.into_iter().map(|line| TestWord::new(line, expected, object));
        self.tests.extend(tests.filter(|test| listed.insert(test.word.clone())));
        self.move_to(self.tests.len());
        Effect::Publish
    }
}
