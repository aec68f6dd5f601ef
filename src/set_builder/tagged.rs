//! A pattern as a grammar over tagged letters, on which conditions can be checked by automata.
//!
//! A word variable's letters carry its tag, and each copy under a number variable comes with a tick. A variable that
//! is used twice is tagged once; its two uses must be mirror images or powers, and such pairs must nest.

use super::linear::Linear;
use super::syntax::{Builder, Number, Piece, Set, Sort, variables_of};
use crate::base::{Alphabet, Budget, Limited, Symbol};
use crate::context_free::{Grammar, Item};

/// Tags are characters of a private-use plane.
const FIRST_TAG: u32 = 0xF0000;
const MOST_TAGS: usize = 0xFFFD;

pub struct Tags<'a> {
    pub letters: &'a Alphabet,
    pub builder: &'a Builder,
}

/// Gives the grammar of a set, if it has one.
pub type SetGrammar<'a> = &'a dyn Fn(&Set) -> Limited<Option<Grammar>>;

/// One use of a variable: a word, its mirror image, or copies of some items.
enum Use {
    Word,
    Mirrored,
    Copies(Vec<Item>),
}

/// The variables that a piece uses, and its fixed part.
type Uses = (Vec<(usize, Use)>, Vec<Item>);

impl Tags<'_> {
    pub fn fit(&self) -> bool {
        (self.letters.len() + 1) * self.builder.variables.len() < MOST_TAGS
    }

    /// The tag of a variable's `index`th letter; the one after the last letter is its tick.
    fn tag(&self, variable: usize, index: usize) -> Symbol {
        char::from_u32(FIRST_TAG + (variable * (self.letters.len() + 1) + index) as u32).unwrap_or_default().into()
    }

    /// Every tag in use, with its variable and the letter that it stands for.
    pub fn all(&self) -> Vec<(Symbol, usize, Option<Symbol>)> {
        let mut shown = variables_of(&self.builder.pattern);
        shown.sort_unstable();
        shown.dedup();
        let indices = |variable: usize| {
            if self.builder.variables[variable].sort == Sort::Word {
                0..self.letters.len()
            } else {
                self.letters.len()..self.letters.len() + 1
            }
        };
        shown
            .into_iter()
            .flat_map(|variable| {
                indices(variable)
                    .map(move |index| (self.tag(variable, index), variable, self.letters.get(index).copied()))
            })
            .collect()
    }

    pub fn alphabet(&self) -> Alphabet {
        self.all().into_iter().map(|(tag, ..)| tag).chain(self.letters.iter().copied()).collect()
    }

    /// `None` if the uses of the variables do not nest.
    pub fn grammar(&self, of_set: SetGrammar, budget: &Budget) -> Limited<Option<Grammar>> {
        let mut grammar = Grammar::new(self.alphabet(), "S");
        let pattern = &self.builder.pattern;
        let last_use = |variable: usize| {
            pattern.iter().rposition(|piece| variables_of(std::slice::from_ref(piece)).contains(&variable)).unwrap_or(0)
        };
        // The variables that wait for their second use, each with the items before it.
        let mut open: Vec<(usize, Use, Vec<Item>)> = Vec::new();
        let mut items = Vec::new();
        for (place, piece) in pattern.iter().enumerate() {
            let Some((mut uses, fixed)) = self.uses(piece, &mut grammar, of_set, budget)? else { return Ok(None) };
            items.extend(fixed);
            while let Some(index) =
                open.last().and_then(|(waiting, ..)| uses.iter().position(|(variable, _)| variable == waiting))
            {
                let ((variable, second), Some((_, first, before))) = (uses.remove(index), open.pop()) else { break };
                let Some(pair) =
                    self.pair(variable, [first, second], items, &mut grammar).filter(|_| last_use(variable) == place)
                else {
                    return Ok(None);
                };
                items = [before, vec![pair]].concat();
            }
            uses.sort_by_key(|&(variable, _)| (last_use(variable) > place, std::cmp::Reverse(last_use(variable))));
            for (variable, used) in uses {
                match used {
                    _ if open.iter().any(|(waiting, ..)| *waiting == variable) => return Ok(None),
                    _ if last_use(variable) > place => open.push((variable, used, std::mem::take(&mut items))),
                    Use::Word => items.push(repeated(
                        &mut grammar,
                        (0..self.letters.len()).map(|index| vec![Item::Terminal(self.tag(variable, index))]),
                    )),
                    Use::Copies(body) => {
                        items.push(repeated(&mut grammar, [[vec![self.tick(variable)], body].concat()].into_iter()))
                    }
                    Use::Mirrored => return Ok(None),
                }
            }
        }
        grammar.add_rule(grammar.start, items);
        Ok(open.is_empty().then_some(grammar))
    }

    fn tick(&self, variable: usize) -> Item {
        Item::Terminal(self.tag(variable, self.letters.len()))
    }

    /// A nonterminal for both uses of a variable and the items between them.
    fn pair(&self, variable: usize, uses: [Use; 2], between: Vec<Item>, grammar: &mut Grammar) -> Option<Item> {
        let letters =
            self.letters.iter().enumerate().map(|(index, &letter)| {
                (vec![Item::Terminal(self.tag(variable, index))], vec![Item::Terminal(letter)])
            });
        let layers: Vec<(Vec<Item>, Vec<Item>)> = match uses {
            [Use::Word, Use::Mirrored] => letters.collect(),
            [Use::Mirrored, Use::Word] => letters.map(|(tagged, plain)| (plain, tagged)).collect(),
            [Use::Copies(first), Use::Copies(second)] => vec![([vec![self.tick(variable)], first].concat(), second)],
            _ => return None,
        };
        let pair = grammar.add_nonterminal("P");
        layers
            .into_iter()
            .for_each(|(front, back)| grammar.add_rule(pair, [front, vec![Item::Nonterminal(pair)], back].concat()));
        grammar.add_rule(pair, between);
        Some(Item::Nonterminal(pair))
    }

    /// The copies in a power may come in any order.
    fn uses(&self, piece: &Piece, grammar: &mut Grammar, of_set: SetGrammar, budget: &Budget) -> Limited<Option<Uses>> {
        let (body, sum) = match piece {
            Piece::Variable(variable) => return Ok(Some((vec![(*variable, Use::Word)], Vec::new()))),
            Piece::Letter(letter) => return Ok(Some((Vec::new(), vec![Item::Terminal(*letter)]))),
            Piece::Any(set) => {
                return Ok(of_set(set)?.map(|own| (Vec::new(), vec![Item::Nonterminal(grammar.absorb(&own))])));
            }
            Piece::Reverse(inner) => {
                return Ok(match inner[..] {
                    [Piece::Variable(variable)] => Some((vec![(variable, Use::Mirrored)], Vec::new())),
                    _ if variables_of(inner).is_empty() => {
                        let whole =
                            Set::Reverse(Box::new(Builder { pattern: inner.clone(), ..Builder::default() }.into()));
                        return self.uses(&Piece::Any(whole), grammar, of_set, budget);
                    }
                    _ => None,
                });
            }
            Piece::Power(body, exponent) => {
                (body, Linear::of(exponent).filter(|sum| sum.is_plain_sum() && variables_of(body).is_empty()))
            }
        };
        let parts = body.iter().map(|piece| Ok(self.uses(piece, grammar, of_set, budget)?.map(|(_, fixed)| fixed)));
        let Some((sum, body)) = sum.zip(parts.collect::<Limited<Option<Vec<_>>>>()?.map(|parts| parts.concat())) else {
            return Ok(None);
        };
        let copies = |count: i64| budget.spend(20 * body.len() * count as usize).map(|()| body.repeat(count as usize));
        let used = |(term, factor): &(Number, i64)| {
            if let Number::Variable(variable) = term {
                Some(copies(*factor).map(|body| (*variable, Use::Copies(body))))
            } else {
                None
            }
        };
        Ok(Some((sum.terms.iter().filter_map(used).collect::<Limited<_>>()?, copies(sum.constant)?)))
    }
}

/// A nonterminal for any number of these right sides.
fn repeated(grammar: &mut Grammar, rights: impl Iterator<Item = Vec<Item>>) -> Item {
    let star = grammar.add_nonterminal("R");
    rights.for_each(|right| grammar.add_rule(star, [right, vec![Item::Nonterminal(star)]].concat()));
    grammar.add_rule(star, Vec::new());
    Item::Nonterminal(star)
}
