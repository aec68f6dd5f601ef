//! Prints a model in the notation. The text parses back to the same model.

use std::fmt::Write;

use super::devices::print_device;
use super::piece::bracketed_length;
use super::spelling::{self, alphabet_line, run_together};
use crate::base::{Alphabet, Names, StateId, Symbol, Word, phrase};
use crate::context_free::{Grammar, Item, Pda, PdaMove, Top};
use crate::language::Model;
use crate::regular::{Dfa, Nfa, Regex};
use crate::set_builder::Description;

/// The whole document, with its `kind:` line.
pub fn print(model: &Model) -> String {
    let mut text = format!("kind: {}\n", model.kind().name());
    match model {
        Model::Dfa(dfa) => print_dfa(dfa, &mut text),
        Model::Nfa(nfa) => print_nfa(nfa, &mut text),
        Model::Regex(regex, alphabet) => print_regex(regex, alphabet, &mut text),
        Model::Grammar(grammar) => print_grammar(grammar, &mut text),
        Model::Pda(pda) => print_pda(pda, &mut text),
        Model::Lang(description) => {
            text +=
                &format!("{}{}\n", alphabet_line("alphabet", &description.alphabet), written_description(description))
        }
        Model::Device(device) => text += &print_device(device),
        Model::Word(word) => text += &format!("{}\n", spelled_word(word, "$_")),
    }
    text
}

/// A description with every grouping explicit.
pub fn written_description(description: &Description) -> String {
    let special = spelling::specials_among(&description.alphabet, "()[]*+^.·∪∩$_<>=-−∖≤≥≠≡∉∧∨¬∀⊆!&%");
    description.written(&|symbol| spelling::symbol(symbol, &special))
}

fn spelled_word(word: &[Symbol], special: &str) -> String {
    run_together(word.iter().map(|&symbol| spelling::symbol(symbol, special)))
}

/// Nothing if the list is empty.
fn list_line<T: AsRef<str>>(key: &str, members: impl Iterator<Item = T>, text: &mut String) {
    let mut separator = format!("{key}: ");
    for member in members {
        text.push_str(&separator);
        text.push_str(member.as_ref());
        separator.replace_range(.., ", ");
    }
    if separator == ", " {
        text.push('\n');
    }
}

const LABEL_SPECIALS: &str = "-()";

pub(super) fn spelled_label(label: Option<Symbol>) -> String {
    spelled_word(label.as_slice(), LABEL_SPECIALS)
}

fn print_dfa(dfa: &Dfa, text: &mut String) {
    if !dfa.is_complete() || dfa.alphabet().is_empty() {
        return print_nfa(&dfa.to_nfa(), text);
    }
    let name = |state| spelling::state(dfa.name(state), true);
    let labels: Vec<String> = dfa.alphabet().iter().map(|&symbol| spelling::symbol(symbol, LABEL_SPECIALS)).collect();
    *text += &alphabet_line("alphabet", dfa.alphabet());
    list_line("start", std::iter::once(name(dfa.start())), text);
    list_line("accept", dfa.states().filter(|&state| dfa.is_accepting(state)).map(name), text);
    // A minimal DFA may have millions of states, whose numbers are written without a string for each.
    let write_name = |state: StateId, text: &mut String| match dfa.names() {
        Names::Numbered(_) => text.push_str(itoa::Buffer::new().format(state.index() + 1)),
        Names::Listed(_) => text.push_str(&name(state)),
    };
    let middles: Vec<String> = labels.iter().map(|label| format!(" {label} -> ")).collect();
    for from in dfa.states() {
        for (middle, (_, to)) in middles.iter().zip(dfa.moves_from(from)) {
            write_name(from, text);
            text.push_str(middle);
            write_name(to, text);
            text.push('\n');
        }
    }
}

fn print_nfa(nfa: &Nfa, text: &mut String) {
    let has_rules = |state| nfa.transitions_from(state).next().is_some();
    let name = |state| spelling::state(nfa.name(state), has_rules(state));
    let mut is_mentioned: Vec<bool> = nfa.states().map(has_rules).collect();
    nfa.transitions().for_each(|transition| is_mentioned[transition.to.index()] = true);
    *text += &alphabet_line("alphabet", nfa.alphabet());
    if is_mentioned.contains(&false) {
        list_line("states", nfa.states().map(name), text);
    }
    list_line("start", nfa.starts().iter().copied().map(name), text);
    list_line("accept", nfa.accepting_states().map(name), text);
    for from in nfa.states() {
        let transitions: Vec<_> = nfa.transitions_from(from).collect();
        for group in transitions.chunk_by(|one, other| one.label == other.label) {
            let label = spelled_label(group[0].label);
            let _ =
                writeln!(text, "{} {label} -> {}", name(from), phrase::join(group.iter().map(|t| name(t.to)), ", "));
        }
    }
}

fn print_regex(regex: &Regex, alphabet: &Alphabet, text: &mut String) {
    // With the alphabet declared, letters that happen to spell `eps` stay letters.
    *text += &alphabet_line("alphabet", alphabet);
    let special = spelling::specials_among(alphabet, "()[]*+?^.·∪$_");
    *text += &regex.written(&|symbol| spelling::symbol(symbol, &special));
    text.push('\n');
}

