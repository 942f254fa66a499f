//! The console events that end a process on Windows: Ctrl-C, Ctrl-Break, and closing the console.

#![allow(unsafe_code)]

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

/// The status of a process that has no handler for such an event.
const STATUS_CONTROL_C_EXIT: u32 = 0xc000_013a;

static HAS_EVENT: AtomicBool = AtomicBool::new(false);

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
}

/// The system calls this on a new thread. When the console closes, it ends the process as soon as
/// this returns. So this waits for the main thread, which deletes the draft and exits.
extern "system" fn record(_event: u32) -> i32 {
    HAS_EVENT.store(true, SeqCst);
    loop {
        std::thread::park();
    }
}

pub struct Recorder(());

impl Recorder {
    pub fn install() -> io::Result<Self> {
        match SetConsoleCtrlHandler(record, 1) {
            0 => Err(io::Error::last_os_error()),
            _ => Ok(Self(())),
        }
    }

    pub fn has_signal(&self) -> bool {
        HAS_EVENT.load(SeqCst)
    }

    pub fn die(self) -> io::Result<()> {
        std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed())
    }
}
