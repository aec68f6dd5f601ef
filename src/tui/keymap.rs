//! The one table of commands. Keys, the footer, help and the palette are all read from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Control(char),
}

const fn letter(letter: char) -> Key {
    Key::Plain(KeyCode::Char(letter))
}

const ENTER: Key = Key::Plain(KeyCode::Enter);
const TAB: Key = Key::Plain(KeyCode::Tab);
const ESCAPE: Key = Key::Plain(KeyCode::Esc);

pub struct Entry {
    pub keys: &'static [Key],
    /// For the footer; empty keeps the command out of it.
    pub label: &'static str,
    pub description: &'static str,
}

macro_rules! commands {
    ($($name:ident $keys:expr, $label:literal, $description:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($name,)*
        }

        impl Command {
            pub fn entry(self) -> Entry {
                match self {
                    $(Command::$name => Entry { keys: const { &$keys }, label: $label, description: $description },)*
                }
            }
        }
    };
}

commands! {
    Palette [letter(':')], "commands", "Search all commands";
    Help [letter('?')], "help", "Help: keys and notation";
    Back [letter('q')], "back", "Go back";
    Leave [letter('q')], "quit", "Quit; your work is saved";
    Quit [Key::Control('q'), Key::Control('c')], "", "Quit from anywhere";
    Theme [], "", "Choose a theme";
    NextPane [TAB], "", "Move to the next pane";

    Choose [ENTER], "choose", "Choose";
    Confirm [ENTER], "confirm", "Confirm";
    Complete [TAB], "complete", "Complete the name";
    Cancel [ESCAPE], "cancel", "Cancel";
    Scroll [Key::Plain(KeyCode::Down)], "scroll", "Scroll";
    Close [ESCAPE, letter('q'), ENTER], "close", "Close";

    Open [ENTER], "open", "Open what is selected";
    Continue [letter('c')], "", "Continue where you left off";
    Search [letter('/')], "search", "Search the exercises and lessons";
    Lesson [letter('l')], "", "Read the chapter's lesson";
    Homework [letter('h')], "homework", "Check homework against a language that you type";
    Drills [letter('d')], "drills", "Practise on generated problems";
    Review [letter('v')], "review", "Review what you got wrong";
    Examples [letter('x')], "examples", "Open an example: the universal machine, a puzzle, a plant and more";
    Compare [letter('m')], "compare", "Compare with another document: inclusion, distance, similarity";
    NewDocument [letter('n')], "new", "Start a blank document";
    OpenFile [letter('o')], "file", "Open a file or a folder of exercises";

    Check [letter('c')], "check", "Check your answer";
    Watch [letter('w')], "watch", "Watch the counterexample run";
    Why [letter('d')], "dig deeper", "Say more about the mistake";
    Reveal [letter('d')], "reveal the fix", "Say which change would repair the answer";
    WriteAnswer [letter('a')], "answer", "Type or open your answer to this language";
    ReferenceFile [letter('o')], "from a file", "Take the language from a file";
    NextExercise [letter('n')], "next", "Go on to the next exercise";
    RunWord [letter('r')], "run", "Run a word, step by step";
    Hint [letter('h')], "hint", "Show the next hint";
    Edit [letter('e'), ENTER], "edit", "Return to the editor";
    Table [letter('t')], "table", "Switch between diagram and table";
    Zoom [letter('z')], "zoom", "Give the picture the whole screen, or not";
    Save [letter('s'), Key::Control('s')], "save", "Save to a file";
    SaveAs [letter('S')], "", "Save to another file";
    Export [letter('x')], "export", "Export as TikZ, SVG, DOT, a table or a JFLAP file";
    Solution [letter('a')], "solution", "Show the solution";
    Prompt [letter('p')], "", "Read the whole prompt, with its examples";
    Restart [], "", "Start again from the original text (can be undone)";
    Undo [Key::Control('z')], "", "Undo";
    Redo [Key::Control('y')], "", "Redo";

    Construct [letter('k')], "construct", "Apply a construction, step by step";
    Build [letter('b')], "build", "Build with keys or the mouse, without typing rules";

    Worksheet [letter('g')], "row by row", "Work it out row by row, with each step checked";
    PlayGame [letter('g')], "play", "Play the pumping game";
    StopPlaying [ESCAPE], "back", "Leave the game";
    OwnPicture [letter('v')], "other picture", "Show what is given, or your own picture";
    NextDrill [letter('n')], "another", "Draw another problem like this";
    Costs [letter('g')], "costs", "Plot time and space against the length of the input";
    Generations [letter('g')], "generations", "Step through the generations";
    PlayPuzzle [letter('g')], "play", "Play the puzzle";

    Metric [letter('m')], "metric", "Choose the metric";
    Swap [letter('x')], "swap", "Swap the two documents";
    EditTable [letter('t')], "edit table", "Fill in the edit table of the closest words";
    LcsTable [letter('l')], "LCS", "Fill in the table of common subsequences";
    ProductSearch [letter('s')], "search", "Watch the search through the product";
    OtherMeasure [letter('v')], "time or space", "Plot another measure";
    AddMachine [letter('a')], "add machine", "Plot a second machine beside it";
    Figures [letter('t')], "table", "Switch between plot and table";
    Lay [ENTER], "lay", "Lay the chosen domino";
    TakeBack [Key::Plain(KeyCode::Backspace)], "take back", "Take the last domino back";

    AddState [letter('a')], "add state", "Add a state";
    AddMove [letter('m'), ENTER], "move", "Add a move from the chosen state, or drag to its target";
    RemoveMove [letter('x')], "remove move", "Remove a move of the chosen state, or click on it";
    ToggleStart [letter('s')], "start", "Make the chosen state a start, or not";
    ToggleAccepting [letter('f')], "accept", "Make the chosen state accepting, or not";
    RenameState [letter('r')], "rename", "Rename the chosen state";
    DeleteState [letter('d'), Key::Plain(KeyCode::Delete)], "delete", "Delete the chosen state";
    StopBuilding [ESCAPE, letter('b')], "done", "Stop building";

    Backward [Key::Plain(KeyCode::Left)], "", "One step back";
    Forward [Key::Plain(KeyCode::Right)], "step", "One step forward";
    Play [letter(' ')], "play", "Play or pause";
    First [Key::Plain(KeyCode::Home)], "", "Go to the first step";
    Last [Key::Plain(KeyCode::End)], "", "Go to the last step";
    Faster [letter('+'), letter('=')], "", "Play faster";
    Slower [letter('-')], "", "Play slower";
    BranchUp [Key::Plain(KeyCode::Up)], "", "Follow the branch above";
    BranchDown [Key::Plain(KeyCode::Down)], "branch", "Follow the branch below";
    Acceptance [letter('g')], "go to acceptance", "Go to an accepting run";
    Breakpoint [letter('b')], "breakpoint", "Set or remove a breakpoint";
    RunToBreakpoint [letter('g')], "go to breakpoint", "Run on to the next breakpoint";
    Order [letter('o')], "order", "Switch between leftmost and rightmost derivation";
    OpenResult [ENTER], "open result", "Open the result as a new document";
    UseResult [ENTER], "use as answer", "Use the result as your answer; if Kleene made steps, that counts as viewing the solution";
    Evidence [letter('w')], "watch", "Watch the word that shows the conclusion";
    View [letter('v')], "view", "Show the result as a table or as a diagram";
    NextStage [letter('n')], "next stage", "Go to the end of the next stage";
    MyTurn [letter('m')], "my turn", "My turn: make the next steps yourself";
    ShowMe [TAB], "show me", "Let Kleene make this step";
    OtherQuestion [Key::Plain(KeyCode::Down)], "another", "Answer another open question";
    EarlierQuestion [Key::Plain(KeyCode::Up)], "", "Answer the open question before this one";
    SkipQuestion [Key::Plain(KeyCode::Right)], "another", "Answer another open question";
    StopTurn [ESCAPE], "stop", "Go back to watching";
}