fn print_grammar(grammar: &Grammar, text: &mut String) {
    let renamed = spelling::nonterminal_names(grammar).map(|names| Grammar { names, ..grammar.clone() });
    let grammar = renamed.as_ref().unwrap_or(grammar);
    let is_letter =
        |name: &str| name.starts_with(char::is_uppercase) && name.trim_end_matches('\'').chars().count() == 1;
    let groups = grammar.rules_by_left();
    let is_compact =
        grammar.names.iter().all(|name| is_letter(&name)) && !grammar.alphabet.iter().any(|symbol| symbol.is_long());
    let used: Alphabet = grammar.rules.iter().flat_map(|rule| &rule.right).filter_map(|item| item.terminal()).collect();
    if used != grammar.alphabet {
        *text += &alphabet_line("terminals", &grammar.alphabet);
    }
    let is_obvious = |name: &str| is_letter(name) || bracketed_length(name) == Some(name.len());
    let is_indexed =
        |name: &str| name.ends_with(|last: char| last.is_ascii_digit()) && name.starts_with(char::is_alphabetic);
    let needs_declaring = |&nonterminal: &_| {
        let name = grammar.name(nonterminal);
        let is_suspect = !is_obvious(&name)
            && (!is_indexed(&name) || used.iter().any(|symbol| symbol.as_char().is_some_and(char::is_numeric)));
        is_suspect || (groups[nonterminal.index()].is_empty() && !grammar.rules.is_empty())
    };
    list_line("nonterminals", grammar.nonterminals().filter(needs_declaring).map(|found| grammar.name(found)), text);
    if groups[grammar.start.index()].is_empty() {
        let _ = writeln!(text, "start: {}", grammar.name(grammar.start));
    }
    let spell = |&item: &Item| match item {
        Item::Nonterminal(nonterminal) => grammar.name(nonterminal).into_owned(),
        Item::Terminal(symbol) => {
            let plain = symbol.to_string();
            let is_taken = plain.starts_with(char::is_uppercase) || grammar.names.find(&plain).is_some();
            if is_taken {
                spelling::quoted(&plain)
            } else {
                spelling::symbol(symbol, if is_compact { "$" } else { "$<[" })
            }
        }
    };
    let others = grammar.nonterminals().filter(|&other| other != grammar.start);
    for left in std::iter::once(grammar.start).chain(others).filter(|left| !groups[left.index()].is_empty()) {
        let alternatives = groups[left.index()].iter().map(|&id| {
            let spelled = grammar.rule(id).right.iter().map(spell);
            if is_compact || spelled.len() == 0 { run_together(spelled) } else { phrase::join(spelled, " ") }
        });
        let _ = writeln!(text, "{} -> {}", grammar.name(left), phrase::join(alternatives, " | "));
    }
}

/// A long stack symbol that needs no quotes once it is declared.
fn is_bare(symbol: Symbol) -> bool {
    let plain = symbol.to_string();
    symbol.is_long() && plain.starts_with(char::is_uppercase) && plain.chars().all(char::is_alphanumeric)
}

/// Spells the strings of this PDA's stack.
pub(super) fn spelled_stack(pda: &Pda) -> impl Fn(&Word) -> String {
    // Spaces keep Z followed by 0 apart from Z0.
    let is_spaced =
        pda.stack_alphabet().iter().any(|symbol| symbol.as_char().is_none_or(|letter| letter.is_ascii_digit()));
    move |string| {
        let spell = |&symbol: &Symbol| {
            if is_bare(symbol) { symbol.to_string() } else { spelling::symbol(symbol, LABEL_SPECIALS) }
        };
        let written = pda.written_stack(string);
        let spelled = written.iter().map(spell);
        if is_spaced && !written.is_empty() { phrase::join(spelled, " ") } else { run_together(spelled) }
    }
}

/// Spells what a move of this PDA reads and pops, and what it pushes.
pub(super) fn pda_move_fields(pda: &Pda) -> impl Fn(&PdaMove) -> [String; 2] {
    let (stack, special) = (spelled_stack(pda), spelling::specials_among(&pda.alphabet, LABEL_SPECIALS));
    move |rule| {
        // The input is one field, so it can have no spaces; double quotes need none before them.
        let letter = |&symbol: &Symbol| match spelling::symbol(
            symbol,
            if rule.input.len() > 1 { &special } else { LABEL_SPECIALS },
        ) {
            spelled if rule.input.len() > 1 && spelled.starts_with('\'') && !spelled.contains('"') => {
                format!("\"{symbol}\"")
            }
            spelled => spelled,
        };
        let input: String =
            if rule.input.is_empty() { "ε".to_owned() } else { rule.input.iter().map(letter).collect() };
        [format!("{input} {}", stack(&rule.pop)), stack(&rule.push)]
    }
}

fn print_pda(pda: &Pda, text: &mut String) {
    let name = |state: StateId| spelling::state(pda.name(state), false);
    *text += &alphabet_line("alphabet", &pda.alphabet);
    if pda.stack_alphabet().iter().any(|&symbol| is_bare(symbol)) {
        *text += &alphabet_line("stack alphabet", &pda.stack_alphabet());
    }
    let mut is_mentioned = vec![false; pda.names.len()];
    pda.moves.iter().flat_map(|rule| [rule.from, rule.to]).for_each(|state| is_mentioned[state.index()] = true);
    if is_mentioned.contains(&false) {
        list_line("states", pda.states().map(name), text);
    }
    let (stack, fields) = (spelled_stack(pda)(&pda.initial_stack), pda_move_fields(pda));
    let _ = writeln!(text, "start: {}\nstack: {stack}\naccept by: {}", name(pda.start), pda.acceptance.name());
    list_line("accept", pda.accepting.iter().copied().map(name), text);
    if pda.top == Top::Right {
        text.push_str("top: right\n");
    }
    for rule in &pda.moves {
        let [reads, writes] = fields(rule);
        let _ = writeln!(text, "{} {reads} -> {} {writes}", name(rule.from), name(rule.to));
    }
}
