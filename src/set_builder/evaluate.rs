//! Membership, straight from the definition.
//!
//! Matching the word gives values to most variables. The others are bounded by a condition and tried in turn, or are
//! left with linear conditions, which automata decide. Only what is neither ends in `Exhausted::Search`, never in a guess.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::approximation::approximation;
use super::arithmetic::{Value, Values, is_prime};
use super::ceilings::tightest_ceiling;
use super::linear::Vectors;
use super::matcher::{Match, Matcher};
use super::syntax::{
    Builder, Comparison, Condition, Description, Number, Operator, Piece, Place, Set, SetOperator, Sort, has_choice,
};
use crate::base::{Alphabet, Budget, Exhausted, Limited, Symbol, Word};
use crate::regular::first_words;

/// How many values are tried for a variable, or words for a quotient, that nothing bounds.
const MOST_GUESSES: usize = 300;

pub fn contains(description: &Description, word: &[Symbol], budget: &Budget) -> Limited<bool> {
    Ok(description.alphabet.foreign_in(word).is_none()
        && Evaluator { alphabet: &description.alphabet, budget }.has(&description.set, word)?)
}

struct Evaluator<'e> {
    alphabet: &'e Alphabet,
    budget: &'e Budget,
}

/// Whether some candidate passes. If none does and the candidates were not all, that settles nothing.
fn search<T>(
    candidates: impl IntoIterator<Item = T>,
    are_all: bool,
    mut passes: impl FnMut(T) -> Limited<bool>,
) -> Limited<bool> {
    let mut is_settled = are_all;
    for candidate in candidates {
        match passes(candidate) {
            Ok(false) => {}
            Err(Exhausted::Search) => is_settled = false,
            outcome => return outcome,
        }
    }
    if is_settled { Ok(false) } else { Err(Exhausted::Search) }
}

