//! Bytes to text: UTF-8 or UTF-16, with or without a byte-order mark.

use crate::Limits;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, Read};

const CHUNK_BYTES: usize = 1 << 16;

/// Reads `source` to its end as text.
///
/// Each chunk is checked as it arrives, so an endless binary source is refused at once. Invalid
/// bytes become U+FFFD: a comment in a legacy code page does no harm, and the parsers refuse that
/// character wherever it matters.
pub fn decode(mut source: impl Read, limits: &Limits) -> io::Result<String> {
    let mut chunk = Vec::new();
    let mut decoded = String::new();
    let mut text = String::new();
    let mut decoder = None;
    let mut is_between_characters = false;
    let mut total_bytes = 0;
    loop {
        chunk.clear();
        total_bytes += source.by_ref().take(CHUNK_BYTES as u64).read_to_end(&mut chunk)? as u64;
        let is_last = chunk.len() < CHUNK_BYTES;

        // A byte-order mark overrides the guess.
        let decoder = decoder.get_or_insert_with(|| guess_encoding(&chunk).new_decoder());
        let piece = match str::from_utf8(&chunk) {
            // Most of a long file is ASCII, and needs no decoding.
            Ok(ascii) if is_between_characters && ascii.is_ascii() => ascii,
            _ => {
                decoded.clear();
                decoded.reserve(
                    decoder.max_utf8_buffer_length(chunk.len()).expect("a chunk is short"),
                );
                let _all_read = decoder.decode_to_string(&chunk, &mut decoded, is_last);
                &decoded
            }
        };
        is_between_characters =
            decoder.encoding() == UTF_8 && chunk.last().is_some_and(u8::is_ascii);
        if piece.contains('\0') {
            let cause = "not UTF-8 or UTF-16 text: it holds zero bytes";
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        limits.check_input(total_bytes)?;
        text.push_str(piece);
        if is_last {
            return Ok(text);
        }
    }
}

/// In UTF-16, every ASCII character has a zero for its high byte. UTF-8 text has no zeros.
fn guess_encoding(start: &[u8]) -> &'static Encoding {
    let (units, _) = start.as_chunks::<2>();
    let often_zero = |half: usize| {
        let zeros = units.iter().filter(|unit| unit[half] == 0).count();
        zeros > units.len() / 8
    };
    match (often_zero(0), often_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    }
}
