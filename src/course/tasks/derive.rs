//! `derive`: a derivation, a tree or an accepting run, checked step by step.

use std::collections::BTreeSet;

use crate::base::{Budget, Word};
use crate::context_free::{Grammar, Item, Pda};
use crate::course::grade::Grade;
use crate::course::material::{Material, faulty};
use crate::course::plain_answer::{unreadable, whole};
use crate::course::task::{Answer, CheckError, Exhibit, Task};
use crate::formats::text::{plain_spelling, read_names};
use crate::formats::{Diagnostic, TomlFile};
use crate::language::Model;
use crate::regular::Nfa;

#[derive(Clone, Copy, Default, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Order {
    #[default]
    Any,
    Leftmost,
    Rightmost,
    Tree,
}

struct Derive {
    material: Material,
    order: Order,
}

type Fault = Option<String>;

pub fn load(file: &TomlFile) -> Result<Box<dyn Task>, Diagnostic> {
    Ok(Box::new(Derive { material: Material::load(file)?, order: file.or_default("order")? }))
}

/// The links of a chain, which may also be written one to a line.
fn links(text: &str, signs: &[&str]) -> Vec<String> {
    let uncommented = text.lines().filter_map(|line| line.split("//").next()).collect::<Vec<_>>().join("\n");
    signs
        .iter()
        .fold(uncommented, |text, sign| text.replace(sign, "\n"))
        .lines()
        .map(plain_spelling)
        .filter(|link| !link.is_empty())
        .collect()
}

fn derivation_fault(
    grammar: &Grammar,
    word: &Word,
    order: Order,
    text: &str,
    budget: &Budget,
) -> Result<Fault, CheckError> {
    let (links, spelled) = (links(text, &["\\Rightarrow", "=>", "⇒", "->", "→"]), |form: &[Item]| {
        plain_spelling(&grammar.show_form(form))
    });
    let mut form = vec![Item::Nonterminal(grammar.start)];
    if links.first() != Some(&spelled(&form)) {
        return Ok(Some(format!("A derivation begins with the start symbol, {}.", spelled(&form))));
    }
    for (link, number) in links[1..].iter().zip(1..) {
        let open: Vec<usize> = (0..form.len()).filter(|&place| form[place].nonterminal().is_some()).collect();
        budget.spend(open.len() * form.len() * grammar.rules.len())?;
        let rewritten = |&place: &usize| {
            let results = grammar
                .rules
                .iter()
                .filter(|rule| Item::Nonterminal(rule.left) == form[place])
                .map(|rule| [&form[..place], &rule.right, &form[place + 1..]].concat());
            results.into_iter().find(|next| spelled(next) == *link)
        };
        let (next, side) = match order {
            Order::Leftmost => (open.first().and_then(rewritten), "leftmost"),
            Order::Rightmost => (open.last().and_then(rewritten), "rightmost"),
            _ => (open.iter().find_map(rewritten), ""),
        };
        form = match next {
            Some(next) => next,
            None if open.iter().find_map(rewritten).is_some() => {
                return Ok(Some(format!(
                    "Step {number}, to {link}, follows a rule but does not rewrite the {side} nonterminal."
                )));
            }
            None => return Ok(Some(format!("In step {number}, no one rule turns {} into {link}.", spelled(&form)))),
        };
    }
    Ok((!form.iter().map(|item| item.terminal()).eq(word.iter().copied().map(Some)))
        .then(|| format!("Every step is right, but it ends with {} and not with {word}.", spelled(&form))))
}

fn tree_fault(grammar: &Grammar, word: &Word, text: &str) -> Result<Fault, CheckError> {
    let malformed = || unreadable("The brackets do not make one tree.", "Write a node as [S a [S eps] b].");
    let (mut open, mut leaves, mut root): (Vec<Vec<&str>>, String, _) = (Vec::new(), String::new(), None);
    let spaced = text.replace('[', " [ ").replace(']', " ] ");
    for token in spaced.split_whitespace() {
        match (token, open.last_mut()) {
            _ if root.is_some() => return Err(malformed()),
            ("[", _) => open.push(Vec::new()),
            ("]", _) => {
                let node = open.pop().filter(|node| !node.is_empty()).ok_or_else(malformed)?;
                let right = plain_spelling(&if node.len() > 1 { node[1..].join(" ") } else { "ε".to_owned() });
                if !grammar.rules.iter().any(|rule| {
                    grammar.name(rule.left) == node[0] && plain_spelling(&grammar.show_form(&rule.right)) == right
                }) {
                    return Ok(Some(format!("The tree uses {} → {right}, which is not a rule.", node[0])));
                }
                open.last_mut().map_or_else(|| root = Some(node[0]), |parent| parent.push(node[0]));
            }
            (_, Some(node)) => {
                leaves += &if node.is_empty() { String::new() } else { plain_spelling(token).replace('ε', "") };
                node.push(token);
            }
            (_, None) => return Err(malformed()),
        }
    }
    let start = grammar.name(grammar.start);
    Ok(match root.ok_or_else(malformed)? {
        root if root != start => Some(format!("The root must be the start symbol, {start}.")),
        _ => (leaves != plain_spelling(&word.text())).then(|| {
            format!("Every node follows a rule, but the leaves spell {} and not {word}.", Word::from(leaves.as_str()))
        }),
    })
}

