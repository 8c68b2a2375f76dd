//! A summary set as a document, or as plain text.

use super::{Part, Summary};
use crate::engine::{Frame, Pane, Rank};
use crate::panes::Look;
use crate::report::handout::Handout;
use crate::report::{Markup, panes, safe_lines};

fn frame_of(panes: &[Pane]) -> Frame {
    let panes = panes.iter().map(|pane| Pane { rank: Rank::Main, ..pane.clone() }).collect();
    Frame { is_last: true, panes, ..Frame::default() }
}

fn set(parts: &[Part], handout: &mut Handout) -> String {
    let set_part = |part: &Part| match part {
        Part::Sentence(sentence) => handout.said("", sentence),
        Part::Panes(panes) => handout.these_panes(panes),
        Part::Stage(title) => handout.paragraph(title, ""),
        Part::Lines(lines) => handout.lines(lines),
    };
    parts.iter().map(set_part).collect()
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
            Part::Stage(title) => safe_lines(&format!("{title}:"), look),
            Part::Sentence(sentence) => safe_lines(sentence.as_str(), look),
            Part::Panes(shown) => panes(&frame_of(shown), look),
            Part::Lines(lines) => safe_lines(lines, look),
        };
    }
    text
}

fn underlined(title: &str, look: Look) -> String {
    safe_lines(&format!("{title}\n{}", "─".repeat(title.chars().count())), look)
}

impl Summary {
    /// The task and what is given, with no heading and nothing of the answer.
    pub fn statement(&self, handout: &mut Handout) -> String {
        handout.paragraph("", &self.task) + &set(&self.given, handout)
    }

    /// The working and then the result, with no heading.
    pub fn solution(&self, handout: &mut Handout) -> String {
        set(&self.working, handout) + &set(&self.result, handout)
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
