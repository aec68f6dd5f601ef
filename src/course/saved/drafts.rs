//! Drafts: plain documents whose first line is a comment with the format number.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::files::{set_aside, write_atomically};
use super::store::{FORMAT, Store};
use crate::base::fingerprint;
use crate::formats::{ReadError, read_file};
use crate::language::Kind;

const HEADER: &str = "// Kleene draft, format ";
const UNTITLED: &str = "untitled";

/// A draft's path within the folder of drafts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DraftKey(PathBuf);

impl DraftKey {
    pub fn of_exercise(work_key: &str, kind: Option<Kind>) -> Self {
        let safe = work_key.split('/').map(|part| if part.trim_matches('.').is_empty() { "_" } else { part });
        Self(format!("{}.{}", safe.collect::<Vec<_>>().join("/"), kind.map_or("txt", Kind::name)).into())
    }

    pub fn of_homework(part: &str, kind: Kind) -> Self {
        Self(format!("homework/{part}.{}", kind.name()).into())
    }

    /// For edits to a file that have not been saved to it.
    pub fn of_file(path: &Path) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Self(format!("files/{}-{name}.txt", fingerprint(&path.to_string_lossy())).into())
    }

    pub fn name(&self) -> String {
        self.0.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn kind(&self) -> Option<Kind> {
        Kind::of_path(&self.0)
    }
}

/// The format number and the text after it. A draft whose first line was removed by hand is read whole.
fn split_header(content: &str) -> (i64, &str) {
    let split = content.strip_prefix(HEADER).and_then(|rest| rest.split_once('\n'));
    split.and_then(|(number, text)| Some((number.trim().parse().ok()?, text))).unwrap_or((FORMAT, content))
}

impl Store {
    /// Where the draft is and what it holds. Beside a draft of a newer format, this version keeps one of its own.
    fn find_draft(&mut self, key: &DraftKey) -> Result<(PathBuf, Option<String>)> {
        let path = self.root().join("drafts").join(&key.0);
        let content = match read_file(&path) {
            Ok(decoded) => decoded.text,
            Err(ReadError::Missing) => return Ok((path, None)),
            Err(ReadError::Io(error)) => bail!("The draft {} cannot be read: {error}", path.display()),
            Err(_) => return self.set_aside_damaged(&path).map(|()| (path, None)),
        };
        match split_header(&content) {
            (format, text) if format <= FORMAT => Ok((path, Some(text.to_owned()))),
            _ => {
                if self.seen.insert(path.clone(), String::new()).is_none() {
                    self.notices.push(format!("{} comes from a newer Kleene and is left alone.", path.display()));
                }
                let extension = key.0.extension().unwrap_or_default().to_string_lossy();
                self.find_draft(&DraftKey(key.0.with_extension(format!("format-{FORMAT}.{extension}"))))
            }
        }
    }

    pub fn load_draft(&mut self, key: &DraftKey) -> Option<String> {
        let (path, text) = self.find_draft(key).map_err(|error| self.notices.push(format!("{error:#}."))).ok()?;
        self.seen.extend(text.clone().map(|text| (path, text)));
        text
    }

    /// Unsaved edits to a file, unless the file has changed since. Those are set aside by the next save.
    pub fn load_file_draft(&mut self, file: &Path) -> Option<String> {
        let key = DraftKey::of_file(file);
        let modified = |path: &Path| path.metadata().and_then(|metadata| metadata.modified()).ok();
        let (path, _) = self.find_draft(&key).ok()?;
        if modified(&path)? < modified(file)? {
            let kept = set_aside(&path, "earlier").ok()?;
            self.notices
                .push(format!("The file changed after your unsaved edits. They are kept as {}.", kept.display()));
            return None;
        }
        self.load_draft(&key)
    }

    /// A draft that another copy has changed meanwhile is kept under another name.
    pub fn save_draft(&mut self, key: &DraftKey, text: &str) -> Result<()> {
        let _lock = self.lock().with_context(|| format!("Drafts cannot be saved in {}", self.root().display()))?;
        let (path, on_disk) = self.find_draft(key)?;
        let unsaved = || format!("The draft cannot be saved as {}", path.display());
        if on_disk.is_some_and(|theirs| theirs != text && self.seen.get(&path) != Some(&theirs)) {
            let kept = set_aside(&path, "other").with_context(unsaved)?;
            self.notices.push(format!("Another Kleene changed this draft. Its version is kept as {}.", kept.display()));
        }
        fs::create_dir_all(path.parent().unwrap_or(self.root())).with_context(unsaved)?;
        write_atomically(&path, &format!("{HEADER}{FORMAT}\n{text}")).with_context(unsaved)?;
        self.seen.insert(path, text.to_owned());
        Ok(())
    }

    /// Removes a draft whose text is now in a file, unless another copy has changed it.
    pub fn discard_draft(&mut self, key: &DraftKey) {
        if let Ok((path, Some(text))) = self.find_draft(key)
            && self.seen.remove(&path) == Some(text)
        {
            fs::remove_file(path).ok();
        }
    }

    /// The documents that have never been saved to a file, by name.
    pub fn untitled_drafts(&self) -> Vec<DraftKey> {
        let entries = self.root().join("drafts").join(UNTITLED).read_dir().into_iter().flatten().flatten();
        let mut keys: Vec<_> = entries.map(|entry| DraftKey(Path::new(UNTITLED).join(entry.file_name()))).collect();
        keys.retain(|key| key.kind().is_some());
        keys.sort_by_key(|key| (key.name().len(), key.name()));
        keys
    }

    pub fn new_untitled(&self, kind: Kind) -> DraftKey {
        self.first_free(kind, |number| format!("{UNTITLED}-{number}"))
    }

    /// A new draft that is named after the file that it comes from.
    pub fn new_named(&self, stem: &str, kind: Kind) -> DraftKey {
        let stem: String =
            stem.chars().take(50).map(|letter| if letter.is_alphanumeric() { letter } else { '-' }).collect();
        self.first_free(
            kind,
            |number| if number == 1 && !stem.is_empty() { stem.clone() } else { format!("{stem}-{number}") },
        )
    }

    fn first_free(&self, kind: Kind, stem: impl Fn(usize) -> String) -> DraftKey {
        // Some file systems take names that differ only in case for the same.
        let taken: Vec<String> = self.untitled_drafts().iter().map(|key| key.name().to_lowercase()).collect();
        let numbered = |number: usize| DraftKey(Path::new(UNTITLED).join(format!("{}.{}", stem(number), kind.name())));
        let is_free = |key: &DraftKey| !taken.contains(&key.name().to_lowercase());
        (1..=taken.len()).map(numbered).find(is_free).unwrap_or_else(|| numbered(taken.len() + 1))
    }
}
