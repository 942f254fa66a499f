//! One suite for every adapter, against each library's own operators.

mod division;
mod family;
mod memory;
mod peer;

use peer::Peer;

macro_rules! suite {
    ($($name:ident: $type:ty, signed: $signed:literal;)+) => {$(
        impl Peer for $type {
            const SIGNED: bool = $signed;
        }

        mod $name {
            #[test]
            fn operators() {
                let number = |limbs: &[u64]| <$type as crate::Peer>::of(limbs);
                let a = number(&[5; 150]);
                for b in [number(&[7]), number(&[3; 70])] {
                    let divisor = quorem::Divisor::new(&b).unwrap();
                    let expected = [a.clone() / b.clone(), a.clone() % b];
                    assert_eq!([&a / &divisor, &a % &divisor], expected);
                    let [mut q, mut r] = [a.clone(), a.clone()];
                    q /= &divisor;
                    r %= &divisor;
                    assert_eq!([q, r], expected);
                }
            }

            suite!(@tests $type; division: roundings, exact, errors);
            suite!(@tests $type; family: products, text, roots, reals, inverses);
            suite!(@tests $type; memory: refusals);
        }
    )+};
    (@tests $type:ty; $module:ident: $($test:ident),+) => {$(
        #[test]
        fn $test() {
            crate::$module::$test::<$type>();
        }
    )+};
}

suite! {
    ibig_unsigned: ibig::UBig, signed: false;
    ibig_signed: ibig::IBig, signed: true;
    num_bigint_unsigned: num_bigint::BigUint, signed: false;
    num_bigint_signed: num_bigint::BigInt, signed: true;
    dashu_unsigned: dashu_int::UBig, signed: false;
    dashu_signed: dashu_int::IBig, signed: true;
}

#[cfg(feature = "num-bigint-04")]
suite! {
    num_bigint_04_unsigned: num_bigint_04::BigUint, signed: false;
    num_bigint_04_signed: num_bigint_04::BigInt, signed: true;
}

#[cfg(feature = "malachite")]
suite! {
    malachite_unsigned: malachite_nz::natural::Natural, signed: false;
    malachite_signed: malachite_nz::integer::Integer, signed: true;
}

#[cfg(feature = "rug")]
suite! {
    rug_signed: rug::Integer, signed: true;
}

#[test]
fn a_divisor_serves_every_library() {
    let divisor = quorem::Divisor::new(&num_bigint::BigInt::from(-7)).unwrap();
    assert_eq!(divisor.div_rem(&dashu_int::IBig::from(23)), Ok(((-3).into(), 2.into())));
    assert_eq!(divisor.rem(&ibig::UBig::from(23u8)), Ok(2u8.into()));
    assert_eq!(divisor.div(&ibig::UBig::from(23u8)), Err(quorem::Error::NegativeResult));
}

#[test]
fn divisors_are_values() {
    let of = |value: i32| quorem::Divisor::new(&ibig::IBig::from(value)).unwrap();
    let divisors = std::collections::HashSet::from([of(7), of(7).clone(), of(-7), of(8)]);
    assert_eq!(divisors.len(), 3);
    assert!(divisors.contains(&quorem::Divisor::new(&dashu_int::UBig::from(8u8)).unwrap()));
}
