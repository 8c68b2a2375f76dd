//! Places that the input and the result of a construction share, so that only what it changes looks
//! different. A large automaton gets none: its table says more than its diagram.

use crate::engine::Place;
use crate::loops::Board;
use crate::model::Automaton;
use crate::views;

/// With more, the edges need places that were chosen to untangle them.
const MOST_TRANSITIONS: usize = 12;

fn places(input: &Automaton) -> Option<Vec<Place>> {
    views::layers(input).filter(|_| input.transition_count() <= MOST_TRANSITIONS)
}

fn last_column(places: &[Place]) -> usize {
    places.iter().map(|place| place.column).max().unwrap_or(0)
}

/// For a result whose transitions are made from the input's, a state at a time.
pub fn same_states(input: &Automaton) -> Option<Board> {
    Some(Board { places: Some(places(input)?), reads_whole_states: true, ..Board::default() })
}

/// For a result that differs from the input only in its initial and final states.
pub fn same_transitions(input: &Automaton) -> Board {
    Board { places: places(input), ..Board::default() }
}

/// One more state lies under the middle of the others.
pub fn with_sink(input: &Automaton) -> Option<Board> {
    let mut places = places(input)?;
    let row = places.iter().map(|place| place.row + 1).max().unwrap_or(0);
    places.push(Place { column: last_column(&places) / 2, row });
    Some(Board { places: Some(places), ..Board::default() })
}

/// Two more states stand on the far left and on the far right.
pub fn between_new_ends(input: &Automaton) -> Option<Board> {
    let mut places = places(input)?;
    for place in &mut places {
        place.column += 1;
    }
    places.extend([0, last_column(&places) + 1].map(|column| Place { column, row: 0 }));
    Some(Board { places: Some(places), ..Board::default() })
}

#[cfg(test)]
mod tests {
    use crate::engine::Content;
    use crate::testing::*;

    #[test]
    fn a_state_stands_in_the_result_where_it_does_in_the_input() {
        for algorithm in ["reverse", "remove-epsilon", "complete", "normalize"] {
            let [input, result] = ["input-diagram", "diagram"].map(|pane| {
                let last = pane_contents(pane, algorithm, &["example:from-end-3"], &[]).pop();
                let Some(Content::Diagram(diagram)) = last else { panic!("{pane} is no diagram") };
                Vec::from_iter(diagram.nodes.iter().map(|node| node.place.unwrap()))
            });
            assert!(result.starts_with(&input), "{algorithm}");
        }
    }
}
