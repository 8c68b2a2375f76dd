//! Frames set as a document, in Markdown or LaTeX.

use super::steps::is_partial;
use crate::engine::{Cell, Content, Frame, Grid, Pane, Rank, Role, Tree};
use crate::formats::figure::{Figure, LATEX_END, LATEX_START, latex_color, tikz};
use crate::formats::markup::{latex, markdown};
use crate::panes::{Look, pane_text};

#[derive(Clone, Copy, PartialEq)]
pub enum Markup {
    Markdown,
    Latex,
}

pub struct Handout {
    markup: Markup,
    look: Look,
    /// The code and the panes as they were last set: what has not changed is not repeated.
    code: &'static [&'static str],
    panes: Vec<Pane>,
}

/// The header, if there is one, and the rows.
fn grid_rows(grid: &Grid) -> (Option<Vec<Cell>>, Vec<Vec<Cell>>) {
    let has_stub = grid.stub.iter().any(|stub| !stub.text.is_empty());
    let row = |(index, cells): (usize, &Vec<Cell>)| {
        let stub = grid.stub.get(index).cloned().unwrap_or_default();
        let text = format!("{} {}", grid.margin.get(index).map_or("", |margin| margin.trim()), stub.text)
            .trim()
            .to_owned();
        has_stub.then_some(Cell { text, ..stub }).into_iter().chain(cells.iter().cloned()).collect()
    };
    let head =
        has_stub.then(|| crate::engine::cell(&grid.corner)).into_iter().chain(grid.head.iter().cloned());
    (
        grid.head.iter().any(|head| !head.text.is_empty()).then(|| head.collect()),
        grid.cells.iter().enumerate().map(row).collect(),
    )
}

fn latex_cell(cell: &Cell) -> String {
    let text = latex(&cell.text).replace("  ", "~~");
    // \textcolor drops a blank at the start.
    let text = text.strip_prefix(' ').map(|rest| format!("~{rest}")).unwrap_or(text);
    let text = if cell.role >= Role::Changed { format!("\\textbf{{{text}}}") } else { text };
    latex_color(cell.role)
        .filter(|_| !cell.text.is_empty())
        .map(|color| format!("\\textcolor{{{color}}}{{{text}}}"))
        .unwrap_or(text)
}

/// The root on top, and each node centred over its children.
fn latex_tree(tree: &Tree) -> String {
    let nodes = &tree.nodes;
    let own_width = |node: usize| {
        let label: usize = nodes[node].label.iter().map(|cell| cell.text.chars().count()).sum();
        let others =
            nodes[node].below.iter().chain([&nodes[node].link]).map(|cell| cell.text.chars().count());
        5.6 * others.fold(label, usize::max) as f64 + 14.0
    };
    let mut under = vec![0.0; nodes.len()];
    for node in (0..nodes.len()).rev() {
        if let Some(parent) = nodes[node].parent {
            under[parent] += own_width(node).max(under[node]);
        }
    }
    // Where the next child of each node starts, and then the next root.
    let (mut next, mut places) = (vec![0.0; nodes.len() + 1], Vec::<(f64, f64)>::new());
    for (index, node) in nodes.iter().enumerate() {
        let (width, parent) = (own_width(index).max(under[index]), node.parent.unwrap_or(nodes.len()));
        places.push((next[parent] + width / 2.0, node.parent.map_or(0.0, |parent| places[parent].1 + 36.0)));
        next[index] = next[parent] + (width - under[index]) / 2.0;
        next[parent] += width;
    }
    let scale = 4000.0 / places.iter().map(|place| place.0.max(place.1)).fold(4000.0, f64::max);
    let mut text = "\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=2pt]\n".to_owned();
    for (index, (node, (x, y))) in nodes.iter().zip(places).enumerate() {
        let lines = [node.label.iter().map(latex_cell).collect()]
            .into_iter()
            .chain(node.below.iter().map(latex_cell))
            .collect::<Vec<String>>();
        text += &format!(
            "  \\node[align=center] (n{index}) at ({:.0}, {:.0}) {{\\strut {}}};\n",
            scale * x,
            scale * y,
            lines.join("\\\\ \\strut ")
        );
        if let Some(parent) = node.parent {
            let label = if node.link.text.is_empty() {
                String::new()
            } else {
                format!(" node[fill=white, inner sep=1pt, pos=.6] {{{}}}", latex(&node.link.text))
            };
            text += &format!(
                "  \\draw[{}] (n{parent}) --{label} (n{index});\n",
                latex_color(node.link.role).unwrap_or_default()
            );
        }
    }
    text + "\\end{tikzpicture}"
}

