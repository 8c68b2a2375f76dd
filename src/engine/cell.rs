//! The pieces of text that panes are made of.

use std::ops::RangeInclusive;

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

/// A piece of text, and what it is to the step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    pub role: Role,
    /// Cells of one group have one hue in every pane.
    pub group: Option<usize>,
}

pub fn cell(text: impl ToString) -> Cell {
    Cell { text: text.to_string(), ..Cell::default() }
}

pub fn faint(text: impl ToString) -> Cell {
    cell(text).role(Role::Faint)
}

impl Cell {
    pub fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn group(self, group: impl Into<Option<usize>>) -> Self {
        Self { group: group.into(), ..self }
    }

    /// Whether it is an arrow, a rule or the like, which points at a letter and is none itself.
    pub fn is_mark(&self) -> bool {
        const ARROWS: RangeInclusive<char> = '\u{2190}'..='\u{21ff}';
        const LINES: RangeInclusive<char> = '\u{2500}'..='\u{259f}';
        const SHAPES: RangeInclusive<char> = '\u{25b2}'..='\u{25cf}';
        const SUBSCRIPTS: RangeInclusive<char> = '₀'..='₉';
        let is_sign = |glyph| [ARROWS, LINES, SHAPES, SUBSCRIPTS].iter().any(|signs| signs.contains(&glyph));
        self.text.chars().all(|glyph| " ·✓✗".contains(glyph) || is_sign(glyph))
    }

    /// With text before its own, as the `A → ` of a rule.
    pub fn after(mut self, lead: impl AsRef<str>) -> Self {
        self.text.insert_str(0, lead.as_ref());
        self
    }

    /// With text after its own.
    pub fn before(mut self, trail: impl AsRef<str>) -> Self {
        self.text += trail.as_ref();
        self
    }
}

/// Cells set side by side, with no space added.
pub type Cells = Vec<Cell>;
