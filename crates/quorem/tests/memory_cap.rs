//! Every operation keeps to the cap that it is given, and says how low that may be.
#![cfg(all(feature = "std", target_pointer_width = "64"))]

use ibig::UBig;
use quorem::{Error, Integer, Sign, limbs};
use quorem_testkit::{Rng, congruent, scaled};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(LIVE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the system's allocator gave this block.
        unsafe { System.dealloc(block, layout) }
    }
}

/// An integer that is never copied, so that only quorem's own memory is counted.
struct Natural(Vec<u64>);

impl Integer for Natural {
    fn with_limbs<R>(
        &self,
        read: impl FnOnce(Sign, &[u64]) -> Result<R, Error>,
    ) -> Result<R, Error> {
        read(Sign::Positive, &self.0)
    }

    fn build(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Result<Sign, Error>,
    ) -> Result<Self, Error> {
        let mut limbs = vec![0; len];
        fill(&mut limbs).map(|_| Self(limbs))
    }
}

type Results = Result<Vec<Vec<u64>>, Error>;

/// What `job` returns under `cap`, and the most bytes that it held besides that.
fn measure(cap: Option<usize>, job: &dyn Fn() -> Results) -> (Results, usize) {
    quorem::set_memory_cap(cap);
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let results = job();
    let result_bytes: usize = results.iter().flatten().map(|result| 8 * result.capacity()).sum();
    (results, (PEAK.load(Relaxed) - before).saturating_sub(result_bytes))
}

fn keeps_to_every_cap(name: &str, job: &dyn Fn() -> Results) {
    let Err(Error::MemoryCap { needed }) = measure(Some(1), job).0 else {
        panic!("{name} ignores the cap");
    };
    assert_eq!(measure(Some(needed - 1), job).0, Err(Error::MemoryCap { needed }), "{name}");
    let expected = measure(None, job).0.unwrap();
    for cap in [needed, 3 * needed / 2, 5 * needed / 2, 4 * needed] {
        let (results, peak) = measure(Some(cap), job);
        assert!(results.as_ref() == Ok(&expected), "{name} under {cap}: {:?}", results.err());
        assert!(peak <= cap, "{name} took {peak} bytes under a cap of {cap}");
    }
}

/// One test, as the allocator and the cap belong to the whole process.
#[test]
fn the_cap_holds() {
    let n = scaled(120_000).max(20_000);
    let mut rng = Rng::new(15);
    let [a, b, short, other, longer] =
        [2 * n, n, n / 5, n / 5, 3 * n / 2].map(|len| Natural(rng.uniform_limbs(len)));
    let one = |result: Result<Natural, Error>| Ok(vec![result?.0]);
    let two = |results: Result<(Natural, Natural), Error>| results.map(|(x, y)| vec![x.0, y.0]);
    let product = quorem::mul(&b, &b).unwrap();
    let text = quorem::to_string_radix(&b, 10).unwrap();
    let odd = Natural([&[1], &b.0[1..]].concat());
    let prepared = quorem::Divisor::new(&b).unwrap();
    let small = |value| Natural(vec![value]);
    let jobs: [(&str, &dyn Fn() -> Results); _] = [
        ("div_rem", &|| two(quorem::div_rem(&a, &b))),
        ("a long quotient", &|| two(quorem::div_rem(&a, &short))),
        ("a short quotient", &|| two(quorem::div_rem(&longer, &b))),
        ("div", &|| one(quorem::div(&a, &b))),
        ("rem", &|| one(quorem::rem(&a, &b))),
        ("a prepared divisor", &|| two(prepared.div_rem(&a))),
        ("div_exact_trusted", &|| one(quorem::div_exact_trusted(&product, &b))),
        ("div_exact", &|| one(quorem::div_exact(&product, &b))),
        ("mul", &|| one(quorem::mul(&a, &b))),
        ("a square", &|| one(quorem::mul(&a, &a))),
        ("pow", &|| one(quorem::pow(&small(3), 40 * n as u64))),
        ("sqrt_rem", &|| two(quorem::sqrt_rem(&a))),
        ("root_rem", &|| two(quorem::root_rem(&b, 3))),
        ("from_str_radix", &|| one(quorem::from_str_radix(&text, 10))),
        ("a p-adic inverse", &|| one(quorem::adic::inverse(&small(2), &small(3), 10 * n as u64))),
        ("gcd", &|| one(quorem::gcd(&short, &other))),
        ("gcd_ext", &|| quorem::gcd_ext(&short, &other).map(|(g, s, t)| vec![g.0, s.1.0, t.1.0])),
        ("pow_mod", &|| one(quorem::pow_mod(&a, &small(5), &short))),
        ("a 2-adic inverse", &|| {
            let mut x = vec![0; n];
            limbs::inverse(&mut x, &odd.0).map(|()| vec![x])
        }),
        ("to_digits", &|| {
            let mut digits = vec![0; text.len() / 8 + 2];
            limbs::to_digits(bytemuck::cast_slice_mut(&mut digits), &b.0, 10).map(|_| vec![digits])
        }),
    ];
    for (threads, (name, job)) in [1, 3].into_iter().cycle().zip(jobs) {
        quorem::set_threads(threads);
        keeps_to_every_cap(name, job);
    }

    let divide = jobs[0].1;
    let twice_the_dividend = 2 * 8 * a.0.len();
    let results = measure(Some(twice_the_dividend + (1 << 20)), divide).0.unwrap();
    assert!(congruent(&a.0, &results[0], &b.0, &results[1]));

    // What is kept between calls is within its share, and goes when the cap is set.
    quorem::set_threads(1);
    drop(measure(None, divide));
    let kept = LIVE.load(Relaxed);
    quorem::set_memory_cap(Some(32 << 20));
    let freed = LIVE.load(Relaxed);
    assert!(kept - freed > twice_the_dividend);
    drop(divide());
    assert!(LIVE.load(Relaxed) - freed < 3 << 19);

    quorem::set_memory_cap(Some(1));
    assert_eq!(quorem::div(&UBig::from(7u8).pow(900), &UBig::from(7u8).pow(899)), Ok(7u8.into()));
}