fn latex_content(content: &Content) -> String {
    let row = |cells: &Vec<Cell>| cells.iter().map(latex_cell).collect::<Vec<_>>().join(" & ") + " \\\\\n";
    match content {
        Content::Table(grid) | Content::Strips(grid) => {
            let (head, rows) = grid_rows(grid);
            let columns = head.iter().chain(&rows).map(Vec::len).max().unwrap_or(1).max(1);
            let is_ruled =
                matches!(content, Content::Table(_)) && grid.stub.iter().any(|stub| !stub.text.is_empty());
            let gap =
                if matches!(content, Content::Strips(_)) { "\\setlength{\\tabcolsep}{2pt}" } else { "" };
            let head = head.map(|head| row(&head) + "\\hline\n").unwrap_or_default();
            format!(
                "{gap}\\begin{{tabular}}{{{}{}}}\n{head}{}\\end{{tabular}}",
                if is_ruled { "r|" } else { "c" },
                "c".repeat(columns - 1),
                rows.iter().map(row).collect::<String>()
            )
        }
        Content::List(list) => {
            let lines: String = list
                .lines
                .iter()
                .map(|line| line.iter().map(latex_cell).collect::<String>() + " \\\\\n")
                .collect();
            let is_long = list.wraps
                && list.lines.iter().any(|line| line.iter().map(|cell| cell.text.len()).sum::<usize>() > 80);
            format!(
                "\\ttfamily\\begin{{tabular}}{{{}}}\n{lines}\\end{{tabular}}",
                if is_long { "p{.9\\linewidth}" } else { "l" }
            )
        }
        Content::Tree(tree) => latex_tree(tree),
        Content::Diagram(diagram) => tikz(&Figure::of(diagram)),
    }
}

fn fenced(lines: &[String]) -> String {
    let longest = lines.iter().flat_map(|line| line.split(|c| c != '`')).map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{}\n{fence}\n\n", lines.join("\n"))
}

impl Handout {
    pub fn new(markup: Markup, look: Look) -> Self {
        Self { markup, look, code: &[], panes: Vec::new() }
    }

    fn text(&self, text: &str) -> String {
        if self.markup == Markup::Latex { latex(text) } else { markdown(&self.look.text(text)) }
    }

    pub fn start(&self, title: &str) -> String {
        match self.markup {
            Markup::Markdown => format!("# {}\n\n", self.text(title)),
            Markup::Latex => format!("{LATEX_START}\\section*{{{}}}\n", self.text(title)),
        }
    }

