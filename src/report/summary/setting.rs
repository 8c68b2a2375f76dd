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
        Part::Lines(lines) => handout.lines(lines),
    };
    parts.iter().map(set_part).collect()
}

fn plain(parts: &[Part], look: Look) -> String {
    let set_part = |part: &Part| match part {
        Part::Sentence(sentence) => safe_lines(sentence.as_str(), look),
        Part::Panes(shown) => panes(&frame_of(shown), look) + "\n",
        Part::Lines(lines) => safe_lines(lines, look),
    };
    parts.iter().map(set_part).collect()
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

    /// A whole document, which is plain text if there is no markup.
    pub fn document(&self, markup: Option<Markup>, look: Look) -> String {
        let Some(markup) = markup else {
            let parts = [&self.given, &self.working, &self.result].map(|parts| plain(parts, look));
            return safe_lines(&format!("{}\n{}", self.title, self.task), look) + &parts.join("\n");
        };
        let mut handout = Handout::new(markup, look);
        let statement = handout.start(self.title) + &self.statement(&mut handout);
        statement + &handout.heading("Solution") + &self.solution(&mut handout) + handout.end()
    }
}
