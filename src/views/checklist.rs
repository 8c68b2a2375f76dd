//! Where a run of several stages has got to.

use std::cmp::Ordering;

use crate::engine::{Heading, Role, Scene, cell, faint};

const STAGES: Heading = Heading::new("stages", "Stages");

/// The first `done` stages are ticked, the next is under way, and the others are to come.
pub fn checklist(scene: &mut Scene, titles: &[&str], done: usize) {
    scene.list(STAGES, titles.len(), done.min(titles.len().saturating_sub(1)), |stage| {
        let title = titles[stage];
        vec![match stage.cmp(&done) {
            Ordering::Less => cell(format!("✓ {title}")).role(Role::Accepted),
            Ordering::Equal => cell(format!("● {title}")).role(Role::Used),
            Ordering::Greater => faint(format!("· {title}")),
        }]
    });
}

#[cfg(test)]
mod tests {
    use super::checklist;
    use crate::engine::{Content, Frame, Scene, Viewport};

    #[test]
    fn stages_are_done_under_way_or_to_come() {
        let mut frame = Frame::default();
        checklist(&mut Scene::new(&mut frame, &Viewport::default()), &["wash", "dry", "fold"], 1);
        let Content::List(list) = &frame.panes[0].content else { panic!("a checklist is a list") };
        let rows: Vec<&str> = list.lines.iter().map(|line| line[0].text.as_str()).collect();
        assert_eq!(rows, ["✓ wash", "● dry", "· fold"]);
    }
}
