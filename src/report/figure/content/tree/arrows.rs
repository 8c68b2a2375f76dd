//! Suffix and failure links: dashed arrows that touch no node and no label, and cross few lines.
//!
//! Each is the cheapest of some simple curves. If all of those are blocked, it winds its way through.

use super::field::{Field, Journey};
use crate::engine::{Arrow, Tree};
use crate::report::figure::content::strokes::rounded;
use crate::report::figure::drawing::{Figure, Link, Node, Route};
use crate::report::figure::geometry::{Curve, Point};

/// In degrees, each to the left and to the right.
const BENDS: [f64; 7] = [12.0, 22.0, 32.0, 45.0, 60.0, 75.0, 90.0];
/// For a curve that leaves at one angle and arrives at another.
const ANGLES: [f64; 10] = [10.0, -10.0, 35.0, -35.0, 60.0, -60.0, 90.0, -90.0, 120.0, -120.0];
/// Its controls are at such shares of the distance between its ends.
const PULLS: [f64; 2] = [0.3, 0.55];
/// So much longer may a plain bend be, since it follows its nodes when they are moved in TikZ.
const BEND_BONUS: f64 = 15.0;
/// A short cut may cost so many times what the way round does.
const SHORT_CUT_ALLOWANCE: f64 = 1.25;
const HALF_TURN: f64 = 180.0;

/// The shortest come first, since they have the least choice. Returns how many have found no way.
pub fn add(figure: &mut Figure, tree: &Tree) -> usize {
    let all = tree.arrows.iter().chain(&tree.spare_arrows);
    let mut arrows: Vec<&Arrow> = all.filter(|arrow| arrow.from != arrow.to).collect();
    if arrows.is_empty() {
        return 0;
    }
    let nodes = &figure.nodes;
    let length = |arrow: &Arrow| nodes[arrow.from].centre.distance(nodes[arrow.to].centre);
    arrows.sort_by(|one, other| length(one).total_cmp(&length(other)));
    let mut field = Field::of(figure);
    let mut links = Vec::new();
    let mut lost = 0;
    for &Arrow { from, to, role } in arrows {
        let journey = Journey { from, to };
        let found = simplest(&field, nodes, journey)
            .map(|link| vec![link])
            .or_else(|| winding(&field, nodes, journey));
        lost += usize::from(found.is_none());
        // An arrow over a label is better than none.
        let pieces = found.unwrap_or_else(|| vec![Link::between(nodes, from, to, Route::Bend(BENDS[0]))]);
        let count = pieces.len();
        for (index, piece) in pieces.into_iter().enumerate() {
            field.add_line(&piece.curve);
            links.push(Link { role, is_dashed: true, has_arrow: index + 1 == count, ..piece });
        }
    }
    figure.links.extend(links);
    lost
}

fn free_curve(from: &Node, to: &Node, [out, back]: [f64; 2], pull: f64) -> Curve {
    let ahead = from.centre.heading(to.centre);
    let [out, back] = [ahead + out, ahead + HALF_TURN - back];
    let [start, end] = [from.border(out), to.border(back)];
    let pull = pull * start.distance(end);
    Curve([start, start + Point::towards(out) * pull, end + Point::towards(back) * pull, end])
}

/// The cheapest single curve.
fn simplest(field: &Field, nodes: &[Node], journey: Journey) -> Option<Link> {
    let Journey { from, to } = journey;
    let mut best = None;
    let mut least = f64::INFINITY;
    for bend in BENDS.into_iter().flat_map(|bend| [bend, -bend]) {
        let link = Link::between(nodes, from, to, Route::Bend(bend));
        if let Some(cost) = field.cost(&link.curve, journey, least) {
            least = cost;
            best = Some(link);
        }
    }
    least -= BEND_BONUS;
    for angles in ANGLES.into_iter().flat_map(|out| ANGLES.map(|back| [out, back])) {
        for curve in PULLS.map(|pull| free_curve(&nodes[from], &nodes[to], angles, pull)) {
            if let Some(cost) = field.cost(&curve, journey, least) {
                least = cost;
                best = Some(Link { curve, ..Link::default() });
            }
        }
    }
    best
}

/// The way through the grid, pulled taut and rounded.
fn winding(field: &Field, nodes: &[Node], journey: Journey) -> Option<Vec<Link>> {
    let [from, to] = [&nodes[journey.from], &nodes[journey.to]];
    let mut way = field.way(journey)?;
    let arrival = way.iter().position(|&at| to.reach(at, 0.0) <= 1.0)?;
    way.truncate(arrival + 1);
    way.drain(..way.iter().rposition(|&at| from.reach(at, 0.0) <= 1.0)?);
    let last = way.len() - 1;
    way[0] = from.border(from.centre.heading(*way.get(1)?));
    way[last] = to.border(to.centre.heading(way[last - 1]));
    let fits = |curve: &Curve| field.cost(curve, journey, f64::INFINITY).is_some();
    let curves = rounded(&taut(field, &way, journey), fits);
    Some(curves.into_iter().map(|curve| Link { curve, ..Link::default() }).collect())
}

/// The corners that are left when every short cut is taken.
fn taut(field: &Field, way: &[Point], journey: Journey) -> Vec<Point> {
    let cost = |from: usize, to: usize, most| field.cost(&Curve::straight(way[from], way[to]), journey, most);
    let steps = Vec::from_iter((1..way.len()).map(|to| cost(to - 1, to, f64::INFINITY).unwrap_or(0.0)));
    let mut corners = vec![way[0]];
    let mut from = 0;
    while from + 1 < way.len() {
        let allowed = |to: usize| SHORT_CUT_ALLOWANCE * steps[from..to].iter().sum::<f64>();
        from = (from + 2..way.len()).rfind(|&to| cost(from, to, allowed(to)).is_some()).unwrap_or(from + 1);
        corners.push(way[from]);
    }
    corners
}
