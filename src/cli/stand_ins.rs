//! `tollplan stand-ins`

use std::path::PathBuf;

use chrono::NaiveDate;

use super::Exit;
use super::print::{print, print_json};
use super::roster_input::Input;
use super::sheets::Additions;
use super::terminal::Terminal;
use crate::app::stand_ins::{self, Request, Response};
use crate::base::error::Error;
use crate::base::language::{date_text, say, tr};
use crate::sheets::report::words;
use crate::sheets::table::parse;

/// Rank those who could take over the tour of an inspector who is ill
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tollplan stand-ins march.xlsx march-roster.xlsx --inspector I03 --date 2027-03-09
  tollplan stand-ins march.xlsx march-roster.xlsx --inspector I03 --date 2027-03-09 --choose I05 -o march-new.xlsx")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// Who is absent; unless the area has an absence for them, they count as sick on that date
    #[arg(long, value_name = "ID")]
    inspector: String,
    /// The date of their tour, such as 2027-03-09 or 09.03.2027
    #[arg(long, value_name = "DATE", value_parser = |text: &str| parse::flag(text, parse::date))]
    date: NaiveDate,
    /// Write the roster with this stand-in
    #[arg(long, value_name = "ID")]
    choose: Option<String>,
    /// The workbook to write [default: ROSTER-replanned.xlsx beside the roster]
    #[arg(short, long, value_name = "NEW.xlsx", requires = "choose")]
    output: Option<PathBuf>,
    #[command(flatten)]
    additions: Additions,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let Arguments { input, inspector, date, choose, output, additions } = arguments;
    let request =
        Request { files: input.files_with(additions, terminal)?, inspector, date, choice: choose, output };
    let response = stand_ins::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else if let Some(written) = &response.output {
        print(words::check(&response.violations));
        response.violations.iter().for_each(|violation| print(format_args!("  {violation}")));
        print(say!("Wrote {}", written));
    } else {
        show_ranking(&response);
    }
    Ok(if response.violations.is_empty() { Exit::Done } else { Exit::Violations })
}

fn show_ranking(response: &Response) {
    let Response { inspector, window, team, ranking, .. } = response;
    let count = ranking.options.len();
    let date = date_text(response.date);
    print(if count == 0 {
        say!(
            "Nobody can stand in for {inspector} with {team} in {window} on {date}. tollplan replan can also move duties on other days.",
            inspector,
            team,
            window,
            date
        )
    } else {
        say!(
            "{count} {count|inspector|inspectors} can stand in for {inspector} with {team} in {window} on {date}.",
            count,
            inspector,
            team,
            window,
            date
        )
    });
    for option in &ranking.options {
        let reach = if option.within_reach { tr("within reach") } else { tr("from further away") };
        let change = words::number(option.objective - response.objective);
        let account = words::number(option.account_end);
        print(say!(
            "  {}: {reach}; the objective changes by {change}, and their account ends at {account} h",
            option.inspector,
            reach,
            change,
            account
        ));
    }
    if response.partner_may_tour_alone {
        print(tr("The partner may tour alone."));
    }
    if !ranking.barred.is_empty() {
        print(tr("These cannot, because the roster would then break a rule:"));
    }
    ranking.barred.iter().for_each(|barred| print(format_args!("  {}: {}", tr(barred.rule), barred.message)));
}
