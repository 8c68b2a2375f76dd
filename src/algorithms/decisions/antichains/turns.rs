//! Searches that take turns. On real automata one direction is often a thousand times cheaper than the other,
//! and nothing tells which beforehand. So the search that has cost least goes on, and the first to end
//! settles its inclusion, at about twice the cost of the better one.

use super::inclusion::Inclusion;
use super::search::{Event, Order, Search};
use super::sentences;
use crate::engine::{Sentence, Show, Trace};
use crate::model::Result;

/// In steps. A classroom's search ends within its first turn.
const SHORTEST_TURN: usize = 2000;
/// A turn adds this fraction to a search's effort, so that there are few.
const TURN_DIVISOR: usize = 8;

pub struct Turns<'a> {
    searches: Vec<Search<'a>>,
    /// What the first step says before all else.
    opening: Sentence,
}

impl<'a> Turns<'a> {
    pub fn new(inclusions: &'a [Inclusion], order: Order, opening: Sentence) -> Self {
        Self { searches: inclusions.iter().map(|inclusion| Search::new(inclusion, order)).collect(), opening }
    }

    pub fn are_all_settled(&self) -> bool {
        self.searches.is_empty()
    }

    pub fn try_no_word_longer_than(&mut self, length: usize) {
        for search in &mut self.searches {
            search.longest = length;
        }
    }

    /// Runs until one more inclusion is settled, and gives the search that did it. Some must be open.
    pub fn settle_next(&mut self, trace: &mut Trace) -> Result<Search<'a>> {
        let mut last = None;
        loop {
            let indexes = 0..self.searches.len();
            let index = indexes.min_by_key(|&index| self.searches[index].effort()).unwrap_or_default();
            if last.replace(index) != Some(index) {
                self.announce(index, trace)?;
            }
            self.take_turn(index, trace)?;
            if self.searches[index].is_over() {
                let search = self.searches.remove(index);
                self.searches.retain(|other| other.inclusion.sides != search.inclusion.sides);
                return Ok(search);
            }
        }
    }

    fn announce(&mut self, index: usize, trace: &mut Trace) -> Result<()> {
        let search = &mut self.searches[index];
        trace.round();
        if !search.nodes.is_empty() {
            return trace.step(Event::Resume, search);
        }
        search.start();
        let opening = std::mem::take(&mut self.opening);
        let tell = || opening.clone().then(search.tell(Event::Start).1);
        trace.tell(sentences::line_of(search, Event::Start), &tell, &|scene| search.draw(Event::Start, scene))
    }

    fn take_turn(&mut self, index: usize, trace: &mut Trace) -> Result<()> {
        let all_bytes: usize = self.searches.iter().map(Search::bytes).sum();
        let search = &mut self.searches[index];
        let bytes_of_others = all_bytes - search.bytes();
        let pause = search.effort() + SHORTEST_TURN.max(search.effort() / TURN_DIVISOR);
        while !search.is_over() && search.effort() < pause {
            search.expand(trace)?;
            trace.limits().check_count(search.nodes.len(), "states")?;
            trace.limits().check_bytes(bytes_of_others + search.bytes(), "the search")?;
        }
        Ok(())
    }
}
