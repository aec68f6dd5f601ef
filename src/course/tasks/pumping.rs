//! `pumping`: a strategy for one side of the pumping game.

use std::sync::Arc;

use crate::base::{Budget, phrase};
use crate::course::embedded::Embedded;
use crate::course::game::{Game, LARGEST_CONSTANT, Lemma};
use crate::course::grade::{Grade, Verdict};
use crate::course::plain_answer::{field, instance, items, unreadable};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::{Diagnostic, TomlFile};
use crate::language::Language;

const FORM: &str = "Write `side:`, and then either `p:`, or `word:` and `pump:`.";
/// A strategy need only work for large constants.
const CONSTANTS: std::ops::RangeInclusive<usize> = 3..=6;

struct Pumping {
    reference: Embedded,
    lemma: Lemma,
    trump: Option<String>,
}

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    let trump = field(&file.or_default::<String>("solution")?, "word", FORM).ok().map(str::to_owned);
    Ok(Box::new(Pumping { reference: Embedded::required(file, "reference")?, lemma: file.required("lemma")?, trump }))
}

impl Pumping {
    fn game(&self, budget: &Budget) -> Result<Game, CheckError> {
        Ok(Game {
            lemma: self.lemma,
            language: Language::of(&self.reference.model()?, budget)?,
            trump: self.trump.clone(),
        })
    }
}

fn attack(game: &Game, text: &str, budget: &Budget) -> Result<Grade, CheckError> {
    let (pattern, pumps) = (field(text, "word", FORM)?, field(text, "pump", FORM)?);
    for p in CONSTANTS.chain(game.safe_constant(budget)?.filter(|safe| safe > CONSTANTS.end())) {
        let word = instance(pattern, ('p', p), budget)?;
        if let Some(objection) = game.objection(&word, p, budget)? {
            return Ok(Grade::incorrect(format!("For p = {p}, your word {objection}.")));
        }
        let exponents = items(pumps)
            .map(|times| Ok(instance(&format!("1^({times})"), ('p', p), budget)?.len()))
            .collect::<Result<Vec<_>, CheckError>>()?;
        if let Some((cuts, true)) = game.best_split(&word, p, &exponents, budget)? {
            let (split, times) = (game.show_split(&word, cuts), phrase::list(exponents, "or"));
            return Ok(Grade::incorrect(format!(
                "For p = {p} the opponent splits your word as {split}. Pumped {times} times, it stays in the language."
            )));
        }
    }
    if game.lemma == Lemma::ContextFree && matches!(game.language, Language::ContextFree(_)) {
        return Ok(Grade::incorrect(
            "Your strategy wins for small p, but it cannot for all: the language has a context-free grammar.",
        ));
    }
    Ok(Grade::new(
        Verdict::PassedTests,
        format!(
            "Passed every test: your strategy beats every split for p from {} to {}. A proof must argue for every p.",
            CONSTANTS.start(),
            CONSTANTS.end()
        ),
    ))
}

fn defend(game: &Game, text: &str, budget: &Budget) -> Result<Grade, CheckError> {
    let p = field(text, "p", FORM)?
        .parse::<usize>()
        .ok()
        .filter(|&p| p > 0)
        .ok_or_else(|| unreadable("p is not a positive number.", FORM))?;
    if game.lemma == Lemma::Regular && game.safe_constant(budget)?.is_some_and(|safe| safe <= p) {
        return Ok(Grade::new(
            Verdict::Correct,
            format!("Correct, and proved: it has a DFA with at most {p} states, so a run on {p} letters repeats one."),
        ));
    }
    if p > LARGEST_CONSTANT {
        return Ok(Grade::new(
            Verdict::GaveUp,
            format!(
                "The opponent cannot search that far, so this is neither right nor wrong. Try a p of at most {LARGEST_CONSTANT}."
            ),
        ));
    }
    Ok(match game.hardest_word(p, budget)? {
        Some((word, true)) => Grade::incorrect(format!(
            "With p = {p} the opponent plays {word}. Each split of it can be pumped out of the language."
        )),
        _ => Grade::new(
            Verdict::PassedTests,
            format!(
                "Passed every test: each word that the opponent tried has a split that pumps. Pumping alone does not show that a language is {}.",
                game.lemma.class()
            ),
        ),
    })
}

impl Task for Pumping {
    fn details(&self) -> Vec<String> {
        vec!["Play rounds to find a strategy, then write it down.".to_owned()]
    }

    fn exhibit(&self, budget: &Budget) -> Result<Exhibit, CheckError> {
        let class = self.lemma.class();
        let text = format!(
            "To defend, give a constant:\n  side: {class}\n  p: 3\n\nTo attack, give a word and the exponents that you may need:\n  side: not {class}\n  word: x^p y^(p+1)\n  pump: 0, 2"
        );
        Ok(Exhibit {
            lines: text.lines().map(str::to_owned).collect(),
            game: Some(Arc::new(self.game(budget)?)),
            ..Exhibit::default()
        })
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let (class, side) = (
            self.lemma.class(),
            field(answer.text, "side", FORM)?
                .to_lowercase()
                .replace("non-", "not ")
                .replace("context free", "context-free"),
        );
        match side.strip_suffix(class).map(str::trim) {
            Some("") => defend(&self.game(budget)?, answer.text, budget),
            Some("not") => attack(&self.game(budget)?, answer.text, budget),
            _ => Err(unreadable(format!("`{side}` is no side."), format!("Write `{class}` or `not {class}`."))),
        }
    }
}
