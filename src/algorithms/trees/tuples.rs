//! Goes through the tuples of states that a label can stand over.

use std::ops::Range;

use crate::model::Result;

/// Calls `visit` with each way to pick, for each place, a number below its count.
pub fn each_tuple(counts: &[usize], mut visit: impl FnMut(&[usize]) -> Result<()>) -> Result<()> {
    each_prefix(counts, |prefix| {
        if prefix.len() == counts.len() {
            visit(prefix)?;
        }
        Ok(true)
    })
}

/// The same, with the beginnings of each way first. `visit` says whether one is worth going on with.
pub fn each_prefix(counts: &[usize], mut visit: impl FnMut(&[usize]) -> Result<bool>) -> Result<()> {
    let mut prefix = Vec::new();
    while !counts.contains(&0) {
        if visit(&prefix)? && prefix.len() < counts.len() {
            prefix.push(0);
            continue;
        }
        let Some(place) = (0..prefix.len()).rfind(|&place| prefix[place] + 1 < counts[place]) else { break };
        prefix.truncate(place + 1);
        prefix[place] += 1;
    }
    Ok(())
}

/// The tuples over some choices for each place, with the last place changing fastest. It is for a hot loop:
/// it has its own copy of the choices, so that their source may change, and keeps its buffers when cleared.
#[derive(Default)]
pub struct Tuples<T> {
    choices: Vec<T>,
    places: Vec<Place>,
    /// Empty before the first.
    tuple: Vec<T>,
}

struct Place {
    choices: Range<usize>,
    chosen: usize,
}

impl<T: Copy> Tuples<T> {
    pub fn clear(&mut self) {
        self.choices.clear();
        self.places.clear();
        self.tuple.clear();
    }

    pub fn add_place(&mut self, choices: impl IntoIterator<Item = T>) {
        let first = self.choices.len();
        self.choices.extend(choices);
        self.places.push(Place { choices: first..self.choices.len(), chosen: first });
    }

    /// Over all the places.
    pub fn choice_count(&self) -> usize {
        self.choices.len()
    }

    /// The next tuple. There is none without a place.
    #[inline]
    pub fn advance(&mut self) -> Option<&[T]> {
        if !self.tuple.is_empty() {
            let moved = self.places.iter().rposition(|place| place.chosen + 1 < place.choices.end)?;
            self.places[moved].chosen += 1;
            self.places[moved + 1..].iter_mut().for_each(|place| place.chosen = place.choices.start);
        } else if self.places.is_empty() || self.places.iter().any(|place| place.choices.is_empty()) {
            return None;
        }
        self.tuple.clear();
        self.tuple.extend(self.places.iter().map(|place| self.choices[place.chosen]));
        Some(&self.tuple)
    }
}
