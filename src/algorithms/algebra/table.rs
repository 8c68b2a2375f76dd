//! What the algorithms on a whole multiplication table share.

use super::monoid::Monoid;
use crate::engine::{Cell, Heading, PaneBuilder, Rank, Role, Scene, Sentence, Spot, Trace, Value, cell, say};
use crate::job::Job;
use crate::model::notation::WordReader;
use crate::model::{Element, Error, MonoidTable, Object, Result, prose};

/// The pane of the table that an algorithm is given.
pub const MONOID: Heading = Heading::new("monoid", "Monoid");

/// A small screen has no room for a larger table.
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
    if let Some(table) = job.table_of(object, trace)? {
        return Ok(table);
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

/// Some rows and columns of a table.
pub struct Excerpt<'a> {
    pub rows: &'a [Element],
    pub columns: &'a [Element],
    /// The factors of the product that the step reads, and its role.
    pub lit: Option<(Spot, Role)>,
}

/// In place of a table that is too large to read: only the products that the algorithm takes.
pub fn draw_excerpt<'s>(
    scene: &'s mut Scene,
    heading: Heading,
    table: &MonoidTable,
    Excerpt { rows, columns, lit }: Excerpt,
    label: impl Fn(Element) -> Cell,
) -> PaneBuilder<'s> {
    let (factors, role) = lit.unzip();
    let place = |among: &[Element], x| among.iter().position(|&other| other == x).unwrap_or(0);
    let focus = factors.map_or((0, 0), |(x, y)| (place(rows, x), place(columns, y)));
    scene
        .table(heading, (rows.len(), columns.len()), focus)
        .corner("·")
        .head(|column| label(columns[column]))
        .stub(|row| label(rows[row]))
        .cells(|row, column| {
            let is_lit = factors == Some((rows[row], columns[column]));
            label(table.product(rows[row], columns[column])).role(role.unwrap_or_default().when(is_lit))
        })
        .explain(|row, column| explain_product(table, (rows[row], columns[column]), &label))
}

fn explain_product(table: &MonoidTable, (x, y): Spot, label: impl Fn(Element) -> Cell) -> Sentence {
    let say = |x| Value::element(table.name(x)).group(label(x).group);
    say!("{x} · {y} = {product}.", x = say(x), y = say(y), product = say(table.product(x, y)))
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
    scene
        .table(heading, (table.len(), table.len()), focus)
        .corner("·")
        .head(&label)
        .margin(|x| if table.accepting[x] { "*" } else { "" }.into())
        .stub(&label)
        .cells(product_cell)
        .explain(|x, y| explain_product(table, (x, y), &label))
}
