//! The word cut into u and v over its binary word, and the table of the prefixes solved.

use std::ops::Range;

use super::{Descent, Event, Level};
use crate::algorithms::combinatorics::LONGEST_SAID;
use crate::engine::{
    Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, faint, mark, pseudo_code, say,
};
use crate::model::prose;
use crate::views;
use crate::views::Labelled;

const PREFIXES: Heading = Heading::new("prefixes", "Prefixes");

const U_GROUP: usize = 0;
const V_GROUP: usize = 2;
/// Of more levels, those down to the one in use have their braces.
const LEVELS_DRAWN: usize = 5;
const LONGEST_BLOCK: usize = 12;

pseudo_code!(mod line {
    SPLIT: "write w = (uv)ᵏu, with |uv| its least period",
    REPEATING: "k ≥ 2: solve uvu, and keep its period",
    UNBORDERED: "u = ε: take 01…1",
    BORDERED: "else: v' is 1…11 or 1…10, so that u'v' is primitive",
    DONE: "return the binary word",
});

#[derive(Clone, Copy)]
enum Column {
    Period,
    Exponent,
    Binary,
}

impl Column {
    const ALL: [Self; 3] = [Self::Period, Self::Exponent, Self::Binary];

    fn head(self) -> &'static str {
        match self {
            Self::Period => "period",
            Self::Exponent => "k",
            Self::Binary => "binary",
        }
    }
}

/// One occurrence of u or of v.
struct Block {
    extent: Range<usize>,
    name: &'static str,
    group: usize,
}

impl Level {
    fn block_at(self, index: usize) -> Block {
        let u_start = index / self.p * self.p;
        let v_start = u_start + self.n % self.p;
        if index < v_start {
            Block { extent: u_start..v_start, name: "u", group: U_GROUP }
        } else {
            Block { extent: v_start..u_start + self.p, name: "v", group: V_GROUP }
        }
    }
}

