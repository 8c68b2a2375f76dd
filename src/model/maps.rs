//! Maps from states to states, packed as bytes: one byte an image where that is enough, else four.

use super::State;

/// How a family of maps is packed.
#[derive(Clone, Copy)]
pub struct Maps {
    domain: usize,
    width: usize,
}

impl Maps {
    pub fn new(domain: usize, codomain: usize) -> Self {
        Self { domain, width: if codomain <= 256 { 1 } else { 4 } }
    }

    /// The size of one map.
    pub fn bytes(self) -> usize {
        self.domain * self.width
    }

    pub fn pack(self, image: impl Fn(State) -> State) -> Vec<u8> {
        (0..self.domain).flat_map(|q| (image(q) as u32).to_le_bytes().into_iter().take(self.width)).collect()
    }

    #[inline]
    pub fn image(self, map: &[u8], q: State) -> State {
        match self.width {
            1 => State::from(map[q]),
            _ => u32::from_le_bytes([map[4 * q], map[4 * q + 1], map[4 * q + 2], map[4 * q + 3]]) as State,
        }
    }

    /// Writes to `product` the map that applies `first`, then `second`.
    #[inline]
    pub fn compose(self, first: &[u8], second: &[u8], product: &mut [u8]) {
        if self.width == 1 {
            for (image, &q) in product.iter_mut().zip(first) {
                *image = second[State::from(q)];
            }
        } else {
            for (q, image) in product.chunks_exact_mut(4).enumerate() {
                image.copy_from_slice(&second[4 * self.image(first, q)..][..4]);
            }
        }
    }
}
