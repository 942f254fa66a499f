//! Tells the code which version of CPython it is built for.

fn main() {
    #[cfg(feature = "extension")]
    pyo3_build_config::use_pyo3_cfgs();
}
