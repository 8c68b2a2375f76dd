//! What a handout has shown, so that it does not show it again for a highlight that has only moved.

use crate::engine::{Content, Pane, PaneId, Role};

struct Shown {
    id: PaneId,
    /// Without its focus.
    content: Content,
    /// Without its roles either.
    essence: Content,
}

/// Each pane as it was last set.
#[derive(Default)]
pub struct Memory {
    shown: Vec<Shown>,
}

impl Shown {
    fn of(pane: &Pane) -> Self {
        let mut content = pane.content.clone();
        match &mut content {
            Content::Table(grid) | Content::Strips(grid) => grid.focus = (0, 0),
            Content::List(list) => list.focus = 0,
            Content::Tree(tree) => tree.focus = 0,
            Content::Diagram(diagram) => {
                diagram.focus = None;
                diagram.epoch = 0;
            }
        }
        let mut essence = content.clone();
        for cell in essence.cells_mut() {
            cell.role = Role::Plain;
        }
        if let Content::Tree(tree) = &mut essence {
            for arrow in &mut tree.arrows {
                arrow.role = Role::Plain;
            }
        }
        Self { id: pane.id, content, essence }
    }
}

/// Whether the roles say what the run has found out, and not only where it is.
fn has_findings(content: &mut Content, is_last: bool) -> bool {
    let is_finding = |role: Role| match role {
        Role::New | Role::Changed => true,
        Role::Accepted | Role::Rejected => is_last,
        _ => false,
    };
    content.cells_mut().iter().any(|cell| is_finding(cell.role))
}

impl Memory {
    pub fn is_news(&self, pane: &Pane, is_last: bool) -> bool {
        let mut now = Shown::of(pane);
        if has_findings(&mut now.content, is_last) {
            self.shown.iter().all(|shown| shown.content != now.content)
        } else {
            self.shown.iter().all(|shown| shown.essence != now.essence)
        }
    }

    pub fn note(&mut self, pane: &Pane) {
        self.shown.retain(|shown| shown.id != pane.id);
        self.shown.push(Shown::of(pane));
    }
}
