//! Finds each race's inputs in a folder, by the names that the public sets give their files.

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};

/// The one or two files of a run.
pub struct Case(Vec<PathBuf>);

impl Case {
    /// The shell's assignments of the files to `A` and `B`.
    pub fn variables(&self) -> String {
        let assign = |(name, path): (&str, &PathBuf)| {
            format!("{name}='{}'", path.display().to_string().replace('\'', r"'\''"))
        };
        ["A", "B"].into_iter().zip(&self.0).map(assign).collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for Case {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<&str> = self.0.iter().filter_map(|path| path.file_stem()?.to_str()).collect();
        write!(out, "{}", names.join(" and "))
    }
}

/// At any depth, in the order of their names.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

fn directly_in<'a>(files: &'a [PathBuf], folder: &'a str) -> impl Iterator<Item = &'a PathBuf> {
    files.iter().filter(move |path| path.parent().and_then(Path::file_name) == Some(OsStr::new(folder)))
}

pub fn word_pairs(files: &[PathBuf]) -> Vec<Case> {
    let pair = |left: &PathBuf| {
        let right = PathBuf::from(format!("{}-rhs.mata", left.to_str()?.strip_suffix("-lhs.mata")?));
        right.is_file().then(|| Case(vec![left.clone(), right]))
    };
    directly_in(files, "automata_inclusion").filter_map(pair).collect()
}

pub fn rule_sets(files: &[PathBuf]) -> Vec<Case> {
    directly_in(files, "regexps_union").map(|path| Case(vec![path.clone()])).collect()
}

/// Each automaton meets the next, both ways, since all pairs would take too long.
pub fn tree_pairs(files: &[PathBuf]) -> Vec<Case> {
    let automata: Vec<&PathBuf> = directly_in(files, "artmc_timbuk").collect();
    let pairs = automata.iter().zip(automata.iter().skip(1));
    pairs.flat_map(|(&x, &y)| [Case(vec![x.clone(), y.clone()]), Case(vec![y.clone(), x.clone()])]).collect()
}

pub fn graphs(files: &[PathBuf]) -> Vec<Case> {
    let is_graph = |path: &&PathBuf| path.extension() == Some(OsStr::new("gr"));
    files.iter().filter(is_graph).map(|path| Case(vec![path.clone()])).collect()
}
