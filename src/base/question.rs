//! A step put to the learner, with what is needed to say at once what is wrong with an answer.

use super::alphabet::Alphabet;
#[cfg(test)]
use super::phrase;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub prompt: String,
    pub expected: Expected,
}

/// A name, and a clause that says why it belongs to an answer or why it does not.
pub type Reasoned = (String, String);

#[derive(Clone, Debug, PartialEq)]
pub enum Expected {
    /// Names in any order. `otherwise` follows a name that is no member, to say why.
    Set { members: Vec<Reasoned>, otherwise: String },
    /// Each option with what is wrong with it, if anything is.
    Choice(Vec<(String, Option<String>)>),
    /// Any option is right, and the construction goes on with it.
    Pick(Vec<String>),
    /// Classes in any order. Each member comes with a clause that is the same for exactly its class.
    Partition(Vec<Reasoned>),
    /// Right sides of rules, in any order. The nonterminal `fresh` may go by any name that is not in `taken`.
    Forms { members: Vec<Reasoned>, fresh: Option<String>, taken: Vec<String> },
    /// Any regex for the same language, and a clause that says how to find one.
    Regex { text: String, alphabet: Alphabet, hint: String },
    /// This text, whatever its spacing, and a sentence for any other.
    Text { text: String, hint: String },
}

impl Question {
    pub fn set(
        prompt: impl Into<String>,
        members: impl IntoIterator<Item = Reasoned>,
        otherwise: impl Into<String>,
    ) -> Self {
        Self {
            prompt: prompt.into(),
            expected: Expected::Set { members: members.into_iter().collect(), otherwise: otherwise.into() },
        }
    }

    pub fn text(prompt: impl Into<String>, text: impl ToString, hint: impl Into<String>) -> Self {
        Self { prompt: prompt.into(), expected: Expected::Text { text: text.to_string(), hint: hint.into() } }
    }

    /// One right answer, as the learner could type or choose it.
    #[cfg(test)]
    pub fn model_answer(&self) -> String {
        let names = |members: &[Reasoned], separator| {
            Some(phrase::join(members.iter().map(|member| &member.0), separator)).filter(|all| !all.is_empty())
        };
        match &self.expected {
            Expected::Set { members, .. } => names(members, ", ").unwrap_or("-".to_owned()),
            Expected::Forms { members, .. } => names(members, " | ").unwrap_or("∅".to_owned()),
            Expected::Choice(options) => {
                options.iter().find(|option| option.1.is_none()).map(|option| option.0.clone()).unwrap_or_default()
            }
            Expected::Pick(options) => options.first().cloned().unwrap_or_default(),
            Expected::Regex { text, .. } | Expected::Text { text, .. } => text.clone(),
            Expected::Partition(members) => {
                let mut classes = indexmap::IndexMap::<&str, Vec<&str>>::new();
                members.iter().for_each(|(name, class)| classes.entry(class).or_default().push(name));
                phrase::join(classes.values().map(phrase::set), " ")
            }
        }
    }

    /// Two options, of which the first is right if `holds`. `why` corrects the wrong one.
    pub fn either(prompt: impl Into<String>, [yes, no]: [&str; 2], holds: bool, why: &str) -> Self {
        let option = |text: &str, is_right: bool| (text.to_owned(), (!is_right).then(|| why.to_owned()));
        Self { prompt: prompt.into(), expected: Expected::Choice(vec![option(yes, holds), option(no, !holds)]) }
    }

    /// Empty if the answer is typed.
    pub fn options(&self) -> Vec<String> {
        match &self.expected {
            Expected::Choice(options) => options.iter().map(|(text, _)| text.clone()).collect(),
            Expected::Pick(options) => options.clone(),
            _ => Vec::new(),
        }
    }
}
