//! The operands, and the first words of each beside those of the result.

use super::Join;
use crate::algorithms::grammars::phrases::say_variable_set;
use crate::algorithms::grammars::questions::ask_right_sides;
use crate::algorithms::grammars::words::words;
use crate::engine::{Heading, Rank, Role, Scene, Sentence, ToValue, Trace, Value, cell, pseudo_code, say};
use crate::loops::GrammarPiece;
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Limits, prose};
use crate::views;

const FIRST_WORDS: Heading = Heading::new("words", "First words");
const SECOND_GRAMMAR: Heading = Heading::new("second", "Second grammar");

const WORDS_SHOWN: usize = 8;
const LONGEST_WORD: usize = 14;
/// The words are found for each frame, so the search for them must be short.
const MOST_STEPS: u64 = 20_000;
const MOST_STATES: usize = 2000;

pseudo_code!(pub mod join_line {
    FIRST: "take the first grammar, which starts at S",
    SECOND: "add the second, from S', with its variables apart",
    START: "add a new start S₀ → S | S'",
    RETURN: "return the grammar",
});

const PRODUCT_CODE: &[&str] = &[
    "take the first grammar, which starts at S",
    "add the second, from S', with its variables apart",
    "add a new start S₀ → SS'",
    "return the grammar",
];

pseudo_code!(pub mod star_line {
    TAKE: "take the grammar, which starts at S",
    START: "add a new start S₀ → SS₀ | ε",
    RETURN: "return the grammar",
});

pseudo_code!(pub mod reverse_line {
    EACH: "for each rule A → α:",
    ADD: "    add A → α backwards",
    RETURN: "return the grammar",
});

impl Join {
    pub(super) fn code(self) -> &'static [&'static str] {
        match self {
            Self::Union => join_line::CODE,
            Self::Product => PRODUCT_CODE,
        }
    }

    pub(super) fn ask_start(self, scene: &mut Scene, old_starts: [Sym; 2], piece: &GrammarPiece) {
        let grammar = &piece.grammar;
        let [first, second] = old_starts.map(|start| grammar.say_symbol(start));
        let question = say!(
            "The grammars start at {first} and at {second}. Which right sides does the new start get?",
            first,
            second
        );
        let hint = match self {
            Self::Union => say!("A word of the union comes from one grammar or from the other."),
            Self::Product => {
                say!("A word of the product is a word of the first grammar, and then one of the second.")
            }
        };
        ask_right_sides(scene, question, grammar, piece.new_rules(), hint);
    }

    pub(super) fn tell_start(self, piece: &GrammarPiece) -> Sentence {
        let new = piece.say_new();
        match self {
            Self::Union => {
                say!("A derivation picks one grammar with its first step, and stays in it: {new}.", new)
            }
            Self::Product => say!("Each half of a word is derived in its own grammar: {new}.", new),
        }
    }
}

pub(super) fn tell_first(first: &Grammar) -> Sentence {
    say!(
        "The first grammar starts at {start}, and keeps its {size}.",
        start = first.say_variable(first.start),
        size = views::say_grammar_size(first)
    )
}

/// `copies` has the piece's variable for each one of `second`.
fn renamed(second: &Grammar, copies: &[Variable], piece: &GrammarPiece) -> impl Iterator<Item = Variable> {
    second
        .variables()
        .filter(|&variable| second.variable(variable) != piece.grammar.variable(copies[variable]))
}

pub(super) fn ask_second(scene: &mut Scene, second: &Grammar, copies: &[Variable], piece: &GrammarPiece) {
    let question = say!("Which variables of the second grammar must be renamed? Answer with a set.");
    scene
        .ask(question, say_variable_set(second, renamed(second, copies, piece)))
        .hint(say!("A derivation must not be able to cross from one grammar to the other."));
}

pub(super) fn tell_second(second: &Grammar, copies: &[Variable], piece: &GrammarPiece) -> Sentence {
    let mut renamed = renamed(second, copies, piece).peekable();
    if renamed.peek().is_none() {
        return say!("The second shares no variable with it, so its rules come as they are.");
    }
    let say_change = |variable: Variable| {
        let new = piece.grammar.say_variable(copies[variable]);
        say!("{old} becomes {new}", old = second.say_variable(variable), new).to_value()
    };
    say!(
        "A shared variable would let a derivation cross from one grammar to the other, so {changes}.",
        changes = Value::list(renamed.map(say_change))
    )
}

