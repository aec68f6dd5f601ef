//! The data folder, and the TOML files in it.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use etcetera::BaseStrategy;

use super::files::{set_aside, write_atomically};
use super::records::Stored;
use crate::formats::{ReadError, read_file};

pub const FORMAT: i64 = 1;

pub struct Store {
    root: PathBuf,
    /// What each draft held when this copy last read or wrote it.
    pub(super) seen: HashMap<PathBuf, String>,
    /// Things that the learner should be told, such as a file set aside.
    pub notices: Vec<String>,
}

impl Store {
    pub fn at(root: impl Into<PathBuf>) -> Self {
        Self { root: root.into(), seen: HashMap::new(), notices: Vec::new() }
    }

    /// `KLEENE_HOME`, or the platform's data folder.
    pub fn usual() -> Result<Self> {
        if let Some(home) = std::env::var_os("KLEENE_HOME").filter(|home| !home.is_empty()) {
            return Ok(Self::at(home));
        }
        let folders = etcetera::choose_base_strategy()
            .context("There is no home folder for saved work. Set KLEENE_HOME to one")?;
        Ok(Self::at(folders.data_dir().join("kleene")))
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Keeps other copies from writing until it is dropped. Where files cannot be locked, writes are still atomic.
    pub(super) fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(&self.root)?;
        let file = File::options().create(true).append(true).open(self.root.join(".lock"))?;
        file.lock().ok();
        Ok(file)
    }

    /// The stored value, or the default with a notice saying why not.
    pub fn load<T: Stored>(&mut self) -> T {
        self.read().unwrap_or_else(|error| {
            self.notices.push(format!("{error:#}"));
            T::default()
        })
    }

    /// Applies a change to what is on disk now, so that another copy's changes stay.
    pub fn change<T: Stored>(&mut self, change: impl FnOnce(&mut T)) -> Result<T> {
        let path = self.root.join(T::FILE);
        let unsaved = || format!("{} cannot be saved", path.display());
        let _lock = self.lock().with_context(unsaved)?;
        let mut value = self.read()?;
        change(&mut value);
        write_atomically(&path, &format!("format = {FORMAT}\n{}", toml::to_string(&value)?)).with_context(unsaved)?;
        Ok(value)
    }

    fn read<T: Stored>(&mut self) -> Result<T> {
        let path = self.root.join(T::FILE);
        let table = match read_file(&path) {
            Err(ReadError::Missing) => return Ok(T::default()),
            Err(ReadError::Io(error)) => bail!("{} cannot be read: {error}.", path.display()),
            decoded => decoded.ok().and_then(|decoded| decoded.text.parse::<toml::Table>().ok()),
        };
        let format = table.as_ref().and_then(|table| table.get("format")?.as_integer());
        if format.is_some_and(|format| format > FORMAT) {
            bail!("{} comes from a newer Kleene, so it is left alone and not updated.", path.display());
        }
        match table.filter(|_| format == Some(FORMAT)).and_then(|table| table.try_into().ok()) {
            Some(value) => Ok(value),
            None => self.set_aside_damaged(&path).map(|()| T::default()),
        }
    }

    pub(super) fn set_aside_damaged(&mut self, path: &Path) -> Result<()> {
        let kept = set_aside(path, "damaged")
            .with_context(|| format!("{} is damaged and cannot be set aside", path.display()))?;
        self.notices.push(format!("A saved file was damaged. It is kept as {}.", kept.display()));
        Ok(())
    }
}
