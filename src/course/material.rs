//! What an exercise shows beside the editor, and the construction that can be worked on it.

use super::embedded::Embedded;
use super::task::{CheckError, Exhibit};
use crate::base::{Budget, Steps, Word};
use crate::constructions::{Construction, Needs, Operands};
use crate::formats::text::{read_input, read_map};
use crate::formats::{Diagnostic, Span, TomlFile};
use crate::language::Model;

/// The keys `given`, `second`, `word`, `construction` and `map`, each of which may be absent.
pub struct Material {
    given: Option<Embedded>,
    second: Option<Embedded>,
    word: Option<String>,
    construction: Option<&'static Construction>,
    map: Option<String>,
}

/// An error in the exercise that shows only when it is used.
pub fn faulty(message: impl Into<String>) -> CheckError {
    CheckError::Exercise(vec![Diagnostic::error(Span::default(), message, "See the page on exercise files.")])
}

impl Material {
    pub fn load(file: &TomlFile) -> Result<Self, Diagnostic> {
        let named = |name: String| Construction::named(&name).map_err(|reason| file.error("construction", reason, ""));
        Ok(Self {
            given: Embedded::optional(file, "given")?,
            second: Embedded::optional(file, "second")?,
            word: file.optional("word")?,
            construction: file.optional("construction")?.map(named).transpose()?,
            map: file.optional("map")?,
        })
    }

    pub fn given(&self) -> Result<Model, CheckError> {
        self.given.as_ref().ok_or_else(|| faulty("The key `given` is missing."))?.model()
    }

    pub fn second(&self) -> Result<Model, CheckError> {
        self.second.as_ref().ok_or_else(|| faulty("The key `second` is missing."))?.model()
    }

    pub fn word(&self, model: &Model) -> Result<Word, CheckError> {
        self.word.as_ref().map(|text| read_input(text, model)).ok_or_else(|| faulty("The key `word` is missing."))
    }

    pub fn worksheet(&self) -> Result<Option<(&'static Construction, Operands)>, CheckError> {
        let Some(construction) = self.construction else { return Ok(None) };
        let first = self.given()?;
        let second = match construction.needs {
            Needs::Word if self.word.is_some() => Some(Model::Word(self.word(&first)?)),
            Needs::Nothing | Needs::Map => None,
            _ => Some(self.second()?),
        };
        let map = self.map.as_deref().map(read_map).transpose().map_err(faulty)?.unwrap_or_default();
        Ok(Some((construction, Operands { second, map, ..first.into() })))
    }

    pub fn exhibit(&self) -> Result<Exhibit, CheckError> {
        let documents = self.given.iter().chain(&self.second).map(Embedded::model).collect::<Result<_, _>>()?;
        // A worksheet without questions would only show the result.
        let has_questions = |(construction, operands): &(&Construction, Operands)| {
            let outcome = construction.apply(operands, Steps::on(Vec::new()), &Budget::default());
            outcome.is_ok_and(|outcome| {
                outcome.stages.iter().flat_map(|stage| &stage.steps).any(|step| step.question.is_some())
            })
        };
        Ok(Exhibit { documents, worksheet: self.worksheet()?.filter(has_questions), ..Exhibit::default() })
    }
}
