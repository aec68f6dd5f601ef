//! Judges the learner's answer to one step.

use crate::base::{Budget, Expected, Question, Reasoned, phrase};
use crate::formats::text::read_names;

/// `reply` is the typed text, or the text of the chosen option. The error says what is wrong.
pub fn judge(question: &Question, reply: &str, _budget: &Budget) -> Result<(), String> {
    match &question.expected {
        Expected::Set { members, otherwise } => judge_set(members, otherwise, reply),
        Expected::Choice(options) => match options.iter().find(|(text, _)| text == reply.trim()) {
            Some((_, fault)) => fault.clone().map_or(Ok(()), Err),
            None => Err(format!("Answer {}.", phrase::list(question.options(), "or"))),
        },
    }
}

fn judge_set(members: &[Reasoned], otherwise: &str, reply: &str) -> Result<(), String> {
    let is_member = |name: &str| members.iter().any(|(member, _)| member == name);
    let given = read_names(reply, &is_member);
    if let Some(stranger) = given.iter().find(|name| !is_member(name)) {
        return Err(format!("{stranger} {otherwise}."));
    }
    match members.iter().find(|(member, _)| !given.contains(member)) {
        Some((_, reason)) => Err(format!("Something is missing: {reason}.")),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judge(question: &Question, reply: &str) -> Result<(), String> {
        super::judge(question, reply, &Budget::default())
    }

    #[test]
    fn a_set_may_be_written_in_any_order_with_or_without_braces() {
        let question =
            Question::set("", ["q0", "{p,r}"].map(|name| (name.to_owned(), format!("see {name}"))), "is wrong");
        for reply in ["q0 {p,r}", "{ {p, r}, q_0 }"] {
            assert_eq!(judge(&question, reply), Ok(()));
        }
        assert_eq!(judge(&question, "{p,r}").unwrap_err(), "Something is missing: see q0.");
        assert_eq!(judge(&question, "q0, q1").unwrap_err(), "q1 is wrong.");
        assert_eq!(judge(&Question::set("", [], ""), "∅"), Ok(()));
    }
}
