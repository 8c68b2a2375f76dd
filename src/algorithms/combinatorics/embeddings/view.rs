//! The word, the table of counts, and the embeddings listed.

use num_bigint::BigUint;

use super::{Event, Table};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::prose;
use crate::views;

const COUNTS: Heading = Heading::new("counts", "Embeddings of a suffix, from each letter on");
const LISTED: Heading = Heading::new("embeddings", "Embeddings");

const MOST_DIGITS: usize = 20;
/// Of the word, in each listed embedding.
const MOST_LETTERS: usize = 60;
/// Of the suffix whose column is being filled.
const SUFFIX_GROUP: usize = 0;

pseudo_code!(mod line {
    START: "in ε, only ε has an embedding",
    EACH: "for each letter a of w, from the right:",
    ADD: "    av has those it had, plus those of v",
    LIST: "list them, leftmost first",
});

impl Table<'_> {
    fn show_ways(&self, i: usize, j: usize) -> String {
        prose::clipped(&self.ways(i, j).to_string(), MOST_DIGITS)
    }

    /// A count that is cut short is no number any more.
    fn say_ways(&self, i: usize, j: usize) -> Value {
        let digits = self.ways(i, j).to_string();
        if digits.len() <= MOST_DIGITS { Value::number(digits) } else { Value::formula(self.show_ways(i, j)) }
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "An embedding picks letters of {w} that spell {u}, in order, with any gaps. Each cell counts \
             those of a suffix in a suffix.",
            w = self.w.say(),
            u = self.u.say()
        )
    }

    fn tell_column(&self, j: usize) -> (Line, Sentence) {
        let &Self { u, w, .. } = self;
        let position = j + 1;
        let letter = w.say_letter(j);
        let Some(i) = u.iter().position(|&a| a == w[j]) else {
            let said = say!(
                "Letter {position} is {letter}, which {u} does not have, so the column stays the same.",
                position,
                letter,
                u = u.say()
            );
            return (line::EACH, said);
        };
        let said = say!(
            "Letter {position} is {letter}. In {suffix}, {subword} can skip it or start on it: {skipping} + \
             {starting} = {sum}.",
            position,
            letter,
            suffix = w.say_factor(j..w.len()).group(SUFFIX_GROUP),
            subword = u.say_factor(i..u.len()),
            skipping = self.say_ways(i, j + 1),
            starting = self.say_ways(i + 1, j + 1),
            sum = self.say_ways(i, j)
        );
        (line::ADD, said)
    }

    fn tell_listed(&self) -> Sentence {
        if self.u.is_empty() {
            return say!("The empty word has one embedding, which takes no position.");
        }
        let number = self.listed.len();
        let positions = Value::set(self.listed[number - 1].iter().map(|at| Value::number(at + 1)));
        say!("Embedding {number} takes the positions {positions}.", number, positions)
    }

    fn tell_done(&self) -> Sentence {
        let u = self.u.say();
        let w = self.w.say();
        if self.listed.is_empty() {
            say!("{u} is no subword of {w}: it has no embedding.", u, w)
        } else {
            say!(
                "{u} is a subword of {w}, and the number of its embeddings is {count}.",
                u,
                w,
                count = self.say_ways(0, 0)
            )
        }
    }

    /// What the step does with a cell.
    fn part_in_step(&self, event: Event, i: usize, j: usize) -> Role {
        match event {
            Event::Column(new) if j == new => Role::New.when(self.can_start(i, new)),
            Event::Column(new) if j == new + 1 => {
                Role::Used.when(self.can_start(i, new) || (i > 0 && self.can_start(i - 1, new)))
            }
            Event::Listed => {
                Role::Current.when(self.listed.last().is_some_and(|places| places.get(i) == Some(&j)))
            }
            _ => Role::Plain,
        }
    }

    /// The suffix that is being counted in, or the letters that an embedding takes.
    fn draw_word(&self, event: Event, scene: &mut Scene) {
        let suffix = if let Event::Column(j) = event { j..self.w.len() } else { 0..0 };
        let taken = self.listed.last().filter(|_| event == Event::Listed).map_or(&[][..], Vec::as_slice);
        let role = |j| Role::Current.when(event == Event::Column(j) || taken.binary_search(&j).is_ok());
        let group = |j| suffix.contains(&j).then_some(SUFFIX_GROUP);
        let focus = taken.first().copied().unwrap_or(suffix.start);
        views::tinted_text_row(scene, views::WORD, self.w, focus, role, group)
            .rank(Rank::Side)
            .braces([(suffix, cell("suffix").group(SUFFIX_GROUP))]);
    }

    fn draw_counts(&self, event: Event, scene: &mut Scene) {
        let &Self { u, w, .. } = self;
        let first_filled = w.len() + 1 - self.columns.len();
        let entry = |i: usize, j: usize| {
            if j < first_filled {
                return cell("");
            }
            let role = self
                .part_in_step(event, i, j)
                .or(Role::Accepted.when(i == 0 && j == 0))
                .or(Role::Faint.when(*self.ways(i, j) == BigUint::ZERO));
            cell(self.show_ways(i, j)).role(role)
        };
        let head = |j| {
            let letter = if j < w.len() { cell(w.at(j)) } else { cell("ε") };
            letter.role(Role::Current.when(event == Event::Column(j)))
        };
        scene
            .table(COUNTS, (u.len() + 1, w.len() + 1), (0, first_filled))
            .lead()
            .head(head)
            .stub(|i| cell(u.show(i..u.len())))
            .cells(entry);
    }

    fn ask_for_count(&self, i: usize, j: usize, scene: &mut Scene) {
        let question = say!(
            "How many embeddings has {subword} in {suffix}?",
            subword = self.u.say_factor(i..self.u.len()),
            suffix = self.w.say_factor(j..self.w.len())
        );
        scene.ask(question, self.say_ways(i, j)).hint(say!(
            "Add those that skip the first letter and those that start on it. The column to the right has both."
        ));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let say_positions = |places: &[usize]| Value::set(places.iter().map(|at| Value::formula(at + 1)));
        let u = self.u.say();
        match (event, &self.listed[..]) {
            (Event::Column(j), _) => {
                let longest_fitting = self.u.len().saturating_sub(self.w.len() - j);
                if let Some(i) = (longest_fitting..self.u.len()).find(|&i| self.can_start(i, j)) {
                    self.ask_for_count(i, j, scene);
                }
            }
            (Event::Listed, [first]) if !first.is_empty() => scene
                .ask(
                    say!("Which positions does the leftmost embedding of {u} take?", u),
                    say_positions(first),
                )
                .hint(say!("Take each letter at its first place after the letter before.")),
            (Event::Listed, [.., previous, next]) => scene
                .ask(
                    say!(
                        "Leftmost first, which positions does the embedding of {u} after {previous} take?",
                        u,
                        previous = say_positions(previous)
                    ),
                    say_positions(next),
                )
                .hint(say!(
                    "Move on the last letter that can move, and put those after it as early as they fit."
                )),
            (Event::Done, []) => {
                scene.ask_whether(say!("Is {u} a subword of {w}?", u, w = self.w.say()), false).hint(say!(
                    "It is if it has an embedding. The table counts those of each suffix in each suffix."
                ))
            }
            _ => {}
        }
    }
}

impl Show for Table<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Column(j) => self.tell_column(j),
            Event::Listed => (line::LIST, self.tell_listed()),
            Event::Done => (line::LIST, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_counts(event, scene);
        self.draw_word(event, scene);
        scene.list(LISTED, self.listed.len(), self.listed.len().saturating_sub(1), |index| {
            let role =
                Role::New.when(event == Event::Listed && index + 1 == self.listed.len()).or(Role::Accepted);
            let letter = |j| {
                let is_taken = self.listed[index].binary_search(&j).is_ok();
                if is_taken { cell(self.w.at(j)).role(role) } else { faint("·") }
            };
            (0..self.w.len().min(MOST_LETTERS)).map(letter).collect()
        });
    }
}
