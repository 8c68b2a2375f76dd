//! An algorithm on its way to the screen.

use std::collections::BTreeMap;

use super::source::{Shared, Source, lineage};
use crate::formats::Disk;
use crate::job::options::WORD;
use crate::job::{Entry, Job};
use crate::teaching::Launch;

/// In bytes. A longer word has come from a file of its own, and is not for the input's.
const LONGEST_SAVED_WORD: usize = 100_000;

/// A job whose inputs can be edited. It may still lack an input or an option, which the app then asks for.
#[derive(Clone)]
pub struct LiveJob {
    pub entry: &'static Entry,
    pub sources: Vec<Shared>,
    pub options: BTreeMap<String, String>,
}

impl LiveJob {
    /// On fresh copies of the launch's inputs.
    pub fn of(launch: &Launch, disk: Disk) -> Self {
        let sources = launch.inputs.iter().map(|input| Source::shared(input.clone(), disk)).collect();
        Self { entry: launch.entry, sources, options: launch.options.clone() }
    }

    /// After the user has given it a word: that is saved with the input, and with what that was made from.
    pub fn pass_word_to_input(&self) {
        let word = self.options.get(WORD.spec.name).filter(|word| word.len() <= LONGEST_SAVED_WORD);
        if let (Some(word), Some(first)) = (word, self.sources.first()) {
            lineage(first).for_each(|source| source.borrow_mut().set_word(word));
        }
    }

    /// The job on the inputs as they now stand.
    pub fn job(&self) -> Job {
        let inputs = self.sources.iter().map(|source| source.borrow().input.document.clone()).collect();
        Job::new(self.entry, inputs, self.options.clone())
    }
}

/// Options that hold only the word, if there is one. It is handed on from one algorithm to the next.
pub fn word_option(word: Option<&str>) -> BTreeMap<String, String> {
    word.into_iter().map(|word| (WORD.spec.name.into(), word.into())).collect()
}
