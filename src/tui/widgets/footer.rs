//! The last row: the keys that work now, as many as fit. They can be clicked too.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};

/// These keep their place at the end, since they lead to everything else.
const ALWAYS: [Command; 6] =
    [Command::Palette, Command::Help, Command::Back, Command::Leave, Command::StopTurn, Command::StopBuilding];

#[derive(Default)]
pub struct Footer(Vec<(Rect, Command)>);

impl Footer {
    pub fn draw(surface: &mut Surface, area: Rect, commands: &[Command], is_editing: bool) -> Self {
        let theme = surface.theme;
        let lead = if is_editing { vec![styled(" Esc", theme.key), " then:".into()] } else { Vec::new() };
        let mut x = surface.put_line(area, (0, 0), &lead.into());
        let shown = commands
            .iter()
            .filter(|&&command| !(command.entry().label.is_empty() || is_editing && command == Command::Edit));
        let item = |&command: &Command| {
            (
                command,
                Line::from(vec![styled(command.footer_key(), theme.key), format!(" {}", command.entry().label).into()]),
            )
        };
        let mut items: Vec<(Command, Line)> = shown.map(item).collect();
        while x as usize + items.iter().map(|(_, line)| surface.width_of(line) + 2).sum::<usize>()
            > usize::from(area.width) + 1
        {
            let Some(least) = items.iter().rposition(|(command, _)| !ALWAYS.contains(command)) else { break };
            items.remove(least);
        }
        let mut places = Vec::new();
        for (command, line) in items {
            let end = surface.put_line(area, (x + 1, 0), &line);
            places.push((Rect { x: area.x + x as u16 + 1, width: (end - x - 1) as u16, ..area }, command));
            x = end + 1;
        }
        Self(places)
    }

    pub fn command_at(&self, position: Position) -> Option<Command> {
        self.0.iter().find(|(place, _)| place.contains(position)).map(|&(_, command)| command)
    }
}
