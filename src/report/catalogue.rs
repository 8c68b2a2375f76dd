//! The catalogue, for `nerode list` and for the manual.

use serde_json::json;

use super::{Format, Printed, data};
use crate::algorithms::CATALOGUE;
use crate::job::Entry;
use crate::model::Result;
use crate::panes::Look;

fn chapters() -> impl Iterator<Item = &'static [&'static Entry]> {
    CATALOGUE.chunk_by(|x, y| x.chapter == y.chapter)
}

pub fn list(format: Format, look: Look) -> Result<Printed> {
    let fields = |entry: &&Entry| json!({"name": entry.name, "chapter": entry.chapter.title(), "summary": entry.summary, "examples": entry.examples});
    let text = || {
        let width = CATALOGUE.iter().map(|entry| entry.name.len()).max().unwrap_or(0);
        let chapter = |entries: &[&Entry]| {
            let lines: String =
                entries.iter().map(|entry| format!("  {:width$}  {}\n", entry.name, entry.summary)).collect();
            format!("{}\n{lines}", entries[0].chapter.title())
        };
        chapters().map(chapter).collect::<Vec<_>>().join("\n")
    };
    data("the catalogue", format, look, || CATALOGUE.iter().map(fields).collect(), text)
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
                    .map(|option| match option.default {
                        Some(_) => format!(" [--{}]", option.name),
                        None => format!(" --{}", option.name),
                    })
                    .collect();
                let inputs = ["", " A", " A B"][entry.inputs.len()];
                page += &format!(
                    "| `{}{inputs}{options}` | {} | {} |\n",
                    entry.name,
                    entry.summary,
                    entry.examples.join(", ")
                );
            }
        }
        crate::algorithms::testing::assert_current("docs/algorithms.md", &page);
    }
}
