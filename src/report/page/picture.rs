//! Diagrams, trees and egg-boxes, as the SVG of their figures, with words for those who cannot see it.

use rustc_hash::FxHashMap;

use super::text::{escaped, role_name, when};
use crate::engine::{Arrow, Cell, Content, Diagram, Grid, Role, Tree, TreeNode, Vertex};
use crate::model::prose::clipped;
use crate::report::figure::{Figure, svg_within};

/// The size of a figure's text, in its own points. The page sets it at about the size of other text.
const POINTS_PER_EM: f64 = 8.5;
/// Round a figure, in points.
const MARGIN: f64 = 3.0;
/// In characters. Nobody would listen to more.
const LONGEST_DESCRIPTION: usize = 1500;
/// A tree with more has only those that the step uses.
const MOST_ARROWS: usize = 12;

/// Diagrams of one pane that have the same key share a layout.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LayoutKey {
    epoch: usize,
    /// The vertices' ids, if it is only a part. All the parts together could be too large to lay out.
    part: Vec<usize>,
}

impl LayoutKey {
    pub fn of(diagram: &Diagram) -> Self {
        let part = diagram.nodes.iter().map(|vertex| vertex.id).filter(|_| diagram.omitted > 0);
        Self { epoch: diagram.epoch, part: part.collect() }
    }
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

fn spoken(cells: &[Cell]) -> String {
    let text: String = cells.iter().map(|cell| cell.text.as_str()).collect();
    let role = cells.iter().map(|cell| cell.role).max().filter(|&role| role > Role::Waiting);
    role.and_then(role_name).map_or_else(|| text.trim().into(), |role| format!("{} ({role})", text.trim()))
}

fn diagram_in_words(diagram: &Diagram) -> String {
    let vertex = |vertex: &Vertex| {
        let name = spoken(std::slice::from_ref(&vertex.label));
        let lines: String = vertex.lines.iter().map(|line| format!(", {}", spoken(line))).collect();
        format!("{name}{}{}{lines}", when(vertex.initial, ", initial"), when(vertex.accepting, ", final"))
    };
    let names: FxHashMap<usize, &str> =
        diagram.nodes.iter().map(|vertex| (vertex.id, vertex.label.text.as_str())).collect();
    let edges = diagram.edges.iter().filter_map(|edge| {
        let to = edge.stub.as_ref().map(|name| name.text.as_str()).or(names.get(&edge.to).copied())?;
        let label = joined(edge.lines().iter().map(|line| spoken(std::slice::from_ref(line))), ", ");
        let on = when(edge.lines().iter().any(|line| !line.text.is_empty()), " on ");
        Some(format!("{} to {to}{on}{label}", names.get(&edge.from)?))
    });
    format!("Diagram: {}. Edges: {}.", joined(diagram.nodes.iter().map(vertex), "; "), joined(edges, "; "))
}

fn tree_in_words(tree: &Tree) -> String {
    let node = |node: &TreeNode| match node.parent {
        None => format!("root {}", spoken(&node.label)),
        Some(parent) => {
            let parent: String = tree.nodes[parent].label.iter().map(|cell| cell.text.as_str()).collect();
            let by = when(!node.link.text.is_empty(), " by ");
            format!("{} under {parent}{by}{}", spoken(&node.label), node.link.text)
        }
    };
    format!("Tree: {}.", joined(tree.nodes.iter().map(node), "; "))
}

fn boxes_in_words(grid: &Grid) -> String {
    let row = |(name, cells): (&Cell, &Vec<Cell>)| {
        let filled = cells.iter().filter(|cell| !cell.text.is_empty());
        format!("{} {}", name.text, joined(filled.map(|cell| spoken(std::slice::from_ref(cell))), ", "))
    };
    format!("Boxes, row by row: {}.", joined(grid.stub.iter().zip(&grid.cells).map(row), "; "))
}

/// None for what is set as a table or a list.
fn in_words(content: &Content) -> Option<String> {
    match content {
        Content::Diagram(diagram) => Some(diagram_in_words(diagram)),
        Content::Tree(tree) => Some(tree_in_words(tree)),
        Content::Table(grid) if !grid.boxes.is_empty() => Some(boxes_in_words(grid)),
        _ => None,
    }
}

/// With the arrows that the screen would draw. Many would tangle, and take long to route at every step.
fn untangled(tree: &Tree) -> Tree {
    let is_drawn = |arrow: &&Arrow| tree.arrows.len() <= MOST_ARROWS || arrow.role > Role::Plain;
    Tree {
        arrows: tree.arrows.iter().filter(is_drawn).cloned().collect(),
        spare_arrows: Vec::new(),
        ..tree.clone()
    }
}

/// The contents are all of one kind.
fn figures(contents: &[&Content]) -> Vec<Option<Figure>> {
    let diagrams: Vec<&Diagram> = contents
        .iter()
        .filter_map(|content| if let Content::Diagram(diagram) = content { Some(diagram) } else { None })
        .collect();
    if !diagrams.is_empty() {
        return Figure::of_steps(&diagrams).into_iter().map(Some).collect();
    }
    let trees: Vec<Tree> = contents
        .iter()
        .filter_map(|content| if let Content::Tree(tree) = content { Some(untangled(tree)) } else { None })
        .collect();
    if !trees.is_empty() {
        return Figure::of_tree_steps(&Vec::from_iter(&trees)).into_iter().map(Some).collect();
    }
    contents.iter().map(|content| in_words(content).and_then(|_| Figure::of_content(content))).collect()
}

/// Pictures that show the same part of the plane, so that what two of them share stays where it is.
fn aligned_pictures(contents: &[&Content]) -> Vec<Option<String>> {
    let figures = figures(contents);
    let bounds = figures.iter().flatten().map(Figure::bounds).reduce(|all, bounds| all.covering(bounds));
    let bounds = bounds.unwrap_or_default().grown(MARGIN);
    let picture = |(figure, content): (Option<Figure>, &&Content)| {
        Some(format!(
            "<div class=\"picture\" role=\"img\" aria-label=\"{}\" style=\"--width:{:.2}\">{}</div>",
            escaped(&clipped(&in_words(content)?, LONGEST_DESCRIPTION)),
            bounds.size().width / POINTS_PER_EM,
            svg_within(&figure?, bounds, false).replace(">\n", ">")
        ))
    };
    figures.into_iter().zip(contents).map(picture).collect()
}

/// For each version of one pane, its picture if it has one.
pub fn pictures(versions: &[&Content]) -> Vec<Option<String>> {
    let mut alike: FxHashMap<Option<LayoutKey>, Vec<usize>> = FxHashMap::default();
    for (index, content) in versions.iter().enumerate() {
        let key = if let Content::Diagram(diagram) = content { Some(LayoutKey::of(diagram)) } else { None };
        alike.entry(key).or_default().push(index);
    }
    let mut pictures = vec![None; versions.len()];
    for indices in alike.into_values() {
        let contents: Vec<&Content> = indices.iter().map(|&index| versions[index]).collect();
        for (index, picture) in indices.into_iter().zip(aligned_pictures(&contents)) {
            pictures[index] = picture;
        }
    }
    pictures
}
