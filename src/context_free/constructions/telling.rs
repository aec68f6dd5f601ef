//! Tells a grammar's construction as a list of rules that fills up, one nonterminal at a time.

use crate::base::{Expected, Question, Step, Steps, phrase};
use crate::context_free::grammar::{Grammar, Item, Nonterminal};

/// With more right sides than this, a row is cut short and is not asked for.
const MOST_ASKED: usize = 16;
const MOST_SHOWN: usize = 200;

pub fn begin_rules(steps: &mut Steps, title: &str) {
    steps.stage(title, [""]);
}

fn right_sides(grammar: &Grammar, left: Nonterminal) -> impl Iterator<Item = &[Item]> {
    grammar.rules.iter().filter(move |rule| rule.left == left).map(|rule| &rule.right[..])
}

/// The step also writes a nonterminal's row as it now is.
pub fn with_rules(step: Step, grammar: &Grammar, left: Nonterminal) -> Step {
    let (name, rights) = (grammar.name(left), right_sides(grammar, left).map(|right| grammar.show_form(right)));
    let rights = phrase::shortened(&phrase::join(rights.take(MOST_SHOWN), " | "), 5 * MOST_SHOWN);
    step.put(&name, 0, if rights.is_empty() { format!("{name} has no rules") } else { format!("{name} → {rights}") })
        .from([&name])
}

/// A step that shows every rule.
pub fn snapshot(why: impl Into<String>, grammar: &Grammar) -> Step {
    let lefts = std::iter::once(grammar.start).chain(grammar.nonterminals()).take(MOST_SHOWN);
    Step { sources: Vec::new(), ..lefts.fold(Step::new(why), |step, left| with_rules(step, grammar, left)) }
}

/// A step that writes a nonterminal's row and asks for it. `reason` says how to find a right side that is missing.
pub fn rules_step(
    why: String,
    grammar: &Grammar,
    left: Nonterminal,
    fresh: Option<Nonterminal>,
    reason: impl Fn(&[Item]) -> String,
) -> Step {
    let step = with_rules(Step::new(why), grammar, left);
    if right_sides(grammar, left).nth(MOST_ASKED).is_some() {
        return step;
    }
    let members = right_sides(grammar, left).map(|right| (grammar.show_form(right), reason(right))).collect();
    let taken =
        grammar.nonterminals().filter(|&other| Some(other) != fresh).map(|other| grammar.name(other).into_owned());
    let fresh = fresh.map(|fresh| grammar.name(fresh).into_owned());
    let naming =
        fresh.as_ref().map(|fresh| format!(" Call the new nonterminal {fresh}, or as you like.")).unwrap_or_default();
    let prompt = format!("Write the right sides that {} now has, with | between them.{naming}", grammar.name(left));
    let taken = taken.chain(grammar.alphabet.iter().map(ToString::to_string)).take(MOST_SHOWN).collect();
    step.ask(Question { prompt, expected: Expected::Forms { members, fresh, taken } })
}
