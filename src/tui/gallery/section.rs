//! The headings of the gallery's list.

use ratatui::style::Style;

use crate::algorithms::syllabus::Lesson;
use crate::engine::Role;
use crate::job::Chapter;
use crate::panes::Look;

/// A stretch of the list.
#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Start,
    Recent,
    Chapter(Chapter),
    Lesson(&'static Lesson),
}

/// Kindred chapters, which share a hue.
enum Family {
    Automata,
    Grammars,
    Algebra,
    Words,
    Trees,
}

impl Family {
    fn of(chapter: Chapter) -> Self {
        match chapter {
            Chapter::Automata
            | Chapter::Minimisation
            | Chapter::Expressions
            | Chapter::Closure
            | Chapter::Decisions
            | Chapter::Pumping
            | Chapter::Variants => Self::Automata,
            Chapter::Algebra | Chapter::Varieties | Chapter::Factors => Self::Algebra,
            Chapter::Searching | Chapter::Tries | Chapter::Combinatorics => Self::Words,
            Chapter::Lexing | Chapter::Grammars | Chapter::Parsing | Chapter::Machines => Self::Grammars,
            Chapter::Trees | Chapter::Treewidth => Self::Trees,
        }
    }
}

impl Section {
    pub fn title(self) -> String {
        match self {
            Self::Start => "Start here".into(),
            Self::Recent => "Recent files".into(),
            Self::Chapter(chapter) => chapter.title().into(),
            Self::Lesson(lesson) => lesson.heading(),
        }
    }

    /// For a narrow screen.
    pub fn short_title(self) -> String {
        match self {
            Self::Start | Self::Recent => "Start".into(),
            Self::Chapter(chapter) => Self::short_title_of(chapter).into(),
            Self::Lesson(lesson) if lesson.number.is_empty() => lesson.topic.into(),
            Self::Lesson(lesson) => format!("§{}", lesson.number),
        }
    }

    fn short_title_of(chapter: Chapter) -> &'static str {
        match chapter {
            Chapter::Automata => "Automata",
            Chapter::Minimisation => "Minimise",
            Chapter::Varieties => "Classes",
            Chapter::Factors => "Factors",
            Chapter::Expressions => "Expressions",
            Chapter::Closure => "Closure",
            Chapter::Decisions => "Decisions",
            Chapter::Variants => "Variants",
            Chapter::Searching => "Matching",
            Chapter::Tries => "Tries",
            Chapter::Combinatorics => "Words",
            Chapter::Machines => "Machines",
            Chapter::Trees => "Trees",
            _ => chapter.title(),
        }
    }

    /// The section whose tile stands for it among the chapters.
    pub fn tile(self) -> Self {
        if self == Self::Recent { Self::Start } else { self }
    }

    pub fn group(self) -> Option<usize> {
        let chapter = match self {
            Self::Start | Self::Recent => return None,
            Self::Chapter(chapter) => chapter,
            Self::Lesson(lesson) => lesson.entries().next()?.chapter,
        };
        Some(Family::of(chapter) as usize)
    }

    /// Of its title, where that has no fill.
    pub fn ink(self, look: Look) -> Style {
        look.ink_style(Role::Plain, self.group())
    }
}
