//! The memory of this process, as Linux counts it. Elsewhere every figure is `None`.

/// The text after the colon on the line of a `/proc` file that starts with `key`.
pub fn proc_entry(file: &str, key: &str) -> Option<String> {
    let text = std::fs::read_to_string(file).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(key))?.split_once(':')?;
    Some(value.trim().to_owned())
}

fn bytes(file: &str, key: &str) -> Option<u64> {
    Some(proc_entry(file, key)?.strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}

/// The bytes that are in memory now.
pub fn resident() -> Option<u64> {
    bytes("/proc/self/status", "VmRSS")
}

/// The bytes of heap and stack that are in memory now, exact to a page.
pub fn anonymous() -> Option<u64> {
    bytes("/proc/self/smaps_rollup", "Anonymous")
}

/// The most bytes that have been in memory at once.
pub fn peak() -> Option<u64> {
    bytes("/proc/self/status", "VmHWM")
}

/// The bytes that the system could still give.
pub fn available() -> Option<u64> {
    bytes("/proc/meminfo", "MemAvailable")
}
