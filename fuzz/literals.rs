//! The strings in Rust sources. A slip in finding them costs only a useless seed.

use std::path::Path;
use std::str::Chars;
use std::{fs, io};

/// Those of a file, or of all the files in a folder.
pub fn under(path: &Path) -> io::Result<Vec<String>> {
    if path.is_file() {
        return Ok(within(&fs::read_to_string(path)?));
    }
    let mut strings = Vec::new();
    for entry in fs::read_dir(path)? {
        strings.extend(under(&entry?.path())?);
    }
    Ok(strings)
}

fn within(source: &str) -> Vec<String> {
    let lines: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = lines.join("\n").replace("'\"'", "");
    let mut strings = Vec::new();
    let mut rest = code.as_str();
    while let Some((before, after)) = rest.split_once('"') {
        if before.ends_with(['r', '#']) {
            let end = if before.ends_with('#') { "\"#" } else { "\"" };
            let (string, remainder) = after.split_once(end).unwrap_or_default();
            strings.push(string.into());
            rest = remainder;
        } else {
            let mut characters = after.chars();
            strings.push(unescaped(&mut characters));
            rest = characters.as_str();
        }
    }
    strings
}

/// Reads up to the closing quote.
fn unescaped(characters: &mut Chars) -> String {
    let mut string = String::new();
    while let Some(character) = characters.next().filter(|&character| character != '"') {
        if character != '\\' {
            string.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => string.push('\n'),
            Some('t') => string.push('\t'),
            Some('\n') => *characters = characters.as_str().trim_start().chars(),
            other => string.extend(other),
        }
    }
    string
}
