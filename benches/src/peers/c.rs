//! GMP and FLINT, loaded at run time from the folder that `build-peers` fills.
//!
//! `mpz` and `fmpz` integers have functions of the same names and shapes, so one driver serves
//! both.

use super::Peer;
use crate::jobs::into_room;
use crate::problem::{Answer, Case, Operation, Problem};
use crate::timing::Job;
use anyhow::{Context, Result, ensure};
use libloading::Library;
use std::ffi::{CStr, CString, c_char, c_int, c_long, c_ulong};
use std::path::Path;

/// Room for an `mpz_t`, which is two `int`s and a pointer, or for an `fmpz_t`, which is one word.
type Raw = [u64; 2];
type In = *const Raw;
type Out = *mut Raw;
type DivideLimbs =
    unsafe extern "C" fn(*mut u64, *mut u64, c_long, *const u64, c_long, *const u64, c_long);
type MultiplyLimbs = unsafe extern "C" fn(*mut u64, *const u64, *const u64, c_long);
/// FLINT's also returns a limb, in a register that the caller may ignore.
type SquareLimbs = unsafe extern "C" fn(*mut u64, *const u64, c_long);

#[derive(Clone, Copy)]
struct Functions {
    init: unsafe extern "C" fn(Out),
    clear: unsafe extern "C" fn(Out),
    set_str: unsafe extern "C" fn(Out, *const c_char, c_int) -> c_int,
    get_str: unsafe extern "C" fn(*mut c_char, c_int, In) -> *mut c_char,
    tdiv_qr: unsafe extern "C" fn(Out, Out, In, In),
    divexact: unsafe extern "C" fn(Out, In, In),
    sqrtrem: unsafe extern "C" fn(Out, Out, In),
    /// A FLINT from an older `build-peers` lacks these two.
    mpn_mul_n: Option<MultiplyLimbs>,
    mpn_sqr: Option<SquareLimbs>,
    /// GMP alone has the rest. For a gcd or an inverse, FLINT calls GMP.
    modular: Option<Modular>,
    rootrem: Option<unsafe extern "C" fn(Out, Out, In, c_ulong)>,
    mpn_tdiv_qr: Option<DivideLimbs>,
}

#[derive(Clone, Copy)]
struct Modular {
    gcd: unsafe extern "C" fn(Out, In, In),
    invert: unsafe extern "C" fn(Out, In, In) -> c_int,
    powm: unsafe extern "C" fn(Out, In, In, In),
}

impl Peer {
    /// GMP from `folder`, and FLINT if it is there too.
    pub fn in_c(folder: &Path) -> Result<Vec<Self>> {
        ensure!(
            size_of::<c_long>() == 8,
            "GMP and FLINT are timed only where a C long has 64 bits"
        );
        let load = |name: &'static str| {
            load(folder, name).with_context(|| {
                let folder = folder.display();
                format!(
                    "cannot load {name} from {folder}; `benches/build-peers {folder}` builds it"
                )
            })
        };
        let mut peers = vec![load("GMP")?];
        if folder.join("lib/libflint.so").exists() {
            peers.push(load("FLINT")?);
        }
        Ok(peers)
    }
}

