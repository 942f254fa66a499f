//! A finished result.

use serde_json::Value;
use std::io::{self, BufWriter, Write};

/// All that a command prints, with nothing left to compute.
pub enum Printout {
    Lines(Vec<String>),
    Json(Value),
}

impl Printout {
    /// One JSON object of the `fields`, or else their values alone, one on each line.
    pub fn of_fields(fields: Vec<(&'static str, String)>, json: bool) -> Self {
        if json {
            Self::Json(fields.into_iter().collect())
        } else {
            Self::Lines(fields.into_iter().map(|(_, value)| value).collect())
        }
    }

    pub fn write_to(&self, sink: impl Write) -> io::Result<()> {
        let mut sink = BufWriter::new(sink);
        match self {
            Self::Lines(lines) => lines.iter().try_for_each(|line| writeln!(sink, "{line}"))?,
            Self::Json(object) => {
                serde_json::to_writer(&mut sink, object)?;
                writeln!(sink)?;
            }
        }
        sink.flush()
    }
}
