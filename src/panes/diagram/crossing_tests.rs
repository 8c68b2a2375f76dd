//! The crossings in the drawings of a seeded corpus of automata, beside those of Graphviz's `dot`.

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

use super::Shape;
use super::layout::{Layout, SCREEN};
use super::layouts::Layouts;
use super::route::Crossings;
use crate::engine::{Diagram, Edge, Vertex, cell};
use crate::model::{Transitions, sorted_set};
use crate::panes::Look;
use crate::testing::automaton_from;

const STATES: std::ops::RangeInclusive<usize> = 5..=12;
/// Each family has three automata of each size.
const FAMILY_SIZE: usize = 24;
const FAMILIES: [Family; 3] = [Family::Dfas, Family::Nfas, Family::OfExpressions];
/// The straight pieces that stand for each cubic curve of a spline.
const PIECES: u8 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Family {
    Dfas,
    Nfas,
    OfExpressions,
}

struct Transition {
    from: usize,
    letter: String,
    to: usize,
}

/// State 0 is the initial one, and every third is final.
fn diagram(states: usize, transitions: Vec<Transition>) -> Diagram {
    let mut letters: BTreeMap<[usize; 2], Vec<String>> = BTreeMap::new();
    for Transition { from, letter, to } in transitions {
        letters.entry([from, to]).or_default().push(letter);
    }
    let vertex =
        |id| Vertex { id, label: cell(id), initial: id == 0, accepting: id % 3 == 2, ..Vertex::default() };
    let edge = |([from, to], letters): ([usize; 2], Vec<String>)| {
        Edge::new(from, to, cell(sorted_set(letters).join(",")))
    };
    Diagram {
        nodes: (0..states).map(vertex).collect(),
        edges: letters.into_iter().map(edge).collect(),
        ..Diagram::default()
    }
}

fn is_accessible(states: usize, transitions: &[Transition]) -> bool {
    let mut is_reached = vec![false; states];
    is_reached[0] = true;
    for transition in (0..states).flat_map(|_| transitions) {
        is_reached[transition.to] |= is_reached[transition.from];
    }
    !is_reached.contains(&false)
}

/// On two letters. A state has one of `target_counts` targets for each.
fn random_automaton(states: usize, target_counts: &[usize], random: &mut fastrand::Rng) -> Option<Diagram> {
    let mut transitions = Vec::new();
    for (from, letter) in (0..states).flat_map(|from| [(from, "a"), (from, "b")]) {
        for _ in 0..*random.choice(target_counts)? {
            transitions.push(Transition { from, letter: letter.into(), to: random.usize(..states) });
        }
    }
    is_accessible(states, &transitions).then(|| diagram(states, transitions))
}

fn random_expression(letters: usize, random: &mut fastrand::Rng) -> String {
    let body = if letters == 1 {
        random.char('a'..='b').to_string()
    } else {
        let on_the_left = random.usize(1..letters);
        let [left, right] = [on_the_left, letters - on_the_left].map(|part| random_expression(part, random));
        if random.u8(..3) == 0 { format!("({left}|{right})") } else { format!("({left}{right})") }
    };
    if random.u8(..4) == 0 { format!("({body}*)") } else { body }
}

fn expression_s_automaton(states: usize, algorithm: &str, random: &mut fastrand::Rng) -> Option<Diagram> {
    let expression = random_expression(random.usize(2..=*STATES.end()), random);
    let automaton = automaton_from(algorithm, &[&expression], &[]);
    let start = (0..automaton.len()).find(|&state| automaton.is_initial(state))?;
    let renamed = |state: usize| (state + automaton.len() - start) % automaton.len();
    let mut transitions = Vec::new();
    for from in 0..automaton.len() {
        for (letter, to) in automaton.edges(from) {
            let letter = automaton.alphabet().sign(letter).to_owned();
            transitions.push(Transition { from: renamed(from), letter, to: renamed(to) });
        }
    }
    (automaton.len() == states).then(|| diagram(states, transitions))
}

fn corpus(family: Family) -> impl Iterator<Item = Diagram> {
    let mut random = fastrand::Rng::with_seed(family as u64);
    (0..FAMILY_SIZE).zip(STATES.cycle()).map(move |(index, states)| {
        // Thompson's automata have an even number of states.
        let algorithm = match index % 3 {
            0 if states.is_multiple_of(2) => "thompson",
            1 => "antimirov",
            _ => "glushkov",
        };
        let attempt = || match family {
            Family::Dfas => random_automaton(states, &[1], &mut random),
            Family::Nfas => random_automaton(states, &[0, 1, 1, 2], &mut random),
            Family::OfExpressions => expression_s_automaton(states, algorithm, &mut random),
        };
        std::iter::repeat_with(attempt).take(100_000).flatten().next().expect("an automaton of this size")
    })
}

#[derive(Debug, Default)]
struct Tally {
    drawn: usize,
    by_edge: usize,
    too_large: usize,
}

