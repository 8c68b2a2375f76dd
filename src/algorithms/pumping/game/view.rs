//! What each move of the game says.

use super::lemma::Lemma;
use super::{Event, Game, Move, Player};
use crate::engine::{Line, Scene, Sentence, Show, ToValue, Value, pseudo_code, say};

pseudo_code!(mod prefix {
    BOUND: "the defender names a bound N",
    WORD: "the attacker picks a word of L with N letters or more",
    SPLIT: "the defender splits it as xyz, y ≠ ε, |xy| ≤ N",
    EXPONENT: "the attacker picks i, and wins if xyⁱz is not in L",
});

pseudo_code!(mod plain {
    BOUND: "the defender names a bound N",
    WORD: "the attacker picks a word of L with N letters or more",
    SPLIT: "the defender splits it as xyz, y ≠ ε",
    EXPONENT: "the attacker picks i, and wins if xyⁱz is not in L",
});

pseudo_code!(mod factor {
    BOUND: "the defender names a bound N",
    WORD: "the attacker picks a word of L with N letters or more",
    MARKS: "    and marks a factor of N letters or more",
    SPLIT: "the defender splits it as xyz, y ≠ ε in that factor",
    EXPONENT: "the attacker picks i, and wins if xyⁱz is not in L",
});

pseudo_code!(mod blocks {
    BOUND: "the defender names a bound N",
    WORD: "the attacker picks a word of L with N letters or more",
    MARKS: "    and marks N blocks in a row, none empty",
    SPLIT: "the defender splits it as xyz, y ≠ ε of whole blocks",
    EXPONENT: "the attacker picks i, and wins if xyⁱz is not in L",
});

pseudo_code!(mod context_free {
    BOUND: "the defender names a bound N",
    WORD: "the attacker picks a word of L with N letters or more",
    SPLIT: "the defender splits it as uvwxy, vx ≠ ε, |vwx| ≤ N",
    EXPONENT: "the attacker picks i, and wins if uvⁱwxⁱy is not in L",
});

