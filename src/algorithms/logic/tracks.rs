//! The alphabet of a formula with free variables: each letter stands over one bit for each variable.

use super::formula::{Formula, Variable};
use crate::engine::Trace;
use crate::model::{Alphabet, Error, Result, Symbol};

/// Each track doubles the alphabet.
const MOST_TRACKS: usize = 16;
/// About what a column takes in memory, with its name, and what making it costs in steps.
const COLUMN_BYTES: usize = 96;
const COLUMN_COST: usize = 16;

/// A letter, and bit i for track i.
#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    pub letter: Symbol,
    pub bits: usize,
}

/// All the columns for some variables.
#[derive(Clone)]
pub struct Tracks {
    /// Sorted.
    pub variables: Vec<Variable>,
    /// The bits of those that are positions, and so must have exactly one 1.
    pub positions: usize,
    pub letters: Alphabet,
    /// The columns, named as `a:01`.
    pub alphabet: Alphabet,
    columns: Vec<Column>,
    /// By letter, then by bits.
    symbols: Vec<Symbol>,
}

impl Tracks {
    pub fn new(
        formula: &Formula,
        letters: &Alphabet,
        variables: Vec<Variable>,
        trace: &mut Trace,
    ) -> Result<Self> {
        let count = variables.len();
        if count > MOST_TRACKS {
            let cause = format!("{count} variables are free at once here, and each doubles the alphabet");
            let cure = format!("move quantifiers inwards, so that at most {MOST_TRACKS} are");
            return Err(Error::limit(cause, "").cure(cure));
        }
        let size = letters.len() << count;
        trace.limits().check_bytes(size * COLUMN_BYTES, "the alphabet with its tracks")?;
        trace.spend(size * COLUMN_COST)?;
        let all =
            letters.letters().flat_map(|letter| (0..1 << count).map(move |bits| Column { letter, bits }));
        let name = |Column { letter, bits }| {
            let digits: String =
                (0..count).map(|track| if (bits >> track) & 1 == 1 { '1' } else { '0' }).collect();
            format!("{}{}{digits}", letters.name(letter), if count == 0 { "" } else { ":" })
        };
        let names: Vec<String> = all.clone().map(name).collect();
        let alphabet = Alphabet::new(&names);
        let symbols: Vec<Symbol> = names.iter().filter_map(|name| alphabet.find(name)).collect();
        let mut columns = vec![Column { letter: 0, bits: 0 }; size];
        for (column, &symbol) in all.zip(&symbols) {
            columns[symbol] = column;
        }
        let positions =
            (0..count).filter(|&track| !formula.is_set(variables[track])).map(|track| 1 << track).sum();
        Ok(Self { variables, positions, letters: letters.clone(), alphabet, columns, symbols })
    }

    pub fn column(&self, symbol: Symbol) -> Column {
        self.columns[symbol]
    }

    pub fn symbol(&self, column: Column) -> Symbol {
        self.symbols[(column.letter << self.variables.len()) | column.bits]
    }

    /// A variable's bit in a column. It is 0 if the variable has no track.
    pub fn mask(&self, variable: Variable) -> usize {
        self.variables.binary_search(&variable).map_or(0, |track| 1 << track)
    }

    pub fn is_marked(&self, symbol: Symbol, variable: Variable) -> bool {
        self.column(symbol).bits & self.mask(variable) != 0
    }

    /// What is left of a column on fewer tracks.
    pub fn project(&self, symbol: Symbol, fewer: &Self) -> Symbol {
        let marked = fewer.variables.iter().filter(|&&variable| self.is_marked(symbol, variable));
        let bits = marked.map(|&variable| fewer.mask(variable)).sum();
        fewer.symbol(Column { letter: self.column(symbol).letter, bits })
    }

    /// The same for every column.
    pub fn projection(&self, fewer: &Self) -> Vec<Symbol> {
        self.alphabet.letters().map(|symbol| self.project(symbol, fewer)).collect()
    }
}
