use super::Web;
use super::figure::Figure;
use super::places::places;
use super::vector::{Hull, Vector, cross};
use crate::engine::{Diagram, Edge, Place, Structure, Vertex, cell};
use crate::panes::diagram::{Plan, Shape};
use crate::panes::drawing::Room;
use crate::panes::geometry::size;
use crate::panes::{Look, buffer_lines};

type Edges = Vec<[usize; 2]>;

fn web(order: usize, edges: &[[usize; 2]]) -> Diagram {
    Diagram {
        nodes: (0..order).map(|id| Vertex { id, label: cell(id), ..Vertex::default() }).collect(),
        edges: edges.iter().map(|&[from, to]| Edge::new(from, to, cell(""))).collect(),
        undirected: true,
        structure: Structure::Web,
        ..Diagram::default()
    }
}

fn shape(diagram: &Diagram) -> Shape {
    Shape::of(diagram, Look::default(), |_| false)
}

fn renumbered(order: usize, edges: &Edges, seed: u64) -> Edges {
    let mut names = Vec::from_iter(0..order);
    fastrand::Rng::with_seed(seed).shuffle(&mut names);
    edges.iter().map(|edge| edge.map(|end| names[end])).collect()
}

fn crossings(places: &[Vector], edges: &Edges) -> usize {
    let ends = |edge: &[usize; 2]| edge.map(|end| places[end]);
    let crossed = |(index, edge): (usize, &[usize; 2])| {
        let apart = edges[..index].iter().filter(|other| !other.iter().any(|end| edge.contains(end)));
        apart.filter(|other| cross(ends(edge), ends(other))).count()
    };
    edges.iter().enumerate().map(crossed).sum()
}

/// In tenths, from the least.
fn radii(places: &[Vector]) -> Vec<usize> {
    let mut radii: Vec<usize> = places.iter().map(|at| (10.0 * at.length()).round() as usize).collect();
    radii.sort_unstable();
    radii
}

fn petersen() -> Edges {
    (0..5).flat_map(|at| [[at, (at + 1) % 5], [at, at + 5], [at + 5, (at + 2) % 5 + 5]]).collect()
}

fn lines(diagram: &Diagram, room: Room) -> Vec<String> {
    let shape = shape(diagram);
    let lines = buffer_lines(&Plan::of(&shape).draw(diagram, &shape, room, Look::default()).unwrap().buffer);
    println!("{}", lines.join("\n"));
    lines
}

#[test]
fn petersen_s_graph_is_a_pentagon_round_a_pentagram_however_it_is_numbered() {
    for seed in 0..10 {
        let edges = renumbered(10, &petersen(), seed);
        let places = places(&shape(&web(10, &edges)));
        assert_eq!(radii(&places), [[5; 5], [10; 5]].concat());
        assert_eq!(crossings(&places, &edges), 5);
    }
}

#[test]
fn petersen_s_graph_fits_a_small_pane_with_straight_edges() {
    let diagram = web(10, &petersen());
    let shape = shape(&diagram);
    let web = Web::of(&shape).unwrap();
    assert!(web.sizes()[0].fits(size(46, 13)));
    assert_eq!(Figure::of(&shape, &web.places, web.fits[0].scale).unwrap().faults, 0);
    assert_eq!(lines(&diagram, Room::UNBOUNDED).concat().matches('(').count(), 10);
}

#[test]
fn dashed_edges_move_no_vertex() {
    let mut filled = web(10, &petersen());
    filled.edges.extend([2, 3].map(|to| Edge { is_dashed: true, ..Edge::new(0, to, cell("")) }));
    assert_eq!(places(&shape(&filled)), places(&shape(&web(10, &petersen()))));
}

#[test]
fn separate_parts_stand_side_by_side() {
    let places = places(&shape(&web(6, &[[0, 2], [2, 4], [4, 0], [1, 3], [3, 5], [5, 1]])));
    assert!([0, 2, 4].iter().all(|&left| [1, 3, 5].iter().all(|&right| places[left].x < places[right].x)));
}

#[test]
fn a_grid_is_a_grid() {
    let across = (0..12).filter(|at| at % 4 < 3).map(|at| [at, at + 1]);
    let edges = renumbered(12, &across.chain((0..8).map(|at| [at, at + 4])).collect(), 1);
    let places = places(&shape(&web(12, &edges)));
    assert_eq!(Hull::of(&places).span, Vector { x: 3.0, y: 2.0 });
    assert!(edges.iter().all(|&[u, v]| places[u].distance(places[v]) == 1.0));
}

#[test]
fn a_cycle_and_a_clique_are_rings() {
    let cycle = renumbered(7, &(0..7).map(|at| [at, (at + 1) % 7]).collect(), 2);
    let clique: Edges = (0..5).flat_map(|to| (0..to).map(move |from| [from, to])).collect();
    for (order, edges, expected) in [(7, cycle, 0), (5, clique, 5)] {
        let places = places(&shape(&web(order, &edges)));
        assert_eq!(radii(&places), vec![10; order]);
        assert_eq!(crossings(&places, &edges), expected);
    }
}

#[test]
fn given_places_are_kept_and_an_edge_bends_round_a_vertex_in_its_way() {
    let mut diagram = web(3, &[[0, 1], [1, 2], [0, 2]]);
    for vertex in &mut diagram.nodes {
        vertex.place = Some(Place { column: 9 - vertex.id, row: 0 });
    }
    let lines = lines(&diagram, Room::UNBOUNDED);
    let names = |line: &String| line.chars().filter(char::is_ascii_digit).collect::<String>();
    assert!(lines.iter().any(|line| names(line) == "210"));
    assert!(lines.len() > 1);
}

#[test]
fn a_cayley_graph_has_its_arrowheads_its_loops_and_its_labels() {
    let mut diagram = Diagram { undirected: false, structure: Structure::Ring, ..web(5, &[]) };
    for from in 0..5 {
        diagram.edges.push(Edge::new(from, (from + 1) % 5, cell("a")));
        diagram.edges.push(Edge::new(from, [0, 0, 2, 1, 4][from], cell("b")));
    }
    let text = lines(&diagram, Room { size: size(70, 20), wanted_row: None }).concat();
    assert_eq!(text.matches(['▲', '◥', '▶', '◢', '▼', '◣', '◀', '◤']).count(), 7);
    assert_eq!([text.matches('a').count(), text.matches('b').count()], [5, 5]);
}

#[test]
fn an_initial_arrow_keeps_clear_of_edges() {
    let mut path = web(2, &[[0, 1]]);
    path.nodes.iter_mut().for_each(|vertex| vertex.initial = true);
    let text = lines(&path, Room::UNBOUNDED).concat();
    assert_eq!([text.matches('▶').count(), text.matches('▼').count()], [1, 1]);
}

#[test]
fn ascii_gets_boxes() {
    let shape = Shape::of(&web(3, &[[0, 1]]), Look { ascii: true, ..Look::default() }, |_| false);
    assert!(matches!(Plan::of(&shape), Plan::Routed(_)));
}

#[test]
fn every_vertex_of_a_random_graph_is_drawn() {
    let mut random = fastrand::Rng::with_seed(3);
    for order in 0..13 {
        let pairs = (0..order).flat_map(|to| (0..=to).map(move |from| [from, to]));
        let edges: Edges = pairs.filter(|_| random.usize(..order) < 3).collect();
        let text = lines(&web(order, &edges), Room { size: size(76, 15), wanted_row: None }).concat();
        assert!((0..order).all(|name| text.contains(&name.to_string())));
    }
}
