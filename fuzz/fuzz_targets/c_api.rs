//! The C entry points, with outputs that lie anywhere on their inputs.
#![no_main]

use quorem_c::*;
use quorem_fuzz::{Division, Input, Output, UBig, big, limbs, padded, reference, steer};
use std::ffi::c_int;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    steer(input);
    input.pick(&[divide, divide, multiply, root, print, parse])(input);
});

/// Lays the inputs end to end in one buffer and the outputs anywhere in it, and makes the call.
/// Returns the outputs, unless they overlap each other. Nothing else may change.
fn call<const M: usize, const N: usize>(
    input: &mut Input,
    lens: [usize; M],
    inputs: [&[u64]; N],
    function: impl FnOnce([*mut u64; M], [*const u64; N]) -> c_int,
) -> Option<[UBig; M]> {
    let operands = inputs.concat();
    let margin = lens.iter().sum::<usize>();
    let mut memory = Output::new(operands.len() + 2 * margin);
    memory[margin..][..operands.len()].copy_from_slice(&operands);
    let sources: [usize; N] = std::array::from_fn(|i| margin + inputs[..i].concat().len());
    let spans: [_; M] = std::array::from_fn(|i| {
        let anywhere = input.below(memory.len() - lens[i] + 1);
        let start = input.pick(&[lens[..i].iter().sum(), sources[0], sources[N - 1], anywhere]);
        start..start + lens[i]
    });

    let mut before = memory.to_vec();
    let base = memory.as_mut_ptr();
    let outputs = spans.each_ref().map(|span| base.wrapping_add(span.start));
    let status = function(outputs, sources.map(|start| base.wrapping_add(start).cast_const()));
    let clash = M == 2 && spans[0].clone().any(|index| spans[M - 1].contains(&index));
    assert_eq!(status, if clash { QUOREM_INVALID_ARGUMENT } else { QUOREM_OK });
    for span in spans.iter().filter(|_| !clash) {
        before[span.clone()].copy_from_slice(&memory[span.clone()]);
    }
    assert!(memory.value() == big(&before), "a write outside the outputs");
    (!clash).then(|| spans.map(|span| big(&memory[span])))
}

fn divide(input: &mut Input) {
    let kind = input.below(7);
    let spare = input.pick(&[0, 0, 1, 3]);
    let Division { a, d, q, r } = reference::division(input, 300);
    let (a, d) = (if kind == 6 { &a - &r } else { a }, limbs(&d));
    let a = padded(&a, limbs(&a).len().max(d.len()) + spare);
    let an = a.len();
    let dn = d.len();
    let qn = a.len() - d.len() + 1;
    let inputs = [&a[..], &d];
    let mut handle = std::ptr::null_mut();
    // SAFETY: `call` gives each pointer the length that is passed, and the handle is freed last.
    unsafe {
        assert_eq!(quorem_divisor_new(&raw mut handle, d.as_ptr(), dn), QUOREM_OK);
        if kind < 2 {
            let found = call(input, [qn, dn], inputs, |[q, r], [a, d]| match kind {
                0 => quorem_div_rem(q, r, a, an, d, dn),
                _ => quorem_divisor_div_rem(q, r, a, an, handle),
            });
            assert!(found.is_none_or(|found| found == [q, r]));
        } else {
            let (len, expected) = if kind < 4 { (dn, r) } else { (qn, q) };
            let found = call(input, [len], inputs, |[out], [a, d]| match kind {
                2 => quorem_rem(out, a, an, d, dn),
                3 => quorem_divisor_rem(out, a, an, handle),
                4 => quorem_div(out, a, an, d, dn),
                5 => quorem_divisor_div(out, a, an, handle),
                _ => quorem_div_exact(out, a, an, d, dn),
            });
            assert!(found == Some([expected]));
        }
        quorem_divisor_free(handle);
    }
}

fn multiply(input: &mut Input) {
    let a = input.limbs_up_to(300);
    let b = input.limbs_up_to(300);
    let an = a.len();
    let bn = b.len();
    // SAFETY: `call` gives each pointer the length that is passed.
    let found =
        call(input, [an + bn], [&a, &b], |[p], [a, b]| unsafe { quorem_mul(p, a, an, b, bn) });
    assert!(found == Some([reference::product(&big(&a), &big(&b))]));
    // SAFETY: as above.
    let found = call(input, [2 * an], [&a], |[p], [a]| unsafe { quorem_mul(p, a, an, a, an) });
    assert!(found == Some([big(&a).pow(2)]));
}

fn root(input: &mut Input) {
    let value = reference::radicand(input, 2, 300);
    let a = padded(&value, input.below(8));
    let an = a.len();
    let sn = a.len().div_ceil(2);
    // SAFETY: `call` gives each pointer the length that the header asks for.
    let found =
        call(input, [sn, sn + 1], [&a], |[s, r], [a]| unsafe { quorem_sqrt_rem(s, r, a, an) });
    assert!(found.is_none_or(|[s, r]| reference::is_root(&value, 2, &s, &r)));
}

fn print(input: &mut Input) {
    let a = input.limbs_up_to(200);
    let expected = reference::digits(&big(&a), 10) + "\0";
    let an = a.len();
    let room = expected.len() + 1;
    let found = call(input, [room.div_ceil(8)], [&a], |[text], [a]| {
        // SAFETY: `call` gives the text at least `room` bytes, and `a` its limbs.
        unsafe {
            let short = quorem_to_decimal(text.cast(), room - 2, a, an);
            assert_eq!(short, QUOREM_BUFFER_TOO_SMALL);
            quorem_to_decimal(text.cast(), room, a, an)
        }
    });
    let text =
        Vec::from_iter(padded(&found.unwrap()[0], room).iter().flat_map(|x| x.to_ne_bytes()));
    assert!(text.starts_with(expected.as_bytes()));
}

fn parse(input: &mut Input) {
    let value = input.natural(200);
    let mut text = ("0".repeat(input.size(60) - 1) + &reference::digits(&value, 10)).into_bytes();
    let len = text.len();
    let an = limbs(&value).len() + input.below(3);
    text.resize(len.next_multiple_of(8), b'?');
    let text = Vec::from_iter(text.as_chunks().0.iter().copied().map(u64::from_ne_bytes));
    let found = call(input, [an], [&text], |[a], [text]| {
        // SAFETY: `call` gives the text at least `len` bytes, and `a` its limbs.
        unsafe { quorem_from_decimal(a, an, text.cast(), len) }
    });
    assert!(found == Some([value]));
}
