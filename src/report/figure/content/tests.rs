//! Whatever a pane holds, nothing in its figure touches what it should not.

use crate::engine::{
    Arrow, BoxLink, Cell, Content, Frame, Heading, Role, RowInBox, Scene, Tree, TreeStyle, Viewport, cell,
    faint, sign,
};
use crate::formats::Reading;
use crate::report::figure::drawing::{Ends, Figure, Label, Link, Node};
use crate::report::figure::geometry::{Point, Rectangle};
use crate::report::figure::tikz_page;
use crate::testing::*;

/// Things that overlap by less only share a border.
const TOLERANCE: f64 = 0.1;
/// A node's reach is less only inside it.
const INSIDE: f64 = 0.9;

fn overlap(one: Rectangle, other: Rectangle) -> bool {
    let one = one.grown(-TOLERANCE);
    one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom
}

fn points(link: &Link) -> Vec<Point> {
    let length: f64 = link.curve.0.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    link.curve.corners(length as usize + 1)
}

#[track_caller]
fn assert_tidy(figure: &Figure) {
    let labels: Vec<&Label> =
        figure.links.iter().flat_map(|link| &link.label).chain(&figure.labels).collect();
    let areas: Vec<Rectangle> =
        labels.iter().map(|label| label.bounds()).chain(figure.nodes.iter().map(Node::bounds)).collect();
    for (index, &area) in areas.iter().enumerate() {
        let other = areas[..index].iter().find(|&&other| overlap(area, other));
        assert!(other.is_none(), "{area:?} touches {other:?}");
    }
    for link in &figure.links {
        let points = points(link);
        let extent =
            points.iter().map(|&at| Rectangle::at(at).grown(1.0)).reduce(Rectangle::covering).unwrap();
        for (index, &area) in areas.iter().enumerate().filter(|&(_, &area)| overlap(area, extent)) {
            let is_crossed = |&at: &Point| match index.checked_sub(labels.len()) {
                Some(node) => figure.nodes[node].reach(at, 0.0) < INSIDE,
                None => overlap(area, Rectangle::at(at)),
            };
            assert!(!points.iter().any(is_crossed), "{link:?} crosses {area:?}");
        }
    }
}

fn figure_of(draw: impl FnOnce(&mut Scene, Heading)) -> Figure {
    let mut frame = Frame::default();
    draw(&mut Scene::new(&mut frame, &Viewport::default()), Heading::new("pane", "Pane"));
    Figure::of_content(&frame.panes[0].content).unwrap()
}

fn word(random: &mut fastrand::Rng, longest: usize) -> Cell {
    cell(String::from_iter(
        (0..random.usize(..=longest)).map(|_| random.choice(['a', 'm', '$', 'é']).unwrap()),
    ))
}

fn random_tree(random: &mut fastrand::Rng) -> Tree {
    let styles = [TreeStyle::Down, TreeStyle::Sideways, TreeStyle::Fitting];
    let mut tree = Tree::new(random.choice(styles).unwrap());
    let count = random.usize(1..24);
    let [longest_name, longest_label] = [(); 2].map(|()| random.choice([0, 1, 4, 14]).unwrap());
    // Few parents make wide fans.
    let parents = random.usize(1..=count);
    for node in 0..count {
        let parent = (node > 0 && random.u8(..12) > 0).then(|| random.usize(..node.min(parents)));
        tree.add(parent, word(random, longest_label), vec![word(random, longest_name)]);
    }
    for _ in 0..random.choice([0, 0, 2, 6]).unwrap() {
        tree.arrows.push(Arrow { from: random.usize(..count), to: random.usize(..count), role: Role::Plain });
    }
    tree
}

#[test]
fn in_a_tree_no_label_touches_a_label_a_node_or_an_edge_and_no_edge_crosses_a_node() {
    for seed in 0..200 {
        let tree = random_tree(&mut fastrand::Rng::with_seed(seed));
        let figure = Figure::of_any_content(&Content::Tree(tree.clone()));
        println!("seed {seed}");
        assert_tidy(&figure);
        let labels = figure.links.iter().flat_map(|link| &link.label).chain(&figure.labels);
        assert_eq!(labels.count(), tree.nodes.iter().filter(|node| !node.link.text.is_empty()).count());
        let heads = figure.links.iter().filter(|link| link.is_dashed && link.has_arrow);
        assert_eq!(heads.count(), tree.arrows.iter().filter(|arrow| arrow.from != arrow.to).count());
    }
}

#[test]
fn the_suffix_tree_of_banana_has_straight_edges_each_with_its_label() {
    let mut tree = Tree::new(TreeStyle::Fitting);
    let root = Some(tree.add(None, cell(""), vec![cell("ε")]));
    let mut add = |parent, factor: &str, name: &str| Some(tree.add(parent, cell(factor), vec![cell(name)]));
    add(root, "$", "7");
    let a = add(root, "a", "a");
    add(root, "banana$", "1");
    let na = add(root, "na", "na");
    add(a, "$", "6");
    let ana = add(a, "na", "ana");
    for (parent, leaves) in [(na, ["5", "3"]), (ana, ["4", "2"])] {
        add(parent, "$", leaves[0]);
        add(parent, "na$", leaves[1]);
    }
    let figure = Figure::of_any_content(&Content::Tree(tree));
    assert_tidy(&figure);
    assert_eq!(figure.links.len(), 10);
    assert!(figure.links.iter().all(|link| link.ends.is_some() && link.label.is_some()));
}

