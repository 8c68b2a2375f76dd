//! An exam's two sheets: the questions, with a page for each variant, and their short solutions.

use super::Markup;
use super::handout::Handout;
use super::summary::{Part, Summary, presented, set};
use crate::engine::{Sentence, Value, say};
use crate::formats::markup::{harmless, latex};
use crate::model::Object;
use crate::panes::Look;

const LATEX_NAME_LINE: &str = r"\bigskip Name:~\hrulefill\hrulefill\qquad Student number:~\hrulefill";
/// The underscores of a line to write on, in Markdown.
const BLANK_LENGTH: usize = 40;
/// Markdown has no pages, but what prints it from HTML obeys this.
const MARKDOWN_PAGE_BREAK: &str = "<div style=\"break-before: page\"></div>\n\n";

/// All the variants, and how they were made.
pub struct Exam {
    pub title: String,
    /// The command that writes it again.
    pub command: String,
    /// For each question, how its variants differ.
    pub accounts: Vec<String>,
    pub doubts: Vec<String>,
    pub papers: Vec<Paper>,
}

/// One variant.
pub struct Paper {
    pub name: String,
    pub items: Vec<Item>,
}

/// A question and its solution. The student sees only its `points` and its `question`.
#[derive(Clone, Default)]
pub struct Item {
    pub points: Option<String>,
    pub question: Vec<Part>,
    pub title: String,
    /// The command that opens it.
    pub command: String,
    /// The size of its result, and its steps.
    pub figures: Option<String>,
    pub solution: Vec<Part>,
}

fn prose(text: &str) -> Part {
    Part::Sentence(say!("{text}", text = Value::text(text)))
}

impl Item {
    /// The solution recalls a given word or expression, but no picture: the marker has the student's page.
    pub fn of_run(instruction: &str, summary: Summary) -> Self {
        let Summary { title, given, working, result, .. } = summary;
        let recalled = given.iter().filter(|part| !matches!(part, Part::Panes(_))).cloned();
        Self {
            title: title.into(),
            solution: recalled.chain(working).chain(result).collect(),
            question: [prose(instruction)].into_iter().chain(given).collect(),
            ..Self::default()
        }
    }

    /// The `statement` describes a language, and the `answer` may introduce a `machine`.
    pub fn of_exercise(
        statement: &str,
        instruction: Sentence,
        answer: Sentence,
        machine: Option<&Object>,
    ) -> Self {
        let paragraphs = statement.lines().filter(|line| !line.trim().is_empty()).map(prose);
        let question: Vec<Part> = paragraphs.chain([Part::Sentence(instruction)]).collect();
        let shown = machine.into_iter().flat_map(presented);
        let solution = question.iter().cloned().chain([Part::Sentence(answer)]).chain(shown).collect();
        Self { question, solution, ..Self::default() }
    }
}

/// Sets what a handout has no need of.
struct Setter {
    handout: Handout,
    markup: Markup,
}

impl Setter {
    fn new(markup: Markup, look: Look) -> Self {
        Self { handout: Handout::new(markup, look), markup }
    }

    fn command(&self, command: &str) -> String {
        if self.markup == Markup::Latex {
            // A typewriter's own apostrophe is curved, and a shell would not take it.
            return format!("\\texttt{{{}}}", latex(command).replace("{'}", "\\char13{}"));
        }
        let longest = command.split(|sign| sign != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest + 1);
        format!("{fence}{}{fence}", harmless(command))
    }

    /// In LaTeX, puts a variant's name at the foot of this page and the next ones.
    fn footer(&self, name: &str) -> String {
        format!("\\renewcommand{{\\thepage}}{{Variant {}, page \\arabic{{page}}}}\n", self.handout.text(name))
    }

