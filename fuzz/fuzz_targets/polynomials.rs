//! Products, series and division over each kind of coefficient, against the quadratic product.
#![no_main]

use ibig::IBig;
use quorem_fuzz::{Input, UBig, signed, steer};
use quorem_ring::{
    Coefficients, Error, Fraction, Laurent, Modulus, Polynomial, Rationals, WordModulus,
};

/// A coefficient as a numerator and a denominator.
type Pair = [IBig; 2];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    match input.below(3) {
        0 => {
            let m = input.limb().max(2);
            let value = |input: &mut Input| (m - 1).wrapping_sub(input.limb());
            let over = WordModulus::new(m).unwrap();
            let pair = |&x: &u64| [x.into(), 1.into()];
            check(input, over, 120, value, Reference { modulus: m.into(), pair });
        }
        1 => {
            let m = input.natural(6) + 2u8;
            let value = |input: &mut Input| &m - 1u8 - input.natural(6) % &m;
            let over = Modulus::new(m.clone()).unwrap();
            let pair = |x: &UBig| [x.into(), 1.into()];
            check(input, over, 70, value, Reference { modulus: m.clone().into(), pair });
        }
        _ => {
            let pair = |x: &Fraction| [x.numerator().clone(), x.denominator().clone()];
            let b = check(input, Rationals, 36, fraction, Reference { modulus: 0.into(), pair });
            let b = Laurent::new(i64::from(input.byte()) - 128, b).unwrap();
            let Some(degree) = b.series().degree() else { return };
            let x = b.inverse(degree + 1).unwrap();
            assert!(x.valuation() == -b.valuation() && x.inverse(degree + 1) == Ok(b));
        }
    }
});

fn fraction(input: &mut Input) -> Fraction {
    let size = if input.below(4) == 3 { input.limb() } else { input.below(5) as u64 };
    Fraction::new(signed(input, size.into()), input.pick(&[1, 1, -2, 3, 12, 35]).into()).unwrap()
}

/// Arithmetic on coefficients with ibig alone. The rationals have the modulus 0.
struct Reference<F> {
    modulus: IBig,
    pair: F,
}

impl<F> Reference<F> {
    fn is_unit(&self, [x, _]: &Pair) -> bool {
        *x != 0.into() && (self.modulus == 0.into() || x.gcd(&self.modulus) == 1.into())
    }

    fn pairs<C: Coefficients>(&self, p: &Polynomial<C>) -> Vec<Pair>
    where
        F: Fn(&C::Value) -> Pair,
    {
        p.coefficients().unwrap().iter().map(&self.pair).collect()
    }

    /// Whether `total` = `a`·`b` + `c`, in the lowest `terms` terms.
    fn holds(&self, total: &[Pair], [a, b, c]: [&[Pair]; 3], terms: usize) -> bool {
        let plus = |[p, q]: Pair, [r, s]: Pair| match q == s {
            true => [p + r, q],
            false => [p * &s + r * &q, q * s],
        };
        (0..terms).all(|k| {
            let factors = a.iter().take(k + 1).enumerate();
            let factors = factors.filter_map(|(i, a)| Some((a, b.get(k - i)?)));
            let products = factors.map(|([p, q], [r, s])| [p * r, q * s]);
            let others =
                c.get(k).cloned().into_iter().chain(total.get(k).map(|[p, q]| [-p, q.clone()]));
            let [gap, _] = products.chain(others).fold([0.into(), 1.into()], plus);
            gap == 0.into() || self.modulus != 0.into() && gap % &self.modulus == 0.into()
        })
    }
}

/// Returns the divisor that it made.
fn check<C: Coefficients>(
    input: &mut Input,
    over: C,
    most: usize,
    value: impl Fn(&mut Input) -> C::Value,
    reference: Reference<impl Fn(&C::Value) -> Pair>,
) -> Polynomial<C> {
    let terms = input.size(most) - 1;
    let lens = [input.size(2 * most), input.size(most)];
    let [a, b] = lens.map(|len| {
        let palette = [(); 4].map(|()| value(input));
        let mut rng = input.rng();
        let colours = input.size(4);
        let values = (1..len).map(|_| palette[rng.below(colours)].clone());
        Polynomial::new(over.clone(), values).unwrap()
    });
    let a_pairs = &reference.pairs(&a);
    let b_pairs = &reference.pairs(&b);

    let product = reference.pairs(&a.mul(&b).unwrap());
    assert!(reference.holds(&product, [a_pairs, b_pairs, &[]], 3 * most));

    let division = a.div_rem(&b);
    assert_eq!(division, a.long_div_rem(&b));
    assert_eq!(division.is_ok(), b_pairs.last().is_some_and(|top| reference.is_unit(top)));
    if let Ok((q, r)) = division {
        let q_pairs = &reference.pairs(&q);
        let r_pairs = &reference.pairs(&r);
        assert!(r.degree() < b.degree());
        assert!(reference.holds(a_pairs, [q_pairs, b_pairs, r_pairs], 3 * most));
    }

    match b.inverse(terms) {
        Ok(x) => {
            let one = [[1.into(), 1.into()]];
            assert!(x.degree() < Some(terms));
            assert!(reference.holds(&one, [&reference.pairs(&x), b_pairs, &[]], terms));
        }
        Err(Error::ZeroSeries) => assert!(b_pairs.is_empty()),
        Err(error) => assert!(error == Error::ConstantNotUnit && !reference.is_unit(&b_pairs[0])),
    }
    b
}
