//! Finds, for each caller, the copy of GMP that it would have been bound to without this library.
//!
//! The loader looks for a symbol first in the global scope, and then among the dependencies of the
//! library whose `dlopen` brought the caller in. This library is global, so it gets every call.
//!
//! - If the first GMP to be loaded is global and whole, it serves every caller, now and later.
//! - Otherwise modules have brought their own copies. Each copy gets its own set of entry points,
//!   and each module's imports are pointed at the set for its copy. A return address would not do,
//!   since a module may jump to GMP as its last act.
//!
//! That is done as each module is loaded, before any of its code runs. The hook is
//! `__gmon_start__`, which every object linked with glibc's start files calls if it exists. Without
//! the hook it is done at the first call, and that one call goes by the stack.

mod elf;

use crate::exports::Function;
use crate::host::{Address, HOSTS};
use core::ffi::{CStr, c_int, c_void};
use core::sync::atomic::{AtomicU64, Ordering::Relaxed};
use elf::{Loaded, Object};
use quorem_guest::uninterrupted;

/// A function that every GMP has and this library has not.
const LANDMARK: &CStr = c"__gmpn_add_n";

/// How many objects had been loaded when the imports were last seen to.
static LOADS_SEEN: AtomicU64 = AtomicU64::new(0);

/// Called by each object as it is loaded, unless a profiled program defines its own.
#[cfg(feature = "preload")]
#[unsafe(no_mangle)]
extern "C" fn __gmon_start__() {
    if has_work() {
        uninterrupted(&mut bind_new_objects);
    }
}

/// The function that must take a call which came in under GMP's own name. `None` if the first of
/// [`HOSTS`] should, which then holds the global copy, or nothing if there is no GMP.
#[cold]
#[inline(never)]
pub fn target_of_exported(function: Function) -> Option<Address> {
    if !cfg!(feature = "preload") {
        return None;
    }
    let mut target = None;
    uninterrupted(&mut || {
        if has_work() {
            bind_new_objects();
        }
        if !has_global_copy() {
            target =
                with_process(|process| process.entry(process.copy_of_caller(function)?, function));
        }
    });
    target
}

/// `dlsym`, without a message for the program to find.
fn look_up(scope: *mut c_void, name: &CStr) -> Address {
    // SAFETY: the scope is one of the loader's constants, and the name is a C string.
    unsafe {
        let address = libc::dlsym(scope, name.as_ptr());
        if address.is_null() {
            libc::dlerror();
        }
        address
    }
}

fn is_gmp(object: Object) -> bool {
    !object.function(LANDMARK).is_null()
}

/// Whether one global copy serves the whole process.
fn has_global_copy() -> bool {
    HOSTS[0].identity() != 0
}

/// Whether there are new objects to bind, and a GMP. This is all that a process without one pays.
fn has_work() -> bool {
    let check = |loaded: &Loaded| {
        let mut has_gmp = false;
        if loaded.loads != LOADS_SEEN.load(Relaxed) {
            loaded.for_each(|object| has_gmp = has_gmp || is_gmp(object));
        }
        if !has_gmp {
            LOADS_SEEN.store(loaded.loads, Relaxed);
        }
        has_gmp
    };
    !has_global_copy() && Loaded::with(check).unwrap_or(false)
}

fn bind_new_objects() {
    let global = with_process(|process| {
        let global = process.copy_for_all();
        if global.is_none() {
            let new = process.loads - LOADS_SEEN.swap(process.loads, Relaxed);
            process.bind_from(process.objects.len().saturating_sub(new as usize));
        }
        global.map(Object::identity)
    });
    if let Some(identity) = global {
        HOSTS[0].adopt(identity, |name| look_up(libc::RTLD_NEXT, name));
    }
}

