//! A step put to the learner, with what is needed to say at once what is wrong with an answer.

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

    /// Two options, of which the first is right if `holds`. `why` corrects the wrong one.
    pub fn either(prompt: impl Into<String>, [yes, no]: [&str; 2], holds: bool, why: &str) -> Self {
        let option = |text: &str, is_right: bool| (text.to_owned(), (!is_right).then(|| why.to_owned()));
        Self { prompt: prompt.into(), expected: Expected::Choice(vec![option(yes, holds), option(no, !holds)]) }
    }

    /// Empty if the answer is typed.
    pub fn options(&self) -> Vec<String> {
        match &self.expected {
            Expected::Choice(options) => options.iter().map(|(text, _)| text.clone()).collect(),
            _ => Vec::new(),
        }
    }
}
