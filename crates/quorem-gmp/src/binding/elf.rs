//! Reads a loaded object's dynamic section: its symbols, what it needs, and its imports.
//!
//! `dlopen` and `dlsym` would answer some of this, but opening an object runs its constructors
//! early if they have yet to run, and keeps it from being unloaded.

use crate::host::Address;
use core::ffi::{CStr, c_char, c_int, c_void};
use core::ops::{ControlFlow, Range};
use core::ptr::null_mut;
use core::slice;
use core::sync::atomic::{AtomicPtr, Ordering::Release};
use libc::{Elf64_Phdr, Elf64_Sym, dl_phdr_info};

// The tags of the dynamic section, from the ELF specification and `elf.h`.
const DT_NEEDED: i64 = 1;
const DT_PLTRELSZ: i64 = 2;
const DT_HASH: i64 = 4;
const DT_STRTAB: i64 = 5;
const DT_SYMTAB: i64 = 6;
const DT_RELA: i64 = 7;
const DT_RELASZ: i64 = 8;
const DT_SONAME: i64 = 14;
const DT_PLTREL: i64 = 20;
const DT_JMPREL: i64 = 23;
const DT_GNU_HASH: i64 = 0x6fff_fef5;
const STT_FUNC: u8 = 2;

#[repr(C)]
struct Dynamic {
    tag: i64,
    value: usize,
}

#[repr(C)]
struct Relocation {
    offset: usize,
    /// The index of the symbol is in the high half.
    info: u64,
    addend: i64,
}

/// A program or library in memory. It stays loaded for `'a`.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    base: usize,
    path: &'a CStr,
    segments: &'a [Elf64_Phdr],
    dynamic: &'a [Dynamic],
}

/// A word in an object that the loader sets to the address of a symbol.
pub struct Import<'a> {
    pub name: &'a CStr,
    pub word: &'a AtomicPtr<c_void>,
    /// Whether the loader may leave it pointing into the object itself, until the first call.
    pub may_be_lazy: bool,
}

/// Calls `visit` with each record of the loader in turn. glibc holds a lock meanwhile, which the
/// same thread may take again, and under which no object comes or goes.
fn for_each_record(mut visit: impl FnMut(&dl_phdr_info) -> ControlFlow<()>) {
    type Visit<'a> = &'a mut dyn FnMut(&dl_phdr_info) -> ControlFlow<()>;
    unsafe extern "C" fn call(record: *mut dl_phdr_info, _: usize, visit: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid record, and the pointer that it was given.
        unsafe { (*visit.cast::<Visit>())(&*record) }.is_break().into()
    }
    let mut visit: Visit = &mut visit;
    // SAFETY: `call` gets the type that it expects, which outlives the walk.
    unsafe { libc::dl_iterate_phdr(Some(call), (&raw mut visit).cast()) };
}

/// The list of loaded objects, while it cannot change.
pub struct Loaded {
    /// How many objects the process has ever loaded.
    pub loads: u64,
}

impl Loaded {
    pub fn with<R>(work: impl FnOnce(&Self) -> R) -> Option<R> {
        let mut work = Some(work);
        let mut result = None;
        for_each_record(|record| {
            result = work.take().map(|work| work(&Self { loads: record.dlpi_adds }));
            ControlFlow::Break(())
        });
        result
    }

    /// Visits the objects in the order of their loading.
    pub fn for_each<'a>(&'a self, mut visit: impl FnMut(Object<'a>)) {
        for_each_record(|record| {
            // SAFETY: the record is the loader's, and `self` shows that its lock is held.
            visit(unsafe { Object::new(record) });
            ControlFlow::Continue(())
        });
    }
}

