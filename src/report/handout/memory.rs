//! What a handout has shown, so that it does not show it again for a highlight that has only moved.

use std::mem::take;

use crate::engine::{Content, Pane, PaneId, Role};

struct Shown {
    id: PaneId,
    /// Without its focus.
    content: Content,
    /// Without its roles and its groups either.
    essence: Content,
    /// Of each cell.
    looks: Vec<(Role, Option<usize>)>,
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
        let mut looks = Vec::new();
        for cell in essence.cells_mut() {
            looks.push((take(&mut cell.role), take(&mut cell.group)));
        }
        if let Content::Tree(tree) = &mut essence {
            for arrow in &mut tree.arrows {
                arrow.role = Role::Plain;
            }
        }
        Self { id: pane.id, content, essence, looks }
    }

    /// Whether its roles say what the run has found out, and not only where it is.
    fn has_findings(&self, is_last: bool) -> bool {
        self.looks.iter().any(|(role, _)| match role {
            Role::New | Role::Changed => true,
            Role::Accepted | Role::Rejected => is_last,
            _ => false,
        })
    }

    /// A highlight may stand in for a cell's group.
    fn only_highlights(&self, earlier: &Self) -> bool {
        let mut looks = self.looks.iter().zip(&earlier.looks);
        self.essence == earlier.essence
            && looks.all(|(&(role, group), &(_, before))| {
                group == before || group.is_none() && role >= Role::Used
            })
    }
}

impl Memory {
    pub fn is_news(&self, pane: &Pane, is_last: bool) -> bool {
        let now = Shown::of(pane);
        if now.has_findings(is_last) {
            self.shown.iter().all(|shown| shown.content != now.content)
        } else {
            self.shown.iter().all(|shown| !now.only_highlights(shown))
        }
    }

    pub fn note(&mut self, pane: &Pane) {
        self.shown.retain(|shown| shown.id != pane.id);
        self.shown.push(Shown::of(pane));
    }
}
