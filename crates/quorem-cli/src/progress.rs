//! A progress bar on the terminal, for work that lasts.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

const STEPS: u64 = 10_000;
const WITHOUT_PROGRESS: &str = "{msg} ({elapsed})";
const WITH_PROGRESS: &str = "{msg} [{bar:30}] {percent}%, about {eta} left";

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are valid").progress_chars("=> ")
}

static ON_SCREEN: AtomicBool = AtomicBool::new(false);

/// Shows the current phase on standard error, from a second after its start until it is dropped.
/// Where the phase reports its progress, that is shown too, with the time left.
pub struct Bar {
    bar: ProgressBar,
    stop: Sender<()>,
    animator: Option<JoinHandle<()>>,
}

impl Bar {
    /// `None` if standard error is not a terminal, or no thread can be had.
    pub fn start() -> Option<Self> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let bar = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden());
        bar.set_style(style(WITHOUT_PROGRESS));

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

    /// Runs `work` under the name of its `phase`.
    pub fn follow<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        self.bar.set_style(style(WITHOUT_PROGRESS));
        self.bar.set_message(phase);
        let mut last = STEPS;
        let observer = |progress: quorem::Progress| {
            let position = (progress.fraction() * STEPS as f64) as u64;
            // A phase may consist of several operations, each of which starts from nothing.
            if position < last {
                self.bar.set_style(style(WITH_PROGRESS));
                self.bar.set_position(position);
                self.bar.reset_eta();
            }
            self.bar.set_position(position);
            last = position;
            ControlFlow::Continue(())
        };
        quorem::watch(observer, work)
    }
}

impl Drop for Bar {
    /// Returns once the line is clear. A send or join can only fail if the animator is gone.
    fn drop(&mut self) {
        let _ = self.stop.send(());
        let _ = self.animator.take().map(JoinHandle::join);
    }
}

/// What to write to clear the bar's line, for an exit that cannot wait for a drop.
pub fn eraser() -> &'static str {
    if ON_SCREEN.load(Relaxed) { "\r\x1b[2K" } else { "" }
}