fn load(folder: &Path, name: &'static str) -> Result<Peer> {
    let stem = name.to_lowercase();
    let is_gmp = name == "GMP";
    let path = folder.join(format!("lib/lib{stem}.so")).canonicalize()?;
    // SAFETY: the user names this file as GMP or FLINT, whose initialisers ask nothing of the
    // caller. It is never unloaded, so its functions stay valid.
    let library: &Library = Box::leak(Box::new(unsafe { Library::new(path.as_os_str()) }?));
    let prefix = if is_gmp { "__gmpz_" } else { "fmpz_" };
    let mpn_name = |name| format!("{}{name}", if is_gmp { "__gmpn_" } else { "flint_mpn_" });
    macro_rules! function {
        ($name:literal) => {
            library.get(format!("{prefix}{}", $name).as_bytes())
        };
    }
    // SAFETY: each type is the one that the library's header declares for the name, given that
    // a limb has 64 bits. `gmp_version` is a pointer to a string, and `flint_version` is a string.
    let (functions, version) = unsafe {
        let version = if is_gmp {
            let limb_bits = **library.get::<*const c_int>(b"__gmp_bits_per_limb")?;
            ensure!(limb_bits == 64, "its limbs have {limb_bits} bits");
            **library.get::<*const *const c_char>(b"__gmp_version")?
        } else {
            *library.get::<*const c_char>(b"flint_version")?
        };
        let functions = Functions {
            init: *function!("init")?,
            clear: *function!("clear")?,
            set_str: *function!("set_str")?,
            get_str: *function!("get_str")?,
            tdiv_qr: *function!("tdiv_qr")?,
            divexact: *function!("divexact")?,
            sqrtrem: *function!("sqrtrem")?,
            mpn_mul_n: library.get(mpn_name("mul_n").as_bytes()).ok().map(|symbol| *symbol),
            mpn_sqr: library.get(mpn_name("sqr").as_bytes()).ok().map(|symbol| *symbol),
            modular: match is_gmp {
                true => Some(Modular {
                    gcd: *function!("gcd")?,
                    invert: *function!("invert")?,
                    powm: *function!("powm")?,
                }),
                false => None,
            },
            rootrem: if is_gmp { Some(*function!("rootrem")?) } else { None },
            mpn_tdiv_qr: if is_gmp { Some(*library.get(b"__gmpn_tdiv_qr")?) } else { None },
        };
        (functions, CStr::from_ptr(version).to_string_lossy().into_owned())
    };
    let record = std::fs::read_to_string(folder.join(format!("{stem}.txt")));
    let build = record
        .map_or("not recorded, so it may not be at its best".into(), |text| text.trim().into());
    let solve = Box::new(move |problem| solve(functions, problem));
    Ok(Peer { name, version, build, is_c: true, solve })
}

/// Five initialised integers. None points into itself, so they may move.
struct State {
    c: Functions,
    a: Raw,
    b: Raw,
    exponent: Raw,
    value: Raw,
    rest: Raw,
    /// The digits to parse.
    digits: CString,
    /// A string, with room for any of the integers in base 10 or 16.
    text: Vec<u8>,
}

impl State {
    fn new(c: Functions, case: &Case) -> Self {
        let [a, b, exponent, value, rest] =
            [&case.a[..], &case.b, case.exponent(), &[], &[]].map(|limbs| {
                let digits = limbs.iter().rev().map(|limb| format!("{limb:016x}"));
                let hex: String =
                    ["0".into()].into_iter().chain(digits).chain(["\0".into()]).collect();
                let mut raw = Raw::default();
                // SAFETY: `raw` has room for an integer, and `hex` ends in a zero byte.
                unsafe {
                    (c.init)(&mut raw);
                    (c.set_str)(&mut raw, hex.as_ptr().cast(), 16);
                }
                raw
            });
        // No answer exceeds the first operand, and a limb has at most 20 digits. The libraries
        // want a few bytes more, for a sign and the terminator.
        let text = vec![0; 20 * case.a.len() + case.text.len() + 32];
        Self {
            c,
            a,
            b,
            exponent,
            value,
            rest,
            digits: CString::new(&*case.text).unwrap_or_default(),
            text,
        }
    }

    fn limbs(&self, number: &Raw) -> Vec<u64> {
        let mut hex = vec![0u8; self.text.len()];
        // SAFETY: `number` is one of the five, and `hex` is as long as `text`.
        unsafe { (self.c.get_str)(hex.as_mut_ptr().cast(), 16, number) };
        let limb = |digits| u64::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        string(&hex).rchunks(16).map_while(limb).collect()
    }

    fn answer(&self) -> Answer {
        let text = string(&self.text).to_vec();
        Answer { value: self.limbs(&self.value), rest: self.limbs(&self.rest), text }
    }
}

impl Drop for State {
    fn drop(&mut self) {
        for number in
            [&mut self.a, &mut self.b, &mut self.exponent, &mut self.value, &mut self.rest]
        {
            // SAFETY: it is initialised, and is not used again.
            unsafe { (self.c.clear)(number) };
        }
    }
}

