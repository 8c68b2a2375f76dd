//! A simulation as the Hasse diagram of its classes.

use super::{Classes, Preorder};
use crate::engine::{Diagram, Edge, Heading, Place, Rank, Role, Scene, Vertex, cell};
use crate::model::{Automaton, prose};

const ORDER: Heading = Heading::new("order", "Order");
const MOST_CLASSES: usize = 12;
/// In characters.
const LONGEST_LABEL: usize = 16;

/// A class stands under those that simulate it. The hue of a class is its first state, and `lit` has a class
/// and one above it. Nothing is drawn of a large order.
pub fn draw_order(
    scene: &mut Scene,
    automaton: &Automaton,
    sim: &Preorder,
    classes: &Classes,
    lit: Option<(usize, usize)>,
) {
    if !(1..=MOST_CLASSES).contains(&classes.len()) {
        return;
    }
    let all = || 0..classes.len();
    let is_under = |x: usize, y: usize| x != y && sim.is_below(classes.first(x), classes.first(y));
    let is_covered = |x: usize, y: usize| is_under(x, y) && !all().any(|z| is_under(x, z) && is_under(z, y));
    let is_lit = |x: usize| {
        lit.is_some_and(|(low, high)| x == low || x == high || (is_under(low, x) && is_under(x, high)))
    };

    let places = places(classes.len(), is_covered, |x| all().filter(|&y| is_under(x, y)).count());
    let vertex = |x: usize| {
        let names = classes.members[x].iter().take(LONGEST_LABEL).map(|&q| automaton.name(q));
        let name = if classes.members[x].len() > 1 { prose::set(names) } else { names.collect() };
        let label = cell(prose::clipped(&name, LONGEST_LABEL)).group(classes.first(x));
        Vertex { id: x, label, place: Some(places[x]), ..Vertex::default() }
    };
    let covers = all().flat_map(|x| all().map(move |y| (x, y))).filter(|&(x, y)| is_covered(x, y));
    let edge = |(x, y)| Edge::new(x, y, cell("").role(Role::Used.when(is_lit(x) && is_lit(y))));
    let diagram = Diagram {
        nodes: all().map(vertex).collect(),
        edges: covers.map(edge).collect(),
        ..Diagram::default()
    };
    scene.diagram(ORDER, diagram).rank(Rank::Side).note("p → q: q simulates p");
}

/// A row for each depth under the top. A class takes the column of one that covers it, or the next that is
/// free.
fn places(
    count: usize,
    is_covered: impl Fn(usize, usize) -> bool,
    count_above: impl Fn(usize) -> usize,
) -> Vec<Place> {
    let mut from_top = Vec::from_iter(0..count);
    from_top.sort_by_key(|&x| count_above(x));
    let mut places: Vec<Option<Place>> = vec![None; count];
    for x in from_top {
        let above = (0..count).filter(|&y| is_covered(x, y)).filter_map(|y| places[y]);
        let under = |place: Place| Place { row: place.row + 1, ..place };
        let mut place = above.max_by_key(|place| place.row).map(under).unwrap_or_default();
        while places.contains(&Some(place)) {
            place.column += 1;
        }
        places[x] = Some(place);
    }
    places.into_iter().flatten().collect()
}
