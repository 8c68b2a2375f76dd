//! Edits an input beside its live picture. Every edit that leaves it well formed takes effect at once.

mod automaton;
mod draw;
mod machine;
mod names;
mod rules;
mod sheet;
mod table;
mod text;
mod unfinished;
mod words;
mod worker;

use crossterm::event::KeyEvent;

use self::machine::MachineSheet;
use self::rules::{Excerpt, FirstWords};
use self::table::Table;
use self::text::Text;
use self::words::TestPanel;
use super::context::Context;
use super::keys::{Command, Place};
use super::mouse::Mouse;
use super::request::{Destination, Request};
use super::source::Shared;
use crate::model::{Document, Error, Object, Result, Transitions};

/// Each key rewrites the whole input, so a larger one belongs in a text editor.
const MOST_CELLS: usize = 20_000;

enum Mode {
    Table(Box<Table>),
    Text(Box<Text>),
}

/// The screen on which an input is changed.
pub struct Editor {
    pub source: Shared,
    mode: Mode,
    /// The part of the file that the text is, unless it is the whole.
    excerpt: Option<Excerpt>,
    tests: TestPanel,
    first_words: FirstWords,
    /// The source's version that the mode shows.
    version: u64,
    fault: Option<Error>,
    is_laying_out: bool,
}

/// An input after an edit, and the text that would be saved.
struct Edited {
    document: Document,
    text: String,
}

fn size(object: &Object) -> usize {
    match object {
        Object::Automaton(automaton) => {
            automaton.transition_count().max(automaton.len() * automaton.alphabet.len().max(1))
        }
        Object::Regex(regex) => regex.expr.size(),
        Object::Failing(automaton) => automaton.transition_count(),
        Object::Generalised(automaton) => automaton.len().max(automaton.passages.len()),
        Object::Monoid(monoid) => monoid.len() * monoid.len(),
        Object::Presentation(presentation) => presentation.relations.len(),
        Object::Grammar(grammar) => grammar.rules.len(),
        Object::Trees(automaton) => automaton.rules.len(),
        Object::Graph(graph) => graph.len() + graph.edge_count(),
        Object::Decomposition(decomposition) => decomposition.bags.len(),
        other => other.machine().map_or(0, |machine| machine.rule_count()),
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.source.borrow_mut().drop_faulty_edits();
    }
}

impl Editor {
    /// As a table, if it is a machine or a graph.
    pub fn new(source: Shared, context: &mut Context) -> Result<Self> {
        if size(&source.borrow().input.document.object) > MOST_CELLS {
            return Err(Error::bad("this input is too large to edit here")
                .cure("change its file in a text editor, and it reloads"));
        }
        let mode = Mode::Text(Box::new(Text::new("")));
        let mut editor = Self {
            source,
            mode,
            excerpt: None,
            tests: TestPanel::default(),
            first_words: FirstWords::default(),
            version: 0,
            fault: None,
            is_laying_out: false,
        };
        editor.load(editor.first_form(context), context);
        if matches!(&editor.mode, Mode::Table(table) if table.has_comments()) {
            context.warn(
                "Editing the table moves the file's comments to its top. Ctrl-t edits the text, and leaves \
                 them in place.",
            );
        }
        Ok(editor)
    }

    /// Another program's text may hold more than a table of rules would keep, such as the weights of edges.
    fn first_form(&self, context: &Context) -> Place {
        let source = self.source.borrow();
        let is_foreign = || !context.reading.is_native(&source.text(&context.reading));
        if MachineSheet::holds(&source.input.document.object) && is_foreign() {
            Place::Text
        } else {
            Place::Table
        }
    }

    /// Shows the source afresh. Only a machine or a graph can be had as a table.
    fn load(&mut self, wanted: Place, context: &Context) {
        let source = self.source.borrow();
        let text = source.text(&context.reading);
        self.excerpt = Excerpt::of(&source.input.document.object).filter(|_| wanted == Place::Table);
        let excerpt = self.excerpt.map(|excerpt| excerpt.text(&source, &context.reading));
        self.mode = match Table::of(&source.input.document.object, &text).filter(|_| wanted == Place::Table) {
            Some(table) => Mode::Table(Box::new(table)),
            None => Mode::Text(Box::new(Text::new(excerpt.as_ref().unwrap_or(&text)))),
        };
        self.version = source.version;
        self.fault = None;
    }

    /// Whose keys apply.
    pub fn place(&self) -> Place {
        match self.mode {
            _ if self.tests.is_focused => Place::Tests,
            Mode::Table(_) => Place::Table,
            Mode::Text(_) => Place::Text,
        }
    }

    /// What [`Self::load`] takes to show the same again. Bare rules are a grammar's table.
    fn form(&self) -> Place {
        if matches!(self.mode, Mode::Text(_)) && self.excerpt.is_none() { Place::Text } else { Place::Table }
    }