impl<'a> Object<'a> {
    /// # Safety
    /// The record is the loader's, and the object stays loaded for `'a`.
    unsafe fn new(record: &dl_phdr_info) -> Self {
        let base = record.dlpi_addr as usize;
        // SAFETY: the loader has mapped the name, the headers and the dynamic section.
        unsafe {
            let segments = slice::from_raw_parts(record.dlpi_phdr, record.dlpi_phnum.into());
            let section = segments.iter().find(|segment| segment.p_type == libc::PT_DYNAMIC);
            let dynamic: &[Dynamic] = section.map_or(&[], |section| {
                let start = base.wrapping_add(section.p_vaddr as usize) as *const Dynamic;
                slice::from_raw_parts(start, section.p_memsz as usize / size_of::<Dynamic>())
            });
            let len = dynamic.iter().take_while(|entry| entry.tag != 0).count();
            let name = record.dlpi_name;
            let path = if name.is_null() { c"" } else { CStr::from_ptr(name) };
            Self { base, path, segments, dynamic: &dynamic[..len] }
        }
    }

    /// A number that is not zero, and that no other loaded object has.
    pub fn identity(self) -> usize {
        self.segments.as_ptr().addr()
    }

    fn extents(self, kind: u32, flags: u32) -> impl Iterator<Item = Range<usize>> {
        let matching = move |s: &&Elf64_Phdr| s.p_type == kind && s.p_flags & flags == flags;
        self.segments.iter().filter(matching).map(move |segment| {
            let start = self.base.wrapping_add(segment.p_vaddr as usize);
            start..start + segment.p_memsz as usize
        })
    }

    pub fn contains(self, address: usize) -> bool {
        self.extents(libc::PT_LOAD, 0).any(|extent| extent.contains(&address))
    }

    fn values(self, tag: i64) -> impl Iterator<Item = usize> {
        self.dynamic.iter().filter(move |entry| entry.tag == tag).map(|entry| entry.value)
    }

    /// glibc adds the base to these in place, unless the section is read-only. musl never does.
    fn table<T>(self, tag: i64) -> Option<*const T> {
        let value = self.values(tag).next()?;
        let address = if self.contains(value) { value } else { self.base.wrapping_add(value) };
        self.contains(address).then_some(address as *const T)
    }