/// The loaded objects. An index into them stands for one.
struct Process<'a> {
    objects: Vec<Object<'a>>,
    loads: u64,
    /// The copies of GMP.
    copies: Vec<usize>,
    /// The one that the global scope has after this library.
    global_copy: Option<usize>,
    /// Whether the global scope has this library before any other with GMP's names.
    is_preloaded: bool,
}

/// Calls `work` while no object is loaded, unloaded or half relocated. `None` if memory is short.
fn with_process<R>(mut work: impl FnMut(&Process) -> Option<R>) -> Option<R> {
    loop {
        // `dlsym` waits for another thread's `dlopen` to end, and must not run under the list's
        // lock.
        let loads = Loaded::with(|loaded| loaded.loads)?;
        let first = look_up(libc::RTLD_DEFAULT, Function::mpn_mul.name()).addr();
        // This also keeps a global copy loaded for as long as this library is.
        look_up(libc::RTLD_DEFAULT, LANDMARK);
        let global = look_up(libc::RTLD_NEXT, LANDMARK).addr();
        let attempt = |loaded: &Loaded| {
            (loaded.loads == loads).then(|| work(&Process::new(loaded, first, global)?))
        };
        if let Some(result) = Loaded::with(attempt)? {
            return result;
        }
    }
}

/// An empty vector that takes `len` items without growing, or `None` if memory is short.
fn with_room<T>(len: usize) -> Option<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).ok().map(|()| items)
}

impl<'a> Process<'a> {
    fn new(loaded: &'a Loaded, first_definition: usize, global_landmark: usize) -> Option<Self> {
        let mut count = 0;
        loaded.for_each(|_| count += 1);
        let mut objects = with_room(count)?;
        loaded.for_each(|object| objects.push(object));
        let mut copies = with_room(count)?;
        copies.extend((0..count).filter(|&index| is_gmp(objects[index])));
        let holder = |address| objects.iter().position(|object| object.contains(address));
        let global_copy = holder(global_landmark);
        let is_preloaded = holder(first_definition) == holder((&raw const LOADS_SEEN).addr());
        Some(Self { objects, loads: loaded.loads, copies, global_copy, is_preloaded })
    }

    /// An object and all that it needs, in the loader's order of search: breadth first.
    fn scope(&self, root: usize) -> Option<Vec<usize>> {
        let mut scope = with_room(self.objects.len())?;
        scope.push(root);
        let mut done = 0;
        while let Some(&index) = scope.get(done) {
            for name in self.objects[index].needed() {
                let library = self.objects.iter().position(|object| object.answers_to(name));
                scope.extend(library.filter(|library| !scope.contains(library)));
            }
            done += 1;
        }
        Some(scope)
    }

    /// Whether an object is a copy that has `function`. A library that was linked with GMP's static
    /// archive exports only the part that it uses.
    fn provides(&self, index: usize, function: Function) -> bool {
        self.copies.contains(&index) && !self.objects[index].function(function.name()).is_null()
    }

