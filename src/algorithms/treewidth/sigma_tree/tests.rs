use std::collections::BTreeSet;

use serde_json::Value;

use crate::algorithms::treewidth::decomposition_from;
use crate::model::{Term, sorted_set};
use crate::testing::*;

/// Glues the letters' graphs. Returns each vertex's colour and degree, sorted.
fn decoded(result: &Value) -> Vec<(Option<String>, usize)> {
    let tree = Term::parse(result["tree"].as_str().unwrap()).unwrap();
    let list = |value: &Value| value.as_array().unwrap().clone();
    let index = |place: &Value| place.as_u64().map(|place| place as usize - 1);
    let letter =
        |node| list(&result["letters"]).into_iter().find(|letter| letter["name"] == tree.label(node));
    let mut colors = Vec::new();
    let mut edges = BTreeSet::new();
    let mut inherited = vec![Vec::new(); tree.len()];
    for node in tree.top_down() {
        let letter = letter(node).unwrap();
        let mut vertices = Vec::new();
        for (place, color) in list(&letter["colors"]).iter().enumerate() {
            let old = inherited[node].iter().find(|&&(at, _)| at == Some(place)).map(|&(_, v)| v);
            vertices.push(old.unwrap_or(colors.len()));
            colors.extend(old.is_none().then(|| color.as_str().map(String::from)));
        }
        for edge in list(&letter["edges"]) {
            edges.insert(sorted_set(list(&edge).iter().map(|place| vertices[index(place).unwrap()])));
        }
        for (&child, places) in tree.children(node).iter().zip(list(&letter["children"])) {
            inherited[child] = list(&places).iter().map(index).zip(vertices.iter().copied()).collect();
        }
    }
    let degree = |v: usize| edges.iter().filter(|edge| edge.contains(&v)).count();
    let mut vertices: Vec<_> = colors.into_iter().enumerate().map(|(v, color)| (color, degree(v))).collect();
    vertices.sort();
    vertices
}

#[test]
fn the_letters_give_back_the_graph() {
    for_all(graphs(), |graph| {
        let bags = decomposition_from("decompose", Object::Graph(graph.clone()), &[]);
        let inputs = vec![Object::Graph(graph.clone()), Object::Decomposition(bags)];
        let result = (outcome_of("decomposition-to-tree", inputs, &[]).fields)();
        let color = |v: usize| graph.colors[v].map(|color| super::color_name(color).to_owned());
        let degree = |v: usize| graph.edges().filter(|&(x, y)| x == v || y == v).count();
        let mut expected: Vec<_> = (0..graph.len()).map(|v| (color(v), degree(v))).collect();
        expected.sort();
        assert_eq!(decoded(&result), expected);
    });
}

#[test]
fn bags_that_are_alike_share_a_letter() {
    let result = json_from("decomposition-to-tree", &["example:triangles", "example:triangles-bags"], &[]);
    assert_eq!(result["tree"], "A(B(B(C, C), C), D)");
    assert_eq!(result["letters"][1]["children"], json!([[null, 1, 2], [1, 2, 3]]));
}

#[test]
fn bags_that_do_not_fit_are_refused() {
    let error = error_from("decomposition-to-tree", &["example:house", "example:torn-bags"], &[]);
    assert!(error.contains("no decomposition of the graph"), "{error}");
}
