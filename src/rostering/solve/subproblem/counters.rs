//! How many more duties a label has room for in each counted set of windows, six counters to a word.
//!
//! A counter has nine bits for its room, and above them a guard bit that is set. Taking one from a room of zero
//! borrows the guard bit and goes no further. So one subtraction updates all counters of a word, and one mask tests them.

const BITS: usize = 10;
const IN_A_WORD: usize = 6;
const GUARD: u64 = 1 << (BITS - 1);
/// The guard bits of a whole word.
const GUARDS: u64 = GUARD * (((1 << (BITS * IN_A_WORD)) - 1) / ((1 << BITS) - 1));

/// Counters in `WORDS` words, or an amount to take from them.
#[derive(Clone, Copy)]
pub struct Counters<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Counters<WORDS> {
    pub const CAPACITY: usize = WORDS * IN_A_WORD;

    /// An amount with these parts, each below 512. Those beyond the capacity are left out.
    pub fn amount(parts: impl Iterator<Item = u64>) -> Self {
        let mut words = [0; WORDS];
        for (at, part) in parts.take(Self::CAPACITY).enumerate() {
            debug_assert!(part < GUARD, "a period has fewer days than that");
            words[at / IN_A_WORD] |= part << (at % IN_A_WORD * BITS);
        }
        Self(words)
    }

    /// Counters with these rooms.
    pub fn with_room(rooms: impl Iterator<Item = u64>) -> Self {
        Self(Self::amount(rooms).0.map(|word| word | GUARDS))
    }

    pub fn less(self, amount: &Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] - amount.0[at]))
    }

    /// The first counter from which more was taken than it had.
    pub fn overdrawn(&self) -> Option<usize> {
        let word = self.0.iter().position(|word| word & GUARDS != GUARDS)?;
        Some(word * IN_A_WORD + (!self.0[word] & GUARDS).trailing_zeros() as usize / BITS)
    }

    pub fn room(&self, counter: usize) -> usize {
        (self.0[counter / IN_A_WORD] >> (counter % IN_A_WORD * BITS) & (GUARD - 1)) as usize
    }

    /// Whether each has at least as much room as that of `other`.
    pub fn cover(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).all(|(own, other)| (own - (other & !GUARDS)) & GUARDS == GUARDS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_counters_behave_as_separate_ones() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let rooms: Vec<u64> = (0..rng.usize(1..=12)).map(|_| [0, 1, 2, 366][rng.usize(..4)]).collect();
            let taken: Vec<u64> = rooms.iter().map(|_| u64::from(rng.u8(..4) == 0)).collect();
            let full = Counters::<2>::with_room(rooms.iter().copied());
            let left = full.less(&Counters::amount(taken.iter().copied()));
            assert_eq!(left.overdrawn(), rooms.iter().zip(&taken).position(|(room, taken)| taken > room));
            if left.overdrawn().is_none() {
                assert!((0..rooms.len()).all(|at| left.room(at) as u64 == rooms[at] - taken[at]));
                assert!(full.cover(&left));
                assert_eq!(left.cover(&full), taken.iter().all(|&taken| taken == 0));
            }
        }
    }
}
