//! The functions under GMP's names, each with the job that decides who takes a call.
//!
//! GMP's `mp_size_t` is a `long`, which is passed as a `usize` is. A negative one reads as too
//! large.

use crate::choice::Family::{self, *};
use crate::choice::Job;
use crate::host::{Address, HOSTS, Host};
use crate::mpn;
use crate::mpz::{self, Mpz, Round};
use core::ffi::{CStr, c_char, c_int};
use core::ptr::null_mut;
use libc::FILE;

/// Defines functions that jump to GMP's if it is known to take the `job`, and otherwise offer it to
/// `compute`. Each is `like` the `mpn` function that does its work in GMP. `at_most` is a bound on
/// the size of the job that is quicker to find, for calls that take only a few nanoseconds.
///
/// All of these have plain frames, and the ABI that lets an exception pass, since some programs
/// leave GMP by `longjmp` or `throw` when memory runs out.
macro_rules! stand_in {
    ($(
        $(#[$doc:meta])*
        $visibility:vis fn $name:ident($($argument:ident: $type:ty),*) $(-> $value:ty)? {
            like: $on_limbs:ident,
            $(at_most: $bound:expr,)?
            job: $job:expr,
            compute: |$host:pat_param| $compute:expr
        }
    )*) => {
        /// The functions of GMP that this library stands in for.
        #[derive(Clone, Copy, PartialEq)]
        #[allow(non_camel_case_types, reason = "these are GMP's names")]
        pub(crate) enum Function { $($name,)* }

        impl Function {
            pub const ALL: [Self; [$(Self::$name),*].len()] = [$(Self::$name),*];

            pub fn name(self) -> &'static CStr {
                let name = match self { $(Self::$name => concat!("__g", stringify!($name), "\0"),)* };
                CStr::from_bytes_until_nul(name.as_bytes()).unwrap_or_default()
            }

            pub fn on_limbs(self) -> Self {
                match self { $(Self::$name => Self::$on_limbs,)* }
            }

            /// The entry point for the callers of `HOSTS[host]`. The first is the exported one.
            pub fn entry(self, host: usize) -> Address {
                match self {$(Self::$name => {
                    use entries::$name as entry;
                    let entries: [_; HOSTS.len()] = [
                        $name, entry::<1>, entry::<2>, entry::<3>, entry::<4>,
                        entry::<5>, entry::<6>, entry::<7>, entry::<8>,
                    ];
                    entries[host] as Address
                })*}
            }
        }

        /// For each function, a cast from its address. That must be one of a function of this name.
        pub(crate) mod signatures {
            use super::*;
            $(
                #[inline(always)]
                pub unsafe fn $name(address: Address) -> unsafe extern "C-unwind" fn($($type),*) $(-> $value)? {
                    // SAFETY: the caller vouches for the address.
                    unsafe { core::mem::transmute::<Address, unsafe extern "C-unwind" fn($($type),*) $(-> $value)?>(address) }
                }
            )*
        }

        /// Kept apart from the entries, so that a small call saves no register.
        pub(crate) mod attempts {
            use super::*;
            $(
                #[inline(never)]
                #[allow(clippy::too_many_arguments, reason = "all but one are GMP's")]
                pub unsafe extern "C-unwind" fn $name($($argument: $type,)* host: &'static Host) $(-> $value)? {
                    // SAFETY: the caller vouches for the arguments, and an address from `attempt`
                    // is that of a function of this name.
                    unsafe {
                        let $host = host;
                        #[allow(clippy::useless_conversion, reason = "only some need it")]
                        let compute = move || $compute.map_err(Into::into);
                        match host.attempt(Function::$name, $job, compute) {
                            Ok(value) => value,
                            Err(gmp) => signatures::$name(gmp)($($argument),*),
                        }
                    }
                }
            )*
        }

        mod entries {
            use super::*;
            $(
                #[inline(always)]
                pub unsafe extern "C-unwind" fn $name<const HOST: usize>($($argument: $type),*) $(-> $value)? {
                    let host = &HOSTS[HOST];
                    // SAFETY: the caller's promise is handed on, and a size is only known to be
                    // GMP's once its functions are known.
                    unsafe {
                        let is_gmps = |job: Job| host.verdicts(job.family).is_gmps(job.limbs);
                        if $(host.takes_all_up_to($bound) ||)? is_gmps($job) {
                            signatures::$name(host.function(Function::$name))($($argument),*)
                        } else {
                            attempts::$name($($argument,)* host)
                        }
                    }
                }
            )*
        }

        $(
            $(#[$doc])*
            ///
            /// # Safety
            /// The arguments are as GMP asks, and no other thread writes an operand or reads a
            /// result during the call.
            #[cfg_attr(feature = "preload", unsafe(export_name = concat!("__g", stringify!($name))))]
            $visibility unsafe extern "C-unwind" fn $name($($argument: $type),*) $(-> $value)? {
                // SAFETY: the caller's promise is handed on.
                unsafe { entries::$name::<0>($($argument),*) }
            }
        )*
    };
}

stand_in! {
    /// Writes the `an + bn` limbs of a·b, and returns the top one.
    pub fn mpn_mul(p: *mut u64, a: *const u64, an: usize, b: *const u64, bn: usize) -> u64 {
        like: mpn_mul,
        at_most: bn,
        job: Job::on_pair(Mul, an, bn),
        compute: |_| mpn::mul(p, a, an, b, bn)
    }

    /// Writes the `2 * n` limbs of a·b, where both have `n`.
    pub fn mpn_mul_n(p: *mut u64, a: *const u64, b: *const u64, n: usize) {
        like: mpn_mul_n,
        at_most: n,
        job: Job::new(Mul, n),
        compute: |_| mpn::mul(p, a, n, b, n).map(drop)
    }

    /// Writes the `2 * n` limbs of a².
    pub fn mpn_sqr(p: *mut u64, a: *const u64, n: usize) {
        like: mpn_sqr,
        at_most: n,
        job: Job::new(Sqr, n),
        compute: |_| mpn::mul(p, a, n, a, n).map(drop)
    }

    /// Writes the `an - dn + 1` limbs of a / d and the `dn` of a % d, which may lie on top of a.
    /// The top limb of d is not zero, `an >= dn`, and `fraction` is zero.
    pub fn mpn_tdiv_qr(
        q: *mut u64, r: *mut u64, fraction: usize, a: *const u64, an: usize, d: *const u64, dn: usize
    ) {
        like: mpn_tdiv_qr,
        at_most: dn,
        job: Job::division(DivRem, an, dn),
        compute: |_| mpn::div_rem(q, r, fraction, a, an, d, dn)
    }

    /// The quotient of [`mpn_tdiv_qr`] alone. `scratch` is for GMP: `an + 1` limbs, which may be a.
    pub fn mpn_div_q(
        q: *mut u64, a: *const u64, an: usize, d: *const u64, dn: usize, scratch: *mut u64
    ) {
        like: mpn_div_q,
        at_most: dn,
        job: Job::division(Div, an, dn),
        compute: |_| mpn::div(q, a, an, d, dn)
    }

    /// The quotient of [`mpn_tdiv_qr`], where d divides a.
    pub fn mpn_divexact(q: *mut u64, a: *const u64, an: usize, d: *const u64, dn: usize) {
        like: mpn_divexact,
        at_most: dn,
        job: Job::division(DivExact, an, dn),
        compute: |_| mpn::div_exact(q, a, an, d, dn)
    }

    /// Writes the ⌈`n` / 2⌉ limbs of s = ⌊√a⌋, and returns the length of a - s². That remainder
    /// goes to `r`, which is null, or a itself, or else has room for `n` limbs.
    pub fn mpn_sqrtrem(s: *mut u64, r: *mut u64, a: *const u64, n: usize) -> usize {
        like: mpn_sqrtrem,
        job: Job::new(if r.is_null() { Sqrt } else { SqrtRem }, n),
        compute: |_| mpn::sqrt_rem(s, r, a, n)
    }

    /// Writes the digits of a in a base from 2 to 256, as values and not as ASCII, and returns how
    /// many there are. `text` has room for the largest number of `n` limbs and one digit more.
    /// GMP may overwrite a.
    pub fn mpn_get_str(text: *mut u8, base: c_int, a: *mut u64, n: usize) -> usize {
        like: mpn_get_str,
        job: mpn::conversion_job([PrintDecimal, PrintOther], base, n),
        compute: |_| mpn::print(text, base, a, n)
    }

    /// Reads `len` digits such as [`mpn_get_str`] writes, and returns the length of their value.
    /// `a` has room for the largest number of `len` digits and one limb more.
    pub fn mpn_set_str(a: *mut u64, text: *const u8, len: usize, base: c_int) -> usize {
        like: mpn_set_str,
        job: mpn::conversion_job([ParseDecimal, ParseOther], base, len / mpn::DECIMALS_IN_LIMB),
        compute: |_| mpn::parse(a, text, len, base)
    }

    /// Writes the gcd of a and b, which is no longer than b, and returns its length. GMP may
    /// overwrite both.
    fn mpn_gcd(g: *mut u64, a: *mut u64, an: usize, b: *mut u64, bn: usize) -> usize {
        like: mpn_gcd,
        at_most: bn,
        job: Job::on_pair(Gcd, an, bn),
        compute: |_| mpn::gcd(g, a, an, b, bn)
    }

    /// As [`mpn_gcd`], and writes the smallest s with s·a ≡ g modulo b, and its length with its sign.
    fn mpn_gcdext(
        g: *mut u64, s: *mut u64, s_size: *mut isize, a: *mut u64, an: usize, b: *mut u64, bn: usize
    ) -> usize {
        like: mpn_gcdext,
        at_most: bn,
        job: Job::on_pair(GcdExt, an, bn),
        compute: |_| mpn::gcd_ext(g, s, s_size, a, an, b, bn)
    }

    /// p = a·b.
    fn mpz_mul(p: *mut Mpz, a: *const Mpz, b: *const Mpz) {
        like: mpn_mul,
        at_most: mpz::len_bound(b),
        job: product_job(a, b),
        compute: |host| mpz::mul(host, p, a, b)
    }

    /// sum += a·b.
    fn mpz_addmul(sum: *mut Mpz, a: *const Mpz, b: *const Mpz) {
        like: mpn_mul,
        at_most: mpz::len_bound(b),
        job: product_job(a, b),
        compute: |host| mpz::add_product(host, sum, a, b, false)
    }

    /// sum -= a·b.
    fn mpz_submul(sum: *mut Mpz, a: *const Mpz, b: *const Mpz) {
        like: mpn_mul,
        at_most: mpz::len_bound(b),
        job: product_job(a, b),
        compute: |host| mpz::add_product(host, sum, a, b, true)
    }

    /// n / d, rounded toward zero, and its remainder.
    fn mpz_tdiv_qr(q: *mut Mpz, r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [q, r], n, d, Round::Truncate)
    }

    /// That quotient alone.
    fn mpz_tdiv_q(q: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_div_q,
        at_most: mpz::len_bound(d),
        job: division_job(Div, n, d),
        compute: |host| mpz::divide(host, [q, null_mut()], n, d, Round::Truncate)
    }

    /// That remainder alone.
    fn mpz_tdiv_r(r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [null_mut(), r], n, d, Round::Truncate)
    }

    /// n / d, rounded down, and its remainder.
    fn mpz_fdiv_qr(q: *mut Mpz, r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [q, r], n, d, Round::Floor)
    }

    /// That quotient alone.
    fn mpz_fdiv_q(q: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [q, null_mut()], n, d, Round::Floor)
    }

    /// That remainder alone.
    fn mpz_fdiv_r(r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [null_mut(), r], n, d, Round::Floor)
    }

    /// n / d, rounded up, and its remainder.
    fn mpz_cdiv_qr(q: *mut Mpz, r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [q, r], n, d, Round::Ceiling)
    }

    /// That quotient alone.
    fn mpz_cdiv_q(q: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [q, null_mut()], n, d, Round::Ceiling)
    }

    /// That remainder alone.
    fn mpz_cdiv_r(r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [null_mut(), r], n, d, Round::Ceiling)
    }

    /// The remainder that is not negative.
    fn mpz_mod(r: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_tdiv_qr,
        at_most: mpz::len_bound(d),
        job: division_job(DivRem, n, d),
        compute: |host| mpz::divide(host, [null_mut(), r], n, d, Round::Euclid)
    }

    /// n / d, where d divides n.
    fn mpz_divexact(q: *mut Mpz, n: *const Mpz, d: *const Mpz) {
        like: mpn_divexact,
        at_most: mpz::len_bound(d),
        job: division_job(DivExact, n, d),
        compute: |host| mpz::div_exact(host, q, n, d)
    }

    /// Whether d divides n. GMP finds that from the low end, faster than it divides.
    fn mpz_divisible_p(n: *const Mpz, d: *const Mpz) -> c_int {
        like: mpn_tdiv_qr,
        job: Job { is_like_trial: false, ..division_job(DivRem, n, d) },
        compute: |_| mpz::is_divisible(n, d).map(c_int::from)
    }

    /// s = ⌊√a⌋.
    fn mpz_sqrt(s: *mut Mpz, a: *const Mpz) {
        like: mpn_sqrtrem,
        job: Job::new(Sqrt, mpz::len(a)),
        compute: |host| mpz::sqrt_rem(host, s, null_mut(), a)
    }

    /// s = ⌊√a⌋ and r = a - s².
    fn mpz_sqrtrem(s: *mut Mpz, r: *mut Mpz, a: *const Mpz) {
        like: mpn_sqrtrem,
        job: Job::new(SqrtRem, mpz::len(a)),
        compute: |host| mpz::sqrt_rem(host, s, r, a)
    }

    /// g = gcd(a, b).
    fn mpz_gcd(g: *mut Mpz, a: *const Mpz, b: *const Mpz) {
        like: mpn_gcd,
        at_most: mpz::len_bound(b),
        job: Job::on_pair(Gcd, mpz::len(a), mpz::len(b)),
        compute: |host| mpz::gcd(host, g, a, b)
    }

    /// The same, with g = s·a + t·b. A result that is not wanted is null.
    fn mpz_gcdext(g: *mut Mpz, s: *mut Mpz, t: *mut Mpz, a: *const Mpz, b: *const Mpz) {
        like: mpn_gcdext,
        at_most: mpz::len_bound(b),
        job: Job::on_pair(GcdExt, mpz::len(a), mpz::len(b)),
        compute: |host| mpz::gcd_ext(host, [g, s, t], a, b)
    }

    /// x = 1/a modulo m. Returns whether there is one.
    fn mpz_invert(x: *mut Mpz, a: *const Mpz, m: *const Mpz) -> c_int {
        like: mpn_gcdext,
        at_most: mpz::len_bound(m),
        job: Job::on_pair(GcdExt, mpz::len(a), mpz::len(m)),
        compute: |host| mpz::invert(host, x, a, m).map(c_int::from)
    }

    /// r = a^e modulo m. Like GMP's own, this does not run in constant time.
    fn mpz_powm(r: *mut Mpz, a: *const Mpz, e: *const Mpz, m: *const Mpz) {
        like: mpz_powm,
        at_most: mpz::len_bound(m),
        job: mpz::power_job(a, e, m),
        compute: |host| mpz::pow_mod(host, r, a, e, m)
    }

    /// The text of a, in a new block if `text` is null.
    fn mpz_get_str(text: *mut c_char, base: c_int, a: *const Mpz) -> *mut c_char {
        like: mpn_get_str,
        job: mpz::print_job(base, a),
        compute: |host| mpz::get_str(host, text, base, a)
    }

    /// Writes the text of a.
    fn mpz_out_str(stream: *mut FILE, base: c_int, a: *const Mpz) -> usize {
        like: mpn_get_str,
        job: mpz::print_job(base, a),
        compute: |host| mpz::out_str(host, stream, base, a)
    }

    /// Sets a from a text.
    fn mpz_set_str(a: *mut Mpz, text: *const c_char, base: c_int) -> c_int {
        like: mpn_set_str,
        job: mpz::parse_job(text, base),
        compute: |host| mpz::set_str(host, a, text, base)
    }

    /// Initialises a from a text.
    fn mpz_init_set_str(a: *mut Mpz, text: *const c_char, base: c_int) -> c_int {
        like: mpn_set_str,
        job: mpz::parse_job(text, base),
        compute: |host| mpz::init_set_str(host, a, text, base)
    }

    /// Reads a from a stream. Its size is not yet known, so it counts as the largest.
    fn mpz_inp_str(a: *mut Mpz, stream: *mut FILE, base: c_int) -> usize {
        like: mpz_inp_str,
        job: Job::new(ParseDecimal, if matches!(base, 0 | 10) { usize::MAX } else { 0 }),
        compute: |host| mpz::inp_str(host, a, stream, base)
    }
}

