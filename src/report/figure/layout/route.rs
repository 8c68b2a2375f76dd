//! Chooses a way for each line and a spot for its label, among nodes that have their places.
//! Each line in turn takes what is cheapest beside all the others, until none would change.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::clearance::{Path, overlap};
use super::ways::{CROSSING, Course, FAULT, Gap, Leaning, Spot, Way, Wish, spots, ways_of, ways_to_start};
use crate::report::figure::drawing::{Node, Perch, Route};
use crate::report::figure::geometry::{Rectangle, Side};

/// With more nodes or edges, there is no search.
pub const MOST_NODES: usize = 150;
pub const MOST_EDGES: usize = 300;
const ROUNDS_WITHOUT_LABELS: usize = 2;
const ROUNDS: usize = 5;

const LABEL_TO_LINE: Gap = Gap { least: 2.0, easy: 6.0, cost: 2.2 };
const LABEL_TO_LABEL: Gap = Gap { least: 3.5, easy: 8.0, cost: 1.2 };
/// Lines that come nearer are hard to tell apart, and so are ends.
const LINE_GAP: f64 = 3.0;
const ALONGSIDE: f64 = 1.2;
const END_GAP: f64 = 7.5;
const SHARED_END: f64 = 7.0;
/// So many times worse than a crossing of two edges is one of a loop or an initial arrow.
const THROUGH_A_LOOP: f64 = 3.0;
/// It is no fault, since an outline is seldom there at every step.
const OVER_A_CAPTION: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Wire {
    pub route: Route,
    pub perch: Option<Perch>,
}

#[derive(Clone, Default)]
pub struct Wiring {
    /// One for each wish.
    pub wires: Vec<Wire>,
    /// For each node, the side of its initial arrow.
    pub starts: Vec<Option<Side>>,
    pub cost: f64,
    pub has_faults: bool,
}

struct Line {
    wish: Option<Wish>,
    ways: Vec<Way>,
    /// For each way. Few are ever asked for.
    spots: Vec<OnceCell<Vec<Spot>>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Choice {
    way: usize,
    spot: Option<Spot>,
}

struct Search<'a> {
    nodes: &'a [Node],
    captions: &'a [Rectangle],
    lines: Vec<Line>,
    choices: Vec<Option<Choice>>,
}

fn is_small(way: &Way) -> bool {
    !matches!(way.course, Course::Edge(Route::Straight | Route::Bend(_)))
}

/// What it costs to have both.
fn tangle(one: &Path, other: &Path, crossing: f64) -> f64 {
    if !overlap(&one.bounds, &other.bounds, END_GAP) {
        return 0.0;
    }
    let ends = |path: &Path| [path.corners[0], path.corners[path.corners.len() - 1]];
    let mut cost = 0.0;
    for end in ends(one) {
        for other_end in ends(other) {
            cost += SHARED_END * (1.0 - end.distance(other_end) / END_GAP).max(0.0);
        }
    }
    cost += one.crossings(other).map(|cosine| crossing * (1.0 + cosine.powi(6))).sum::<f64>();
    cost + ALONGSIDE * (one.corners_near(other, LINE_GAP) + other.corners_near(one, LINE_GAP)) as f64
}

fn line_by_label(path: &Path, label: &Rectangle) -> f64 {
    LABEL_TO_LINE.cost(|gap| path.is_near_box(label, gap))
}

fn label_by_label(one: &Rectangle, other: &Rectangle) -> f64 {
    LABEL_TO_LABEL.cost(|gap| overlap(one, other, gap))
}

