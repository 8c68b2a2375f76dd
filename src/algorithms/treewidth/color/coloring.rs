//! A colouring of one bag, packed into a word.

/// Two bits for each vertex of a bag, the first vertex lowest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Coloring {
    bits: u64,
}

const BITS_OF_A_COLOR: usize = 2;
const ALL_BITS_OF_A_COLOR: u8 = 0b11;

impl Coloring {
    /// How many vertices it has room for.
    pub const PLACES: usize = u64::BITS as usize / BITS_OF_A_COLOR;
    /// With no place filled yet.
    pub const BLANK: Self = Self { bits: 0 };

    /// What [`Self::restricted`] takes to keep these places.
    pub fn mask(places: impl Iterator<Item = usize>) -> Self {
        places.fold(Self::BLANK, |mask, place| mask.with(place, ALL_BITS_OF_A_COLOR))
    }

    #[inline]
    pub fn at(self, place: usize) -> u8 {
        (self.bits >> (BITS_OF_A_COLOR * place)) as u8 & ALL_BITS_OF_A_COLOR
    }

    /// With a blank place filled.
    #[inline]
    pub fn with(self, place: usize, color: u8) -> Self {
        Self { bits: self.bits | u64::from(color) << (BITS_OF_A_COLOR * place) }
    }

    /// With the places outside `mask` blank.
    #[inline]
    pub fn restricted(self, mask: Self) -> Self {
        Self { bits: self.bits & mask.bits }
    }
}
