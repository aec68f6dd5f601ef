//! From a document to the stepper for one of its constructions, asking on the way for what else that needs.

use super::player::Player;
use super::scene::Source;
use super::worksheet::{HandIn, WorksheetScene};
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
                let then = move |_: &mut S, typed: String, cx: &mut Context| {
                    open_construction::<S>(
                        construction,
                        Operands { second, bound: typed.trim().parse().ok(), ..operands },
                        cx,
                    )
                };
                let is_bound = |typed: &str| {
                    typed.trim().parse::<usize>().map(drop).map_err(|_| "That is not a whole number.".to_owned())
                };
                cx.push(
                    Prompt::new(cx, title, "The most steps that the machine may take, such as 8.", then)
                        .checking(is_bound),
                );
            },
        )),
        Needs::Map => {
            let then = move |_: &mut S, typed: String, cx: &mut Context| {
                open_construction::<S>(
                    construction,
                    Operands { map: read_map(&typed).unwrap_or_default(), ..operands },
                    cx,
                )
            };
            let explanation = "What each letter stands for: a=01, b=eps. For a language: a=regex:0*1.";
            cx.push(Prompt::new(cx, title, explanation, then).checking(|typed| read_map(typed).map(drop)))
        }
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
    cx.push(document_prompt(title.to_owned(), alphabet, Box::new(then), cx));
}

type WithDocument<S> = Box<dyn FnOnce(&mut S, Model, &mut Context) + Send>;

fn load(named: &str, alphabet: Alphabet) -> Result<Model, String> {
    let input = Input::named(if named == "-" { "./-" } else { named }, Kind::Regex, Default::default())
        .map_err(|error| error.to_string())?;
    let document = input
        .read(&text::Context::default())
        .or_else(|_| input.read(&text::Context { kind: None, alphabet: Some(alphabet) }));
    document.map(|document| document.model).map_err(|errors| input.problem(&errors).to_string())
}

/// What cannot be loaded is asked for again, with the reason.
fn document_prompt<S: Screen>(title: String, alphabet: Alphabet, then: WithDocument<S>, cx: &Context) -> Prompt {
    let explanation = "A file, or a kind and a text, as in regex:(a+b)*a.";
    Prompt::for_path(cx, &title.clone(), explanation, move |_: &mut S, path, cx| {
        let (typed, known) = (path.to_string_lossy().into_owned(), alphabet.clone());
        cx.disk(
            move |_| (load(&typed, known), typed),
            |(loaded, typed)| {
                callback(move |screen: &mut S, cx| match loaded {
                    Ok(model) => then(screen, model, cx),
                    Err(reason) => cx.push(document_prompt(title, alphabet, then, cx).after_fault(&typed, reason)),
                })
            },
        );
    })
}

pub fn open_construction<S: Screen>(construction: &'static Construction, operands: Operands, cx: &mut Context) {
    open::<S>(construction, operands, cx, |_, _| {});
}

/// Begins with my turn.
pub fn open_worksheet<S: Screen>(
    construction: &'static Construction,
    operands: Operands,
    hand_in: Option<HandIn>,
    cx: &mut Context,
) {
    open::<S>(construction, operands, cx, move |player, cx| {
        player.scene.hand_in = hand_in;
        player.perform(Command::MyTurn, cx);
    });
}

fn open<S: Screen>(
    construction: &'static Construction,
    operands: Operands,
    cx: &mut Context,
    prepare: impl FnOnce(&mut Player<WorksheetScene>, &mut Context) + Send + 'static,
) {
    let work = move |budget: &_| {
        construction.apply(&operands, Steps::on(Vec::new()), budget).map(|outcome| (operands, outcome))
    };
    cx.task("Constructing", work, move |_: &mut S, made, cx| match made {
        Ok((operands, outcome)) => {
            let mut player = Player::new(WorksheetScene::new(construction, operands, outcome));
            prepare(&mut player, cx);
            cx.push(player);
        }
        Err(refusal) => cx.say(refusal.to_string()),
    });
}
