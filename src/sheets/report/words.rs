//! Results in plain words, the same on the terminal and in the workbook.

use chrono::NaiveDate;

use crate::base::calendar::Period;
use crate::base::language::{clock_text, date_text, day_text};
use crate::base::language::{marks, say, tr};
use crate::base::message::{Value, message};
use crate::enforcement::strategy::Takings;
use crate::rostering::area::{Absence, Area, Inspector, InspectorId, Section, Window, WindowId};
use crate::rostering::preferences::{Hours, Preferences};
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::rules::score::Score;
use crate::rostering::solve::replan::Replan;
use crate::rostering::solve::{Ending, Status};
use crate::sheets::outcome::Standing;
use crate::sheets::read::roster::Reading;
use crate::sheets::schema::roster::{AND, WITH, cell_text};
use crate::sheets::worded::{Plan, StatuteWarning, Violation};

/// `1,643,291`, or with two decimals if it has any.
pub fn number(value: f64) -> String {
    let text = format!("{:.2}", value.abs());
    let (whole, cents) = text.split_once('.').unwrap_or((&text, "00"));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let sign = if value <= -0.005 { "-" } else { "" };
    marks(format!(
        "{sign}{}{}",
        groups.join(","),
        if cents == "00" { String::new() } else { format!(".{cents}") }
    ))
}

pub fn euros(amount: f64) -> String {
    say!("€{}", number(if amount.abs() < 100.0 { amount } else { amount.round() }))
}

/// Rounded up, so that "no more than" stays true.
pub fn euros_up(amount: f64) -> String {
    let units = if amount < 100.0 { 100.0 } else { 1.0 };
    euros((amount * units - 1e-6).ceil() / units)
}

/// A gap, rounded up so that "at most" stays true.
pub fn percent(gap: f64) -> String {
    marks(format!("{:.2} %", (gap * 1e4 - 1e-9).ceil().max(0.0) / 100.0 + 0.0))
}

/// Its name in the chosen language.
pub fn kind_of_absence(kind: Absence) -> &'static str {
    tr(kind.word())
}

/// What a planner needs to know, in a sentence or two.
pub fn verdict(plan: &Plan<'_>) -> String {
    match (plan.status, plan.progress.gap) {
        (Status::Infeasible, _) if plan.notes.is_empty() => message!("plan-impossible").into(),
        (Status::Infeasible, _) => tr("No roster can keep all the rules; this is proven.").into(),
        (Status::Unknown, _) if plan.ending == Ending::Interrupt => {
            tr("Planning was stopped before a legal roster was found.").into()
        }
        (Status::Unknown, _) => {
            let flag = if plan.ending == Ending::Work { "--work-limit" } else { "--time-limit" };
            message!("plan-not-found", flag = flag.to_owned()).into()
        }
        (Status::Relaxed, _) => bent(plan.roster.as_ref().map_or(0, |roster| roster.violations().len())),
        (_, Some(0.0)) => tr("This roster keeps your rules, and no legal roster is better.").into(),
        (_, Some(gap)) => {
            say!("This roster keeps your rules, and no legal roster is more than {} better.", percent(gap))
        }
        (_, None) => tr("This roster keeps your rules. A better one may exist.").into(),
    }
}

fn bent(count: usize) -> String {
    say!(
        "This roster keeps your rules of law and contract, but bends the planning rules in {count} \
         {count|place|places}.",
        count
    )
}

pub fn check(violations: &[Violation]) -> String {
    match violations.len() {
        0 => tr("The roster keeps your rules.").into(),
        count => say!("{count} {count|violation|violations}.", count),
    }
}

