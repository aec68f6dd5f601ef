//! Exercises generated from a seed. Draws that are trivial or too large are rejected.

use super::exercise::Exercise;
use crate::base::{Budget, Limited, Random, Steps, phrase};
use crate::constructions::Construction;
use crate::formats::text::{Context, print, read, split_kind};
use crate::language::{Language, Model};
use crate::regular::minimal_dfa;

pub const LEVELS: std::ops::RangeInclusive<u8> = 1..=3;
const MOST_DRAWS: usize = 5000;

/// The keys of an exercise file that depend on the draw.
type Keys = Vec<(&'static str, toml::Value)>;

pub struct Drill {
    pub name: &'static str,
    pub title: &'static str,
    prompt: &'static str,
    draw: fn(&mut Draw) -> Option<Keys>,
}

#[rustfmt::skip]
pub const DRILLS: &[Drill] = &[
    Drill { name: "determinize", title: "Determinise an NFA", prompt: "Write a DFA for this NFA, by the subset construction.", draw: determinize },
    Drill { name: "minimize", title: "Minimise a DFA", prompt: "Write the minimal complete DFA for this one.", draw: minimize },
    Drill { name: "to-nfa", title: "From a regex to an automaton", prompt: "Write an NFA for this regex.", draw: to_nfa },
    Drill { name: "to-regex", title: "From an automaton to a regex", prompt: "Write a regex for this automaton.", draw: to_regex },
    Drill { name: "description", title: "A DFA for a description", prompt: "Write a DFA for this language.", draw: description },
    Drill { name: "words", title: "First words", prompt: "List the first five words of this language: shorter ones first, then in alphabetical order.", draw: words },
    Drill { name: "reduce", title: "Clean up a grammar", prompt: "Remove the useless symbols and rules of this grammar.", draw: reduce },
    Drill { name: "cnf", title: "Chomsky form", prompt: "Put this grammar into Chomsky form. S → ε is allowed if S is on no right side.", draw: chomsky },
    Drill { name: "cyk", title: "The CYK table", prompt: "Fill in the CYK table of this grammar. How many of its cells are not empty?", draw: cyk },
    Drill { name: "distance", title: "Edit distance", prompt: "What is the edit distance of these words?", draw: distance },
];

struct Draw {
    random: Random,
    level: usize,
    budget: Budget,
}

impl Draw {
    fn pick(&mut self, options: &[&str]) -> String {
        options[self.random.below(options.len())].to_owned()
    }

    fn word(&mut self, letters: &[&str], length: usize) -> String {
        (0..length).map(|_| self.pick(letters)).collect()
    }

    fn automaton(&mut self, kind: &str, count: usize, extra_moves: usize) -> String {
        let states = &["p", "q", "r", "s", "t", "u", "v", "w"][..count];
        let mut moves: Vec<String> = states
            .iter()
            .flat_map(|from| ["a", "b"].map(|letter| format!("{from} {letter} -> {}", self.pick(states))))
            .collect();
        for _ in 0..extra_moves {
            let place = self.random.below(moves.len());
            moves[place] = format!("{} {} -> {}", self.pick(states), self.pick(&["a", "b"]), self.pick(states));
        }
        format!("{kind}: start: p; accept: {}, {}; {}", self.pick(states), self.pick(&states[1..]), moves.join("; "))
    }

    fn regex(&mut self, size: usize) -> String {
        let left = 1 + self.random.below(size.max(2) - 1);
        match if size == 1 { 5 } else { self.random.below(5) } {
            0 => format!("({} + {})", self.regex(left), self.regex(size - left)),
            1 => format!("({} + {})*", self.regex(left), self.regex(size - left)),
            2..=4 => self.regex(left) + &self.regex(size - left),
            _ => self.pick(&["a", "b", "a", "b", "a*", "b*"]),
        }
    }

    fn grammar(&mut self, count: usize, right: fn(&mut Self, &[&str]) -> String) -> String {
        let names = &["S", "A", "B", "C", "D", "E"][..count];
        format!(
            "grammar: {}",
            phrase::join(
                names.iter().map(|left| format!("{left} -> {} | {}", right(self, names), right(self, names))),
                "; "
            )
        )
    }

    fn mixed_right(&mut self, names: &[&str]) -> String {
        let length = 1 + self.random.below(3);
        self.word(&[names, &["a", "b", "a", "b"]].concat(), length)
    }

    fn fewest_states(&self, inline: &str) -> Option<usize> {
        let nfa = Language::of(&parsed(inline)?, &self.budget).ok()?.into_automaton(&self.budget).ok()??;
        minimal_dfa(&nfa, &self.budget).ok().map(|dfa| dfa.state_count())
    }

    fn apply(&self, construction: &str, inline: &str) -> Option<Model> {
        Construction::named(construction)
            .ok()?
            .apply(&parsed(inline)?.into(), Steps::off(), &self.budget)
            .ok()
            .map(|outcome| outcome.model)
    }

    /// A `convert` task, if its result is of a `fitting` size.
    fn conversion(
        &self,
        construction: &str,
        given: String,
        require: &str,
        fitting: impl Fn(&Model) -> bool,
    ) -> Option<Keys> {
        let result = self.apply(construction, &given).filter(fitting)?;
        let kind = if construction == "to-nfa" { "nfa" } else { result.kind().name() };
        let require = toml::Value::Table(require.parse().ok()?);
        Some(vec![
            ("task", "convert".into()),
            ("construction", construction.into()),
            ("given", given.into()),
            ("answer", kind.into()),
            ("solution", print(&result).into()),
            ("require", require),
        ])
    }
}

fn parsed(inline: &str) -> Option<Model> {
    let (kind, text) = split_kind(inline)?;
    read(text, &Context { kind: Some(kind), alphabet: None }).document.ok().map(|document| document.model)
}

fn rules(model: &Model) -> usize {
    if let Model::Grammar(grammar) = model { grammar.rules.len() } else { 0 }
}

fn determinize(draw: &mut Draw) -> Option<Keys> {
    let (level, given) = (draw.level, draw.automaton("nfa", draw.level + 2, draw.level + 1));
    parsed(&given)?.automaton().filter(|nfa| !nfa.is_deterministic())?;
    draw.fewest_states(&given).filter(|&fewest| fewest > level + 2)?;
    draw.conversion("determinize", given, "", |result| result.state_count() <= Some(2 * level + 3))
}

fn minimize(draw: &mut Draw) -> Option<Keys> {
    let (count, given) = (2 * draw.level + 2, draw.automaton("dfa", 2 * draw.level + 2, 0));
    draw.apply("trim", &given).filter(|trimmed| trimmed.state_count() >= Some(count - 1))?;
    draw.conversion("minimize", given, "minimal = true\ncomplete = true", |result| {
        (Some(draw.level + 1)..Some(count - 1)).contains(&result.state_count())
    })
}

fn to_nfa(draw: &mut Draw) -> Option<Keys> {
    let given = format!("regex: {}", draw.regex(2 * draw.level + 1));
    draw.fewest_states(&given).filter(|&fewest| fewest > draw.level + 2 && given.contains('*'))?;
    draw.conversion("to-nfa", given, "", |_| true)
}

fn to_regex(draw: &mut Draw) -> Option<Keys> {
    let given = draw.automaton("dfa", draw.level + 1, 0);
    draw.fewest_states(&given).filter(|&fewest| fewest == draw.level + 1)?;
    draw.conversion("to-regex", given, "", |result| print(result).len() < 60 + 20 * draw.level)
}

fn description(draw: &mut Draw) -> Option<Keys> {
    let mut condition = |kind: usize| {
        let (length, number) = (2 + draw.random.below(2), 2 + draw.random.below(2));
        let (part, letter) = (draw.word(&["a", "b"], length), draw.pick(&["a", "b"]));
        match (kind + draw.random.below(3)) % 6 {
            0 => format!("w contains {part}"),
            1 => format!("w ends with {part}"),
            2 => format!("w does not contain {part}"),
            3 => format!("|w|_{letter} mod {number} = {}", draw.random.below(number)),
            4 => format!("|w|_{letter} {} {number}", draw.pick(&["<=", ">="])),
            _ => format!("w starts with {part}"),
        }
    };
    let conditions = [condition(0), condition(3)];
    let joint = if draw.level == 3 { draw.pick(&[" and ", " or "]) } else { " and ".to_owned() };
    let given = format!("lang: {{w in {{a,b}}* | {}}}", conditions[..draw.level.min(2)].join(&joint));
    draw.conversion("minimize", given, "", |result| {
        (Some(2 * draw.level + 1)..=Some(3 * draw.level + 1)).contains(&result.state_count())
    })
}

fn words(draw: &mut Draw) -> Option<Keys> {
    let given = if draw.level < 3 {
        format!("regex: {}", draw.regex(2 * draw.level + 2))
    } else {
        draw.grammar(2, Draw::mixed_right)
    };
    let first = Language::of(&parsed(&given)?, &draw.budget)
        .ok()?
        .first_words(5, 8, &draw.budget)
        .ok()
        .filter(|first| first.len() == 5 && first[4].len() >= 4)?;
    Some(vec![
        ("task", "words".into()),
        ("given", given.into()),
        ("first", 5.into()),
        ("solution", phrase::join(first, ", ").into()),
    ])
}

fn reduce(draw: &mut Draw) -> Option<Keys> {
    let given = draw.grammar(draw.level + 3, Draw::mixed_right);
    draw.conversion("reduce", given, "form = 'reduced'", |result| {
        (draw.level + 2..2 * draw.level + 4).contains(&rules(result))
    })
}

fn chomsky(draw: &mut Draw) -> Option<Keys> {
    let given = draw.grammar(draw.level.max(2), Draw::mixed_right) + if draw.level > 1 { " | ε" } else { "" };
    draw.apply("reduce", &given).filter(|reduced| rules(reduced) >= 2 * draw.level.max(2))?;
    draw.conversion("cnf", given, "form = 'cnf'", |result| {
        (4 * draw.level + 2..6 * draw.level + 4).contains(&rules(result))
    })
}

fn cyk(draw: &mut Draw) -> Option<Keys> {
    let given = draw
        .grammar(3, |draw, names| if draw.random.below(3) == 0 { draw.pick(&["a", "b"]) } else { draw.word(names, 2) });
    let (word, Model::Grammar(grammar)) = (draw.word(&["a", "b"], draw.level + 3), parsed(&given)?) else {
        return None;
    };
    let table =
        crate::context_free::constructions::cyk(&grammar, &word.as_str().into(), &mut Steps::off(), &draw.budget)
            .ok()?;
    let is_worthwhile = table.derives && table.filled_cells < word.len() * (word.len() + 1) / 2 && word.contains("ab");
    let keys = [
        ("task", "number"),
        ("measure", "cyk-cells"),
        ("construction", "cyk"),
        ("given", &given),
        ("word", &word),
        ("solution", &table.filled_cells.to_string()),
    ];
    is_worthwhile.then(|| keys.map(|(key, value)| (key, value.into())).to_vec())
}

fn distance(draw: &mut Draw) -> Option<Keys> {
    let [left, right] = [2, 3].map(|more| draw.word(&["a", "b", "c"], 2 * draw.level + more));
    let cost = crate::distance::tell_edit_table(
        [&left.as_str().into(), &right.as_str().into()],
        &mut Steps::off(),
        &draw.budget,
    )
    .ok()?
    .cost();
    let keys = [
        ("task", "number"),
        ("measure", "distance"),
        ("construction", "edit-table"),
        ("given", &format!("word: {left}")),
        ("second", &format!("word: {right}")),
        ("solution", &cost.to_string()),
    ];
    (2..left.len() as i128).contains(&cost).then(|| keys.map(|(key, value)| (key, value.into())).to_vec())
}

impl Drill {
    pub fn named(name: &str) -> Result<&'static Drill, String> {
        let all = || phrase::list(DRILLS.iter().map(|drill| drill.name), "and");
        DRILLS
            .iter()
            .find(|drill| drill.name == name.replace("ise", "ize"))
            .ok_or_else(|| format!("There is no drill `{}`. They are {}.", phrase::shortened(name, 40), all()))
    }

    /// The text of an exercise file.
    pub fn text(&self, level: u8, seed: u64) -> Limited<String> {
        let mut draw = Draw { random: Random::seeded(seed), level: level.into(), budget: Budget::default() };
        let keys = (0..MOST_DRAWS).find_map(|_| (self.draw)(&mut draw)).ok_or(crate::base::Exhausted::Search)?;
        let word = keys
            .iter()
            .find(|(key, _)| *key == "word")
            .and_then(|(_, word)| word.as_str())
            .map(|word| format!(" The word is {word}."));
        let common: Keys = vec![
            ("format", 1.into()),
            ("title", format!("{}, level {level}, seed {seed}", self.title).into()),
            ("prompt", format!("{}{}", self.prompt, word.unwrap_or_default()).into()),
            ("difficulty", i64::from(level + 1).into()),
            ("alphabet", if self.name == "distance" { vec!["a", "b", "c"] } else { vec!["a", "b"] }.into()),
        ];
        Ok(common.into_iter().chain(keys).map(|(key, value)| format!("{key} = {value}\n")).collect())
    }

    pub fn id(&self, level: u8, seed: u64) -> String {
        format!("{}/level{level}-seed{seed}", self.name)
    }

    pub fn exercise(&self, level: u8, seed: u64) -> Result<Exercise, String> {
        Exercise::parse(self.id(level, seed), self.name, &self.text(level, seed).map_err(|limit| limit.to_string())?)
            .map_err(|problem| problem.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::Verdict;

    #[test]
    fn every_drill_can_be_drawn_and_solved_and_a_seed_fixes_it() {
        for (drill, level) in DRILLS.iter().flat_map(|drill| LEVELS.map(move |level| (drill, level))) {
            for seed in 1..4 {
                let exercise =
                    drill.exercise(level, seed).unwrap_or_else(|reason| panic!("{} {level}: {reason}", drill.name));
                let grade =
                    exercise.task.check(exercise.solution.as_deref().unwrap().into(), &Budget::default()).unwrap();
                assert_eq!(grade.verdict, Verdict::Correct, "{}", exercise.id);
            }
        }
        insta::assert_snapshot!("drills", phrase::join(DRILLS.iter().map(|drill| drill.text(2, 7).unwrap()), "\n"));
    }
}
