//! Decides which brackets and signs are operators of EBNF, and which are terminals.
//!
//! Where terminals are quoted and the bare signs all make sense as operators, they all are. Elsewhere only
//! those are that make no sense as terminals, and a sign that could be either gets a warning.

mod looks;

use looks::{Habits, Look, Use};
use rustc_hash::FxHashSet;

use super::layout::{Dialect, Layout};
use super::notes::{Notes, QUOTE_IT};
use super::pieces::{Form, Piece, Rule};
use crate::model::Result;
use crate::model::notation::{Doubt, unsupported};

fn is_word(piece: &Piece) -> bool {
    piece.form == Form::Bare && piece.text.contains(char::is_alphanumeric)
}

/// Whether it is bare punctuation that EBNF has no use for.
fn is_stray(piece: &Piece) -> bool {
    piece.form == Form::Bare && !is_word(piece) && piece.sign().is_none() && !piece.is("∅")
}

/// ISO's EBNF puts a comma between symbols, and so may have blanks in a name.
fn drop_commas(layout: &mut Layout) {
    let mut pairs = layout.rules.iter().flat_map(|rule| rule.right.windows(2));
    let is_iso = match layout.dialect {
        Dialect::Equals => layout.has_quotes,
        Dialect::Bnf => {
            pairs.any(|pair| pair[0].form == Form::Quoted && pair[1].is(",") && pair[0].touches(&pair[1]))
        }
        Dialect::Arrow | Dialect::Colon => false,
    };
    if !is_iso {
        return;
    }
    let has_long_names = layout.rules.iter().any(|rule| rule.left.len() > 1);
    for side in layout.rules.iter_mut().flat_map(|rule| [&mut rule.left, &mut rule.right]) {
        side.dedup_by(|next, last| {
            let is_one_name = has_long_names && is_word(last) && is_word(next);
            if is_one_name {
                last.text.push('_');
                last.text.push_str(&next.text);
                last.span.end = next.span.end;
            }
            is_one_name
        });
        side.retain(|piece| !piece.is(","));
    }
}

/// Refuses what EBNF has besides, rather than take it for terminals.
fn refuse_extras(layout: &Layout, text: &str) -> Result<()> {
    let is_count = |piece: &Piece| piece.form == Form::Bare && piece.text.parse::<usize>().is_ok();
    let is_minus_terminal =
        layout.right_pieces().any(|piece| is_stray(piece) && !piece.is("-") && !piece.is(","));
    let is_iso = layout.dialect == Dialect::Equals;
    for rule in &layout.rules {
        for (at, piece) in rule.right.iter().enumerate() {
            let before = rule.right[..at].last().filter(|before| !before.is_bar());
            let after = rule.right.get(at + 1);
            let is_bound = piece.is("{") && before.is_some_and(|before| before.touches(piece));
            let refusal = if piece.is("-") && before.is_some() && after.is_some() && !is_minus_terminal {
                unsupported("an exception", "what a grammar leaves out of another need not have a grammar")
                    .cure("list what remains; for a terminal, write \"-\"")
            } else if (is_bound && after.is_some_and(is_count))
                || (is_iso && piece.is("*") && before.is_some_and(is_count))
            {
                unsupported("a number of repetitions", "rules have only `*`, `+` and `?`")
                    .cure("write the copies out")
            } else if is_iso && piece.is("?") && before.is_none() {
                unsupported("a special sequence", "it is prose").cure("write its terminals as alternatives")
            } else {
                continue;
            };
            return Err(refusal.at(text, piece.span.clone()));
        }
    }
    Ok(())
}

/// Whether all bare signs are operators, in a grammar that quotes its terminals.
fn is_thorough(layout: &Layout, uses: &[Vec<Use>], is_announced: bool) -> bool {
    let quoted = layout.right_pieces().filter(|piece| piece.form == Form::Quoted);
    let quoted_signs: FxHashSet<char> =
        quoted.filter_map(|piece| piece.text.parse().ok()).filter(|&sign| "([{*+?".contains(sign)).collect();
    let all = || uses.iter().flatten();
    let objects = |found: &Use| {
        found.look == Look::Broken || (found.look == Look::Terminal && !quoted_signs.contains(&found.sign))
    };
    if all().any(objects) {
        return false;
    }
    let heads: FxHashSet<&str> = layout.rules.iter().filter_map(Rule::head).map(|head| &*head.text).collect();
    let has_bare_terminal = layout.right_pieces().any(|piece| {
        is_word(piece)
            && piece.text.contains(|c: char| c.is_ascii_lowercase())
            && !heads.contains(&*piece.text)
    });
    let enough = if is_announced || all().any(|found| quoted_signs.contains(&found.sign)) {
        Look::Terminal
    } else if !quoted_signs.is_empty() {
        Look::Possible
    } else if has_bare_terminal {
        Look::Certain
    } else if layout.dialect == Dialect::Arrow {
        Look::Likely
    } else {
        Look::Neutral
    };
    all().any(|found| found.look >= enough)
}

