//! Writing files so that a crash or a full disk leaves the old content whole.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes beside the file and renames. A link is followed, and the file's permissions are kept.
pub fn write_atomically(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.prefix(".saving-").tempfile_in(folder)?;
    if let Ok(old) = path.metadata() {
        if old.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_data()?;
    file.persist(&path)?;
    Ok(())
}

/// Renames `a.dfa` to the first free `a.why-1.dfa`, `a.why-2.dfa`, ….
pub fn set_aside(path: &Path, why: &str) -> io::Result<PathBuf> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let mut names = (1..).map(|number| path.with_extension(format!("{why}-{number}.{extension}")));
    let free = names.find(|name| !name.exists()).unwrap_or_default();
    std::fs::rename(path, &free)?;
    Ok(free)
}
