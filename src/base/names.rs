//! The names of an automaton's states or a grammar's nonterminals. No two are alike.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names {
    /// `1` to `n`, which costs no memory in a machine of millions of states.
    Numbered(usize),
    Listed(Box<NameList>),
}

/// All the names in one text, so that a million of them are copied and freed at once.
#[derive(Clone, Debug, Default)]
pub struct NameList {
    text: String,
    ends: Vec<usize>,
    /// Each name's hash and place. With the hash at hand, neither a miss nor growing the table reads the text.
    places: HashTable<(u32, u32)>,
}

impl PartialEq for NameList {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.ends == other.ends
    }
}

impl Eq for NameList {}

/// The table takes bits from both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl NameList {
    fn get(&self, index: usize) -> &str {
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    fn find(&self, name: &str) -> Option<usize> {
        let hash = FxBuildHasher.hash_one(name) as u32;
        let found = self.places.find(widened(hash), |&(own, place)| own == hash && self.get(place as usize) == name);
        found.map(|&(_, place)| place as usize)
    }

    fn push(&mut self, name: &str) {
        let hash = FxBuildHasher.hash_one(name) as u32;
        self.places.insert_unique(widened(hash), (hash, self.ends.len() as u32), |&(own, _)| widened(own));
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }
}

impl Default for Names {
    fn default() -> Self {
        Self::Numbered(0)
    }
}

impl Names {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbered(count) => *count,
            Self::Listed(names) => names.ends.len(),
        }
    }

    pub fn get(&self, index: usize) -> Cow<'_, str> {
        match self {
            Self::Numbered(_) => (index + 1).to_string().into(),
            Self::Listed(names) => names.get(index).into(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        match self {
            Self::Numbered(count) => {
                let number: usize = name.parse().ok()?;
                ((1..=*count).contains(&number) && number.to_string() == name).then(|| number - 1)
            }
            Self::Listed(names) => names.find(name),
        }
    }

    /// The index of `name`, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> usize {
        if let Some(index) = self.find(name) {
            return index;
        }
        if let Self::Numbered(_) = self {
            let mut list = NameList::default();
            self.iter().for_each(|number| list.push(&number));
            *self = Self::Listed(list.into());
        }
        if let Self::Listed(names) = self {
            names.push(name);
        }
        self.len() - 1
    }

    /// Adds a name that is not yet taken: `wanted`, with primes or a number if need be.
    pub fn add_fresh(&mut self, wanted: &str) -> usize {
        let name = self.fresh(wanted);
        self.intern(&name)
    }

    pub fn fresh(&self, wanted: &str) -> String {
        let primed = (0..3).map(|primes| format!("{wanted}{}", "'".repeat(primes)));
        let numbered = (self.len()..).map(|number| format!("{wanted}{number}"));
        primed.chain(numbered).find(|name| self.find(name).is_none()).unwrap_or_default()
    }

    /// Adds the next number as a name.
    pub fn add_numbered(&mut self) -> usize {
        match self {
            Self::Numbered(count) => {
                *count += 1;
                *count - 1
            }
            Self::Listed(names) => {
                let number = (names.ends.len() + 1).to_string();
                self.add_fresh(&number)
            }
        }
    }
}

impl<T: AsRef<str>> FromIterator<T> for Names {
    fn from_iter<I: IntoIterator<Item = T>>(wanted: I) -> Self {
        let mut names = Self::default();
        for name in wanted {
            names.add_fresh(name.as_ref());
        }
        names
    }
}
