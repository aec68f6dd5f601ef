//! `kleene new`

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use serde_json::json;

use super::reply::{Reply, Status};

const FILES: [(&str, &str); 2] = [
    ("chapter.toml", "format = 1\ntitle = \"First chapter\"\nlesson = \"Write a short lesson here.\"\n"),
    ("01-even-as.toml", include_str!("new_exercise.toml")),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A new or empty folder
    dir: PathBuf,
}

impl Arguments {
    pub fn perform(&self) -> Result<Reply> {
        let (shown, chapter) = (self.dir.display(), self.dir.join("01-first-chapter"));
        if self.dir.exists() && self.dir.read_dir().map_or(true, |mut entries| entries.next().is_some()) {
            bail!("{shown} exists and is not an empty folder. Choose another name.");
        }
        std::fs::create_dir_all(&chapter)
            .and_then(|()| FILES.iter().try_for_each(|(name, text)| std::fs::write(chapter.join(name), text)))
            .with_context(|| format!("{shown} cannot be created"))?;
        let files = FILES.map(|(name, _)| chapter.join(name).display().to_string());
        Ok(Reply::new(
            Status::Yes,
            json!({ "files": files }),
            vec![format!("Created {shown}. `kleene {shown}` opens it, and `kleene verify {shown}` checks it.")],
        ))
    }
}
