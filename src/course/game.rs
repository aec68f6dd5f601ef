//! The pumping game, with an opponent that tries every split.

use super::check_error::CheckError;
use super::plain_answer::{instance, unreadable};
use crate::base::{Budget, Limited, Word, phrase};
use crate::language::Language;
use crate::regular::minimal_dfa;

/// The opponent cannot search further than this.
pub const LARGEST_CONSTANT: usize = 8;
const WORDS_PER_LENGTH: usize = 60;
const OPPONENTS_CONSTANT: usize = 4;
const LONGEST_WORD: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Lemma {
    Regular,
    ContextFree,
}

/// Where the two pumped parts begin and end. In the regular game the second is empty.
type Cuts = [usize; 4];

pub struct Game {
    pub lemma: Lemma,
    pub language: Language,
    /// A pattern in p that is known to be hard to split.
    pub trump: Option<String>,
}

/// A round so far.
#[derive(Default)]
pub struct Round {
    pub story: Vec<String>,
    /// `None` once the round is over.
    pub question: Option<String>,
}

impl Lemma {
    pub fn class(self) -> &'static str {
        if self == Lemma::Regular { "regular" } else { "context-free" }
    }

    fn rule(self) -> &'static str {
        if self == Lemma::Regular {
            "x|y|z with |xy| ≤ p and y not empty"
        } else {
            "u|v|w|x|y with |vwx| ≤ p and vx not empty"
        }
    }
}

pub fn pumped(word: &Word, [a, b, c, d]: Cuts, times: usize) -> Word {
    [&word[..a], &word[a..b].repeat(times), &word[b..c], &word[c..d].repeat(times), &word[d..]].concat().into()
}

impl Game {
    fn splits(&self, length: usize, p: usize) -> Vec<Cuts> {
        let spans = (0..length).flat_map(|a| (a + 1..=length.min(a + p)).map(move |d| (a, d)));
        match self.lemma {
            Lemma::Regular => spans.filter(|&(_, d)| d <= p).map(|(a, d)| [a, d, d, d]).collect(),
            Lemma::ContextFree => spans
                .flat_map(|(a, d)| {
                    (a + 1..=d).flat_map(move |b| (b..=d).filter(move |&c| c < d || b == d).map(move |c| [a, b, c, d]))
                })
                .collect(),
        }
    }

    pub fn show_split(&self, word: &Word, [a, b, c, d]: Cuts) -> String {
        let cuts =
            if self.lemma == Lemma::Regular { vec![0, a, b, word.len()] } else { vec![0, a, b, c, d, word.len()] };
        phrase::join(cuts.windows(2).map(|part| Word::from(&word[part[0]..part[1]])), " | ")
    }

