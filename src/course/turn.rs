//! Judges the learner's answer to one step.

use std::collections::BTreeMap;

use crate::base::{Alphabet, Budget, Expected, Question, Reasoned, phrase};
use crate::compare::{Comparison, Side, compare};
use crate::formats::text::{Context, plain_spelling, read, read_names};
use crate::language::{Kind, Language};

type Judged = Result<(), String>;

/// `reply` is the typed text, or the text of the chosen option. The error says what is wrong.
pub fn judge(question: &Question, reply: &str, budget: &Budget) -> Judged {
    let no_option = || Err(format!("Answer {}.", phrase::list(question.options(), "or")));
    match &question.expected {
        Expected::Set { members, otherwise } => {
            let is_member = |name: &str| members.iter().any(|(member, _)| member == name);
            judge_members(members, &read_names(reply, &is_member), otherwise)
        }
        Expected::Choice(options) => options
            .iter()
            .find(|(text, _)| text == reply.trim())
            .map_or_else(no_option, |(_, fault)| fault.clone().map_or(Ok(()), Err)),
        Expected::Pick(options) => options.iter().find(|text| *text == reply.trim()).map_or_else(no_option, |_| Ok(())),
        Expected::Partition(members) => judge_partition(members, reply),
        Expected::Forms { members, fresh, taken } => judge_forms(members, fresh.as_deref(), taken, reply),
        Expected::Regex { text, alphabet, hint } => judge_regex(text, alphabet, hint, reply, budget),
        Expected::Text { text, .. } if plain_spelling(text) == plain_spelling(reply) => Ok(()),
        Expected::Text { hint, .. } => Err(format!("Not quite. {hint}")),
    }
}

fn judge_members(members: &[Reasoned], given: &[String], otherwise: &str) -> Judged {
    if let Some(stranger) = given.iter().find(|name| members.iter().all(|(member, _)| member != *name)) {
        return Err(format!("{stranger} {otherwise}."));
    }
    members
        .iter()
        .find(|(member, _)| !given.contains(member))
        .map_or(Ok(()), |(_, reason)| Err(format!("Something is missing: {reason}.")))
}

/// Classes are written in braces, or with bars between them.
fn judge_partition(members: &[Reasoned], reply: &str) -> Judged {
    let behaviour: BTreeMap<&str, &str> =
        members.iter().map(|(name, behaviour)| (name.as_str(), behaviour.as_str())).collect();
    let is_state = |name: &str| behaviour.contains_key(name);
    let written = if reply.contains('|') {
        reply.split('|').map(str::to_owned).collect()
    } else {
        read_names(&format!("{{{}}}", reply.replace("}{", "} {")), &|_| false)
    };
    let is_set = |class: &String| {
        class.starts_with('{') && (!is_state(class) || read_names(class, &|_| false).iter().all(|name| is_state(name)))
    };
    let classes: Vec<Vec<String>> = written
        .iter()
        .map(|class| {
            if is_set(class) {
                read_names(class[1..].strip_suffix('}').unwrap_or(class), &is_state)
            } else {
                read_names(class, &is_state)
            }
        })
        .collect();
    let mut class_of: BTreeMap<&str, usize> = BTreeMap::new();
    for (index, name) in
        classes.iter().enumerate().flat_map(|(index, class)| class.iter().map(move |name| (index, name)))
    {
        if !is_state(name) {
            return Err(format!("{name} is not a state here. Write each class in braces, as in {{p, q}} {{r}}."));
        } else if class_of.insert(name, index).is_some_and(|other| other != index) {
            return Err(format!("{name} is in two classes."));
        }
    }
    if let Some((lost, _)) = members.iter().find(|(name, _)| !class_of.contains_key(name.as_str())) {
        return Err(format!("{lost} is in no class."));
    }
    for (index, (one, does)) in members.iter().enumerate() {
        for (other, other_does) in &members[index + 1..] {
            match (class_of[one.as_str()] == class_of[other.as_str()], does == other_does) {
                (true, false) => {
                    return Err(format!("{one} and {other} belong apart: {one} {does}, but {other} {other_does}."));
                }
                (false, true) => return Err(format!("{one} and {other} belong together: each {does}.")),
                _ => {}
            }
        }
    }
    Ok(())
}

