//! The names of an automaton's states or a grammar's nonterminals. No two are alike.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Names {
    /// `1` to `n`, which costs no memory in a machine of millions of states.
    Numbered(usize),
    Listed(IndexSet<Box<str>, FxBuildHasher>),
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
            Self::Listed(names) => names.len(),
        }
    }

    pub fn get(&self, index: usize) -> Cow<'_, str> {
        match self {
            Self::Numbered(_) => (index + 1).to_string().into(),
            Self::Listed(names) => Cow::Borrowed(&names[index]),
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
            Self::Listed(names) => names.get_index_of(name),
        }
    }

    /// The index of `name`, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> usize {
        if let Some(index) = self.find(name) {
            return index;
        }
        if let Self::Numbered(_) = self {
            *self = Self::Listed(self.iter().map(Box::from).collect());
        }
        if let Self::Listed(names) = self {
            names.insert(name.into());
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
                let number = (names.len() + 1).to_string();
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
