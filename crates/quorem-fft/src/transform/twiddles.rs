//! Twiddle tables: built when a length is first used, then shared by all threads for good.
//!
//! A long run of twiddles is stored as two short ones, fine steps and coarse steps, whose
//! products it consists of. All the tables of a length then take under 4% of one complex transform, and 1% of a long modular one.

use super::ring::Ring;
use super::{TILE, Wrap};
use crate::lanes::Lanes;
use crate::rows::Rows;
use crate::unity::{Roots, SYSTEMS};
use quorem_limb::{Block, Context, Once, Result, checkpoint_aside};

/// A pass with more columns than this has its twiddles in two steps.
pub const FULL_COLUMNS: usize = 512;

/// By number system, width and length: the pass table, then the outer table for each [`Wrap`].
static SLOTS: [[[[Once<Block>; 3]; Rows::COUNT]; 2]; SYSTEMS] =
    [const { [const { [const { [const { Once::new() }; 3] }; Rows::COUNT] }; 2] }; SYSTEMS];

/// A twist modulo a prime has coarse steps for this many tiles, and leaps from there on. A third
/// factor would cost complex numbers precision.
const LEAP: usize = 256;

#[derive(Clone, Copy)]
enum Kind {
    Pass,
    Outer(Wrap),
}

/// Which table: all that its contents depend on.
#[derive(Clone, Copy)]
struct Key<T> {
    roots: T,
    width: usize,
    rows: Rows,
    kind: Kind,
}

impl<T: Roots> Key<T> {
    #[inline(always)]
    fn of<R: Ring<Roots = T>>(ring: R, rows: Rows, kind: Kind) -> Self {
        let roots = ring.roots();
        let width = R::Lanes::WIDTH;
        Self { roots, width, rows, kind }
    }

    #[inline(always)]
    fn slot(self) -> &'static Once<Block> {
        let kind = match self.kind {
            Kind::Pass => 0,
            Kind::Outer(wrap) => 1 + wrap as usize,
        };
        &SLOTS[self.roots.index()][self.width / 8][self.rows.index()][kind]
    }

    /// The limbs of the table, whose second half is for the way back.
    fn len(self) -> usize {
        let rows = match (self.kind, self.rows.inner().map_or(0, Rows::get)) {
            (Kind::Outer(_), _) => outer_parts::<T>(self.width, self.rows).iter().sum::<usize>(),
            (Kind::Pass, columns) => {
                let (fine, coarse) = pass_parts(columns);
                (fine / self.width + coarse.div_ceil(self.width)) * (self.rows.radix() - 1)
            }
        };
        2 * rows * T::PARTS * self.width
    }

    /// Builds the table unless it exists.
    fn build(self, cx: &Context) -> Result {
        let make = || {
            checkpoint_aside(20 * self.len())?;
            let mut table = Block::zeroed(self.len())?;
            let (down, up) = table.split_at_mut(self.len() / 2);
            self.fill(down, false);
            if T::PARTS == 2 {
                // The inverse of a complex root is its conjugate.
                for (i, (up, down)) in up.iter_mut().zip(down).enumerate() {
                    *up = *down ^ u64::from(i & self.width != 0) << 63;
                }
            } else {
                self.fill(up, true);
            }
            Ok(table)
        };
        self.slot().get_or_try(cx, make).map(drop)
    }

    fn fill(self, table: &mut [u64], inverse: bool) {
        match self.kind {
            Kind::Pass => self.fill_pass(table, inverse),
            Kind::Outer(wrap) => self.fill_outer(table, wrap, inverse),
        }
    }

    /// e(±1/`order`)
    fn root(self, order: u64, inverse: bool) -> T::Root {
        let root = self.roots.primitive(order);
        if inverse { self.roots.pow(root, order - 1) } else { root }
    }

    fn set(self, table: &mut [u64], row: usize, lane: usize, root: T::Root) {
        for (part, x) in self.roots.parts(root).into_iter().take(T::PARTS).enumerate() {
            table[(row * T::PARTS + part) * self.width + lane] = x.to_bits();
        }
    }

    /// Twiddle k of column j is e(±jk/rows). Lanes run over columns.
    fn fill_pass(self, table: &mut [u64], inverse: bool) {
        let roots = self.roots;
        let rows = self.rows.get();
        let radix = self.rows.radix();
        let (fine, coarse) = pass_parts(rows / radix);
        let root = self.root(rows as u64, inverse);
        for (k, ratio) in roots.powers(root, root).take(radix - 1).enumerate() {
            let fine_steps = roots.powers(roots.one(), ratio).take(fine);
            let coarse_steps =
                roots.powers(roots.one(), roots.pow(ratio, fine as u64)).take(coarse);
            for (j, twiddle) in fine_steps.chain(coarse_steps).enumerate() {
                self.set(table, j / self.width * (radix - 1) + k, j % self.width, twiddle);
            }
        }
    }

    /// The transform works modulo x^points - e(1/turns). With ζ = e(1/(turns·points)), the layers
    /// across the lanes leave the residue modulo x^rows - ρ^rows in the lane of frequency k, where
    /// ρ = ζ^(1 + turns·k). Twisting row j by ρ^j makes that modulus x^rows - 1.
    ///
    /// A cyclic transform works modulo x^points - 1, and has ρ = ζ^(turns·k).
    fn fill_outer(self, table: &mut [u64], wrap: Wrap, inverse: bool) {
        let roots = self.roots;
        let [layers, fine, coarse, leaps] = outer_parts::<T>(self.width, self.rows);
        let offset = u64::from(wrap == Wrap::Negacyclic);
        let turns = 2 * T::PARTS as u64;
        let points = (self.width * self.rows.get()) as u64;
        let zeta = self.root(turns * points, inverse);
        let scale = if inverse { roots.inverse_scale(points) } else { roots.one() };
        for lane in 0..self.width {
            // Each layer leaves its bit of k in the place that the next layer exchanges.
            let top = layers - 1;
            let bit = |layer: usize| (lane as u64 >> ((2 * top - layer) % layers) & 1) << layer;
            let rho =
                |layers: usize| roots.pow(zeta, offset + turns * (0..layers).map(bit).sum::<u64>());
            let cross_lane = (0..layers).map(|layer| roots.pow(rho(layer), points >> (layer + 1)));
            let fine_steps = roots.powers(scale, rho(layers)).take(fine);
            let coarse_steps = roots.powers(roots.one(), roots.pow(rho(layers), TILE as u64));
            let long_steps =
                roots.powers(roots.one(), roots.pow(rho(layers), (TILE * LEAP) as u64));
            let steps = fine_steps.chain(coarse_steps.take(coarse)).chain(long_steps.take(leaps));
            for (row, root) in cross_lane.chain(steps).enumerate() {
                self.set(table, row, lane, root);
            }
        }
    }
}

