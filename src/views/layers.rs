//! Places for a small automaton that is drawn twice, or as a part of a larger one, and must keep its shape.

use std::collections::VecDeque;

use crate::engine::Place;
use crate::model::{Automaton, State, Transitions};

/// A larger automaton needs a cleverer placing than this.
const MOST_STATES: usize = 12;
const MOST_ROWS: usize = 3;

/// By state: a column for each distance from the initial states. None for a large automaton.
pub fn layers(automaton: &Automaton) -> Option<Vec<Place>> {
    if automaton.len() > MOST_STATES {
        return None;
    }
    let mut places: Vec<Option<Place>> = vec![None; automaton.len()];
    let mut heights = vec![0; automaton.len() + 1];
    let mut waiting: VecDeque<(State, usize)> = automaton.initial.iter().map(|&q| (q, 0)).collect();
    let unreached = |places: &[Option<Place>]| places.iter().position(Option::is_none).map(|q| (q, 0));
    while let Some((q, earliest)) = waiting.pop_front().or_else(|| unreached(&places)) {
        if places[q].is_none() {
            let column = (earliest..heights.len()).find(|&column| heights[column] < MOST_ROWS)?;
            places[q] = Some(Place { column, row: heights[column] });
            heights[column] += 1;
            waiting.extend(automaton.edges(q).map(|(_, next)| (next, column + 1)));
        }
    }
    places.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    #[test]
    fn a_chain_is_a_line_and_branches_are_stacked() {
        let places = layers(&automaton_from("glushkov", &["a(b+c)"], &[])).unwrap();
        let places: Vec<_> = places.iter().map(|place| (place.column, place.row)).collect();
        assert_eq!(places, [(0, 0), (1, 0), (2, 0), (2, 1)]);
    }
}
