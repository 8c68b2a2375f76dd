//! How much each bracket, `*`, `+` and `?` of a rule looks like an operator, from what stands round it.

use crate::model::grammar::read::pieces::{Form, Piece, Rule};

/// From most like a terminal to most like an operator.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Look {
    /// It cannot be an operator: a bracket with no partner, or a `*` with no operand.
    Broken,
    /// As an operator it would be pointless, as in `F -> ( E )`, or oddly placed, as in `E + T`.
    Terminal,
    Neutral,
    /// Either will do, as in `{ L }`.
    Possible,
    /// It is worth a warning, as in `a*`.
    Likely,
    /// As a terminal it would make no sense, as in `(a | b)*`.
    Certain,
}

/// A pair of brackets, or one sign.
pub struct Use {
    pub sign: char,
    /// Both are indices of pieces, and the same for one sign.
    pub first: usize,
    pub last: usize,
    pub look: Look,
    /// Whether it is a choice in brackets, or a sign after one.
    pub is_choice: bool,
}

/// What the whole grammar says of its notation.
#[derive(Clone, Copy)]
pub struct Habits {
    /// Some terminals are in quotes, and no punctuation is bare but what EBNF uses.
    pub quotes_terminals: bool,
    /// Its arrow is not the textbooks'.
    pub is_bnf: bool,
}

struct Opening {
    at: usize,
    sign: char,
    bar: Option<usize>,
    has_quotes: bool,
}

struct Judge<'a> {
    pieces: &'a [Piece],
    head: &'a str,
    habits: Habits,
    has_blanks: bool,
}

fn is_one_of(piece: &Piece, signs: &str) -> bool {
    piece.sign().is_some_and(|sign| signs.contains(sign))
}

impl Judge<'_> {
    /// The piece before, unless an alternative starts there.
    fn before(&self, at: usize) -> Option<&Piece> {
        self.pieces[..at].last().filter(|piece| !piece.is_bar() && !is_one_of(piece, "([{"))
    }

    /// The piece after, unless an alternative ends there.
    fn after(&self, at: usize) -> Option<&Piece> {
        self.pieces.get(at + 1).filter(|piece| !piece.is_bar() && !is_one_of(piece, ")]}") && !piece.is(","))
    }

    /// Whether it is the rule's own variable, once or more.
    fn is_head(&self, piece: &Piece) -> bool {
        piece.form != Form::Quoted && piece.text.trim_start_matches(self.head).is_empty()
    }

    fn choice(&self, opening: &Opening, bar: usize, close: usize) -> Look {
        let pieces = self.pieces;
        let [first, last] = [&pieces[opening.at + 1], &pieces[close - 1]];
        if opening.has_quotes || self.habits.quotes_terminals {
            return Look::Certain;
        }
        if first.is_bar() || last.is_bar() {
            return Look::Terminal;
        }
        let is_repeated =
            self.after(close).is_some_and(|next| is_one_of(next, "*+?") && pieces[close].touches(next));
        // Alternatives that each had half of the pair would be spaced like the rest of the rule.
        let is_tight =
            pieces[bar - 1].touches(&pieces[bar]) || (self.has_blanks && pieces[opening.at].touches(first));
        let is_recursive = self.is_head(first) && self.is_head(last);
        if !is_recursive && (self.habits.is_bnf || is_repeated || is_tight) {
            Look::Certain
        } else {
            Look::Likely
        }
    }

    fn brackets(&self, opening: &Opening, close: usize) -> Look {
        if let Some(bar) = opening.bar {
            return self.choice(opening, bar, close);
        }
        let inside = &self.pieces[opening.at + 1..close];
        let (Some(first), Some(last)) = (inside.first(), inside.last()) else { return Look::Broken };
        let before = self.before(opening.at);
        let after = self.after(close);
        let is_bare_recursion = inside.iter().chain(before).chain(after).all(|piece| self.is_head(piece));
        if opening.sign == '(' {
            let is_repeated = after.is_some_and(|next| is_one_of(next, "*+?"));
            return if inside.len() == 1 && !is_repeated { Look::Terminal } else { Look::Neutral };
        }
        if is_bare_recursion {
            return Look::Terminal;
        }
        if opening.has_quotes && self.habits.quotes_terminals {
            return Look::Certain;
        }
        // The shape of a list: `T { + T }`.
        let is_list = before.is_some_and(|before| before.text == last.text && before.sign().is_none());
        let starts_with_sign = first.form == Form::Bare && !first.text.contains(char::is_alphanumeric);
        if is_list && opening.sign == '{' && (starts_with_sign || self.habits.is_bnf) {
            Look::Certain
        } else if first.is("else")
            || (starts_with_sign && first.sign() != Some('(') && (is_list || self.habits.is_bnf))
        {
            Look::Likely
        } else {
            Look::Possible
        }
    }

    /// `operand` is the pair of brackets that it follows, if any.
    fn postfix(&self, at: usize, operand: Option<&Use>) -> Look {
        let sign = &self.pieces[at];
        let Some(before) = self.before(at) else { return Look::Broken };
        let after = self.after(at);
        let is_attached = before.touches(sign);
        if is_one_of(before, "*+?") || after.is_some_and(|next| next.text == sign.text && sign.touches(next))
        {
            return Look::Terminal;
        }
        let follows_operator =
            before.form == Form::Class || operand.is_some_and(|pair| pair.look == Look::Certain);
        if sign.is_raised() || (is_attached && follows_operator) {
            return Look::Certain;
        }
        if let Some(after) = after.filter(|next| sign.touches(next) || !is_attached) {
            let is_quoted = before.form == Form::Quoted && after.form == Form::Quoted;
            return if is_attached && (is_quoted || operand.is_some()) {
                Look::Neutral
            } else {
                Look::Terminal
            };
        }
        if self.is_head(before) && self.before(at - 1).is_none_or(|piece| self.is_head(piece)) {
            return Look::Terminal;
        }
        let is_recursion =
            |pair: &Use| pair.last == pair.first + 2 && self.is_head(&self.pieces[pair.first + 1]);
        let follows_quotes =
            self.habits.quotes_terminals && (before.form == Form::Quoted || operand.is_some());
        let follows_name =
            is_attached && self.habits.is_bnf && (before.form == Form::Named || operand.is_some());
        if operand.is_some_and(is_recursion) {
            Look::Terminal
        } else if follows_quotes || follows_name {
            Look::Certain
        } else if is_attached {
            Look::Likely
        } else {
            Look::Neutral
        }
    }
}

