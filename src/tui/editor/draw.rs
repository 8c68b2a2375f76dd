//! The editor's screen: the table or the text, the input's picture, and a line of guidance.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use super::rules::{self, Excerpt};
use super::{Editor, Mode};
use crate::algorithms::portrait;
use crate::engine::{Frame, Heading, Scene, Viewport, cell};
use crate::formats::yaml;
use crate::model::prose::clipped;
use crate::model::{Document, Object};
use crate::panes::{Canvas, Measures, PaneControls, StepPanes, Tone};
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::context::{Context, Notice};
use crate::tui::keys::Command::{
    Accept, Back, Delete, Epsilon, Help, Next, Redo, Save, SwitchEditor, ToggleFinal, ToggleInitial, Undo,
};
use crate::tui::view::View;

const TEXT: Heading = Heading::new("text", "Text");
const LONGEST_LINE_BROADCAST: usize = 200;

const CELL_HINTS: &[Hint] = &[
    hint(&[Accept], "confirm"),
    hint(&[Next], "confirm and go on"),
    hint(&[Epsilon], "ε"),
    hint(&[Back], "cancel"),
];
const TABLE_HINTS: &[Hint] = &[
    hint(&[Back], "done"),
    hint(&[ToggleInitial], "initial"),
    hint(&[ToggleFinal], "final"),
    hint(&[Delete], "delete"),
    hint(&[Undo], "undo"),
    hint(&[Save], "save"),
    hint(&[SwitchEditor], "text"),
    hint(&[Help], "help"),
];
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
        self.refresh(context);
        let caption = self.caption(&self.source.borrow().input.document);
        chrome::paragraph(
            buffer,
            chrome::cut_bottom(&mut area, 2),
            &caption.text,
            caption.tone,
            context.look,
        );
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

    /// The table or the text, and the picture.
    fn draw_input(&mut self, buffer: &mut Buffer, mut area: Rect, context: &Context) {
        let look = context.look;
        let source = self.source.borrow();
        let document = &source.input.document;
        let mut frame = Frame::default();
        let viewport = Viewport::default();
        let mut scene = Scene::new(&mut frame, &viewport);
        let controls = match &mut self.mode {
            Mode::Table(table) => table.describe(&mut scene),
            Mode::Text(text) => {
                text.is_focused = !self.tests.is_focused;
                if let (Some(Excerpt::Rules), Object::Grammar(grammar)) = (self.excerpt, &document.object) {
                    self.is_laying_out = false;
                    return rules::draw(buffer, area, text, grammar, self.fault.as_ref(), look);
                }
                let title = if self.excerpt.is_some() { "Expression" } else { "Text" };
                text.draw(buffer, &mut area, title, self.fault.as_ref(), look);
                portrait(&document.object, &mut scene);
                PaneControls::default()
            }
        };
        // Only one place looks as if it had the keyboard.
        let controls = if self.tests.is_focused { PaneControls::default() } else { controls };
        let panes = StepPanes {
            history: None,
            frame: &frame,
            measures: &Measures::default(),
            controls: &controls,
            look,
            patience: &context.patience,
        };
        let painted = panes.draw(buffer, area);
        self.is_laying_out = painted.iter().any(|pane| pane.is_pending);
        if let Mode::Table(table) = &mut self.mode {
            table.remember_drawing(painted);
        }
    }

    fn caption(&self, document: &Document) -> Notice {
        if self.tests.is_focused {
            self.tests.caption(&document.object)
        } else if let Mode::Table(table) = &self.mode {
            Notice::new(Tone::Plain, table.guidance())
        } else if let Some(fault) = &self.fault {
            Notice::new(Tone::Bad, format!("✗ {}", fault.one_line()))
        } else if let Some(warning) = document.warnings.first() {
            Notice::new(Tone::Warning, warning)
        } else if let Object::Regex(regex) = &document.object {
            let reading = regex.syntax.reading();
            let text = format!(
                "Read {reading}. Type \\Sigma for any letter, \\emptyset for the empty language, ~ for \
                 complement and & for intersection."
            );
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
            Mode::Table(table) if table.is_typing() => CELL_HINTS.into(),
            Mode::Table(_) => TABLE_HINTS.into(),
            Mode::Text(_) => {
                let mut hints = TEXT_HINTS.to_vec();
                if matches!(object, Object::Automaton(_)) {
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
