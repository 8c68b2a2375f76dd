//! A summary set as a document, or as plain text.

use unicode_width::UnicodeWidthStr;

use super::{Part, Summary};
use crate::engine::{Cells, Content, Pane};
use crate::model::prose::aligned;
use crate::panes::{Look, pane_text};
use crate::report::handout::Handout;
use crate::report::steps::caption;
use crate::report::{Markup, safe_lines};

pub fn set(parts: &[Part], handout: &mut Handout) -> String {
    let set_part = |part: &Part| match part {
        Part::Sentence(sentence) => handout.said("", sentence),
        Part::Panes(panes) => handout.these_panes(panes),
        Part::Stage(title) => handout.small_heading(title),
        Part::Lines(lines) => handout.lines(lines),
    };
    parts.iter().map(set_part).collect()
}

/// The screen would centre a table's entries and cut the long ones short. Those of a table of rows are text.
fn plain_pane(pane: &Pane, look: Look) -> String {
    let body = match &pane.content {
        Content::Table(grid) if grid.stub.is_empty() && grid.boxes.is_empty() => {
            let texts = |row: &Cells| row.iter().map(|cell| look.text(&cell.text).into_owned()).collect();
            let rows = [&grid.head].into_iter().chain(&grid.cells).filter(|row| !row.is_empty());
            aligned(&rows.map(texts).collect::<Vec<_>>()).lines().map(|line| format!("  {line}\n")).collect()
        }
        _ => pane_text(pane, look).into_iter().map(|line| line + "\n").collect::<String>(),
    };
    safe_lines(&format!("\n{}", caption(pane)), look) + &body
}

/// A blank line stands round each pane.
fn plain(parts: &[Part], look: Look) -> String {
    let mut text = String::new();
    let mut follows_pane = false;
    for part in parts {
        if std::mem::replace(&mut follows_pane, matches!(part, Part::Panes(_))) && !follows_pane {
            text.push('\n');
        }
        text += &match part {
            Part::Stage(title) => safe_lines(&format!("[{title}]"), look),
            Part::Sentence(sentence) => safe_lines(sentence.as_str(), look),
            Part::Panes(panes) => panes.iter().map(|pane| plain_pane(pane, look)).collect(),
            Part::Lines(lines) => safe_lines(lines, look),
        };
    }
    text
}

fn underlined(title: &str, look: Look) -> String {
    safe_lines(&format!("{title}\n{}", "─".repeat(title.width())), look)
}

impl Summary {
    /// The task and what is given, with no heading and nothing of the answer.
    pub fn statement(&self, handout: &mut Handout) -> String {
        handout.paragraph("", &self.task) + &set(&self.given, handout)
    }

    fn sections(&self) -> impl Iterator<Item = (&'static str, &[Part])> {
        [("Working", &self.working[..]), ("Result", &self.result)]
            .into_iter()
            .filter(|(_, parts)| !parts.is_empty())
    }

    fn text(&self, look: Look) -> String {
        let mut text =
            underlined(self.title, look) + &safe_lines(&self.task, look) + &plain(&self.given, look);
        for (title, parts) in self.sections() {
            text += &format!("\n{}{}\n", underlined(title, look), plain(parts, look).trim_matches('\n'));
        }
        text
    }

    /// A whole document, which is plain text if there is no markup.
    pub fn document(&self, markup: Option<Markup>, look: Look) -> String {
        let Some(markup) = markup else { return self.text(look) };
        let mut handout = Handout::new(markup, look);
        let mut text = handout.start(self.title) + &self.statement(&mut handout);
        for (title, parts) in self.sections() {
            text += &handout.heading(title);
            text += &set(parts, &mut handout);
        }
        text + handout.end()
    }
}
