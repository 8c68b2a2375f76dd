//! Sentences and panes set as a document, in Markdown or LaTeX.

mod easels;
mod fitting;
mod latex;
mod markdown;
mod memory;
mod mermaid;
mod notation;
mod table;
#[cfg(test)]
mod tests;

use easels::Easels;
use memory::Memory;
use table::Table;

use super::Markup;
use crate::engine::{Content, Frame, Pane, Plan, Rank, Sentence};
use crate::formats::markup::{self, Passage};
use crate::job::Job;
use crate::panes::Look;

/// Sets the parts of a document one after the other.
pub struct Handout {
    markup: Markup,
    look: Look,
    /// The code as it was last set.
    code: &'static [&'static str],
    memory: Memory,
    easels: Easels,
}

fn is_blank(pane: &Pane) -> bool {
    match &pane.content {
        Content::Tree(tree) => tree.nodes.is_empty(),
        Content::Diagram(diagram) => diagram.nodes.is_empty(),
        other => Table::of(other).is_none_or(|table| table.is_blank()),
    }
}

impl Handout {
    pub fn new(markup: Markup, look: Look) -> Self {
        Self { markup, look, code: &[], memory: Memory::default(), easels: Easels::default() }
    }

    /// With no mathematics.
    pub fn text(&self, text: &str) -> String {
        match self.markup {
            Markup::Markdown => markup::markdown(&self.look.text(text)),
            Markup::Latex => markup::latex(text).replace("{,}", ","),
        }
    }

    /// All that comes before the first title.
    pub fn preamble(&self) -> &'static str {
        if self.markup == Markup::Latex { latex::START } else { "" }
    }

    pub fn title(&self, title: &str) -> String {
        match self.markup {
            Markup::Markdown => format!("# {}\n\n", self.text(title)),
            Markup::Latex => format!("\\section*{{{}}}\n", self.text(title)),
        }
    }

    pub fn start(&self, title: &str) -> String {
        self.preamble().to_owned() + &self.title(title)
    }

    pub fn end(&self) -> &'static str {
        if self.markup == Markup::Latex { "\\end{document}\n" } else { "" }
    }

    pub fn heading(&self, title: &str) -> String {
        match self.markup {
            Markup::Markdown => format!("## {}\n\n", self.text(title)),
            Markup::Latex => format!("\\subsection*{{{}}}\n", self.text(title)),
        }
    }

    /// The title of a stage.
    pub fn small_heading(&self, title: &str) -> String {
        match self.markup {
            Markup::Markdown => format!("**{}**\n\n", self.text(title)),
            Markup::Latex => {
                format!("\\textbf{{\\boldmath {}}}\\par\\nopagebreak\n", markup::latex_mixed(title))
            }
        }
    }

    fn passage(&self, lead: &str, passage: &Passage) -> String {
        let text = match self.markup {
            Markup::Markdown => markdown::text(passage, false, self.look),
            Markup::Latex => passage.latex(passage.whole()),
        };
        match (self.markup, lead) {
            (_, "") => format!("{text}\n\n"),
            (Markup::Markdown, _) => format!("**{}** {text}\n\n", self.text(lead)),

            (Markup::Latex, _) => format!("\\textbf{{{}}} {text}\n\n", self.text(lead)),
        }
    }

    /// After a lead in bold, which may be empty.
    /// What looks like notation is set as mathematics.
    pub fn paragraph(&self, lead: &str, text: &str) -> String {
        self.passage(lead, &Passage::new(text))
    }

    /// The same for a sentence, which knows its values.
    pub fn said(&self, lead: &str, sentence: &Sentence) -> String {
        self.passage(lead, &notation::passage(sentence))
    }

    /// Several lines keep their columns.
    pub fn lines(&self, text: &str) -> String {
        match self.markup {
            _ if !text.lines().any(|line| line.contains("  ")) => {
                text.lines().map(|line| self.paragraph("", line)).collect()
            }
            Markup::Markdown => {
                markdown::fenced(&text.lines().map(|line| self.look.text(line).into()).collect::<Vec<_>>())
            }
            Markup::Latex => {
                // The typewriter has braces of its own.
                let typed =
                    |line| self.text(line).replace("\\{", "\\char123{}").replace("\\}", "\\char125{}");
                let line = |line| format!("\\fitted{{{}}}\\par\n", typed(line).replace(' ', "~"));
                format!("{{\\ttfamily\\parskip=0pt\n{}}}\n", text.lines().map(line).collect::<String>())
            }
        }
    }

    /// A step's sentence, after its pseudo-code if that is new.
    pub fn sentence(&mut self, frame: &Frame) -> String {
        let code = frame.line.code();
        let is_new = std::mem::replace(&mut self.code, code) != code;
        if code.is_empty() {
            return self.said(&format!("Step {}.", frame.step), &frame.sentence);
        }
        let paragraph =
            self.said(&format!("Step {}, line {}.", frame.step, frame.line.number()), &frame.sentence);
        match self.markup {
            _ if !is_new => paragraph,
            Markup::Markdown => markdown::code(code, self.look) + &paragraph,
            Markup::Latex => latex::code(code) + &paragraph,
        }
    }

    /// Those of a frame's panes that have changed since they were last set.
    pub fn panes(&mut self, frame: &Frame) -> String {
        let is_shown = |pane: &&Pane| pane.rank != Rank::Extra || matches!(pane.content, Content::Diagram(_));
        let is_news = |pane: &&Pane| self.memory.is_news(pane, frame.is_last);
        let changed: Vec<&Pane> = frame.panes.iter().filter(is_shown).filter(is_news).collect();
        self.set(frame.stage.as_deref(), changed)
    }

    /// Whether or not they have been set before. They are no step of a run, so they are laid out afresh.
    pub fn these_panes<'a>(&mut self, panes: impl IntoIterator<Item = &'a Pane>) -> String {
        self.easels = Easels::default();
        self.set(None, panes.into_iter().collect())
    }

    /// Call it just before a run's steps are set, so that its diagrams keep room for what is to come.
    pub fn foresee(&mut self, job: &Job, plan: &Plan) {
        if self.markup == Markup::Latex {
            self.easels = Easels::of(job, plan.clone());
        }
    }

    fn set(&mut self, stage: Option<&str>, mut panes: Vec<&Pane>) -> String {
        for pane in &panes {
            self.memory.note(pane);
        }
        panes.retain(|pane| !is_blank(pane));
        match self.markup {
            Markup::Markdown => panes.iter().map(|pane| markdown::pane(pane, self.look)).collect(),
            Markup::Latex => latex::panes(&panes, |pane| self.easels.figure(stage, pane)),
        }
    }
}
