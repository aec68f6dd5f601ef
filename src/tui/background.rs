//! A value that is computed off the UI thread. Starting again, or dropping it, cancels the work under way.

use std::sync::{Arc, Mutex};

use super::screen::{Context, Effect, Message, Urgency};
use crate::base::{Budget, Control};

pub struct Background<T> {
    control: Arc<Control>,
    result: Arc<Mutex<Option<T>>>,
}

impl<T> Default for Background<T> {
    fn default() -> Self {
        Self { control: Arc::default(), result: Arc::default() }
    }
}

impl<T: Send + 'static> Background<T> {
    pub fn start(&mut self, cx: &mut Context, work: impl FnOnce(&Budget) -> T + Send + 'static) {
        let is_under_way = Arc::strong_count(&self.result) > 1;
        let urgency = if is_under_way { Urgency::AtAPause } else { Urgency::Soon };
        *self = Self::default();
        let result = self.result.clone();
        let work = move |budget: &Budget| {
            let value = work(budget);
            *result.lock().ok()? = Some(value);
            Some(Message::Redraw)
        };
        cx.effect(Effect::Work { control: self.control.clone(), urgency, work: Box::new(work) });
    }

    /// The result, once.
    pub fn take(&mut self) -> Option<T> {
        self.result.lock().ok()?.take()
    }
}

impl<T> Drop for Background<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}
