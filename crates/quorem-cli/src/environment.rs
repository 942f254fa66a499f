//! The variables of the environment. A library can only ignore a mistyped one, but a command can
//! say so.

use quorem::internal::{cpu_level_names, parse_memory_size};

/// A line for each variable that is set to something that has no effect.
pub fn warnings() -> Vec<String> {
    let value = |name| {
        Some(std::env::var_os(name)?.to_string_lossy().trim().to_owned())
            .filter(|value| !value.is_empty())
    };
    let levels: Vec<_> = cpu_level_names().collect();
    let level = value("QUOREM_CPU")
        .filter(|value| !levels.iter().any(|level| level.eq_ignore_ascii_case(value)));
    let threads = value("QUOREM_THREADS").filter(|value| value.parse::<usize>().is_err());
    let level =
        level.map(|value| format!("QUOREM_CPU={value}, which is not one of {}", levels.join(", ")));
    let threads = threads
        .map(|value| format!("QUOREM_THREADS={value}, which is not a whole number from 0 up"));
    let memory = value("QUOREM_MEMORY")
        .filter(|value| parse_memory_size(value).is_none())
        .map(|value| format!("QUOREM_MEMORY={value}, which is not a size such as 8G"));
    [level, threads, memory]
        .into_iter()
        .flatten()
        .map(|fault| format!("warning: ignored {fault}"))
        .collect()
}
