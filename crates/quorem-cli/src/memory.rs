//! Running out of memory is an error like any other, not an abort.

#![allow(unsafe_code)]

use crate::failure::Status;
use crate::progress;
use std::alloc::{GlobalAlloc, Layout, System};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The system's allocator, except that a refusal ends the process with [`Status::Limit`].
///
/// `ibig` and `std` would abort or panic. The library would first try with less scratch or without
/// threads, so a job that only just fits is refused here.
pub struct ExitOnFailure;

// SAFETY: every call goes to `System` unchanged, and its answer comes back unchanged or not at
// all. Nothing here unwinds.
unsafe impl GlobalAlloc for ExitOnFailure {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps this method's contract, which is also that of `System`.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`; and `block` came from `System`, as all of ours do.
        granted(unsafe { System.realloc(block, layout, new_size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Exits now, rather than after long work, if `bytes` are not to be had. No page is touched.
pub fn ensure_available(bytes: usize) {
    std::hint::black_box(Vec::<u8>::with_capacity(bytes.min(isize::MAX as usize)));
}

/// Covers the one request that bypasses the allocator: `std` maps a signal stack for each new
/// thread, and panics with the system's error if it cannot.
pub fn exit_on_refused_mapping() {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let error = io::Error::last_os_error();
        let message = panic.payload().downcast_ref::<String>();
        if error.kind() == io::ErrorKind::OutOfMemory
            && message.is_some_and(|message| message.contains(&error.to_string()))
        {
            exit_out_of_memory();
        }
        report_panic(panic);
    }));
}

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit_out_of_memory() } else { block }
}

/// Neither allocates nor locks: the failed request may have come from under any lock.
#[cold]
fn exit_out_of_memory() -> ! {
    static EXITING: AtomicBool = AtomicBool::new(false);
    while EXITING.swap(true, Relaxed) {
        // Another thread is writing the one message, and will end the process.
        std::thread::yield_now();
    }
    for text in [progress::eraser(), "error: out of memory\n"] {
        // SAFETY: the pointer and the length are those of a live string.
        unsafe { libc::write(2, text.as_ptr().cast(), text.len() as _) };
    }
    // SAFETY: `_exit` has no preconditions, and runs no handler that might allocate.
    unsafe { libc::_exit(Status::Limit as i32) }
}
