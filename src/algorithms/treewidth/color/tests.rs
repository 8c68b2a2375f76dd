use crate::engine::{Content, Role};
use crate::model::graph::Graph;
use crate::testing::*;

#[test]
fn amarilli_example_9_2() {
    let star = |colors: &str| {
        json_from(
            "color",
            &[&format!("kind: graph\nedges: [[c, x], [c, y], [c, z]]\ncolors: {{{colors}}}")],
            &[],
        )
    };
    assert_eq!(
        star("x: R, y: G, z: G"),
        json!({ "holds": true, "colors": { "c": "B", "x": "R", "y": "G", "z": "G" } })
    );
    assert_eq!(
        [
            star("x: R, y: G, z: B")["holds"].clone(),
            json_from("color", &["example:clique-4"], &[])["holds"].clone(),
            json_from("color", &["example:clique-40"], &[])["holds"].clone()
        ],
        [false; 3]
    );
}

#[test]
fn the_steps_grow_linearly_at_fixed_width() {
    let steps = |length: usize| steps_from("color", &[&format!("example:strip-{length}")], &[]);
    assert!(steps(2000) <= 11 * steps(200));
}

#[test]
fn the_obstacle_is_named() {
    let last = |source| (outcome_of("color", vec![documents(&[source]).remove(0).object], &[]).text)();
    assert!(last("a b\nb b").contains("b has an edge to itself"));
    assert!(last("kind: graph\nedges: [[a, b]]\ncolors: {a: R, b: R}").contains("a and b are both given R"));
}

fn is_proper(graph: &Graph, color: impl Fn(usize) -> u8) -> bool {
    graph.edges().all(|(u, v)| color(u) != color(v))
        && (0..graph.len()).all(|v| graph.colors[v].is_none_or(|given| given == color(v)))
}

#[test]
fn agrees_with_trying_every_colouring() {
    for_all(graphs(), |graph| {
        // A colouring is a number in base 3, with a digit for each vertex.
        let digit = |number: u32, v: usize| (number / 3u32.pow(v as u32) % 3) as u8;
        let is_colourable =
            (0..3u32.pow(graph.len() as u32)).any(|number| is_proper(&graph, |v| digit(number, v)));
        let found = json_of("color", Object::Graph(graph.clone()), &[]);
        assert_eq!(found["holds"], is_colourable);
        if is_colourable {
            let color = |v| "RGB".find(found["colors"][graph.name(v)].as_str().unwrap()).unwrap() as u8;
            assert!(is_proper(&graph, color));
        }
    });
}

#[test]
fn no_vertex_loses_its_colour_to_the_spotlight() {
    for content in pane_contents("graph", "color", &["example:house"], &[]) {
        let Content::Diagram(graph) = content else { panic!("it is a diagram") };
        assert!(graph.nodes.iter().all(|node| node.label.role <= Role::Used));
    }
}

#[test]
fn a_table_says_which_child_rules_a_colouring_out() {
    let Content::Strips(table) = &pane_contents("table", "color", &["example:house"], &[])[3] else {
        panic!("it is made of strips")
    };
    let row = |row: usize| table.cells[row].iter().map(|cell| cell.text.as_str()).collect::<String>();
    assert_eq!([row(3), row(4)], ["✓✓✓✓✗✗✗✗✗✗✗✗", "✓✓✓✓"]);
    assert!(sentences("color", &["example:house"], &[])[5].ends_with("{a,b,c} never has b = R and c = G."));
}
