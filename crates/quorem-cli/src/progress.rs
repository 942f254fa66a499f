//! A spinner on the terminal, for work that lasts.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

static ON_SCREEN: AtomicBool = AtomicBool::new(false);

/// Names the current phase on standard error, from a second after its start until it is dropped.
pub struct Spinner {
    bar: ProgressBar,
    stop: Sender<()>,
    animator: Option<JoinHandle<()>>,
}

impl Spinner {
    /// `None` if standard error is not a terminal, or no thread can be had.
    pub fn start() -> Option<Self> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})").ok()?;
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::hidden());
        bar.set_style(style.tick_chars("|/-\\ "));

        let (stop, stopped) = mpsc::channel();
        let animated = bar.clone();
        let animate = move || {
            let outlasts = |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if outlasts(PATIENCE) {
                animated.set_draw_target(ProgressDrawTarget::stderr());
                ON_SCREEN.store(!animated.is_hidden(), Relaxed);
                while outlasts(FRAME) {
                    animated.tick();
                }
                animated.finish_and_clear();
                ON_SCREEN.store(false, Relaxed);
            }
        };
        let animator = thread::Builder::new().spawn(animate).ok()?;
        Some(Self { bar, stop, animator: Some(animator) })
    }

    pub fn show(&self, phase: &'static str) {
        self.bar.set_message(phase);
    }
}

impl Drop for Spinner {
    /// Returns once the line is clear. A send or join can only fail if the animator is gone.
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.animator.take().map(JoinHandle::join);
    }
}

/// What to write to clear the spinner's line, for an exit that cannot wait for a drop.
pub fn eraser() -> &'static str {
    if ON_SCREEN.load(Relaxed) { "\r\x1b[2K" } else { "" }
}
