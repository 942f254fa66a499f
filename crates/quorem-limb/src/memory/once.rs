//! A value that is computed on first use and then shared between threads.

use crate::{Context, Result};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ptr::null_mut;
use core::sync::atomic::{AtomicPtr, Ordering};

/// Unlike the standard cells, this never blocks, so a `fork` cannot leave it locked, and a failed
/// allocation is an error value. Threads that race each compute the value, and one is kept.
pub struct Once<T> {
    value: AtomicPtr<[T; 1]>,
    owns: PhantomData<Box<T>>,
}

impl<T: Send + Sync> Once<T> {
    /// An empty cell.
    #[expect(clippy::new_without_default, reason = "cells are made in constants")]
    pub const fn new() -> Self {
        Self { value: AtomicPtr::new(null_mut()), owns: PhantomData }
    }

    /// The value, if there is one yet.
    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        // SAFETY: the pointer is null, or else a box that `set` published and only `drop` frees.
        unsafe { self.value.load(Ordering::Acquire).as_ref() }.map(|[value]| value)
    }

    /// The value, from `make` if there is none yet.
    #[inline]
    pub fn get_or_try(&self, cx: &Context, make: impl FnOnce() -> Result<T>) -> Result<&T> {
        self.get().map_or_else(|| cx.may_allocate().and_then(|()| self.set(make()?)), Ok)
    }

    #[cold]
    fn set(&self, value: T) -> Result<&T> {
        let mut room = Vec::new();
        room.try_reserve_exact(1)?;
        room.push(value);
        let new = Box::into_raw(room.into_boxed_slice()).cast::<[T; 1]>();
        let race =
            self.value.compare_exchange(null_mut(), new, Ordering::AcqRel, Ordering::Acquire);
        if race.is_err() {
            // SAFETY: `new` is a box of one `T`, and nothing else has seen it.
            drop(unsafe { Box::from_raw(new) });
        }
        Ok(self.get().expect("one of the values won"))
    }
}

impl<T> Drop for Once<T> {
    fn drop(&mut self) {
        let value = *self.value.get_mut();
        if !value.is_null() {
            // SAFETY: `set` made the box, and no borrow of it outlives `self`.
            drop(unsafe { Box::from_raw(value) });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use std::sync::Arc;

    #[test]
    fn the_first_value_stays_and_every_value_is_dropped() {
        let cx = &Context::current();
        let cell = Once::new();
        let witness = Arc::new(());
        assert_eq!(cell.get_or_try(cx, || Err(Error::OutOfMemory)).err(), Some(Error::OutOfMemory));
        let loser =
            || cell.get_or_try(cx, || Ok((1, witness.clone()))).map(|_| (2, witness.clone()));
        assert_eq!(cell.get_or_try(cx, loser).unwrap().0, 1);
        assert_eq!(Arc::strong_count(&witness), 2);
        drop(cell);
        assert_eq!(Arc::strong_count(&witness), 1);
    }
}
