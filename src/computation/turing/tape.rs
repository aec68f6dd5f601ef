//! A tape of numbered symbols, on which 0 is the blank.

/// Positions count from the first letter of the input.
#[derive(Clone, Debug)]
pub struct Tape {
    cells: Vec<u32>,
    /// The index of position 0.
    origin: usize,
    head: usize,
    /// The lowest and highest index that the head has been on.
    visited: (usize, usize),
    /// A fingerprint of the cells, kept up to date with each write.
    sum: u128,
}

fn mixed(value: u64) -> u128 {
    let scramble = |seed: u64| {
        let first = (value ^ seed).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let second = (first ^ (first >> 31)).wrapping_mul(0x94d0_49bb_1331_11eb);
        u128::from(second ^ (second >> 29))
    };
    scramble(0x9e37_79b9_7f4a_7c15) << 64 | scramble(0x2545_f491_4f6c_dd1d)
}

impl Tape {
    pub fn new(input: &[u32]) -> Self {
        let mut tape = Self { cells: vec![0; input.len() + 2], origin: 1, head: 1, visited: (1, 1), sum: 0 };
        for &symbol in input {
            tape.write(symbol);
            tape.head += 1;
        }
        Self { head: 1, ..tape }
    }

    #[inline]
    pub fn read(&self) -> u32 {
        self.cells[self.head]
    }

    #[inline]
    pub fn position(&self) -> isize {
        self.head as isize - self.origin as isize
    }

    #[inline]
    pub fn write(&mut self, symbol: u32) {
        let old = std::mem::replace(&mut self.cells[self.head], symbol);
        if old != symbol {
            let share = |symbol: u32| mixed((self.position() as u64) << 24 ^ u64::from(symbol));
            self.sum ^= share(old) ^ share(symbol);
        }
    }

    #[inline]
    pub fn shift(&mut self, by: isize) {
        self.head = self.head.wrapping_add_signed(by);
        if self.head.wrapping_sub(self.visited.0) > self.visited.1 - self.visited.0 {
            self.explore();
        }
    }

    #[cold]
    fn explore(&mut self) {
        let more = self.cells.len();
        if self.head == usize::MAX {
            self.cells.splice(..0, std::iter::repeat_n(0, more));
            (self.origin, self.head, self.visited) =
                (self.origin + more, more - 1, (self.visited.0 + more, self.visited.1 + more));
        } else if self.head == more {
            self.cells.resize(2 * more, 0);
        }
        self.visited = (self.visited.0.min(self.head), self.visited.1.max(self.head));
    }

    #[inline]
    pub fn fingerprint(&self) -> u128 {
        self.sum.wrapping_add(mixed(!(self.position() as u64)))
    }

    pub fn cells_visited(&self) -> usize {
        self.visited.1 - self.visited.0 + 1
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + 4 * self.cells.capacity()
    }

    /// The cells without outer blanks, and the position of the first.
    pub fn written(&self) -> (isize, &[u32]) {
        let Some(first) = self.cells.iter().position(|&cell| cell != 0) else { return (0, &[]) };
        let last = self.cells.iter().rposition(|&cell| cell != 0).unwrap_or(first);
        (first as isize - self.origin as isize, &self.cells[first..=last])
    }

    /// All the cells that are kept, and the index of the head among them.
    pub fn around_head(&self) -> (&[u32], usize) {
        let first = self.visited.0.min(self.origin - 1);
        let last = self
            .cells
            .iter()
            .rposition(|&cell| cell != 0)
            .map_or(0, |last| last + 1)
            .max(self.visited.1)
            .min(self.cells.len() - 1);
        (&self.cells[first..=last], self.head - first)
    }

    #[inline]
    pub fn is_same_as(&self, other: &Tape) -> bool {
        self.position() == other.position() && self.sum == other.sum && self.written() == other.written()
    }
}
