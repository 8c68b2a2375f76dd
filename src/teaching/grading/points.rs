//! Points, and the measure that gives a wrong submission some of them.

use std::collections::BTreeMap;
use std::fmt;
use std::iter::Sum;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// What a submission earns if it is wrong, but on none of the words that are counted.
const MOST_IF_WRONG: f64 = 0.9;
const MOST_POINTS: f64 = 1_000_000.0;
const HUNDRED: u32 = 100;

/// A number of points, kept in hundredths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(u32);

impl Points {
    pub const NONE: Self = Self(0);
    /// For an exercise that does not say.
    pub const USUAL: Self = Self(10 * HUNDRED);

    /// Reads `10`, `2.5` or `2,5`. A third decimal is refused, since `1,000` may mean a thousand.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().replace(',', ".");
        let decimals = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let number = text.parse::<f64>().ok().filter(|number| (0.0..=MOST_POINTS).contains(number))?;
        (decimals <= 2).then(|| Self((number * f64::from(HUNDRED)).round() as u32))
    }

    pub(super) fn halved(self) -> Self {
        Self(self.0 / 2)
    }

    fn number(self) -> f64 {
        f64::from(self.0) / f64::from(HUNDRED)
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.number().fmt(out)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_multiple_of(HUNDRED) {
            serializer.serialize_u32(self.0 / HUNDRED)
        } else {
            serializer.serialize_f64(self.number())
        }
    }
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = f64::deserialize(deserializer)?;
        Self::parse(&number.to_string()).ok_or_else(|| de::Error::custom("no number of points"))
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        Self(all.map(|points| points.0).fold(0, u32::saturating_add))
    }
}

#[derive(Default)]
struct Count {
    right: u32,
    all: u32,
}

/// How many words of each length were judged rightly, in the language and out of it.
#[derive(Default)]
pub struct Tally {
    inside: BTreeMap<usize, Count>,
    outside: BTreeMap<usize, Count>,
}

impl Tally {
    /// Counts one word.
    pub fn add(&mut self, length: usize, is_inside: bool, is_right: bool) {
        let side = if is_inside { &mut self.inside } else { &mut self.outside };
        let count = side.entry(length).or_default();
        count.all += 1;
        count.right += u32::from(is_right);
    }

    /// The points of a wrong submission. The two sides are multiplied, so that accepting everything or
    /// nothing earns nothing, and every length weighs the same, so that the short words count.
    pub fn partial_credit(&self, full: Points) -> Points {
        let share = |side: &BTreeMap<usize, Count>| {
            let shares = side.values().map(|count| f64::from(count.right) / f64::from(count.all));
            if side.is_empty() { 1.0 } else { shares.sum::<f64>() / side.len() as f64 }
        };
        Points((f64::from(full.0) * MOST_IF_WRONG * share(&self.inside) * share(&self.outside)) as u32)
    }
}
