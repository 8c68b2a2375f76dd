//! The pieces of text that panes are made of.

/// What a cell is to the algorithm right now. The theme gives each role a colour and a mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Out of play, or mere annotation.
    Faint,
    #[default]
    Plain,
    Waiting,
    Rejected,
    Accepted,
    /// Read by this step.
    Used,
    /// Written by this step, over an older value.
    Changed,
    /// Written by this step.
    New,
    Current,
}

impl Role {
    /// This role if `condition` holds, and else none.
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::Plain }
    }

    /// This role, or `other` if there is none.
    pub fn or(self, other: Self) -> Self {
        if self == Self::Plain { other } else { self }
    }

    pub fn verdict(holds: bool) -> Self {
        if holds { Self::Accepted } else { Self::Rejected }
    }
}

/// What a cell is, whatever the step does with it. Screen, paper and page set each kind in their own way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellKind {
    /// A letter, a name, a number or some words.
    #[default]
    Value,
    /// What joins values into a formula. It has no tile, and paper prints it in full ink.
    Sign,
    /// What is said beside the values. It has no tile.
    Remark,
    /// In strips: an arrow, a tick or a dot, which is no letter and has no box.
    Mark,
    /// A stretch of a bar, as long as its text.
    Gauge { is_filled: bool },
    /// Strokes or shades, which must meet those of the next line.
    Drawing,
}

/// Where a list's line is aligned with the others on paper, whose blanks cannot do that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    /// The cell starts a column.
    Column,
    /// The line's left side ends at this byte of the cell, and an arrow or an equals sign follows.
    Relation { at: usize },
}

/// A piece of text, and what it is to the step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    pub role: Role,
    /// Cells of one group have one hue in every pane.
    pub group: Option<usize>,
    pub kind: CellKind,
    pub tab: Option<Tab>,
}

pub fn cell(text: impl ToString) -> Cell {
    Cell { text: text.to_string(), ..Cell::default() }
}

pub fn faint(text: impl ToString) -> Cell {
    cell(text).role(Role::Faint)
}

/// A faint [`CellKind::Sign`].
pub fn sign(text: impl ToString) -> Cell {
    faint(text).kind(CellKind::Sign)
}

/// The sign between the two sides of a line, with its blanks.
pub fn relation(text: impl ToString) -> Cell {
    Cell { tab: Some(Tab::Relation { at: 0 }), ..sign(text) }
}

/// A faint [`CellKind::Remark`].
pub fn remark(text: impl ToString) -> Cell {
    faint(text).kind(CellKind::Remark)
}

/// A faint [`CellKind::Mark`].
pub fn mark(text: impl ToString) -> Cell {
    faint(text).kind(CellKind::Mark)
}

impl Cell {
    pub fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn group(self, group: impl Into<Option<usize>>) -> Self {
        Self { group: group.into(), ..self }
    }

    pub fn kind(self, kind: CellKind) -> Self {
        Self { kind, ..self }
    }

    pub fn in_next_column(self) -> Self {
        Self { tab: Some(Tab::Column), ..self }
    }

    /// As the right side of a rule or an equation that is all one cell. `relation` has its blanks.
    pub fn right_of(self, left: impl AsRef<str>, relation: &str) -> Self {
        Self { tab: Some(Tab::Relation { at: 0 }), ..self.after(relation) }.after(left)
    }

    /// With text before its own.
    pub fn after(mut self, lead: impl AsRef<str>) -> Self {
        self.text.insert_str(0, lead.as_ref());
        if let Some(Tab::Relation { at }) = &mut self.tab {
            *at += lead.as_ref().len();
        }
        self
    }

    /// With text after its own.
    pub fn before(mut self, trail: impl AsRef<str>) -> Self {
        self.text += trail.as_ref();
        self
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// In strips: whether it has no box.
    pub fn is_bare(&self) -> bool {
        self.kind == CellKind::Mark || self.is_blank()
    }

    /// In a line of tiles: whether it stands between them.
    pub fn is_between_tiles(&self) -> bool {
        matches!(self.kind, CellKind::Sign | CellKind::Remark)
    }
}

/// Cells set side by side, with no space added.
pub type Cells = Vec<Cell>;