/// # Safety
/// Both are integers.
#[inline(always)]
unsafe fn product_job(a: *const Mpz, b: *const Mpz) -> Job {
    // SAFETY: the caller's promise is handed on.
    unsafe { Job::on_pair(if a == b { Sqr } else { Mul }, mpz::len(a), mpz::len(b)) }
}

/// # Safety
/// Both are integers.
#[inline(always)]
unsafe fn division_job(family: Family, n: *const Mpz, d: *const Mpz) -> Job {
    // SAFETY: the caller's promise is handed on.
    unsafe { Job::division(family, mpz::len(n), mpz::len(d)) }
}

impl Function {
    /// The function of GMP that a trial of this family times.
    pub fn measured_for(family: Family) -> Self {
        match family {
            Mul => Self::mpn_mul_n,
            Sqr => Self::mpn_sqr,
            DivRem => Self::mpn_tdiv_qr,
            Div => Self::mpn_div_q,
            DivExact => Self::mpn_divexact,
            SqrtRem | Sqrt => Self::mpn_sqrtrem,
            PrintDecimal | PrintOther => Self::mpn_get_str,
            ParseDecimal | ParseOther => Self::mpn_set_str,
            Gcd => Self::mpn_gcd,
            GcdExt => Self::mpn_gcdext,
            PowMod => Self::mpz_powm,
        }
    }

    /// The family of most calls.
    pub fn family(self) -> Family {
        match self.on_limbs() {
            _ if self == Self::mpz_sqrt => Sqrt,
            Self::mpn_mul | Self::mpn_mul_n => Mul,
            Self::mpn_sqr => Sqr,
            Self::mpn_tdiv_qr => DivRem,
            Self::mpn_div_q => Div,
            Self::mpn_divexact => DivExact,
            Self::mpn_sqrtrem => SqrtRem,
            Self::mpn_get_str => PrintDecimal,
            Self::mpn_gcd => Gcd,
            Self::mpn_gcdext => GcdExt,
            Self::mpz_powm => PowMod,
            _ => ParseDecimal,
        }
    }
}
