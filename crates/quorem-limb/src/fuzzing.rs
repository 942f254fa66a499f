//! Lets a fuzz target steer the calls that take no [`Settings`], such as the public ones.

use crate::Settings;
use core::cell::Cell;

std::thread_local! {
    static SETTINGS: Cell<Option<Settings>> = const { Cell::new(None) };
    static GARBAGE: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Makes `settings` the current ones on this thread. With `garbage`, each loan of scratch is also
/// an allocation of its own, full of that limb.
pub fn steer(settings: Settings, garbage: Option<u64>) {
    SETTINGS.set(Some(settings));
    GARBAGE.set(garbage);
}

pub(crate) fn steered() -> Option<Settings> {
    SETTINGS.get()
}

pub(crate) fn garbage() -> Option<u64> {
    GARBAGE.get()
}
