//! Both directions against ibig, at each level and with tiny thresholds too.

use quorem_limb::{Context, Error, Settings};
use quorem_radix::{Base, parse, print};
use quorem_testkit::{Rng, UBig, big, dirty, limbs, scaled};

fn assert_round_trip(cx: &Context, text: &str, value: &[u64], radix: u32) {
    let base = Base::new(radix).unwrap();
    let mut printed = vec![b'?'; base.digits_for(value)];
    let len = print(cx, &mut printed, value, base).unwrap();
    assert!(
        printed[..len] == *text.as_bytes(),
        "{} digits in base {radix}, {:?}",
        text.len(),
        **cx
    );
    for text in [text, &format!("000{}", text.to_uppercase())] {
        let mut parsed = dirty(base.limbs_for(text.len()));
        base.check(text.as_bytes()).unwrap();
        parse(cx, &mut parsed, text.as_bytes(), base).unwrap();
        assert!(big(&parsed) == big(value), "{} digits in base {radix}, {:?}", text.len(), **cx);
    }
}

fn any_radix(rng: &mut Rng) -> u32 {
    if rng.below(3) == 0 { 10 } else { 2 + rng.below(35) as u32 }
}

#[test]
fn structured_limbs() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(18);
        for most in [4, 10, 40, 150, 1500].into_iter().cycle().take(scaled(800)) {
            let a = rng.limbs_up_to(most);
            let radix = any_radix(&mut rng);
            assert_round_trip(&cx, &big(&a).in_radix(radix).to_string(), &a, radix);
        }
    }
}

#[test]
fn long_runs_of_the_least_and_the_greatest_digit() {
    for settings in Settings::every() {
        let cx = Context::new(settings);
        let mut rng = Rng::new(19);
        for most in [60, 700, 20_000].into_iter().cycle().take(scaled(300)) {
            let len = rng.size(most);
            let radix = any_radix(&mut rng);
            let longest = rng.size(2 * most);
            let mut text = String::from("1");
            while text.len() < len {
                let digit =
                    [0, radix - 1, radix / 2, rng.below(radix as usize) as u32][rng.below(4)];
                let run = rng.size(longest).min(len - text.len());
                text.extend(std::iter::repeat_n(char::from_digit(digit, radix).unwrap(), run));
            }
            assert_round_trip(
                &cx,
                &text,
                &limbs(&UBig::from_str_radix(&text, radix).unwrap()),
                radix,
            );
        }
    }
}

#[test]
fn powers_above_the_kept_rungs() {
    let cx = Context::current();
    let digits = 1_500_001;
    let mut power = quorem_fft::pow(&cx, &[10], digits as u64).unwrap();
    assert_round_trip(&cx, &format!("1{}", "0".repeat(digits)), &power, 10);
    quorem_limb::sub_limb(&mut power, 1);
    assert_round_trip(&cx, &"9".repeat(digits), &power, 10);
}

#[test]
fn only_digits_of_the_base_pass() {
    for radix in 2..=36 {
        for byte in 0..=u8::MAX {
            let expected = char::from(byte)
                .is_digit(radix)
                .then_some(())
                .ok_or(Error::InvalidDigit { position: 1 });
            assert_eq!(Base::new(radix).unwrap().check(&[b'1', byte, b'0']), expected);
        }
    }
    assert_eq!(Base::new(10).unwrap().check(b""), Err(Error::NoDigits));
    assert!([0, 1, 37].into_iter().all(|radix| Base::new(radix).is_err()));
}
