//! Lack of memory is a status: from an allocator that refuses, and from the system's own.
#![cfg(target_os = "linux")]

use quorem_c::*;
use quorem_limb::Cpu;
use quorem_testkit::Rng;
use quorem_testkit::shortage::{Refusing, at_every_point, digest, in_process};
use std::cell::RefCell;
use std::ffi::c_int;

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

/// Takes 3n limbs of operands, and has 5n more for results. Some are written over the operands.
type Call = unsafe fn(*mut u64, usize) -> c_int;

// SAFETY: no call goes beyond 8n limbs from `p`, and the handle is null or new when it is freed.
const CALLS: [(&str, Call); 8] = unsafe {
    [
        ("div_rem", |p, n| quorem_div_rem(p.add(3 * n), p, p, 2 * n, p.add(2 * n), n)),
        ("div", |p, n| quorem_div(p.add(3 * n), p, 2 * n, p.add(2 * n), n)),
        ("rem", |p, n| quorem_rem(p.add(3 * n), p, 2 * n, p.add(2 * n), n)),
        ("div_exact", |p, n| quorem_div_exact(p, p, 2 * n, p.add(2 * n), n)),
        ("mul", |p, n| quorem_mul(p, p, 2 * n, p.add(2 * n), n)),
        ("sqrt_rem", |p, n| quorem_sqrt_rem(p.add(3 * n), p, p, 2 * n)),
        ("decimal", |p, n| match quorem_to_decimal(p.add(3 * n).cast(), 20 * n + 2, p, n) {
            QUOREM_OK => quorem_from_decimal(p, n, p.add(3 * n).cast(), 19 * n),
            status => status,
        }),
        ("handle", |p, n| {
            let mut handle = std::ptr::null_mut();
            let status = match quorem_divisor_new(&raw mut handle, p.add(2 * n), n) {
                QUOREM_OK => quorem_divisor_div_rem(p.add(3 * n), p, p, 2 * n, handle),
                status => status,
            };
            quorem_divisor_free(handle);
            status
        }),
    ]
};

/// Runs a call on fresh operands, in memory that is set aside beforehand.
fn job(call: Call, n: usize) -> impl Fn() -> Option<u64> {
    let operands = Rng::new(32).uniform_limbs(8 * n);
    let memory = RefCell::new(operands.clone());
    move || {
        let mut memory = memory.borrow_mut();
        memory.copy_from_slice(&operands);
        // SAFETY: there are 8n limbs.
        let status = unsafe { call(memory.as_mut_ptr(), n) };
        assert!(matches!(status, QUOREM_OK | QUOREM_OUT_OF_MEMORY));
        (status == QUOREM_OK).then(|| digest(&*memory))
    }
}

#[test]
fn lack_of_memory_is_a_status() {
    a_refusal_is_a_status();
    // Other processors are tested under an emulator, which does not pass the cap on.
    if cfg!(target_arch = "x86_64") {
        a_full_address_space_is_a_status();
    }
}

fn a_refusal_is_a_status() {
    for (cpu, (name, call)) in Cpu::available().flat_map(|cpu| CALLS.map(|call| (cpu, call))) {
        at_every_point(name, &[("QUOREM_CPU", cpu.level().name())], job(call, 800));
    }
}

/// Caps the address space at what is in use and `spare` bytes, with nothing left free in the heap.
fn leave(spare: u64) {
    let status = std::fs::read_to_string("/proc/self/statm").unwrap().leak();
    let pages: u64 = status.split(' ').next().unwrap().parse().unwrap();
    // SAFETY: these calls only read their arguments. The blocks are never used or freed.
    unsafe {
        let cap = |bytes: u64| {
            let limit = libc::rlimit { rlim_cur: bytes as _, rlim_max: libc::RLIM_INFINITY };
            assert_eq!(libc::setrlimit(libc::RLIMIT_AS, &raw const limit), 0);
        };
        let in_use = pages * libc::sysconf(libc::_SC_PAGESIZE) as u64;
        cap(in_use);
        for size in (1..=64).map(|n| 16 * n - 8).chain([1 << 12, 1 << 16]).rev() {
            while !std::hint::black_box(libc::malloc(size)).is_null() {}
        }
        cap(in_use + spare);
    }
}

/// The C library allocates too, for threads and their variables, and not through Rust's allocator.
fn a_full_address_space_is_a_status() {
    let job = job(CALLS[0].1, 20_000);
    for cpu in [Cpu::PORTABLE, Cpu::available().last().unwrap()] {
        let variables = [("QUOREM_CPU", cpu.level().name()), ("QUOREM_THREADS", "2")];
        let [expected] = in_process(&variables, || Some([job()?])).unwrap();
        let outcomes = (0..24).map(|step| {
            let outcome = in_process(&variables, || {
                leave(step * step * (48 << 10));
                Some([job().unwrap_or(0)])
            });
            outcome.unwrap_or_else(|| panic!("{cpu:?} fails at step {step}"))
        });
        let outcomes: std::collections::BTreeSet<_> = outcomes.flatten().collect();
        assert_eq!(outcomes, [0, expected].into());
    }
}
