//! Frames set as a document, in Markdown or LaTeX.

use super::Markup;
use super::figure::{LATEX_END, LATEX_START};
use super::grid_rows::GridRows;
use super::latex_panes::latex_content;
use super::steps::caption;
use crate::engine::{Cell, Content, Frame, Pane, Rank, Role};
use crate::formats::markup::{latex, markdown};
use crate::panes::{Look, pane_text};

/// Sets the parts of a document one after the other.
pub struct Handout {
    markup: Markup,
    look: Look,
    /// The code and the panes as they were last set: what has not changed is not repeated.
    code: &'static [&'static str],
    panes: Vec<Pane>,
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

    fn code(&self, code: &[&str]) -> String {
        let lines = code.iter().zip(1..).map(|(line, number)| format!("{number} {line}"));
        match self.markup {
            Markup::Markdown => fenced(&lines.map(|line| self.look.text(&line).into()).collect::<Vec<_>>()),
            Markup::Latex => {
                let rows: String = lines.map(|line| latex(&line).replace("  ", "~~") + " \\\\\n").collect();
                format!("\\fbox{{\\begin{{tabular}}{{l}}\n{rows}\\end{{tabular}}}}\n\n")
            }
        }
    }

    /// A step's sentence, after its pseudo-code if that is new.
    pub fn sentence(&mut self, frame: &Frame) -> String {
        let code = frame.line.code();
        let is_new = std::mem::replace(&mut self.code, code) != code;
        if code.is_empty() {
            return self.paragraph(&format!("Step {}.", frame.step), frame.sentence.as_str());
        }
        let lead = format!("Step {}, line {}.", frame.step, frame.line.number());
        let paragraph = self.paragraph(&lead, frame.sentence.as_str());
        if is_new { self.code(code) + &paragraph } else { paragraph }
    }

    fn markdown_content(&self, pane: &Pane) -> String {
        let Content::Table(grid) = &pane.content else { return fenced(&pane_text(pane, self.look)) };
        let GridRows { head, rows, columns, .. } = GridRows::of(grid);
        let cell = |cell: Option<&Cell>| {
            let Some(cell) = cell else { return "  |".into() };
            let text = self.text(cell.text.trim());
            if cell.role >= Role::Changed && !text.is_empty() {
                format!(" **{text}** |")
            } else {
                format!(" {text} |")
            }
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
            let title = self.text(&caption(pane));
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
