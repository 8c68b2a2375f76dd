//! What a step adds to the run's summary, where its view knows better than the general rule.

use super::{Cell, Frame, Heading, Note, NotedCell, Notes, PaneId, Scene, Sentence, Viewport};

/// A summary has no more of a table's first rows, nor of its last.
const ROWS_AT_EACH_END: usize = 64;

impl Notes {
    /// Adds the step's own sentence.
    pub fn quote(&mut self) {
        self.0.push(Note::Quote);
    }

    pub fn say(&mut self, sentence: Sentence) {
        self.0.push(Note::Sentence(sentence));
    }

    /// Adds a row to the table with this id. Each cell comes with the head of its column. A row may lack
    /// the last columns.
    pub fn row<'a>(&mut self, table: Heading, cells: impl IntoIterator<Item = (&'a str, Cell)>) {
        let entries = cells.into_iter().map(|(head, cell)| NotedCell { head: head.into(), cell }).collect();
        self.0.push(Note::Row { table, entries });
    }

    /// A whole table at once. Of a long one, only the rows near its ends are made.
    pub fn rows<'a, R>(&mut self, table: Heading, count: usize, mut row: impl FnMut(usize) -> R)
    where
        R: IntoIterator<Item = (&'a str, Cell)>,
    {
        let first = count.min(ROWS_AT_EACH_END);
        for index in (0..first).chain(count.saturating_sub(ROWS_AT_EACH_END).max(first)..count) {
            self.row(table.clone(), row(index));
        }
    }

    /// Adds one of the step's panes, in place of what an earlier step kept of it.
    pub fn keep(&mut self, pane: Heading) {
        self.0.push(Note::Keep { id: pane.id, heading: None });
    }

    /// The same under another title. Of a series, `PANE.numbered(n)`, those with other numbers stay.
    pub fn keep_as(&mut self, pane: Heading, title: String) {
        let id = PaneId { number: 0, ..pane.id };
        self.0.push(Note::Keep { id, heading: Some(Heading { title: title.into(), ..pane }) });
    }

    /// Keeps panes that are drawn only for the summary.
    pub fn draw(&mut self, draw: impl FnOnce(&mut Scene)) {
        let mut frame = Frame::default();
        draw(&mut Scene::new(&mut frame, &Viewport::default()));
        self.0.extend(frame.panes.into_iter().map(|pane| Note::Drawn(Box::new(pane))));
    }

    /// In a concluding step: this pane, of the step or just drawn, shows the result, or its witness.
    pub fn result(&mut self, pane: Heading) {
        self.0.push(Note::Result(pane.id));
    }

    /// The panes say all.
    pub fn no_sentences(&mut self) {
        self.0.push(Note::NoSentences);
    }

    /// The sentences say all.
    pub fn no_panes(&mut self) {
        self.0.push(Note::NoPanes);
    }
}
