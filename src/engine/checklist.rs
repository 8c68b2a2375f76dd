//! Where a run of several stages has got to.

use std::cmp::Ordering;

use super::{Heading, Role, Scene, cell, faint};

const STAGES: Heading = Heading::new("stages", "Stages");

/// The first `done` stages are ticked, the next is under way, and the others are to come.
#[derive(Clone)]
pub struct Checklist {
    pub titles: Vec<&'static str>,
    pub done: usize,
}

impl Checklist {
    pub fn new(titles: impl IntoIterator<Item = &'static str>) -> Self {
        Self { titles: titles.into_iter().collect(), done: 0 }
    }

    pub fn draw(&self, scene: &mut Scene) {
        let count = self.titles.len();
        scene.list(STAGES, count, self.done.min(count.saturating_sub(1)), |stage| {
            let title = self.titles[stage];
            vec![match stage.cmp(&self.done) {
                Ordering::Less => cell(format!("✓ {title}")).role(Role::Accepted),
                Ordering::Equal => cell(format!("● {title}")).role(Role::Used),
                Ordering::Greater => faint(format!("· {title}")),
            }]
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
        let checklist = Checklist { titles: vec!["wash", "dry", "fold"], done: 1 };
        checklist.draw(&mut Scene::new(&mut frame, &Viewport::default()));
        let Content::List(list) = &frame.panes[0].content else { panic!("a checklist is a list") };
        let rows: Vec<&str> = list.lines.iter().map(|line| line[0].text.as_str()).collect();
        assert_eq!(rows, ["✓ wash", "● dry", "· fold"]);
    }
}