#[test]
fn a_very_deep_tree_needs_no_stack() {
    let mut tree = Tree::new(TreeStyle::Down);
    (0..20_000).fold(None, |parent, _| Some(tree.add(parent, cell(""), Vec::new())));
    assert_eq!(Figure::of_any_content(&Content::Tree(tree)).links.len(), 19_999);
}

#[test]
fn a_line_between_egg_boxes_crosses_no_box_and_no_name() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let mut rows = Vec::new();
        for number in 0..7 {
            rows.extend(vec![RowInBox { number, columns: random.usize(1..=4) }; random.usize(1..4)]);
        }
        let pairs =
            (0..7).flat_map(|lower| (0..lower).map(move |upper| BoxLink { upper, lower, role: Role::Plain }));
        let links: Vec<BoxLink> = pairs.filter(|_| random.u8(..4) == 0).collect();
        let figure = figure_of(|scene, heading| {
            scene
                .table(heading, (rows.len(), 4), (0, 0))
                .boxes(|row| rows[row])
                .box_links(links.clone())
                .stub(|row| cell(format!("J{}", rows[row].number)))
                .cells(|_, _| word(&mut random, 5));
        });
        assert_tidy(&figure);
        assert_eq!(figure.nodes.len(), rows.iter().map(|row| row.columns).sum::<usize>());
        assert!(figure.links.len() >= links.len());
    }
}

#[test]
fn the_labels_of_bars_braces_and_pointers_stay_apart() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let mut spans = || {
            let cuts = Vec::from_iter((0..=9).filter(|_| random.bool()));
            Vec::from_iter(cuts.windows(2).map(|ends| (ends[0]..ends[1], word(&mut random, 12))))
        };
        let [bars, braces] = [spans(), spans()];
        assert_tidy(&figure_of(|scene, heading| {
            scene
                .strips(heading, 9, 0)
                .ruler()
                .bars(faint("nodes"), bars)
                .strip("word", |_| word(&mut random, 3))
                .braces(braces)
                .pointer(Some(random.usize(..9)), word(&mut random, 20));
        }));
    }
}

#[test]
fn a_bar_spans_its_factor() {
    let figure = figure_of(|scene, heading| {
        scene.strips(heading, 4, 0).bars(faint(""), [(1..3, cell("node"))]).strip("", cell);
    });
    let [bar, _, first, last, _] = [0, 1, 2, 3, 4].map(|node| figure.nodes[node].bounds());
    assert!((bar.left - first.left).abs() < 2.0 && (bar.right - last.right).abs() < 2.0);
    assert!(bar.bottom < first.top);
}

#[test]
fn stacks_of_different_heights_stand_on_one_floor() {
    let lines = [["A", " "], ["Z", "Z"]].map(|[left, right]| vec![cell(left), sign("  "), cell(right)]);
    let figure = figure_of(|scene, heading| {
        scene.stack(heading, 2, |row| lines[row].clone()).tiles();
    });
    assert_tidy(&figure);
    let floor = figure.links[0].curve.at(0.0).y;
    let is_on_floor = |node: &Node| (node.name[0].text.clone(), node.bounds().bottom == floor);
    let expected = [("Z", true), ("A", false), ("Z", true)].map(|(name, is_low)| (name.to_owned(), is_low));
    assert_eq!(Vec::from_iter(figure.nodes.iter().map(is_on_floor)), expected);
}

#[test]
fn a_tree_automaton_has_an_arrow_for_each_rule() {
    let rules = "['a -> p', 'g(p) -> long', 'f(p, long, r, p) -> r']";
    let text = format!("kind: tree-automaton\nfinal: [r]\ntransitions: {rules}");
    let figure = Figure::of_object(&documents(&[&text])[0].object).unwrap();
    assert_tidy(&figure);
    let arrows = figure.links.iter().filter(|link| link.has_arrow).map(|link| link.ends.unwrap());
    let rule = |ends: Ends| [ends.from, ends.to].map(|node| figure.nodes[node].name[0].text.as_str());
    assert_eq!(Vec::from_iter(arrows.map(rule)), [["a", "p"], ["g", "long"], ["f", "r"]]);
    assert_eq!(figure.nodes.iter().filter(|node| node.accepting).count(), 2);
    assert!(Reading::default().text(&tikz_page(&figure), "tex").is_err());
}

#[test]
fn a_decomposition_is_a_tree_of_bags_with_the_first_on_top() {
    let object = outcome_from("decompose", &["example:hexagon"], &[]).object().unwrap();
    let figure = Figure::of_object(&object).unwrap();
    assert_tidy(&figure);
    assert_eq!((figure.nodes.len(), figure.links.len()), (4, 3));
    assert!(figure.nodes[1..].iter().all(|bag| bag.centre.y > figure.nodes[0].centre.y));
}
