//! The result of a command, and its way out of the process.

mod destination;
mod printout;
mod replace;
mod signals;

pub use destination::Destination;
pub use printout::Printout;
