//! The command `linrec`. Each subcommand has a module of its name.

mod arguments;
mod check;
mod console;
mod emit;
mod factors;
mod failure;
mod formula;
mod guess;
mod index;
mod info;
mod input;
mod limit;
mod list;
mod number;
mod power;
mod primitive;
mod progress;
mod report;
mod rows;
mod sum;
mod term;
mod terms;
mod underline;

use std::io::Write;
use std::process::ExitCode;

use crate::arguments::Subcommand;
use crate::console::Console;
use crate::failure::Failure;

fn main() -> ExitCode {
    let subcommand = Subcommand::from_command_line();
    let monitor = linrec::Monitor::new();
    let mut console = Console::new(monitor.clone());
    let outcome = monitor.run(|| run(&subcommand, &mut console));
    match outcome.and(console.flush().map_err(Failure::from)) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::NoAnswer(message)) => {
            console.report("error", &message);
            ExitCode::from(1)
        }
        Err(Failure::WrongCall(message)) => {
            console.report("error", &message);
            ExitCode::from(2)
        }
    }
}

fn run(subcommand: &Subcommand, console: &mut Console) -> Result<(), Failure> {
    match subcommand {
        Subcommand::Term(arguments) => term::run(arguments, console),
        Subcommand::Terms(arguments) => terms::run(arguments, console),
        Subcommand::Sum(arguments) => sum::run(arguments, console),
        Subcommand::Limit(arguments) => limit::run(arguments, console),
        Subcommand::Power(arguments) => power::run(arguments, console),
        Subcommand::Check(arguments) => check::run(arguments, console),
        Subcommand::Guess(arguments) => guess::run(arguments, console),
        Subcommand::Info(arguments) => info::run(arguments, console),
        Subcommand::Index(arguments) => index::run(arguments, console),
        Subcommand::Primitive(arguments) => primitive::run(arguments, console),
        Subcommand::Rows(arguments) => rows::run(arguments, console),
        Subcommand::Emit(arguments) => emit::run(arguments, console),
    }
}
