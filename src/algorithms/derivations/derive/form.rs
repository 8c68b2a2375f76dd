//! Reads a sentential form, in the symbols of a grammar.

use crate::model::grammar::Sym;
use crate::model::{Error, Grammar, Result, graphemes, is_epsilon, prose};

/// At each place the longest name is taken. Where a terminal has a variable's name, it needs quotes.
pub(super) fn read_form(grammar: &Grammar, text: &str) -> Result<Vec<Sym>> {
    let mut form = Vec::new();
    let mut rest = text.trim_start();
    if is_epsilon(text.trim()) && first_symbol(grammar, rest).is_none() {
        return Ok(form);
    }
    while let Some(sign) = graphemes::first(rest) {
        let Some((sym, length)) = first_symbol(grammar, rest) else {
            let at = text.len() - rest.len();
            let names = prose::joined(symbols(grammar).map(|sym| grammar.name(sym)), ", ");
            return Err(Error::bad(format!("no symbol of the grammar starts at this `{sign}`"))
                .cure(format!("write the form with {names}"))
                .at(text, at..at + sign.len()));
        };
        form.push(sym);
        rest = rest[length..].trim_start();
    }
    Ok(form)
}

fn symbols(grammar: &Grammar) -> impl Iterator<Item = Sym> {
    grammar.alphabet.letters().map(Sym::Terminal).chain(grammar.variables().map(Sym::Variable))
}

/// With the bytes that it takes.
fn first_symbol(grammar: &Grammar, text: &str) -> Option<(Sym, usize)> {
    let length_of = |sym: Sym| {
        let name = grammar.name(sym);
        let is_quoted = |quote: char| {
            let inside = text.strip_prefix(quote).and_then(|rest| rest.strip_prefix(name));
            sym.terminal().is_some() && inside.is_some_and(|rest| rest.starts_with(quote))
        };
        if ['\'', '"'].into_iter().any(is_quoted) {
            Some(name.len() + 2)
        } else {
            (!name.is_empty() && text.starts_with(name)).then_some(name.len())
        }
    };
    // Of equals the last is kept, which is a variable.
    symbols(grammar).filter_map(|sym| Some((sym, length_of(sym)?))).max_by_key(|&(_, length)| length)
}
