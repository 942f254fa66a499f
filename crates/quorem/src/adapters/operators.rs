//! `/` and `%` by a prepared [`crate::Divisor`].

use crate::Error;

/// The value of an operator, which has no way to return an error.
#[track_caller]
pub fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("division by a prepared divisor: {error}"),
    }
}

/// Implements the operators for some types.
macro_rules! operators {
    ($($type:ty),+) => {$(
        operators!(@one $type, Div, div, DivAssign, div_assign);
        operators!(@one $type, Rem, rem, RemAssign, rem_assign);
    )+};
    (@one $type:ty, $trait:ident, $method:ident, $assign_trait:ident, $assign:ident) => {
        impl core::ops::$trait<&$crate::Divisor> for &$type {
            type Output = $type;

            #[track_caller]
            fn $method(self, divisor: &$crate::Divisor) -> $type {
                $crate::adapters::operators::or_panic($crate::Divisor::$method(divisor, self))
            }
        }

        impl core::ops::$trait<&$crate::Divisor> for $type {
            type Output = $type;

            #[track_caller]
            fn $method(self, divisor: &$crate::Divisor) -> $type {
                core::ops::$trait::$method(&self, divisor)
            }
        }

        impl core::ops::$assign_trait<&$crate::Divisor> for $type {
            #[track_caller]
            fn $assign(&mut self, divisor: &$crate::Divisor) {
                *self = core::ops::$trait::$method(&*self, divisor);
            }
        }
    };
}
pub(super) use operators;
