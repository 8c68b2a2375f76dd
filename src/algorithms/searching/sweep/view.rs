//! The pattern under the text, and the sentences for all steps but the shift, whose reason differs by search.

use std::cmp::Ordering;

use super::{ATTEMPTS_KEPT, Attempt, Event, Sweep};
use crate::algorithms::searching::{BORDER_GROUP, COST, FOUND_GROUP, say_place};
use crate::engine::{
    Cell, Heading, Notes, PaneBuilder, Role, Scene, Sentence, Value, cell, faint, mark, say,
};
use crate::views;
use crate::views::Labelled;

const SEARCH: Heading = Heading::new("search", "Search");
const COMPARISONS: Heading = Heading::new("comparisons", "Comparisons");

/// A question looks no further ahead, so that drawing a step stays cheap.
const FURTHEST_ASKED: usize = 1000;

/// Beside an automaton, so many of the pattern's earlier places are drawn.
const FEW_ATTEMPTS: usize = 2;
/// For a longer text, a summary has no column for each letter.
const LONGEST_TABULATED: usize = 30;

/// How much of the screen the search has.
#[derive(Clone, Copy)]
pub enum Room {
    Whole,
    /// It shares it with an automaton.
    Shared,
}

/// What is proven of a count.
pub struct Bound {
    pub formula: &'static str,
    pub value: usize,
}

