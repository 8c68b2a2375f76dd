//! The text, read ahead of the search.
//!
//! Each move waits for the one before it, which leaves a processor mostly idle. So the scout cuts a page of
//! the text into lanes, and follows the table along all of them at once, each from the root. That start is a
//! guess, but a node depends only on the last few letters, so a lane soon falls in with the true run. The
//! search takes a move from the scout only if it starts from the node where the search is.

use super::Next;
use super::moves::{Move, Moves};
use crate::model::{Node, graphemes};

const LANES: usize = 8;
/// Not a power of two, or the lanes would compete for the same lines of the cache.
const LANE: usize = 2000;
const PAGE: usize = LANES * LANE;
/// So many moves are checked at a time.
const BATCH: usize = 64;

/// Letters that have been passed together, at none of which a pattern ends.
pub struct Stretch {
    pub letters: usize,
    pub to: Node,
    pub failures: usize,
}

/// A place in the text, with the moves that are expected after it.
pub struct Scout<'a> {
    moves: Moves,
    /// What follows the page.
    unread: &'a str,
    /// One for each letter of the page.
    codes: Vec<u8>,
    /// The letters that are not ASCII, each after its place in the page.
    wide_letters: Vec<(usize, &'a str)>,
    /// The move expected on each letter of the page.
    trail: Vec<Move>,
    /// The next letter's place in the page.
    at: usize,
}

impl<'a> Scout<'a> {
    pub fn new(moves: Moves, text: &'a str) -> Self {
        let trail = vec![Move::default(); PAGE];
        Self { moves, unread: text, codes: Vec::new(), wide_letters: Vec::new(), trail, at: 0 }
    }

    /// Reads one letter, unless the text has ended. `find` is asked where it leads if that was not foreseen.
    #[inline]
    pub(super) fn read(&mut self, from: Node, find: impl FnOnce(&str) -> Next) -> Option<Next> {
        if self.at == self.codes.len() {
            if self.unread.is_empty() {
                return None;
            }
            self.turn_page();
        }
        let expected = self.trail[self.at];
        let next = if self.expects(from) && expected.is_known() {
            Next { to: self.moves.node(expected.row()), failures: expected.failures() as usize }
        } else {
            find(self.letter())
        };
        self.at += 1;
        Some(next)
    }

    /// Reads up to `most` letters, as long as their moves were foreseen and find nothing.
    #[inline]
    pub fn pass(&mut self, from: Node, most: usize) -> Stretch {
        let mut stretch = Stretch { letters: 0, to: from, failures: 0 };
        let lane_end = (self.at + 1).next_multiple_of(LANE).min(self.codes.len());
        let ahead = &self.trail[self.at..lane_end.min(self.at + most)];
        if ahead.is_empty() || !Move::are_quiet(&ahead[..1]) || !self.expects(from) {
            return stretch;
        }
        let mut add = |moves: &[Move]| {
            stretch.letters += moves.len();
            stretch.failures += moves.iter().map(|next| next.failures()).sum::<u32>() as usize;
            stretch.letters
        };
        let mut passed = 0;
        for batch in ahead.as_chunks::<BATCH>().0.iter().take_while(|batch| Move::are_quiet(*batch)) {
            passed = add(batch);
        }
        for single in ahead[passed..].chunks(1).take_while(|single| Move::are_quiet(single)) {
            add(single);
        }
        stretch.to = self.moves.node(ahead[stretch.letters - 1].row());
        self.at += stretch.letters;
        stretch
    }

    /// Whether the scout was at this node before the next letter.
    #[inline]
    fn expects(&self, node: Node) -> bool {
        let row = if self.at.is_multiple_of(LANE) { 0 } else { self.trail[self.at - 1].row() };
        self.moves.node(row) == node
    }

    fn letter(&self) -> &str {
        let wide = self.wide_letters.binary_search_by_key(&self.at, |&(place, _)| place);
        let ascii = |_| str::from_utf8(&self.codes[self.at..=self.at]).unwrap_or_default();
        wide.map_or_else(ascii, |index| self.wide_letters[index].1)
    }

    fn turn_page(&mut self) {
        self.encode_page();
        let letters = self.codes.len();
        self.codes.resize(PAGE, 0);
        follow_lanes(&self.moves, &self.codes, &mut self.trail, letters.min(LANE));
        self.codes.truncate(letters);
        self.at = 0;
    }

    fn encode_page(&mut self) {
        self.codes.clear();
        self.wide_letters.clear();
        while self.codes.len() < PAGE && !self.unread.is_empty() {
            let room = self.unread.len().min(PAGE - self.codes.len());
            let mut plain = ascii_prefix(&self.unread.as_bytes()[..room]).len();
            // The last of them may have marks.
            plain -= usize::from(plain > 0 && !graphemes::is_boundary(&self.unread[plain - 1..], 1));
            self.codes.extend_from_slice(&self.unread.as_bytes()[..plain]);
            self.unread = &self.unread[plain..];
            if plain < room
                && let Some(letter) = graphemes::first(self.unread)
            {
                self.wide_letters.push((self.codes.len(), letter));
                self.codes.push(self.moves.code(letter));
                self.unread = &self.unread[letter.len()..];
            }
        }
    }
}

fn ascii_prefix(bytes: &[u8]) -> &[u8] {
    let whole = BATCH * bytes.as_chunks::<BATCH>().0.iter().take_while(|batch| batch.is_ascii()).count();
    &bytes[..whole + bytes[whole..].iter().take_while(|byte| byte.is_ascii()).count()]
}

/// Fills the trail for the first `length` letters of each lane.
#[inline(never)]
fn follow_lanes(moves: &Moves, codes: &[u8], trail: &mut [Move], length: usize) {
    let codes = &codes[..PAGE];
    let trail = &mut trail[..PAGE];
    let mut rows = [0; LANES];
    for offset in 0..length.min(LANE) {
        for (lane, row) in rows.iter_mut().enumerate() {
            let at = lane * LANE + offset;
            trail[at] = moves.get(*row, codes[at]);
            *row = trail[at].row();
        }
    }
}
