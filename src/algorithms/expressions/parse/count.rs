//! Numbers of derivations, and the tables that hold one for each factor of a word.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use num_bigint::BigUint;

use crate::engine::Trace;
use crate::model::Result;

/// Of an entry of a table, without its digits.
const ENTRY_BYTES: usize = 56;

/// A number of derivations. It is never zero: a table leaves those out.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    Finite(BigUint),
    Infinite,
}

impl Count {
    pub fn one() -> Self {
        Self::Finite(1u8.into())
    }

    pub fn is_one(&self) -> bool {
        self.at_most(2) == 1
    }

    pub fn at_most(&self, most: usize) -> usize {
        match self {
            Self::Finite(count) => usize::try_from(count).map_or(most, |count| count.min(most)),
            Self::Infinite => most,
        }
    }

    fn add(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Finite(sum), Self::Finite(more)) => *sum += more,
            _ => *self = Self::Infinite,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Finite(one), Self::Finite(other)) => Self::Finite(one * other),
            _ => Self::Infinite,
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Finite(count) => ENTRY_BYTES + count.bits() as usize / 8,
            Self::Infinite => ENTRY_BYTES,
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.write_str("∞"),
        }
    }
}

/// The counts of the factors that start at one place, by where they end.
type Ends = BTreeMap<usize, Count>;

fn add_to(ends: &mut Ends, end: usize, count: Count) {
    ends.entry(end).and_modify(|sum| sum.add(&count)).or_insert(count);
}

/// A count for each factor of a word that has some: a sparse triangular matrix.
#[derive(Clone, Default)]
pub struct Counts {
    /// By start, then in the order of the ends.
    rows: Vec<Vec<(usize, Count)>>,
    pub bytes: usize,
}

impl Counts {
    /// Fills the rows from the last to the first. Each may read those after it.
    fn filled(
        length: usize,
        trace: &mut Trace,
        row: impl Fn(usize, &Self, &mut Trace) -> Result<Ends>,
    ) -> Result<Self> {
        let rows = vec![Vec::new(); length + 1];
        let mut counts = Self { bytes: size_of_val(&rows[..]), rows };
        for start in (0..=length).rev() {
            let ends = row(start, &counts, trace)?;
            trace.spend(1 + ends.len())?;
            counts.bytes += ends.values().map(Count::bytes).sum::<usize>();
            trace.limits().check_bytes(counts.bytes, "the table of counts")?;
            counts.rows[start] = ends.into_iter().collect();
        }
        Ok(counts)
    }

    /// One for each empty factor.
    pub fn of_epsilon(length: usize, trace: &mut Trace) -> Result<Self> {
        Self::filled(length, trace, |start, _, _| Ok(Ends::from([(start, Count::one())])))
    }

    /// One for each letter that `matches`, given its index.
    pub fn of_letters(length: usize, matches: impl Fn(usize) -> bool, trace: &mut Trace) -> Result<Self> {
        Self::filled(length, trace, |start, _, _| {
            Ok(Ends::from_iter((start < length && matches(start)).then(|| (start + 1, Count::one()))))
        })
    }

    fn length(&self) -> usize {
        self.rows.len() - 1
    }

    pub fn get(&self, factor: &Range<usize>) -> Option<&Count> {
        let row = self.rows.get(factor.start)?;
        row.binary_search_by_key(&factor.end, |(end, _)| *end).ok().map(|index| &row[index].1)
    }

    /// Where the factors from `start` that have a count end, in increasing order.
    pub fn ends(&self, start: usize) -> impl Iterator<Item = usize> {
        self.rows[start].iter().map(|(end, _)| *end)
    }

    pub fn sum(terms: &[&Self], trace: &mut Trace) -> Result<Self> {
        Self::filled(terms[0].length(), trace, |start, _, trace| {
            let mut ends = Ends::new();
            for term in terms {
                trace.spend(1 + term.rows[start].len())?;
                term.rows[start].iter().for_each(|(end, count)| add_to(&mut ends, *end, count.clone()));
            }
            Ok(ends)
        })
    }

    /// The row of this times `rest`.
    fn followed_by(&self, start: usize, rest: &Self, trace: &mut Trace) -> Result<Ends> {
        let mut ends = Ends::new();
        for (cut, first) in &self.rows[start] {
            trace.spend(1 + rest.rows[*cut].len())?;
            rest.rows[*cut].iter().for_each(|(end, second)| add_to(&mut ends, *end, first.times(second)));
        }
        Ok(ends)
    }

    pub fn product(&self, rest: &Self, trace: &mut Trace) -> Result<Self> {
        Self::filled(self.length(), trace, |start, _, trace| self.followed_by(start, rest, trace))
    }

    /// A first turn that reads something, then the star again. If a turn may also read nothing, any number
    /// of those fit in.
    pub fn star(&self, trace: &mut Trace) -> Result<Self> {
        let has_empty_turn = self.get(&(0..0)).is_some();
        Self::filled(self.length(), trace, |start, star, trace| {
            // The star's own row is still blank, so an empty first turn adds nothing here.
            let mut ends = self.followed_by(start, star, trace)?;
            ends.insert(start, Count::one());
            if has_empty_turn {
                ends.values_mut().for_each(|count| *count = Count::Infinite);
            }
            Ok(ends)
        })
    }

    /// The same table, with nothing for the empty factors.
    pub fn without_epsilon(mut self) -> Self {
        for (start, row) in self.rows.iter_mut().enumerate() {
            row.retain(|(end, _)| *end != start);
        }
        self
    }
}