    fn strings(self) -> impl Fn(usize) -> &'a CStr + Copy {
        let table = self.table::<c_char>(DT_STRTAB);
        // SAFETY: each offset comes from this object, and the loader relies on it in the same way.
        move |offset| table.map_or(c"", |table| unsafe { CStr::from_ptr(table.add(offset)) })
    }

    /// The names of the libraries that it was linked with.
    pub fn needed(self) -> impl Iterator<Item = &'a CStr> {
        self.values(DT_NEEDED).map(self.strings())
    }

    /// Whether this is the library that another object needs under `name`.
    pub fn answers_to(self, name: &CStr) -> bool {
        let file =
            |path: &'_ CStr| path.to_bytes().rsplit(|&byte| byte == b'/').next().map(<[u8]>::len);
        let path = self.path.to_bytes();
        let wanted = name.to_bytes();
        let same_file = path.ends_with(wanted) && (file(self.path) == file(name));
        same_file || self.values(DT_SONAME).any(|offset| self.strings()(offset) == name)
    }

    /// The function of this name that the object defines, or null.
    pub fn function(self, name: &CStr) -> Address {
        let Some(symbols) = self.table::<Elf64_Sym>(DT_SYMTAB) else { return null_mut() };
        let strings = self.strings();
        let address = |index: usize| {
            // SAFETY: the index comes from the object's own hash table.
            let symbol = unsafe { &*symbols.add(index) };
            let is_defined = symbol.st_shndx != 0 && symbol.st_info % 16 == STT_FUNC;
            (is_defined && strings(symbol.st_name as usize) == name)
                .then(|| self.base.wrapping_add(symbol.st_value as usize) as Address)
        };
        // SAFETY: the tables are the object's, and are read as the loader reads them.
        let found = unsafe {
            match (self.table::<u32>(DT_GNU_HASH), self.table::<u32>(DT_HASH)) {
                (Some(table), _) => gnu_chain(table, name).find_map(address),
                // The older table is rare, and its second word is the number of symbols.
                (_, Some(table)) => (0..*table.add(1) as usize).find_map(address),
                _ => None,
            }
        };
        found.unwrap_or(null_mut())
    }

    /// The aligned words that hold the address of a symbol.
    pub fn imports(self) -> impl Iterator<Item = Import<'a>> {
        let relocations = move |start, size| {
            let len = self.values(size).next().unwrap_or(0) / size_of::<Relocation>();
            // SAFETY: the dynamic section gives the table's place and size.
            self.table::<Relocation>(start)
                .map_or(&[][..], |t| unsafe { slice::from_raw_parts(t, len) })
        };
        let has_addends = self.values(DT_PLTREL).eq([DT_RELA as usize]);
        let calls = if has_addends { relocations(DT_JMPREL, DT_PLTRELSZ) } else { &[] };
        let symbols = self.table::<Elf64_Sym>(DT_SYMTAB);
        let strings = self.strings();
        let data = relocations(DT_RELA, DT_RELASZ).iter().map(|relocation| (relocation, false));
        data.chain(calls.iter().map(|call| (call, true))).filter_map(
            move |(relocation, may_be_lazy)| {
                let index = (relocation.info >> 32) as usize;
                let word = self.base.wrapping_add(relocation.offset) as *mut Address;
                if index == 0 || relocation.addend != 0 || !word.is_aligned() {
                    return None;
                }
                // SAFETY: the relocation names a symbol of this object, and a place in it.
                let (symbol, word) = unsafe { (&*symbols?.add(index), AtomicPtr::from_ptr(word)) };
                Some(Import { name: strings(symbol.st_name as usize), word, may_be_lazy })
            },
        )
    }

    /// Points an import elsewhere, if the system allows it. The loader has finished with the
    /// object.
    pub fn redirect(self, import: &Import, target: Address) {
        let address = import.word.as_ptr().addr();
        if !self.extents(libc::PT_LOAD, libc::PF_W).any(|extent| extent.contains(&address)) {
            return;
        }
        // SAFETY: this has no precondition.
        let page_size = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let page_of = |address: usize| address - address % page_size;
        // The loader makes this range read-only, rounded down to pages at both ends.
        let mut sealed = self.extents(libc::PT_GNU_RELRO, 0);
        let is_sealed =
            sealed.any(|range| (page_of(range.start)..page_of(range.end)).contains(&address));
        // SAFETY: the page is the object's, stays readable, and is left as it was found.
        let protect =
            |access| unsafe { libc::mprotect(page_of(address) as Address, page_size, access) };
        if !is_sealed {
            import.word.store(target, Release);
        } else if protect(libc::PROT_READ | libc::PROT_WRITE) == 0 {
            import.word.store(target, Release);
            protect(libc::PROT_READ);
        }
    }
}

/// The indices of the symbols whose names hash as `name` does.
///
/// The table has four words of header, a Bloom filter of 64-bit words, the buckets, and then each
/// symbol's hash, whose lowest bit marks the end of a bucket.
///
/// # Safety
/// `table` is a `DT_GNU_HASH` table, and stays loaded while the iterator is in use.
unsafe fn gnu_chain(table: *const u32, name: &CStr) -> impl Iterator<Item = usize> {
    let step = |hash: u32, &byte| hash.wrapping_mul(33).wrapping_add(u32::from(byte));
    let hash = name.to_bytes().iter().fold(5381, step) as usize;
    // SAFETY: every index below follows from the layout above.
    let word = move |index: usize| unsafe { *table.add(index) } as usize;
    let bucket_count = word(0);
    let first_hashed = word(1);
    let buckets = 4 + 2 * word(2);
    let hash_of = move |symbol: usize| word(buckets + bucket_count + symbol - first_hashed);
    let first = hash.checked_rem(bucket_count).map(|bucket| word(buckets + bucket));
    let first = first.filter(|&symbol| symbol != 0 && symbol >= first_hashed);
    core::iter::successors(first, move |&symbol| (hash_of(symbol) % 2 == 0).then_some(symbol + 1))
        .filter(move |&symbol| hash_of(symbol) | 1 == hash | 1)
}