    pub fn end(&self) -> &'static str {
        if self.markup == Markup::Latex { LATEX_END } else { "" }
    }

    pub fn heading(&self, title: &str) -> String {
        if self.markup == Markup::Latex {
            format!("\\subsection*{{{}}}\n", self.text(title))
        } else {
            format!("## {}\n\n", self.text(title))
        }
    }

    pub fn paragraph(&self, lead: &str, text: &str) -> String {
        match (self.markup, lead) {
            (_, "") => format!("{}\n\n", self.prose(text)),
            (Markup::Markdown, _) => format!("**{}** {}\n\n", self.text(lead), self.text(text)),
            (Markup::Latex, _) => format!("\\textbf{{{}}} {}\n\n", self.text(lead), self.prose(text)),
        }
    }

    /// LaTeX may break a long formula after a sum or a product.
    fn prose(&self, text: &str) -> String {
        let has_formula = self.markup == Markup::Latex && text.split(' ').any(|word| word.len() > 24);
        let parts = text.split_inclusive(|sign| has_formula && "+·".contains(sign));
        parts.map(|part| self.text(part)).collect::<Vec<_>>().join("\\allowbreak{}")
    }

    /// Several lines keep their columns.
    pub fn lines(&self, text: &str) -> String {
        match self.markup {
            _ if !text.lines().any(|line| line.contains("  ")) => {
                text.lines().map(|line| self.paragraph("", line)).collect()
            }
            Markup::Markdown => {
                fenced(&text.lines().map(|line| self.look.text(line).into()).collect::<Vec<_>>())
            }
            Markup::Latex => {
                let line = |line: &str| format!("\\mbox{{}}{}\\par\n", latex(line).replace(' ', "~"));
                format!("{{\\ttfamily\\parskip=0pt\n{}}}\n", text.lines().map(line).collect::<String>())
            }
        }
    }

    /// A step's sentence, after its pseudo-code if that is new.
    pub fn sentence(&mut self, frame: &Frame) -> String {
        let mut text = String::new();
        if std::mem::replace(&mut self.code, frame.line.code()) != frame.line.code()
            && !frame.line.code().is_empty()
        {
            let lines = frame.line.code().iter().zip(1..).map(|(line, number)| format!("{number} {line}"));
            text = match self.markup {
                Markup::Markdown => {
                    fenced(&lines.map(|line| self.look.text(&line).into()).collect::<Vec<_>>())
                }
                Markup::Latex => format!(
                    "\\fbox{{\\begin{{tabular}}{{l}}\n{}\\end{{tabular}}}}\n\n",
                    lines.map(|line| latex(&line).replace("  ", "~~") + " \\\\\n").collect::<String>()
                ),
            };
        }
        let line = if frame.line.code().is_empty() {
            String::new()
        } else {
            format!(", line {}", frame.line.number())
        };
        text + &self.paragraph(&format!("Step {}{line}.", frame.step), frame.sentence.as_str())
    }

    fn markdown_content(&self, pane: &Pane) -> String {
        let Content::Table(grid) = &pane.content else { return fenced(&pane_text(pane, self.look)) };
        let (head, rows) = grid_rows(grid);
        let columns = head.iter().chain(&rows).map(Vec::len).max().unwrap_or(1).max(1);
        let cell = |cell: Option<&Cell>| match cell.map(|cell| (self.text(cell.text.trim()), cell.role)) {
            Some((text, role)) if role >= Role::Changed && !text.is_empty() => format!(" **{text}** |"),
            other => format!(" {} |", other.unwrap_or_default().0),
        };
        let row = |cells: &Vec<Cell>| {
            format!("|{}\n", (0..columns).map(|column| cell(cells.get(column))).collect::<String>())
        };
        format!(
            "{}|{}\n{}\n",
            row(&head.unwrap_or_default()),
            "---|".repeat(columns),
            rows.iter().map(row).collect::<String>()
        )
    }

    /// Those of a frame's panes that have changed.
    pub fn panes(&mut self, frame: &Frame) -> String {
        let has_diagram = |pane: &&Pane| matches!(pane.content, Content::Diagram(_));
        let shown = frame.panes.iter().filter(|pane| pane.rank != Rank::Extra || has_diagram(pane));
        let set = |pane: &Pane| {
            let title =
                self.text(&format!("{}{}", pane.title, if is_partial(pane) { " (in part)" } else { "" }));
            match self.markup {
                Markup::Markdown => format!("*{title}*\n\n{}", self.markdown_content(pane)),
                Markup::Latex => format!(
                    "\\fitted{{\\begin{{tabular}}[t]{{@{{}}l@{{}}}}\\textit{{{title}}}\\\\[2pt]\n{{{}}}\\\
                     end{{tabular}}}}\\hskip 2em\n",
                    latex_content(&pane.content)
                ),
            }
        };
        let text: String =
            shown.filter(|pane| frame.is_last || !self.panes.contains(pane)).map(set).collect();
        self.panes.clone_from(&frame.panes);
        if self.markup == Markup::Latex {
            // A sentence at the foot of a page would read as the caption of the picture above it.
            format!("\\nopagebreak{{\\raggedright\\lineskip=8pt\\leavevmode\n{text}\\par}}\n\n")
        } else {
            text
        }
    }
}
