//! The notation of `--ops`: `3=b` changes letter 3, and `2..5` asks about a factor.

use crate::model::prose::{clipped, counted};
use crate::model::{Error, Result, is_epsilon};

/// Indexes count from 0, and a range includes both ends.
#[derive(Clone, Copy)]
pub enum Operation<L> {
    Update(usize, L),
    Query(usize, usize),
}

impl<L: Copy> Operation<L> {
    pub fn letter(&self) -> Option<L> {
        if let Self::Update(_, letter) = *self { Some(letter) } else { None }
    }

    pub fn map<M>(self, convert: impl Fn(L) -> M) -> Operation<M> {
        match self {
            Self::Update(index, letter) => Operation::Update(index, convert(letter)),
            Self::Query(first, last) => Operation::Query(first, last),
        }
    }
}

impl std::fmt::Display for Operation<&str> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Update(index, letter) => write!(f, "{}={letter}", index + 1),
            Self::Query(first, last) => write!(f, "{}..{}", first + 1, last + 1),
        }
    }
}

pub fn parse(text: &str, length: usize) -> Result<Vec<Operation<&str>>> {
    let operation = |item| -> Result<Operation<&str>> {
        let fault = |cause: String, cure: &str| {
            let start = str::as_ptr(item) as usize - text.as_ptr() as usize;
            Error::bad(cause).cure(cure).at(text, start..start + item.len())
        };
        let malformed = || {
            fault(
                format!("`{}` is no operation", clipped(item, 30)),
                "write `3=b` to change a letter, or `2..5` for a factor",
            )
        };
        let index = |digits: &str| match digits.parse::<usize>().map_err(|_| malformed())? {
            position if (1..=length).contains(&position) => Ok(position - 1),
            position => Err(fault(
                format!("there is no position {position}: the word has {}", counted(length, "letter")),
                "positions count from 1",
            )),
        };
        match (item.split_once('='), item.split_once("..")) {
            (Some((position, letter)), _) if !is_epsilon(letter) => {
                Ok(Operation::Update(index(position)?, letter))
            }
            (None, Some((first, last))) if index(first)? <= index(last)? => {
                Ok(Operation::Query(index(first)?, index(last)?))
            }
            (None, Some(_)) => {
                Err(fault("this range runs backwards".into(), "write the smaller position first"))
            }
            _ => Err(malformed()),
        }
    };
    text.split(|c: char| c.is_whitespace() || c == ',')
        .filter(|item| !item.is_empty())
        .map(operation)
        .collect()
}