fn run_fault(nfa: &Nfa, word: &Word, text: &str) -> Result<Fault, CheckError> {
    let names = read_names(
        &["->", "→", "|-", "⊢"].iter().fold(text.to_owned(), |text, sign| text.replace(sign, " ")),
        &|name| nfa.names().find(name).is_some(),
    );
    let state = |name: &String| {
        nfa.states()
            .find(|&state| nfa.name(state) == *name)
            .ok_or_else(|| unreadable(format!("There is no state {name}."), "List the states of the run in order."))
    };
    let states = names.iter().map(state).collect::<Result<Vec<_>, _>>()?;
    if !states.first().is_some_and(|&first| nfa.is_start(first)) {
        return Ok(Some("A run begins in a start state.".to_owned()));
    }
    let mut read = BTreeSet::from([0]);
    for (pair, number) in states.windows(2).zip(1..) {
        let moves = || nfa.transitions_from(pair[0]).filter(|step| step.to == pair[1]);
        let next_letter = read.first().and_then(|&done| word.get(done)).filter(|_| !nfa.has_epsilon_moves());
        read = read
            .iter()
            .flat_map(|&done| {
                moves()
                    .filter(move |step| step.label.is_none() || step.label == word.get(done).copied())
                    .map(move |step| done + usize::from(step.label.is_some()))
            })
            .collect();
        if read.is_empty() {
            return Ok(Some(format!(
                "In step {number}, no move on {} leads from {} to {}.",
                next_letter.map_or("the next letter or on ε".to_owned(), |letter| letter.to_string()),
                nfa.name(pair[0]),
                nfa.name(pair[1])
            )));
        }
    }
    let rejecting = states
        .last()
        .filter(|&&last| !nfa.is_accepting(last))
        .map(|&last| format!("The run ends in {}, which does not accept.", nfa.name(last)));
    Ok(if read.contains(&word.len()) {
        rejecting
    } else {
        Some("Every step is right, but the word is not read to its end.".to_owned())
    })
}

fn pushdown_fault(pda: &Pda, word: &Word, text: &str) -> Fault {
    let (links, spelled) =
        (links(text, &["\\vdash", "|-", "⊢"]), |at: &_| plain_spelling(&pda.show_configuration(at, word)));
    let mut at = pda.initial_configuration();
    if links.first() != Some(&spelled(&at)) {
        return Some(format!("The run begins with {}.", pda.show_configuration(&at, word)));
    }
    for (link, number) in links[1..].iter().zip(1..) {
        match pda.numbered_moves().filter_map(|(id, _)| pda.apply(id, &at, word)).find(|next| spelled(next) == *link) {
            Some(next) => at = next,
            None => return Some(format!("In step {number}, no move leads from {} to {link}.", spelled(&at))),
        }
    }
    (!pda.accepts_in(&at, word))
        .then(|| format!("Every step is right, but {} does not accept by {}.", spelled(&at), pda.acceptance.wording()))
}

impl Task for Derive {
    fn details(&self) -> Vec<String> {
        let form = match self.material.given() {
            _ if self.order == Order::Tree => {
                "Write each node in brackets, with its children after its name: [S a [S eps] b]"
            }
            Ok(Model::Grammar(_)) => "Write every form, as in: S => aSb => ab",
            Ok(Model::Pda(_)) => "Write every configuration, one to a line: (state, unread input, stack)",
            _ => "List the states of the run in order, as in: p p q",
        };
        vec![form.to_owned()]
    }

    fn exhibit(&self, _: &Budget) -> Result<Exhibit, CheckError> {
        self.material.exhibit()
    }

    fn check(&self, answer: Answer, budget: &Budget) -> Result<Grade, CheckError> {
        let (given, line) = (self.material.given()?, whole(answer.text, &self.details()[0])?);
        let word = self.material.word(&given)?;
        Ok(Grade::unless(match (&given, given.automaton()) {
            (Model::Grammar(grammar), _) if self.order == Order::Tree => tree_fault(grammar, &word, &line)?,
            (Model::Grammar(grammar), _) => derivation_fault(grammar, &word, self.order, answer.text, budget)?,
            (Model::Pda(pda), _) => pushdown_fault(pda, &word, answer.text),
            (_, Some(nfa)) => run_fault(&nfa, &word, &line)?,
            _ => return Err(faulty("`given` must be a grammar, an automaton or a PDA.")),
        }))
    }
}
