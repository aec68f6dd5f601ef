//! One exercise file.

use std::path::Path;

use super::task::{CheckError, Task};
use super::tasks::TASK_TYPES;
use crate::formats::{Diagnostic, Problem, TomlFile, printable, printable_line, restored_toml, unknown_name};

const FORMAT: u32 = 1;
const COMMON_KEYS: &[&str] =
    &["format", "title", "task", "prompt", "difficulty", "hints", "starter", "solution", "idea"];
pub const HARDEST: u8 = 5;

pub struct Exercise {
    /// `chapter/name`, without number prefixes.
    pub id: String,
    pub title: String,
    pub prompt: String,
    /// From 1, a first step, to 5, the hard end of an exam.
    pub difficulty: Option<u8>,
    pub hints: Vec<String>,
    pub starter: String,
    pub solution: Option<String>,
    /// One sentence on why the solution works.
    pub idea: Option<String>,
    pub task_name: &'static str,
    pub task: Box<dyn Task>,
    /// Changes when what is asked changes, so that an old verdict is not shown for a new question.
    pub fingerprint: String,
    pub file: String,
    /// Says which encoding was assumed, if the file did not show it.
    pub note: Option<String>,
    text: String,
}

/// `03-even-as` without its number.
pub fn unnumbered(name: &str) -> &str {
    let rest = name.trim_start_matches(|character: char| character.is_ascii_digit());
    rest.strip_prefix(['-', '_', ' ', '.']).filter(|plain| rest.len() < name.len() && !plain.is_empty()).unwrap_or(name)
}

/// The id of the exercise at `relative`, a path within its course.
pub fn id_of(relative: &Path) -> String {
    let without_extension = relative.with_extension("");
    let parts = without_extension.iter().map(|part| printable(unnumbered(&part.to_string_lossy())).into_owned());
    parts.collect::<Vec<_>>().join("/")
}

impl Exercise {
    pub fn with_note(self, note: Option<String>) -> Self {
        Self { note: note.map(|note| format!("{}: {note}", self.file)), ..self }
    }

    pub fn parse(id: String, file: &str, text: &str) -> Result<Self, Problem> {
        // Restoring parses the text too, so it waits for a fault.
        Self::read(id.clone(), file, text).or_else(|_| {
            let text = &restored_toml(text);
            Self::read(id, file, text).map_err(|error| Problem::new(file, text, &[error]))
        })
    }

    fn read(id: String, name: &str, text: &str) -> Result<Self, Diagnostic> {
        let file = TomlFile::parse(text)?;
        let task_name: Option<String> = file.optional("task")?;
        let candidates = TASK_TYPES.iter().filter(|task| task_name.as_deref().is_none_or(|name| name == task.name));
        let Some(task_type) = candidates.clone().next() else {
            file.check_format(FORMAT)?;
            let known: Vec<&str> = TASK_TYPES.iter().map(|task| task.name).collect();
            return Err(unknown_name("task", &task_name.unwrap_or_default(), file.span("task"), &known));
        };
        // A newer format explains unknown keys, and a misspelt key explains a missing one.
        if file.optional::<u32>("format")?.is_some() {
            file.check_format(FORMAT)?;
        }
        file.allow_only(&candidates.flat_map(|task| task.keys).chain(COMMON_KEYS).copied().collect::<Vec<_>>())?;
        file.check_format(FORMAT)?;
        file.required::<String>("task")?;
        let difficulty: Option<u8> = file.optional("difficulty")?;
        if difficulty.is_some_and(|level| !(1..=HARDEST).contains(&level)) {
            return Err(file.error(
                "difficulty",
                "The difficulty is out of range.",
                format!("Use a number from 1 to {HARDEST}."),
            ));
        }
        let shown = |text: String| printable(text.trim()).into_owned();
        let asked =
            task_type.keys.iter().filter(|&&key| key != "examples").map(|key| file.optional::<toml::Value>(key));
        let asked: Vec<String> = asked.flatten().flatten().map(|value| serde_json::json!(value).to_string()).collect();
        Ok(Self {
            id,
            title: printable_line(file.required::<String>("title")?.trim()),
            prompt: shown(file.required("prompt")?),
            difficulty,
            hints: file.or_default::<Vec<String>>("hints")?.into_iter().map(shown).collect(),
            starter: file.or_default("starter")?,
            solution: file.optional("solution")?,
            idea: file.optional("idea")?.map(shown),
            task_name: task_type.name,
            task: (task_type.load)(&file)?,
            fingerprint: crate::base::fingerprint(&asked.join("\n")),
            file: name.to_owned(),
            note: None,
            text: text.to_owned(),
        })
    }

    /// An error in the exercise file that was found while checking.
    pub fn problem(&self, errors: &[Diagnostic]) -> Problem {
        Problem::new(&self.file, &self.text, errors)
    }

    /// A failed check in one line, with the place if the fault is the exercise's.
    pub fn describe(&self, error: &CheckError) -> String {
        match error {
            CheckError::Exercise(errors) => self.problem(errors).to_string(),
            other => other.sentences(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GOOD: &str =
        "format = 1\ntitle = 'T'\ntask = 'construct'\nanswer = 'dfa'\nprompt = 'P'\nreference = 'regex: a*'\n";

    #[test]
    fn ids_have_no_number_prefixes() {
        assert_eq!(id_of(Path::new("01-finite-automata/03-even-as.toml")), "finite-automata/even-as");
        assert_eq!(id_of(Path::new("2024/3sat.toml")), "2024/3sat");
    }

    #[test]
    fn faults_are_located_and_remedied() {
        let faults = [
            (GOOD.replace("title", "titel"), "f:2:1: There is no key `titel` here. Did you mean `title`?"),
            (GOOD.replace("'dfa'", "'dfaa'"), "f:4:11: There is no value `dfaa` here. Did you mean `dfa`?"),
            (
                format!("{GOOD}[require]\nmaxstates = 2"),
                "f:8:1: There is no key `maxstates` here. Did you mean `max_states`?",
            ),
            (GOOD.replace("= 1", "= 7\nnovel = 1"), "f:1:10: The file has format 7"),
            (GOOD.replace("prompt = 'P'", ""), "f:1:1: The key `prompt` is missing."),
            (GOOD.replace("'T'", "T"), "f:2:9: This is not valid TOML"),
        ];
        for (text, expected) in faults {
            let said = Exercise::parse(String::new(), "f", &text).err().unwrap().to_string();
            assert!(said.starts_with(expected), "{said}");
        }
    }

    #[test]
    fn an_error_in_the_reference_points_into_the_file() {
        let exercise = Exercise::parse(String::new(), "f", &GOOD.replace("a*", "a(b")).unwrap();
        let error = exercise.task.check("start: p".into(), &Default::default()).unwrap_err();
        assert!(exercise.describe(&error).starts_with("f:6:22: In `reference`: This ( is never closed."));
    }
}