impl Game<'_> {
    /// The code has a line for each move.
    fn line(&self, turn: Move) -> Line {
        let code = match self.lemma() {
            Lemma::Prefix => prefix::CODE,
            Lemma::Plain => plain::CODE,
            Lemma::Factor => factor::CODE,
            Lemma::Blocks => blocks::CODE,
            Lemma::ContextFree => context_free::CODE,
        };
        Line::new(code, Move::all(self.lemma()).iter().position(|&other| other == turn).unwrap_or(0))
    }

    fn tell_start(&self) -> Sentence {
        let side = match self.user {
            Player::Attacker => say!("You attack."),
            Player::Defender => say!("You defend."),
        };
        say!(
            "L is {language}. If it were {class}, the defender could always win; so a sure way to win for \
             the attacker proves that it is not.",
            language = Value::text(self.definition()),
            class = Value::text(self.lemma().class())
        )
        .then(side)
    }

    fn tell_turn(&self, turn: Move) -> Sentence {
        let bound = self.bound;
        let word = self.say(&self.attack.word);
        match (turn, self.lemma()) {
            (Move::Bound, Lemma::ContextFree) => {
                say!("Your move: claim that in L, every word of N letters or more can be pumped. Which N?")
            }
            (Move::Bound, _) => say!("Your move: claim that L has an automaton with N states. Which N?"),
            (Move::Word, Lemma::Prefix) => say!(
                "Your move: y will be within the first {bound} letters of your word. Pick or type one: \
                 which is spoilt by any change there?",
                bound
            ),
            (Move::Word, Lemma::Plain) => say!(
                "Your move: y may be anywhere in your word. Pick or type one: which has no factor that can \
                 be repeated?"
            ),
            (Move::Word, Lemma::Factor | Lemma::Blocks) => say!(
                "Your move: pick or type a word. You will then mark where y may lie, so one fragile stretch \
                 is enough."
            ),
            (Move::Word, Lemma::ContextFree) => say!(
                "Your move: v and x will lie within {bound} letters in a row, anywhere. Pick or type a word: \
                 which is spoilt by any change so local?",
                bound
            ),
            (Move::Marks, Lemma::Factor) => {
                say!("Your move: in which {bound} letters of {word} can nothing be pumped?", bound, word)
            }
            (Move::Marks, _) => {
                say!(
                    "Your move: mark {bound} blocks of {word}, so that no row of them can be pumped.",
                    bound,
                    word
                )
            }
            (Move::Split, _) => self.tell_turn_to_split(word),
            (Move::Exponent, Lemma::ContextFree) => {
                say!("Your move: how many copies of v and of x take the word out of L?")
            }
            (Move::Exponent, _) => say!("Your move: how many copies of y take the word out of L?"),
        }
    }

    fn tell_turn_to_split(&self, word: Value) -> Sentence {
        let bound = self.bound;
        match self.lemma() {
            Lemma::Prefix => say!(
                "Your move: which part of the first {bound} letters of {word} can be repeated or dropped \
                 without leaving L?",
                bound,
                word
            ),
            Lemma::Plain => {
                say!("Your move: which part of {word} can be repeated or dropped without leaving L?", word)
            }
            Lemma::Factor => {
                say!(
                    "Your move: which part of the marked factor can be repeated or dropped without leaving L?"
                )
            }
            Lemma::Blocks => say!("Your move: which blocks can be repeated or dropped without leaving L?"),
            Lemma::ContextFree => say!(
                "Your move: which two parts of {word}, within {bound} letters in a row, can be repeated or \
                 dropped together without leaving L?",
                word,
                bound
            ),
        }
    }

    fn tell_choice(&self, turn: Move, choice: Value, reason: Sentence) -> Sentence {
        match turn.player() {
            player if player == self.user => say!("You choose {choice}: {reason}.", choice, reason),
            Player::Attacker => say!("The attacker chooses {choice}: {reason}.", choice, reason),
            Player::Defender => say!("The defender chooses {choice}: {reason}.", choice, reason),
        }
    }

    fn tell_bound(&self) -> Sentence {
        let bound = self.bound;
        let reason = match self.lemma() {
            Lemma::Prefix => say!(
                "an automaton with {bound} states would repeat one within the first {bound} letters of a \
                 long word",
                bound
            ),
            Lemma::Plain | Lemma::Factor => {
                say!(
                    "an automaton with {bound} states would repeat one on any {bound} letters in a row",
                    bound
                )
            }
            Lemma::Blocks => say!(
                "an automaton with {bound} states would be in the same one at two of any {cuts} cuts",
                bound,
                cuts = bound + 1
            ),
            Lemma::ContextFree => say!(
                "the claim is that in the parse tree of a long word, some variable lies under itself and \
                 derives at most {bound} letters",
                bound
            ),
        };
        self.tell_choice(Move::Bound, say!("N = {bound}", bound).to_value(), reason)
    }

    fn tell_word(&self) -> Sentence {
        let word = self.say(&self.attack.word);
        let length = self.attack.word.len();
        let bound = self.bound;
        let choice = match self.user {
            Player::Attacker => {
                say!("You choose {word}, which is in L and has {length} letters.", word, length)
            }
            Player::Defender => {
                say!("The attacker chooses {word}, which is in L and has {length} letters.", word, length)
            }
        };
        choice.then(match self.lemma() {
            Lemma::Prefix => say!("The cycle must lie within the first {bound}.", bound),
            Lemma::Plain => say!("The cycle may lie anywhere."),
            Lemma::Factor | Lemma::Blocks => say!("The marks will say where the cycle may lie."),
            Lemma::ContextFree => say!("What is pumped must lie within {bound} in a row.", bound),
        })
    }

    fn tell_marks(&self) -> Sentence {
        let reason = match self.lemma() {
            Lemma::Factor => say!("the cycle must lie between the two bars"),
            _ => say!("the cycle must go from one bar to another"),
        };
        let marked = Value::word(self.spell_marked(&self.attack.word, &self.attack.cuts));
        self.tell_choice(Move::Marks, marked, reason)
    }

    fn tell_split(&self) -> Sentence {
        let case = self.played.expect("the split is told only once it is made");
        let reason = match self.lemma() {
            Lemma::ContextFree => say!("the claim is that some variable A derives both vAx and w"),
            _ => say!("the claim is that y is a cycle of the automaton"),
        };
        self.tell_choice(Move::Split, self.say_split(case.split), reason)
    }
}

impl Show for Game<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (turn, sentence) = match event {
            Event::Start => (Move::Bound, self.tell_start()),
            Event::Ask { turn, .. } => (turn, self.tell_turn(turn)),
            Event::Played(Move::Bound) => (Move::Bound, self.tell_bound()),
            Event::Played(Move::Word) => (Move::Word, self.tell_word()),
            Event::Played(Move::Marks) => (Move::Marks, self.tell_marks()),
            Event::Played(Move::Split) => (Move::Split, self.tell_split()),
            Event::Played(Move::Exponent) => (Move::Exponent, self.tell_result()),
            Event::NoWord => (Move::Word, self.tell_result()),
        };
        (self.line(turn), sentence)
    }

    fn takes_typed_word(&self, event: Event) -> bool {
        matches!(event, Event::Ask { turn: Move::Word, .. })
    }

    fn option(&self, event: Event) -> String {
        if let Event::Ask { offer, .. } = event { self.offers[offer].clone() } else { String::new() }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_table(event, scene);
        if matches!(event, Event::Played(Move::Exponent) | Event::NoWord)
            && let Some(winner) = self.winner()
        {
            scene.verdict(winner == self.user);
        }
    }
}
