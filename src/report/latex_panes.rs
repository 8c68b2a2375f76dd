//! The content of a pane, set in LaTeX.

use super::figure::{CHARACTER, Figure, LARGEST, latex_cell, latex_color, tikz};
use super::grid_rows::GridRows;
use crate::engine::{Arrow, Cell, Cells, Content, List, Tree, TreeNode};
use crate::formats::labelled_graph::Point;
use crate::formats::markup::latex;

/// In points: between a tree's siblings, and from one level to the next.
const SIBLING_GAP: f64 = 14.0;
const LEVEL_PITCH: f64 = 36.0;
/// In bytes. A line that is longer may not fit the page.
const LONGEST_UNFOLDED: usize = 80;

/// A `tabular` or a `tikzpicture`.
pub fn latex_content(content: &Content) -> String {
    match content {
        Content::Table(grid) => {
            let rows = GridRows::of(grid);
            tabular(&rows, if rows.has_row_names { "r|" } else { "c" })
        }
        Content::Strips(grid) => {
            format!("\\setlength{{\\tabcolsep}}{{2pt}}{}", tabular(&GridRows::of(grid), "c"))
        }
        Content::List(list) => latex_list(list),
        Content::Tree(tree) => latex_tree(tree),
        Content::Diagram(diagram) => tikz(&Figure::of(diagram)),
    }
}

fn tabular(grid: &GridRows, first_column: &str) -> String {
    let row = |cells: &Cells| cells.iter().map(latex_cell).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    let head = grid.head.as_ref().map(|head| row(head) + "\\hline\n").unwrap_or_default();
    let body: String = grid.rows.iter().map(row).collect();
    let other_columns = "c".repeat(grid.columns - 1);
    format!("\\begin{{tabular}}{{{first_column}{other_columns}}}\n{head}{body}\\end{{tabular}}")
}

fn latex_list(list: &List) -> String {
    let row = |line: &Cells| line.iter().map(latex_cell).collect::<String>() + " \\\\\n";
    let is_long = |line: &Cells| line.iter().map(|cell| cell.text.len()).sum::<usize>() > LONGEST_UNFOLDED;
    let column = if list.wraps && list.lines.iter().any(is_long) { "p{.9\\linewidth}" } else { "l" };
    let body: String = list.lines.iter().map(row).collect();
    format!("\\ttfamily\\begin{{tabular}}{{{column}}}\n{body}\\end{{tabular}}")
}

fn node_width(node: &TreeNode) -> f64 {
    let length = |cell: &Cell| cell.text.chars().count();
    let label = node.label.iter().map(length).sum();
    let longest = node.below.iter().chain([&node.link]).map(length).fold(label, usize::max);
    CHARACTER * longest as f64 + SIBLING_GAP
}

/// The root on top, and each node centred over its children.
fn centres(nodes: &[TreeNode]) -> Vec<Point> {
    let mut children_width = vec![0.0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            children_width[parent] += node_width(node).max(children_width[index]);
        }
    }
    // Where the next child of each node starts, and then the next root.
    let mut next_left = vec![0.0; nodes.len() + 1];
    let mut centres: Vec<Point> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let width = node_width(node).max(children_width[index]);
        let parent = node.parent.unwrap_or(nodes.len());
        let y = node.parent.map_or(0.0, |parent| centres[parent].y + LEVEL_PITCH);
        centres.push(Point { x: next_left[parent] + width / 2.0, y });
        next_left[index] = next_left[parent] + (width - children_width[index]) / 2.0;
        next_left[parent] += width;
    }
    centres
}

fn latex_tree(tree: &Tree) -> String {
    let centres = centres(&tree.nodes);
    let scale = LARGEST / centres.iter().map(|centre| centre.x.max(centre.y)).fold(LARGEST, f64::max);
    let mut text = "\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=2pt]\n".to_owned();
    for (index, (node, centre)) in tree.nodes.iter().zip(centres).enumerate() {
        let mut lines: Vec<String> = vec![node.label.iter().map(latex_cell).collect()];
        if lines[0].is_empty() {
            lines[0] = "$\\bullet$".into();
        }
        lines.extend(node.below.iter().map(latex_cell));
        text += &format!(
            "  \\node[align=center] (n{index}) at ({:.0}, {:.0}) {{\\strut {}}};\n",
            scale * centre.x,
            scale * centre.y,
            lines.join("\\\\ \\strut ")
        );
        if let Some(parent) = node.parent {
            let color = latex_color(node.link.role).unwrap_or_default();
            let label = if node.link.text.is_empty() {
                String::new()
            } else {
                format!(" node[fill=white, inner sep=1pt, pos=.6] {{{}}}", latex(&node.link.text))
            };
            text += &format!("  \\draw[{color}] (n{parent}) --{label} (n{index});\n");
        }
    }
    for Arrow { from, to, role } in &tree.arrows {
        let color = latex_color(*role).unwrap_or("gray");
        text += &format!("  \\draw[->, dashed, {color}] (n{from}) to[bend left=15] (n{to});\n");
    }
    text + "\\end{tikzpicture}"
}
