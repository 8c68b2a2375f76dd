//! What the algorithms on a whole multiplication table share.

use super::monoid::Monoid;
use crate::engine::{Cell, Heading, PaneBuilder, Rank, Role, Scene, Spot, Trace, Value, cell, say};
use crate::job::Job;
use crate::model::notation::WordReader;
use crate::model::{Element, Error, MonoidTable, Object, Result, prose};

/// The pane of the table that an algorithm is given.
pub const MONOID: Heading = Heading::new("monoid", "Monoid");

/// A small screen shows a larger table only as a map of hues.
const LARGEST_READABLE: usize = 8;

pub fn is_readable(table: &MonoidTable) -> bool {
    table.len() <= LARGEST_READABLE
}

/// For a table that other panes can stand in for.
pub fn rank(table: &MonoidTable) -> Rank {
    if is_readable(table) { Rank::Main } else { Rank::Extra }
}

/// A table as it is, and of anything else its monoid.
pub fn of(job: &Job, object: &Object, trace: &mut Trace) -> Result<MonoidTable> {
    if let Object::Monoid(table) = object {
        return Ok(table.clone());
    }
    let monoid = Monoid::of(job, object, false, trace)?;
    if monoid.len() > MonoidTable::LARGEST {
        let size = prose::counted(monoid.len(), "element");
        return Err(Error::bad(format!("this needs the whole table, and the monoid has {size}"))
            .cure(format!("give one with at most {}", MonoidTable::LARGEST)));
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
    if word.complaint().is_some() {
        return Err(
            Error::bad(format!("`{text}` is neither an element nor a word")).suggest(text, &table.names)
        );
    }
    Ok(word.letters.iter().fold(table.identity, |x, &a| table.product(x, table.morphism[a])))
}

/// The group of an element. The identity does nothing, and has no hue.
fn group(table: &MonoidTable, x: Element) -> Option<usize> {
    (x != table.identity).then(|| x - usize::from(x > table.identity))
}

/// An element's name, in its hue.
pub fn label(table: &MonoidTable, x: Element) -> Cell {
    cell(table.name(x)).group(group(table, x))
}

/// The same, for a sentence.
pub fn say_element(table: &MonoidTable, x: Element) -> Value {
    Value::element(table.name(x)).group(group(table, x))
}

/// `label` gives an element's look wherever it stands; `role` overrides it for a product.
pub fn draw<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    table: &MonoidTable,
    focus: Spot,
    label: impl Fn(Element) -> Cell,
    role: impl Fn(Element, Element) -> Role,
) -> PaneBuilder<'s> {
    let product_cell = |x, y| {
        let is_out_of_play = [x, y].iter().any(|&factor| label(factor).role == Role::Faint);
        label(table.product(x, y)).role(role(x, y).or(Role::Faint.when(is_out_of_play)))
    };
    let say = |x| Value::element(table.name(x)).group(label(x).group);
    let has_hues = table.elements().any(|x| label(x).group.is_some());
    let side = table.len();
    let pane =
        if has_hues { scene.map(heading, side, focus) } else { scene.table(heading, (side, side), focus) };
    pane.corner("·")
        .head(&label)
        .margin(|x| if table.accepting[x] { "*" } else { "" }.into())
        .stub(&label)
        .cells(product_cell)
        .explain(|x, y| {
            say!("{x} · {y} = {product}.", x = say(x), y = say(y), product = say(table.product(x, y)))
        })
}
