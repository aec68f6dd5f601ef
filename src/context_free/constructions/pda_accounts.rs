//! Accounts of a PDA that build nothing: how it follows a derivation, and where it has a choice.

use crate::base::{Question, Step, Steps, Word};
use crate::context_free::derivation::{Derivation, Order, ParseTree};
use crate::context_free::grammar::{Grammar, RuleId};
use crate::context_free::pda::{MoveId, Pda, PdaMove};

/// Lays a leftmost derivation beside the run that it stands for. `move_of` gives the move that a rule makes, and
/// `matching` are the moves that belong to no rule, which are made as soon as they apply.
pub fn tell_simulation(
    (grammar, rules): (&Grammar, &[RuleId]),
    (pda, word): (&Pda, &Word),
    move_of: impl Fn(RuleId) -> Option<MoveId>,
    matching: &[MoveId],
    steps: &mut Steps,
) {
    let derivation = Derivation::new(ParseTree::from_leftmost(grammar, rules), Order::Leftmost);
    steps.stage(format!("Derivation and run on {word}"), ["form", "configuration"]);
    let mut at = pda.initial_configuration();
    steps.add(|| {
        Step::new("The derivation begins with the start symbol, and the run with the whole word.")
            .row(0, [derivation.show_form(grammar, 0), pda.show_configuration(&at, word)])
    });
    for (done, &rule) in rules.iter().enumerate() {
        let made = move_of(rule).and_then(|id| Some((id, pda.apply(id, &at, word)?)));
        at = made.as_ref().map_or(at, |(_, next)| next.clone());
        steps.add(|| {
            let (shown, configuration) = (grammar.show_rule(grammar.rule(rule)), pda.show_configuration(&at, word));
            let step = Step::new(match &made {
                Some((id, _)) => format!("The rule {shown} is the move `{}`.", pda.show_move(&pda.moves[id.index()])),
                None => format!("The rule {shown} needs no move."),
            });
            let question = Question::text(
                format!("The derivation applies {shown}. Write the next configuration."),
                &configuration,
                "Write it as (state, rest of the input, stack).",
            );
            let step = step
                .row(done + 1, [format!("⇒ {}", derivation.show_form(grammar, done + 1)), configuration])
                .from([grammar.name(grammar.rule(rule).left)]);
            if made.is_some() { step.ask(question) } else { step }
        });
        while let Some(next) = matching.iter().find_map(|&id| pda.apply(id, &at, word)) {
            at = next;
            steps.add(|| {
                Step::new("A terminal on top is matched with the input; the form stays as it is.").put(
                    format!("match {}", at.position),
                    1,
                    pda.show_configuration(&at, word),
                )
            });
        }
    }
}

/// Goes through the states looking for two moves that can apply at once.
pub fn tell_conflicts(pda: &Pda, steps: &mut Steps) {
    steps.stage("Determinism", ["state", "competing moves"]);
    for state in pda.states() {
        steps.add(|| {
            let own: Vec<&PdaMove> = pda.moves.iter().filter(|rule| rule.from == state).take(300).collect();
            let pairs = own.iter().enumerate().flat_map(|(index, one)| {
                own[index + 1..].iter().filter(|other| one.competes_with(other)).map(move |other| (one, other))
            });
            let pairs: Vec<String> = pairs
                .take(8)
                .map(|(one, other)| format!("{} and {}", pda.show_label(one), pda.show_label(other)))
                .collect();
            let name = pda.name(state);
            let why = match pairs.first() {
                Some(pair) => {
                    format!("In {name}, {pair} can apply at once: neither the input nor the stack tells them apart.")
                }
                None => format!("In {name}, the next letter and the top of the stack always leave at most one move."),
            };
            let question = Question::either(
                format!("Can two moves of {name} apply at once?"),
                ["yes", "no"],
                !pairs.is_empty(),
                &why,
            );
            let cell = if pairs.is_empty() { "none".to_owned() } else { pairs.join("; ") };
            Step::new(why).row(&name, [name.to_string(), cell]).from([&name]).ask(question).in_any_order()
        });
    }
}
