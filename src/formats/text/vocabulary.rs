//! Names that are found by longest match.

use rustc_hash::FxHashMap;

/// A trie, so that a match costs the length of the name, however many others there are.
#[derive(Clone)]
pub struct Vocabulary<T> {
    /// From a node and a byte to the next node. The root is 0, and has no place in `meanings`.
    branches: FxHashMap<(u32, u8), u32>,
    meanings: Vec<Option<T>>,
}

impl<T> Default for Vocabulary<T> {
    fn default() -> Self {
        Self { branches: FxHashMap::default(), meanings: Vec::new() }
    }
}

impl<T: Copy> Vocabulary<T> {
    pub fn insert(&mut self, name: &str, meaning: T) {
        let mut node = 0;
        for byte in name.bytes() {
            node = *self.branches.entry((node, byte)).or_insert_with(|| {
                self.meanings.push(None);
                self.meanings.len() as u32
            });
        }
        if let Some(place) = (node as usize).checked_sub(1) {
            self.meanings[place] = Some(meaning);
        }
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.longest(name).filter(|&(length, _)| length == name.len()).map(|(_, meaning)| meaning)
    }

    /// The length and meaning of the longest name that `text` begins with.
    pub fn longest(&self, text: &str) -> Option<(usize, T)> {
        let path = text.bytes().scan(0, |node, byte| {
            *node = *self.branches.get(&(*node, byte))?;
            Some(*node)
        });
        path.zip(1..).filter_map(|(node, length)| Some((length, self.meanings[node as usize - 1]?))).last()
    }
}
