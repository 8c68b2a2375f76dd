//! Turns a step into questions. The roles of its cells are enough, so it works for every algorithm; a step
//! whose cells make a poor question may bring its own.

mod answers;

use crate::engine::{
    Answer, Ask, Cell, Cells, Content, Frame, Holds, Pane, Rank, Role, Sentence, Span, ValueKind, faint,
};
use crate::model::prose::clipped;

const MOST_QUESTIONS: usize = 2;
const LONGEST_ANSWER: usize = 28;
/// A larger number is not worked out in the head.
const MOST_DIGITS: usize = 3;
/// Of the part of a sentence that leads up to its blank.
const SHORTEST_LEAD: usize = 14;
const LONGEST_LEAD: usize = 170;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: String,
    pub answer: String,
    kind: Kind,
    /// If the answer is a name that the step makes up, those in use: any other will do.
    taken: Option<Vec<String>>,
    /// Other answers that are as right.
    others: Vec<String>,
    /// What stands before the answer, as the `A` of `A → α`, and may be typed with it.
    lead: String,
    form: Form,
}

/// Which other spellings mean the same answer.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Text,
    /// In a table, blanks may part the members of a set.
    Entry,
    Expression,
}

impl Question {
    /// All that a learner can notice of it.
    #[cfg(test)]
    pub fn transcript(&self) -> String {
        let Self { text, answer, others, form, taken, .. } = self;
        format!("{text} => {answer} {others:?} {form:?} {taken:?}")
    }

