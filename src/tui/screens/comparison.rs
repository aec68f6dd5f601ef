//! Two documents side by side: how their languages lie, their distance and their similarity.

use std::sync::Arc;

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::stepper::{ask_for_document, open_construction};
use crate::base::{Alphabet, Budget, Limited, phrase};
use crate::compare::{early_common_word, relation};
use crate::constructions::{Construction, Operands};
use crate::distance::{Alignment, Column, Metric, Operand, Unmeasurable, distance, similarity};
use crate::formats::text::print;
use crate::language::{Language, Model};
use crate::tui::dialogs::Menu;
use crate::tui::keymap::Command;
use crate::tui::look::{Surface, styled};
use crate::tui::screen::{Action, Context, Screen, callback};
use crate::tui::widgets::scroll_of_key;

const MOST_COLUMNS: usize = 2000;

/// A value, a sentence on it, and the words that show it.
type Measured = Result<(String, String, Option<Alignment>), Unmeasurable>;

struct Section {
    title: String,
    sentence: String,
    alignment: Option<Alignment>,
}

pub struct ComparisonScreen {
    models: Arc<[Model; 2]>,
    metric: Metric,
    /// Each document's text on one line.
    excerpts: [String; 2],
    /// The relation, the distance and the similarity.
    sections: [Section; 3],
    first_row: usize,
}

fn findings(models: &[Model; 2], metric: &Metric, budget: &Budget) -> Limited<[Section; 3]> {
    let languages = [Language::of(&models[0], budget)?, Language::of(&models[1], budget)?];
    let operands = Operand::of(&models[0], budget).and_then(|left| Ok([left, Operand::of(&models[1], budget)?]));
    let section = |title: &str, measure: &dyn Fn([&Operand; 2]) -> Measured| {
        let found = operands.as_ref().map_err(Clone::clone).and_then(|operands| measure(operands.each_ref()));
        let (value, sentence, alignment) =
            found.unwrap_or_else(|reason| ("not known".to_owned(), reason.to_string(), None));
        Section { title: format!("{title}: {value}"), sentence, alignment }
    };
    let apart = section(&format!("Distance ({})", metric.name()), &|pair| {
        distance(pair, metric, &budget.renewed())
            .map(|found| (found.value(), found.sentence(), found.alignment().cloned()))
    });
    let mut alike = section("Similarity", &|pair| {
        similarity(pair, None, &budget.renewed())
            .map(|found| (found.value.to_string(), found.sentence(), found.alignment))
    });
    let common = match &alike.alignment {
        Some(found) if found.cost() == 0 => {
            Some(early_common_word(languages.each_ref(), budget)?.or(Some(found.word(0))))
        }
        Some(_) => Some(None),
        None if alike.sentence == apart.sentence => early_common_word(languages.each_ref(), budget)?.map(Some),
        None => None,
    };
    if alike.sentence == apart.sentence && alike.alignment.is_none() {
        alike.sentence.clear();
    }
    let meeting = common.map(|word| {
        word.map_or("They have no word in common.".to_owned(), |word| {
            format!("Both have {}.", phrase::shortened(&word.to_string(), 50))
        })
    });
    let sentence = phrase::join(relation(languages.each_ref(), budget)?.into_iter().chain(meeting), " ");
    Ok([Section { title: "Languages".to_owned(), sentence, alignment: None }, apart, alike])
}

impl ComparisonScreen {
    /// Asks for whichever documents are not given.
    pub fn ask<S: Screen>(first: Option<Model>, cx: &mut Context) {
        match first {
            None => ask_for_document("Compare: the first", Alphabet::default(), cx, |_: &mut S, first, cx| {
                Self::ask::<S>(Some(first), cx)
            }),
            Some(first) => ask_for_document("Compare with", first.alphabet(), cx, |_: &mut S, second, cx| {
                Self::compute(Arc::new([first, second]), Metric::Edit, cx, |_: &mut S, screen, cx| cx.push(screen));
            }),
        }
    }

    fn compute<S: Screen>(
        models: Arc<[Model; 2]>,
        metric: Metric,
        cx: &mut Context,
        then: fn(&mut S, Self, &mut Context),
    ) {
        let excerpt = |model: &Model| {
            phrase::shortened(
                &phrase::join(
                    print(model).lines().skip(1).filter(|line| !line.starts_with("alphabet:")).take(40),
                    "; ",
                ),
                300,
            )
        };
        let work = move |budget: &Budget| {
            findings(&models, &metric, budget).map(|sections| Self {
                excerpts: models.each_ref().map(excerpt),
                models,
                metric,
                sections,
                first_row: 0,
            })
        };
        cx.task("Comparing", work, move |screen, found, cx| match found {
            Ok(found) => then(screen, found, cx),
            Err(limit) => cx.say(limit.to_string()),
        });
    }

    fn measure_by(&mut self, metric: Metric, cx: &mut Context) {
        Self::compute(self.models.clone(), metric, cx, |screen: &mut Self, new, _| *screen = new);
    }

