//! The gcd and the modular functions: their room, their statuses, and outputs on top of inputs.

use quorem_c::*;

#[test]
fn results_and_statuses() {
    let (a, b, zero) = ([240, 0], [46, 0], [0, 0]);
    let [mut g, mut s, mut t] = [[9; 2]; 3];
    let mut signs = [9; 2];
    // SAFETY: every array has two limbs, and no length is greater.
    unsafe {
        let [a, b, zero] = [&a, &b, &zero].map(|x| x.as_ptr());
        for len in [1, 2] {
            assert_eq!((quorem_gcd(g.as_mut_ptr(), a, len, b, len), g[0]), (QUOREM_OK, 2));
        }
        assert_eq!((quorem_gcd(g.as_mut_ptr(), a, 2, zero, 2), g), (QUOREM_OK, [240, 0]));
        assert_eq!(quorem_gcd(g.as_mut_ptr(), a, 2, zero, 0), QUOREM_BUFFER_TOO_SMALL);

        let [g_out, s_out, t_out] = [&mut g, &mut s, &mut t].map(|x| x.as_mut_ptr());
        assert_eq!(quorem_gcd_ext(g_out, s_out, t_out, signs.as_mut_ptr(), a, 2, b, 2), QUOREM_OK);
        assert_eq!(
            quorem_gcd_ext(g_out, g_out, t_out, signs.as_mut_ptr(), a, 2, b, 2),
            QUOREM_INVALID_ARGUMENT
        );
        assert_eq!(quorem_inv_mod(g_out, a, 2, b, 2), QUOREM_NOT_INVERTIBLE);
        assert_eq!(quorem_inv_mod(g_out, a, 2, zero, 2), QUOREM_DIVISION_BY_ZERO);
        assert_eq!(quorem_pow_mod(g_out, a, 2, b, 2, zero, 2), QUOREM_DIVISION_BY_ZERO);
        assert_eq!((g, s, t, signs), ([2, 0], [9, 0], [47, 0], [-1, 1]));

        // 47 is prime, so 46^240 is 1. Each result replaces its modulus.
        let m = t.as_mut_ptr();
        assert_eq!((quorem_pow_mod(m, b, 2, a, 1, m, 2), t), (QUOREM_OK, [1, 0]));
        t[0] = 7;
        let m = t.as_mut_ptr();
        assert_eq!((quorem_inv_mod(m, a, 2, m, 2), t), (QUOREM_OK, [4, 0]));
    }
}

#[test]
fn a_cap_that_is_too_low_says_what_is_enough() {
    let a = vec![u64::MAX; 200_000];
    let mut p = vec![0; 2 * a.len()];
    // SAFETY: the product has room for both factors.
    let mut square =
        || unsafe { quorem_mul(p.as_mut_ptr(), a.as_ptr(), a.len(), a.as_ptr(), a.len()) };
    quorem_set_memory_cap(1 << 20);
    assert_eq!(square(), QUOREM_MEMORY_CAP);
    quorem_set_memory_cap(quorem_memory_needed());
    assert_eq!(square(), QUOREM_OK);
    assert_eq!([p[0], p[a.len()]], [1, u64::MAX - 1]);
}
