//! Plain reasons why an area can have no roster. Each is a proof by itself.

use super::instance::Instance;
use super::subproblem::{LabelSetting, Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::base::language::hours_text;
use crate::base::language::{counted, say, tr};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::allowed_minutes;

const WIDEST_BEAM: usize = 216;
const MOST_REASONS: usize = 6;

/// The rules whose breach by an inspector's fixed duties no further duty can mend.
const BEYOND_MENDING: [&str; 6] =
    ["rest", "days-in-a-row", "weekly-hours", "absence", "nights", "free-weekends"];

pub fn find(instance: &Instance<'_>, is_over: &dyn Fn() -> bool) -> Vec<String> {
    let area = instance.area;
    let mut reasons = clashes_of_fixed_duties(area);
    let mut labelling = LabelSetting::default();
    let mut has_no_path = |month: &Subproblem| {
        !is_over()
            && labelling.best(&instance.slots, month, &paid_minutes(instance, month), WIDEST_BEAM).bound
                == f64::NEG_INFINITY
    };
    if reasons.is_empty() {
        let stuck = area.inspectors.indices().filter(|&id| has_no_path(&instance.own_subproblems[id]));
        reasons.extend(stuck.map(|id| about_inspector(area, id)));
    }
    if reasons.is_empty() {
        let stuck = area.teams.indices().filter(|&team| has_no_path(&instance.teams[team].month));
        reasons.extend(stuck.map(|team| about_team(area, team)));
    }
    if reasons.is_empty() {
        reasons.extend(quotas_out_of_reach(instance, is_over));
    }
    if instance.totals.iter().skip(1).all(Option::is_none)
        && area.sections.iter().any(|section| section.min_tours > 0)
    {
        reasons.push(tr("The sections need tours, but no number of tours fits every Min share and Max share on the Windows sheet.").into());
    }
    if reasons.len() > MOST_REASONS {
        let more = reasons.split_off(MOST_REASONS - 1).len();
        reasons.push(say!("There are {more} more reasons like these.", more));
    }
    reasons
}

/// Each choice is worth its paid time, which steers a path towards an account's minimum.
fn paid_minutes(instance: &Instance<'_>, month: &Subproblem) -> Values {
    let mut values = Values::default();
    values.reset(&instance.slots);
    for day in 0..instance.slots.days {
        values.set(day, None, 0.0);
        for slot in instance.slots.on(day).iter().filter(|slot| month.offers(day, Some(slot.duty.window))) {
            values.set(day, Some(slot.duty.window), slot.paid.into());
        }
    }
    values
}

fn clashes_of_fixed_duties(area: &Area) -> Vec<String> {
    let inside = |duty: &Duty| area.period().contains(duty.date);
    let duties =
        area.inspectors.iter().map(|inspector| inspector.fixed_duties().filter(inside).collect()).collect();
    let breaches = Roster::new(area, duties, Vec::new()).breaches();
    let clashes = breaches.iter().filter(|breach| BEYOND_MENDING.contains(&breach.rule));
    clashes
        .map(|clash| {
            say!("With the duties of the Fixed sheet alone, {} (rule {}).", clash.message, tr(clash.rule))
        })
        .collect()
}

fn about_inspector(area: &Area, id: InspectorId) -> String {
    let inspector = &area.inspectors[id];
    let (least, most) = allowed_minutes(area, id).into_inner();
    let inside = inspector.fixed_duties().filter(|duty| area.period().contains(duty.date));
    let fixed: Minutes = inside.map(|duty| area.paid(duty)).sum();
    if fixed > most {
        let excess = hours_text(fixed - most);
        return say!(
            "The account of {} ends {excess} above Account max even with no duties but the fixed ones.",
            inspector.name,
            excess
        );
    }
    say!(
        "{} needs {} to {} of duties to end within the account's limits, and no such month fits around their absences, their \
         fixed duties and the working-time rules.",
        inspector.name,
        hours_text(least.max(0)),
        hours_text(most)
    )
}

fn about_team(area: &Area, team: TeamId) -> String {
    let crew: Vec<&str> = area.teams[team].crew.iter().map(|&id| area.inspectors[id].name.as_str()).collect();
    say!(
        "{} must tour together as {}, and no month suits both their accounts, absences and fixed duties.",
        crew.join(tr(" and ")),
        area.teams[team].name
    )
}

fn quotas_out_of_reach(instance: &Instance<'_>, is_over: &dyn Fn() -> bool) -> Vec<String> {
    let area = instance.area;
    let (mut labelling, mut values) = (LabelSetting::default(), Values::default());
    let mut most_tours = |team: TeamId| {
        if is_over() {
            return instance.slots.days;
        }
        // Tours are worth so much that no penalty outweighs one.
        let penalties = area.dearest_day() * 4.0 * (instance.slots.days + 1) as f64;
        let worth = 4.0 * penalties + 1.0;
        values.reset(&instance.slots);
        for day in 0..instance.slots.days {
            values.set(day, None, 0.0);
            instance.tour_slots(team, day).for_each(|slot| values.set(day, Some(slot.duty.window), worth));
        }
        (labelling.best(&instance.slots, &instance.teams[team].month, &values, 6).bound / worth + 0.5)
            as usize
    };
    let most: Vec<usize> = area.teams.indices().map(&mut most_tours).collect();
    let short = area.sections.iter_enumerated().filter_map(|(id, section)| {
        let reaching: Vec<usize> = area
            .teams
            .iter()
            .zip(&most)
            .filter(|(team, _)| team.sections.contains(&id))
            .map(|(_, &most)| most)
            .collect();
        let most: usize = reaching.iter().sum();
        let cause = if reaching.is_empty() {
            tr("no team has it among its sections").into()
        } else {
            say!("its teams can drive {most} at most", most)
        };
        (most < section.min_tours).then(|| {
            say!("{} needs {}, but {cause}.", section.name, counted(section.min_tours, "tour"), cause)
        })
    });
    short.collect()
}
