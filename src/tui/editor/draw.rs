//! The editor's screen: the table or the text, the input's picture, and a line of guidance.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::rules::{self, Excerpt};
use super::table::Table;
use super::{Editor, Mode};
use crate::algorithms::portrait;
use crate::engine::{Frame, Heading, Scene, Viewport, cell};
use crate::formats::yaml;
use crate::model::prose::clipped;
use crate::model::{Document, Object};
use crate::panes::{Canvas, Measures, PaneControls, StepPanes, Tone};
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::context::Context;
use crate::tui::keys::Command::{Back, Epsilon, Help, Redo, Save, SwitchEditor, Undo};
use crate::tui::notice::Notice;
use crate::tui::view::View;

const TEXT: Heading = Heading::new("text", "Text");
const LONGEST_LINE_BROADCAST: usize = 200;

const TEXT_HINTS: &[Hint] = &[
    hint(&[Back], "done"),
    hint(&[Epsilon], "ε"),
    hint(&[Undo], "undo"),
    hint(&[Redo], "redo"),
    hint(&[Save], "save"),
];

impl Editor {
    /// What an audience sees meanwhile: the input as it stands, without its file's comments.
    pub fn view(&self) -> View {
        let input = &self.source.borrow().input;
        let text = yaml::write(&input.document, false);
        let lines: Vec<&str> = text.lines().collect();
        let mut frame = Frame::default();
        let viewport = Viewport::default();
        let mut scene = Scene::new(&mut frame, &viewport);
        scene.list(TEXT, lines.len(), 0, |row| vec![cell(clipped(lines[row], LONGEST_LINE_BROADCAST))]);
        portrait(&input.document.object, &mut scene);
        View {
            title: "Editing".into(),
            detail: input.label.clone(),
            frame: Some(frame.into()),
            ..View::default()
        }
    }

    /// Returns the hints for the bottom bar.
    pub fn draw(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) -> Vec<Hint> {
        self.draw_title(buffer, chrome::cut_top(&mut area, 1), context);
        self.draw_untitled(buffer, area, context)
    }

    /// The same, inside a screen that has a title of its own.
    pub fn draw_untitled(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) -> Vec<Hint> {
        self.refresh(context);
        self.draw_caption(buffer, chrome::cut_bottom(&mut area, 2), context);
        let mut area = area.inner(Margin::new(1, 0));
        self.tests.draw(buffer, &mut area, &self.source.borrow().input.document.object, context.look);
        if self.excerpt.is_some() {
            self.first_words.draw(buffer, &mut area, self.has_fault(), context.look);
        }
        self.draw_input(buffer, area, context);
        self.hints(&self.source.borrow().input.document.object)
    }

    fn draw_title(&self, buffer: &mut Buffer, area: Rect, context: &Context) {
        let source = self.source.borrow();
        let edited = if source.has_unsaved_edits { " (edited)" } else { "" };
        let kind = source.input.document.object.describe();
        let detail = format!("  {}{edited} · {kind}", source.input.short_label());
        chrome::title(&mut Canvas::new(buffer, area, context.look), &[], "Edit", &detail);
    }

    fn draw_caption(&self, buffer: &mut Buffer, area: Rect, context: &Context) {
        match &self.mode {
            Mode::Table(table) if !self.tests.is_focused => table.draw_caption(buffer, area, context.look),
            _ => {
                let caption = self.caption(&self.source.borrow().input.document);
                chrome::paragraph(buffer, area, &caption.text, caption.tone, context.look);
            }
        }
    }

    /// The table or the text, and the picture.
    fn draw_input(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) {
        let look = context.look;
        let source = self.source.borrow();
        let document = &source.input.document;
        // Only one place looks as if it had the keyboard.
        let is_focused = !self.tests.is_focused;
        let text = match &mut self.mode {
            Mode::Table(table) => {
                self.is_laying_out = table.draw(buffer, area, is_focused, context);
                return;
            }
            Mode::Text(text) => text,
        };
        text.is_focused = is_focused;
        if let (Some(Excerpt::Rules), Object::Grammar(grammar)) = (self.excerpt, &document.object) {
            self.is_laying_out = false;
            return rules::draw(buffer, area, text, grammar, self.fault.as_ref(), look);
        }
        text.draw(buffer, &mut area, self.fault.as_ref(), look);
        let mut frame = Frame::default();
        portrait(&document.object, &mut Scene::new(&mut frame, &Viewport::default()));
        let panes = StepPanes {
            history: None,
            frame: &frame,
            measures: &Measures::default(),
            controls: &PaneControls::default(),
            look,
            patience: &context.patience,
        };
        self.is_laying_out = panes.draw(buffer, area).iter().any(|pane| pane.is_pending);
    }

    fn caption(&self, document: &Document) -> Notice {
        if self.tests.is_focused {
            self.tests.caption(&document.object)
        } else if let Some(fault) = &self.fault {
            Notice::new(Tone::Bad, format!("✗ {}", fault.one_line()))
        } else if let Some(warning) = document.warnings.first() {
            Notice::new(Tone::Warning, warning)
        } else if let Object::Regex(regex) = &document.object {
            let reading = regex.syntax.reading();
            // An exercise refuses complement and intersection.
            let text = if self.source.borrow().exercise.is_some() {
                format!("Read {reading}. Type \\Sigma for any letter and \\emptyset for the empty language.")
            } else {
                format!(
                    "Read {reading}. Type \\Sigma for any letter, \\emptyset for the empty language, ~ for \
                     complement and & for intersection."
                )
            };
            Notice::new(Tone::Plain, text)
        } else if matches!(&document.object, Object::Grammar(grammar) if grammar.rules.is_empty()) {
            Notice::new(Tone::Plain, "Type the rules, one variable to a line, as in S -> aSb | ε.")
        } else {
            Notice::new(Tone::Good, format!("✓ This is {}.", document.object.describe()))
        }
    }

    fn hints(&self, object: &Object) -> Vec<Hint> {
        match &self.mode {
            _ if self.tests.is_focused => self.tests.hints(),
            Mode::Table(table) => table.hints(),
            Mode::Text(_) => {
                let mut hints = TEXT_HINTS.to_vec();
                if Table::holds(object) {
                    hints.push(hint(&[SwitchEditor], "table"));
                } else if let Some(excerpt) = Excerpt::of(object) {
                    let part = if excerpt == Excerpt::Rules { "rules" } else { "expression" };
                    hints.push(hint(
                        &[SwitchEditor],
                        if self.excerpt.is_some() { "whole file" } else { part },
                    ));
                }
                hints.push(hint(&[Help], "help"));
                hints
            }
        }
    }
}
