//! What a call leaves of its thread and its process. This is one test, so that the only threads are
//! its own.
#![cfg(all(target_os = "linux", feature = "rayon"))]
#![allow(unsafe_code)]

use quorem::limbs;
use quorem_testkit::{Rng, congruent, dirty};
use std::ffi::c_int;

unsafe extern "C" {
    safe fn pthread_setcancelstate(state: c_int, before: &mut c_int) -> c_int;
}

fn divide() {
    let mut rng = Rng::new(40);
    let a = rng.number(80_000);
    let b = rng.number(40_000);
    let mut q = dirty(40_001);
    let mut r = dirty(40_000);
    limbs::div_rem(&mut q, &mut r, &a, &b).unwrap();
    assert!(congruent(&a, &q, &b, &r));
}

/// The name of a thread, and the signals that it blocks, with bit 0 for signal 1.
fn name_and_mask(task: &std::path::Path) -> Option<(String, u64)> {
    let status = std::fs::read_to_string(task.join("status")).ok()?;
    let field = |name| status.lines().find_map(|line| line.strip_prefix(name)).map(str::trim);
    Some((field("Name:")?.into(), u64::from_str_radix(field("SigBlk:")?, 16).ok()?))
}

/// The first call counts the cores, which reads files, and that is where a thread gets cancelled.
fn a_waiting_cancellation_does_not_strike() {
    const DISABLE: c_int = 1;
    let state = std::thread::spawn(|| {
        quorem::set_threads(0);
        // SAFETY: the request is deferred, and is shut out before any cancellation point but
        // quorem's.
        unsafe { libc::pthread_cancel(libc::pthread_self()) };
        divide();
        let mut state = DISABLE;
        pthread_setcancelstate(DISABLE, &mut state);
        state
    });
    assert_ne!(state.join().unwrap(), DISABLE);
}

fn workers_block_signals_and_the_caller_does_not() {
    let own_mask = || name_and_mask("/proc/thread-self".as_ref()).unwrap().1;
    let before = own_mask();
    quorem::set_threads(3);
    divide();
    assert_eq!(own_mask(), before);

    let tasks = std::fs::read_dir("/proc/self/task").unwrap();
    let threads = tasks.filter_map(|task| name_and_mask(&task.ok()?.path()));
    let workers: Vec<_> = threads.filter(|(name, _)| name.starts_with("quorem-")).collect();
    assert!(!workers.is_empty());
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGALRM, libc::SIGCHLD, libc::SIGRTMAX()] {
        assert!(workers.iter().all(|(_, mask)| mask >> (signal - 1) & 1 == 1), "signal {signal}");
    }
}

#[test]
fn quorem_is_a_good_guest() {
    a_waiting_cancellation_does_not_strike();
    workers_block_signals_and_the_caller_does_not();
}
