use fastrand::Rng;

use super::*;
use crate::engine::{Enclosure, Place, Role};
use crate::report::figure::drawing::{Label, Link, Route, Shape};
use crate::report::figure::geometry::{Point, Rectangle, point};
use crate::report::figure::{svg, tikz};
use crate::testing::documents;

const NAMES: [&str; 5] = ["", "q", "state ", "{q0,q1,q2},", "a rather long name "];
const RULES: [&str; 4] = ["a, Z → AZ", "b, A → ε", "ε, Z → Z", "0 → □, R"];

/// A DFA, an NFA or a machine with stacked rules, of up to 12 states.
fn machine(seed: u64) -> Diagram {
    let mut random = Rng::with_seed(seed);
    let count = 1 + seed as usize % 12;
    let prefixes = &NAMES[..random.usize(1..=NAMES.len())];
    let is_deterministic = random.bool();
    let has_rules = random.u8(..4) == 0;
    let mut diagram = Diagram::default();
    for id in 0..count {
        let label = cell(format!("{}{id}", prefixes[random.usize(..prefixes.len())]));
        let initial = id == 0 || !is_deterministic && random.u8(..6) == 0;
        diagram.nodes.push(Vertex { id, label, initial, accepting: random.bool(), ..Vertex::default() });
    }
    let mut letters = std::collections::BTreeMap::<_, Vec<&str>>::new();
    let alphabet = &["a", "b", "c"][..random.usize(2..=3)];
    for from in 0..count {
        for &letter in alphabet {
            for _ in 0..if is_deterministic { 1 } else { random.usize(..3) } {
                letters.entry((from, random.usize(..count))).or_default().push(letter);
            }
        }
    }
    for ((from, to), letters) in letters {
        let rules =
            RULES[..if has_rules { random.usize(1..=RULES.len()) } else { 0 }].iter().map(cell).collect();
        diagram.edges.push(Edge { rules, ..Edge::new(from, to, cell(letters.join(", "))) });
    }
    diagram
}

/// What touches what. It walks along the curves in small steps, and shares no test with the layout.
fn faults(figure: &Figure) -> Vec<String> {
    let holds = |bounds: &Rectangle, at: &Point| {
        (bounds.left..=bounds.right).contains(&at.x) && (bounds.top..=bounds.bottom).contains(&at.y)
    };
    let arrows = figure.nodes.iter().filter_map(|node| Some(node.initial_arrow(node.initial?)));
    let curves = figure.links.iter().map(|link| link.curve).chain(arrows);
    let ink: Vec<Point> =
        curves.flat_map(|curve| curve.corners(2 + curve.0[0].distance(curve.0[1]) as usize * 3)).collect();
    let labels: Vec<Rectangle> =
        figure.links.iter().flat_map(|link| &link.label).map(Label::bounds).collect();
    let mut faults = Vec::new();
    for (index, label) in labels.iter().enumerate() {
        let nearest =
            |at: Point| point(at.x.clamp(label.left, label.right), at.y.clamp(label.top, label.bottom));
        let meets = |other: &Rectangle| holds(&other.grown(1.0), &nearest(point(other.left, other.top)));
        if labels[..index].iter().any(meets) {
            faults.push(format!("label {index} touches a label"));
        }
        if figure.nodes.iter().any(|node| node.reach(nearest(node.centre), 1.0) < 1.0) {
            faults.push(format!("label {index} touches a state"));
        }
        if ink.iter().any(|at| holds(label, at)) {
            faults.push(format!("label {index} touches an edge"));
        }
    }
    for (index, node) in figure.nodes.iter().enumerate() {
        let bounds = node.bounds();
        if ink.iter().any(|at| holds(&bounds, at) && node.reach(*at, -1.5) < 1.0) {
            faults.push(format!("an edge crosses state {index}"));
        }
        if figure.nodes[..index].iter().any(|other| clearance::overlap(&other.bounds(), &bounds, 0.0)) {
            faults.push(format!("state {index} touches a state"));
        }
    }
    faults
}

/// `FIGURES=5000` tries more.
#[test]
fn nothing_touches_in_a_machine_of_up_to_twelve_states() {
    let cases = std::env::var("FIGURES").map_or(72, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        let diagram = machine(seed);
        let figure = Figure::of(&diagram);
        assert_eq!(figure.links.iter().flat_map(|link| &link.label).count(), diagram.edges.len());
        assert_eq!(faults(&figure), [""; 0], "seed {seed}");
    }
}

#[test]
fn the_check_sees_what_touches() {
    let mut figure = Figure::of(&machine(5));
    let centre = figure.nodes[0].centre;
    for label in figure.links.iter_mut().flat_map(|link| &mut link.label) {
        label.centre = centre;
    }
    figure.links[0].curve.0 = [centre; 4];
    let found = faults(&figure).join("; ");
    for fault in ["touches a label", "touches a state", "touches an edge", "crosses state 0"] {
        assert!(found.contains(fault), "{found}");
    }
}

