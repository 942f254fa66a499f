//! One number modulo many: by the product of all the moduli, then by that of each half, and so on.

use alloc::vec::Vec;
use quorem_div::owned::{product, remainder};
use quorem_limb::{Context, Demand, Error, Result, checkpoint_aside, trim, work};

/// Moduli of this many limbs together are divided by one by one.
const LEAF_LIMBS: usize = 16;

/// Calls `each` with `a` modulo each of the `moduli`, in their order and with no high zero limb.
/// None is called if a modulus is zero.
pub fn remainders(
    cx: &Context,
    a: &[u64],
    moduli: &[&[u64]],
    each: &mut dyn FnMut(&[u64]) -> Result,
) -> Result {
    if moduli.iter().any(|modulus| trim(modulus).is_empty()) {
        return Err(Error::DivisionByZero);
    }
    let a = trim(a);
    let tree_len = a.len().min(total_len(moduli));
    let levels = moduli.len().checked_ilog2().unwrap_or(0) as usize + 2;
    let _budget = cx.budget(Demand {
        heap: (levels + 4) * tree_len,
        ..Demand::new(3 * tree_len, work::tree(16, total_len(moduli), 256))
    })?;
    // A product that is longer than `a` would divide nothing, so each group gets a tree of its own.
    let mut rest = moduli;
    while !rest.is_empty() {
        let mut len = 0;
        let fits = |modulus: &&&[u64]| {
            len += trim(modulus).len();
            len <= a.len()
        };
        let group;
        (group, rest) = rest.split_at(rest.iter().take_while(fits).count().max(1));
        let mut products = Vec::new();
        multiply(cx, group, &mut products)?;
        descend(cx, a, group, &mut products, each)?;
    }
    Ok(())
}

fn total_len(moduli: &[&[u64]]) -> usize {
    moduli.iter().map(|modulus| trim(modulus).len()).fold(0, usize::saturating_add)
}

/// The two branches of a node, unless it is a leaf.
fn branches<'a, 'b>(moduli: &'a [&'b [u64]]) -> Option<[&'a [&'b [u64]]; 2]> {
    (moduli.len() > 1 && total_len(moduli) > LEAF_LIMBS)
        .then(|| moduli.split_at(moduli.len() / 2).into())
}

/// Pushes the product of each node, in the reverse of the order in which [`descend`] needs them.
fn multiply(cx: &Context, moduli: &[&[u64]], products: &mut Vec<Vec<u64>>) -> Result {
    checkpoint_aside(1000)?;
    let node = match branches(moduli) {
        Some([left, right]) => {
            multiply(cx, right, products)?;
            let of_right = products.len() - 1;
            multiply(cx, left, products)?;
            product(cx, &products[of_right], &products[products.len() - 1])?
        }
        None => {
            let first = quorem_limb::copied(trim(moduli[0]))?;
            moduli[1..].iter().try_fold(first, |all, modulus| product(cx, &all, trim(modulus)))?
        }
    };
    products.try_reserve(1)?;
    products.push(node);
    Ok(())
}

fn descend(
    cx: &Context,
    a: &[u64],
    moduli: &[&[u64]],
    products: &mut Vec<Vec<u64>>,
    each: &mut dyn FnMut(&[u64]) -> Result,
) -> Result {
    checkpoint_aside(1000)?;
    let a = remainder(cx, a, &products.pop().expect("each node has pushed its product"))?;
    let Some([left, right]) = branches(moduli) else {
        return moduli.iter().try_for_each(|modulus| each(&remainder(cx, &a, modulus)?));
    };
    descend(cx, &a, left, products, each)?;
    descend(cx, &a, right, products, each)
}