/// What was made of a roster's edits. Nothing if it has none.
pub fn reading(reading: &Reading<'_>) -> Option<String> {
    let mut sentences = Vec::new();
    if reading.edits > 0 {
        sentences.push(say!("The grid has been changed in {} {0|cell|cells}.", reading.edits));
    }
    let roster = &reading.roster;
    let dates: usize = roster.area.inspectors.indices().map(|id| roster.credited_dates(id).count()).sum();
    if dates > 0 {
        sentences.push(message!("credited-dates", dates).into());
    }
    if reading.routed > 0 {
        sentences
            .push(say!("For {} {0|tour|tours} without a route, the best found is taken.", reading.routed));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

pub fn replan(replan: &Replan<'_>) -> String {
    let from = date_text(replan.from);
    let changes = replan.changes();
    let duties = changes.iter().filter(|change| change.is_of_duty()).count();
    let changed = match (duties, changes.len() - duties) {
        (0, 0) => tr("Nothing has to change.").to_owned(),
        (duties, 0) => say!(
            "From {from}, {duties} {duties|cell|cells} of the grid {duties|changes|change}.",
            from,
            duties
        ),
        (duties, routes) => say!(
            "From {from}, {duties} {duties|cell|cells} of the grid {duties|changes|change}, and \
             {routes} only in {routes|its|their} route.",
            from,
            duties,
            routes
        ),
    };
    let violations = replan.roster.as_ref().map(Roster::violations).unwrap_or_default();
    let past = violations.iter().filter(|it| it.lies_before(replan.from)).count();
    let keeps = if past == 0 {
        tr("This roster keeps your rules.").to_owned()
    } else {
        say!(
            "This roster keeps your rules, but for {past} {past|breach|breaches} before {from}, which only an earlier start can mend.",
            past,
            from
        )
    };
    match replan.status {
        Status::Unknown | Status::Unmended if replan.solver_failed => {
            tr("No roster was found, because the solver failed.").into()
        }
        Status::Infeasible => {
            say!(
                "No roster can keep all the rules from {from} on, given the days before; this is proven.",
                from
            )
        }
        Status::Unknown | Status::Unmended => message!("replan-unmended").into(),
        Status::Relaxed => format!("{} {changed}", bent(violations.len() - past)),
        Status::Optimal => format!("{keeps} {changed}"),
        Status::Feasible => format!("{keeps} {changed} {}", tr("It is not proven that no fewer would do.")),
    }
}

/// The first few warnings about each topic, and how many more it has.
pub fn statute(warnings: &[StatuteWarning]) -> Vec<(&'static str, String)> {
    const MOST_OF_A_TOPIC: usize = 10;
    let mut lines = Vec::new();
    for alike in warnings.chunk_by(|a, b| a.rule == b.rule) {
        let topic = alike[0].rule;
        lines.extend(alike.iter().take(MOST_OF_A_TOPIC).map(|warning| (topic, warning.message.clone())));
        if alike.len() > MOST_OF_A_TOPIC {
            lines.push((
                topic,
                say!(
                    "{} more like these; a workbook that tollplan writes has all on its sheet Statute",
                    alike.len() - MOST_OF_A_TOPIC
                ),
            ));
        }
    }
    lines
}

/// `Anna Berg (I01)`, or the ID alone.
pub fn person(inspector: &Inspector) -> String {
    inspector
        .full_name
        .as_ref()
        .map_or_else(|| inspector.name.clone(), |full| format!("{full} ({})", inspector.name))
}

pub fn hours(area: &Area, hours: Hours) -> String {
    let tolerance = number(area.settings.cost_of_hours.tolerance);
    let mut sentences = vec![if hours.off_target < 0.005 {
        message!("hours-on-target", tolerance)
    } else {
        message!("hours-off-target", tolerance, hours = number(hours.off_target))
    }];
    sentences.extend(
        (hours.idle_desk > 0.0).then(|| message!("hours-idle-desk", hours = number(hours.idle_desk))),
    );
    let [weight, penalty] = [hours.weight, hours.penalty.round()].map(number);
    sentences.extend((hours.penalty >= 0.5).then(|| message!("hours-cost", weight, penalty)));
    Vec::from_iter(sentences.iter().map(ToString::to_string)).join(" ")
}

pub fn preferences(roster: &Roster<'_>, preferences: &Preferences) -> String {
    let area = roster.area;
    let mut sentences = Vec::new();
    if preferences.wishes > 0 {
        sentences.push(say!("Wishes met in full: {} of {}.", preferences.wishes_met, preferences.wishes));
    }
    if preferences.wish_penalty > 0.0 {
        sentences.push(message!("wishes-cost", penalty = number(preferences.wish_penalty.round())).into());
    }
    if let Some(fairness) = &area.fairness {
        let furthest =
            fairness.balances(area, &roster.loads()).flatten().fold(0.0, |most, it| it.abs().max(most));
        sentences.push(say!(
            "Nobody is more than {furthest:.1} night, late or weekend tours from their share.",
            furthest
        ));
    }
    if let Some(fairness) = area.weighed_fairness() {
        let [weight, penalty] = [fairness.weight, preferences.fairness_penalty.round()].map(number);
        sentences.push(message!("fairness-cost", weight, penalty).into());
    }
    if let Some(cost) = preferences.cost {
        let plain = Score::of(roster).without_preferences() + cost;
        let part = if plain > 0.0 { format!(" ({})", share(cost / plain)) } else { String::new() };
        let trucks = number(cost.round());
        let ahead = Value::Variant(if area.settings.horizon.days_ahead > 0 { "yes" } else { "no" });
        sentences.push(message!("preferences-give-up", ahead, trucks, part).into());
        sentences.extend(
            preferences
                .most_cost
                .map(|most| message!("preferences-give-up-at-most", most = number(most.ceil())).into()),
        );
    }
    sentences.join(" ")
}

/// The windows of one cell of the grid, or else `none`.
pub fn windows(area: &Area, windows: &[WindowId], none: &str) -> String {
    if windows.is_empty() { none.to_owned() } else { cell_text(area, windows, None) }
}

/// An absence as the planner and HR see it: by the office's own word, unless that could be taken for a duty, or by ours.
pub fn reason<'r>(roster: &Roster<'r>, id: InspectorId, date: NaiveDate) -> Option<&'r str> {
    let is_window = |label: &str| {
        roster.area.windows.iter().any(|window| window.name.to_lowercase() == label.to_lowercase())
    };
    let label =
        roster.absence_label(id, date).filter(|label| !is_window(label) && !label.contains([AND, WITH]));
    label.or(roster.absence(id, date).map(kind_of_absence))
}

