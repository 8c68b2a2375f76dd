//! The catalogue, for `nerode list` and for the manual.

use serde::Serialize;

use super::Format;
use super::data::data;
use crate::algorithms::CATALOGUE;
use crate::algorithms::syllabus::{Course, Lesson};
use crate::formats::Written;
use crate::job::Entry;
use crate::model::Result;
use crate::panes::Look;

fn chapters() -> impl Iterator<Item = &'static [&'static Entry]> {
    CATALOGUE.chunk_by(|x, y| x.chapter == y.chapter)
}

#[derive(Serialize)]
struct Listed<'a> {
    name: &'static str,
    chapter: &'static str,
    summary: &'static str,
    examples: &'static [&'static str],
    /// Of the course, if one is listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    section: Option<&'a str>,
}

/// Some algorithms under one heading.
struct Group {
    heading: String,
    entries: Vec<&'static Entry>,
}

fn groups(course: Option<&Course>) -> Vec<Group> {
    let of_lesson =
        |lesson: &Lesson| Group { heading: lesson.heading(), entries: lesson.entries().collect() };
    let of_chapter = |entries: &[&'static Entry]| Group {
        heading: entries[0].chapter.title().into(),
        entries: entries.into(),
    };
    match course {
        Some(course) => course.lessons.iter().map(of_lesson).collect(),
        None => chapters().map(of_chapter).collect(),
    }
}

/// Every algorithm under its chapter, or those of a course under its sections.
pub fn list(course: Option<&Course>, format: Format, look: Look) -> Result<Written> {
    let groups = groups(course);
    let fields = |group: &Group, entry: &Entry| {
        let Entry { name, chapter, summary, examples, .. } = *entry;
        let section = course.map(|_| group.heading.as_str());
        serde_json::to_value(Listed { name, chapter: chapter.title(), summary, examples, section })
            .unwrap_or_default()
    };
    let rows = || {
        groups.iter().flat_map(|group| group.entries.iter().map(move |entry| fields(group, entry))).collect()
    };
    let text = || {
        let width = CATALOGUE.iter().map(|entry| entry.name.len()).max().unwrap_or(0);
        let paragraph = |Group { heading, entries }: &Group| {
            let lines: String =
                entries.iter().map(|entry| format!("  {:width$}  {}\n", entry.name, entry.summary)).collect();
            format!("{heading}\n{lines}")
        };
        groups.iter().map(paragraph).collect::<Vec<_>>().join("\n")
    };
    data("the catalogue", format, look, rows, text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reference_page_is_current() {
        let mut page = String::from(
            "# Algorithms\n\nGenerated from the catalogue. `nerode NAME --help` describes the options, and \
             `example:NAME` opens an example;\nthe first is the default. Results are in \
             [formats](formats.md#results).\n",
        );
        for entries in chapters() {
            page += &format!(
                "\n## {}\n\n| Command | What it does | Examples |\n|---|---|---|\n",
                entries[0].chapter.title()
            );
            for entry in entries {
                let options: String = entry
                    .options
                    .iter()
                    .map(|option| {
                        if option.is_required {
                            format!(" --{}", option.name)
                        } else {
                            format!(" [--{}]", option.name)
                        }
                    })
                    .collect();
                let inputs = ["", " A", " A B", " A B C"][entry.inputs.len()];
                page += &format!(
                    "| `{}{inputs}{options}` | {} | {} |\n",
                    entry.name,
                    entry.summary,
                    entry.examples.join(", ")
                );
            }
        }
        crate::testing::assert_current("docs/algorithms.md", &page);
    }
}
