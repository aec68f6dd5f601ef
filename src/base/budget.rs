//! Bounds on anything that can blow up.
//!
//! Work is counted, not timed, so that a verdict is the same on every machine. One unit is roughly one table
//! look-up.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::phrase::grouped;

/// Work and memory grow with the size limit, so one flag raises all three.
const WORK_PER_ITEM: u64 = 250;
const WORK_PER_STEP: u64 = 50;
const BYTES_PER_ITEM: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// States or rules in one construction.
    pub max_size: usize,
    /// Steps in one run.
    pub max_steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_size: 4_000_000, max_steps: 10_000_000 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exhausted {
    #[error("This needs more than {} {unit}, the size limit. --max-size raises it.", grouped(*limit as u64))]
    Size { limit: usize, unit: &'static str },
    #[error("This needs more work than the size limit allows. --max-size raises it.")]
    Work,
    #[error("This needs more memory than the size limit allows. --max-size raises it.")]
    Memory,
    #[error("This needs words of more than {} letters, the most that can be listed.", grouped(*.0 as u64))]
    Length(usize),
    #[error("The result would be nested more than 500 deep, the limit for a document.")]
    Nesting,
    #[error("This depends on a search without a bound, which found nothing before it was stopped.")]
    Search,
    #[error("The run had not ended after {} steps. --max-steps raises the limit.", grouped(*.0))]
    Steps(u64),
    #[error("A number grew past a million bits, or an address past 64 bits.")]
    Number,
    #[error("Cancelled.")]
    Cancelled,
}

impl Exhausted {
    /// Whether it leaves one word's verdict unknown, and is no limit on the command as a whole.
    pub fn is_about_one_word(self) -> bool {
        matches!(self, Exhausted::Search | Exhausted::Steps(_) | Exhausted::Number)
    }
}

pub type Limited<T> = Result<T, Exhausted>;

/// The other thread's view of a computation: it can be watched and cancelled.
#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    activity: Mutex<String>,
}

impl Control {
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub fn activity(&self) -> String {
        self.activity.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    work_left: Cell<u64>,
    control: Arc<Control>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Limits::default(), Arc::default())
    }
}

impl Budget {
    pub fn new(limits: Limits, control: Arc<Control>) -> Self {
        let size = limits.max_size.max(Limits::default().max_size) as u64;
        Self {
            limits,
            work_left: Cell::new(
                size.saturating_mul(WORK_PER_ITEM).max(limits.max_steps.saturating_mul(WORK_PER_STEP)),
            ),
            control,
        }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    #[inline]
    pub fn spend(&self, work: usize) -> Limited<()> {
        if self.control.is_cancelled() {
            return Err(Exhausted::Cancelled);
        }
        let left = self.work_left.get().checked_sub(work as u64);
        self.work_left.set(left.unwrap_or(0));
        left.map(drop).ok_or(Exhausted::Work)
    }

    pub fn work_left(&self) -> u64 {
        self.work_left.get()
    }

    /// Checks that `size` of `unit` (a plural: "states") may be held.
    #[inline]
    pub fn allow(&self, size: usize, unit: &'static str) -> Limited<()> {
        if size > self.limits.max_size {
            return Err(Exhausted::Size { limit: self.limits.max_size, unit });
        }
        self.spend(1)
    }

    pub fn allow_bytes(&self, bytes: usize) -> Limited<()> {
        let limit = self.limits.max_size.max(Limits::default().max_size).saturating_mul(BYTES_PER_ITEM);
        if bytes > limit { Err(Exhausted::Memory) } else { Ok(()) }
    }

    /// Runs something optional on at most `work` units. Running out gives `None`; only cancelling is an error.
    pub fn attempt<T>(&self, work: u64, task: impl FnOnce(&Budget) -> Limited<T>) -> Limited<Option<T>> {
        let granted = work.min(self.work_left.get());
        let share = Self { limits: self.limits, work_left: Cell::new(granted), control: self.control.clone() };
        let outcome = task(&share);
        self.work_left.set(self.work_left.get() - (granted - share.work_left.get()));
        match outcome {
            Err(Exhausted::Cancelled) => Err(Exhausted::Cancelled),
            outcome => Ok(outcome.ok()),
        }
    }

    /// The same limits with the work counted from nothing, for the next of several independent tasks.
    pub fn renewed(&self) -> Budget {
        Self::new(self.limits, self.control.clone())
    }

    /// A fresh budget with another limit on steps.
    pub fn with_steps(&self, max_steps: u64) -> Budget {
        Self::new(Limits { max_steps, ..self.limits }, self.control.clone())
    }

    /// Says what is being done, for a progress line.
    pub fn announce(&self, activity: impl Into<String>) {
        *self.control.activity.lock().unwrap_or_else(PoisonError::into_inner) = activity.into();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_attempt_that_runs_out_leaves_the_rest_of_the_budget() {
        let budget = Budget::default();
        assert_eq!(budget.attempt(10, |share| share.spend(11)), Ok(None));
        assert_eq!(budget.attempt(10, |share| share.spend(10)), Ok(Some(())));
    }

    #[test]
    fn cancelling_passes_through_an_attempt() {
        let control = Arc::new(Control::default());
        let budget = Budget::new(Limits::default(), control.clone());
        control.cancel();
        assert_eq!(budget.attempt(10, |share| share.spend(1)), Err(Exhausted::Cancelled));
    }
}
