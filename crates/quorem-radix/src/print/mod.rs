//! Limbs to digits: chooses the method.

mod remainder_tree;
mod schoolbook;
mod table;

use crate::powers::PowerTable;
use crate::{Base, binary, decimal};
use quorem_limb::{Context, Demand, Result, trim, work};
use schoolbook::{by_division, is_short};

/// Fewer limbs than this are printed in decimal with no scratch and no floating point.
pub const SHORT: usize = 8;

/// Writes the digits of `a`, in lower case, and returns how many there are. `text` has room for
/// [`Base::digits_for`].
#[inline(always)]
pub fn print(cx: &Context, text: &mut [u8], a: &[u64], base: &'static Base) -> Result<usize> {
    let a = trim(a);
    Ok(match (base.radix, a.len()) {
        (10, 1) if a[0] < decimal::CHUNK => {
            let len = decimal::digits_in(a[0]);
            decimal::write_chunk(&mut text[..len], a[0]);
            len
        }
        (10, ..SHORT) => cx.cpu.run(
            #[inline(always)]
            move |_| table::print::<SHORT>(text, a),
        ),
        (10, _) if is_short(cx, a, base) => cx.cpu.run(
            #[inline(always)]
            move |_| table::print::<{ table::MAX_LIMBS + 1 }>(text, a),
        ),
        _ => print_long(cx, text, a, base)?,
    })
}

#[inline(never)]
fn print_long(cx: &Context, text: &mut [u8], a: &[u64], base: &'static Base) -> Result<usize> {
    let text = &mut text[..base.digits_for(a)];
    let len = a.len();
    let _budget = cx.budget(match base.radix.is_power_of_two() {
        true => Demand::new(0, work::transforms(1, len)),
        false => Demand { heap: 2 * len, ..Demand::new(4 * len, work::tree(3, len, 16)) },
    })?;
    if base.radix.is_power_of_two() {
        binary::print(text, a, base.radix.ilog2())?;
    } else if let Some(powers) = PowerTable::new(cx, base, text.len()) {
        remainder_tree::integer(cx, text, a, &powers, None)?;
    } else {
        by_division(cx, text, a, base)?;
    }
    if text.len() > 1 && text[0] == b'0' {
        text.copy_within(1.., 0);
        return Ok(text.len() - 1);
    }
    Ok(text.len())
}
