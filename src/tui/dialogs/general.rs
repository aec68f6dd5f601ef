//! The dialogs that every screen offers: the palette, help and the choice of theme.

use std::sync::Arc;

use ratatui::text::Line;

use super::menu::Menu;
use super::page::Page;
use crate::formats::text::notation_card;
use crate::tui::keymap::Command;
use crate::tui::look::{Theme, styled};
use crate::tui::screen::{Action, Context, Screen, ScreenId, Shared};

pub fn palette(
    owner: ScreenId,
    commands: &[Command],
    more: Vec<Action>,
    perform: fn(Command, &mut dyn Screen, &mut Context),
) -> Menu {
    let action = |&command: &Command| {
        Action::new(
            command.entry().description,
            command.key_name(),
            Box::new(move |screen, cx| perform(command, screen, cx)),
        )
    };
    let own = commands.iter().filter(|command| !matches!(command, Command::Palette | Command::NextPane)).map(action);
    Menu::new(owner, "Commands", own.chain(more).collect())
}

const EDITING: &[(&str, &str)] = &[
    ("Esc", "Leave the editor; then single letters are commands"),
    ("Alt+letter", "The same as Esc and that letter"),
    ("Shift+arrows", "Select; so does the mouse, and Ctrl+A selects all"),
    ("Ctrl+X C V", "Cut, copy and paste within the editor"),
];

pub fn help(commands: &[Command], screen: &dyn Screen, theme: &Theme) -> Page {
    let notation = screen.notation();
    let row = |left: &str, style, right: &str| {
        Line::from(vec![styled(format!("  {:16}  ", theme.spell(left)), style), right.to_owned().into()])
    };
    let mut lines = Vec::new();
    if let Some(card) = notation.map(notation_card) {
        lines.push(Line::styled(card.summary, theme.title));
        lines.extend(card.entries.iter().map(|(written, meaning)| row(written, theme.symbol, meaning)));
        lines.extend([row("// note", theme.symbol, "a comment"), Line::default()]);
    }
    lines.push(Line::styled("Keys", theme.title));
    let keyed = commands.iter().filter(|command| !command.entry().keys.is_empty());
    lines.extend(keyed.map(|command| row(&command.key_name(), theme.key, command.entry().description)));
    if notation.is_some() {
        lines.extend(EDITING.iter().map(|(key, meaning)| row(key, theme.key, meaning)));
    }
    lines.extend(screen.legend().iter().map(|(mark, meaning)| row(mark, theme.key, meaning)));
    Page::new("Help", lines)
}

pub fn theme_menu(owner: ScreenId, shared: &Shared) -> Menu {
    let current = shared.settings.theme.as_deref().unwrap_or("default");
    let action = |name: &str| {
        let chosen = name.to_owned();
        let choose = move |_: &mut dyn Screen, cx: &mut Context| match cx.shared.themes.load(&chosen) {
            Ok(theme) => {
                cx.shared.theme = Arc::new(theme);
                cx.change_settings(move |settings| settings.theme = Some(chosen.clone()));
            }
            Err(error) => cx.say(error),
        };
        Action::new(name, if name == current { "in use" } else { "" }, Box::new(choose))
    };
    let position = shared.themes.names().position(|name| name == current).unwrap_or(0);
    Menu::new(owner, "Theme", shared.themes.names().map(action).collect()).selecting(position)
}
