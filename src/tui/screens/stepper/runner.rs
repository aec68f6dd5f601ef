//! From a document and a word to the stepper that suits them.

use super::automaton::AutomatonScene;
use super::derivation::DerivationScene;
use super::filmed::FilmScene;
use super::player::Player;
use super::pushdown::PushdownScene;
use super::scene::{Scene, Source};
use super::viable_prefix::ViablePrefixScene;
use crate::base::{Word, phrase};
use crate::computation::{Device, LSystem};
use crate::formats::text::{foreign_symbol, read_input};
use crate::language::{Kind, Model, Trace, explain_decision};
use crate::tui::dialogs::Prompt;
use crate::tui::screen::{Context, Screen};

pub fn show_generations(system: &LSystem, cx: &mut Context) {
    cx.push(Player::new(FilmScene::of_generations(system)));
}

impl Source {
    /// Asks for a word and opens the stepper on it. `opened` is then told what was typed.
    pub fn ask<S: Screen>(self, suggestion: &str, cx: &mut Context, opened: fn(&mut S, String, &mut Context)) {
        let explanation = match &self.document.model {
            model if model.kind() == Kind::Ram => "Integers, with spaces between them.".to_owned(),
            Model::Device(Device::Formula(formula)) => {
                format!(
                    "A 0 or a 1 for each of {}, in that order.",
                    phrase::shortened(&phrase::join(formula.names.iter(), ", "), 120)
                )
            }
            Model::Device(Device::Network(network)) => {
                format!(
                    "{} of the vertices, with spaces between them; for a circuit, in its order.",
                    network.solution_size()
                )
            }
            Model::Device(Device::Post(_)) => {
                "The numbers of the dominoes, in the order in which they are laid.".to_owned()
            }
            model => format!("A word over {}. Leave it empty for ε.", model.alphabet()),
        };
        let then = move |_: &mut S, typed: String, cx: &mut Context| {
            let word = read_input(&typed, &self.document.model);
            self.open(word, None, cx, move |screen, cx| opened(screen, typed, cx));
        };
        cx.push(Prompt::new(cx, "Run a word", explanation, then).suggesting(suggestion));
    }

    /// `moral` says what should have happened, for a counterexample.
    pub fn open<S: Screen>(
        self,
        word: Word,
        moral: Option<String>,
        cx: &mut Context,
        opened: impl FnOnce(&mut S, &mut Context) + Send + 'static,
    ) {
        let work = move |budget: &_| Trace::of(&self.document.model, &word, budget).map(|trace| (self, word, trace));
        cx.task("Running", work, move |screen: &mut S, outcome, cx| match outcome {
            Ok((source, word, trace)) => {
                source.show(word, trace, moral, cx);
                opened(screen, cx);
            }
            Err(limit) => cx.say(limit.to_string()),
        });
    }

    fn show(self, word: Word, trace: Trace, moral: Option<String>, cx: &mut Context) {
        foreign_symbol(&word, &self.document.model).into_iter().for_each(|note| cx.say(note));
        if self.document.model.kind() == Kind::Lang && matches!(trace, Trace::Derived(..) | Trace::NotDerived { .. }) {
            cx.say("This is a grammar that Kleene made from the description. It has the same words.");
        }
        let (source, is_derived) = (self.clone(), self.document.model.state_count().is_none());
        match trace {
            Trace::Automaton(nfa, run) => self.play(AutomatonScene::new(nfa, run, is_derived), moral, cx),
            Trace::Film(film) => {
                if let Some(device) = source.document.model.device() {
                    let title = format!(
                        "{} on {}",
                        phrase::capitalised(source.document.model.kind().noun()),
                        phrase::shortened(&device.show(&word), 40)
                    );
                    self.play(FilmScene::new(device.clone(), title, film), moral, cx);
                }
            }
            Trace::Decided(fits) => cx.say(explain_decision(&word, fits)),
            Trace::Pushdown(pda, run) => self.play(PushdownScene::new(pda, run, source), moral, cx),
            Trace::Derived(grammar, trees) => self.play(DerivationScene::new(grammar, word, trees, source), moral, cx),
            Trace::NotDerived { grammar, viable, expected } => {
                self.play(ViablePrefixScene { grammar, word, viable, expected, first_row: 0 }, moral, cx)
            }
        }
    }

    fn play<S: Scene>(self, scene: S, moral: Option<String>, cx: &mut Context) {
        let rerun = move |cx: &mut Context| self.clone().ask("", cx, |_: &mut Player<S>, _, cx| cx.close());
        cx.push(Player::new(scene).with_moral(moral).with_rerun(rerun));
    }
}
