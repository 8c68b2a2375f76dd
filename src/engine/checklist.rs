//! Where a run of several stages has got to.

use std::cmp::Ordering;

use super::{Heading, Role, Scene, cell, faint};

const STAGES: Heading = Heading::new("stages", "Stages");

/// The first `done` stages are ticked, the next is under way, and the others are to come.
#[derive(Clone)]
pub struct Checklist {
    pub titles: Vec<&'static str>,
    pub done: usize,
    /// What the first stages have achieved, if they say so.
    remarks: Vec<String>,
}

impl Checklist {
    pub fn new(titles: impl IntoIterator<Item = &'static str>) -> Self {
        Self { titles: titles.into_iter().collect(), done: 0, remarks: Vec::new() }
    }

    /// Ends the stage that is under way, with a few words on what it did.
    pub fn tick(&mut self, remark: String) {
        self.remarks.push(remark);
        self.done += 1;
    }

    pub fn draw(&self, scene: &mut Scene) {
        let count = self.titles.len();
        let widest = self.titles.iter().map(|title| title.chars().count()).max().unwrap_or(0);
        scene.list(STAGES, count, self.done.min(count.saturating_sub(1)), |stage| {
            let title = self.titles[stage];
            let mut line = vec![match stage.cmp(&self.done) {
                Ordering::Less => cell(format!("✓ {title}")).role(Role::Accepted),
                Ordering::Equal => cell(format!("● {title}")).role(Role::Used),
                Ordering::Greater => faint(format!("· {title}")),
            }];
            let gap = " ".repeat(widest + 1 - title.chars().count());
            line.extend(
                self.remarks.get(stage).map(|remark| faint(format!("{gap}{remark}")).in_next_column()),
            );
            line
        });
    }
}

#[cfg(test)]
mod tests {
    use super::Checklist;
    use crate::engine::{Content, Frame, Scene, Viewport};

    #[test]
    fn stages_are_done_under_way_or_to_come() {
        let mut frame = Frame::default();
        let mut checklist = Checklist::new(["wash", "dry", "fold"]);
        checklist.tick("3 shirts".into());
        checklist.draw(&mut Scene::new(&mut frame, &Viewport::default()));
        let Content::List(list) = &frame.panes[0].content else { panic!("a checklist is a list") };
        let rows: Vec<&str> = list.lines.iter().map(|line| line[0].text.as_str()).collect();
        assert_eq!(rows, ["✓ wash", "● dry", "· fold"]);
        assert_eq!(list.lines[0][1].text, " 3 shirts");
    }
}
