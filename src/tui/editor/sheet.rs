//! What the table editor asks of the thing that it edits.

use crate::engine::{Cell, Heading, Scene, Sentence, Spot};
use crate::formats::yaml;
use crate::model::{Document, Object, Result};
use crate::panes::Tone;
use crate::tui::chrome::Hint;

/// The pane of a sheet's cells.
pub const TABLE: Heading = Heading::new("table", "Table");

/// What a state can be marked as.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Initial,
    Final,
}

/// How a cell is changed.
pub enum Access {
    /// By typing, at that spot, over that text.
    Typed {
        spot: Spot,
        text: String,
    },
    /// It has a few values, which Enter goes through.
    Switched,
    Fixed,
}

/// Where the user is, and what is being typed there.
pub struct Cursor {
    pub spot: Spot,
    pub typed: Option<String>,
}

/// A cell of a line above the table, after its name.
pub struct Labelled {
    pub name: String,
    pub cell: Cell,
}

/// The lines under the table.
pub struct Caption {
    /// What the row under the cursor does, or lacks.
    pub meaning: Option<Sentence>,
    pub tone: Tone,
    /// What can be done in the cell.
    pub help: Sentence,
}

impl Caption {
    pub fn helping(help: Sentence) -> Self {
        Self { meaning: None, tone: Tone::Plain, help }
    }
}

/// A machine as rows of cells. Its first rows may be strips, which are drawn above the table's pane.
pub trait Sheet {
    /// What the sheet now stands for.
    fn object(&self) -> Object;

    /// The file of a document that holds its object.
    fn file(&self, document: &Document) -> String {
        yaml::write(document, false)
    }

    /// Where the cursor starts.
    fn start(&self) -> Spot;
    /// The nearest spot that exists.
    fn nearest(&self, spot: Spot) -> Spot;
    /// Where Tab leads.
    fn next(&self, spot: Spot) -> Spot;
    fn access(&self, spot: Spot) -> Access;

    /// Whether the cell is one of several to fill in turn, so that Enter goes on from it.
    fn is_awaited(&self, _: Spot) -> bool {
        false
    }

    /// Whether the key of a mark sets it here. Elsewhere it types its character.
    fn takes_mark(&self, _: Spot, _: Mark) -> bool {
        true
    }

    /// Returns where the cursor then is.
    fn write(&mut self, spot: Spot, text: &str) -> Result<Spot>;
    fn switch(&mut self, spot: Spot);
    fn toggle(&mut self, spot: Spot, mark: Mark) -> Result<()>;
    fn delete(&mut self, spot: Spot);

    /// Fills in a cell that Tab leaves empty.
    fn pass_over(&mut self, _: Spot) {}

    /// Adds a row for each line, and returns where the cursor then is. None if the text is for one cell.
    fn paste(&mut self, _: Spot, _: &str) -> Result<Option<Spot>> {
        Ok(None)
    }

    fn strips(&self) -> Vec<Vec<Labelled>> {
        Vec::new()
    }

    /// Adds the table to a scene, and then the picture.
    fn describe(&self, scene: &mut Scene, cursor: &Cursor);
    fn caption(&self, spot: Spot) -> Caption;
    /// For the keys of the marks that apply here.
    fn mark_hints(&self, spot: Spot) -> &'static [Hint];
}