impl Tally {
    fn add(&mut self, layout: &Layout) {
        assert!(layout.routes.iter().all(|route| route.name_width.is_none()), "a stub would hide crossings");
        let crossings = Crossings::of(&layout.routes);
        self.drawn += crossings.drawn;
        self.by_edge += crossings.by_edge;
        self.too_large += usize::from(!layout.size.fits(SCREEN));
    }
}

/// With boxes, and compact.
fn tallies(diagrams: impl Iterator<Item = Diagram>) -> [Tally; 2] {
    let mut tallies = [Tally::default(), Tally::default()];
    for diagram in diagrams {
        let Layouts { boxed, compact, .. } = Layouts::of(&Shape::of(&diagram, Look::default(), |_| false));
        for (tally, layout) in tallies.iter_mut().zip([boxed, compact]) {
            tally.add(&layout.expect("a layout"));
        }
    }
    tallies
}

type Position = [f64; 2];

/// What `dot -Tplain` prints, if it is installed.
fn dot_s_drawing(diagram: &Diagram) -> Option<String> {
    let nodes = diagram.nodes.iter().map(|vertex| format!("{};", vertex.id));
    let edges = diagram
        .edges
        .iter()
        .map(|edge| format!("{}->{}[label=\"{}\"];", edge.from, edge.to, edge.label.text));
    let source =
        format!("digraph{{rankdir=LR;node[shape=circle];{}}}", nodes.chain(edges).collect::<String>());
    let mut dot =
        Command::new("dot").arg("-Tplain").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    dot.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    Some(String::from_utf8(dot.wait_with_output().unwrap().stdout).unwrap())
}

/// Points along the spline of a line `edge TAIL HEAD COUNT X Y X Y …`.
fn spline(line: &str) -> Option<Vec<Position>> {
    let words: Vec<&str> = line.strip_prefix("edge ")?.split(' ').collect();
    let count: usize = words[2].parse().unwrap();
    let control = |index: usize| [0, 1].map(|axis| words[3 + 2 * index + axis].parse::<f64>().unwrap());
    let along = |first: usize, share: f64| {
        let rest = 1.0 - share;
        let weights = [rest.powi(3), 3.0 * rest * rest * share, 3.0 * rest * share * share, share.powi(3)];
        [0, 1].map(|axis| (0..4).map(|index| weights[index] * control(first + index)[axis]).sum())
    };
    let curve = |first| (0..PIECES).map(move |piece| along(first, f64::from(piece) / f64::from(PIECES)));
    Some((0..count - 1).step_by(3).flat_map(curve).chain([control(count - 1)]).collect())
}

/// The pairs of splines that cross. One that crosses another twice, or grazes it, counts only once.
fn crossings_of_splines(drawing: &str) -> usize {
    let parts = |line: &[Position], ends: &[Position]| {
        let [[x0, y0], [x1, y1]] = [line[0], line[1]];
        let is_left = |[x, y]: Position| (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0);
        is_left(ends[0]) != is_left(ends[1])
    };
    let cross = |first: &[Position], second: &[Position]| {
        first.windows(2).any(|one| second.windows(2).any(|other| parts(one, other) && parts(other, one)))
    };
    let splines: Vec<Vec<Position>> = drawing.lines().filter_map(spline).collect();
    let crossed_by =
        |index: usize| splines[..index].iter().filter(|other| cross(&splines[index], other)).count();
    (0..splines.len()).map(crossed_by).sum()
}

#[test]
fn splines_that_cross_are_counted() {
    let drawing = "edge 0 1 4 0 0 1 1 2 2 3 3 solid\nedge 2 3 4 0 2 1 1 2 0 3 -1 solid\nedge 4 5 4 0 9 1 9 \
                   2 9 3 9 solid";
    assert_eq!(crossings_of_splines(drawing), 1);
}

#[test]
fn one_automaton_of_each_size_and_family_has_few_crossings() {
    const MOST_CROSSINGS: usize = 18;
    for tally in tallies(FAMILIES.into_iter().flat_map(|family| corpus(family).take(STATES.count()))) {
        assert!(tally.drawn <= MOST_CROSSINGS, "{tally:?}");
    }
}

#[test]
#[ignore = "a measurement, which needs Graphviz"]
fn no_family_has_more_crossings_than_dot_gives_it() {
    let mut beaten = Vec::new();
    for family in FAMILIES {
        let by_dot = corpus(family).map(|diagram| Some(crossings_of_splines(&dot_s_drawing(&diagram)?)));
        let Some(by_dot) = by_dot.sum::<Option<usize>>() else {
            println!("skipped: dot is not installed");
            return;
        };
        let [boxed, compact] = tallies(corpus(family));
        println!("{family:?}: dot {by_dot}; with boxes {boxed:?}; compact {compact:?}");
        if boxed.by_edge.max(compact.by_edge) > by_dot {
            beaten.push(family);
        }
    }
    assert_eq!(beaten, []);
}
