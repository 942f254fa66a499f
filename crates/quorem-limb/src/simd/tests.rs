//! Each operation of each radix, against its definition in plain integers.

use super::{Multiplier, Radix, Vector};
use crate::{Cpu, with_radix};
use core::array::from_fn;
use quorem_testkit::{Rng, UBig, big, power};

fn value<R: Radix>(lanes: &[u64]) -> UBig {
    lanes.iter().rev().fold(UBig::from(0u8), |sum, &lane| (sum << R::BITS as usize) + lane)
}

fn check<R: Radix>(radix: R) {
    let mut rng = Rng::new(31);
    let bits = R::BITS as usize;
    let vector = UBig::from(1u8) << (8 * bits);
    for start in [isize::MIN, isize::MAX] {
        let mut limbs = [7];
        radix.pack(&mut limbs, start, [1; 8]);
        assert_eq!((limbs, radix.unpack(&limbs, start)), ([7], [0; 8]));
    }
    for _ in 0..3000 {
        let [rows, x, y, z]: [Vector; 4] = from_fn(|_| {
            let limbs = rng.limbs(8);
            from_fn(|i| limbs[i] & R::MAX)
        });

        // The limbs are moved up by 64 bytes, so that no start is negative.
        let limbs = rng.limbs_up_to(14);
        let start = rng.below(200);
        let mut packed = limbs.clone();
        let moved = big(&limbs) << 512;
        let old = value::<R>(&radix.unpack(&limbs, start as isize - 64));
        assert_eq!(old, (&moved >> (8 * start)) % &vector);
        radix.pack(&mut packed, start as isize - 64, x);
        let replaced = moved - (old << (8 * start)) + (value::<R>(&x) << (8 * start));
        assert_eq!(big(&packed), (replaced >> 512) % power(limbs.len()));

        let lazy = radix.add(x, from_fn(|_| (rng.limb() % 4000) << (bits * rng.below(2))));
        let mut carries = [rng.limb() % 4000; 8];
        let total = value::<R>(&lazy) + carries[7];
        let proper = radix.carry(lazy, &mut carries);
        assert!(proper.iter().all(|&word| word <= R::MAX));
        assert_eq!(value::<R>(&proper) + &vector * carries[7], total);

        let factor = [[0; 8], x, y, z, [0; 8]].map(|v| radix.factor(v));
        let mut lanes = [[0; 8]; 4];
        assert_eq!(radix.words(factor[1]), x);
        radix.products(rows, &factor, |v, columns| lanes[v] = columns);
        let product = value::<R>(&rows) * value::<R>([x, y, z].as_flattened());
        assert_eq!(value::<R>(lanes.as_flattened()), product);
        assert!(lanes.as_flattened().iter().all(|&lane| lane <= 16 * R::MAX));

        let (high, guard) = radix.high_product(rows, &[factor[1], factor[2], factor[3]]);
        assert_eq!((high, guard), (lanes[2], lanes[1][7]));
    }
}

#[test]
fn every_operation_is_what_it_says() {
    for multiplier in Cpu::available().filter_map(Multiplier::new) {
        with_radix!(multiplier, radix => radix.run(|| check(radix)));
    }
}