    fn ask_for_metric(cx: &mut Context) {
        let built_in = Metric::BUILT_IN.map(|metric| {
            Action::new(metric.name(), "", callback(|screen: &mut Self, cx| screen.measure_by(metric, cx)))
        });
        let own = |_: &mut Self, cx: &mut Context| {
            ask_for_document("A transducer with costs", Alphabet::default(), cx, |screen: &mut Self, model, cx| {
                match Metric::of(model) {
                    Ok(metric) => screen.measure_by(metric, cx),
                    Err(reason) => cx.say(reason),
                }
            });
        };
        cx.push(Menu::new(
            cx.id,
            "Metric",
            built_in.into_iter().chain([Action::new("my own transducer", "", callback(own))]).collect(),
        ));
    }

    fn step_through(name: &str, [first, second]: [Model; 2], cx: &mut Context) {
        if let Ok(construction) = Construction::named(name) {
            open_construction::<Self>(construction, Operands { second: Some(second), ..first.into() }, cx);
        }
    }
}

fn alignment_rows(alignment: &Alignment, surface: &Surface, width: u16) -> Vec<Line<'static>> {
    let (theme, columns): (_, Vec<Column>) = (surface.theme, alignment.visible().take(MOST_COLUMNS).collect());
    let pitch = 1 + columns
        .iter()
        .flat_map(|column| column.cells())
        .map(|cell| surface.width_of(&cell.into()))
        .max()
        .unwrap_or(1);
    let style = |column: &Column| match column.letters {
        _ if column.is_match() => theme.text,
        [None, _] => theme.good,
        [_, None] => theme.bad,
        _ => theme.unsure,
    };
    let block = |columns: &[Column]| {
        let row = |row: usize| {
            std::iter::once("  ".into())
                .chain(columns.iter().map(|column| styled(format!("{:pitch$}", column.cells()[row]), style(column))))
                .collect::<Line>()
        };
        (0..3 + usize::from(alignment.has_cycle())).map(row).collect::<Vec<_>>()
    };
    columns
        .chunks((usize::from(width.saturating_sub(2)) / pitch).max(1))
        .map(block)
        .collect::<Vec<_>>()
        .join(&Line::default())
}

impl Screen for ComparisonScreen {
    fn commands(&self) -> Vec<Command> {
        let tables = self.sections[1].alignment.iter().flat_map(|_| [Command::EditTable, Command::LcsTable]);
        [Command::Metric, Command::Swap]
            .into_iter()
            .chain(tables)
            .chain(self.models.iter().all(Model::is_finite_state).then_some(Command::ProductSearch))
            .collect()
    }

    fn perform(&mut self, command: Command, cx: &mut Context) {
        let words = |section: &Section| {
            section.alignment.as_ref().map(|found| [0, 1].map(|side| Model::Word(found.word(side))))
        };
        match command {
            Command::Metric => Self::ask_for_metric(cx),
            Command::EditTable => {
                words(&self.sections[1]).into_iter().for_each(|words| Self::step_through("edit-table", words, cx))
            }
            Command::LcsTable => {
                words(&self.sections[2]).into_iter().for_each(|words| Self::step_through("lcs-table", words, cx))
            }
            Command::ProductSearch => Self::step_through("distance-search", (*self.models).clone(), cx),
            _ => Self::compute(
                Arc::new([self.models[1].clone(), self.models[0].clone()]),
                self.metric.clone(),
                cx,
                |screen: &mut Self, new, _| *screen = new,
            ),
        }
    }

    fn key(&mut self, key: crossterm::event::KeyEvent, _: &mut Context) -> bool {
        scroll_of_key(key).map(|(_, by)| self.first_row = self.first_row.saturating_add_signed(by as isize)).is_some()
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, _: &mut Context) {
        let (theme, inside) = (surface.theme, surface.pane(area, "Compare", true).inner(Margin::new(1, 0)));
        let named = ["First", "Second"].into_iter().zip(self.models.iter()).zip(&self.excerpts).map(
            |((place, model), excerpt)| {
                let title = format!("{place}, {}: ", model.kind().with_article());
                let excerpt =
                    phrase::shortened(excerpt, usize::from(inside.width).saturating_sub(title.len() + 1).max(4));
                Line::from(vec![styled(title, theme.dim), styled(excerpt, theme.symbol)])
            },
        );
        let mut rows: Vec<Line> = named.collect();
        for Section { title, sentence, alignment } in &self.sections {
            rows.extend([Line::default(), Line::styled(title.clone(), theme.title)]);
            rows.extend(surface.wrapped(&[sentence.clone().into()], inside.width));
            let with_edits = alignment
                .iter()
                .filter(|alignment| alignment.has_cycle() || !alignment.visible().all(Column::is_match));
            rows.extend(with_edits.flat_map(|alignment| alignment_rows(alignment, surface, inside.width)));
        }
        surface.rows(Rect { width: inside.width + 1, ..inside }, &rows, &mut self.first_row);
    }
}
