//! [`crate::Integer`] for the types of other libraries, a feature each.

#[cfg(feature = "ibig")]
mod ibig;