fn judge_forms(members: &[Reasoned], fresh: Option<&str>, taken: &[String], reply: &str) -> Judged {
    let members: Vec<Reasoned> = members.iter().map(|(form, reason)| (plain_spelling(form), reason.clone())).collect();
    let attempt = |reply: &str| {
        // The left side and arrow may be written too.
        let rights = reply.split_once("->").or(reply.split_once('→')).map_or(reply, |(_, rights)| rights);
        let given: Vec<String> =
            rights.split('|').map(plain_spelling).filter(|form| !matches!(form.as_str(), "" | "∅" | "{}")).collect();
        judge_members(&members, &given, "does not belong among them")
    };
    let own_name = fresh.zip(new_name_in(reply, taken)).map(|(fresh, own)| reply.replace(own, fresh));
    attempt(reply).or_else(|fault| own_name.map_or(Err(fault), |renamed| attempt(&renamed)))
}

/// The first capital with its primes and digits, or name in angle brackets, that is not taken.
fn new_name_in<'a>(reply: &'a str, taken: &[String]) -> Option<&'a str> {
    let name_at = |(start, first): (usize, char)| {
        let rest = &reply[start + first.len_utf8()..];
        let length = if first == '<' {
            rest.find('>')? + 1
        } else {
            rest.find(|next: char| next != '\'' && !next.is_ascii_digit()).unwrap_or(rest.len())
        };
        (first == '<' || first.is_uppercase()).then(|| &reply[start..start + first.len_utf8() + length])
    };
    reply.char_indices().filter_map(name_at).find(|name| taken.iter().all(|known| known != name))
}

fn judge_regex(expected: &str, alphabet: &Alphabet, hint: &str, reply: &str, budget: &Budget) -> Judged {
    let language = |text: &str| {
        let document = read(text, &Context { kind: Some(Kind::Regex), alphabet: Some(alphabet.clone()) }).document;
        Language::of(&document.map_err(|errors| errors[0].sentences())?.model, budget)
            .map_err(|limit| limit.to_string())
    };
    match compare(&language(reply)?, &language(expected)?, budget).map_err(|limit| limit.to_string())? {
        Comparison::Equal(_) => Ok(()),
        Comparison::Different(witness) if witness.accepted_by == Side::Left => {
            Err(format!("That matches {}, which no such path reads. Think: {hint}.", witness.word))
        }
        Comparison::Different(witness) => Err(format!("That misses {}. Think: {hint}.", witness.word)),
        Comparison::Undecided(_) => {
            Err("That regex is too large to compare, so it is neither right nor wrong. Try a simpler one.".to_owned())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn said(expected: &Expected, reply: &str) -> String {
        let question = Question { prompt: String::new(), expected: expected.clone() };
        judge(&question, reply, &Budget::default()).map_or_else(|fault| fault, |()| "right".to_owned())
    }

    fn reasoned<const N: usize>(pairs: [(&str, &str); N]) -> Vec<Reasoned> {
        pairs.map(|(name, reason)| (name.to_owned(), reason.to_owned())).into()
    }

    #[test]
    fn a_set_may_be_written_in_any_order_with_or_without_braces() {
        let set =
            Expected::Set { members: reasoned([("q0", "see p"), ("{p,r}", "")]), otherwise: "is wrong".to_owned() };
        let replies = ["q0 {p,r}", "{ {p, r}, q_0 }", "{p,r}", "q0, q1"].map(|reply| said(&set, reply));
        assert_eq!(replies, ["right", "right", "Something is missing: see p.", "q1 is wrong."]);
    }

    #[test]
    fn a_partition_is_judged_by_its_classes() {
        let partition = Expected::Partition(reasoned([("p", "accepts"), ("q", "accepts"), ("r", "does not")]));
        let replies = ["{r}{q, p}", "r | p q", "{p} {q} {r}", "{p,q,r}", "{p,q}"].map(|reply| said(&partition, reply));
        assert_eq!(replies[..3], ["right", "right", "p and q belong together: each accepts."]);
        assert_eq!(replies[3..], ["p and r belong apart: p accepts, but r does not.", "r is in no class."]);
    }

    #[test]
    fn a_new_nonterminal_may_have_any_free_name() {
        let forms = Expected::Forms {
            members: reasoned([("T", ""), ("TE'", ""), ("ε", "")]),
            fresh: Some("E'".to_owned()),
            taken: vec!["E".to_owned(), "T".to_owned()],
        };
        let replies =
            ["eps | T Z | T", "E -> T|TE1|ε", "T | T<rest> | ε", "T | TE | ε"].map(|reply| said(&forms, reply));
        assert_eq!(replies, ["right", "right", "right", "TE does not belong among them."]);
    }

    #[test]
    fn any_equivalent_regex_is_right() {
        let regex = Expected::Regex {
            text: "a*a".to_owned(),
            alphabet: "a".chars().map(Into::into).collect(),
            hint: "loop".to_owned(),
        };
        assert_eq!(
            ["a + aa^+", "a*"].map(|reply| said(&regex, reply)),
            ["right", "That matches ε, which no such path reads. Think: loop."]
        );
    }
}
