//! Lexing (Bertrand, "Analyse lexicale"): at each place the longest token is taken, and of equally long
//! ones the first listed. Both algorithms run one DFA for all the tokens.

pub mod naive;
mod scanner;
pub mod table;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

use serde::Serialize;

use self::scanner::{Scanner, Token};
pub use self::view::draw_rules;
use crate::engine::{Sentence, Trace};
use crate::job::{Chapter, Entry, Job, Opt, Outcome, options};
use crate::model::{Alphabet, Kind, Object, Result, Text, graphemes, prose};

const TEXT: Opt<String> = options::TEXT.help("The text to cut into tokens");

const ON_A_LEXER: Entry =
    Entry { chapter: Chapter::Lexing, inputs: &[Kind::Lexer], options: &[TEXT.spec], ..Entry::ON_A_LANGUAGE };

/// A letter stays with its marks, unless the rules name them apart, as a range over a whole script does.
fn letters_for(alphabet: &Alphabet, text: &str) -> Text {
    if text.is_ascii() {
        return Text::new(text);
    }
    let spellings = graphemes::of(text).flat_map(|letter| {
        let is_known = |part: char| alphabet.find(&part.to_string()).is_some();
        let is_parted =
            graphemes::is_marked(letter) && alphabet.find(letter).is_none() && letter.chars().all(is_known);
        letter.split_inclusive(move |_| is_parted)
    });
    Text::of_letters(spellings)
}

/// Runs one of the two algorithms, which `cut` is.
fn lex(job: &Job, trace: &mut Trace, cut: fn(&mut Scanner, &mut Trace) -> Result<()>) -> Result<Outcome> {
    let Object::Lexer(lexer) = job.object() else { unreachable!("the catalogue admits only lexers") };
    let text = letters_for(&lexer.alphabet, job.get(TEXT));
    let mut scanner = Scanner::new(job, lexer, &text, trace)?;
    cut(&mut scanner, trace)?;
    let stuck = (!scanner.is_at_end()).then(|| Stuck { at: scanner.end(), complaint: scanner.tell_done() });
    let names = lexer.tokens.iter().map(|rule| rule.name.clone()).collect();
    let tokens = scanner.tokens;
    Ok(Lexed { names, text, tokens, stuck }.into_outcome())
}

/// The result. Its tokens are spelt out only if they are printed.
struct Lexed {
    /// Of the rules.
    names: Vec<String>,
    text: Text,
    tokens: Vec<Token>,
    stuck: Option<Stuck>,
}

/// Where no token matches.
struct Stuck {
    at: usize,
    complaint: Sentence,
}

#[derive(Serialize)]
struct Fields {
    /// Each a name and a text.
    tokens: Vec<[String; 2]>,
    /// Where no token matches, from 1.
    position: Option<usize>,
}

impl Lexed {
    fn spelt_tokens(&self) -> impl Iterator<Item = [String; 2]> {
        let starts = [0].into_iter().chain(self.tokens.iter().map(|token| token.end()));
        let spell = |(token, start): (&Token, usize)| {
            [self.names[token.rule()].clone(), self.text.spell(start..token.end())]
        };
        self.tokens.iter().zip(starts).map(spell)
    }

    fn lines(&self) -> String {
        let rows: Vec<Vec<String>> =
            self.spelt_tokens().map(|[name, text]| vec![name, prose::word(&text, usize::MAX)]).collect();
        prose::aligned(&rows) + self.stuck.as_ref().map_or("", |stuck| stuck.complaint.as_str())
    }

    fn fields(&self) -> Fields {
        Fields {
            tokens: self.spelt_tokens().collect(),
            position: self.stuck.as_ref().map(|stuck| stuck.at + 1),
        }
    }

    fn into_outcome(self) -> Outcome {
        let is_accepted = self.stuck.is_none();
        let count = self.tokens.len();
        let for_text = Arc::new(self);
        let for_json = for_text.clone();
        Outcome::lazy(move || for_text.lines(), move || for_json.fields())
            .accepted(is_accepted)
            .size("tokens", count)
    }
}