impl Sweep<'_> {
    /// The two words and their lengths.
    pub fn tell_start(&self) -> Sentence {
        say!(
            "The pattern x = {x} has m = {m} {m:letter|letters} and the text t has n = {n}. The pattern \
             starts under position {start}.",
            x = self.x.say(),
            m = Value::number(self.x.len()),
            n = Value::number(self.t.len()),
            start = self.now.start + 1
        )
    }

    /// What the last comparison showed.
    pub fn tell_comparison(&self) -> Sentence {
        let i = self.compared();
        let j = self.now.start + i;
        let in_text = say_place('t', j);
        let in_pattern = say_place('x', i);
        let letter = self.t.say_letter(j);
        if self.now.has_failed {
            say!(
                "{in_text} = {letter} differs from {in_pattern} = {wanted}, so no occurrence starts at \
                 {start}.",
                in_text,
                letter,
                in_pattern,
                wanted = self.x.say_letter(i),
                start = self.now.start + 1
            )
        } else {
            say!(
                "{in_text} and {in_pattern} are both {letter}: the text now agrees with {prefix} ({matched} \
                 of {m}).",
                in_text,
                in_pattern,
                letter,
                prefix = self.x.say_factor(0..i + 1),
                matched = i + 1,
                m = self.x.len()
            )
        }
    }

    /// That the pattern occurs where it stands.
    pub fn tell_found(&self) -> Sentence {
        say!(
            "All of {x} agrees with the text: an occurrence starts at {start}.",
            x = self.x.say().group(FOUND_GROUP),
            start = self.now.start + 1
        )
    }

    /// Where the pattern has been found.
    pub fn tell_occurrences(&self) -> Sentence {
        let x = self.x.say();
        if self.found.is_empty() {
            return say!("{x} does not occur.", x);
        }
        views::say_occurrences(x, &self.found)
    }

    /// The same, and the comparisons that it took.
    pub fn tell_done(&self) -> Sentence {
        let cost = say!(
            "That took {count} {count:comparison|comparisons} for {n} {n:letter|letters} of text.",
            count = self.comparisons,
            n = self.t.len()
        );
        self.tell_occurrences().then(cost)
    }

    fn explain(&self, index: usize) -> Sentence {
        let verdict = if self.is_start(index) {
            say!("An occurrence starts here.")
        } else {
            say!("So far no occurrence starts here.")
        };
        say!("{place} = {letter}.", place = say_place('t', index), letter = self.t.say_letter(index))
            .then(verdict)
    }

    fn is_start(&self, index: usize) -> bool {
        self.found.binary_search(&(index as u32)).is_ok()
    }

    fn is_covered(&self, index: usize) -> bool {
        let before = self.found.partition_point(|&start| start as usize <= index);
        before > 0 && index < self.found[before - 1] as usize + self.x.len()
    }

    fn attempt_cell(&self, attempt: Attempt, index: usize) -> Cell {
        let Some(i) = index.checked_sub(attempt.start).filter(|&i| i < self.x.len()) else { return cell("") };
        let letter = cell(self.x.at(i));
        match i.cmp(&attempt.matched) {
            Ordering::Less if attempt.matched == self.x.len() => letter.group(FOUND_GROUP),
            Ordering::Less if i < attempt.inherited => letter.role(Role::Waiting).group(BORDER_GROUP),
            Ordering::Less => letter.role(Role::Accepted),
            Ordering::Equal if attempt.has_failed => letter.role(Role::Rejected),
            _ => letter.role(Role::Faint),
        }
    }

    /// What the pattern has in common with the text, where it stands.
    fn braces(&self) -> Vec<Labelled> {
        let Attempt { start, matched, inherited, .. } = self.now;
        if matched == self.x.len() {
            return vec![(start..start + matched, cell("occurrence").group(FOUND_GROUP))];
        }
        vec![
            (start..start + inherited, cell("known").group(BORDER_GROUP)),
            (start + inherited..start + matched, cell("agrees").role(Role::Accepted)),
        ]
    }

    fn text_cell(&self, event: Event, index: usize, read: Option<usize>) -> Cell {
        if self.t.is_empty() {
            return faint("ε");
        }
        let Attempt { start, inherited, .. } = self.now;
        let is_kept = event == Event::Shift && (start..start + inherited).contains(&index);
        let group = is_kept.then_some(BORDER_GROUP).or(self.is_covered(index).then_some(FOUND_GROUP));
        cell(self.t.at(index)).role(Role::Current.when(read == Some(index))).group(group)
    }

    /// The sign between a letter of the text and the pattern under it.
    fn tie(&self, event: Event, index: usize) -> Cell {
        if event == Event::Done {
            return mark(if self.is_start(index) { "▲" } else { "" }).role(Role::Accepted);
        }
        match index.checked_sub(self.now.start) {
            Some(i) if i < self.now.inherited => mark("║").role(Role::Waiting).group(BORDER_GROUP),
            Some(i) if i < self.now.matched => mark("│").role(Role::Accepted),
            Some(i) if i == self.now.matched && self.now.has_failed => mark("✗").role(Role::Rejected),
            _ => cell(""),
        }
    }

    /// A row for each place of the pattern, as soon as the comparisons there have ended.
    pub fn summarise(&self, event: Event, notes: &mut Notes) {
        let Attempt { start, matched, inherited, has_failed } = self.now;
        let outcome = match event {
            Event::Start => {
                notes.say(say!(
                    "Each row is a place of the pattern x under the text t, up to the first letter that \
                     differs. A letter in brackets is known to agree, and is not compared."
                ));
                return self.add_row(notes, faint("t"), |index| cell(self.t.at(index)), Cell::default());
            }
            Event::Compare if has_failed => cell(format!("x[{}] ≠ t[{}]", matched + 1, start + matched + 1)),
            Event::Found => cell("occurrence").role(Role::Accepted),
            Event::Done if !has_failed && (inherited + 1..self.x.len()).contains(&matched) => {
                cell("end of text")
            }
            _ => return,
        };
        let letter = |index: usize| match index.checked_sub(start) {
            Some(i) if i < inherited => faint(format!("({})", self.x.at(i))),
            Some(i) if i < matched => cell(self.x.at(i)),
            Some(i) if i == matched && has_failed => cell(self.x.at(i)).role(Role::Rejected),
            _ => cell(""),
        };
        self.add_row(notes, faint(start + 1), letter, outcome);
    }

    fn add_row(&self, notes: &mut Notes, place: Cell, letter: impl Fn(usize) -> Cell, outcome: Cell) {
        let columns = if self.t.len() <= LONGEST_TABULATED { self.t.len() } else { 0 };
        let heads: Vec<String> = (1..=columns).map(|position| position.to_string()).collect();
        let letters = heads.iter().enumerate().map(|(index, head)| (head.as_str(), letter(index)));
        let ending = [("outcome", outcome), ("cost", cell(self.comparisons))];
        notes.row(COMPARISONS, [("at", place)].into_iter().chain(letters).chain(ending));
    }

    /// The text, the pattern under it, and under that the places where it was before.
    pub fn draw(&self, scene: &mut Scene, event: Event, room: Room) {
        scene.summarise(|notes| self.summarise(event, notes));
        let compared = (event == Event::Compare).then(|| self.now.start + self.compared());
        self.draw_reading(scene, event, room, compared);
    }

    /// The same, for a step that has `read` the text's letter at that index.
    pub fn draw_reading(&self, scene: &mut Scene, event: Event, room: Room, read: Option<usize>) {
        let is_done = event == Event::Done;
        let focus = match self.found.last() {
            Some(&start) if is_done => start as usize,
            _ => read.unwrap_or(self.j()),
        };
        let pattern_cell = |index| {
            let letter = self.attempt_cell(self.now, index);
            if letter.role == Role::Faint && !is_done { letter.role(Role::Plain) } else { letter }
        };
        let columns = self.t.len().max(1);
        let mut pane = scene
            .strips(SEARCH, columns, focus.min(columns - 1))
            .lead()
            .ruler()
            .strip("t", |index| self.text_cell(event, index, read))
            .strip("", |index| self.tie(event, index))
            .strip("x", pattern_cell)
            .braces(self.braces());
        let attempts = match room {
            Room::Whole => ATTEMPTS_KEPT,
            Room::Shared => FEW_ATTEMPTS,
        };
        for age in 1..=self.shifts.min(attempts) {
            let attempt = self.past[(self.shifts - age) % ATTEMPTS_KEPT];
            let label = if attempt.matched == self.x.len() { "✓" } else { "" };
            pane = pane.strip(label, |index| self.attempt_cell(attempt, index));
        }
        pane.note("│ agrees")
            .note("║ known")
            .note("✗ differs")
            .note("below: earlier places")
            .explain(|_, index| self.explain(index));
        scene.cost("comparisons", self.comparisons);
        scene.counter("occurrences", self.found.len());
    }

    /// Before the first comparison in a place, asks how far they will get.
    pub fn ask_how_far(&self, scene: &mut Scene) {
        let Attempt { start, inherited, .. } = self.now;
        if self.compared() != inherited {
            return;
        }
        let pairs = self.x[inherited..].iter().zip(&self.t[start + inherited..]);
        let agreeing = pairs.take(FURTHEST_ASKED).take_while(|(a, b)| a == b).count();
        if agreeing == FURTHEST_ASKED {
            return;
        }
        let question = say!(
            "From {in_text} and {in_pattern} on, how many letters in a row agree?",
            in_text = say_place('t', start + inherited),
            in_pattern = say_place('x', inherited)
        );
        scene.ask(question, agreeing).hint(say!(
            "Compare the pattern with the text above it, until two letters differ or either ends."
        ));
    }

    /// The comparisons in all, and the most on one letter, against their bounds.
    pub fn draw_cost<'s>(&self, scene: &'s mut Scene, total: Bound, delay: Option<Bound>) -> PaneBuilder<'s> {
        let mut lines = Vec::from(views::gauge("comparisons", self.comparisons, total.formula, total.value));
        if let Some(delay) = delay {
            lines.extend(views::gauge("on one letter", self.delay, delay.formula, delay.value));
        }
        scene.paragraphs(COST, lines)
    }

    /// On the comparisons of a search that never goes back in the text.
    pub fn linear_bound(&self) -> Bound {
        Bound { formula: "2n−1", value: (2 * self.t.len()).saturating_sub(1) }
    }
}
