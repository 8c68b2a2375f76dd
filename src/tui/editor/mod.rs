//! Edits an input beside its live picture. Every edit that leaves it well formed takes effect at once.

mod sheet;
mod table;
mod text;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use sheet::Sheet;
use table::Table;
use text::Text;

use super::Context;
use super::chrome::{self, Hint};
use super::keys::{Command, Place};
use super::source::Shared;
use super::view::View;
use crate::algorithms::portrait;
use crate::engine::{Frame, Scene, Viewport, cell};
use crate::formats::yaml;
use crate::model::prose::clipped;
use crate::model::{Document, Error, Object, Result, Transitions};
use crate::panes::{Board, Canvas, Handling, Measures, Tone};

/// Each key rewrites the whole input, so a larger one belongs in a text editor.
const MOST_CELLS: usize = 20_000;

enum Mode {
    Table(Box<Table>),
    Text(Box<Text>),
}

pub struct Editor {
    pub source: Shared,
    mode: Mode,
    /// The source's version that the mode shows.
    version: u64,
    /// The comments of the text that the table was made from.
    comments: Vec<String>,
    fault: Option<Error>,
    is_laying_out: bool,
}

fn size(object: &Object) -> usize {
    match object {
        Object::Automaton(automaton) => {
            automaton.transition_count().max(automaton.len() * automaton.alphabet.len().max(1))
        }
        Object::Regex(regex) => regex.expr.size(),
        Object::Monoid(monoid) => monoid.len() * monoid.len(),
        Object::Grammar(grammar) => grammar.rules.len(),
        Object::Trees(automaton) => automaton.rules.len(),
        Object::Graph(graph) => graph.len() + graph.edge_count(),
        Object::Decomposition(own) => own.bags.len(),
        other => other.machine().map_or(0, |machine| machine.rule_count()),
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.source.borrow_mut().drop_faulty_edits();
    }
}

impl Editor {
    pub fn new(source: Shared, context: &mut Context) -> Result<Self> {
        if size(&source.borrow().input.document.object) > MOST_CELLS {
            return Err(Error::bad("this input is too large to edit here")
                .cure("change its file in a text editor, and it reloads"));
        }
        let mode = Mode::Text(Box::new(Text::new("")));
        let mut editor =
            Self { source, mode, version: 0, comments: Vec::new(), fault: None, is_laying_out: false };
        editor.load(true, context);
        if editor.place() == Place::Table && !editor.comments.is_empty() {
            context.say(
                "Editing the table moves the file's comments to its top. Ctrl-t edits the text, and leaves \
                 them in place.",
            );
        }
        Ok(editor)
    }

    fn load(&mut self, prefers_table: bool, context: &Context) {
        let source = self.source.borrow();
        let text = source.text(&context.reading);
        self.mode = match &source.input.document.object {
            Object::Automaton(automaton) if prefers_table => {
                Mode::Table(Box::new(Table::new(Sheet::of(automaton))))
            }
            _ => Mode::Text(Box::new(Text::new(if text == "ε" { "" } else { &text }))),
        };
        self.comments = yaml::comments(&text).into_iter().map(String::from).collect();
        (self.version, self.fault) = (source.version, None);
    }

    /// What an audience sees meanwhile: the input as it stands, without its file's comments.
    pub fn view(&self) -> View {
        let (input, mut frame, viewport) =
            (&self.source.borrow().input, Frame::default(), Viewport::default());
        let (mut scene, text) = (Scene::new(&mut frame, &viewport), yaml::write(&input.document, false));
        let lines: Vec<&str> = text.lines().collect();
        scene.list("Text", lines.len(), 0, |row| vec![cell(clipped(lines[row], 200))]);
        portrait(&input.document.object, &mut scene);
        View {
            title: "Editing".into(),
            detail: input.label.clone(),
            frame: Some(frame.into()),
            ..View::default()
        }
    }

    pub fn place(&self) -> Place {
        if matches!(self.mode, Mode::Table(_)) { Place::Table } else { Place::Text }
    }

    pub fn is_typing(&self) -> bool {
        !matches!(&self.mode, Mode::Table(table) if !table.is_typing())
    }

    pub fn is_busy(&self) -> bool {
        self.is_laying_out
    }

    pub fn fault(&self) -> Option<&Error> {
        self.fault.as_ref()
    }

    /// Takes in a cell that is half typed, so that it is not lost without a question.
    pub fn settle(&mut self, context: &Context) {
        if let Mode::Table(table) = &mut self.mode
            && matches!(table.commit(), Ok(true))
        {
            self.publish(context);
        }
    }

    /// Follows a file that was reloaded. Returns whether it did.
    pub fn tick(&mut self, context: &Context) -> bool {
        let is_outdated = self.source.borrow().version != self.version && self.fault.is_none();
        if is_outdated {
            self.load(self.place() == Place::Table, context);
        }
        is_outdated
    }

    /// Passes what is on screen to the source.
    fn publish(&mut self, context: &Context) {
        let old = Document { warnings: Vec::new(), ..self.source.borrow().input.document.clone() };
        let edited = match &self.mode {
            Mode::Table(table) => {
                let document = Document { object: Object::Automaton(table.sheet.automaton()), ..old };
                let comments: String = self.comments.iter().map(|comment| format!("{comment}\n")).collect();
                let text = comments + &yaml::write(&document, false);
                Ok((document, text))
            }
            Mode::Text(editor) => {
                let text = editor.text();
                let read = self.source.borrow().parse(&text, &context.reading);
                // A bare expression has no place for a word, so it keeps the one that it had.
                read.map(|new| {
                    (if text.contains(':') { new } else { Document { options: old.options, ..new } }, text)
                })
            }
        };
        let mut source = self.source.borrow_mut();
        self.fault = edited.map(|(document, text)| source.edit(document, text)).err();
        (self.version, source.has_faulty_edits) = (source.version, self.fault.is_some());
    }

