//! Comparing machines as functions.

use super::verdict::Tested;
use crate::base::{Budget, Limited, Random, Word, phrase};
use crate::computation::{Device, Ending, Outcome, Style};

const EXHAUSTIVE_WORK: u64 = 4_000_000;
const SAMPLING_WORK: u64 = 2_000_000;
const LONGEST: usize = 30;
const SAMPLES: usize = 200;

pub enum OutputComparison {
    /// Proved, as the two were run side by side from every pair of states.
    Equal,
    Different(Word, Box<[Outcome; 2]>),
    Undecided(Tested),
}

/// What a run gives, to follow "it".
pub fn result_of(device: &Device, outcome: &Outcome) -> String {
    match (&outcome.ending, &outcome.output) {
        (Ending::Accepts, Some(output)) if output.is_empty() => "writes nothing".to_owned(),
        (Ending::Accepts, Some(output)) => format!("writes {}", phrase::shortened(&device.spell(output), 80)),
        (Ending::Loops, _) => "loops".to_owned(),
        (Ending::Unknown(_), _) => "had not halted when it was stopped".to_owned(),
        _ => "rejects".to_owned(),
    }
}

/// Whether a machine has this result on the word. A transducer may have several.
pub fn gives(device: &Device, word: &Word, own: &Outcome, wanted: Option<&Word>, budget: &Budget) -> Limited<bool> {
    match (device, wanted) {
        (Device::Transducer(machine), Some(output)) if machine.style == Style::Weighted => {
            machine.can_write(word, output, budget)
        }
        _ => Ok(own.result() == wanted),
    }
}

pub fn compare_outputs(devices: [&Device; 2], budget: &Budget) -> Limited<OutputComparison> {
    let runners = devices.map(Device::runner);
    if let [Device::Transducer(one), Device::Transducer(other)] = devices
        && one.style != Style::Weighted
        && other.style != Style::Weighted
    {
        let different = |word: Word| {
            OutputComparison::Different(word.clone(), Box::new(runners.each_ref().map(|runner| runner(&word, budget))))
        };
        return Ok(one.first_difference(other, budget)?.map_or(OutputComparison::Equal, different));
    }
    let (alphabet, mut tested) = (devices[0].alphabet().union(&devices[1].alphabet()), Tested::default());
    let trial = |word: Word, tested: &mut Tested, budget: &Budget| {
        let Some((one, other)) =
            Device::trial(&runners[0], &word, budget)?.zip(Device::trial(&runners[1], &word, budget)?)
        else {
            tested.unsettled.get_or_insert_with(|| {
                format!("On {} a run had not ended when it was stopped.", devices[0].show(&word))
            });
            return Ok(None);
        };
        let agree = gives(devices[0], &word, &one, other.result(), budget)?
            && gives(devices[1], &word, &other, one.result(), budget)?;
        Ok((!agree).then(|| OutputComparison::Different(word, Box::new([one, other]))))
    };
    let short = budget.attempt(EXHAUSTIVE_WORK, |budget| {
        for length in 0..=LONGEST {
            if let Some(found) =
                alphabet.words_of_length(length).find_map(|word| trial(word, &mut tested, budget).transpose())
            {
                return found.map(Some);
            }
            tested.agree_below += usize::from(tested.unsettled.is_none());
        }
        Ok(None)
    })?;
    let mut random = Random::seeded(0);
    let mut sample = |round: usize, budget: &Budget| {
        let word = (0..tested.agree_below + round / 8).filter_map(|_| random.pick(&alphabet).copied()).collect();
        // A long word that takes too long casts no doubt on the short ones.
        let mut own = Tested::default();
        trial(word, &mut own, budget).inspect(|_| tested.samples += usize::from(own.unsettled.is_none())).transpose()
    };
    let found = short.flatten().map_or_else(
        || budget.attempt(SAMPLING_WORK, |budget| (0..SAMPLES).find_map(|round| sample(round, budget)).transpose()),
        |found| Ok(Some(Some(found))),
    )?;
    Ok(found.flatten().unwrap_or(OutputComparison::Undecided(tested)))
}