impl Evaluator<'_> {
    fn has(&self, set: &Set, word: &[Symbol]) -> Limited<bool> {
        self.budget.spend(2)?;
        let joined = |front: &[Symbol], back: &[Symbol]| [front, back].concat();
        match set {
            Set::Words(words) => Ok(words.iter().any(|known| **known == *word)),
            Set::Letters => Ok(word.len() == 1),
            Set::Builder(builder) => self.builds(builder, word),
            Set::Union(parts) => search(parts, true, |part| self.has(part, word)),
            Set::Reverse(inner) => self.has(inner, &Word::from(word).reversed()),
            Set::Concat(parts) => Ok(parts
                .iter()
                .try_fold(vec![0], |ends, part| self.ends_after(part, word, &ends))?
                .contains(&word.len())),
            Set::Repeat(inner, min, max) => self.repeats(inner, (*min, *max), word),
            Set::Pair(operator, parts) => match (operator, &**parts) {
                (SetOperator::Intersect, [left, right]) => Ok(self.has(left, word)? && self.has(right, word)?),
                (SetOperator::Difference, [left, right]) => Ok(self.has(left, word)? && !self.has(right, word)?),
                (SetOperator::LeftQuotient, [cut, whole]) => {
                    self.some_word_of(cut, |front| self.has(whole, &joined(&front, word)))
                }
                (SetOperator::RightQuotient, [whole, cut]) => {
                    self.some_word_of(cut, |back| self.has(whole, &joined(word, &back)))
                }
            },
        }
    }

    fn some_word_of(&self, set: &Set, mut passes: impl FnMut(Word) -> Limited<bool>) -> Limited<bool> {
        let candidates =
            first_words(&approximation(set, self.alphabet, self.budget)?, MOST_GUESSES, usize::MAX, self.budget)?;
        let are_all = candidates.len() < MOST_GUESSES;
        search(candidates, are_all, |word| Ok(self.has(set, &word)? && passes(word)?))
    }

    /// The positions at which a word of the set can end, having begun at one of `starts`, which are in order.
    fn ends_after(&self, set: &Set, word: &[Symbol], starts: &[usize]) -> Limited<Vec<usize>> {
        let longest = match set {
            Set::Letters => 1,
            Set::Words(words) => words.iter().map(|word| word.len()).max().unwrap_or(0),
            _ => word.len(),
        };
        let mut ends = std::collections::BTreeSet::new();
        for (start, end) in
            starts.iter().flat_map(|&start| (start..=word.len().min(start + longest)).map(move |end| (start, end)))
        {
            if !ends.contains(&end) && self.has(set, &word[start..end])? {
                ends.insert(end);
            }
        }
        Ok(ends.into_iter().collect())
    }

    fn repeats(&self, inner: &Set, (min, max): (u32, Option<u32>), word: &[Symbol]) -> Limited<bool> {
        let mut ends = vec![0];
        for _ in 0..min {
            let next = self.ends_after(inner, word, &ends)?;
            if std::mem::replace(&mut ends, next) == ends {
                break;
            }
        }
        // A bounded repeat is an exact power, so only an unbounded one goes on.
        let mut is_reached = vec![false; word.len() + 1];
        while !ends.is_empty() {
            ends.iter().for_each(|&end| is_reached[end] = true);
            ends = if max.is_some() { Vec::new() } else { self.ends_after(inner, word, &ends)? };
            ends.retain(|&end| !is_reached[end]);
        }
        Ok(is_reached[word.len()])
    }

    /// Calls `then` for each way in which the pattern stands at that place in the word.
    fn find<'a>(
        &self,
        pattern: &'a [Piece],
        (place, word): (Place, &[Symbol]),
        found: &mut Match<'a>,
        mut then: impl FnMut(&mut Match<'a>) -> Limited<bool>,
    ) -> Limited<bool> {
        let matcher = Matcher { is_member: &|set, part| self.has(set, part), budget: self.budget };
        let last_start = if matches!(place, Place::Whole | Place::Start) { 0 } else { word.len() };
        let to_end = matches!(place, Place::Whole | Place::End);
        // One way that cannot be settled must not hide a later one that succeeds.
        let mut is_settled = true;
        let mut attempt = |_, found: &mut Match<'a>| match then(found) {
            Err(Exhausted::Search) => {
                is_settled = false;
                Ok(false)
            }
            outcome => outcome,
        };
        let is_found =
            search(0..=last_start, true, |start| matcher.run(pattern, word, (start, to_end), found, &mut attempt))?;
        if is_found || is_settled { Ok(is_found) } else { Err(Exhausted::Search) }
    }

    fn builds(&self, builder: &Builder, word: &[Symbol]) -> Limited<bool> {
        let goals: Vec<&Condition> = builder.conditions.iter().collect();
        let mut found = Match { values: Values(vec![None; builder.variables.len()]), counts: Vec::new() };
        self.find(&builder.pattern, (Place::Whole, word), &mut found, |found| self.solve(builder, &goals, found))
    }

    /// A condition whose variables all have values.
    fn holds(&self, condition: &Condition, values: &Values) -> Limited<bool> {
        let stands = |part: &[Piece], place: Place, word: &[Symbol]| {
            let mut found = Match { values: values.clone(), counts: Vec::new() };
            self.find(part, (place, word), &mut found, |_| Ok(true))
        };
        match condition {
            Condition::All(parts) => search(parts, true, |part| Ok(!self.holds(part, values)?)).map(|fails| !fails),
            Condition::AnyOf(parts) => search(parts, true, |part| self.holds(part, values)),
            Condition::Not(inner) => Ok(!self.holds(inner, values)?),
            Condition::Compare(left, comparison, right) => {
                Ok(comparison.holds(&values.number(left, self.budget)?, &values.number(right, self.budget)?))
            }
            Condition::Prime(number) => is_prime(&values.number(number, self.budget)?, self.budget),
            Condition::Has(whole, place, part) => stands(part, *place, &values.word(whole, self.budget)?),
            Condition::At(whole, position, letter) => {
                let (word, position) = (values.word(whole, self.budget)?, values.number(position, self.budget)?);
                let index = if position.is_negative() { position + word.len() } else { position - 1 };
                index
                    .to_usize()
                    .and_then(|index| word.get(index..=index))
                    .map_or(Ok(false), |found| stands(letter, Place::Whole, found))
            }
        }
    }

    /// Whether the variables that have no value yet can be given values that meet the goals and the counts.
    fn solve<'a>(&self, builder: &'a Builder, goals: &[&'a Condition], found: &mut Match<'a>) -> Limited<bool> {
        let counted = |&(count, comparison, exponent): &(usize, Comparison, &Number)| {
            Condition::Compare(Number::Constant(count as i64), comparison, exponent.clone())
        };
        let counts: Vec<Condition> = found.counts.iter().map(counted).collect();
        let mut open: Vec<&Condition> = Vec::new();
        // Numbers are quicker to check than words.
        for is_numeric in [true, false] {
            for &goal in goals.iter().filter(|goal| matches!(goal, Condition::Compare(..)) == is_numeric) {
                if !found.values.has_all(&goal.variables()) {
                    open.push(goal);
                } else if !self.holds(goal, &found.values)? {
                    return Ok(false);
                }
            }
        }
        let (settled, waiting): (Vec<&Condition>, Vec<&Condition>) =
            counts.iter().partition(|count| found.values.has_all(&count.variables()));
        if search(settled, true, |count| Ok(!self.holds(count, &found.values)?))? {
            return Ok(false);
        }
        let all: Vec<&Condition> = open.iter().copied().chain(waiting).collect();
        let Some(&unknown) = all
            .iter()
            .flat_map(|goal| goal.variables())
            .collect::<Vec<_>>()
            .iter()
            .find(|&&variable| found.values.0[variable].is_none())
        else {
            return Ok(true);
        };
        let with_value = |variable: usize, value: Value| {
            let mut found = found.clone();
            found.values.0[variable] = Some(value);
            self.solve(builder, &open, &mut found)
        };
        if let Some((variable, ceiling)) = tightest_ceiling(&all, &found.values, self.budget)? {
            return search(0..=ceiling, true, |value| with_value(variable, Value::Number(value.into())));
        }
        for (index, &goal) in open.iter().enumerate() {
            let with_instead = |more: &[&'a Condition]| [&open[..index], more, &open[index + 1..]].concat();
            match goal {
                Condition::All(parts) => {
                    return self.solve(builder, &with_instead(&parts.iter().collect::<Vec<_>>()), &mut found.clone());
                }
                Condition::AnyOf(parts) => {
                    return search(parts, true, |part| self.solve(builder, &with_instead(&[part]), &mut found.clone()));
                }
                Condition::Has(one, place, other) => {
                    let sides = [Some((one, other)), (*place == Place::Whole).then_some((other, one))];
                    let is_given =
                        |(whole, _): &(&Vec<Piece>, _)| found.values.knows_pattern(whole) && !has_choice(whole);
                    if let Some((whole, part)) = sides.into_iter().flatten().find(is_given) {
                        let word = found.values.word(whole, self.budget)?;
                        return self.find(part, (*place, &word), &mut found.clone(), |found| {
                            self.solve(builder, &with_instead(&[]), found)
                        });
                    }
                }
                _ => {}
            }
        }
        if builder.variables[unknown].sort == Sort::Word {
            let everything = Set::Letters.star();
            let domain = open
                .iter()
                .filter_map(|goal| goal.as_domain())
                .find(|domain| domain.0 == unknown)
                .map_or(&everything, |domain| domain.1);
            return self.some_word_of(domain, |word| with_value(unknown, Value::Word(word)));
        }
        let known = |number: &Number| {
            found.values.knows_number(number).then(|| found.values.number(number, self.budget).ok()?.to_i64()).flatten()
        };
        let vectors = Vectors { first: 0, tracks: builder.variables.len(), known: &known, budget: self.budget };
        let sets = all.iter().map(|goal| vectors.of_condition(goal)).collect::<Limited<Vec<_>>>()?;
        let is_linear = sets.iter().all(Option::is_some);
        match vectors.joined(sets.into_iter().filter(Option::is_some).map(Ok), true)? {
            Some(solutions) if is_linear || solutions.is_empty() => Ok(!solutions.is_empty()),
            _ => self.zero_product(builder, &all, &open, found).unwrap_or_else(|| {
                search(0..MOST_GUESSES, false, |value| with_value(unknown, Value::Number(value.into())))
            }),
        }
    }

    /// If a goal says that a product of two unknowns is 0, one of them is.
    fn zero_product<'a>(
        &self,
        builder: &'a Builder,
        all: &[&Condition],
        open: &[&'a Condition],
        found: &Match<'a>,
    ) -> Option<Limited<bool>> {
        let factors = all.iter().find_map(|goal| match goal {
            Condition::Compare(Number::Constant(0), Comparison::Equal, Number::Apply(Operator::Multiply, factors)) => {
                match **factors {
                    [Number::Variable(one), Number::Variable(other)]
                        if found.values.0[one].is_none() && found.values.0[other].is_none() =>
                    {
                        Some([one, other])
                    }
                    _ => None,
                }
            }
            _ => None,
        })?;
        Some(search(factors, true, |variable| {
            let mut found = found.clone();
            found.values.0[variable] = Some(Value::Number(BigInt::ZERO));
            self.solve(builder, open, &mut found)
        }))
    }
}
