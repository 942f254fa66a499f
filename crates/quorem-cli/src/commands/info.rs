//! `quorem info`

use crate::output::Printout;
use crate::session::Session;
use serde_json::{Value, json};

/// Print the version, the CPU level and traits, the threads, the thresholds and the limits
#[derive(clap::Args)]
pub struct Info;

impl Info {
    pub fn run(self, session: &Session) -> Printout {
        let spelled = |limbs| if limbs == usize::MAX { "never".into() } else { format!("{limbs}") };
        let thresholds = quorem::internal::thresholds().into_iter();
        let answer = |(name, is_so)| (name, if is_so { "yes" } else { "no" });
        let caches = quorem::internal::cache_sizes()
            .zip(1..)
            .map(|(bytes, level)| (format!("level_{level}"), bytes.to_string()));
        let facts = json!({
            "version": env!("CARGO_PKG_VERSION"),
            "cpu_level": quorem::cpu_level(),
            "traits": quorem::internal::traits().into_iter().map(answer).collect::<Value>(),
            "cache_bytes": caches.collect::<Value>(),
            "threads": quorem::threads().to_string(),
            "memory_cap": quorem::memory_cap().map_or("none".into(), |bytes| bytes.to_string()),
            "thresholds": thresholds.map(|(name, limbs)| (name, spelled(limbs))).collect::<Value>(),
            "limits": {
                "bits": session.limits.bits.to_string(),
                "input_bytes": session.limits.input_bytes.to_string(),
                "depth": session.limits.depth.to_string(),
                "terms": session.limits.terms.to_string(),
                "coefficients": session.limits.coefficients().to_string(),
                "matrix_order": session.limits.order().to_string(),
            },
        });
        if session.options.json { Printout::Json(facts) } else { Printout::Lines(outline(&facts)) }
    }
}

/// The members of an object as `name: value` lines, with inner objects indented.
fn outline(object: &Value) -> Vec<String> {
    let mut lines = Vec::new();
    for (key, value) in object.as_object().into_iter().flatten() {
        let name = key.replace('_', " ");
        lines.push(value.as_str().map_or(format!("{name}:"), |text| format!("{name}: {text}")));
        lines.extend(outline(value).iter().map(|line| format!("  {line}")));
    }
    lines
}
