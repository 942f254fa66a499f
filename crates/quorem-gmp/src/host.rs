//! Finds the GMP that the process has loaded.
//!
//! `dlsym(RTLD_NEXT, …)` would miss one that was loaded locally, as under a Python module, so each
//! loaded object is asked in turn.

use core::ffi::{CStr, c_int, c_void};
use core::mem::MaybeUninit;
use libc::{PATH_MAX, RTLD_LAZY, RTLD_NOLOAD, dl_phdr_info};

/// A function that every GMP has and this library has not.
const LANDMARK: &CStr = c"__gmpn_add_n";

/// A loaded GMP. Its handle is never closed, so that its functions outlive any `dlclose`.
pub struct Gmp {
    handle: *mut c_void,
    /// Where GMP itself is loaded. The handle may be that of an object which depends on it.
    base: *mut c_void,
}

impl Gmp {
    /// The first GMP in load order. The functions keep no state, so any copy serves every caller.
    pub fn find() -> Option<Self> {
        let mut path = [0; PATH_MAX as usize];
        let mut index = 0;
        let found = loop {
            let Some(path) = loaded_object(index, &mut path) else { break None };
            if let Some(gmp) = Self::open(path) {
                break Some(gmp);
            }
            index += 1;
        };
        // SAFETY: this only clears the message of a failed search, which is not the program's.
        unsafe { libc::dlerror() };
        found
    }

    fn open(path: &CStr) -> Option<Self> {
        // SAFETY: `RTLD_NOLOAD` loads nothing, so no code runs. Only a live handle is used.
        unsafe {
            let handle = libc::dlopen(path.as_ptr(), RTLD_LAZY | RTLD_NOLOAD);
            if handle.is_null() {
                return None;
            }
            let gmp = base_of(libc::dlsym(handle, LANDMARK.as_ptr()))
                .map(|base| Self { handle, base })
                .filter(|gmp| gmp.function(c"__gmpn_mul").is_some());
            if gmp.is_none() {
                libc::dlclose(handle);
            }
            gmp
        }
    }

    /// GMP's own function of this name, and never this library's or a copy's.
    pub fn function(&self, name: &CStr) -> Option<*mut c_void> {
        // SAFETY: the handle is live.
        let address = unsafe { libc::dlsym(self.handle, name.as_ptr()) };
        (base_of(address) == Some(self.base)).then_some(address)
    }
}

/// Where the object that holds `address` is loaded.
fn base_of(address: *mut c_void) -> Option<*mut c_void> {
    let mut info = MaybeUninit::uninit();
    // SAFETY: `dladdr` takes any address, and fills `info` unless it returns zero.
    unsafe { (libc::dladdr(address, info.as_mut_ptr()) != 0).then(|| info.assume_init().dli_fbase) }
}

/// The path of the loaded object at `index`, if there is one.
///
/// It is copied out, because `dlopen` inside the walk would take the loader's locks in the wrong
/// order, and to the stack, because memory may be short.
fn loaded_object(index: usize, path: &mut [u8]) -> Option<&CStr> {
    type Search<'a> = (usize, &'a mut [u8]);

    unsafe extern "C" fn visit(object: *mut dl_phdr_info, _: usize, search: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid record, and the `Search` that it was given.
        let (name, (skip, path)) = unsafe { ((*object).dlpi_name, &mut *search.cast::<Search>()) };
        if *skip > 0 {
            *skip -= 1;
            return 0;
        }
        // SAFETY: a name is null or a C string.
        let name = if name.is_null() { c"" } else { unsafe { CStr::from_ptr(name) } };
        path.iter_mut().zip(name.to_bytes_with_nul()).for_each(|(to, &from)| *to = from);
        1
    }

    let mut search: Search = (index, path);
    // SAFETY: `visit` gets the type that it expects, which outlives the walk.
    let found = unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) } != 0;
    found.then(|| CStr::from_bytes_until_nul(search.1).unwrap_or_default())
}
