//! A course: the bundled one, a teacher's folder, or a single file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail};
use include_dir::{Dir, include_dir};

use super::exercise::{Exercise, id_of, unnumbered};
use crate::base::phrase;
use crate::formats::{Diagnostic, Problem, TomlFile, printable, printable_line, read_file, restored_toml};

use crate::constructions::Construction;
use crate::formats::text::{self, read, split_kind};
use crate::language::Model;

static BUNDLE: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");

const CHAPTER_FILE: &str = "chapter.toml";
/// Folders nested deeper than this are not searched, which also ends loops of links.
const DEEPEST_FOLDER: usize = 4;

#[derive(Default)]
pub struct Chapter {
    /// The folder's name without its number; empty for files at the top of the course.
    pub id: String,
    pub title: String,
    pub lesson: String,
    pub examples: Vec<Example>,
    pub exercises: Vec<Arc<Exercise>>,
}

/// A run of `word`, or a construction, that goes with a lesson.
#[derive(Clone, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    pub title: String,
    pub document: String,
    #[serde(default)]
    pub word: String,
    construction: Option<String>,
}

impl Example {
    pub fn parts(&self) -> Result<(Model, Option<&'static Construction>), String> {
        let (kind, text) =
            split_kind(&self.document).map_or((None, &self.document[..]), |(kind, text)| (Some(kind), text));
        let model =
            read(text, &text::Context { kind, alphabet: None }).document.map_err(|errors| errors[0].sentences())?.model;
        Ok((model, self.construction.as_deref().map(Construction::named).transpose()?))
    }
}

#[derive(Default)]
pub struct Course {
    /// Keeps this course's drafts and progress apart from those of others.
    pub key: String,
    pub title: String,
    pub chapters: Vec<Chapter>,
    /// One line for each file that could not be loaded.
    pub broken: Vec<String>,
    /// Sentences on how files were read.
    pub notes: Vec<String>,
}

fn bundled_files() -> Vec<(&'static Path, &'static str)> {
    let files = BUNDLE.dirs().flat_map(Dir::files).filter_map(|file| Some((file.path(), file.contents_utf8()?)));
    let mut files: Vec<_> = files.collect();
    files.sort_unstable();
    files
}

impl Course {
    pub fn bundled() -> Self {
        let mut course =
            Course { key: "kleene".to_owned(), title: "Automata and formal languages".to_owned(), ..Course::default() };
        bundled_files().into_iter().for_each(|(path, text)| course.add(path, &path.to_string_lossy(), text));
        course.chapters.retain(|chapter| !chapter.exercises.is_empty());
        course
    }

    /// It has no chapters, as its exercises are generated.
    pub fn of_drills() -> Self {
        Course { key: "drills".to_owned(), title: "Drills".to_owned(), ..Course::default() }
    }

    /// The exercises in a folder, or the one in a file. A file or chapter has the ids that it has in its course.
    pub fn open(path: &Path) -> Result<Self> {
        let whole = path.canonicalize().map_err(|_| anyhow!("{}: There is no such file or folder.", path.display()))?;
        let folder = if whole.is_dir() { &whole } else { whole.parent().unwrap_or(&whole) };
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let mut files = Vec::new();
        find_toml_files(&whole, DEEPEST_FOLDER, &mut files)
            .with_context(|| format!("{} cannot be listed", path.display()))?;
        let is_flat = files.iter().all(|file| file.parent() == Some(folder));
        let is_chapter = is_flat && (folder.join(CHAPTER_FILE).is_file() || unnumbered(&name) != name);
        let root = folder.parent().filter(|_| is_chapter).unwrap_or(folder);
        let title = printable(&root.file_name().unwrap_or_default().to_string_lossy()).into_owned();
        let mut course = Course { key: format!("folder-{title}"), title, ..Course::default() };
        files.extend(
            Some(folder.join(CHAPTER_FILE)).filter(|chapter| !whole.is_dir() && chapter.is_file() && *chapter != whole),
        );
        for file in &files {
            let shown = file
                .strip_prefix(&whole)
                .ok()
                .filter(|_| whole.is_dir())
                .map_or(path.to_owned(), |within| path.join(within));
            match read_file(file) {
                Ok(decoded) => {
                    course.notes.extend(decoded.note.map(|note| format!("{}: {note}", shown.display())));
                    course.add(file.strip_prefix(root).unwrap_or(file), &shown.to_string_lossy(), &decoded.text)
                }
                Err(error) => course.broken.push(printable(&format!("{}: {error}", shown.display())).into_owned()),
            }
        }
        course.chapters.retain(|chapter| !chapter.exercises.is_empty());
        if course.chapters.is_empty() && course.broken.is_empty() {
            bail!("{} has no exercise files. They end in .toml, one to an exercise.", path.display());
        }
        Ok(course)
    }