impl Descent<'_> {
    fn show_binary(&self, length: usize) -> String {
        prose::word(&self.binary[..length.min(LONGEST_SAID + 1)], LONGEST_SAID)
    }

    fn say_binary(&self, length: usize) -> Value {
        Value::word(self.show_binary(length))
    }

    fn tell_split(&self, level: Level) -> Sentence {
        let Level { n, p } = level;
        let next = match level.smaller() {
            0 => say!("Its length is its only period."),
            length if level.is_repeating() => say!(
                "Its other periods follow from those of uvu = {uvu}.",
                uvu = self.w.say_factor(0..length)
            ),
            _ => say!("Its other periods follow from those of u."),
        };
        let said = say!(
            "{prefix} has the least period {p}, so it is (uv)ᵏu with u = {u}, v = {v} and k = {k}.",
            prefix = self.w.say_factor(0..n),
            p,
            u = Value::word(self.w.show_up_to(0..n % p, LONGEST_BLOCK)).group(U_GROUP),
            v = Value::word(self.w.show_up_to(n % p..p, LONGEST_BLOCK)).group(V_GROUP),
            k = Value::number(n / p)
        );
        said.then(next)
    }

    fn tell_solution(&self, level: Level) -> (Line, Sentence) {
        let Level { n, p } = level;
        let prefix = self.w.say_factor(0..n);
        let binary = self.say_binary(n);
        let solved = self.say_binary(level.smaller());
        if level.smaller() == 0 {
            (
                line::UNBORDERED,
                say!("{prefix} has no border but ε, and neither has {binary}.", prefix, binary),
            )
        } else if level.is_repeating() {
            let said = say!(
                "{uvu} became {solved}. Going on with the period {p} gives {binary} for {prefix}.",
                uvu = self.w.say_factor(0..level.smaller()),
                solved,
                p,
                binary,
                prefix
            );
            (line::REPEATING, said)
        } else {
            let said = say!(
                "u became u' = {solved}. With v' ending in {bit}, u'v' = {block} is primitive, so no \
                 shorter period arises: {prefix} becomes {binary}.",
                solved = solved.group(U_GROUP),
                bit = Value::letter(&self.binary[p - 1..p]),
                block = self.say_binary(p),
                prefix,
                binary
            );
            (line::BORDERED, said)
        }
    }

    fn tell_done(&self) -> Sentence {
        if self.w.is_empty() {
            return say!("The empty word has no period, and is a binary word already.");
        }
        say!(
            "{word} and {binary} have the same periods: {periods}.",
            word = self.w.say(),
            binary = self.say_binary(self.w.len()),
            periods = Value::set(self.border.periods().map(Value::number))
        )
    }

    /// The braces of a level. They have `marks` after their names, and their hues if it is the one in use.
    fn braces(
        &self,
        level: Level,
        marks: &str,
        is_in_use: bool,
        focus: usize,
        scene: &Scene,
    ) -> Vec<Labelled> {
        views::spans_in_view(scene, level.n, focus, |index| {
            let Block { extent, name, group } = level.block_at(index);
            let label = if is_in_use { cell(name).group(group) } else { faint(name) };
            Some((extent, label.before(marks)))
        })
    }

    /// The word over the cuts of its prefixes, from the longest down, and then the binary word.
    fn draw_word(&self, event: Event, current: usize, scene: &mut Scene) {
        let of_empty_word = Level { n: 0, p: 1 };
        let level = self.levels.get(current).copied().unwrap_or(of_empty_word);
        let first_drawn = (current + 1).saturating_sub(LEVELS_DRAWN);
        let cuts = |index: usize| {
            let is_reached = index < self.reached(event);
            let shown = if is_reached { self.levels[index] } else { of_empty_word };
            self.braces(shown, "", index == current, level.n, scene)
        };
        let cuts: Vec<_> = (first_drawn..self.levels.len()).take(LEVELS_DRAWN).map(cuts).collect();
        let solved = if self.binary.is_empty() { of_empty_word } else { level };
        let binary_cuts = self.braces(solved, "'", true, level.n, scene);
        let group = |index| (index < level.n).then(|| level.block_at(index).group);
        let bit = |index| {
            let is_new = matches!(event, Event::Up(_)) && index >= level.smaller();
            let bit = self.binary.get(index..=index);
            bit.map_or(mark("·"), |bit| cell(bit).group(group(index)).role(Role::New.when(is_new)))
        };
        let role = |index| Role::Faint.when(index >= level.n);
        let pane = views::tinted_text_row(scene, views::WORD, self.w, level.n, role, group).lead();
        cuts.into_iter().fold(pane, PaneBuilder::braces).strip("binary", bit).braces(binary_cuts);
    }

    /// How many levels the descent has come to.
    fn reached(&self, event: Event) -> usize {
        if let Event::Down(index) = event { index + 1 } else { self.levels.len() }
    }

    fn ask_for_binary(&self, level: Level, scene: &mut Scene) {
        let Level { n, p } = level;
        let prefix = self.w.say_factor(0..n);
        let solved = self.say_binary(level.smaller());
        let (question, hint) = if level.smaller() == 0 {
            (
                say!(
                    "{prefix} has no border but ε. Which binary word does the construction give it?",
                    prefix
                ),
                say!("One 0 in front, and then only the other letter, leaves no border."),
            )
        } else if level.is_repeating() {
            (
                say!(
                    "uvu became {solved}. Which binary word does {prefix}, of period {p}, get?",
                    solved,
                    prefix,
                    p
                ),
                say!("Go on with the same period until the two words are as long."),
            )
        } else {
            (
                say!(
                    "u became u' = {solved}. Which binary word u'v'u' does {prefix} = uvu get?",
                    solved,
                    prefix
                ),
                say!("v' is as long as v and has only 1s, but ends in 0 if u'v' would else be a power."),
            )
        };
        scene.ask(question, self.say_binary(n)).hint(hint);
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let hint =
            say!("A word has the period p if it agrees with itself moved by p. Its length is one too.");
        match event {
            Event::Down(index) => {
                let Level { n, p } = self.levels[index];
                scene
                    .ask(say!("What is the least period of {prefix}?", prefix = self.w.say_factor(0..n)), p)
                    .hint(hint);
            }
            Event::Up(index) => self.ask_for_binary(self.levels[index], scene),
            Event::Done if self.w.is_empty() => {}
            Event::Done => scene
                .ask(
                    say!(
                        "What are all the periods of {binary}? Give a set.",
                        binary = self.say_binary(self.w.len())
                    ),
                    Value::set(self.border.periods().map(Value::formula)),
                )
                .hint(hint),
        }
    }
}

impl Show for Descent<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Down(index) => (line::SPLIT, self.tell_split(self.levels[index])),
            Event::Up(index) => self.tell_solution(self.levels[index]),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let current = if let Event::Down(index) | Event::Up(index) = event { index } else { 0 };
        self.draw_word(event, current, scene);
        let entry = |row: usize, column: usize| {
            let Level { n, p } = self.levels[row];
            match Column::ALL[column] {
                Column::Period => cell(p),
                Column::Exponent => cell(n / p),
                Column::Binary if self.binary.len() < n => cell(""),
                Column::Binary => cell(self.show_binary(n)).role(Role::New.when(event == Event::Up(row))),
            }
        };
        let prefix = |row: usize| {
            cell(self.w.show(0..self.levels[row].n))
                .role(Role::Current.when(row == current && event != Event::Done))
        };
        scene
            .table(PREFIXES, (self.reached(event), Column::ALL.len()), (current, 0))
            .head(|column| cell(Column::ALL[column].head()))
            .stub(prefix)
            .cells(entry)
            .rank(Rank::Side);
    }
}