    /// The copy that comes before any other for every caller, if there is one.
    fn copy_for_all(&self) -> Option<Object<'a>> {
        let copy = self.global_copy.filter(|copy| self.copies.first() == Some(copy))?;
        let has_local_copies = HOSTS[1..].iter().any(|host| host.identity() != 0);
        let is_whole = Function::ALL.into_iter().all(|function| self.provides(copy, function));
        (is_whole && !has_local_copies).then_some(self.objects[copy])
    }

    fn local_copy(&self, scope: &[usize], function: Function) -> Option<usize> {
        scope.iter().copied().find(|&index| self.provides(index, function))
    }

    /// The copy for the objects that came in with `scope`. A global one must have been there first.
    fn copy_for(&self, scope: &[usize], function: Function) -> Option<usize> {
        let global =
            self.global_copy.filter(|&copy| copy < scope[0] && self.provides(copy, function));
        global.or_else(|| self.local_copy(scope, function))
    }

    /// Sees to the objects from `first_new` on. Each `dlopen` has added a library, and after it
    /// whichever of its dependencies were new.
    fn bind_from(&self, first_new: usize) -> Option<()> {
        for &copy in self.copies.iter().filter(|&&copy| copy >= first_new) {
            self.adopt(self.objects[copy]);
        }
        let mut root = first_new;
        while self.is_preloaded && root < self.objects.len() {
            let scope = self.scope(root)?;
            if self.global_copy.is_some() || scope.iter().any(|index| self.copies.contains(index)) {
                let brought = scope.iter().filter(|&&index| index >= root);
                brought.for_each(|&index| self.bind(self.objects[index], &scope));
            }
            root = (root..).find(|index| !scope.contains(index))?;
        }
        Some(())
    }

    /// Gives a copy a record of its own, if one is free or is that of a copy which has gone.
    fn adopt(&self, copy: Object) {
        let is_loaded =
            |identity| self.copies.iter().any(|&i| self.objects[i].identity() == identity);
        let own = HOSTS[1..].iter().find(|host| host.identity() == copy.identity());
        if let Some(host) =
            own.or_else(|| HOSTS[1..].iter().find(|host| !is_loaded(host.identity())))
        {
            host.adopt(copy.identity(), |name| copy.function(name));
        }
    }

    /// This library's entry point for a copy, or the copy's own function if it has no record.
    fn entry(&self, copy: usize, function: Function) -> Option<Address> {
        let copy = self.objects[copy];
        let own = Some(copy.function(function.name())).filter(|own| !own.is_null())?;
        let index = (1..HOSTS.len()).find(|&index| HOSTS[index].identity() == copy.identity());
        Some(index.map_or(own, |index| function.entry(index)))
    }

    fn bind(&self, object: Object, scope: &[usize]) {
        for import in object.imports().filter(|import| import.name.to_bytes().starts_with(b"__gmp"))
        {
            let named = Function::ALL.into_iter().find(|function| function.name() == import.name);
            let Some(function) = named else { continue };
            let Some(copy) = self.copy_for(scope, function) else { continue };
            // A module that was opened with `RTLD_DEEPBIND` prefers its own copy to a global one,
            // and a lazy import does not show whether it was.
            let is_certain = self.local_copy(scope, function).is_none_or(|local| local == copy);
            let bound = import.word.load(Relaxed);
            let is_unresolved = import.may_be_lazy && object.contains(bound.addr());
            if (bound == function.entry(0) || is_unresolved && is_certain)
                && let Some(entry) = self.entry(copy, function)
            {
                object.redirect(&import, entry);
            }
        }
    }

    /// The only copy, or else that of the nearest function on the stack which has one.
    fn copy_of_caller(&self, function: Function) -> Option<usize> {
        let mut found = None;
        if self.copies.len() > 1 {
            walk_stack(&mut |address| {
                let holder = self.objects.iter().position(|object| object.contains(address));
                found = found.or_else(|| self.copy_for(&self.scope(holder?)?, function));
            });
        }
        let mut others = self.global_copy.iter().chain(&self.copies).copied();
        found.or_else(|| others.find(|&copy| self.provides(copy, function)))
    }
}

/// Calls `visit` with each return address on the stack, nearest first.
fn walk_stack(mut visit: &mut dyn FnMut(usize)) {
    type Step = unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int;
    unsafe extern "C" {
        fn _Unwind_Backtrace(step: Step, argument: *mut c_void) -> c_int;
        fn _Unwind_GetIP(frame: *mut c_void) -> usize;
    }
    unsafe extern "C" fn step(frame: *mut c_void, visit: *mut c_void) -> c_int {
        // SAFETY: the unwinder passes a valid frame, and the pointer that it was given.
        unsafe { (*visit.cast::<&mut dyn FnMut(usize)>())(_Unwind_GetIP(frame)) };
        0
    }
    // SAFETY: `step` gets the type that it expects, which outlives the walk.
    unsafe { _Unwind_Backtrace(step, (&raw mut visit).cast()) };
}