impl Search<'_> {
    fn others(&self, line: usize) -> impl Iterator<Item = (&Way, Option<&Spot>)> {
        let others = self.choices.iter().enumerate().filter(move |&(index, _)| index != line);
        others.filter_map(|(index, choice)| {
            let choice = choice.as_ref()?;
            Some((&self.lines[index].ways[choice.way], choice.spot.as_ref()))
        })
    }

    /// What a way costs beside the other lines. The sum stops once it reaches `limit`.
    fn way_cost(&self, line: usize, way: &Way, limit: f64) -> f64 {
        let mut cost =
            OVER_A_CAPTION * self.captions.iter().filter(|at| way.path.is_near_box(at, 0.0)).count() as f64;
        for (other, spot) in self.others(line) {
            if cost >= limit {
                break;
            }
            let crossing =
                if is_small(way) || is_small(other) { THROUGH_A_LOOP * CROSSING } else { CROSSING };
            cost += tangle(&way.path, &other.path, crossing);
            cost += spot.map_or(0.0, |spot| line_by_label(&way.path, &spot.bounds));
        }
        cost
    }

    /// The same of a label.
    fn spot_cost(&self, line: usize, label: &Rectangle, limit: f64) -> f64 {
        let mut cost =
            OVER_A_CAPTION * self.captions.iter().filter(|at| overlap(at, label, LINE_GAP)).count() as f64;
        for (other, spot) in self.others(line) {
            if cost >= limit {
                break;
            }
            cost += line_by_label(&other.path, label)
                + spot.map_or(0.0, |spot| label_by_label(label, &spot.bounds));
        }
        cost
    }

    fn best(&self, index: usize, with_labels: bool) -> Option<Choice> {
        let line = &self.lines[index];
        let label = line.wish.and_then(|wish| wish.label).filter(|_| with_labels);
        let mut best = None;
        let mut least = f64::INFINITY;
        for (number, way) in line.ways.iter().enumerate() {
            if way.cost >= least {
                break;
            }
            let cost = way.cost + self.way_cost(index, way, least - way.cost);
            if cost >= least {
                continue;
            }
            let Some(size) = label else {
                best = Some(Choice { way: number, spot: None });
                least = cost;
                continue;
            };
            for spot in line.spots[number].get_or_init(|| spots(self.nodes, way, size)) {
                if cost + spot.cost >= least {
                    break;
                }
                let total = cost + spot.cost + self.spot_cost(index, &spot.bounds, least - cost - spot.cost);
                if total < least {
                    best = Some(Choice { way: number, spot: Some(*spot) });
                    least = total;
                }
            }
        }
        best
    }

    fn settle(&mut self, order: &[usize], rounds: usize, with_labels: bool) {
        for _ in 0..rounds {
            let before = self.choices.clone();
            for &line in order {
                self.choices[line] = self.best(line, with_labels);
            }
            if self.choices == before {
                break;
            }
        }
    }

    fn wiring(&self) -> Wiring {
        let mut wiring = Wiring { starts: vec![None; self.nodes.len()], ..Wiring::default() };
        for (index, choice) in self.choices.iter().enumerate() {
            let Choice { way, spot } = choice.unwrap_or(Choice { way: 0, spot: None });
            let way = &self.lines[index].ways[way];
            let alone = way.cost + spot.map_or(0.0, |spot| spot.cost);
            let shared = self.way_cost(index, way, f64::INFINITY)
                + spot.map_or(0.0, |spot| self.spot_cost(index, &spot.bounds, f64::INFINITY));
            wiring.cost += alone + shared / 2.0;
            wiring.has_faults |= alone + shared >= FAULT;
            match way.course {
                Course::Edge(route) => wiring.wires.push(Wire { route, perch: spot.map(|spot| spot.perch) }),
                Course::Start(node, side) => wiring.starts[node] = Some(side),
            }
        }
        wiring
    }
}

/// In linear time, with no regard for what is in the way.
fn unsearched(nodes: &[Node], wishes: &[Wish], has_opposite: impl Fn(&Wish) -> bool) -> Wiring {
    const BEND: f64 = 15.0;
    let wire = |wish: &Wish| {
        let (route, side) = if wish.from == wish.to {
            (Route::Loop(Side::Above), Side::Above)
        } else {
            let left = Side::nearest(nodes[wish.from].centre.heading(nodes[wish.to].centre) + 90.0);
            (if has_opposite(wish) { Route::Bend(BEND) } else { Route::Straight }, left)
        };
        Wire { route, perch: wish.label.map(|_| Perch { share: 0.5, side }) }
    };
    let starts = nodes.iter().map(|node| node.initial).collect();
    Wiring { wires: wishes.iter().map(wire).collect(), starts, ..Wiring::default() }
}

/// Where `is_stiff`, an edge bends only if it must.
pub fn wire(nodes: &[Node], wishes: &[Wish], captions: &[Rectangle], is_stiff: bool) -> Wiring {
    let pairs: FxHashSet<_> = wishes.iter().map(|wish| (wish.from, wish.to)).collect();
    let has_opposite = |wish: &Wish| pairs.contains(&(wish.to, wish.from));
    if nodes.len() > MOST_NODES || wishes.len() > MOST_EDGES {
        return unsearched(nodes, wishes, has_opposite);
    }
    let line = |wish, ways: Vec<Way>| Line { wish, spots: vec![OnceCell::new(); ways.len()], ways };
    let edge = |wish: &Wish| {
        line(Some(*wish), ways_of(nodes, wish, Leaning { has_opposite: has_opposite(wish), is_stiff }))
    };
    let mut lines: Vec<Line> = wishes.iter().map(edge).collect();
    let initial = (0..nodes.len()).filter(|&node| nodes[node].initial.is_some());
    lines.extend(initial.map(|node| line(None, ways_to_start(nodes, node))));
    // Short edges have the least choice, and a loop takes what side is left.
    let urgency = |line: &Line| match line.wish {
        None => 0.0,
        Some(wish) if wish.from == wish.to => f64::INFINITY,
        Some(wish) => nodes[wish.from].centre.distance(nodes[wish.to].centre),
    };
    let mut order = Vec::from_iter(0..lines.len());
    order.sort_by(|&one, &other| urgency(&lines[one]).total_cmp(&urgency(&lines[other])));
    let mut search = Search { nodes, captions, choices: vec![None; lines.len()], lines };
    search.settle(&order, ROUNDS_WITHOUT_LABELS, false);
    search.settle(&order, ROUNDS, true);
    search.wiring()
}
