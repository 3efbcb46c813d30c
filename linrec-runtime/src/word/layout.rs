//! The table of a fixed modulus: its shape, its number format and how it is filled.
//!
//! An index is cut into digits. For each value j of the lowest digit the table holds the window j
//! steps on. For each value j of a digit that starts at bit s > 0 it holds x^(j·2^s) mod g.

use super::powers::Polynomial;
use super::{Modulus, Montgomery, Powers, WideSum};

/// The shape of a table of little-endian residues.
#[derive(Clone, Copy, Debug)]
pub struct TableLayout {
    modulus: Modulus,
    order: usize,
    /// The width of most digits, or 0 for no table.
    pub(super) digit_bits: u32,
    /// This many of the lowest digits are one bit wider, to use up the budget.
    wider_digits: usize,
    reduction: Reduction,
}

/// How an inner product of d terms is reduced.
#[derive(Clone, Copy, Debug)]
enum Reduction {
    /// It fits a word, and the compiler divides by the constant.
    Word,
    /// Polynomials are stored times 2^128, so windows stay plain.
    Montgomery(Montgomery),
    Reciprocal,
}

impl TableLayout {
    /// Wider digits would take too long to tabulate, and leave the cache.
    pub const MAX_DIGIT_BITS: u32 = 12;

    /// The table with the widest digits that fits `budget` bytes.
    pub const fn new(modulus: Modulus, order: usize, budget: usize, max_digit_bits: u32) -> Self {
        let largest = modulus.get() as u128 - 1;
        let reduction = match Montgomery::new(modulus) {
            _ if largest * largest <= u64::MAX as u128 / order as u128 => Reduction::Word,
            Some(odd) => Reduction::Montgomery(odd),
            None => Reduction::Reciprocal,
        };
        let mut layout =
            Self { modulus, order, digit_bits: max_digit_bits, wider_digits: 0, reduction };
        while layout.bytes() > budget {
            layout.digit_bits -= 1;
        }
        while layout.digit_bits > 0 && layout.digit_bits < max_digit_bits {
            // This ends before all digits are wider, since that did not fit.
            let wider = Self { wider_digits: layout.wider_digits + 1, ..layout };
            if wider.bytes() > budget {
                break;
            }
            layout = wider;
        }
        layout
    }

    /// The size of the table.
    pub const fn bytes(&self) -> usize {
        if self.digit_bits == 0 {
            return 0;
        }
        let (mut position, mut bits) = (0, u64::BITS);
        while bits > self.width(position) {
            (bits, position) = (bits - self.width(position), position + 1);
        }
        (self.first_entry(position) + (1 << bits)) * self.order * self.residue_bytes()
    }

    /// The bits of the digit at `position`.
    #[inline(always)]
    pub(super) const fn width(&self, position: usize) -> u32 {
        self.digit_bits + (position < self.wider_digits) as u32
    }

    #[inline(always)]
    const fn first_entry(&self, position: usize) -> usize {
        let wider = if position < self.wider_digits { position } else { self.wider_digits };
        (position + wider) << self.digit_bits
    }

    /// Whether an inner product of d residues fits a word.
    #[inline(always)]
    pub(super) const fn is_narrow(&self) -> bool {
        matches!(self.reduction, Reduction::Word)
    }

    #[inline(always)]
    const fn residue_bytes(&self) -> usize {
        if self.modulus.get() <= 1 << 32 { 4 } else { 8 }
    }

    /// A coefficient of a polynomial, in the form that [`inner`](Self::inner) takes.
    pub(super) const fn encode(&self, residue: u64) -> u64 {
        match &self.reduction {
            Reduction::Montgomery(odd) => odd.enter(residue),
            _ => residue,
        }
    }

    /// The reduced inner product of an encoded polynomial with the start of `terms`.
    #[inline(always)]
    pub(super) const fn inner<const D: usize>(&self, polynomial: &[u64; D], terms: &[u64]) -> u64 {
        let (mut narrow, mut wide, mut i) = (0, WideSum::ZERO, 0);
        while i < D {
            match self.reduction {
                Reduction::Word => narrow += polynomial[i] * terms[i],
                _ => wide = wide.add_product(polynomial[i], terms[i]),
            }
            i += 1;
        }
        match &self.reduction {
            Reduction::Word => narrow % self.modulus.get(),
            Reduction::Montgomery(odd) => odd.reduce_sum(wide),
            Reduction::Reciprocal => self.modulus.reduce_sum(wide),
        }
    }

    /// The entry for the low digit of `digits`, at the given position of the index.
    #[inline(always)]
    pub(super) const fn read<const D: usize>(
        &self,
        table: &[u8],
        position: usize,
        digits: u64,
    ) -> [u64; D] {
        let size = self.residue_bytes();
        let number = self.first_entry(position) + (digits % (1 << self.width(position))) as usize;
        let bytes = table.split_at(number * D * size).1.split_at(D * size).0;
        let (mut entry, mut i) = ([0; D], 0);
        while i < D {
            entry[i] = match size {
                4 => u32::from_le_bytes(bytes.as_chunks().0[i]) as u64,
                _ => u64::from_le_bytes(bytes.as_chunks().0[i]),
            };
            i += 1;
        }
        entry
    }

    /// Fills `table`, of [`bytes`](Self::bytes) length, for the sequence with these initial values.
    pub const fn fill(&self, mut table: &mut [u8], powers: Powers<'_>, init: &[u64], offset: i64) {
        let (d, digits) = (self.order, 1 << self.width(0));
        let (_, mut window) = powers.start(init, offset);
        let mut j = 0;
        while j < digits && !table.is_empty() {
            table = self.write(table, &window);
            window[d] = powers.next(&window);
            let previous = window;
            powers.copy(previous.split_at(1).1, &mut window);
            j += 1;
        }
        // The powers are encoded, and so is their product with a plain stride.
        let (unit, mut power) = (self.encoded(powers.power(0)), self.encoded(powers.power(digits)));
        let (mut product, mut position) = (unit, 1);
        while !table.is_empty() {
            let (stride, mut j) = (self.decoded(power), 1);
            table = self.write(table, &unit);
            while j < 1 << self.width(position) && !table.is_empty() {
                table = self.write(table, &power);
                powers.multiply(&power, &stride, 0, &mut product);
                (power, j) = (product, j + 1);
            }
            position += 1;
        }
    }

    const fn encoded(&self, mut polynomial: Polynomial) -> Polynomial {
        let mut i = 0;
        while i < self.order {
            polynomial[i] = self.encode(polynomial[i]);
            i += 1;
        }
        polynomial
    }

    const fn decoded(&self, mut polynomial: Polynomial) -> Polynomial {
        let mut i = 0;
        while i < self.order
            && let Reduction::Montgomery(odd) = &self.reduction
        {
            polynomial[i] = odd.leave(polynomial[i]);
            i += 1;
        }
        polynomial
    }

    /// Writes d residues, and returns the rest of the table.
    const fn write<'t>(&self, mut table: &'t mut [u8], entry: &[u64]) -> &'t mut [u8] {
        let (size, mut i) = (self.residue_bytes(), 0);
        while i < self.order {
            let (slot, rest) = table.split_at_mut(size);
            slot.copy_from_slice(entry[i].to_le_bytes().split_at(size).0);
            (table, i) = (rest, i + 1);
        }
        table
    }
}