fn chain(count: usize) -> Diagram {
    let vertex = |id| Vertex { id, label: cell(format!("q{id}")), initial: id == 0, ..Vertex::default() };
    let edges = (1..count).map(|to| Edge::new(to - 1, to, cell("a"))).collect();
    Diagram { nodes: (0..count).map(vertex).collect(), edges, ..Diagram::default() }
}

#[test]
fn a_chain_is_a_straight_line_in_the_usual_tikz() {
    let mut diagram = chain(3);
    diagram.edges.push(Edge::new(2, 2, cell("a, b")));
    let picture = tikz(&Figure::of(&diagram));
    for line in [
        r"\node[state, initial] (q0) at (0, 0) {$q_0$};",
        r"\node[state] (q1) at (2.18, 0) {$q_1$};",
        r"\path[->] (q0) edge node[above] {$a$} (q1);",
        r"\path[->] (q2) edge[loop above] node[above] {$a, b$} (q2);",
    ] {
        assert!(picture.contains(line), "{picture}");
    }
}

#[test]
fn a_long_edge_leaves_tikz_no_bend_to_work_out() {
    let mut figure = Figure::of(&chain(2));
    figure.nodes[1].centre.x = 1200.0;
    figure.links = vec![Link::between(&figure.nodes, 0, 1, Route::Bend(20.0))];
    assert!(tikz(&figure).contains("edge[controls={+("));
}

#[test]
fn nothing_moves_within_an_epoch() {
    let last = machine(6);
    let mut first = last.clone();
    first.nodes.truncate(3);
    first.nodes[0].label = cell("p").role(Role::Current);
    let [early, late] = &Figure::of_steps(&[&first, &last])[..] else { panic!() };
    assert_eq!(early.centres(), late.centres()[..3]);
    assert!(early.links.iter().all(|link| late.links.iter().any(|same| same.curve == link.curve)));
    assert_eq!(early.nodes[0].role, Role::Current);
}

#[test]
fn a_ring_is_round_and_given_places_are_kept() {
    let ring = Figure::of(&Diagram { structure: Structure::Ring, ..chain(6) });
    let middle = (ring.nodes[0].centre + ring.nodes[3].centre) * 0.5;
    let radius = middle.distance(ring.nodes[0].centre);
    assert!(ring.centres().iter().all(|centre| (centre.distance(middle) - radius).abs() < 0.1));
    assert!(ring.links.iter().all(|link| link.ends.unwrap().route == Route::Straight));
    let mut column = chain(3);
    for vertex in &mut column.nodes {
        vertex.place = Some(Place { column: 4, row: 10 - 3 * vertex.id });
    }
    let centres = Figure::of(&column).centres();
    assert!(centres.is_sorted_by(|one, next| one.x == next.x && one.y > next.y));
}

#[test]
fn an_empty_or_a_huge_diagram_is_drawn() {
    for count in [0, 1, 100, 5000] {
        let figure = Figure::of(&chain(count));
        let image = svg(&figure, true);
        let xml = roxmltree::Document::parse(&image).unwrap();
        assert_eq!(xml.descendants().filter(|node| node.has_tag_name("ellipse")).count(), count);
        assert!(!image.contains("NaN") && !tikz(&figure).contains("NaN"));
    }
}

#[test]
fn paper_has_the_lines_the_rules_the_dashes_the_stubs_and_the_outlines() {
    let card = Vertex { label: cell("</svg>\x1b"), lines: vec![vec![cell("item")]], ..Vertex::default() };
    let rules = vec![cell("push"), cell("pop").role(Role::New)];
    let stub = Edge { stub: Some(cell("far")), is_dashed: true, ..Edge::new(0, 1, cell("")) };
    let figure = Figure::of(&Diagram {
        nodes: vec![card],
        edges: vec![Edge { rules, ..Edge::default() }, stub],
        enclosures: vec![Enclosure { vertices: vec![0], label: cell("part") }],
        ..Diagram::default()
    });
    assert_eq!(figure.nodes[0].shape, Shape::Card);
    let [image, picture] = [svg(&figure, false), tikz(&figure)];
    roxmltree::Document::parse(&image).unwrap();
    for text in ["item", "push", "pop", "far", "dash", "part"] {
        assert!(image.contains(text) && picture.contains(text), "{text}");
    }
    assert!(image.contains("role-new") && picture.contains("orange"));
}

#[test]
fn a_long_list_of_letters_is_folded_and_read_back() {
    let letters: Vec<String> = ('a'..='z').chain('A'..='Z').step_by(2).map(String::from).collect();
    let source = format!("digraph {{ start -> p; p -> q [label=\"{}\"] }}", letters.join(", "));
    let figure = Figure::of_object(&documents(&[&source])[0].object).unwrap();
    assert!(figure.links[0].label.as_ref().unwrap().lines.len() > 1);
    assert_eq!(documents(&[&tikz(&figure)])[0].object.graph().unwrap().transitions().count(), letters.len());
}