    fn new(text: impl Into<String>, answer: impl Into<String>, kind: Kind) -> Self {
        Self {
            text: text.into(),
            answer: answer.into(),
            kind,
            taken: None,
            others: Vec::new(),
            lead: String::new(),
            form: Form::Text,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// A pane, and which of its cells, in the order of [`cells`].
    Cell(usize, usize),
    /// A value that the step before does not show.
    Value,
    Verdict,
    Line,
}

fn is_written(cell: &Cell) -> bool {
    matches!(cell.role, Role::New | Role::Changed)
}

/// What is given of a written cell, and what is to be found. Marks and remarks have nothing to find.
fn parts(cell: &Cell) -> Option<(&str, &str)> {
    let is_typable = cell.value().contains(|c: char| c.is_alphanumeric() || c == '∅');
    (is_written(cell) && is_typable && cell.holds() != Holds::Remark).then(|| (cell.lead(), cell.value()))
}

/// Where a cell is in its pane.
enum Site {
    /// With the names of its row and its column, if they have any.
    Inside { row: Option<String>, column: Option<String> },
    /// In a list or a tree, after this start of its line. What a step adds after one start comes in no order.
    Listed(String),
    /// It names a row, a column or a vertex.
    Name,
    /// On the way to a node that the step writes too, which is the better question.
    Link,
}

impl Site {
    const UNNAMED: Self = Self::Inside { row: None, column: None };
}

fn cells(pane: &mut Pane) -> Vec<(Site, &mut Cell)> {
    fn unplaced(line: &mut Cells) -> impl Iterator<Item = (Site, &mut Cell)> {
        line.iter_mut().map(|cell| (Site::UNNAMED, cell))
    }
    fn listed(line: &mut Cells) -> impl Iterator<Item = (Site, &mut Cell)> {
        let start = line
            .iter()
            .take_while(|cell| !is_written(cell))
            .map(|cell| cell.text.trim())
            .find(|text| text.contains(char::is_alphanumeric));
        let start = start.unwrap_or_default().to_owned();
        line.iter_mut().map(move |cell| (Site::Listed(start.clone()), cell))
    }
    let (is_table, mut all) = (matches!(pane.content, Content::Table(_)), Vec::new());
    match &mut pane.content {
        Content::Table(grid) | Content::Strips(grid) => {
            let name = |cell: Option<&Cell>| {
                cell.filter(|cell| is_table && !is_written(cell) && !cell.text.trim().is_empty())
                    .map(|cell| clipped(cell.text.trim(), 20))
            };
            for (row, cells) in grid.cells.iter_mut().enumerate() {
                let place = |(column, cell)| {
                    (
                        Site::Inside { row: name(grid.stub.get(row)), column: name(grid.head.get(column)) },
                        cell,
                    )
                };
                all.extend(cells.iter_mut().enumerate().map(place));
            }
            all.extend(grid.stub.iter_mut().chain(&mut grid.head).map(|cell| (Site::Name, cell)));
        }
        Content::List(list) => all.extend(list.lines.iter_mut().flat_map(listed)),
        Content::Tree(tree) => {
            for node in &mut tree.nodes {
                let has_news = node.label.iter().any(|cell| parts(cell).is_some());
                match &mut node.label[..] {
                    [only] => all.push((Site::Listed(format!("{:?}", node.parent)), only)),
                    several => all.extend(several.iter_mut().map(|cell| (Site::UNNAMED, cell))),
                }
                all.push((if has_news { Site::Link } else { Site::UNNAMED }, &mut node.link));
                all.extend(unplaced(&mut node.below));
            }
        }
        Content::Diagram(diagram) => {
            all.extend(diagram.nodes.iter_mut().map(|vertex| (Site::Name, &mut vertex.label)))
        }
    }
    all
}

/// Such as `7`, `q7` or `D`, which says nothing of what it names.
fn is_made_up(name: &str) -> bool {
    let letters = name.trim_end_matches(char::is_numeric);
    letters.chars().count() <= 1 && (letters.len() < name.len() || letters.starts_with(char::is_uppercase))
}

/// If `answer` is a made-up name that a row gets in this step, the names of the other rows.
fn names_besides(pane: &Pane, answer: &str) -> Option<Vec<String>> {
    let Content::Table(grid) = &pane.content else { return None };
    let name = |cell: &Cell| cell.text.trim().to_owned();
    let is_fresh = grid.stub.iter().any(|cell| cell.role == Role::New && name(cell) == answer);
    (is_fresh && is_made_up(answer)).then(|| grid.stub.iter().map(name).filter(|own| own != answer).collect())
}

fn is_typable(answer: &str) -> bool {
    answer.chars().count() <= LONGEST_ANSWER && !answer.contains('…')
}

/// The questions on what a step writes: its own, or else the insides of main tables first.
pub fn on_writing(frame: &Frame) -> Vec<Question> {
    match &frame.ask {
        _ if frame.phase.is_some() => return Vec::new(),
        Some(Ask { question, answer: Answer::YesOrNo(holds) }) => {
            return vec![Question::new(question.as_str(), if *holds { "yes" } else { "no" }, Kind::Verdict)];
        }
        Some(Ask { question, answer: Answer::Value { expected, others } }) => {
            let form =
                if expected.kind() == Some(ValueKind::Expression) { Form::Expression } else { Form::Text };
            let question = Question {
                others: others.clone(),
                form,
                ..Question::new(question.as_str(), expected.to_string(), Kind::Value)
            };
            return Vec::from_iter(is_typable(&question.answer).then_some(question));
        }
        None => {}
    }
    // With its rank, and the group of cells that it can trade places with.
    let mut all = Vec::new();
    for (index, pane) in frame.panes.iter().enumerate().filter(|(_, pane)| pane.rank != Rank::Extra) {
        for (order, (site, cell)) in cells(&mut pane.clone()).into_iter().enumerate() {
            let Some((given, answer)) = parts(cell).filter(|own| is_typable(own.1)) else { continue };
            let has_row = matches!(site, Site::Inside { row: Some(_), .. });
            let has_column = matches!(site, Site::Inside { column: Some(_), .. });
            let (place, start) = match site {
                Site::Inside { row, column } => {
                    let row = row.map(|row| format!(", row {row}")).unwrap_or_default();
                    let place = row + &column.map(|column| format!(", column {column}")).unwrap_or_default();
                    (place.clone(), Some(place).filter(|place| !place.is_empty()))
                }
                Site::Listed(start) => (String::new(), Some(start)),
                Site::Name if !is_made_up(answer) => Default::default(),
                Site::Name | Site::Link => continue,
            };
            let has_legend = place.is_empty() && !pane.notes.is_empty();
            let legend =
                if has_legend { format!(" Legend: {}.", pane.notes.join("  ")) } else { String::new() };
            let text = format!("What goes in place of the ? in {}{place}?{legend}", pane.title);
            let question = Question {
                taken: names_besides(pane, answer),
                lead: format!("{} {given}", start.as_deref().unwrap_or_default()),
                form: match cell.holds() {
                    Holds::Expression => Form::Expression,
                    _ if has_row => Form::Entry,
                    _ => Form::Text,
                },
                ..Question::new(text, answer, Kind::Cell(index, order))
            };
            let group = (index, start.map(|_| question.lead.clone()).ok_or(order));
            all.push(((!has_column, pane.rank != Rank::Main), group, question));
        }
    }
    let best = all.iter().map(|own| (own.0, own.1.0)).min();
    let mut questions: Vec<(_, Question)> = Vec::new();
    for (_, group, question) in all.into_iter().filter(|own| Some((own.0, own.1.0)) == best) {
        let is_wanted = questions.len() < MOST_QUESTIONS
            && questions.iter().all(|known| known.1.answer != question.answer);
        match questions.iter_mut().find(|known| known.0 == group) {
            Some((_, first)) => first.others.push(question.answer),
            None => questions.extend(is_wanted.then_some((group, question))),
        }
    }
    let worded = |(_, mut question): (_, Question)| {
        question.text +=
            if question.others.is_empty() { "" } else { " The step adds several: give any one." };
        question
    };
    questions.into_iter().map(worded).collect()
}

/// The values of a sentence that can be asked for: its results, its sets and its small numbers, but not their parts.
fn values(sentence: &Sentence) -> Vec<&Span> {
    let mut end = 0;
    let is_whole = |span: &&Span| {
        span.range.start >= end && std::mem::replace(&mut end, span.range.end) <= span.range.start
    };
    let is_apt = |span: &&Span| match span.kind {
        _ if span.is_result => span.range.len() <= LONGEST_ANSWER,
        ValueKind::Set => span.range.len() <= LONGEST_ANSWER && sentence.as_str()[span.range.clone()] != *"∅",
        ValueKind::Number => span.range.len() <= MOST_DIGITS,
        _ => false,
    };
    sentence.spans().iter().filter(is_whole).filter(is_apt).collect()
}

/// The sentence up to its last value that is news: a set or a result, if there is one.
fn on_sentence(sentence: &Sentence, before: Option<&Sentence>) -> Option<Question> {
    let text = sentence.as_str();
    let spelt = |span: &Span| &text[span.range.clone()];
    let all = values(sentence);
    let was_known = |span: &Span| {
        before.is_some_and(|before| {
            values(before).iter().any(|old| before.as_str()[old.range.clone()] == *spelt(span))
        })
    };
    let is_result = |span: &Span| span.is_result || span.kind == ValueKind::Set;
    let is_news = |span: &&&Span| {
        let is_said =
            all.iter().any(|other| other.range.start < span.range.start && spelt(other) == spelt(span));
        span.range.start > SHORTEST_LEAD && (is_result(span) || !was_known(span)) && !is_said
    };
    let asked = all.iter().filter(is_news).max_by_key(|span| (is_result(span), span.range.start))?;
    let lead = &text[..asked.range.start];
    let skipped = lead.chars().count().saturating_sub(LONGEST_LEAD);
    let lead: String = lead.chars().skip(skipped).collect();
    let tail = text[asked.range.end..].split(['.', ',', ':', ';']).next()?;
    let question = format!("Next: {}{lead}___{}?", if skipped > 0 { "…" } else { "" }, clipped(tail, 30));
    let form = if asked.kind == ValueKind::Expression { Form::Expression } else { Form::Text };
    Some(Question { form, ..Question::new(question, spelt(asked), Kind::Value) })
}

/// For a run that `writes` no cells, the question is on the step's sentence, or else on its line of the code.
pub fn questions(frame: &Frame, before: &Frame, writes: bool) -> Vec<Question> {
    let on_line = || {
        let is_turn = frame.line != before.line
            && frame.line.code() == before.line.code()
            && frame.line.code().len() > 2;
        is_turn.then(|| {
            Question::new(
                "Which line of the algorithm does the next step carry out?",
                frame.line.number().to_string(),
                Kind::Line,
            )
        })
    };
    match (frame.verdict, on_writing(frame)) {
        (Some(holds), _) => vec![Question::new(
            "The next step is the last. Is the answer yes or no?",
            if holds { "yes" } else { "no" },
            Kind::Verdict,
        )],
        (_, none) if none.is_empty() && !writes && frame.phase.is_none() && before.phase.is_none() => {
            Vec::from_iter(
                on_sentence(&frame.sentence, (!frame.is_last).then_some(&before.sentence)).or_else(on_line),
            )
        }
        // A conversion's screen does not show what the question is about.
        _ if frame.ask.is_some() && before.phase.is_some() => Vec::new(),
        (_, questions) => questions,
    }
}

/// What to show with a question. That is the step before, unless there is a cell to fill in.
pub fn hidden(frame: &Frame, before: &Frame, answered: &[Question], question: &Question) -> Frame {
    let Kind::Cell(asked_pane, asked) = question.kind else {
        return before.clone();
    };
    let mut frame = Frame { counters: Vec::new(), inspection: None, ..frame.clone() };
    for (index, pane) in frame.panes.iter_mut().enumerate() {
        if let Content::Diagram(diagram) = &mut pane.content {
            diagram.edges.retain(|edge| !is_written(&edge.label));
        }
        for (order, (_, cell)) in cells(pane).into_iter().enumerate() {
            let Some((given, answer)) = parts(cell) else { continue };
            let gap = if cell.text.starts_with(' ') && given.is_empty() { " " } else { given };
            let after = if cell.text.ends_with(' ') { " " } else { "" };
            if (index, order) == (asked_pane, asked) {
                *cell = crate::engine::cell(format!("{gap}?{after}")).role(Role::Current);
            } else if answered.iter().all(|known| known.answer != answer) {
                *cell = faint(format!("{gap}…{after}"));
            }
        }
    }
    frame
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_is_cut_at_its_news() {
        use crate::engine::{Value, say};
        let sentence = say!(
            "The border of aabaab is aab. So x moves by 6−3 = {shift}, and {left} remain.",
            shift = Value::number(3).result(),
            left = 7
        );
        let question = on_sentence(&sentence, Some(&say!("It has {count}.", count = 3))).unwrap();
        assert_eq!(
            (&*question.text, &*question.answer),
            ("Next: The border of aabaab is aab. So x moves by 6−3 = ___?", "3")
        );
    }
}