fn string(buffer: &[u8]) -> &[u8] {
    CStr::from_bytes_until_nul(buffer).map_or(&[], CStr::to_bytes)
}

fn solve(c: Functions, problem: Problem) -> Option<Job> {
    macro_rules! job {
        (|$s:ident| $call:expr) => {
            problem.job(
                |case| State::new(c, case),
                // SAFETY: the integers of a `State` are initialised and distinct, `digits` ends in
                // a zero byte, and `text` has room for `a`.
                move |_, $s| _ = unsafe { $call },
                State::answer,
            )
        };
    }
    Some(match (problem.operation, c.mpn_tdiv_qr, c.rootrem) {
        (Operation::DivRem, Some(divide), _) => division_on_limbs(divide, problem),
        (Operation::DivRem, ..) => job!(|s| (c.tdiv_qr)(&mut s.value, &mut s.rest, &s.a, &s.b)),
        (Operation::Product, ..) => product_on_limbs(c.mpn_mul_n?, problem),
        (Operation::Square, ..) => square_on_limbs(c.mpn_sqr?, problem),
        (Operation::Exact, ..) => job!(|s| (c.divexact)(&mut s.value, &s.a, &s.b)),
        (Operation::SquareRoot, ..) => job!(|s| (c.sqrtrem)(&mut s.value, &mut s.rest, &s.a)),
        (Operation::CubeRoot, _, Some(root)) => job!(|s| root(&mut s.value, &mut s.rest, &s.a, 3)),
        (Operation::Print, ..) => job!(|s| (c.get_str)(s.text.as_mut_ptr().cast(), 10, &s.a)),
        (Operation::Parse, ..) => job!(|s| (c.set_str)(&mut s.value, s.digits.as_ptr(), 10)),
        (Operation::Gcd | Operation::Inverse | Operation::Power, ..) => {
            let Modular { gcd, invert, powm } = c.modular?;
            match problem.operation {
                Operation::Gcd => job!(|s| gcd(&mut s.value, &s.a, &s.b)),
                Operation::Inverse => job!(|s| invert(&mut s.value, &s.a, &s.b)),
                _ => job!(|s| powm(&mut s.value, &s.a, &s.exponent, &s.b)),
            }
        }
        _ => return None,
    })
}

/// GMP's fastest way to divide, and the same shape of call as quorem's.
fn division_on_limbs(divide: DivideLimbs, problem: Problem) -> Job {
    into_room(problem, move |Case { a, b, .. }, Answer { value: q, rest: r, .. }| {
        assert!(a.len() >= b.len() && b.last().is_some_and(|&top| top != 0));
        let a_len = a.len() as c_long;
        let b_len = b.len() as c_long;
        // SAFETY: the operands are as asserted, and `into_room` has given the quotient
        // `a_len - b_len + 1` limbs and the remainder `b_len`.
        unsafe { divide(q.as_mut_ptr(), r.as_mut_ptr(), 0, a.as_ptr(), a_len, b.as_ptr(), b_len) };
        Ok(())
    })
}

fn product_on_limbs(multiply: MultiplyLimbs, problem: Problem) -> Job {
    into_room(problem, move |Case { a, b, .. }, Answer { value: p, .. }| {
        assert!(!a.is_empty() && a.len() == b.len());
        // SAFETY: the operands are as asserted, and `into_room` has given `p` the limbs of both.
        unsafe { multiply(p.as_mut_ptr(), a.as_ptr(), b.as_ptr(), a.len() as c_long) };
        Ok(())
    })
}

fn square_on_limbs(square: SquareLimbs, problem: Problem) -> Job {
    into_room(problem, move |Case { a, .. }, Answer { value: p, .. }| {
        assert!(!a.is_empty());
        // SAFETY: `into_room` has given `p` twice the limbs of `a`.
        unsafe { square(p.as_mut_ptr(), a.as_ptr(), a.len() as c_long) };
        Ok(())
    })
}