pub(super) fn tell_old_start(grammar: &Grammar) -> Sentence {
    say!(
        "{start} derives one word of the language. Rules that repeat it would also apply wherever a right \
         side has {start}, so they get a start of their own.",
        start = grammar.say_variable(grammar.start)
    )
}

pub(super) fn tell_repeating_start(piece: &GrammarPiece) -> Sentence {
    say!("A new start gives one more word or stops: {new}.", new = piece.say_new())
}

pub(super) fn ask_repeating_start(scene: &mut Scene, old_start: Variable, piece: &GrammarPiece) {
    let grammar = &piece.grammar;
    let question = say!(
        "The new start {new} has two rules: one puts a word of {old} in front, and one stops. What are \
         their right sides?",
        new = grammar.say_variable(grammar.start),
        old = grammar.say_variable(old_start)
    );
    let hint = say!("A word of the star is empty, or a word of the language and then a word of the star.");
    ask_right_sides(scene, question, grammar, piece.new_rules(), hint);
}

pub(super) fn ask_mirror(scene: &mut Scene, grammar: &Grammar, rule: usize) {
    let mirrored: Vec<Sym> = grammar.rules[rule].right.iter().rev().copied().collect();
    if mirrored.len() > 1 {
        let question =
            say!("What does the right side of {rule} become in the mirror?", rule = grammar.say_rule(rule));
        scene
            .ask(question, grammar.say_form(&mirrored))
            .hint(say!("The mirror of a product is the product of the mirrors, last first."));
    }
}

pub(super) fn tell_mirror(grammar: &Grammar, rule: usize, piece: &GrammarPiece) -> Sentence {
    let right = &grammar.rules[rule].right;
    let rule = grammar.say_rule(rule);
    if right.iter().eq(right.iter().rev()) {
        say!("{rule} reads the same both ways, so it stays.", rule)
    } else {
        say!(
            "The mirror of a product is the product of the mirrors, last first: {rule} becomes {new}.",
            rule,
            new = piece.say_new()
        )
    }
}

pub(super) fn tell_result(result: &Grammar) -> Sentence {
    say!(
        "The result is context-free too. It starts at {start}, and has {size}.",
        start = result.say_variable(result.start),
        size = views::say_grammar_size(result)
    )
}

/// The first words of a grammar.
struct Column {
    head: &'static str,
    words: Vec<String>,
}

impl Column {
    fn new(head: &'static str, grammar: &Grammar) -> Self {
        let mut trace =
            Trace::unwatched(Limits { steps: MOST_STEPS, states: MOST_STATES, ..Limits::default() });
        let first = words(grammar, WORDS_SHOWN, &mut trace).unwrap_or_default();
        Self {
            head,
            words: first
                .iter()
                .map(|word| prose::clipped(&grammar.alphabet.show(word), LONGEST_WORD))
                .collect(),
        }
    }
}

fn draw_words(scene: &mut Scene, mut columns: Vec<Column>, result: Option<&Grammar>) {
    if let Some(result) = result {
        columns.push(Column::new("result", result));
    }
    scene
        .table(FIRST_WORDS, (WORDS_SHOWN, columns.len()), (0, 0))
        .rank(Rank::Side)
        .head(|column| cell(columns[column].head))
        .cells(|row, column| cell(columns[column].words.get(row).map_or("", String::as_str)));
}

pub(super) fn draw_words_of_one(scene: &mut Scene, input: &Grammar, result: Option<&Grammar>) {
    draw_words(scene, vec![Column::new("input", input)], result);
}

pub(super) fn draw_join(scene: &mut Scene, first: &Grammar, second: &Grammar, result: Option<&Grammar>) {
    views::rules(scene, SECOND_GRAMMAR, second, |_| Role::Plain);
    draw_words(scene, vec![Column::new("first", first), Column::new("second", second)], result);
}
