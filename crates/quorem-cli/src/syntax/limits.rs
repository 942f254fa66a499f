//! The bounds that input is held to before any work starts.

/// How large an input may be. Tests and fuzz targets lower these.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most bits in a number: an operand, a step on the way to one, or a result.
    pub bits: u64,
    /// The most bytes in a file or on standard input.
    pub input_bytes: u64,
    /// The deepest nesting of parentheses, signs and powers. It bounds the parser's stack.
    pub depth: usize,
    /// The most numbers in one expression, or in one term of a polynomial. They are combined one by
    /// one, so the time for a long product grows with the square of this.
    pub terms: usize,
}

impl Limits {
    /// The limits of the command.
    pub const DEFAULT: Self = {
        let wanted = 1 << 34;
        let possible = quorem::MAX_LIMBS as u64 * 64;
        let bits = if wanted < possible { wanted } else { possible };
        Self { bits, input_bytes: 1 << 33, depth: 200, terms: 100_000 }
    };

    /// The most coefficients in a polynomial or a series: each takes at least 128 bits to work on.
    pub fn coefficients(&self) -> u64 {
        (self.bits / 128).max(1)
    }

    /// The most rows in a matrix: each entry takes about 1024 bits to work on.
    pub fn order(&self) -> usize {
        (self.bits / 1024).isqrt() as usize
    }

    /// Checks a size of `bits` bits. The error completes a sentence such as "the product …".
    pub fn check_bits(&self, bits: f64) -> Result<(), String> {
        if bits <= self.bits as f64 {
            return Ok(());
        }
        Err(format!("would have about {bits:.1e} bits; the limit is {}", self.bits))
    }

    /// Checks an input of `bytes` bytes.
    pub fn check_input(&self, bytes: u64) -> std::io::Result<()> {
        if bytes <= self.input_bytes {
            return Ok(());
        }
        let cause = format!("longer than the limit of {} bytes", self.input_bytes);
        Err(std::io::Error::new(std::io::ErrorKind::FileTooLarge, cause))
    }
}