/// The uses of signs in a rule, in the order in which they end.
pub fn uses(rule: &Rule, habits: Habits) -> Vec<Use> {
    let pieces = &rule.right[..];
    let is_blank = |pair: &[Piece]| !pair[0].touches(&pair[1]) && !pair.iter().any(Piece::is_bar);
    let head = rule.head().map_or("", |head| &head.text);
    let judge = Judge { pieces, head, habits, has_blanks: pieces.windows(2).any(is_blank) };
    let broken = |sign, at| Use { sign, first: at, last: at, look: Look::Broken, is_choice: false };
    let mut uses = Vec::<Use>::new();
    let mut openings = Vec::<Opening>::new();
    let mut is_balanced = true;
    for (at, piece) in pieces.iter().enumerate() {
        if let Some(opening) = openings.last_mut() {
            opening.has_quotes |= matches!(piece.form, Form::Quoted | Form::Class);
            if piece.is_bar() {
                opening.bar = Some(at);
            }
        }
        match piece.sign() {
            None => {}
            Some(sign @ ('(' | '[' | '{')) => {
                openings.push(Opening { at, sign, bar: None, has_quotes: false })
            }
            Some(sign @ (')' | ']' | '}')) => {
                let is_partner =
                    |open: &mut Opening| matches!((open.sign, sign), ('(', ')') | ('[', ']') | ('{', '}'));
                let Some(opening) = openings.pop_if(is_partner) else {
                    is_balanced = false;
                    uses.push(broken(sign, at));
                    continue;
                };
                if let Some(outer) = openings.last_mut() {
                    outer.has_quotes |= opening.has_quotes;
                }
                let look = judge.brackets(&opening, at);
                uses.push(Use {
                    sign: opening.sign,
                    first: opening.at,
                    last: at,
                    look,
                    is_choice: opening.bar.is_some(),
                });
            }
            Some(sign) => {
                let operand = uses.last().filter(|pair| pair.first < pair.last && pair.last + 1 == at);
                let is_choice = operand.is_some_and(|pair| pair.is_choice);
                uses.push(Use { sign, first: at, last: at, look: judge.postfix(at, operand), is_choice });
            }
        }
    }
    // Where some brackets are odd terminals, two more may well be in different alternatives.
    if !(is_balanced && openings.is_empty() || habits.quotes_terminals) {
        for found in uses.iter_mut().filter(|found| found.is_choice) {
            found.look = Look::Terminal;
        }
    }
    uses.extend(openings.iter().map(|opening| broken(opening.sign, opening.at)));
    uses
}
