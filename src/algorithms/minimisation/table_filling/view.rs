//! The triangle of separating words, beside the automaton.

use super::{Event, Mark, Pairs};
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::{State, Symbol, Transitions};
use crate::views;
use crate::views::{Picture, hues};

const WORDS: Heading = Heading::new("separating-words", "Separating words");

/// So many letters are followed in the sentence on a pair that stays open.
const LETTERS_TOLD: usize = 3;
/// Bounds on the search for other right answers.
const LONGEST_TRIED: usize = 8;
const MOST_TRIED: usize = 256;

pseudo_code!(mod line {
    START: "mark with ε each pair of a final and another state",
    EACH: "in each round, for each pair {p,q} not marked:",
    MARK: "    if x leads it to a pair marked w, mark it xw",
    MERGE: "when a round marks none, merge the unmarked pairs",
});

impl Event<'_> {
    fn pair(self) -> Option<(State, State)> {
        if let Self::Examine(p, q) = self { Some((p, q)) } else { None }
    }
}

impl Pairs<'_> {
    fn word(&self, mut p: State, mut q: State) -> Vec<Symbol> {
        let mut word = Vec::new();
        while let Some(Mark { length: 1.., letter }) = self.mark(p, q) {
            let a = letter as Symbol;
            word.push(a);
            p = self.dfa.next(p, a);
            q = self.dfa.next(q, a);
        }
        word
    }

    /// The state of a marked pair that accepts its word, then the other.
    fn say_by_verdict(&self, p: State, q: State) -> [Value; 2] {
        let accepts = self.dfa.is_final(self.dfa.read(p, &self.word(p, q)));
        if accepts { [p, q] } else { [q, p] }.map(|state| hues::state(self.dfa, state))
    }

    fn say_move(&self, p: State, q: State, a: Symbol) -> Value {
        let dfa = self.dfa;
        let [first, second] = [p, q].map(|state| hues::state(dfa, dfa.next(state, a)));
        say!("{letter} to {first} and {second}", letter = dfa.alphabet.say_letter(a), first, second)
            .to_value()
    }

    fn tell_start(&self) -> Sentence {
        if self.dfa.finals.is_clear() || self.dfa.finals.is_full() {
            return say!("The states are all final, or none is, so ε tells no two apart: no pair is marked.");
        }
        say!(
            "Each cell is for a word that is accepted from one of its two states only. For a final state \
             ({finals}) and another, ε is such a word.",
            finals = hues::states(self.dfa, self.dfa.finals.ones())
        )
    }

    fn tell_marked(&self, p: State, q: State) -> Sentence {
        let dfa = self.dfa;
        let word = self.word(p, q);
        let [accepting, rejecting] = self.say_by_verdict(p, q);
        say!(
            "{first} and {second} are sent by {step}, which {rest} tells apart. So {word} is accepted from \
             {accepting} and rejected from {rejecting}.",
            first = hues::state(dfa, p),
            second = hues::state(dfa, q),
            step = self.say_move(p, q, word[0]),
            rest = dfa.alphabet.say_word(&word[1..]),
            word = dfa.alphabet.say_word(&word),
            accepting,
            rejecting
        )
    }

    fn tell_open(&self, p: State, q: State) -> Sentence {
        let dfa = self.dfa;
        let moves = dfa
            .alphabet
            .letters()
            .take(LETTERS_TOLD + 1)
            .map(|a| if a < LETTERS_TOLD { self.say_move(p, q, a) } else { say!("…").to_value() });
        say!(
            "{first} and {second} are sent by {moves}. No such pair was marked before round {round}, so \
             this one stays open.",
            first = hues::state(dfa, p),
            second = hues::state(dfa, q),
            moves = Value::joined(moves, ", by "),
            round = self.round
        )
    }

    fn explain(&self, event: Event, p: State, q: State) -> Sentence {
        if self.mark(p, q).is_some() {
            let word = self.dfa.alphabet.say_word(&self.word(p, q));
            let [accepting, rejecting] = self.say_by_verdict(p, q);
            return say!(
                "{word} is accepted from {accepting} and rejected from {rejecting}.",
                word,
                accepting,
                rejecting
            );
        }
        let first = hues::state(self.dfa, p);
        let second = hues::state(self.dfa, q);
        if matches!(event, Event::Done(..)) {
            say!("No word tells {first} from {second}.", first, second)
        } else {
            say!("No word tells {first} from {second} so far.", first, second)
        }
    }

    /// Any separating word of the same length is as right.
    fn ask_word(&self, scene: &mut Scene, p: State, q: State) {
        let dfa = self.dfa;
        let word = self.word(p, q);
        let question = say!(
            "Which word of {length} {length:letter|letters} tells {first} from {second}, if any? Else \
             answer none.",
            length = self.round,
            first = hues::state(dfa, p),
            second = hues::state(dfa, q)
        );
        let hint = say!(
            "See where each letter sends the two states. If that pair was marked in an earlier round, put \
             the letter before its word."
        );
        if self.mark(p, q).is_none() {
            return scene.ask(question, Value::text("none")).or(["∅".to_owned()]).hint(hint);
        }
        let mut tried = vec![Vec::new()];
        for _ in 0..word.len().min(LONGEST_TRIED) {
            let longer = tried
                .iter()
                .flat_map(|start| dfa.alphabet.letters().map(move |a| [&start[..], &[a]].concat()));
            tried = longer.take(MOST_TRIED).collect();
        }
        tried.retain(|word| dfa.is_final(dfa.read(p, word)) != dfa.is_final(dfa.read(q, word)));
        scene
            .ask(question, dfa.alphabet.say_word(&word))
            .or(tried.iter().map(|word| dfa.alphabet.show(word)))
            .hint(hint);
    }

    /// Whether the step follows this letter: the one that marks its pair, or all if none does.
    fn reads(&self, event: Event, a: Symbol) -> bool {
        event.pair().is_some_and(|(p, q)| self.mark(p, q).is_none_or(|mark| mark.letter as Symbol == a))
    }

    /// Whether the step looks up the pair of `x` and `y`.
    fn consults(&self, event: Event, x: State, y: State) -> bool {
        let Some((p, q)) = event.pair() else { return false };
        let mut letters = self.dfa.alphabet.letters().filter(|&a| self.reads(event, a));
        letters.any(|a| [(x, y), (y, x)].contains(&(self.dfa.next(p, a), self.dfa.next(q, a))))
    }

    fn pair_cell(&self, event: Event, p: State, q: State) -> Cell {
        let is_current = event.pair() == Some((p, q));
        let used = Role::Used.when(self.consults(event, p, q));
        if self.mark(p, q).is_some() {
            cell(self.dfa.alphabet.show(&self.word(p, q))).role(Role::New.when(is_current).or(used))
        } else if matches!(event, Event::Done(..)) {
            cell("=").group(self.class(p))
        } else {
            cell("·").role(Role::Current.when(is_current).or(used).or(Role::Faint))
        }
    }

    /// The first state has no row, and the last no column.
    fn draw_words(&self, event: Event, scene: &mut Scene) {
        let dfa = self.dfa;
        let side = dfa.len() - 1;
        let is_merged = matches!(event, Event::Done(..));
        let name = |q: State| cell(dfa.name(q)).group(if is_merged { self.class(q) } else { q });
        scene
            .table(WORDS, (side, side), event.pair().map_or((0, 0), |(p, q)| (q - 1, p)))
            .lead()
            .head(name)
            .stub(|row| name(row + 1))
            .cells(|row, p| if p <= row { self.pair_cell(event, p, row + 1) } else { cell("") })
            .explain(|row, p| self.explain(event, p, row + 1));
    }
}