/// The fine and the coarse steps of a pass.
#[inline(always)]
fn pass_parts(columns: usize) -> (usize, usize) {
    if columns <= FULL_COLUMNS { (columns, 0) } else { (TILE, columns / TILE) }
}

/// The rows for the layers across the lanes, and for the fine steps, the coarse steps and the leaps
/// of the twist.
#[inline(always)]
fn outer_parts<T: Roots>(width: usize, rows: Rows) -> [usize; 4] {
    let tiles = rows.get().div_ceil(TILE);
    let (coarse, leaps) =
        if T::PARTS == 1 { (tiles.min(LEAP), tiles.div_ceil(LEAP)) } else { (tiles, 0) };
    [width.ilog2() as usize, rows.get().min(TILE), coarse, leaps]
}

/// Builds what is missing of the tables for `rows`. The functions below rely on it.
#[inline]
pub fn prepare<R: Ring>(cx: &Context, ring: R, rows: Rows, wrap: Wrap) -> Result {
    let outer = Key::of(ring, rows, Kind::Outer(wrap));
    if outer.slot().get().is_some() {
        return Ok(());
    }
    let mut block = rows;
    while let Some(inner) = block.inner() {
        Key::of(ring, block, Kind::Pass).build(cx)?;
        block = inner;
    }
    outer.build(cx)
}

#[inline(always)]
fn table<R: Ring>(ring: R, rows: Rows, kind: Kind, inverse: bool) -> &'static [R::Row] {
    let both =
        ring.rows(Key::of(ring, rows, kind).slot().get().expect("tables are prepared first"));
    &both[usize::from(inverse) * (both.len() / 2)..]
}

/// The twiddles of the first pass over `rows`: `radix - 1` rows for each `WIDTH` columns. With
/// over [`FULL_COLUMNS`] columns, those of the first tile and then those of each tile's first column.
#[inline(always)]
pub fn pass<R: Ring>(ring: R, rows: Rows, inverse: bool) -> &'static [R::Row] {
    table(ring, rows, Kind::Pass, inverse)
}

/// The twiddles between the coefficients and the passes, in one direction.
pub struct Outer<Row: 'static> {
    /// A row for each layer across the lanes.
    pub cross_lane: &'static [Row],
    /// The twist of each row of the first tile.
    pub fine: &'static [Row],
    coarse: &'static [Row],
    leaps: &'static [Row],
}

impl<Row: Copy> Outer<Row> {
    /// The twist of the first row of a tile.
    #[inline(always)]
    pub fn of_tile<R: Ring<Row = Row>>(&self, ring: R, tile: usize) -> Row {
        if R::Roots::PARTS == 2 || tile < LEAP {
            return self.coarse[tile];
        }
        ring.reduce(ring.mul(self.coarse[tile % LEAP], self.leaps[tile / LEAP]))
    }
}

#[inline(always)]
pub fn outer<R: Ring>(ring: R, rows: Rows, wrap: Wrap, inverse: bool) -> Outer<R::Row> {
    let [layers, fine, coarse, leaps] = outer_parts::<R::Roots>(R::Lanes::WIDTH, rows);
    let table = table(ring, rows, Kind::Outer(wrap), inverse);
    Outer {
        cross_lane: &table[..layers],
        fine: &table[layers..][..fine],
        coarse: &table[layers + fine..][..coarse],
        leaps: &table[layers + fine + coarse..][..leaps],
    }
}
