//! Turns the pieces of rules into symbols, and those into a grammar.

mod empty;

use empty::EmptyWords;
use rustc_hash::FxHashSet;

use super::expand::{Expander, Item};
use super::lexicon::Lexicon;
use super::notes::{Notes, QUOTE_IT};
use super::pieces::{Form, Piece, Rule};
use super::{Hints, Parsed};
use crate::model::grammar::{Grammar, Sym};
use crate::model::notation::{Doubt, Sign, latex, power_at};
use crate::model::prose::clipped;
use crate::model::{Error, Interned, Result, graphemes};

/// What the textbooks mean as one terminal, even in rules with no spaces.
const TOKENS: [&str; 4] = ["id", "num", "int", "number"];
/// The empty word as an operand.
const EMPTY_GROUP: [Item; 2] = [Item::Operator('('), Item::Operator(')')];

/// A rule whose symbols have numbers.
struct Numbered {
    left: Vec<Sym>,
    /// There is none if all its alternatives are `∅`.
    right: Option<Vec<Item>>,
}

/// Numbers the symbols as they are met.
struct Reader<'a> {
    text: &'a str,
    lexicon: &'a Lexicon,
    empty_words: EmptyWords<'a>,
    variables: Interned,
    terminals: Interned,
    /// Where each variable is first written.
    places: Vec<usize>,
    notes: Notes,
}

fn is_void(alternative: &[Piece]) -> bool {
    let [only] = alternative else { return false };
    only.form == Form::Bare && only.text.parse().ok().and_then(Sign::of_character) == Some(Sign::EmptySet)
}

impl Reader<'_> {
    fn variable(&mut self, name: &str, at: usize) -> Item {
        let variable = self.variables.intern(name);
        self.places.resize(self.variables.names().len(), at);
        Item::Symbol(Sym::Variable(variable))
    }

    fn terminal(&mut self, name: &str) -> Item {
        Item::Symbol(Sym::Terminal(self.terminals.intern(name)))
    }

    /// Warns of a bare word that may not have been meant as the symbols `names`.
    fn doubt_word(&mut self, piece: &Piece, names: &[&str]) {
        let word = piece.text.as_str();
        let is_power = |(at, _): (usize, char)| at > 0 && power_at(&word[at..]).is_some();
        let command = word.match_indices('\\').find_map(|(at, _)| latex::command_at(&word[at..]));
        let doubt = if names.len() > 1 && TOKENS.contains(&word) {
            Doubt::new(word, "several letters").or("one terminal", &format!("write '{word}'"))
        } else if word.char_indices().any(is_power) {
            Doubt::new(word, "it stands, with no power")
                .or("a power", "write the copies out")
                .confirmed_by(QUOTE_IT)
        } else if let Some(name) = command.filter(|name| name.len() > 2) {
            Doubt::new(&format!("\\{name}"), "it stands, since it is no LaTeX command that nerode knows")
                .confirmed_by(QUOTE_IT)
        } else {
            return;
        };
        self.notes.doubt(piece.span.start, doubt);
    }

    /// In `0S0`, the variable `S0` may be `S` and a digit.
    fn doubt_variable(&mut self, piece: &Piece, name: &str) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &name[stem.len()..];
        let is_short_word = piece.text.len() < 1000;
        if !digits.is_empty()
            && self.lexicon.is_head(stem)
            && is_short_word
            && piece.text.contains(&format!("{digits}{name}"))
        {
            let doubt =
                Doubt::new(name, "one variable").or("two symbols", &format!("write `{stem} {digits}`"));
            self.notes.doubt(piece.span.start, doubt);
        }
    }

    fn word(&mut self, piece: &Piece, items: &mut Vec<Item>) {
        let at = piece.span.start;
        let names = self.lexicon.symbols(&piece.text);
        self.doubt_word(piece, &names);
        for name in names {
            if self.empty_words.is_sign(name, at, &mut self.notes) {
                items.extend(EMPTY_GROUP);
            } else if self.lexicon.is_variable(name) {
                self.doubt_variable(piece, name);
                items.push(self.variable(name, at));
            } else {
                let is_capitalised = !self.lexicon.has_names && name.starts_with(char::is_uppercase);
                if is_capitalised && self.terminals.find(name).is_none() {
                    let doubt = Doubt::new(name, "a terminal, since it has no rule").confirmed_by(QUOTE_IT);
                    self.notes.doubt(at, doubt);
                }
                items.push(self.terminal(name));
            }
        }
    }

    fn class(&mut self, members: &str, items: &mut Vec<Item>) {
        self.notes.change("with its ranges written out");
        items.push(Item::Operator('('));
        for (index, member) in graphemes::of(members).enumerate() {
            if index > 0 {
                items.push(Item::Bar);
            }
            items.push(self.terminal(member));
        }
        items.push(Item::Operator(')'));
    }

    /// Adds the items of pieces that have no bar among them.
    fn sequence(&mut self, pieces: &[Piece], items: &mut Vec<Item>) {
        let is_edge = |piece: Option<&Piece>| piece.is_none_or(|piece| piece.form == Form::Operator);
        for (index, piece) in pieces.iter().enumerate() {
            let is_alone = is_edge(pieces[..index].last()) && is_edge(pieces.get(index + 1));
            if is_alone && self.empty_words.is_word(piece, &mut self.notes) {
                items.extend(EMPTY_GROUP);
                continue;
            }
            match piece.form {
                Form::Quoted => items.push(self.terminal(&piece.text)),
                Form::Named => items.push(self.variable(&piece.text, piece.span.start)),
                Form::Class => self.class(&piece.text, items),
                Form::Operator => {
                    self.notes.read_as("EBNF");
                    self.notes.change("with its groups, options and repetitions expanded into rules");
                    items.extend(piece.sign().map(Item::Operator));
                }
                Form::Bare | Form::Bar | Form::Arrow | Form::Number => self.word(piece, items),
            }
        }
    }

    fn left_side(&mut self, rule: &Rule, is_start: bool) -> Result<Vec<Sym>> {
        let mut items = Vec::new();
        self.sequence(&rule.left, &mut items);
        let symbol = |item: &Item| if let Item::Symbol(sym) = item { Some(*sym) } else { None };
        let left: Vec<Sym> = items.iter().filter_map(symbol).collect();
        let fault =
            |cause: &str, cure: &str| Err(Error::bad(cause).cure(cure).at(self.text, rule.span.clone()));
        if left.is_empty() {
            return fault("this left side is empty", "write a variable before the arrow");
        }
        if items.contains(&Item::Bar) {
            return fault("a left side cannot have a range", "write one rule for each");
        }
        if is_start && !matches!(left[..], [Sym::Variable(_)]) {
            let cause = "the first left side starts the grammar, so it must be one variable";
            return fault(
                cause,
                "put the start's rule first, and write variables as capitals or as `<name>`",
            );
        }
        let bare = rule.left.iter().find(|piece| piece.form == Form::Bare && !piece.is("ε"));
        if let Some(bare) = bare.filter(|_| left.iter().all(|sym| sym.variable().is_none())) {
            let typed = &self.text[rule.left[0].span.start..rule.left[rule.left.len() - 1].span.end];
            let doubt = Doubt::new(typed, "terminals that are rewritten")
                .or("a variable", "write it as `<name>`")
                .confirmed_by("put each in quotes");
            self.notes.doubt(bare.span.start, doubt);
        }
        Ok(left)
    }

    fn right_side(&mut self, rule: &Rule) -> Option<Vec<Item>> {
        let mut items = Vec::new();
        for alternative in rule.right.split(Piece::is_bar).filter(|alternative| !is_void(alternative)) {
            // Elsewhere ε would be pointless, but the λ-calculus has this letter.
            if let Some(lambda) =
                alternative.iter().find(|piece| piece.form == Form::Bare && piece.text.contains('λ'))
                && alternative.iter().any(|piece| piece.form == Form::Bare && piece.text.contains('.'))
            {
                self.notes
                    .doubt(lambda.span.start, Doubt::new("λ", "the empty word").or("a terminal", QUOTE_IT));
            }
            self.sequence(alternative, &mut items);
            items.push(Item::Bar);
        }
        items.pop().map(|_| items)
    }

    fn warn_of_undefined(&mut self, rules: &[Numbered]) {
        let lefts = rules.iter().flat_map(|rule| &rule.left);
        let defined: FxHashSet<usize> = lefts.filter_map(|sym| sym.variable()).collect();
        for (variable, name) in self.variables.names().iter().enumerate() {
            if !defined.contains(&variable) {
                self.notes.warn(
                    self.places[variable],
                    &format!("the variable `{}` has no rule", clipped(name, 40)),
                );
            }
        }
    }
}

