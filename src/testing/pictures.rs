//! What the steps of a short run draw, as data.

use super::{documents, job};
use crate::engine::{Cells, Content, Frame, Moment, Plan, Trace, Viewport, Watcher};
use crate::model::{Result, prose};

/// One pane's content, at each step that has the pane.
struct PaneWatcher<'a> {
    name: &'a str,
    contents: Vec<Content>,
}

impl Watcher for PaneWatcher<'_> {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        let Frame { panes, .. } = (moment.describe)(&Viewport::default());
        self.contents
            .extend(panes.into_iter().find(|pane| pane.id.name == self.name).map(|pane| pane.content));
        Ok(())
    }
}

/// What the pane with this id holds, step by step.
pub fn pane_contents(
    pane: &str,
    algorithm: &str,
    sources: &[&str],
    options: &[(&str, &str)],
) -> Vec<Content> {
    let mut watcher = PaneWatcher { name: pane, contents: Vec::new() };
    let mut trace = Trace::new(Plan::default(), Some(&mut watcher));
    job(algorithm, documents(sources), options).run(&mut trace).unwrap();
    watcher.contents
}

/// The cells of a table or of strips, row by row, with the empty ones left out.
pub fn rows_of(content: &Content) -> Vec<String> {
    let (Content::Table(grid) | Content::Strips(grid)) = content else { panic!("the pane has no rows") };
    let texts =
        |row: &Cells| prose::joined(row.iter().map(|cell| &cell.text).filter(|text| !text.is_empty()), " ");
    grid.cells.iter().map(texts).collect()
}
