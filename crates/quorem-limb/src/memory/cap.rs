//! The cap that a user may set on the memory of each call.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// In bytes. [`UNSET`] until it is first set or asked for, and [`NONE`] if there is no cap.
static CAP: AtomicUsize = AtomicUsize::new(UNSET);
const UNSET: usize = usize::MAX;
const NONE: usize = 0;

/// One part in this many of a cap goes to the scratch that threads keep between calls, and as much
/// again to tables of twiddles.
pub(crate) const KEPT_SHARE: usize = 32;

/// Sets the cap in bytes for later calls, and frees the scratch that this thread has kept.
/// Zero means no cap.
pub fn set(bytes: usize) {
    CAP.store(bytes.min(UNSET - 1), Relaxed);
    #[cfg(feature = "std")]
    super::arena::free_kept();
}

/// The cap in bytes: as set, or else `QUOREM_MEMORY`, or else none.
#[inline]
pub fn get() -> Option<usize> {
    #[cold]
    fn from_environment() {
        let bytes = crate::environment::read(c"QUOREM_MEMORY", parse).unwrap_or(NONE);
        // A `set` that races with this wins.
        let _ = CAP.compare_exchange(UNSET, bytes.min(UNSET - 1), Relaxed, Relaxed);
    }

    if CAP.load(Relaxed) == UNSET {
        from_environment();
    }
    Some(CAP.load(Relaxed)).filter(|&bytes| bytes != NONE)
}

/// The bytes in a size such as `8G`, `1.5GiB`, `512M` or `1000000`. The units K, M, G and T are
/// powers of 1024, in either case, with or without `B` or `iB`.
pub fn parse(text: &str) -> Option<usize> {
    let number_len = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (number, unit) = text.split_at(number_len);
    let shift = match unit.trim_start().as_bytes() {
        [] | [b'B' | b'b'] => 0,
        [prefix] | [prefix, b'B' | b'b'] | [prefix, b'i' | b'I', b'B' | b'b'] => {
            10 + 10 * b"KMGT".iter().position(|&unit| unit == prefix.to_ascii_uppercase())?
        }
        _ => return None,
    };
    let bytes = number.parse::<f64>().ok()? * (1u64 << shift) as f64;
    // A fraction of a byte must not turn into zero, which means no cap.
    Some((bytes as usize).max(usize::from(bytes > 0.0)))
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn sizes_are_read_in_powers_of_1024() {
        let good = [("0", 0), ("0.1", 1), ("77", 77), ("2k", 2048), ("512 MB", 1 << 29)];
        for (text, bytes) in good.into_iter().chain([("1.5GiB", 3 << 29), ("1G", 1 << 30)]) {
            assert_eq!(parse(text), Some(bytes), "{text}");
        }
        for text in ["", "G", "-1G", "1.2.3M", "8Q", "8GG", "1e9", "8 Gi", "inf", "8é"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
