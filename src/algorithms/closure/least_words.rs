//! The least word of each length (Carton 1.98). A DFA reads a word, and beside its state we keep those that
//! the smaller words of the same length reach. A DFA of n states gives at most n·2ⁿ⁻¹ such pairs.

use fixedbitset::FixedBitSet;

use crate::algorithms::automata::prepare;
use crate::engine::{Cell, Heading, Rank, Role, Scene, Sentence, Trace, Value, cell, faint, say};
use crate::job::{Chapter, Entry, Job, Outcome};
use crate::loops::{Construction, explore};
use crate::model::{Alphabet, Dfa, Result, State, Symbol, Transitions, prose, sorted_set};
use crate::views::{self, Picture};

pub const ENTRY: Entry = Entry {
    name: "least-words",
    title: "Least word of each length",
    chapter: Chapter::Closure,
    summary: "Accept only the first word of each length, in alphabet order",
    keywords: "plus petit mot de chaque longueur ordre lexicographique minimal cross-section",
    examples: &["ends-with-abb", "even-a", "multiples-of-3"],
    run,
    ..Entry::ON_A_LANGUAGE
};

const RIVALS: Heading = Heading::new("rivals", "One letter further");

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let dfa = prepare::dfa(&job.nfa(trace)?, trace)?;
    let construction = LeastWords { can_accept: dfa.reversed().accessible(), dfa: &dfa };
    let (result, _) = explore(&construction, trace)?;
    Ok(Outcome::automaton(result))
}

/// Where a word leads, and where its rivals do: the smaller words of its length.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Standing {
    state: State,
    /// In order, and only those from which a word is accepted.
    rivals: Vec<State>,
}

struct LeastWords<'a> {
    dfa: &'a Dfa,
    can_accept: FixedBitSet,
}

impl LeastWords<'_> {
    /// The word itself, followed by a smaller letter.
    fn new_rivals(&self, from: &Standing, letter: Symbol) -> Vec<State> {
        self.hopeful((0..letter).map(|smaller| self.dfa.next(from.state, smaller)))
    }

    /// A rival, followed by any letter.
    fn old_rivals(&self, from: &Standing) -> Vec<State> {
        let moves = |&q| self.alphabet().letters().map(move |any| self.dfa.next(q, any));
        self.hopeful(from.rivals.iter().flat_map(moves))
    }

    fn hopeful(&self, states: impl Iterator<Item = State>) -> Vec<State> {
        sorted_set(states.filter(|&q| self.can_accept[q]))
    }

    fn after(&self, from: &Standing, letter: Symbol) -> Standing {
        let rivals = self.new_rivals(from, letter).into_iter().chain(self.old_rivals(from));
        Standing { state: self.dfa.next(from.state, letter), rivals: sorted_set(rivals) }
    }

    /// A word that shares its state with a rival stays behind it, whatever follows.
    fn can_win(&self, standing: &Standing) -> bool {
        self.can_accept[standing.state] && !standing.rivals.contains(&standing.state)
    }

    fn show(&self, standing: &Standing) -> String {
        format!("{} | {}", self.dfa.name(standing.state), self.show_set(&standing.rivals))
    }

    fn show_set(&self, states: &[State]) -> String {
        self.dfa.show_set(states.iter().copied())
    }

    fn say_set(&self, states: &[State]) -> Value {
        self.dfa.say_set(states.iter().copied())
    }

    fn draw_rivals(&self, scene: &mut Scene, at: Option<(&Standing, Symbol)>) {
        const ROWS: [&str; 3] = ["the word", "a smaller letter", "its rivals"];
        let row =
            |from: String, letters: String, to: String| [cell(from), cell(letters), cell(to).role(Role::New)];
        let rows: Option<[[Cell; 3]; 3]> = at.map(|(from, letter)| {
            let sign = |a| self.alphabet().sign(a).to_string();
            let state = || self.dfa.name(from.state);
            let smaller = prose::clipped(&prose::set((0..letter).map(sign)), 12);
            [
                row(state(), sign(letter), self.dfa.name(self.dfa.next(from.state, letter))),
                row(state(), smaller, self.show_set(&self.new_rivals(from, letter))),
                row(self.show_set(&from.rivals), "any".into(), self.show_set(&self.old_rivals(from))),
            ]
        });
        scene
            .table(RIVALS, (ROWS.len(), 3), (0, 0))
            .head(|column| cell(["from", "by", "to"][column]))
            .stub(|row| cell(ROWS[row]))
            .cells(|row, column| rows.as_ref().map_or(faint("·"), |rows| rows[row][column].clone()))
            .rank(Rank::Side);
    }
}