    /// The place among `exponents` of the first that pumps the word out of the language.
    fn first_escape(&self, word: &Word, cuts: Cuts, exponents: &[usize], budget: &Budget) -> Limited<Option<usize>> {
        for (place, &times) in exponents.iter().enumerate() {
            budget.allow(word.len().saturating_mul(times), "letters")?;
            if !self.language.contains(&pumped(word, cuts, times), budget)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// The split that holds out longest against these exponents, and whether it holds against them all.
    pub fn best_split(
        &self,
        word: &Word,
        p: usize,
        exponents: &[usize],
        budget: &Budget,
    ) -> Limited<Option<(Cuts, bool)>> {
        let mut best: Option<(Cuts, usize)> = None;
        for cuts in self.splits(word.len(), p) {
            let Some(escape) = self.first_escape(word, cuts, exponents, budget)? else { return Ok(Some((cuts, true))) };
            best = best.filter(|best| best.1 >= escape).or(Some((cuts, escape)));
        }
        Ok(best.map(|(cuts, _)| (cuts, false)))
    }

    fn usual_exponents(word: &Word) -> Vec<usize> {
        [0].into_iter().chain(2..=word.len().min(12) + 1).collect()
    }

    /// A word of at least p letters, and whether it is one that no split survives.
    pub fn hardest_word(&self, p: usize, budget: &Budget) -> Result<Option<(Word, bool)>, CheckError> {
        let mut words: Vec<Word> =
            self.trump.iter().filter_map(|pattern| instance(pattern, ('p', p.max(3)), budget).ok()).collect();
        for length in p..=p + 6 {
            let census = budget.attempt(1_000_000, |budget| self.language.census(length, budget))?;
            words.extend(
                census
                    .iter()
                    .flat_map(|census| census.members.iter().step_by(census.members.len() / WORDS_PER_LENGTH + 1))
                    .cloned(),
            );
        }
        for word in &words {
            if !self.best_split(word, p, &Self::usual_exponents(word), budget)?.is_some_and(|(_, holds)| holds) {
                return Ok(Some((word.clone(), true)));
            }
        }
        Ok(words
            .into_iter()
            .max_by_key(|word| word.windows(2).filter(|pair| pair[0] != pair[1]).count().min(3))
            .map(|word| (word, false)))
    }

    /// A constant that is proved to work, if the language is known to be regular.
    pub fn safe_constant(&self, budget: &Budget) -> Limited<Option<usize>> {
        self.language
            .clone()
            .into_automaton(budget)?
            .map(|nfa| Ok(minimal_dfa(&nfa, budget)?.state_count()))
            .transpose()
    }

    /// Why this word is no move against p, if it is not.
    pub fn objection(&self, word: &Word, p: usize, budget: &Budget) -> Limited<Option<String>> {
        Ok(match self.language.contains(word, budget)? {
            false => Some(format!("{word} is not in the language")),
            true => (word.len() < p).then(|| format!("{word} has fewer than {p} letters")),
        })
    }

    /// The round after the learner's moves. An error is about the last of them.
    pub fn round(&self, moves: &[String], budget: &Budget) -> Result<Round, CheckError> {
        let (class, mut round) = (self.lemma.class(), Round::default());
        match moves.first().map(|side| side.trim().to_lowercase()).as_deref() {
            None => {
                round.question = Some(format!("Is the language {class}? Type yes to defend it, or no to attack it."))
            }
            Some("no" | "n") => self.attack(&moves[1..], &mut round, budget)?,
            Some("yes" | "y") => self.defend(&moves[1..], &mut round, budget)?,
            _ => return Err(unreadable("Choose a side first.", "Type yes or no.")),
        }
        Ok(round)
    }

    fn attack(&self, moves: &[String], round: &mut Round, budget: &Budget) -> Result<(), CheckError> {
        let p = self.safe_constant(budget)?.unwrap_or(0).max(OPPONENTS_CONSTANT);
        round
            .story
            .push(format!("You say that it is not {}. I say that p = {p} is a pumping constant.", self.lemma.class()));
        round.question =
            Some("Your word, in the language and of at least p letters? Powers such as a^p work.".to_owned());
        let Some(pattern) = moves.first() else { return Ok(()) };
        let word = instance(pattern, ('p', p), budget)?;
        let objection = self
            .objection(&word, p, budget)?
            .or((word.len() > LONGEST_WORD).then(|| format!("I play words of up to {LONGEST_WORD} letters")));
        let best =
            if objection.is_none() { self.best_split(&word, p, &Self::usual_exponents(&word), budget)? } else { None };
        let Some((cuts, holds)) = best else {
            return Err(unreadable(format!("{}.", objection.unwrap_or_default()), "Choose another word."));
        };
        round.story.push(format!(
            "You play {word}. I split it as {} = {}.",
            if self.lemma == Lemma::Regular { "x | y | z" } else { "u | v | w | x | y" },
            self.show_split(&word, cuts)
        ));
        round.question = Some("How many times do you pump, to leave the language?".to_owned());
        for times in &moves[1..] {
            let times = times.trim().parse().ok().filter(|&times| times <= 1000);
            let times = times.ok_or_else(|| unreadable("That is not an exponent.", "Type a number from 0 to 1000."))?;
            let result = phrase::shortened(&pumped(&word, cuts, times).to_string(), 100);
            let has_escaped = self.first_escape(&word, cuts, &[times], budget)?.is_some();
            round.story.push(match (has_escaped, holds) {
                (true, _) => format!("✓ {result} is not in the language, so you win this round. A proof must win for every p: write your strategy as the answer."),
                (false, true) => format!("✗ {result} is in the language. This split survived every exponent that I tried, so change your word, or your side."),
                (false, false) => format!("✗ {result} is in the language. Your word was good: try another exponent."),
            });
            round.question.take_if(|_| has_escaped || holds);
        }
        Ok(())
    }

    fn defend(&self, moves: &[String], round: &mut Round, budget: &Budget) -> Result<(), CheckError> {
        round.story.push(format!("You say that it is {}.", self.lemma.class()));
        round.question = Some("Your pumping constant p?".to_owned());
        let Some(p) = moves.first() else { return Ok(()) };
        let p = p.trim().parse().ok().filter(|p| (1..=LARGEST_CONSTANT).contains(p)).ok_or_else(|| {
            unreadable("I cannot play that constant.", format!("Type a number from 1 to {LARGEST_CONSTANT}."))
        })?;
        round.question = None;
        let Some((word, is_hopeless)) = self.hardest_word(p, budget)? else {
            round.story.push(format!("✓ I find no word of {p} letters or a few more, so you win this round."));
            return Ok(());
        };
        round.story.push(format!("You choose p = {p}. I play {word}."));
        round.question = Some(format!("Split it as {}.", self.lemma.rule()));
        let Some(split) = moves.get(1) else { return Ok(()) };
        let parts: Vec<Word> = split
            .split('|')
            .map(|part| crate::formats::text::read_word(part.trim(), self.language.alphabet()))
            .collect();
        let ends: Vec<usize> =
            parts.iter().scan(0, |end, part| Some(std::mem::replace(end, *end + part.len()) + part.len())).collect();
        let cuts = match (self.lemma, &ends[..]) {
            (Lemma::Regular, &[a, b, _]) if a < b && b <= p => Some([a, b, b, b]),
            (Lemma::ContextFree, &[a, b, c, d, _]) if d - a <= p && (a < b || c < d) => Some([a, b, c, d]),
            _ => None,
        };
        let cuts = cuts.filter(|_| parts.iter().flat_map(|part| part.iter()).eq(word.iter())).ok_or_else(|| {
            unreadable(format!("That is not a split of {word}."), format!("Write {}.", self.lemma.rule()))
        })?;
        let exponents = Self::usual_exponents(&word);
        round.story.push(match self.first_escape(&word, cuts, &exponents, budget)?.map(|place| exponents[place]) {
            None => "✓ Every exponent that I tried stays in the language, so you win this round.".to_owned(),
            Some(times) => {
                let lesson = if is_hopeless {
                    "No split of this word survives, so change your constant, or your side."
                } else {
                    "Another split would have held."
                };
                format!(
                    "✗ I pump {times} times and get {}, which is not in the language. {lesson}",
                    pumped(&word, cuts, times)
                )
            }
        });
        round.question = None;
        Ok(())
    }
}