    /// The exercise in a file, or the bundled one with this id. Nothing else is loaded.
    pub fn exercise_named(name: &str) -> Result<Exercise> {
        let path = Path::new(name);
        if !path.exists() && path.extension().is_none() {
            let files = bundled_files();
            let files: Vec<_> = files
                .iter()
                .filter(|(path, _)| !path.ends_with(CHAPTER_FILE))
                .map(|file| (id_of(file.0), file))
                .collect();
            let Some((id, (path, text))) = files.iter().find(|(id, _)| id == name) else {
                let by_name =
                    files.iter().find(|(id, _)| id.rsplit('/').next() == Some(name)).map(|(id, _)| id.as_str());
                let guess = by_name.or_else(|| phrase::nearest(name, files.iter().map(|(id, _)| id.as_str())));
                let remedy =
                    guess.map_or("`kleene list` shows the ids.".to_owned(), |id| format!("Did you mean {id}?"));
                return Err(anyhow!("There is no file or bundled exercise `{name}`. {remedy}"));
            };
            return Ok(Exercise::parse(id.clone(), &path.to_string_lossy(), text)?);
        }
        let decoded = read_file(path).map_err(|error| anyhow!("{name}: {error}"))?;
        Ok(Exercise::parse(id_of(Path::new(path.file_name().unwrap_or_default())), name, &decoded.text)?
            .with_note(decoded.note))
    }

    pub fn exercises(&self) -> impl Iterator<Item = (&Chapter, &Arc<Exercise>)> {
        self.chapters.iter().flat_map(|chapter| chapter.exercises.iter().map(move |exercise| (chapter, exercise)))
    }

    /// The name under which an exercise's draft and progress are kept.
    pub fn work_key(&self, exercise: &Exercise) -> String {
        format!("{}/{}", self.key, exercise.id)
    }

    fn add(&mut self, relative: &Path, shown: &str, text: &str) {
        let id = id_of(relative);
        let chapter_id = id.rsplit_once('/').map_or("", |(chapter, _)| chapter).to_owned();
        let index = self.chapters.iter().position(|chapter| chapter.id == chapter_id).unwrap_or_else(|| {
            let title = if chapter_id.is_empty() {
                "Exercises".to_owned()
            } else {
                phrase::capitalised(&chapter_id.replace(['-', '_'], " "))
            };
            self.chapters.push(Chapter { id: chapter_id, title, ..Chapter::default() });
            self.chapters.len() - 1
        });
        let chapter = &mut self.chapters[index];
        let outcome = if relative.ends_with(CHAPTER_FILE) {
            let text = &restored_toml(text);
            chapter.describe(text).map_err(|error| Problem::new(shown, text, &[error]).to_string())
        } else if let Some(twin) = chapter.exercises.iter().find(|other| other.id == id) {
            Err(printable(&format!("{shown}: It has the same id, {id}, as {}. Rename one of them.", twin.file))
                .into_owned())
        } else {
            Exercise::parse(id, shown, text)
                .map(|exercise| chapter.exercises.push(exercise.into()))
                .map_err(|problem| problem.to_string())
        };
        self.broken.extend(outcome.err());
    }
}

impl Chapter {
    fn describe(&mut self, text: &str) -> Result<(), Diagnostic> {
        let file = TomlFile::parse(text)?;
        if file.optional::<u32>("format")?.is_some() {
            file.check_format(1)?;
        }
        file.allow_only(&["format", "title", "lesson", "examples"])?;
        self.examples = file.or_default("examples")?;
        self.title = printable_line(file.required::<String>("title")?.trim());
        self.lesson = printable(file.or_default::<String>("lesson")?.trim()).into_owned();
        Ok(())
    }
}

/// In the order of their names.
fn find_toml_files(path: &Path, depth: usize, found: &mut Vec<PathBuf>) -> std::io::Result<()> {
    if !path.is_dir() {
        found.push(path.to_owned());
        return Ok(());
    }
    let mut entries: Vec<PathBuf> = path.read_dir()?.filter_map(|entry| Some(entry.ok()?.path())).collect();
    entries.retain(|entry| !entry.file_name().unwrap_or_default().to_string_lossy().starts_with('.'));
    entries.sort();
    for entry in entries {
        let is_toml = entry.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
        // A folder that cannot be listed is kept as a file, so that it is reported with the broken ones.
        if (entry.is_dir() && depth > 0 && find_toml_files(&entry, depth - 1, found).is_err())
            || (is_toml && !entry.is_dir())
        {
            found.push(entry);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bundle_is_not_stale() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("exercises");
        let mut files = Vec::new();
        find_toml_files(&folder, 1, &mut files).unwrap();
        let on_disk: Vec<_> = files
            .iter()
            .map(|file| (file.strip_prefix(&folder).unwrap(), std::fs::read_to_string(file).unwrap()))
            .collect();
        let bundled: Vec<_> = bundled_files().into_iter().map(|(path, text)| (path, text.to_owned())).collect();
        assert!(on_disk == bundled, "a file was added to exercises/ after the build: touch src/course/catalog.rs");
    }

    #[test]
    fn a_broken_file_leaves_the_rest_and_a_single_file_keeps_its_id() {
        let folder = tempfile::tempdir().unwrap();
        let chapter = folder.path().join("01-words");
        std::fs::create_dir(&chapter).unwrap();
        let good = "format = 1\ntitle = 'T'\ntask = 'construct'\nanswer = 'dfa'\nprompt = 'P'\nreference = 'regex: a*'";
        std::fs::write(chapter.join("01-bad.toml"), "title = ").unwrap();
        std::fs::write(chapter.join("02-good.toml"), good).unwrap();
        let keys =
            |course: &Course| course.exercises().map(|(_, exercise)| course.work_key(exercise)).collect::<Vec<_>>();
        let course = Course::open(folder.path()).unwrap();
        assert!(keys(&course)[0].ends_with("/words/good") && course.broken[0].contains("01-bad.toml:1:"));
        assert_eq!(keys(&Course::open(&chapter.join("02-good.toml")).unwrap()), keys(&course));
    }
}