/// The grammar of `rules`, whose places are in `text`.
pub fn grammar(text: &str, rules: &[Rule], lexicon: &Lexicon, hints: Hints, notes: Notes) -> Result<Parsed> {
    let mut reader = Reader {
        text,
        lexicon,
        empty_words: EmptyWords::of(rules, lexicon, hints.has_lookalike_epsilon),
        variables: Interned::default(),
        terminals: Interned::default(),
        places: Vec::new(),
        notes,
    };
    let mut numbered = Vec::new();
    for rule in rules {
        let left = reader.left_side(rule, numbered.is_empty() && hints.start.is_none())?;
        numbered.push(Numbered { left, right: reader.right_side(rule) });
    }
    reader.empty_words.doubt_stand_ins(rules, &mut reader.notes);
    reader.warn_of_undefined(&numbered);

    let names = reader.variables.names();
    let Some((first, others)) = names.split_first() else {
        return Err(Error::bad("the grammar has no rule").cure("write one, as in `S -> aSb | ε`"));
    };
    let (alphabet, sorted) = reader.terminals.into_alphabet();
    let mut grammar = Grammar::new(alphabet, first);
    for name in others {
        grammar.add_variable(name.clone());
    }
    if let Some(start) = hints.start {
        let unknown = || {
            Error::bad(format!("the start `{}` is no variable of the rules", clipped(start, 40)))
                .suggest(start, names)
        };
        grammar.start = reader.variables.find(start).ok_or_else(unknown)?;
    }
    let mut expander = Expander::new(grammar);
    let in_order = |sym: Sym| sym.terminal().map_or(sym, |letter| Sym::Terminal(sorted[letter]));
    for rule in numbered {
        let Some(mut right) = rule.right else { continue };
        for item in &mut right {
            if let Item::Symbol(sym) = item {
                *sym = in_order(*sym);
            }
        }
        let left: Vec<Sym> = rule.left.into_iter().map(in_order).collect();
        expander.add(&left, &right);
    }
    Ok(reader.notes.with(expander.finish().tidied()))
}
