//! Variables of the environment, which the first call reads even if memory has run out.

use core::ffi::CStr;

/// What `parse` makes of the variable `name`, without the spaces around it.
#[cfg(all(feature = "std", target_os = "linux"))]
pub fn read<T>(name: &CStr, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    // SAFETY: `getenv` returns null or a C string, which lasts until the environment is changed.
    // Whoever changes it must see to it that no other thread is reading.
    let value =
        unsafe { CStr::from_ptr(core::ptr::NonNull::new(libc::getenv(name.as_ptr()))?.as_ptr()) };
    parse(value.to_str().ok()?.trim())
}

/// The standard library copies the value, and aborts if it cannot.
#[cfg(all(feature = "std", not(target_os = "linux")))]
pub fn read<T>(name: &CStr, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    crate::room_for(4 << 10).ok()?;
    parse(std::env::var(name.to_str().ok()?).ok()?.trim())
}

/// Without the standard library there is no environment.
#[cfg(not(feature = "std"))]
pub fn read<T>(_: &CStr, _: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    None
}