/// An absence as everybody else sees it.
pub fn neutral_absence(roster: &Roster<'_>, id: InspectorId, date: NaiveDate) -> Option<&'static str> {
    roster.absence(id, date).map(|_| tr(Absence::NEUTRAL_WORD))
}

/// What became of one area among many.
pub fn standing(standing: Standing) -> &'static str {
    match standing {
        Standing::Optimal => tr("keeps your rules, within 0.1 % of the best"),
        Standing::Feasible => tr("keeps your rules"),
        Standing::Infeasible => tr("no roster can keep all the rules"),
        Standing::Unknown => tr("no roster yet"),
        Standing::Error => tr("a file needs mending"),
    }
}

/// The sentence that says why planning ended when it did.
pub fn ending(plan: &Plan<'_>) -> &'static str {
    match plan.ending {
        Ending::Gap => tr("Planning stopped because the gap was as small as asked for."),
        Ending::Interrupt => tr("Planning stopped because it was interrupted."),
        Ending::Time => tr("Planning stopped because the time was up."),
        Ending::Settled => tr("Planning stopped because the search had no more to give."),
        Ending::Work => tr("Planning stopped because the work limit was reached."),
    }
}

pub fn figures(plan: &Plan<'_>) -> String {
    let or_none = |value: Option<f64>| value.map_or_else(|| tr("none").to_owned(), number);
    let tours = plan.roster.as_ref().map_or(0, |roster| roster.tours.len());
    let objective = or_none(plan.progress.objective);
    if plan.status == Status::Relaxed {
        return say!("Tours {tours}, objective {objective}.", tours, objective);
    }
    let bound = or_none(plan.progress.bound);
    let figures = say!("Tours {tours}, objective {objective}, bound {bound}.", tours, objective, bound);
    let seconds = plan.progress.seconds;
    let stop = match plan.ending {
        Ending::Gap => {
            say!("Stopped after {seconds:.1} s because the gap was as small as asked for.", seconds)
        }
        Ending::Interrupt => say!("Stopped after {seconds:.1} s because it was interrupted.", seconds),
        Ending::Time => say!("Stopped after {seconds:.1} s because the time was up.", seconds),
        Ending::Settled => {
            say!("Stopped after {seconds:.1} s because the search had no more to give.", seconds)
        }
        Ending::Work => say!("Stopped after {seconds:.1} s because the work limit was reached.", seconds),
    };
    format!("{figures} {stop}")
}

/// `12.3 %`
pub fn share(share: f64) -> String {
    marks(format!("{:.1} %", 100.0 * share))
}

/// How near the targets a roster is, and what keeps it from being nearer.
pub fn spread(spread: &Spread) -> String {
    /// A cause that moves fewer legs than this share is not worth naming.
    const TRIFLE: f64 = 0.002;
    let named = |part: f64| (part >= TRIFLE).then(|| share(part));
    let quotas = named(spread.forced_by_quotas);
    let reach = named(spread.forced_by_reach - spread.forced_by_quotas);
    let crowding = named(spread.forced_by_crowding - spread.forced_by_reach);
    let least = share(spread.forced_by_crowding);
    let by_section = say!("{} of the legs lie beyond their section's target.", share(spread.distance));
    let by_band = spread
        .distance_by_band
        .map(|it| say!("Band by band, {} of the legs lie beyond a target.", share(it)));
    let beyond = paragraph([by_band, Some(by_section)]);
    let forced = match (quotas, reach, crowding) {
        (None, None, None) => return beyond,
        (Some(_), None, None) => {
            say!("With these duties no routes do better than {least}; that is forced by the quotas.", least)
        }
        (None, Some(_), None) => say!(
            "With these duties no routes do better than {least}; that is forced by the teams' reach.",
            least
        ),
        (None, None, Some(_)) => say!(
            "With these duties no routes do better than {least}; that is forced by the limit of \
             teams per section.",
            least
        ),
        (Some(quotas), Some(reach), None) => say!(
            "With these duties no routes do better than {least}; that is forced, {quotas} by the \
             quotas, {reach} by the teams' reach.",
            least,
            quotas,
            reach
        ),
        (Some(quotas), None, Some(crowding)) => say!(
            "With these duties no routes do better than {least}; that is forced, {quotas} by the \
             quotas, {crowding} by the limit of teams per section.",
            least,
            quotas,
            crowding
        ),
        (None, Some(reach), Some(crowding)) => say!(
            "With these duties no routes do better than {least}; that is forced, {reach} by the \
             teams' reach, {crowding} by the limit of teams per section.",
            least,
            reach,
            crowding
        ),
        (Some(quotas), Some(reach), Some(crowding)) => say!(
            "With these duties no routes do better than {least}; that is forced, {quotas} by the \
             quotas, {reach} by the teams' reach, {crowding} by the limit of teams per section.",
            least,
            quotas,
            reach,
            crowding
        ),
    };
    format!("{beyond} {forced}")
}

/// `1 March 2027 to 31 March 2027`
pub fn period(period: Period) -> String {
    let [first, last] = [period.first, period.last].map(date_with_year);
    say!("{first} to {last}", first, last)
}

/// `March 2027`, or the dates of a period that is no calendar month.
pub fn month(dates: Period) -> String {
    if !dates.is_of_whole_months() || dates.days() > 31 {
        return period(dates);
    }
    format!("{} {}", tr(&dates.first.format("%B").to_string()), dates.first.format("%Y"))
}

pub fn date_with_year(date: NaiveDate) -> String {
    format!("{} {}", day_text(date), date.format("%Y"))
}

/// `06:00–15:00`
pub fn times(window: &Window) -> String {
    format!("{}–{}", clock_text(window.start), clock_text(window.end))
}

/// `A3, Leverkusen – Heumar`
pub fn stretch(section: &Section) -> String {
    let ends = format!("{} – {}", section.junctions[0], section.junctions[section.junctions.len() - 1]);
    section.road.as_ref().map_or_else(|| ends.clone(), |road| format!("{road}, {ends}"))
}

/// What is left of a revenue if the undecided drivers turn against the authority, beside what is left of a `baseline`.
/// Nothing if that changes no euro.
pub fn ties_lost(takings: &Takings, baseline: Option<&Takings>) -> Option<String> {
    if takings.revenue - takings.revenue_ties_lost < 0.5 {
        return None;
    }
    let revenue = euros(takings.revenue_ties_lost);
    let gain = baseline.map(|baseline| takings.revenue_ties_lost / baseline.revenue_ties_lost - 1.0);
    Some(match gain.filter(|gain| gain.is_finite() && gain.abs() >= 0.0005) {
        Some(gain) if gain > 0.0 => {
            say!(
                "If undecided drivers do what earns the least, it is {revenue}, or {} more.",
                share(gain),
                revenue
            )
        }
        Some(gain) => {
            say!(
                "If undecided drivers do what earns the least, it is {revenue}, or {} less.",
                share(-gain),
                revenue
            )
        }
        None => say!("If undecided drivers do what earns the least, it is {revenue}.", revenue),
    })
}

/// Those of the `sentences` that there are.
pub fn paragraph(sentences: impl IntoIterator<Item = Option<String>>) -> String {
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::language::german_names;
    use crate::rostering::area::{Eves, WishKind};
    use crate::rostering::hr::statute::Topic;
    use crate::rostering::rules::RULES;

    /// In the source they look like keys, so the scan of its texts passes over them.
    #[test]
    fn the_names_of_rules_absences_and_wishes_have_german_ones() {
        let rules = RULES.iter().map(|rule| rule.name());
        for name in rules
            .chain(Absence::WORDS.map(|(word, _)| word))
            .chain([Absence::NEUTRAL_WORD])
            .chain(WishKind::WORDS)
            .chain(Eves::WORDS.map(|(word, _)| word))
            .chain(Topic::ALL.map(Topic::name))
        {
            assert!(german_names(name).next().is_some(), "{name}");
        }
    }

    #[test]
    fn a_spread_names_each_cause_that_is_no_trifle() {
        let told = |[forced_by_quotas, forced_by_reach, forced_by_crowding]: [f64; 3]| {
            spread(&Spread {
                distance_by_band: None,
                distance: 0.2,
                forced_by_quotas,
                forced_by_reach,
                forced_by_crowding,
            })
        };
        assert_eq!(told([0.001; 3]), "20.0 % of the legs lie beyond their section's target.");
        assert!(told([0.0, 0.1, 0.1]).ends_with("better than 10.0 %; that is forced by the teams' reach."));
        assert!(
            told([0.1, 0.1, 0.15])
                .ends_with("forced, 10.0 % by the quotas, 5.0 % by the limit of teams per section.")
        );
    }

    #[test]
    fn numbers_are_grouped_and_gaps_never_rounded_down() {
        assert_eq!([1643291.0, -1234.5, 0.0, 999.999].map(number), ["1,643,291", "-1,234.50", "0", "1,000"]);
        assert_eq!([0.00101, 0.001, 0.0].map(percent), ["0.11 %", "0.10 %", "0.00 %"]);
    }
}