    /// Returns the command if it is the app's to carry out.
    pub fn key(
        &mut self,
        command: Option<Command>,
        key: KeyEvent,
        context: &mut Context,
    ) -> Result<Option<Command>> {
        let leaves = matches!(command, Some(Command::Save | Command::SwitchEditor));
        let has_changed = match &mut self.mode {
            Mode::Table(table) if leaves => table.commit()?,
            Mode::Table(table) if command == Some(Command::Back) && !table.is_typing() => return Ok(command),
            Mode::Table(table) => table.key(command, key)?,
            Mode::Text(_) if command == Some(Command::Back) => return Ok(command),
            Mode::Text(text) => !leaves && text.key(command, key),
        };
        if has_changed {
            self.publish(context);
        }
        if leaves && self.fault.is_some() {
            return Err(Error::bad("the text has an error").cure("mend it first"));
        }
        if command == Some(Command::SwitchEditor) {
            self.load(self.place() == Place::Text, context);
        }
        Ok(command.filter(|&command| command == Command::Save))
    }

    pub fn insert(&mut self, pasted: &str, context: &Context) {
        match &mut self.mode {
            Mode::Table(table) => table.insert(pasted),
            Mode::Text(text) => {
                text.insert(pasted);
                self.publish(context);
            }
        }
    }

    pub fn mouse(&mut self, click: Option<Position>, wheel: isize, context: &Context) -> Result<()> {
        let has_changed = match &mut self.mode {
            Mode::Table(table) => table.mouse(click, wheel)?,
            Mode::Text(text) => text.mouse(click, wheel),
        };
        if has_changed {
            self.publish(context);
        }
        Ok(())
    }

    pub fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) -> Vec<Hint> {
        use Command::*;
        let (look, source) = (context.look, self.source.borrow());
        let (document, edited) =
            (&source.input.document, if source.has_unsaved_edits { " (edited)" } else { "" });
        let detail = format!(" · {}{edited} · {}", source.input.label, document.object.describe());
        chrome::title(&mut Canvas::new(buffer, chrome::cut_top(&mut area, 1), look), &[], "Edit", &detail);
        let (caption_area, viewport) = (chrome::cut_bottom(&mut area, 2), Viewport::default());
        let (mut frame, mut handling) = (Frame::default(), Handling::default());
        let (tone, caption, hints): (_, _, Vec<Hint>) = match &mut self.mode {
            Mode::Table(table) => {
                handling = table.describe(&mut Scene::new(&mut frame, &viewport));

                let hints: Vec<Hint> = match table.is_typing() {
                    true => vec![
                        (&[Accept], "confirm"),
                        (&[Next], "confirm and go on"),
                        (&[Epsilon], "ε"),
                        (&[Back], "cancel"),
                    ],
                    false => vec![
                        (&[Back], "done"),
                        (&[ToggleInitial], "initial"),
                        (&[ToggleFinal], "final"),
                        (&[Delete], "delete"),
                        (&[Undo], "undo"),
                        (&[Save], "save"),
                        (&[SwitchEditor], "text"),
                        (&[Help], "help"),
                    ],
                };
                (Tone::Plain, table.guidance(), hints)
            }
            Mode::Text(text) => {
                text.draw(buffer, &mut area, self.fault.as_ref(), look);
                portrait(&document.object, &mut Scene::new(&mut frame, &viewport));
                let (tone, caption) = match (&self.fault, &document.object, document.warnings.first()) {
                    (Some(fault), ..) => (Tone::Bad, format!("✗ {}", fault.one_line())),
                    (_, _, Some(warning)) => (Tone::Warning, warning.clone()),
                    (_, Object::Regex(regex), _) => (
                        Tone::Plain,
                        format!(
                            "Read {}. Type \\Sigma for any letter, \\emptyset for the empty language, ~ for \
                             complement and & for intersection.",
                            regex.syntax.reading()
                        ),
                    ),
                    (_, object, _) => (Tone::Good, format!("✓ This is {}.", object.describe())),
                };
                let table: Option<Hint> =
                    matches!(document.object, Object::Automaton(_)).then_some((&[SwitchEditor], "table"));
                let hints: [Hint; 5] = [
                    (&[Back], "done"),
                    (&[Epsilon], "ε"),
                    (&[Undo], "undo"),
                    (&[Redo], "redo"),
                    (&[Save], "save"),
                ];
                (tone, caption, hints.into_iter().chain(table).chain([(&[Help][..], "help")]).collect())
            }
        };
        chrome::paragraph(buffer, caption_area, &caption, tone, look);
        let painted = Board {
            frame: &frame,
            measures: &Measures::default(),
            handling: &handling,
            look,
            patience: &context.patience,
        }
        .draw(buffer, area);
        self.is_laying_out = painted.iter().any(|pane| pane.is_pending);
        if let (Mode::Table(table), Some(pane)) = (&mut self.mode, painted.into_iter().next()) {
            table.spots = pane.visible_spots;
        }
        hints
    }
}
