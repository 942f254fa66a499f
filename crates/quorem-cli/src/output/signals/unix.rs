//! The signals that end a process on Unix.

use signal_hook::{consts, flag, low_level};
use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

const FATAL: [c_int; 4] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];

pub struct Recorder {
    /// The number of the latest signal, or zero.
    received: Arc<AtomicUsize>,
}

impl Recorder {
    pub fn install() -> io::Result<Self> {
        let received = Arc::new(AtomicUsize::new(0));
        for signal in FATAL.into_iter().filter(|&signal| !is_ignored(signal)) {
            flag::register_usize(signal, Arc::clone(&received), signal as usize)?;
        }
        // With any handler, a write past `ulimit -f` fails instead of killing the process.
        flag::register(consts::SIGXFSZ, Arc::default())?;
        Ok(Self { received })
    }

    pub fn has_signal(&self) -> bool {
        self.received.load(SeqCst) != 0
    }

    pub fn die(self) -> io::Result<()> {
        low_level::emulate_default_handler(self.received.load(SeqCst) as c_int)
    }
}

/// A signal that the parent chose to ignore, as `nohup` does, must stay harmless.
#[allow(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`. With no new action, the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current);
        current.sa_sigaction == libc::SIG_IGN
    }
}
