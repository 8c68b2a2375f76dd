//! The residuals, each under the first word that leads to it and with its own first words.

use super::{Event, Origin, Residuals};
use crate::algorithms::decisions::words::words;
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Trace, Value, cell, pseudo_code, say,
};
use crate::model::{Limits, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

const RESIDUALS: Heading = Heading::new("residuals", "Residuals");
const INPUT: Heading = Heading::new("input", "Input");

/// With more states in the input, the diagram of such long names would crowd the table out.
const MOST_FOR_LEADING_DIAGRAM: usize = 7;
const WORDS_SHOWN: usize = 3;
/// Past either bound a residual's words are not listed, since each row of each frame lists them anew.
const MOST_STATES: usize = 2000;
const MOST_STEPS: u64 = 20_000;

pseudo_code!(mod line {
    START: "the first state is L itself",
    EACH: "for each u⁻¹L found and letter x:",
    MOVE: "    x leads to (ux)⁻¹L,",
    NEW_STATE: "    a new state if none equals it",
    FINAL: "those that contain ε are final",
});

impl Residuals<'_> {
    /// The first word that ends with this move; with none, ε.
    fn word(&self, last: Option<Origin>) -> Vec<Symbol> {
        let moves = std::iter::successors(last, |origin| self.known[origin.residual].origin);
        let mut word: Vec<Symbol> = moves.map(|origin| origin.letter).collect();
        word.reverse();
        word
    }

    fn name_after(&self, word: &[Symbol]) -> String {
        match word {
            [] => "L".into(),
            [a] => format!("{}⁻¹L", self.dfa.alphabet.name(*a)),
            _ => format!("({})⁻¹L", self.dfa.alphabet.show(word)),
        }
    }

    pub(super) fn name(&self, x: usize) -> String {
        self.name_after(&self.word(self.known[x].origin))
    }

    fn say_first_words(&self, x: usize) -> Value {
        let more = || say!("…").to_value();
        if self.dfa.len() > MOST_STATES {
            return more();
        }
        let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, ..Limits::default() });
        let Ok(found) = words(&self.started_in(self.known[x].state), WORDS_SHOWN + 1, &mut trace) else {
            return more();
        };
        let mut members: Vec<Value> = found.iter().map(|word| self.dfa.alphabet.say_word(word)).collect();
        if members.len() > WORDS_SHOWN {
            members[WORDS_SHOWN] = more();
        }
        Value::set(members)
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "The residual u⁻¹L is the set of words that may follow u. With nothing read, it is L itself: \
             {words}.",
            words = self.say_first_words(0)
        )
    }

    fn tell_move(&self, from: Origin, to: usize) -> Sentence {
        let word = self.word(Some(from));
        say!(
            "What may follow {word} is {residual} = {words}.",
            word = self.dfa.alphabet.say_word(&word),
            residual = Value::state(self.name_after(&word)).group(to),
            words = self.say_first_words(to)
        )
    }

    fn tell_known(&self, x: usize) -> Sentence {
        say!(
            "No word tells it from {residual}: it is the same residual.",
            residual = Value::state(self.name(x)).group(x)
        )
    }

    fn tell_new(&self, x: usize) -> Sentence {
        let say_difference = |(other, word): (usize, &Vec<Symbol>)| {
            let word = self.dfa.alphabet.say_word(word);
            say!("from {other} on {word}", other = Value::state(self.name(other)).group(other), word)
                .to_value()
        };
        let differences = self.differences.iter().enumerate().map(say_difference);
        if x > self.differences.len() {
            say!(
                "It is new: it differs {differences} and from the rest.",
                differences = Value::joined(differences, ", ")
            )
        } else {
            say!("It is new: it differs {differences}.", differences = Value::list(differences))
        }
    }

    fn tell_result(&self) -> Sentence {
        say!(
            "L has {count} {count:residual|residuals}. Any DFA for L needs a state for each, so this one is \
             minimal.",
            count = self.known.len()
        )
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let Event::Move { from, to, is_new } = event else { return };
        let question = say!(
            "Is {residual} new, or a known u⁻¹L? Answer new, or give that u.",
            residual = Value::state(self.name_after(&self.word(Some(from))))
        );
        let hint = say!(
            "Find the state that its word leads to, and compare the words accepted from there with each \
             row's. L itself has the empty word for u."
        );
        if is_new {
            return scene.ask(question, Value::text("new")).hint(hint);
        }
        let word = self.dfa.alphabet.say_word(&self.word(self.known[to].origin));
        scene.ask(question, word).or([self.name(to)]).hint(hint);
    }

    /// Each state has the hue of the residual that it accepts, once that is known.
    fn draw_input(&self, event: Event, scene: &mut Scene) {
        let read = match event {
            Event::Move { from, .. } => Some((self.known[from.residual].state, from.letter)),
            Event::Start | Event::Done => None,
        };
        Picture::of(self.dfa)
            .groups(|q| self.residual_of[q])
            .cells(|q, a| Role::Used.when(read == Some((q, a))))
            .focus(read.map_or(self.dfa.start(), |(q, _)| q), 0)
            .diagram(scene, INPUT)
            .rank(if self.dfa.len() <= MOST_FOR_LEADING_DIAGRAM { Rank::Side } else { Rank::Extra })
            .note("a hue for each residual");
    }
}

impl Show for Residuals<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Move { from, to, is_new: true } => {
                (line::NEW_STATE, self.tell_move(from, to).then(self.tell_new(to)))
            }
            Event::Move { from, to, is_new: false } => {
                (line::MOVE, self.tell_move(from, to).then(self.tell_known(to)))
            }
            Event::Done => (line::FINAL, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let picture = Picture::named(&self.draft, |x| self.name(x))
            .groups(Some)
            .meaning("first words", |x| cell(self.say_first_words(x)));
        let picture = match event {
            Event::Start => picture.states(|x| Role::New.when(x == 0)).filled_before(0, 0),
            Event::Move { from: Origin { residual, letter }, to, is_new } => picture
                .states(move |x| Role::New.when(is_new && x == to).or(Role::Current.when(x == residual)))
                .cells(move |x, a| Role::New.when(x == residual && a == letter))
                .filled_before(residual, letter + 1)
                .focus(residual, letter),
            Event::Done => picture,
        };
        self.ask(event, scene);
        self.draw_input(event, scene);
        let transitions = self.draft.transition_count();
        if self.dfa.len() <= MOST_FOR_LEADING_DIAGRAM {
            return views::finished(scene, &picture, RESIDUALS, self.known.len(), transitions);
        }
        picture.table(scene, RESIDUALS).lead();
        picture.diagram(scene, scene.result_heading()).rank(Rank::Side);
        scene.counter("states", self.known.len());
        scene.counter("transitions", transitions);
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::Content;
    use crate::testing::*;

    #[test]
    fn states_of_the_input_with_one_residual_share_a_hue() {
        let last = pane_contents("input", "residuals", &["example:ends-with-abb"], &[]).pop();
        let Some(Content::Diagram(input)) = last else { panic!("the input is a diagram") };
        let hue = |name: &str| input.nodes.iter().find(|node| node.label.text == name)?.label.group;
        assert_eq!(["A", "C", "B"].map(hue), [Some(0), Some(0), Some(1)]);
    }
}
