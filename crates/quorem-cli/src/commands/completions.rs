//! `quorem completions`

use crate::arguments::Arguments;
use crate::output::Printout;
use crate::session::Session;
use clap::CommandFactory;
use clap_complete::Shell;

const EXAMPLES: &str = "\
Examples:
  source <(quorem completions bash)
  quorem completions fish --output ~/.config/fish/completions/quorem.fish";

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell that will run the script
    shell: Shell,
}

impl Completions {
    pub fn run(self, session: &Session) -> Printout {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "quorem", &mut script);
        let script = String::from_utf8_lossy(&script).trim_end().to_owned();
        Printout::of_fields(vec![("value", script)], session.options.json)
    }
}
