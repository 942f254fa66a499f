//! Holding back Ctrl-C and its kin while there is a draft to delete.

use signal_hook::{consts, flag};
use std::ffi::c_int;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

#[cfg(unix)]
const FATAL: [c_int; 4] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
/// The C runtime turns Ctrl-C into `SIGINT`, and Ctrl-Break into `SIGBREAK`.
#[cfg(windows)]
const FATAL: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGBREAK];

/// Records a signal that would end the process. The handlers are never removed, so this is for
/// the last step of a run.
pub struct HeldSignals {
    /// The number of the latest signal, or zero.
    received: Arc<AtomicUsize>,
}

impl HeldSignals {
    pub fn hold() -> io::Result<Self> {
        let received = Arc::new(AtomicUsize::new(0));
        for signal in FATAL.into_iter().filter(|&signal| !is_ignored(signal)) {
            flag::register_usize(signal, Arc::clone(&received), signal as usize)?;
        }
        // With any handler, a write past `ulimit -f` fails instead of killing the process.
        #[cfg(unix)]
        flag::register(consts::SIGXFSZ, Arc::default())?;
        Ok(Self { received })
    }

    /// Fails if a signal has come.
    pub fn check(&self) -> io::Result<()> {
        match self.received.load(SeqCst) {
            0 => Ok(()),
            // Not `Interrupted`, which would make writers try again.
            _ => Err(io::ErrorKind::Other.into()),
        }
    }

    /// If a signal has come, dies of it, so that the shell sees the usual status.
    pub fn deliver(self) -> io::Result<()> {
        match self.received.load(SeqCst) {
            0 => Ok(()),
            signal => die_of(signal as c_int),
        }
    }
}

#[cfg(unix)]
fn die_of(signal: c_int) -> io::Result<()> {
    signal_hook::low_level::emulate_default_handler(signal)
}

/// Exits as the system does for a console event that has no handler. Raising the signal again would
/// give status 3, which means that a limit was passed.
#[cfg(windows)]
fn die_of(_: c_int) -> io::Result<()> {
    const STATUS_CONTROL_C_EXIT: u32 = 0xc000_013a;
    std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed())
}

/// A signal that the parent chose to ignore, as `nohup` does, must stay harmless.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`. With no new action, the call only fills it in.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current);
        current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(windows)]
fn is_ignored(_: c_int) -> bool {
    false
}
