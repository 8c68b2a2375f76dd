//! A figure as a TikZ picture that is easy to adjust by hand.

use super::{Arc, Disc, Figure, Outline, Point, color, distance};
use crate::engine::{Cell, Role};
use crate::formats::markup::latex;

/// It needs only packages that every TeX distribution has. `\fitted` shrinks what is too large for the page.
pub const LATEX_START: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,tikz}
\usetikzlibrary{automata,shapes.geometric}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\clubpenalty=10000 \widowpenalty=10000
\newsavebox{\fittedbox}
\newcommand{\fitted}[1]{\sbox{\fittedbox}{#1}%
  \ifdim\wd\fittedbox>\linewidth\sbox{\fittedbox}{\resizebox{\linewidth}{!}{\usebox{\fittedbox}}}\fi
  \ifdim\dimexpr\ht\fittedbox+\dp\fittedbox\relax>.85\textheight
    \resizebox*{!}{.85\textheight}{\usebox{\fittedbox}}\else\usebox{\fittedbox}\fi}
\begin{document}
";
pub const LATEX_END: &str = "\\end{document}\n";
/// TeX's lengths end at 16,383 points.
pub const LARGEST: f64 = 4000.0;
/// TikZ overflows when it works out the `bend` of an edge of some 1,000 points.
const LONGEST_BEND: f64 = 400.0;

/// None for plain text.
pub fn latex_color(role: Role) -> Option<&'static str> {
    (role != Role::Plain).then(|| color(role))
}

/// In the colour of its role.
pub fn latex_cell(cell: &Cell) -> String {
    let text = latex(&cell.text).replace("  ", "~~");
    // \textcolor drops a blank at the start.
    let text = text.strip_prefix(' ').map(|rest| format!("~{rest}")).unwrap_or(text);
    let text = if cell.role >= Role::Changed { format!("\\textbf{{{text}}}") } else { text };
    latex_color(cell.role)
        .filter(|_| !cell.text.is_empty())
        .map(|color| format!("\\textcolor{{{color}}}{{{text}}}"))
        .unwrap_or(text)
}

/// A whole document with one picture.
pub fn tikz_page(figure: &Figure) -> String {
    format!("{LATEX_START}\\pagestyle{{empty}}\n\\fitted{{%\n{}}}\n{LATEX_END}", tikz(figure))
}

/// A `tikzpicture`.
pub fn tikz(figure: &Figure) -> String {
    let extent = figure.nodes.iter().map(|disc| disc.centre.x.max(disc.centre.y)).fold(LARGEST, f64::max);
    let scale = LARGEST / extent;
    let arrows = if figure.undirected { "" } else { "->, " };
    let mut text = format!("\\begin{{tikzpicture}}[x=1pt, y=-1pt, auto, {arrows}>=stealth, initial text=, ");
    text += "every state/.style={ellipse, minimum size=26pt, inner sep=1pt}]\n";
    for enclosure in &figure.outlines {
        text += &outline(enclosure, scale);
    }
    for (index, disc) in figure.nodes.iter().enumerate() {
        text += &node(index, disc, scale);
    }
    for arc in &figure.edges {
        let mut options = Vec::from_iter(route(figure, arc, scale));
        options.extend(latex_color(arc.role).map(String::from));
        options.extend(arc.is_dashed.then(|| "dashed".to_owned()));
        text +=
            &format!("  \\path (q{}) edge[{}]{} (q{});\n", arc.from, options.join(", "), label(arc), arc.to);
    }
    text + "\\end{tikzpicture}"
}

fn outline(Outline { top_left, bottom_right, label }: &Outline, scale: f64) -> String {
    let [first, last] =
        [top_left, bottom_right].map(|at| format!("({:.0}, {:.0})", scale * at.x, scale * at.y));
    format!(
        "  \\draw[-, dotted, {}] {first} node[below right, inner sep=2pt] {{\\small {}}} rectangle {last};\n",
        color(label.role.or(Role::Faint)),
        latex(&label.text)
    )
}

/// A card's name over its lines.
fn card(disc: &Disc) -> String {
    let name = latex(&disc.vertex.label.text);
    let head = (!name.is_empty()).then(|| format!("\\multicolumn{{1}}{{@{{}}c@{{}}}}{{{name}}}"));
    let typed = |line: &Vec<Cell>| format!("\\ttfamily {}", line.iter().map(latex_cell).collect::<String>());
    let rows: Vec<String> = head.into_iter().chain(disc.vertex.lines.iter().map(typed)).collect();
    format!("\\begin{{tabular}}{{@{{}}l@{{}}}}{}\\end{{tabular}}", rows.join("\\\\ "))
}

fn node(index: usize, disc: &Disc, scale: f64) -> String {
    let mut options = vec!["state"];
    if disc.is_card() {
        options.push("rectangle, rounded corners=3pt, inner sep=4pt");
    }
    if disc.vertex.initial {
        options.push("initial");
    }
    if disc.vertex.accepting {
        options.push("accepting");
    }
    options.extend(latex_color(disc.vertex.label.role));
    let x = scale * disc.centre.x;
    let y = scale * disc.centre.y;
    let name = if disc.is_card() { card(disc) } else { latex(&disc.vertex.label.text) };
    format!("  \\node[{}] (q{index}) at ({x:.0}, {y:.0}) {{{name}}};\n", options.join(", "))
}

/// None for a straight edge.
fn route(figure: &Figure, arc: &Arc, scale: f64) -> Option<String> {
    let [start, out, back, end] = figure.curve(arc);
    if arc.is_loop() {
        Some(format!("loop {}", if arc.bend < 0.0 { "below" } else { "above" }))
    } else if arc.bend == 0.0 {
        None
    } else if distance(start, end) > LONGEST_BEND {
        let pull = |end: Point, control: Point| {
            format!("+({:.0}, {:.0})", scale * (control.x - end.x), scale * (control.y - end.y))
        };
        Some(format!("controls={{{} and {}}}", pull(start, out), pull(end, back)))
    } else {
        Some(format!("bend {}={}", if arc.bend < 0.0 { "right" } else { "left" }, arc.bend.abs()))
    }
}

fn label(arc: &Arc) -> String {
    let written = |line: &Cell| {
        let text = latex(&line.text);
        if line.role == arc.role { text } else { format!("\\textcolor{{{}}}{{{text}}}", color(line.role)) }
    };
    let lines: Vec<String> = arc.lines.iter().map(written).collect();
    if lines.is_empty() {
        return String::new();
    }
    let mut options = Vec::new();
    if !arc.is_loop() {
        if arc.bend < 0.0 {
            options.push("swap");
        }
        options.push("pos=.42");
    }
    if lines.len() > 1 {
        options.push("align=center");
    }
    options.push("inner sep=2pt");
    format!(" node[{}] {{{}}}", options.join(", "), lines.join("\\\\ "))
}
