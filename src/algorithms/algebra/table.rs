//! What the algorithms on a whole multiplication table share.

use super::monoid::Monoid;
use crate::engine::Spot;
use crate::legacy::old_prelude::*;
use crate::model::notation::WordReader;
use crate::model::{Element, MonoidTable};

/// A table as it is, and of anything else its monoid.
pub fn of(job: &Job, object: &Object, trace: &mut Trace) -> Result<MonoidTable> {
    if let Object::Monoid(table) = object {
        return Ok(table.clone());
    }
    let monoid = Monoid::of(job, object, false, trace)?;
    if monoid.len() > MonoidTable::LARGEST {
        let error = Error::bad(format!(
            "this needs the whole table, and the monoid has {}",
            counted(monoid.len(), "element")
        ));
        return Err(error.cure(format!("give one with at most {}", MonoidTable::LARGEST)));
    }
    Ok(monoid.table())
}

/// The element with this name, or else that of this word.
pub fn element(table: &MonoidTable, text: &str, trace: &Trace) -> Result<Element> {
    let text = text.trim();
    if let Some(named) = table.names.iter().position(|name| name == text) {
        return Ok(named);
    }
    let word = table.alphabet.read(&WordReader::new(&table.alphabet, trace.limits()).over_alphabet(text)?);
    let of_word = || {
        word.complaint()
            .is_none()
            .then(|| word.letters.iter().fold(table.identity, |x, &a| table.product(x, table.morphism[a])))
    };
    let unknown =
        || Error::bad(format!("`{text}` is neither an element nor a word")).suggest(text, &table.names);
    of_word().ok_or_else(unknown)
}

/// `label` gives an element's look wherever it stands; `role` overrides it for a product.
pub fn draw(
    scene: &mut Scene,
    title: &str,
    table: &MonoidTable,
    focus: Spot,
    label: impl Fn(Element) -> Cell,
    role: impl Fn(Element, Element) -> Role,
) {
    let product = |x, y| {
        let own = label(table.product(x, y));
        let is_out = [x, y].iter().any(|&factor| label(factor).role == Role::Faint);
        own.role(role(x, y).or(Role::Faint.when(is_out)))
    };
    scene
        .table(title, (table.len(), table.len()), focus)
        .corner("·")
        .head(&label)
        .margin(|x| if table.accepting[x] { "*" } else { "" }.into())
        .stub(&label)
        .cells(product)
        .explain(|x, y| {
            format!("{} · {} = {}.", table.name(x), table.name(y), table.name(table.product(x, y)))
        });
}