    /// Whether a key that types a character is taken as one.
    pub fn is_typing(&self) -> bool {
        match &self.mode {
            _ if self.tests.is_focused => self.tests.is_typing(),
            Mode::Table(table) => table.is_typing(),
            Mode::Text(_) => true,
        }
    }

    /// Whether the picture, a verdict or the first words are still to come.
    pub fn is_busy(&self) -> bool {
        self.is_laying_out || self.tests.is_busy() || self.first_words.is_busy()
    }

    /// Whether the text has an error, so that the source lags behind it.
    pub fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// Takes in a cell that is half typed, so that it is not lost without a question.
    pub fn finish_typing(&mut self, context: &Context) {
        // A cell that is refused has nothing to keep.
        let _ = self.commit(context);
    }

    /// Follows a file that was reloaded. Returns whether it did.
    pub fn tick(&mut self, context: &Context) -> bool {
        let is_outdated = self.source.borrow().version != self.version && self.fault.is_none();
        if is_outdated {
            self.load(self.form(), context);
        }
        self.refresh(context);
        is_outdated
    }

    /// Starts the work that the last edit calls for, and takes in what is done.
    fn refresh(&mut self, context: &Context) {
        let source = self.source.borrow();
        self.tests.refresh(&source, context);
        if self.excerpt.is_some() || self.first_words.is_busy() {
            self.first_words.refresh(&source, context);
        }
    }

    /// Passes what is on screen to the source, unless it has an error.
    fn publish(&mut self, context: &Context) {
        let edited = self.edited(context);
        let mut source = self.source.borrow_mut();
        self.fault = edited.map(|Edited { document, text }| source.edit(document, text)).err();
        self.version = source.version;
        source.has_faulty_edits = self.fault.is_some();
        if let (Mode::Text(text), None) = (&self.mode, &self.fault) {
            self.excerpt.take_if(|excerpt| !excerpt.is_all(&text.text(), &source, &context.reading));
        }
    }

    fn edited(&self, context: &Context) -> Result<Edited> {
        let source = self.source.borrow();
        let old = Document { warnings: Vec::new(), is_result: false, ..source.input.document.clone() };
        match &self.mode {
            Mode::Table(table) => {
                let document = Document { object: table.object(), ..old };
                Ok(Edited { text: table.text(&document), document })
            }
            Mode::Text(editor) => {
                let text = editor.text();
                if let Some(excerpt) = self.excerpt {
                    return excerpt.edited(&text, &source, &context.reading);
                }
                let mut document = source.parse(&text, &context.reading)?;
                // A bare expression has no place for a word, so it keeps the one that it had.
                if !text.contains(':') {
                    document.options = old.options;
                }
                Ok(Edited { document, text })
            }
        }
    }

    pub fn key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &Context,
    ) -> Result<Option<Request>> {
        let is_in_cell = matches!(&self.mode, Mode::Table(table) if table.is_typing());
        match command {
            Some(Command::Back) if !is_in_cell && !self.tests.is_focused => return Ok(Some(Request::Back)),
            Some(Command::Tests) => self.switch_to_tests(context)?,
            Some(Command::Save) => {
                self.commit(context)?;
                return Ok(Some(Request::SaveInput(Destination::SameFile)));
            }
            Some(Command::SwitchEditor) => {
                self.commit(context)?;
                self.load(if self.form() == Place::Table { Place::Text } else { Place::Table }, context);
            }
            _ if self.tests.is_focused => return self.key_on_tests(command, key, context),
            _ => {
                let has_changed = match &mut self.mode {
                    Mode::Table(table) => table.key(command, key)?,
                    Mode::Text(text) => text.key(command, key),
                };
                if has_changed {
                    self.publish(context);
                }
            }
        }
        Ok(None)
    }

    /// Fails unless the source now holds all that is on screen.
    pub fn commit(&mut self, context: &Context) -> Result<()> {
        self.commit_tests(context)?;
        if let Mode::Table(table) = &mut self.mode
            && table.commit()?
        {
            self.publish(context);
        }
        if self.has_fault() { Err(Error::bad("the text has an error").cure("mend it first")) } else { Ok(()) }
    }

    /// Pastes a text.
    pub fn insert(&mut self, pasted: &str, context: &Context) {
        if self.tests.is_focused {
            return self.paste_tests(pasted, context);
        }
        match &mut self.mode {
            Mode::Table(table) => {
                if table.insert(pasted) {
                    self.publish(context);
                }
            }
            Mode::Text(text) => {
                text.insert(pasted);
                self.publish(context);
            }
        }
    }

    /// Moves the cursor, or toggles a mark of the table.
    pub fn mouse(&mut self, mouse: Mouse, context: &Context) -> Result<()> {
        if self.mouse_on_tests(mouse, context)? {
            return Ok(());
        }
        match &mut self.mode {
            Mode::Table(table) => {
                if table.mouse(mouse)? {
                    self.publish(context);
                }
            }
            Mode::Text(text) => text.mouse(mouse),
        }
        Ok(())
    }
}