impl<'a> Show for Pairs<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Examine(p, q) if self.mark(p, q).is_some() => (line::MARK, self.tell_marked(p, q)),
            Event::Examine(p, q) => (line::EACH, self.tell_open(p, q)),
            Event::Done(quotient, sink) => (line::MERGE, quotient.tell(self.dfa, sink, |q| self.class(q))),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Start => {
                notes.quote();
                notes.say(say!(
                    "If a letter x sends a pair to one that has the word w, it gets xw. The pairs that are \
                     left, marked =, merge."
                ));
            }
            Event::Examine(..) => {}
            Event::Done(..) => notes.keep(WORDS),
        });
        match event {
            Event::Start => {}
            Event::Examine(p, q) => self.ask_word(scene, p, q),
            Event::Done(quotient, _) => {
                let question = say!("How many states does the minimal complete automaton have?");
                let hint = say!("States whose pair is never marked are merged into one.");
                scene.ask(question, quotient.dfa.len()).hint(hint);
                self.draw_words(event, scene);
                return quotient.draw(scene, |q| self.class(q));
            }
        }
        let is_current = |r: State| event.pair().is_some_and(|(p, q)| r == p || r == q);
        let picture = Picture::of(self.dfa)
            .groups(Some)
            .states(|r| Role::Current.when(is_current(r)))
            .cells(|r, a| Role::Used.when(is_current(r) && self.reads(event, a)))
            .focus(event.pair().map_or(0, |(p, _)| p), 0);
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
        self.draw_words(event, scene);
        picture.table(scene, views::AUTOMATON).rank(Rank::Side);
        scene.counter("round", self.round as usize);
    }
}