fn meaning(sign: char) -> &'static str {
    match sign {
        '(' | ')' => "a group",
        '[' | ']' | '?' => "an option",
        _ => "a repetition",
    }
}

fn mark(rule: &mut Rule, found: &Use) {
    rule.right[found.first].form = Form::Operator;
    rule.right[found.last].form = Form::Operator;
}

/// Marks the operators of a grammar in which some signs are terminals.
fn mark_some(layout: &mut Layout, uses: &[Vec<Use>], habits: Habits, is_announced: bool, notes: &mut Notes) {
    let certain = uses.iter().flatten().filter(|found| found.look == Look::Certain);
    let operators: FxHashSet<char> = certain.map(|found| found.sign).collect();
    let is_ebnf = is_announced || !operators.is_empty();
    let is_operator = |found: &Use| match found.look {
        Look::Certain => true,
        Look::Likely => is_ebnf,
        Look::Possible => is_announced || operators.contains(&found.sign),
        Look::Neutral | Look::Terminal | Look::Broken => false,
    };
    let least_doubtful = match (habits.quotes_terminals, is_ebnf) {
        (true, true) => Look::Broken,
        (true, false) | (false, true) => Look::Possible,
        (false, false) => Look::Likely,
    };
    for (rule, uses) in layout.rules.iter_mut().zip(uses) {
        for (index, found) in uses.iter().enumerate() {
            let repeats_it =
                |next: &Use| next.first == found.last + 1 && "*+?".contains(next.sign) && is_operator(next);
            let is_operand = found.first < found.last && uses.get(index + 1).is_some_and(repeats_it);
            let piece = &rule.right[found.first];
            if is_operand || is_operator(found) {
                if found.look < Look::Certain && !(is_operand || found.is_choice || is_announced) {
                    let doubt = Doubt::new(&piece.text, meaning(found.sign)).or("a terminal", QUOTE_IT);
                    notes.doubt(piece.span.start, doubt.confirmed_by("put all terminals in quotes"));
                }
                mark(rule, found);
            } else if found.look >= least_doubtful {
                let cure = if habits.quotes_terminals && is_ebnf {
                    "check its place and its partner"
                } else {
                    "put all terminals in quotes and write `::=`, or name the file `.ebnf`"
                };
                let doubt = Doubt::new(&piece.text, "a terminal").or(meaning(found.sign), cure);
                notes.doubt(piece.span.start, doubt.confirmed_by(QUOTE_IT));
            }
        }
    }
}

/// Gives the operators their form. `is_announced` says that the file's name promises EBNF.
pub fn mark_operators(layout: &mut Layout, text: &str, is_announced: bool, notes: &mut Notes) -> Result<()> {
    drop_commas(layout);
    let has_quotes = layout.has_quotes;
    let habits = Habits {
        quotes_terminals: has_quotes && !layout.right_pieces().any(is_stray),
        is_bnf: layout.dialect != Dialect::Arrow,
    };
    let uses: Vec<Vec<Use>> = layout.rules.iter().map(|rule| looks::uses(rule, habits)).collect();
    let telling = if habits.is_bnf { Look::Likely } else { Look::Certain };
    let shows_ebnf = uses.iter().flatten().any(|found| found.look >= telling);
    let is_iso = layout.dialect == Dialect::Equals;
    if habits.quotes_terminals || (has_quotes && (shows_ebnf || is_announced || is_iso)) {
        refuse_extras(layout, text)?;
    }
    if habits.quotes_terminals && is_thorough(layout, &uses, is_announced) {
        for (rule, uses) in layout.rules.iter_mut().zip(&uses) {
            for found in uses.iter() {
                mark(rule, found);
            }
        }
    } else {
        mark_some(layout, &uses, habits, is_announced, notes);
    }
    Ok(())
}