impl Construction for LeastWords<'_> {
    type Key = Standing;

    const DIAGRAM_RANK: Rank = Rank::Extra;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start from the initial state, with no rival",
            "for each state p with rivals R, and letter x:",
            "    R′ ← p·(letters before x) ∪ R·(any letter)",
            "    add p·x with R′, unless R′ holds p·x",
            "final if p is, and no rival is",
        ]
    }

    fn alphabet(&self) -> &Alphabet {
        &self.dfa.alphabet
    }

    fn starts(&self, _: &Trace) -> Result<Vec<Standing>> {
        Ok(vec![Standing { state: self.dfa.start(), rivals: Vec::new() }])
    }

    fn successors(&self, from: &Standing, letter: Symbol, trace: &mut Trace) -> Result<Vec<Standing>> {
        trace.spend(from.rivals.len() * self.alphabet().len())?;
        Ok(Vec::from_iter(Some(self.after(from, letter)).filter(|next| self.can_win(next))))
    }

    fn is_final(&self, standing: &Standing) -> bool {
        self.dfa.is_final(standing.state) && !standing.rivals.iter().any(|&q| self.dfa.is_final(q))
    }

    fn weight(&self, standing: &Standing) -> usize {
        2 * size_of_val(&standing.rivals[..])
    }

    fn name(&self, q: State, _: &Standing) -> String {
        let has_capitals = self.dfa.name(self.dfa.start()).bytes().all(|byte| byte.is_ascii_uppercase());
        if has_capitals { format!("X{q}") } else { prose::capital(q) }
    }

    fn meaning(&self, standing: &Standing) -> Option<(&'static str, String)> {
        Some(("state | rivals", self.show(standing)))
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "A word's rivals are the smaller words of its length. We follow the word's state, {start} at \
             first, and the states of those rivals that can still be accepted. The empty word has none.",
            start = self.dfa.say_state(self.dfa.start())
        )
    }

    fn tell_move(&self, from: &Standing, letter: Symbol, _: &[Standing]) -> Sentence {
        let next = self.after(from, letter);
        let source = self.dfa.say_state(from.state);
        let target = self.dfa.say_state(next.state);
        let rivals = self.say_set(&next.rivals);
        let letter = self.alphabet().say_letter(letter);
        let moved = say!("On {letter}, the word goes from {source} to {target}.", letter, source, target);
        moved.then(if !self.can_accept[next.state] {
            say!("No word is accepted from there, so the move is left out.")
        } else if !self.can_win(&next) {
            say!("So does a rival, which stays ahead whatever follows: the move is left out.")
        } else if next.rivals.is_empty() {
            say!("No smaller word of its length can still be accepted.")
        } else {
            say!("Its rivals reach {rivals}.", rivals)
        })
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("The automaton has {size}: it accepts a word that is in the language while no rival is.", size)
    }

    fn ask_move(&self, scene: &mut Scene, from: &Standing, letter: Symbol, _: &[Standing]) {
        let question = say!(
            "A word is in {state}, and its rivals in {rivals}. After {letter}, in which states are the \
             rivals that can still be accepted?",
            state = self.dfa.say_state(from.state),
            rivals = self.say_set(&from.rivals),
            letter = self.alphabet().say_letter(letter)
        );
        let hint =
            say!("A rival stays one whatever it reads, and the word makes one by each smaller letter.");
        scene.ask(question, self.say_set(&self.after(from, letter).rivals)).hint(hint);
    }

    fn draw_working(&self, scene: &mut Scene, at: Option<(&Standing, Symbol)>) {
        let is_word = |q| at.is_some_and(|(from, _)| from.state == q);
        let is_rival = |q| at.is_some_and(|(from, _)| from.rivals.contains(&q));
        let picture = Picture::of(self.dfa)
            .states(|q| Role::Current.when(is_word(q)).or(Role::Used.when(is_rival(q))))
            .cells(|q, a| Role::Used.when(is_word(q) && at.is_some_and(|(_, letter)| a == letter)))
            .focus(at.map_or(0, |(from, _)| from.state), 0);
        picture.diagram(scene, views::AUTOMATON).rank(Rank::Main);
        self.draw_rivals(scene, at);
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn of_the_words_that_end_with_abb_those_that_start_with_a_alone_are_left() {
        let result = automaton_from("least-words", &["example:ends-with-abb"], &[]);
        let is_least = |word: &str| word.strip_suffix("abb").is_some_and(|start| !start.contains('b'));
        assert_eq!(language(&result), ab_words_where(is_least));
    }

    #[test]
    fn it_keeps_the_first_word_of_each_length() {
        for_all(nfas(), |input| {
            let mut expected = language(&input);
            expected.dedup_by_key(|word| word.len());
            assert_eq!(language(&apply("least-words", &input)), expected);
        });
    }

    #[test]
    fn the_empty_language_and_the_empty_word_are_their_own() {
        assert!(language(&automaton_from("least-words", &["∅"], &[])).is_empty());
        assert_eq!(language(&automaton_from("least-words", &["ε"], &[])), [""]);
    }
}
