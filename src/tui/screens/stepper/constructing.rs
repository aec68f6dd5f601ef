//! From a document to the stepper for one of its constructions, asking on the way for what else that needs.

use super::player::Player;
use super::scene::Source;
use super::worksheet::WorksheetScene;
use crate::base::{Alphabet, Steps};
use crate::constructions::{CONSTRUCTIONS, Construction, Needs, Operands};
use crate::formats::Input;
use crate::formats::text::{self, read_map, read_word};
use crate::language::{Kind, Model};
use crate::tui::dialogs::Prompt;
use crate::tui::keymap::Command;
use crate::tui::screen::{Action, Context, Screen, callback};

impl Source {
    /// A palette entry for each construction that suits the document.
    pub fn constructions<S: Screen>(self) -> Vec<Action> {
        let action = |construction: &'static Construction| {
            let document = self.document.clone();
            Action::new(
                construction.title,
                construction.name,
                Box::new(move |_, cx| ask_for_operands::<S>(construction, document.model.clone(), cx)),
            )
        };
        CONSTRUCTIONS.iter().filter(|construction| (construction.suits)(&self.document.model)).map(action).collect()
    }
}

fn ask_for_operands<S: Screen>(construction: &'static Construction, first: Model, cx: &mut Context) {
    let (title, alphabet) = (construction.title, first.alphabet());
    let operands = Operands::from(first);
    match construction.needs {
        Needs::Nothing => open_construction::<S>(construction, operands, cx),
        Needs::Word => cx.push(Prompt::new(
            cx,
            title,
            format!("A word over {alphabet}. Leave it empty for ε."),
            move |_: &mut S, typed, cx| {
                open_construction::<S>(
                    construction,
                    Operands { second: Some(Model::Word(read_word(&typed, &alphabet))), ..operands },
                    cx,
                );
            },
        )),
        Needs::BoundedWord => cx.push(Prompt::new(
            cx,
            title,
            format!("A word over {alphabet}. Leave it empty for ε."),
            move |_: &mut S, typed, cx| {
                let second = Some(Model::Word(read_word(&typed, &alphabet)));
                cx.push(Prompt::new(
                    cx,
                    title,
                    "The most steps that the machine may take.",
                    move |_: &mut S, typed, cx| match typed.trim().parse() {
                        Ok(bound) => open_construction::<S>(
                            construction,
                            Operands { second, bound: Some(bound), ..operands },
                            cx,
                        ),
                        Err(_) => cx.say("The bound is a whole number, such as 8."),
                    },
                ));
            },
        )),
        Needs::Map => cx.push(Prompt::new(
            cx,
            title,
            "What each letter stands for: a=01, b=eps. For a language: a=regex:0*1.",
            move |_: &mut S, typed, cx| match read_map(&typed) {
                Ok(map) => open_construction::<S>(construction, Operands { map, ..operands }, cx),
                Err(reason) => cx.say(reason),
            },
        )),
        Needs::Document => ask_for_document::<S>(title, alphabet, cx, move |_, second, cx| {
            open_construction::<S>(construction, Operands { second: Some(second), ..operands }, cx);
        }),
    }
}

/// Asks for a second document, which takes `alphabet` if its meaning depends on one.
pub fn ask_for_document<S: Screen>(
    title: &str,
    alphabet: Alphabet,
    cx: &mut Context,
    then: impl FnOnce(&mut S, Model, &mut Context) + Send + 'static,
) {
    let load = move |named: String| {
        let input = Input::named(if named == "-" { "./-" } else { &named }, Kind::Regex, Default::default())
            .map_err(|error| error.to_string())?;
        let document = input
            .read(&text::Context::default())
            .or_else(|_| input.read(&text::Context { kind: None, alphabet: Some(alphabet) }));
        document.map(|document| document.model).map_err(|errors| input.problem(&errors).to_string())
    };
    let explanation = "The other document: a file, or a kind and a text, as in regex:(a+b)*a.";
    cx.push(Prompt::for_path(cx, title, explanation, move |_: &mut S, path, cx| {
        cx.disk(
            move |_| load(path.to_string_lossy().into_owned()),
            |loaded| {
                callback(|screen: &mut S, cx| match loaded {
                    Ok(model) => then(screen, model, cx),
                    Err(reason) => cx.say(reason),
                })
            },
        );
    }));
}

pub fn open_construction<S: Screen>(construction: &'static Construction, operands: Operands, cx: &mut Context) {
    open::<S>(construction, operands, false, cx);
}

/// Begins with my turn.
pub fn open_worksheet<S: Screen>(construction: &'static Construction, operands: Operands, cx: &mut Context) {
    open::<S>(construction, operands, true, cx);
}

fn open<S: Screen>(construction: &'static Construction, operands: Operands, is_my_turn: bool, cx: &mut Context) {
    let work = move |budget: &_| {
        construction.apply(&operands, Steps::on(Vec::new()), budget).map(|outcome| (operands, outcome))
    };
    cx.task("Constructing", work, move |_: &mut S, made, cx| match made {
        Ok((operands, outcome)) => {
            let mut player = Player::new(WorksheetScene::new(construction, operands, outcome));
            if is_my_turn {
                player.perform(Command::MyTurn, cx);
            }
            cx.push(player);
        }
        Err(refusal) => cx.say(refusal.to_string()),
    });
}
