//! Instances of decision problems: Post's dominoes, formulas and graphs.

use indexmap::IndexMap;

use crate::base::Names;
use crate::computation::{Correspondence, Device, Formula, Goal, Literal, Network};
use crate::formats::text::document::{Context, Role};
use crate::formats::text::keys::Key;
use crate::formats::text::piece::Piece;
use crate::formats::text::reader::{Parsed, Reader, fail};
use crate::formats::text::settings::Settings;
use crate::formats::text::symbols::Letters;
use crate::language::Model;

const MOST_VARIABLES: usize = 1_000_000;

pub fn read_post(body: &[Piece], settings: &Settings, reader: &mut Reader) -> Option<Model> {
    let (mut letters, mut dominoes) = (Letters::new(settings, &Context::default(), reader), Vec::new());
    for written in body
        .iter()
        .flat_map(|statement| statement.parts(|character| character == ','))
        .map(Piece::trimmed)
        .filter(|written| !written.is_empty())
    {
        let domino = match written.cut(&["/"]) {
            Some((upper, _, lower)) => letters
                .word(upper.trimmed(), reader)
                .and_then(|upper| Ok([upper, letters.word(lower.trimmed(), reader)?])),
            None => fail(written, "This is not a domino.", "Write its upper and lower word, as in `a/ab`."),
        };
        dominoes.extend(reader.keep(domino));
    }
    (!dominoes.is_empty()).then_some(Model::Device(Device::Post(Correspondence(dominoes))))
}

fn clause(written: Piece, names: &mut Names, reader: &mut Reader) -> Parsed<Vec<Literal>> {
    let inside = written.inside('(', ')').unwrap_or(written);
    let literal = |part: Piece| {
        let (part, name) = (part.trimmed(), part.trimmed_start_of(|character| "¬!~-− ".contains(character)).trimmed());
        reader.mark(name, Role::Name);
        if name.is_empty() || name.contains(['(', ')', ' ']) {
            return fail(
                if part.is_empty() { written } else { part },
                "This is not a variable or a negated variable.",
                "A formula is clauses joined by ∧ or &, as in (x ∨ ¬y) ∧ (y | !z).",
            );
        }
        Ok(Literal {
            variable: names.intern(&name),
            is_positive: part[..name.at - part.at].chars().filter(|&sign| sign != ' ').count() % 2 == 0,
        })
    };
    inside.parts(|character| matches!(character, '∨' | '|')).filter(|_| !inside.is_empty()).map(literal).collect()
}

fn dimacs(lines: &[Piece], formula: &mut Formula) -> Parsed<()> {
    let mut clause = Vec::new();
    let is_data = |line: &Piece| !line.starts_with(['c', 'p']);
    for field in lines
        .iter()
        .map(|line| line.trimmed())
        .take_while(|line| !line.starts_with('%'))
        .filter(is_data)
        .flat_map(Piece::fields)
    {
        match field.parse::<isize>().map(|number| (number.unsigned_abs(), number > 0)) {
            Ok((0, _)) => formula.clauses.push(std::mem::take(&mut clause)),
            Ok((number, is_positive)) if number <= MOST_VARIABLES => {
                (formula.names.len()..number).for_each(|known| _ = formula.names.add_fresh(&format!("x{}", known + 1)));
                clause.push(Literal { variable: number - 1, is_positive });
            }
            _ => {
                return fail(
                    field,
                    "This is not the number of a variable.",
                    "A DIMACS clause is numbers up to a million, ended by 0.",
                );
            }
        }
    }
    formula.clauses.extend(Some(clause).filter(|clause| !clause.is_empty()));
    Ok(())
}

pub fn read_formula(body: &[Piece], settings: &Settings, reader: &mut Reader) -> Option<Model> {
    let mut formula = Formula::default();
    settings.all(Key::Nonterminals).flat_map(Piece::fields).for_each(|name| _ = formula.names.intern(&name));
    if body.iter().any(|line| line.trim_start().starts_with("p cnf")) {
        reader.keep(dimacs(body, &mut formula))?;
    } else {
        for statement in body {
            let parts: Vec<Piece> = statement
                .parts(|character| matches!(character, '∧' | '&'))
                .map(Piece::trimmed)
                .filter(|part| !part.is_empty())
                .collect();
            for &written in &parts {
                let found = match parts.len() > 1 && !written.starts_with('(') && written.contains(['∨', '|']) {
                    true => fail(written, "It is not clear where this clause ends.", "Put each clause in parentheses."),
                    false => clause(written, &mut formula.names, reader),
                };
                formula.clauses.extend(reader.keep(found));
            }
        }
    }
    Some(Model::Device(Device::Formula(formula)))
}

fn goal(written: Piece) -> Parsed<Goal> {
    let (name, number) = written.rsplit_once(' ').unwrap_or((&written, ""));
    let goal = match name.trim() {
        "circuit" if number.is_empty() => Some(Goal::HamiltonianCircuit),
        "independent set" => number.parse().ok().map(Goal::IndependentSet),
        "tour" => number.parse().ok().map(Goal::Tour),
        _ => None,
    };
    goal.map_or_else(|| fail(written, "This is not a goal.", "Write `circuit`, `independent set 3` or `tour 12`."), Ok)
}

pub fn read_network(body: &[Piece], settings: &Settings, reader: &mut Reader) -> Option<Model> {
    let goal = reader.keep(settings.get(Key::Goal).map_or(Ok(Goal::HamiltonianCircuit), goal))?;
    let mut network = Network { names: Names::default(), edges: IndexMap::new(), goal };
    settings.all(Key::States).flat_map(Piece::fields).for_each(|name| _ = network.names.intern(&name));
    for written in body
        .iter()
        .flat_map(|statement| statement.parts(|character| character == ','))
        .map(Piece::trimmed)
        .filter(|written| !written.is_empty())
    {
        let (ends, length) = written
            .split_once(':')
            .map_or((written.text, Some(1)), |(ends, length)| (ends, length.trim().parse::<u32>().ok()));
        match (&ends.split(['-', '−', '–', ' ']).filter(|end| !end.is_empty()).collect::<Vec<_>>()[..], length) {
            (&[one, other], Some(length)) if one != other && !other.starts_with('>') => {
                let [one, other] = [one, other].map(|name| network.names.intern(name));
                network.edges.insert((one.min(other), one.max(other)), length.into());
            }
            _ => {
                _ = reader.keep::<()>(fail(
                    written,
                    "This is not an edge between two vertices.",
                    "Write `a - b`, or with a length `a - b : 3`.",
                ))
            }
        }
    }
    Some(Model::Device(Device::Network(network)))
}