    /// The top of a variant's first page.
    fn masthead(&self, title: &str, name: &str, is_first: bool) -> String {
        let footer = self.footer(name);
        let title = self.handout.text(title);
        let name = self.handout.text(name);
        match self.markup {
            Markup::Latex => format!(
                "\n\\cleardoublepage\\setcounter{{page}}{{1}}\n{footer}{{\\Large\\bfseries \
                 {title}}}\\hfill\\penalty0\\hspace*{{\\fill}}Variant~{name}\n\n{LATEX_NAME_LINE}\n\n"
            ),
            Markup::Markdown => {
                let page_break = if is_first { "" } else { MARKDOWN_PAGE_BREAK };
                let blank = "\\_".repeat(BLANK_LENGTH);
                format!("{page_break}# {title}\n\nVariant {name}\n\nName: {blank}\n\n")
            }
        }
    }

    /// In LaTeX it stays on one page, and the page's spare room is shared out below the questions.
    fn question(&mut self, item: &Item, number: usize) -> String {
        let heading = match &item.points {
            Some(points) => format!("Question {number} (points: {points})"),
            None => format!("Question {number}"),
        };
        let text = self.handout.heading(&heading) + &set(&item.question, &mut self.handout);
        if self.markup == Markup::Latex { text + "\\par\\vfil\\penalty-200\n" } else { text }
    }

    /// What the solution sheet starts with.
    fn preface(&self, exam: &Exam) -> String {
        let accounts =
            exam.accounts.iter().zip(1..).map(|(text, number)| format!("Question {number}: {text}."));
        let doubts = exam.doubts.iter().map(|doubt| format!("Warning: {doubt}."));
        let lines: String = accounts.chain(doubts).map(|line| self.handout.text(&line) + "\n\n").collect();
        let command = self.command(&exam.command);
        let text = format!(
            "{command} writes these sheets again. With {}, it writes one variant.\n\n{lines}",
            self.command("--variant NAME")
        );
        self.handout.title(&format!("{} (solutions)", exam.title)) + &self.ragged(&text)
    }

    /// A command is too stiff to be justified.
    fn ragged(&self, paragraphs: &str) -> String {
        match self.markup {
            Markup::Latex => format!("{{\\raggedright {paragraphs}}}\n"),
            Markup::Markdown => paragraphs.into(),
        }
    }

    fn solution(&mut self, item: &Item, number: usize) -> String {
        let heading = self.handout.heading(&format!("Question {number}: {}", item.title));
        let figures = item.figures.as_ref().map(|figures| self.handout.text(&format!(" ({figures})")));
        let origin = format!("{}{}\n\n", self.command(&item.command), figures.unwrap_or_default());
        let bond = if self.markup == Markup::Latex { "\\nopagebreak\n" } else { "" };
        heading + &origin + bond + &set(&item.solution, &mut self.handout)
    }
}

impl Exam {
    /// The sheet to hand out.
    pub fn questions(&self, markup: Markup, look: Look) -> String {
        let mut setter = Setter::new(markup, look);
        let mut text = setter.handout.preamble().to_owned();
        for (index, paper) in self.papers.iter().enumerate() {
            text += &setter.masthead(&self.title, &paper.name, index == 0);
            text.extend(paper.items.iter().zip(1..).map(|(item, number)| setter.question(item, number)));
        }
        text + setter.handout.end()
    }

    /// The sheet to mark with.
    pub fn solutions(&self, markup: Markup, look: Look) -> String {
        let mut setter = Setter::new(markup, look);
        let mut text = setter.handout.preamble().to_owned() + &setter.preface(self);
        for (index, paper) in self.papers.iter().enumerate() {
            // A marker takes out the pages of one variant, but one short answer needs no page of its own.
            if markup == Markup::Latex && paper.items.len() > 1 {
                text += if index > 0 { "\\clearpage\n" } else { "" };
                text += &setter.footer(&paper.name);
            }
            text += &setter.handout.title(&format!("Variant {}", paper.name));
            text.extend(paper.items.iter().zip(1..).map(|(item, number)| setter.solution(item, number)));
        }
        text + setter.handout.end()
    }
}
