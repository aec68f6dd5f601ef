//! Themes: TOML files with a palette and a style for each role.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

use include_dir::{Dir, include_dir};
use ratatui::style::{Color, Modifier, Style};

use crate::formats::{Diagnostic, Problem, TomlFile, printable, read_file, restored_toml, unknown_name};

static BUNDLE: Dir = include_dir!("$CARGO_MANIFEST_DIR/themes");

const DEFAULT: &str = "default";
const LONGEST_ANCESTRY: usize = 10;

macro_rules! theme {
    ($($role:ident),*) => {
        #[derive(Clone, Debug, Default)]
        pub struct Theme {
            $(pub $role: Style,)*
            pub ascii: bool,
        }

        const ROLES: &[&str] = &[$(stringify!($role)),*];

        impl Theme {
            /// In the order of `ROLES`.
            fn styles(&mut self) -> Vec<&mut Style> {
                vec![$(&mut self.$role),*]
            }
        }
    };
}

theme!(
    text, dim, title, border, focus, key, selection, good, bad, unsure, comment, keyword, name, symbol, operator,
    error, lit, active
);

impl Theme {
    /// The text as it will be shown.
    pub fn spell<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.ascii && !text.is_ascii() { super::ascii::spelled(text).into() } else { printable(text) }
    }
}

/// The text of every theme file, by name, and how the terminal limits them.
#[derive(Clone, Debug, Default)]
pub struct Themes {
    files: BTreeMap<String, String>,
    ascii: bool,
    colourless: bool,
}

/// A palette and styles, with what is inherited filled in.
#[derive(Default)]
struct Definitions {
    palette: BTreeMap<String, String>,
    styles: BTreeMap<String, String>,
}

impl Themes {
    /// The bundled themes, and those in the user's `folder`.
    pub fn find(folder: &Path, ascii: bool, colourless: bool) -> Self {
        let name = |path: &Path| {
            Some(path.file_stem().filter(|_| path.extension().is_some_and(|it| it == "toml"))?.to_str()?.to_owned())
        };
        let own = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let own = own.filter_map(|path| Some((name(&path)?, restored_toml(&read_file(&path).ok()?.text).to_string())));
        let mut files: BTreeMap<_, _> =
            BUNDLE.files().filter_map(|file| Some((name(file.path())?, file.contents_utf8()?.to_owned()))).collect();
        for (name, text) in own {
            // A bundled name stays the bundled theme's, so that others can go on inheriting from it.
            files.insert(if files.contains_key(&name) { format!("my {name}") } else { name }, text);
        }
        Self { files, ascii, colourless }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    pub fn default_theme(&self) -> Theme {
        self.load(DEFAULT).unwrap_or_default()
    }

    pub fn load(&self, name: &str) -> Result<Theme, String> {
        // Only the default theme tells every role apart without colour.
        let definitions = self.definitions(if self.colourless { DEFAULT } else { name }, LONGEST_ANCESTRY)?;
        let mut theme = Theme { ascii: self.ascii, ..Theme::default() };
        for (style, role) in theme.styles().into_iter().zip(ROLES) {
            let written = definitions.styles.get(*role).map_or("", String::as_str);
            *style = parse_style(written, &definitions.palette).map_err(|word| {
                format!("In the theme {name}, `{word}` in the style of `{role}` is not a colour. Use a name from [palette], a name such as red, or #rrggbb.")
            })?;
            if self.colourless {
                (style.fg, style.bg) = (None, None);
            }
        }
        Ok(theme)
    }

    fn definitions(&self, name: &str, generations: usize) -> Result<Definitions, String> {
        let text = self.files.get(name).ok_or_else(|| format!("There is no theme {name}."))?;
        let read = || -> Result<_, Diagnostic> {
            let file = TomlFile::parse(text)?;
            file.check_format(1)?;
            file.allow_only(&["format", "inherits", "palette", "styles"])?;
            let own = Definitions { palette: file.or_default("palette")?, styles: file.or_default("styles")? };
            if let Some(role) = own.styles.keys().find(|role| !ROLES.contains(&role.as_str())) {
                return Err(unknown_name(
                    "role",
                    role,
                    file.find(role, file.span("styles").start).unwrap_or_default(),
                    ROLES,
                ));
            }
            Ok((file.optional::<String>("inherits")?, own))
        };
        let (parent, own) = read().map_err(|error| Problem::new(format!("{name}.toml"), text, &[error]).to_string())?;
        let mut all = match generations.checked_sub(1) {
            _ if name == DEFAULT => Definitions::default(),
            Some(generations) => self.definitions(parent.as_deref().unwrap_or(DEFAULT), generations)?,
            None => return Err(format!("The theme {name} inherits from itself. Remove one `inherits` line.")),
        };
        all.palette.extend(own.palette);
        all.styles.extend(own.styles);
        Ok(all)
    }
}

/// Fails with the word that it does not understand.
fn parse_style<'a>(written: &'a str, palette: &'a BTreeMap<String, String>) -> Result<Style, &'a str> {
    let mut style = Style::new();
    let mut is_background = false;
    for word in written.split_whitespace() {
        if let Some(modifier) = Modifier::from_name(&word.to_uppercase()) {
            style = style.add_modifier(modifier);
        } else if word == "on" {
            is_background = true;
        } else {
            let name = palette.get(word).map_or(word, String::as_str);
            let colour: Color = name.parse().map_err(|_| name)?;
            style = if is_background { style.bg(colour) } else { style.fg(colour) };
        }
    }
    Ok(style)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bundled_themes_load_and_a_users_theme_inherits() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("mine.toml"), "format = 1\ninherits = 'dark'\n[palette]\nsky = 'blue'")
            .unwrap();
        std::fs::write(folder.path().join("slip.toml"), "format = 1\n[styles]\ngod = 'red'").unwrap();
        let themes = Themes::find(folder.path(), false, false);
        assert_eq!(themes.names().filter(|name| themes.load(name).is_ok()).count(), 6);
        assert_eq!(themes.load("mine").unwrap().name.fg, Some(Color::Blue));
        assert_eq!(
            themes.load("slip").unwrap_err(),
            "slip.toml:3:1: There is no role `god` here. Did you mean `good`?"
        );
    }

    #[test]
    fn without_colour_what_is_active_or_selected_still_shows() {
        let mut theme = Themes::find(Path::new("none"), false, true).load("dark").unwrap();
        assert!([theme.active, theme.selection].iter().all(|style| style.add_modifier.contains(Modifier::REVERSED)));
        assert!(theme.styles().iter().all(|style| style.fg.is_none() && style.bg.is_none()));
    }
}
