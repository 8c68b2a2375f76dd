//! The screens that lie over the gallery, each opened from the one below.

use std::rc::Rc;

use crate::tui::drafts::Unfinished;
use crate::tui::editor::Editor;
use crate::tui::homework::Homework;
use crate::tui::source::{Shared, Source};
use crate::tui::stepper::Stepper;

/// What can be opened from the gallery.
pub enum Screen {
    Stepper(Box<Stepper>),
    Editor(Box<Editor>),
    Homework(Box<Homework>),
}

impl Screen {
    /// The inputs that it shows.
    pub fn sources(&self) -> &[Shared] {
        match self {
            Self::Stepper(stepper) => &stepper.sources,
            _ => self.editor().map_or(&[], |editor| std::slice::from_ref(&editor.source)),
        }
    }

    /// The editor that it is, or that it has.
    fn editor(&self) -> Option<&Editor> {
        match self {
            Self::Stepper(_) => None,
            Self::Editor(editor) => Some(editor),
            Self::Homework(homework) => homework.editor(),
        }
    }

    /// Whether an exercise is open on it.
    pub fn has_attempt(&self) -> bool {
        matches!(self, Self::Homework(homework) if homework.has_attempt())
    }
}

/// The last is on top. With none, the gallery shows.
#[derive(Default)]
pub struct Screens {
    pub stack: Vec<Screen>,
}

impl Screens {
    /// The top screen, if it is an algorithm.
    pub fn stepper(&self) -> Option<&Stepper> {
        match self.stack.last()? {
            Screen::Stepper(stepper) => Some(stepper),
            Screen::Editor(_) | Screen::Homework(_) => None,
        }
    }

    pub fn stepper_mut(&mut self) -> Option<&mut Stepper> {
        match self.stack.last_mut()? {
            Screen::Stepper(stepper) => Some(stepper),
            Screen::Editor(_) | Screen::Homework(_) => None,
        }
    }

    /// The top screen, if it is of exercises.
    pub fn homework_mut(&mut self) -> Option<&mut Homework> {
        if let Screen::Homework(homework) = self.stack.last_mut()? { Some(homework) } else { None }
    }

    /// Whether the top screen is an editor, or has one.
    pub fn has_editor(&self) -> bool {
        self.stack.last().and_then(Screen::editor).is_some()
    }

    /// Those of the top screen.
    pub fn sources(&self) -> &[Shared] {
        self.stack.last().map_or(&[], Screen::sources)
    }

    /// Those of every screen. One may come several times.
    pub fn all_sources(&self) -> Vec<Shared> {
        self.stack.iter().flat_map(Screen::sources).cloned().collect()
    }

    /// What an editor of the source has not passed on to it.
    pub fn unfinished(&self, source: &Shared) -> Option<Unfinished> {
        let editors = self.stack.iter().rev().filter_map(Screen::editor);
        editors.filter(|editor| Rc::ptr_eq(&editor.source, source)).find_map(Editor::unfinished)
    }

    /// How many screens lie under the top one.
    pub fn covered(&self) -> usize {
        self.stack.len().saturating_sub(1)
    }

    /// The algorithms that led to the top screen, but for those of the first `skipped` screens.
    pub fn trail(&self, skipped: usize) -> Vec<String> {
        let name = |screen: &Screen| match screen {
            Screen::Stepper(stepper) => stepper.name_in_trail(),
            Screen::Editor(_) | Screen::Homework(_) => None,
        };
        self.stack[..self.covered()].iter().skip(skipped).filter_map(name).collect()
    }

    /// A source that passes the test, and that would be gone if only the first `kept` screens stayed.
    pub fn find_lost(&self, kept: usize, test: impl Fn(&Source) -> bool) -> Option<Shared> {
        let (staying, closing) = self.stack.split_at(kept);
        let stays =
            |source: &Shared| staying.iter().flat_map(Screen::sources).any(|other| Rc::ptr_eq(source, other));
        closing
            .iter()
            .flat_map(Screen::sources)
            .find(|source| test(&source.borrow()) && !stays(source))
            .cloned()
    }
}
