//! Where the states of a small image stand: the old ones in a row, and each copy of a letter's image in an
//! outline beside the transition that it replaces.

use std::ops::Range;

use super::map::Clause;
use super::{is_end, is_start};
use crate::engine::{Enclosure, Place, Role, cell};
use crate::loops::Board;
use crate::model::{Automaton, State, Transitions, prose};

/// With more, the edges along the row tangle, and the usual placing does better.
const MOST_OLD_STATES: usize = 3;
const MOST_NEW_STATES: usize = 12;
/// There is room above it for every copy to have a row.
const OLD_ROW: usize = MOST_NEW_STATES;
/// Of the image on an outline, in characters.
const LONGEST_LABEL: usize = 12;

/// The new states that replace one transition.
struct Detour {
    from: State,
    to: State,
    states: Range<State>,
    label: String,
}

/// The places of all the states that the image will have.
pub struct Plan {
    places: Vec<Place>,
    detours: Vec<Detour>,
}

impl Plan {
    /// None for a large image.
    pub fn of(input: &Automaton, map: &[Clause]) -> Option<Self> {
        if input.len() > MOST_OLD_STATES {
            return None;
        }
        let detours = detours(input, map)?;
        let spacing = 1 + detours.iter().map(|detour| detour.states.len()).max()?;
        let mut places: Vec<Place> =
            input.states().map(|q| Place { column: q * spacing, row: OLD_ROW }).collect();
        for detour in &detours {
            let start = detour.from * spacing;
            let offsets = 0..detour.states.len();
            let is_backwards = detour.to < detour.from;
            let columns: Vec<usize> = if is_backwards {
                offsets.map(|offset| start - 1 - offset).collect()
            } else {
                offsets.map(|offset| start + usize::from(detour.to > detour.from) + offset).collect()
            };
            let is_free =
                |&row: &usize| !places.iter().any(|at| at.row == row && columns.contains(&at.column));
            let mut rows =
                (1..=OLD_ROW).map(|away| if is_backwards { OLD_ROW + away } else { OLD_ROW - away });
            let row = rows.find(is_free)?;
            places.extend(columns.into_iter().map(|column| Place { column, row }));
        }
        Some(Self { places, detours })
    }

    /// For a step that finds the states before `fresh` there, and adds those in it.
    pub fn board(&self, fresh: Range<State>) -> Board {
        let outline = |detour: &Detour| Enclosure {
            vertices: detour.states.clone().collect(),
            label: cell(&detour.label).role(Role::Current.when(detour.states == fresh)),
        };
        let built = self.detours.iter().filter(|detour| detour.states.end <= fresh.end);
        let enclosures = built.filter(|detour| detour.states.len() > 1).map(outline).collect();
        Board { places: Some(self.places.clone()), enclosures, ..Board::default() }
    }
}

/// In the order that they are made, unless they have too many states.
fn detours(input: &Automaton, map: &[Clause]) -> Option<Vec<Detour>> {
    let mut detours = Vec::new();
    let mut known = input.len();
    for (from, a, to) in input.transitions() {
        let Some(clause) = map.iter().find(|clause| clause.letter == input.alphabet.name(a)) else {
            continue;
        };
        let image = &clause.automaton;
        let added = image.states().filter(|&q| !is_start(image, q) && !is_end(image, q)).count();
        if known + added > input.len() + MOST_NEW_STATES {
            return None;
        }
        if added > 0 {
            let label = prose::clipped(&clause.say_image().to_string(), LONGEST_LABEL);
            detours.push(Detour { from, to, states: known..known + added, label });
            known += added;
        }
    }
    Some(detours)
}