impl Key {
    pub fn of(event: KeyEvent) -> Key {
        match event.code {
            KeyCode::Char(letter) if event.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL => {
                Key::Control(letter.to_ascii_lowercase())
            }
            code => Key::Plain(code),
        }
    }

    pub fn name(self) -> String {
        match self {
            Key::Control(letter) => format!("Ctrl+{}", letter.to_ascii_uppercase()),
            Key::Plain(KeyCode::Left) => "←".to_owned(),
            Key::Plain(KeyCode::Right) => "→".to_owned(),
            Key::Plain(KeyCode::Up) => "↑".to_owned(),
            Key::Plain(KeyCode::Down) => "↓".to_owned(),
            Key::Plain(KeyCode::Enter) => "Enter".to_owned(),
            Key::Plain(code) => code.to_string(),
        }
    }
}

impl Command {
    pub fn key_name(self) -> String {
        self.entry().keys.first().map(|key| key.name()).unwrap_or_default()
    }

    /// In the footer, a pair of opposite keys shares one label.
    pub fn footer_key(self) -> String {
        match self {
            Command::Forward => "← →".to_owned(),
            Command::BranchDown | Command::OtherQuestion | Command::Scroll => "↑ ↓".to_owned(),
            _ => self.key_name(),
        }
    }
}
