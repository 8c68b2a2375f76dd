//! The columns of a transition table: one for each letter, or for each class of letters, and then one for ε.

use std::sync::Arc;

use crate::model::{Alphabet, EPSILON, LetterClasses, Symbol, prose, ranges};

/// A longer head would crowd out the other columns. In characters.
const LONGEST_HEAD: usize = 11;
/// With so few columns, there is room for any.
const FEW_COLUMNS: usize = 5;

pub struct Columns<'a> {
    alphabet: &'a Alphabet,
    /// None if each letter has a column, as in an alphabet that is folded already.
    classes: Option<Arc<LetterClasses>>,
}

impl<'a> Columns<'a> {
    pub fn new(alphabet: &'a Alphabet, classes: Option<Arc<LetterClasses>>) -> Self {
        Self { alphabet, classes }
    }

    /// Without that of ε.
    pub fn len(&self) -> usize {
        self.classes.as_ref().map_or(self.alphabet.len(), |classes| classes.len())
    }

    /// That of ε, or of a letter that the alphabet lacks, comes after the others.
    pub fn of(&self, letter: Symbol) -> usize {
        match &self.classes {
            _ if letter >= self.alphabet.len() => self.len(),
            Some(classes) => classes.class_of(letter),
            None => letter,
        }
    }

    /// The letter that stands for a column.
    pub fn first(&self, column: usize) -> Symbol {
        match &self.classes {
            _ if column == self.len() => EPSILON,
            Some(classes) => classes.first(column),
            None => column,
        }
    }

    pub fn is_first(&self, letter: Symbol) -> bool {
        self.first(self.of(letter)) == letter
    }

    /// The letters that share a column with this one.
    pub fn alike<'s>(&'s self, letter: &'s Symbol) -> &'s [Symbol] {
        match &self.classes {
            Some(classes) if *letter != EPSILON => classes.members(classes.class_of(*letter)),
            _ => std::slice::from_ref(letter),
        }
    }

    /// Those letters, as a sentence gives them.
    pub fn label(&self, letter: Symbol) -> &str {
        match &self.classes {
            Some(classes) if letter != EPSILON => classes.label(classes.class_of(letter)),
            _ => self.alphabet.sign(letter),
        }
    }

    /// The classes that the columns are, whether the table groups them or its alphabet does.
    fn shown_classes(&self) -> Option<&LetterClasses> {
        self.classes.as_ref().or(self.alphabet.classes()).map(Arc::as_ref)
    }

    /// The label of a column, or the start of a long one.
    pub fn head(&self, column: usize) -> String {
        let label = self.label(self.first(column));
        let is_long = label.chars().count() > LONGEST_HEAD && self.len() > FEW_COLUMNS;
        match self.shown_classes() {
            Some(classes) if is_long => {
                let letters = classes.letters();
                let items = letters.ranges(classes.members(column), |a| letters.sign(a));
                ranges::listed_within(&items, LONGEST_HEAD)
            }
            _ => label.into(),
        }
    }

    /// What the largest class holds, if its head does not say.
    pub fn note(&self) -> Option<String> {
        let classes = self.shown_classes()?;
        let largest = (0..classes.len()).max_by_key(|&class| classes.members(class).len())?;
        let head = self.head(largest);
        let count = prose::grouped(classes.members(largest).len());
        head.ends_with('…').then(|| format!("{head} is the other {count} letters"))
    }
}
