//! Writes out a `\foreach`.

use super::cursor::{Cursor, find_outside_braces, items, unbraced};
use super::definitions::{Definitions, kept_apart};
use crate::model::notation::unsupported;
use crate::model::{Error, Result};

fn refusal() -> Error {
    unsupported("this `\\foreach`", "only a plain list, or a range of whole numbers, is followed")
        .cure("write out its nodes and edges")
}

/// The body once for each value. `cursor` is just past the command, and ends past the body.
pub fn unrolled(cursor: &mut Cursor, definitions: &Definitions, depth: usize) -> Result<String> {
    let mut variables = Vec::new();
    while variables.is_empty() || cursor.take("/") {
        variables.push(cursor.command().ok_or_else(refusal)?);
    }
    if !cursor.take("in") {
        return Err(refusal());
    }
    let list = definitions.expanded(cursor.argument(), depth)?;
    let body = if cursor.is_at("{") {
        cursor.group().ok_or_else(refusal)?
    } else {
        let end = find_outside_braces(cursor.rest, |character| character == ';').ok_or_else(refusal)?;
        cursor.split_off(Some(end + 1)).rest
    };
    let mut text = String::new();
    for item in values(&list, definitions, depth)? {
        let fields = items(&item, '/');
        definitions.spend(body.len().saturating_mul(1 + item.len()), depth)?;
        let mut rest = Cursor::expansion(body, 0);
        let mut uncopied = body;
        while rest.seek_command() {
            let before = &uncopied[..uncopied.len() - rest.rest.len()];
            let name = rest.command();
            if let Some(index) = variables.iter().position(|&variable| Some(variable) == name) {
                text.push_str(before);
                text.push_str(&kept_apart(unbraced(fields[index.min(fields.len() - 1)])));
                uncopied = rest.rest;
            }
        }
        text.extend([uncopied, " "]);
    }
    Ok(text)
}

/// With the numbers that `1,...,4` or `0,2,...,8` leaves out.
fn values(list: &str, definitions: &Definitions, depth: usize) -> Result<Vec<String>> {
    let items: Vec<&str> = items(list, ',').into_iter().filter(|item| !item.is_empty()).collect();
    let number = |index: Option<usize>| items.get(index?)?.parse::<i32>().ok().map(i64::from);
    let mut values = Vec::new();
    for (index, &item) in items.iter().enumerate() {
        if !item.contains("...") {
            values.push(item.to_owned());
            continue;
        }
        let mut value = number(index.checked_sub(1)).ok_or_else(refusal)?;
        let last = number(Some(index + 1)).ok_or_else(refusal)?;
        let step = number(index.checked_sub(2)).map_or((last - value).signum(), |before| value - before);
        if value != last && (step == 0 || (last - value) % step != 0 || (last - value) / step < 0) {
            return Err(refusal());
        }
        while value != last && value + step != last {
            value += step;
            definitions.spend(0, depth)?;
            values.push(value.to_string());
        }
    }
    values.dedup();
    Ok(values)
}
