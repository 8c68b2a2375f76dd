//! The names under which things are saved.

use std::path::{Path, PathBuf};

use crate::formats::Disk;
use crate::formats::input::extension;

pub const YAML: &str = "yaml";
const LONGEST_STEM: usize = 40;
/// For a title without a letter.
const PLAIN_STEM: &str = "untitled";

/// A title, as the name of a YAML file.
pub fn from_title(title: &str) -> PathBuf {
    let title: String = title.to_lowercase().chars().take(LONGEST_STEM).collect();
    let words: Vec<&str> =
        title.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem = if words.is_empty() { PLAIN_STEM.into() } else { words.join("-") };
    format!("{stem}.{YAML}").into()
}

/// That name if it is free, and else the first free one of `name-2`, `name-3`, …
pub fn untaken(path: &Path, disk: Disk) -> PathBuf {
    let numbered = (2..u32::MAX).map(|number| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        if let Some(ending) = path.extension() {
            name.push(".");
            name.push(ending);
        }
        path.with_file_name(name)
    });
    [path.to_owned()].into_iter().chain(numbered).find(|name| !disk.has(name)).unwrap_or_default()
}

/// Gives a new name this ending, unless it has one. A number, as in `exercise-1.2`, is none.
pub fn with_ending(path: PathBuf, ending: &str, disk: Disk) -> PathBuf {
    let has_ending = !extension(&path).chars().all(|character| character.is_ascii_digit());
    let is_there = disk.metadata(&path).is_some_and(|metadata| !metadata.is_dir());
    let text = path.to_string_lossy();
    let names_folder = path.file_name().is_none() || text.ends_with(std::path::is_separator);
    if has_ending || is_there || names_folder {
        return path;
    }
    format!("{}.{ending}", text.trim_end_matches('.')).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_gives_a_plain_name() {
        let names = ["new automaton", "Été: a/b", "∅"].map(from_title);
        assert_eq!(names, ["new-automaton.yaml", "été-a-b.yaml", "untitled.yaml"].map(PathBuf::from));
    }

    #[test]
    fn only_a_new_name_without_an_ending_gets_one() {
        let names = ["hw", "hw.", "ex-1.2", "hw.jff", "hw/", "LICENSE", "src"];
        let expected = ["hw.yaml", "hw.yaml", "ex-1.2.yaml", "hw.jff", "hw/", "LICENSE", "src.yaml"];
        assert_eq!(
            names.map(|name| with_ending(name.into(), YAML, Disk::Local)),
            expected.map(PathBuf::from)
        );
    }
}
